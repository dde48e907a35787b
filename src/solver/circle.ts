import { add, div, hypot, mul, neg, numberOf, sign, slack, sqrt, sub, sum, type Scalar } from '../geometry/scalar.ts';
import { AGREEMENT } from '../geometry/tolerance.ts';
import { dot, leftOf, minus, unit, type Vec } from '../geometry/vector.ts';
import { fail } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import { along } from '../operators/meet.ts';
import { must, mustNotVanish } from '../operators/operator.ts';
import { locusOf, TURNS_ROUND, type ClosedForm, type Follower } from './closed.ts';
import type { Equation } from './figure.ts';
import type { Locus } from './relation.ts';

// The problem of Apollonius: a circle that touches three circles, lines or points. Among all (x, y, r), a line allows a
// plane and a circle a cone. Two cones differ by a plane, so what is left is a straight line and one cone.

const NO_CIRCLE = phrase('No circle touches them on these sides.', '没有圆能在这些方位与它们相切。');

/** (x, y, r). */
type Triple = readonly [Scalar, Scalar, Scalar];

/** normal · (x, y, r) = level. */
interface Plane {
  readonly normal: Triple;
  readonly level: Scalar;
}

/** (x, y) is `reach` + `rate` × r from `center`. */
interface Cone {
  readonly center: Vec<Scalar>;
  readonly reach: Scalar;
  readonly rate: number;
}

const isPlain = (value: Scalar): boolean => typeof value === 'number';
const triple = (each: (i: 0 | 1 | 2) => Scalar): Triple => [each(0), each(1), each(2)];
const inner = (a: Triple, b: Triple): Scalar => sum(triple((i) => mul(a[i], b[i])));
const outer = (a: Triple, b: Triple): Triple =>
  triple((i) => sub(mul(a[(i + 1) % 3]!, b[(i + 2) % 3]!), mul(a[(i + 2) % 3]!, b[(i + 1) % 3]!)));

function planeOf({ start, angle }: Extract<Locus, { angle: Scalar }>, rate: number): Plane {
  const left = leftOf(unit(angle));
  return { normal: [left.x, left.y, -rate], level: dot(left, start) };
}

/** Where `cone` meets `base`, measured from the centre of `base`. */
function planeBetween(cone: Cone, base: Cone): Plane {
  const apart = minus(cone.center, base.center);
  const slant = sub(mul(cone.rate, cone.reach), mul(base.rate, base.reach));
  const squares = mul(sub(cone.reach, base.reach), add(cone.reach, base.reach));
  return { normal: [neg(apart.x), neg(apart.y), neg(slant)], level: mul(0.5, sub(squares, dot(apart, apart))) };
}

/** How fast a locus moves out or to its left as the radius grows: 1, −1 or 0. Undefined if it changes in another way. */
function rateOf(follower: Follower, draft: readonly number[], r: number): number | undefined {
  const size = draft[r]!;
  const [first, ...others] = [0, size, 2.3 * size].map((radius) => follower(draft.with(r, radius)));
  const changes = others.map((locus, i) => {
    const per = (change: Scalar): number => numberOf(change) / (i === 0 ? size : 2.3 * size);
    if (locus.shape === 'circle' || first!.shape === 'circle') {
      const [a, b] = [first, locus] as Extract<Locus, { shape: 'circle' }>[];
      return [per(sub(b!.radius, a!.radius)), per(sub(b!.center.x, a!.center.x)), per(sub(b!.center.y, a!.center.y))];
    }
    const [move, heading] = [minus(locus.start, first!.start), unit(first!.angle)];
    return [per(dot(leftOf(heading), move)), per(dot(heading, move)), numberOf(sub(locus.angle, first!.angle))];
  });
  return [1, -1, 0].find((rate) => changes.every(([out, ...rest]) => Math.hypot(out! - rate, ...rest) <= AGREEMENT));
}

/** The line in which two planes meet: a point of it, and its direction at length 1. */
function lineIn(a: Plane, b: Plane): readonly [Triple, Triple] {
  const across = outer(a.normal, b.normal);
  const size = hypot(hypot(across[0], across[1]), across[2]);
  mustNotVanish(size, NO_CIRCLE);
  const heading = triple((i) => div(across[i], size));
  const [p, q] = [outer(b.normal, heading), outer(heading, a.normal)];
  return [triple((i) => div(add(mul(a.level, p[i]), mul(b.level, q[i])), size)), heading];
}

