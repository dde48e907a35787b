import { wrongKind } from '../expression/value.ts';
import type { Arc, Circle, Curve } from '../geometry/element.ts';
import { add, mul, numberOf, sub, type Scalar } from '../geometry/scalar.ts';
import { between, distance, type Vec } from '../geometry/vector.ts';
import type { Text } from '../message/phrase.ts';
import { leftOfLine } from '../operators/meet.ts';
import { ANGLE, element, point, quantity, RADIUS, SEGMENT, type Argument } from '../operators/operator.ts';
import {
  atAngle,
  atDistance,
  beside,
  equallyLong,
  headingBetween,
  same,
  symmetricAbout,
  together,
} from './relation.ts';
import type { Heading, Relation } from './relation.ts';

// A constraint is turned into relations once, on the traced draft. So `numberOf` here reads the draft, and whatever
// side it finds is stored.

/** The point that two curves are known to share, as each of them has it. */
export type SharedPoint = readonly [Vec<Scalar>, Vec<Scalar>];

export interface Constraint {
  readonly name: string;
  readonly label: Text;
  readonly summary: Text;
  /** A last argument that is no element is its value. */
  readonly args: readonly Argument[];
  readonly relations: (args: readonly unknown[], joint?: SharedPoint) => readonly Relation[];
}

type Taken<A extends readonly Argument[]> = { -readonly [K in keyof A]: A[K] extends Argument<infer T> ? T : never };

function constraint<const A extends readonly Argument[]>(
  name: string,
  [en, zh]: readonly [string, string],
  summary: Text,
  args: A,
  relations: (args: Taken<A>, joint?: SharedPoint) => readonly Relation[],
): [string, Constraint] {
  return [name, { name, label: { en, zh }, summary, args, relations: relations as Constraint['relations'] }];
}

type Round = Circle<Scalar> | Arc<Scalar>;

const POINT = point('point', '点');
const CURVE = element(['segment', 'circle', 'arc'], 'curve', '曲线');
const ROUND = element(['circle', 'arc'], 'circle or arc', '圆或圆弧');
const X_AXIS: Heading = { angle: 0 };

/** `turn` or its opposite, whichever the draft is nearer. */
function aligned(from: Heading, to: Heading, turn: number): Relation {
  return atAngle(from, to, turn + 180 * Math.round((numberOf(to.angle) - numberOf(from.angle) - turn) / 180));
}

function onDraftSide(p: Vec<Scalar>, line: Required<Heading>, length: Scalar): Relation {
  return beside(p, line, mul(numberOf(leftOfLine(line, p)) < 0 ? -1 : 1, length));
}

/** Along a segment, or out along a radius. */
function headingAt(curve: Curve<Scalar>, at: Vec<Scalar>): Heading {
  if (curve.type === 'segment') return curve;
  if (curve.type === 'arc' && at === curve.start) return { angle: curve.from };
  return curve.type === 'arc' && at === curve.end
    ? { angle: add(curve.from, curve.sweep) }
    : headingBetween(curve.center, at);
}

function touching(a: Round, b: Round): Relation {
  const [small, large] = numberOf(a.radius) < numberOf(b.radius) ? [a, b] : [b, a];
  const inside = numberOf(distance(a.center, b.center)) < numberOf(large.radius);
  return atDistance(a.center, b.center, (inside ? sub : add)(large.radius, small.radius));
}

function tangent([a, b]: [Curve<Scalar>, Curve<Scalar>], joint?: SharedPoint): Relation[] {
  // At a shared point, touching is a double root and could as well be a cusp. The directions there are neither.
  if (joint) {
    const turn = (a.type === 'segment') === (b.type === 'segment') ? 0 : 90;
    return [aligned(headingAt(a, joint[0]), headingAt(b, joint[1]), turn)];
  }
  if (a.type !== 'segment') return [b.type === 'segment' ? onDraftSide(a.center, b, a.radius) : touching(a, b)];
  return b.type === 'segment' ? [aligned(a, b, 0), beside(b.start, a, 0)] : [onDraftSide(b.center, a, b.radius)];
}

