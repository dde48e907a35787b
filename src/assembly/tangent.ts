import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { fail } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import type { BuiltBody } from './bodies.ts';
import { splitName } from './names.ts';
import type { MateEntry } from './schema.ts';
import type { Feature, Mate } from './solver/problem.ts';
import { wallsNamed } from './walls.ts';

/** The radii at which a datum can be touched: from outside, and within a bore. A declared radius serves for both. */
interface Round {
  readonly outer: number | undefined;
  readonly bore: number | undefined;
}

function roundNamed(end: string, { model, datums }: BuiltBody): Round {
  const [, name] = splitName(end);
  const datum = datums!.get(name)!;
  const walls = model ? wallsNamed(model, name, datum) : [];
  if (walls.length === 0) {
    if (datum.radius !== undefined) return { outer: datum.radius, bore: datum.radius };
    fail(
      'invalid-file',
      phrase(
        '{end} has no radius to be tangent at. Choose the axis of a cylindrical face, or give the datum a "radius".',
        '{end} 没有半径，无法相切。请选择圆柱面的轴线，或给该基准加上“radius”。',
        { end },
      ),
      [end],
    );
  }
  const radii = (hollow: boolean): number[] =>
    walls.flatMap((wall) => (wall.hollow === hollow ? [wall.radius] : [])).sort((p, q) => p - q);
  return { outer: radii(false).at(-1), bore: radii(true)[0] };
}

function outerOf(end: string, { outer }: Round): number {
  if (outer !== undefined) return outer;
  fail(
    'bad-value',
    phrase(
      '{end} is a bore, which only a cylinder inside it can touch. Choose an outer face, or put a cylinder inside.',
      '{end} 是孔，只能与其内部的圆柱相切。请选择外圆柱面，或改为内切。',
      { end },
    ),
    [end],
  );
}

/** How far apart the axes lie when one cylinder touches the other from within. */
function withinBy({ a, b }: MateEntry, first: Round, second: Round): number {
  const plays = [first.bore! - second.outer!, second.bore! - first.outer!].filter((play) => !Number.isNaN(play));
  if (plays.length === 0)
    fail(
      'bad-value',
      phrase(
        'To touch inside, one of {a} and {b} must be a bore and the other an outer face.',
        '内切时，{a} 和 {b} 须一个是孔、一个是外圆柱面。',
        { a, b },
      ),
    );
  const play = Math.max(...plays);
  if (play >= -POINT_TOLERANCE) return play > POINT_TOLERANCE ? play : 0;
  fail(
    'bad-value',
    phrase(
      'Neither of {a} and {b} goes into the other: the bore is {short} mm too small. Change a diameter, or let them touch outside.',
      '{a} 和 {b} 无法内切：孔径小了 {short} mm。请修改直径，或改为外切。',
      { a, b, short: -2 * play },
    ),
  );
}

/** A tangency as the distance that the radii call for. Throws a Fault. */
export function tangentMateOf(entry: MateEntry, a: Feature, b: Feature, bodies: readonly BuiltBody[]): Mate {
  const { id, inside } = entry;
  const apart = (from: Feature, to: Feature, value: number): Mate => ({
    id,
    kind: 'distance',
    a: from,
    b: to,
    value,
    sense: entry.sense,
    tangent: true,
  });
  if (a.type === 'plane' && b.type === 'plane')
    fail(
      'invalid-file',
      phrase('Two planes cannot be tangent. Make them coincident.', '两个平面不能相切，请改用重合。'),
    );
  if (a.type === 'plane' || b.type === 'plane') {
    const [plane, axis, end] = a.type === 'plane' ? [a, b, entry.b] : [b, a, entry.a];
    return apart(plane, axis, (inside ? -1 : 1) * outerOf(end, roundNamed(end, bodies[axis.body]!)));
  }
  const [first, second] = [roundNamed(entry.a, bodies[a.body]!), roundNamed(entry.b, bodies[b.body]!)];
  return (inside ?? (first.outer === undefined || second.outer === undefined))
    ? apart(a, b, withinBy(entry, first, second))
    : apart(a, b, outerOf(entry.a, first) + outerOf(entry.b, second));
}