/** How far along a line it meets a cone about the origin: where it leaves for `way` 1, and enters for −1. */
function intoCone([from, heading]: readonly [Triple, Triple], { reach, rate }: Cone, way: number): Scalar {
  const product = (u: Triple, v: Triple): Scalar => inner(u, [v[0], v[1], neg(v[2])]);
  const start: Triple = [from[0], from[1], add(reach, mul(rate, from[2]))];
  const step: Triple = [heading[0], heading[1], mul(rate, heading[2])];
  const [a, b, c] = [product(step, step), product(start, step), product(start, start)];
  const discriminant = slack(mul(b, b), mul(a, c));
  mustHold(discriminant);
  const root = mul(way, sqrt(discriminant));
  // Of the two forms of this root, the one in which nothing cancels.
  const [over, under] = sign(mul(way, b)) > 0 ? [neg(c), add(b, root)] : [sub(root, b), a];
  mustNotVanish(under, NO_CIRCLE);
  return div(over, under);
}

/** For a centre `x` and a radius `r` that three equations give together. The results are in the order of `unknowns`. */
export function circleFormOf(
  unknowns: readonly number[],
  [x, r]: readonly [number, number],
  equations: readonly Equation[],
  draft: readonly number[],
): ClosedForm | undefined {
  const parts = equations.flatMap((equation) => {
    const follower = locusOf(equation, x, draft);
    const rate = follower && rateOf(follower, draft, r);
    return rate === undefined ? [] : { follower: follower!, rate, isCone: follower!(draft).shape === 'circle' };
  });
  const widths = new Set(parts.flatMap(({ isCone, rate }) => (isCone ? Math.abs(rate) : [])));
  if (parts.length < 3 || widths.size > 1) return undefined;
  parts.sort((a, b) => Number(a.isCone) - Number(b.isCone));
  const slopes = parts.map(({ follower, rate }): Triple => {
    const locus = follower(draft);
    if (locus.shape !== 'circle') return planeOf(locus, rate).normal;
    const out = minus({ x: draft[x]!, y: draft[x + 1]! }, locus.center);
    return [out.x, out.y, mul(-rate, hypot(out.x, out.y))];
  });
  // The sign of the Jacobian on the draft tells the two circles apart.
  const way = numberOf(inner(outer(slopes[0]!, slopes[1]!), slopes[2]!)) < 0 ? -1 : 1;
  return (values) => {
    const shrunk = values.with(r, 0);
    const loci = parts.map(({ follower }) => follower(shrunk, true));
    const cones = loci.map((locus, i) =>
      locus.shape === 'circle' ? { center: locus.center, reach: locus.radius, rate: parts[i]!.rate } : undefined,
    );
    // Measured from a circle that stands still, the formulas stay simple enough for a range to bound them.
    const still = cones.findLastIndex((cone) => cone && [cone.center.x, cone.center.y, cone.reach].every(isPlain));
    const last = still < 0 ? 2 : still;
    const base = cones[last];
    const origin = base?.center ?? { x: 0, y: 0 };
    const planeAt = (i: number): Plane => {
      const locus = loci[i]!;
      if (locus.shape === 'circle') return planeBetween(cones[i]!, base!);
      return planeOf({ ...locus, start: minus(locus.start, origin) }, parts[i]!.rate);
    };
    const [from, heading] = lineIn(planeAt((last + 1) % 3), planeAt((last + 2) % 3));
    let run: Scalar;
    if (base) run = intoCone([from, heading], base, way);
    else {
      const { normal, level } = planeAt(2);
      mustNotVanish(inner(normal, heading), NO_CIRCLE);
      run = div(sub(level, inner(normal, from)), inner(normal, heading));
    }
    const [dx, dy, radius] = triple((i) => add(from[i], mul(run, heading[i])));
    const center = { x: add(origin.x, dx), y: add(origin.y, dy) };
    for (const cone of cones) if (cone) mustHold(add(cone.reach, mul(cone.rate, radius)));
    for (const locus of loci) if (locus.shape === 'ray') must(along(locus, center), TURNS_ROUND);
    return unknowns.map((variable) => (variable === r ? radius : variable === x ? center.x : center.y));
  };
}

/** Its margins are no lengths that a user could make up, so it does not say by how much they miss. */
function mustHold(margin: Scalar): void {
  if (sign(margin) < 0) fail('no-solution', NO_CIRCLE);
}
