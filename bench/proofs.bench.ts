import { readdirSync, readFileSync } from 'node:fs';
import { readPart, regenerate, validRange, type Part } from '../src/index.ts';
import { unlessRefused } from '../src/message/fault.ts';
import { randomFigure } from '../test/solver/figures.ts';
import { partWith } from '../test/support/parts.ts';
import { triangulatedPlate } from '../test/support/plates.ts';
import { printTable } from './timing.ts';

const CASES = 'test/acceptance/cases';

function acceptanceParts(): Part[] {
  const cases = readdirSync(CASES).flatMap(
    (name) => JSON.parse(readFileSync(`${CASES}/${name}`, 'utf8')) as { file?: unknown }[],
  );
  const texts = new Set(cases.map(({ file }) => JSON.stringify(file ?? {})));
  return [...texts].flatMap((text) => unlessRefused(() => readPart(text)) ?? []);
}

/** A random constraint block, with each of its distances, radii and angles as a parameter. */
function figureOf(seed: number): Part {
  const template = randomFigure(seed).template();
  const constraints = (template.steps.at(-1) as { constraints: Record<string, string> }).constraints;
  for (const [name, text] of Object.entries(constraints)) {
    const [, call, value, isLength] = /^(.*, )(-?[\d.]+)( \* scale)?\)$/.exec(text) ?? [];
    if (call === undefined) continue;
    Object.assign(template.params, { [`v${name}`]: { default: Number(value), kind: isLength ? 'length' : 'angle' } });
    constraints[name] = `${call}v${name})`;
  }
  return partWith(template);
}

const seeds = (count: number): number[] => [...Array(count).keys()];

export default function run(): void {
  const groups: [string, Part[]][] = [
    ['acceptance cases', acceptanceParts()],
    ['triangulated plates', seeds(8).map((seed) => triangulatedPlate(100 + seed))],
    ['random constraint blocks', seeds(12).map(figureOf)],
  ];
  const rows = groups.map(([name, parts]) => {
    const models = parts.map((part) => regenerate(part)).filter(({ ok }) => ok);
    const ranges = models.flatMap(({ part, plan }) =>
      plan.nodes.flatMap((node) => (node.source === 'number' && node.name ? validRange(part, node.name) : [])),
    );
    const sampled = ranges.filter(({ complete }) => !complete).length;
    return [name, String(models.length), String(ranges.length), String(sampled), (100 * sampled) / ranges.length];
  });
  printTable(['parts', 'that build', 'ranges', 'not complete', '%'], rows);
}
