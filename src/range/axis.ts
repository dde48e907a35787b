import { atomsBehind } from '../geometry/forms.ts';
import { toDecimals } from '../geometry/rounding.ts';
import type { Atom, Scalar, Trace } from '../geometry/term.ts';
import { LIMITS } from '../message/limits.ts';
import type { Model } from '../part/model.ts';
import { isLinearTerm } from './closed-form.ts';
import type { Interval } from './interval.ts';
import { resolutionAt } from './roots.ts';

/** A value within this share of a step from the lattice is on it. */
const ON_LATTICE = 1e-7;

/** The values that a range is sought among. */
export interface ValueAxis {
  readonly present: number;
  /** The size of the design, in the value's unit. */
  readonly scale: number;
  readonly span: Interval;
  /** For an angle: the design comes round again after this much, so the span is only a few turns. */
  readonly period: number | undefined;
  /** It turns something, but acts in other ways too, so the design never comes round again. */
  readonly spirals?: boolean;
  /** For a value that sets a count: only origin + k × step will do. */
  readonly lattice: { readonly origin: number; readonly step: number } | undefined;
}

const WHOLE_SPAN: Interval = [-LIMITS.magnitude.most, LIMITS.magnitude.most];

/** As a share of a turn. */
const TURN_TOLERANCE = 1e-9;

/** Things that turn at different rates count as coming round together within this many turns. */
const MOST_TURNS = 12;

/** Whole turns that take in `span`, and at least one full turn on either side of each bound. */
function turnsAround(period: number, [from, to]: Interval, bounds: readonly number[] = []): Interval {
  const low = Math.min(from, -period, ...bounds.map((bound) => bound - period));
  const high = Math.max(to, period, ...bounds.map((bound) => bound + period));
  return [
    Math.max(WHOLE_SPAN[0], period * Math.floor(low / period + TURN_TOLERANCE)),
    Math.min(WHOLE_SPAN[1], period * Math.ceil(high / period - TURN_TOLERANCE)),
  ];
}

function turning(axis: ValueAxis, period: number): ValueAxis {
  return { ...axis, period, scale: period / 4, span: turnsAround(period, [axis.present, axis.present]) };
}

export function valueAxisOf({ plan, values }: Model, node: number): ValueAxis {
  const present = values[node]!;
  const { quantity } = plan.nodes[node]!;
  const longest = values.reduce(
    (most, value, i) => (plan.nodes[i]!.quantity === 'length' ? Math.max(most, Math.abs(value) || 0) : most),
    0,
  );
  const scale = Math.max(Math.abs(present), quantity === 'length' ? longest : 0) || 1;
  const lattice = quantity === 'count' ? { origin: 0, step: 1 } : undefined;
  const axis = { present, scale, span: WHOLE_SPAN, period: undefined, lattice };
  return quantity === 'angle' ? turning(axis, 360) : axis;
}

/** How fast a scalar grows with the value itself, leaving aside what goes through other atoms. */
function rateOf(scalar: Scalar): number {
  return typeof scalar !== 'number' && scalar.atoms[0]!.op === 'input' ? scalar.weights[0]! : 0;
}

const isTurn = ({ op }: Atom): boolean => op === 'sin' || op === 'cos';

/** The least multiple of `known` after which all these come round again; undefined if there is none in reach. */
function commonPeriod(known: number, periods: readonly number[]): number | undefined {
  const divides = (period: number, whole: number): boolean =>
    Math.abs(whole / period - Math.max(1, Math.round(whole / period))) <= TURN_TOLERANCE;
  // A fillet halves an angle, but only after bringing it within one turn.
  const others = periods.filter((period) => known !== 360 || period !== 720);
  for (let turns = 1; turns <= MOST_TURNS; turns++) {
    if (others.every((period) => divides(period, turns * known))) return turns * known;
  }
  return undefined;
}

