import {
  acos,
  add,
  atan2,
  div,
  floor,
  hypot,
  mul,
  neg,
  numberOf,
  sign,
  slack,
  sqrt,
  sub,
  type Scalar,
} from '../../geometry/scalar.ts';
import { AGREEMENT, CANCELLATION } from '../../geometry/tolerance.ts';
import { cross, dot, times, type Vec } from '../../geometry/vector.ts';
import { fail } from '../../message/fault.ts';
import { meetCircles } from '../../operators/meet.ts';
import { must, mustNotVanish } from '../../operators/operator.ts';
import type { Plan } from '../graph.ts';
import { affineSum, COSINE, OUT_OF_REACH, SINE, type Affine, type Replay } from './replay.ts';
import { determinantSign, type ChainSide, type ChainStage } from './stages.ts';
import { paramAt, type TracedStart } from './starts.ts';

// Stages by ruler and compass. They compute on scalars, so their margins give exact ranges.

/** A stage's open values on one side. It throws a Fault if there are none. */
export type StageFormula = (side: ChainSide) => Scalar[];

/** The span (x, y) is to be of this length. */
interface Circle {
  readonly x: Affine;
  readonly y: Affine;
  readonly length: Scalar;
}

const centreOf = ({ x, y }: Circle): Vec<Scalar> => ({ x: x.constant, y: y.constant });
const rateOf = ({ x, y }: Circle, key: number): Vec<Scalar> => ({ x: x.terms.get(key) ?? 0, y: y.terms.get(key) ?? 0 });
const lengthOf = ({ x, y }: Vec<Scalar>): Scalar => hypot(x, y);

function isSame(a: Vec<Scalar>, b: Vec<Scalar>): boolean {
  const [ax, ay, bx, by] = [a.x, a.y, b.x, b.y].map(numberOf) as [number, number, number, number];
  return Math.hypot(ax - bx, ay - by) <= CANCELLATION * Math.hypot(ax, ay);
}

function substituted(into: Affine, key: number, formula: Affine): Affine {
  const terms = new Map(into.terms);
  if (!terms.delete(key)) return into;
  return affineSum([
    [1, { terms, constant: into.constant }],
    [into.terms.get(key)!, formula],
  ]);
}

function inTermsOfRest(affine: Affine, solved: ReadonlyMap<number, Affine>): Affine {
  return [...solved].reduce((rest, [key, formula]) => substituted(rest, key, formula), affine);
}

/** Each linear equation gives one unknown in terms of those that are left. */
function eliminated(rows: readonly Affine[]): Map<number, Affine> {
  const solved = new Map<number, Affine>();
  for (const row of rows) {
    const { terms, constant } = inTermsOfRest(row, solved);
    const size = ([, coefficient]: [number, Scalar]): number => Math.abs(numberOf(coefficient));
    const [[key, pivot] = [0, 0], ...others] = [...terms].sort((a, b) => size(b) - size(a));
    if (sign(pivot, 0) === 0) fail('no-solution', OUT_OF_REACH);
    solved.set(key, affineSum([[div(-1, pivot), { terms: new Map(others), constant }]]));
  }
  return solved;
}

/** A point on a line, at a distance from another. `way` is 1 for the further one along the line. */
function alongLine(circle: Circle, key: number, way: number): Scalar {
  const [from, heading] = [centreOf(circle), rateOf(circle, key)];
  const rate = lengthOf(heading);
  mustNotVanish(rate, OUT_OF_REACH);
  const height = div(cross(heading, from), rate);
  const [below, above] = [slack(circle.length, height), slack(circle.length, neg(height))];
  must(below, OUT_OF_REACH);
  must(above, OUT_OF_REACH);
  const run = height === 0 ? circle.length : sqrt(mul(below, above));
  return div(sub(mul(way, run), div(dot(heading, from), rate)), rate);
}

/** A point at two distances, if both spans move with it alone. `way` is the sign of their Jacobian in `keys`. */
function atTwoDistances(
  first: Circle,
  second: Circle,
  keys: readonly number[],
): ((way: number) => Scalar[]) | undefined {
  const [u, v] = keys.map((key) => rateOf(first, key)) as [Vec<Scalar>, Vec<Scalar>];
  const sense = [1, -1].find((k) => keys.every((key) => isSame(rateOf(first, key), times(rateOf(second, key), k))));
  if (sense === undefined) return undefined;
  return (way) => {
    const area = cross(u, v);
    mustNotVanish(area, OUT_OF_REACH);
    const point = meetCircles(
      { center: times(centreOf(first), -1), radius: first.length },
      { center: times(centreOf(second), -sense), radius: second.length },
      way * sign(area),
    );
    return [div(cross(point, v), area), div(cross(u, point), area)];
  };
}

/** The angle at which `level` + `wave` · (cos, sin) is zero, rising for side 1. */
function onWave(wave: Vec<Scalar>, level: Scalar, side: ChainSide): Scalar {
  const height = lengthOf(wave);
  mustNotVanish(height, OUT_OF_REACH);
  must(slack(height, level), OUT_OF_REACH);
  must(slack(height, neg(level)), OUT_OF_REACH);
  return sub(atan2(wave.y, wave.x), mul(side, acos(div(neg(level), height))));
}

