import { modeOf } from '../../template/join.ts';
import type { CompiledTemplate } from '../../template/compiled.ts';
import { mayBeFrame } from '../../template/vocabulary.ts';
import { planOf } from '../plan.ts';
import type { Basis, Part } from '../schema.ts';
import { withAnnotations } from './references.ts';
import { withEnds } from './rename.ts';
import { explicitJoin } from './set-value.ts';
import { withSides } from './sides.ts';
import { ownerOf } from './structure.ts';

/** A step stands in a row with others, end to end. Whatever else is joined sits on its host. */
export function isStep(template: CompiledTemplate): boolean {
  return !template.source.attach && !template.isFeature && mayBeFrame(template, 'left');
}

/** For a name on basis `id`, that of the same thing at its other end. */
export function otherEnd(id: string, name: string): string {
  return name === `${id}.left` ? `${id}.right` : name === `${id}.right` ? `${id}.left` : name;
}

/** The part with its dimensions and annotations renamed. */
function withNames(part: Part, renamed: (name: string) => string): Part {
  const { dimensions } = part;
  return withAnnotations(
    { ...part, ...(dimensions && { dimensions: dimensions.map((each) => withEnds(each, renamed)) }) },
    renamed,
  );
}

function turnedItself(part: Part, index: number): Basis {
  const { at, ...basis } = part.bases[index]!;
  const join = explicitJoin(part, index);
  if (join) return { ...basis, join: { ...join, frame: join.frame === 'right' ? 'left' : 'right' } };
  const { angle = 0, ...place } = at ?? {};
  const turned = typeof angle === 'number' ? (angle + 180) % 360 : angle === null ? null : `${angle} + 180`;
  const placed = turned === 0 ? place : { ...place, angle: turned };
  return Object.keys(placed).length > 0 ? { ...basis, at: placed } : basis;
}

/** Turns a step end for end with all that sits on it. Its neighbours, and dimensions to its ends, keep their places. */
export function turnStep(part: Part, id: string): Part {
  const plan = planOf(part);
  const bases = part.bases.map((basis, index) => {
    if (basis.id === id) return turnedItself(part, index);
    const join = isStep(plan.bases[index]!.template) ? explicitJoin(part, index) : undefined;
    return join && ownerOf(join.to) === id ? { ...basis, join: { ...join, to: otherEnd(id, join.to) } } : basis;
  });
  return withNames({ ...withSides(part), bases }, (name) => otherEnd(id, name));
}

/** The steps that lie end for end. One that is joined by its right to the row's left end merely extends the row. */
export function turnedSteps(part: Part): string[] {
  const turned = new Set<string>();
  for (const { id, index, template } of planOf(part).bases) {
    const { join, at } = part.bases[index]!;
    const host = join && ownerOf(join.to)!;
    const backwards = join
      ? join.frame === 'right' &&
        modeOf(join) === 'opposite' &&
        join.to === `${host}.${turned.has(host!) ? 'left' : 'right'}`
      : at?.angle === 180;
    if (backwards && isStep(template) && mayBeFrame(template, 'right')) turned.add(id);
  }
  return [...turned];
}

/** Does an edit of the row with every step the right way round, so that neighbours rejoin as usual. */
export function inRow(part: Part, edit: (part: Part) => Part): Part {
  const turned = turnedSteps(part);
  const edited = edit(turned.reduce(turnStep, part));
  return turned.filter((id) => edited.bases.some((basis) => basis.id === id)).reduce(turnStep, edited);
}