/** Sees to it that beyond the span the design only repeats itself. */
function revealedTurning(axis: ValueAxis, trace: Trace, x: number): ValueAxis | undefined {
  const periods = trace.atoms.flatMap((atom) => {
    const rate = isTurn(atom) ? rateOf(atom.args[0]!) : 0;
    return rate === 0 ? [] : [360 / Math.abs(rate)];
  });
  const known = axis.period ?? periods[0];
  if (known === undefined) return undefined;
  const period = commonPeriod(known, periods);
  const grows = (atom: Atom): boolean =>
    !isTurn(atom) && atom.op !== 'system' && atom.args.some((arg) => rateOf(arg) !== 0);
  if (period === undefined || atomsBehind(trace.decisions).some(grows)) {
    return { ...axis, period: undefined, spirals: true, span: WHOLE_SPAN };
  }
  if (period !== axis.period) return turning(axis, period);
  const bounds = trace.decisions.flatMap((decision, i) => {
    const away = -decision.value / rateOf(decision);
    // Once an angle is brought within one turn, a limit near it comes round again.
    const lasts = (i < trace.beforeRounding && isLinearTerm(decision)) || Math.abs(away) > period;
    return Number.isFinite(away) && lasts ? [x + away] : [];
  });
  const span = turnsAround(period, axis.span, [...new Set(bounds)]);
  return span[0] < axis.span[0] || span[1] > axis.span[1] ? { ...axis, span } : undefined;
}

/** A value shows what it is by how a run at `x` uses it: as a count, or as an angle. Undefined if nothing is new. */
export function revealedAxis(axis: ValueAxis, trace: Trace, x: number): ValueAxis | undefined {
  if (axis.lattice) return undefined;
  const count = trace.wholes.find(isLinearTerm);
  if (!count) return axis.spirals ? undefined : revealedTurning(axis, trace, x);
  const rate = rateOf(count);
  return { ...axis, lattice: { origin: -count.constant / rate, step: 1 / Math.abs(rate) } };
}

/** Without the noise of the sums that led to it: 112.99999999999997 is 113. */
export function withoutSearchNoise(x: number): number {
  const short = toDecimals(x, 7);
  return (Math.abs(short - x) <= 0.1 * resolutionAt(x) ? short : x) + 0;
}

/** The first and the last value of the lattice strictly within a stretch; undefined if there is none. */
export function latticeWithin(
  { origin, step }: NonNullable<ValueAxis['lattice']>,
  [low, high]: Interval,
): Interval | undefined {
  const [first, last] = [
    Math.floor((low - origin) / step + ON_LATTICE) + 1,
    Math.ceil((high - origin) / step - ON_LATTICE) - 1,
  ];
  return first <= last
    ? [withoutSearchNoise(origin + first * step), withoutSearchNoise(origin + last * step)]
    : undefined;
}

export function nearestOn(lattice: ValueAxis['lattice'], x: number): number {
  return lattice
    ? withoutSearchNoise(lattice.origin + lattice.step * Math.round((x - lattice.origin) / lattice.step))
    : x;
}

export function isOnLattice({ lattice }: ValueAxis, x: number): boolean {
  return !lattice || latticeWithin(lattice, [x - lattice.step / 1e6, x + lattice.step / 1e6]) !== undefined;
}

/** A value strictly within a stretch, towards the present one and at no special place; undefined if there is none. */
export function pickWithin({ present, scale, lattice }: ValueAxis, [low, high]: Interval): number | undefined {
  if (high - low <= 100 * resolutionAt(Math.min(Math.abs(low), Math.abs(high)))) return undefined;
  const near = Math.max(low, Math.min(high, present));
  if (lattice) {
    const within = latticeWithin(lattice, [low, high]);
    return within && Math.max(within[0], Math.min(within[1], nearestOn(lattice, near)));
  }
  const room = near - low > high - near ? low - near : high - near;
  return near + Math.sign(room) * Math.min(0.4173 * Math.abs(room), 0.0731 * Math.max(scale, Math.abs(near)));
}