export const CONSTRAINTS: ReadonlyMap<string, Constraint> = new Map([
  constraint(
    'coincident',
    ['Coincident', '重合'],
    { en: 'Two points are one.', zh: '两点重合。' },
    [POINT, POINT],
    ([p, q]) => together(p, q),
  ),
  constraint(
    'on',
    ['Point on curve', '点在线上'],
    { en: 'On the whole line or the full circle of a curve.', zh: '点在曲线所在的直线或整圆上。' },
    [POINT, CURVE],
    ([p, curve]) => [curve.type === 'segment' ? beside(p, curve, 0) : atDistance(p, curve.center, curve.radius)],
  ),
  constraint(
    'horizontal',
    ['Horizontal', '水平'],
    { en: 'Along x, the way it is drafted.', zh: '沿 x 方向，指向同草图。' },
    [SEGMENT],
    ([s]) => [aligned(X_AXIS, s, 0)],
  ),
  constraint(
    'vertical',
    ['Vertical', '竖直'],
    { en: 'Along y, the way it is drafted.', zh: '沿 y 方向，指向同草图。' },
    [SEGMENT],
    ([s]) => [aligned(X_AXIS, s, 90)],
  ),
  constraint(
    'parallel',
    ['Parallel', '平行'],
    { en: 'The same or opposite ways, as drafted.', zh: '同向或反向，同草图。' },
    [SEGMENT, SEGMENT],
    ([s, t]) => [aligned(s, t, 0)],
  ),
  constraint(
    'perpendicular',
    ['Perpendicular', '垂直'],
    { en: 'A right angle, turning as drafted.', zh: '成直角，转向同草图。' },
    [SEGMENT, SEGMENT],
    ([s, t]) => [aligned(s, t, 90)],
  ),
  constraint(
    'tangent',
    ['Tangent', '相切'],
    { en: 'Two curves touch, on the drafted side.', zh: '两曲线相切，所在的一侧同草图。' },
    [CURVE, CURVE],
    tangent,
  ),
  constraint(
    'concentric',
    ['Concentric', '同心'],
    { en: 'Two circles or arcs share a centre.', zh: '两个圆或圆弧同心。' },
    [ROUND, ROUND],
    ([c, d]) => together(c.center, d.center),
  ),
  constraint(
    'equal',
    ['Equal', '相等'],
    { en: 'Two lengths, or two radii, are equal.', zh: '两线段等长，或两半径相等。' },
    [CURVE, CURVE],
    ([s, t]) => {
      if (s.type === 'segment' && t.type === 'segment') return [equallyLong(s.start, s.end, t.start, t.end)];
      if (s.type !== 'segment' && t.type !== 'segment') return [same(s.radius, t.radius)];
      return wrongKind(t, s.type === 'segment' ? ['segment'] : ['circle', 'arc']);
    },
  ),
  constraint(
    'midpoint',
    ['Midpoint', '中点'],
    { en: 'A point is the middle of a segment.', zh: '点是线段的中点。' },
    [POINT, SEGMENT],
    ([p, s]) => together(p, between<Scalar>(s.start, s.end, 0.5)),
  ),
  constraint(
    'symmetric',
    ['Symmetric', '对称'],
    { en: 'Two points are mirror images in a line.', zh: '两点关于直线对称。' },
    [POINT, POINT, SEGMENT],
    ([p, q, s]) => symmetricAbout(p, q, s),
  ),
  constraint(
    'distance',
    ['Distance', '距离'],
    {
      en: "To a point, or to a segment's line on the drafted side.",
      zh: '到一点的距离，或到直线的距离（同草图一侧）。',
    },
    [
      POINT,
      element(['point', 'frame', 'segment'], 'point or segment', '点或线段'),
      quantity('length', 'distance', '距离'),
    ],
    ([p, to, length]) => {
      if (to.type === 'segment') return [onDraftSide(p, to, length)];
      return [atDistance(p, to.type === 'frame' ? to.at : to, length)];
    },
  ),
  constraint(
    'angle',
    ['Angle', '角度'],
    { en: 'Counter-clockwise from the first segment to the second.', zh: '从第一条线段逆时针转到第二条线段的角度。' },
    [SEGMENT, SEGMENT, ANGLE],
    ([s, t, degrees]) => [atAngle(s, t, degrees)],
  ),
  constraint(
    'radius',
    ['Radius', '半径'],
    { en: 'Of a circle or an arc.', zh: '圆或圆弧的半径。' },
    [ROUND, RADIUS],
    ([c, radius]) => [same(c.radius, radius)],
  ),
]);

/** The value at which a distance, angle or radius holds for these elements as they stand; undefined for the rest. */
export function measureConstraint({ args, relations }: Constraint, elements: readonly unknown[]): number | undefined {
  if (args.at(-1)!.kind === 'element') return undefined;
  const { residual, angular } = relations([...elements.slice(0, args.length - 1), 0])[0]!;
  return angular ? ((numberOf(residual) % 360) + 360) % 360 : Math.abs(numberOf(residual));
}