/** An arm that swings rigidly, by the law of cosines. */
function swinging(circle: Circle): ((side: ChainSide) => Scalar) | undefined {
  const [from, arm, quarter] = [centreOf(circle), rateOf(circle, COSINE), rateOf(circle, SINE)];
  if (![1, -1].some((k) => isSame(quarter, times({ x: neg(arm.y), y: arm.x }, k)))) return undefined;
  return (side) => {
    must(circle.length, OUT_OF_REACH);
    const level = sub(add(dot(from, from), dot(arm, arm)), mul(circle.length, circle.length));
    return onWave({ x: dot(from, arm), y: dot(from, quarter) }, mul(level, 0.5), side);
  };
}

/** The same direction, in the turn round `usual`; or in the nearest turn that lies within the parameter's bounds. */
function inUsualTurn(plan: Plan, node: number, usual: number, angle: Scalar): Scalar {
  const { above = -Infinity, below = Infinity, min = above, max = below } = paramAt(plan, node) ?? {};
  const middle = max - min < 360 ? (min + max) / 2 : Math.max(min + 180, Math.min(max - 180, usual));
  return sub(angle, 360 * floor(div(sub(angle, middle - 180), 360)));
}

function angleFormula(line: Affine | undefined, circle: Circle | undefined): ((side: ChainSide) => Scalar) | undefined {
  if (!line) return swinging(circle!);
  return (side) => onWave({ x: line.terms.get(COSINE) ?? 0, y: line.terms.get(SINE) ?? 0 }, line.constant, side);
}

/** Linear equations with at most two circles. `rows` has undefined in the place of each circle. */
function pointFormula(
  { open, owner }: ChainStage,
  rows: readonly (Affine | undefined)[],
  circles: readonly Circle[],
): StageFormula | undefined {
  if (circles.length > 2) return undefined;
  const solved = eliminated(rows.filter((row) => row !== undefined));
  const free = open.filter((node) => !solved.has(node));
  const [first, second] = circles.map(({ x, y, length }) => ({
    x: inTermsOfRest(x, solved),
    y: inTermsOfRest(y, solved),
    length,
  }));
  const find = second
    ? atTwoDistances(first!, second, free)
    : (way: number): Scalar[] => (first ? [alongLine(first, free[0]!, way)] : []);
  if (!find) return undefined;
  // The stage's Jacobian is this determinant times that of the circles in the unknowns that are left.
  const orientation = (): number => {
    const left = [...free];
    const termsOf = (row: Affine | undefined): Affine['terms'] => row?.terms ?? new Map([[left.shift()!, 1]]);
    return determinantSign(rows.map(termsOf).map((terms) => open.map((node) => numberOf(terms.get(node) ?? 0))));
  };
  return (side) => {
    const way = owner ? side * orientation() : 1;
    if (!first && way < 0) fail('no-solution', OUT_OF_REACH);
    const values = new Map(find(way).map((value, i) => [free[i]!, value]));
    for (const [node, { terms, constant }] of [...solved].reverse())
      values.set(
        node,
        [...terms].reduce((total, [key, k]) => add(total, mul(k, values.get(key)!)), constant),
      );
    return open.map((node) => values.get(node)!);
  };
}

/**
 * For linear equations; for a point on a line at one distance, or anywhere at two; and for an angle that swings a
 * point. Undefined for any other stage. It may throw a Fault, like the formula.
 */
export function formulaOf(plan: Plan, stage: ChainStage, start: TracedStart, replay: Replay): StageFormula | undefined {
  const { reaches, residuals } = start.equations;
  const parts = stage.rows.map((row) => {
    const reach = reaches.get(row);
    return replay.affinesOf(reach ? [reach.span.x, reach.span.y, reach.length] : [residuals[row]!], stage.open);
  });
  if (parts.some((each) => each.includes(undefined) || each[2]?.terms.size)) return undefined;
  const rows = parts.map(([row, y]) => (y ? undefined : row));
  const circles = parts.flatMap(([x, y, length]) => (y ? { x: x!, y, length: length!.constant } : []));
  const node = stage.open[0]!;
  const inTurn = (angle: Scalar): Scalar[] => [inUsualTurn(plan, node, start.values[node]!, angle)];
  const reads = (key: number): boolean => parts.flat().some((part) => part!.terms.has(key));
  if (reads(COSINE) || reads(SINE)) {
    // An expression of the angle would jump where the angle comes round.
    const isRead = plan.afterTree.some((each) => plan.nodes[each]!.needs.includes(node));
    const angle = reads(node) || isRead ? undefined : angleFormula(rows[0], circles[0]);
    return angle && ((side) => inTurn(angle(side)));
  }
  const formula = pointFormula(stage, rows, circles);
  const rate = stage.open.length === 1 && plan.driving[stage.rows[0]!]!.kind === 'angle' && rows[0]!.terms.get(node);
  const comesRound = typeof rate === 'number' && Math.abs(Math.abs(rate) - 1) <= AGREEMENT;
  return formula && comesRound ? (side) => inTurn(formula(side)[0]!) : formula;
}
