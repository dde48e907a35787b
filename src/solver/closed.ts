import { div, mul, neg, numberOf, sub, type Scalar } from '../geometry/scalar.ts';
import { Term } from '../geometry/term.ts';
import { bearing, cross, minus, polar, times, type Vec } from '../geometry/vector.ts';
import { phrase } from '../message/phrase.ts';
import { along, meetCircles, meetLineCircle, meetLines } from '../operators/meet.ts';
import { must } from '../operators/operator.ts';
import type { Equation } from './figure.ts';
import type { Locus } from './relation.ts';
import { Tape } from './tape.ts';
import { variableOf, type Ties } from './ties.ts';

// Single nodes by ruler and compass. They compute on scalars, so their margins give exact ranges.

/** The values of a node's unknowns, from those of the figure. It throws a Fault if there are none. */
export type ClosedForm = (values: readonly Scalar[]) => readonly Scalar[];

/** A locus among other values. On the draft, whose values need not fit, it is not `strict`. */
export type Follower = (values: readonly Scalar[], strict?: boolean) => Locus;

export const TURNS_ROUND = phrase('A line would have to turn round.', '有一条线必须掉头才能满足。');
const TOO_NEAR = phrase(
  'No line from there passes the point at that distance.',
  '从该处引出的直线无法与该点保持这一距离。',
);
const INSIDE_OUT = phrase('The inner circle would be the larger.', '内切的圆将比外面的圆还大。');

/** A residual as weights on the unknowns and a tape for the rest, if it is linear in them. */
function linearIn({ residual }: Equation, unknowns: readonly number[]): { weights: number[]; rest: Tape } | undefined {
  if (typeof residual === 'number') return undefined;
  const weights = unknowns.map(() => 0);
  let rest: Scalar = residual;
  residual.atoms.forEach((atom, i) => {
    if (atom.op !== 'input' || !unknowns.includes(atom.key)) return;
    weights[unknowns.indexOf(atom.key)] = residual.weights[i]!;
    rest = sub(rest, new Term(residual.trace, 0, 0, [atom], [residual.weights[i]!]));
  });
  const tape = new Tape(rest);
  return tape.variables.some((variable) => unknowns.includes(variable)) ? undefined : { weights, rest: tape };
}

export function locusOf(equation: Equation, x: number, draft: readonly number[]): Follower | undefined {
  const linear = linearIn(equation, [x, x + 1]);
  if (linear) {
    const [a, b] = linear.weights as [number, number];
    const angle = bearing({ x: 0, y: 0 }, { x: -b, y: a });
    const start = (rest: Scalar): Vec<Scalar> => times<Scalar>({ x: a, y: b }, div(rest, -a * a - b * b));
    return (values) => ({ shape: 'line', start: start(linear.rest.replay(values)), angle });
  }
  for (const [point, locus] of equation.loci?.((term) => new Tape(term).run(draft)) ?? []) {
    if (!point || !locus || variableOf(point.x) !== x || variableOf(point.y) !== x + 1) continue;
    const [at, amount] = locus.shape === 'circle' ? [locus.center, locus.radius] : [locus.start, locus.angle];
    const tapes = [new Tape(at.x), new Tape(at.y), new Tape(amount)] as const;
    if (tapes.some(({ variables }) => variables.includes(x) || variables.includes(x + 1))) continue;
    const { shape } = locus;
    const slack = shape !== 'circle' && locus.slack !== undefined ? new Tape(locus.slack) : undefined;
    return (values, strict) => {
      if (slack && strict) must(slack.replay(values), TOO_NEAR);
      const [place, size] = [{ x: tapes[0].replay(values), y: tapes[1].replay(values) }, tapes[2].replay(values)];
      return shape === 'circle' ? { shape, center: place, radius: size } : { shape, start: place, angle: size };
    };
  }
  return undefined;
}

/** Which of two meetings the draft's point is: a side of the line of centres, or a way along the line. */
function sideOf(a: Locus, b: Locus, point: Vec<Scalar>): number {
  if (b.shape !== 'circle') return 1;
  const out = minus(point, b.center);
  if (a.shape === 'circle') return numberOf(cross(minus(b.center, a.center), out)) < 0 ? -1 : 1;
  // A ray is taken as it is drawn, whatever its angle will be.
  const angle = a.shape === 'ray' ? bearing(a.start, point) : a.angle;
  return numberOf(along({ start: b.center, angle }, point)) < 0 ? -1 : 1;
}

const coincide = (p: Vec<Scalar>, q: Vec<Scalar>): boolean => sub(p.x, q.x) === 0 && sub(p.y, q.y) === 0;

/** A circle comes second. */
function meet(a: Locus, b: Locus, side: number, span: Scalar | undefined): Vec<Scalar> {
  for (const locus of [a, b]) if (locus.shape === 'circle') must(locus.radius, INSIDE_OUT);
  if (a.shape === 'circle') return meetCircles(a, b as typeof a, side, span);
  // A length along a direction, which keeps a dimension chain through it linear.
  if (b.shape === 'circle' && coincide(a.start, b.center)) return polar(a.start, mul(side, b.radius), a.angle);
  const point = b.shape === 'circle' ? meetLineCircle(a, b, side) : meetLines(a, b);
  for (const locus of [a, b]) if (locus.shape === 'ray') must(along(locus, point), TURNS_ROUND);
  return point;
}

/** For one point with two loci, or one radius or direction that its equation is linear in. */
export function closedFormOf(
  unknowns: readonly number[],
  equations: readonly Equation[],
  draft: readonly number[],
  ties: Ties,
): ClosedForm | undefined {
  if (unknowns.length === 1) {
    const linear = linearIn(equations[0]!, unknowns);
    return linear && ((values) => [div(neg(linear.rest.replay(values)), linear.weights[0]!)]);
  }
  const x = unknowns[0]!;
  let [first, second] = equations.map((equation) => locusOf(equation, x, draft));
  if (!first || !second) return undefined;
  if (first(draft).shape === 'circle') [first, second] = [second, first];
  const side = sideOf(first(draft), second(draft), { x: draft[x]!, y: draft[x + 1]! });
  // A triangle on a base of known length has margins in its three sides alone.
  const [p, q] = equations.map(({ tie }) => tie && variableOf(tie[variableOf(tie[0].x) === x ? 1 : 0].x));
  const base = ties(p, q);
  return (values) => {
    const point = meet(first(values, true), second(values, true), side, base?.replay(values));
    return [point.x, point.y];
  };
}
