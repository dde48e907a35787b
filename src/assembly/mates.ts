import { fail } from '../message/fault.ts';
import { checkLimit } from '../message/limits.ts';
import { phrase, withBrief } from '../message/phrase.ts';
import { noSuch } from '../message/suggest.ts';
import { directionFrom, type BuiltBody } from './bodies.ts';
import { splitName } from './names.ts';
import type { MateEntry, MateKind } from './schema.ts';
import type { Feature, Mate } from './solver/problem.ts';
import { runParallel } from './solver/senses.ts';
import { tangentMateOf } from './tangent.ts';
import { takesValue } from './values.ts';

/** Undefined on a faulty body, which has told why. Throws a Fault for an unknown name. */
function featureNamed(name: string, bodies: readonly BuiltBody[]): Feature | undefined {
  const [id, rest] = splitName(name);
  const body = bodies.findIndex((each) => each.id === id);
  if (body < 0)
    fail(
      'unknown-name',
      noSuch(
        phrase('body', '零件'),
        id,
        bodies.map((each) => each.id),
      ),
      [name, id],
    );
  const { datums } = bodies[body]!;
  if (!datums) return undefined;
  const { type, at, direction } =
    datums.get(rest) ??
    fail(
      'unknown-name',
      noSuch(
        phrase('datum', '基准'),
        name,
        [...datums.keys()].map((known) => `${id}.${known}`),
      ),
      [name],
    );
  return { body, type: type === 'sphere' ? 'point' : type, at, direction };
}

function suits(kind: MateKind, a: Feature, b: Feature): boolean {
  return (kind !== 'parallel' && kind !== 'angle') || (a.type !== 'point' && b.type !== 'point');
}

function checkValue({ kind, a, b, value }: Mate): void {
  checkLimit('magnitude', Math.abs(value));
  if (kind !== 'distance' || value >= 0 || a.type === 'plane') return;
  const reason =
    b.type === 'plane'
      ? phrase(
          'A distance has a sign only from a plane. To use {value}, make the plane "a".',
          '只有从平面量起的距离才有正负。要使用 {value}，请把平面写为“a”。',
          { value },
        )
      : phrase('This distance cannot be negative; it is {value}.', '该距离不能为负，现为 {value}。', { value });
  fail('bad-value', withBrief(reason, 'This distance cannot be negative.', '该距离不能为负。'));
}

/** A mate as the solver takes it; undefined if it holds nothing. Throws a Fault. */
export function mateOf(
  entry: MateEntry,
  bodies: readonly BuiltBody[],
  valueOf: (mate: MateEntry) => number,
): Mate | undefined {
  const { id, kind, sense } = entry;
  if (takesValue(kind) && entry.value === undefined)
    fail('invalid-file', phrase('A distance or angle needs a "value".', '距离或角度配合须给出“value”。'));
  if (!takesValue(kind) && entry.value !== undefined)
    fail(
      'invalid-file',
      phrase(
        'A {kind} mate takes no "value". Remove it, or use a distance or angle.',
        '{kind} 配合不带“value”。请删去，或改用距离、角度配合。',
        { kind },
      ),
    );
  for (const [field, owner] of [
    ['about', 'angle'],
    ['inside', 'tangent'],
  ] as const)
    if (entry[field] !== undefined && kind !== owner)
      fail(
        'invalid-file',
        phrase('"{field}" is for {owner} mates only. Remove it.', '“{field}”仅用于 {owner} 配合，请删去。', {
          field,
          owner,
        }),
      );
  const [a, b] = [featureNamed(entry.a, bodies), featureNamed(entry.b, bodies)];
  if (!a || !b) return undefined;
  if (!suits(kind, a, b))
    fail(
      'invalid-file',
      phrase(
        '{name} is a point, and has no direction. Choose a line or a plane.',
        '{name} 是点，没有方向。请选择直线或平面。',
        { name: a.type === 'point' ? entry.a : entry.b },
      ),
    );
  if (entry.value === null) return undefined;
  if (kind === 'tangent') return tangentMateOf(entry, a, b, bodies);
  const about = entry.about && directionFrom(entry.about);
  if (about && runParallel(about, a.direction))
    fail(
      'bad-value',
      phrase(
        '"about" runs along {name}. Give the axis that the angle turns about, which is square to it.',
        '“about”与 {name} 平行。请给出角度所绕的轴线，它应与之垂直。',
        { name: entry.a },
      ),
    );
  const mate = { id, kind, a, b, sense, about, value: takesValue(kind) ? valueOf(entry) : 0 };
  checkValue(mate);
  return Number.isNaN(mate.value) ? undefined : mate;
}
