import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Span } from './volume.ts';

/** A Kronrod rule on [-1, 1], as node, weight, and weight in the Gauss rule that it extends. */
type Rule = readonly (readonly [node: number, kronrod: number, gauss: number])[];

const FIFTEEN_POINTS: Rule = [
  [0.9914553711208126, 0.022935322010529224, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.20778495500789848, 0.20443294007529889, 0],
  [0, 0.20948214108472782, 0.4179591836734694],
];

const SEVEN_POINTS: Rule = [
  [0.9604912687080203, 0.10465622602646726, 0],
  [0.7745966692414834, 0.26848808986833345, 5 / 9],
  [0.43424374934680254, 0.40139741477596225, 0],
  [0, 0.45091653865847414, 8 / 9],
];

const pointsIn = (rule: Rule): number => 2 * rule.length - 1;

/** A function that has no jump within its span. */
export interface Integrand {
  readonly span: Span;
  /** The work of finding one value, in any unit. */
  readonly cost: number;
  at(x: number): number;
}

interface Effort {
  readonly fine: number;
  readonly rough: number;
  readonly ample: number;
}

interface Panel {
  readonly integrand: Integrand;
  /** As shares of the span. */
  readonly low: number;
  readonly high: number;
  readonly value: number;
  readonly error: number;
}

export const VALUES_PER_PANEL = pointsIn(FIFTEEN_POINTS);

/**
 * A section's area starts like a square root where the plane first touches a round face; the substitution
 * x = 3t² − 2t³ makes such ends smooth.
 */
function panelOf(rule: Rule, integrand: Integrand, low: number, high: number): Panel {
  const [from, to] = integrand.span;
  const f = (t: number): number =>
    integrand.at(from + (to - from) * t * t * (3 - 2 * t)) * (to - from) * 6 * t * (1 - t);
  const [middle, half] = [(low + high) / 2, (high - low) / 2];
  let [fine, coarse] = [0, 0];
  for (const [node, kronrod, gauss] of rule) {
    const sum = node === 0 ? f(middle) : f(middle - half * node) + f(middle + half * node);
    fine += kronrod * sum;
    coarse += gauss * sum;
  }
  return { integrand, low, high, value: fine * half, error: Math.abs(fine - coarse) * half };
}

/**
 * The sum of the integrals, halving the worst panel until the error is `fine`. Past `ample` work a `rough` error will
 * do, and soon any, so that the work has a bound.
 */
export function integrate(integrands: readonly Integrand[], { fine, rough, ample }: Effort): number {
  const cost = integrands.reduce((total, each) => total + each.cost, 0);
  const rule = cost * VALUES_PER_PANEL > ample ? SEVEN_POINTS : FIFTEEN_POINTS;
  const allowed = (work: number): number => (work < ample ? fine : rough * (work / ample) ** 6);
  const panels = integrands.map((integrand) => panelOf(rule, integrand, 0, 1));
  let work = pointsIn(rule) * cost;
  while (panels.reduce((total, { error }) => total + error, 0) > allowed(work)) {
    const { integrand, low, high } = panels.sort((a, b) => a.error - b.error).pop()!;
    const middle = (low + high) / 2;
    panels.push(panelOf(rule, integrand, low, middle), panelOf(rule, integrand, middle, high));
    work += 2 * pointsIn(rule) * integrand.cost;
  }
  return panels.reduce((total, { value }) => total + value, 0);
}

/** A span, divided at the stations within it. */
export function intervalsOf(stations: readonly number[], [low, high]: Span): Span[] {
  const intervals: Span[] = [];
  let from = low;
  for (const to of [...stations.filter((at) => at < high - POINT_TOLERANCE).toSorted((a, b) => a - b), high]) {
    if (!(to - from > POINT_TOLERANCE)) continue;
    intervals.push([from, to]);
    from = to;
  }
  return intervals;
}
