import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { statusOf, TujiError } from '../message/diagnostic.ts';
import { within } from '../message/fault.ts';
import { LIMITS } from '../message/limits.ts';
import { briefly, phrase } from '../message/phrase.ts';
import { setValue } from '../part/edit/set-value.ts';
import { withSides } from '../part/edit/sides.ts';
import { valueOf, type Model } from '../part/model.ts';
import { findValue } from '../part/names.ts';
import { regenerate } from '../part/regenerate.ts';
import { isOnLattice, latticeWithin, withoutSearchNoise } from './axis.ts';
import { bisect, resolutionAt } from './roots.ts';
import { RangeSweep, type Stretch } from './sweep.ts';
import type { RangeEnd, ValueRange } from './value-range.ts';

/** How far off an end may be that was found by iteration. */
const ITERATED = 1e-7;
/** How far from an end it is tried, as shares of the design's size. */
const TRIAL_OFFSETS = { beyond: [1e-6, 1e-4, 1e-2], inside: 1e-6 };

/** Too near x for a stretch to lie between. */
const nearnessAt = (x: number): number => 1e3 * resolutionAt(x);

interface Run {
  low: number;
  high: number;
  /** The outermost values known to build. */
  first: number;
  last: number;
  /** The nearest values beyond them that were tried, and fail. */
  before: number | undefined;
  after?: number;
}

/** How far off an end may be that was found by trials: material is judged to within the tolerance of a point. */
const TRIED = 5 * POINT_TOLERANCE;

/** The end of a run that the contacts put at `value`. If a degenerate case went unseen, the trials have the last word. */
function triedEnd(sweep: RangeSweep, value: number, way: 1 | -1, inner: number, outer: number | undefined): number {
  const { scale } = sweep.axis;
  const inside = value - way * Math.min(TRIAL_OFFSETS.inside * scale, Math.abs(value - inner));
  // Where curves part at a tangent, they count as touching for this much further.
  const slack = Math.max(TRIAL_OFFSETS.inside * scale, Math.sqrt(4 * POINT_TOLERANCE * scale));
  const hasRoom = outer !== undefined && Math.abs(outer - value) > slack;
  const isLate = !sweep.builds(inside);
  const isEarly =
    !isLate &&
    hasRoom &&
    [TRIAL_OFFSETS.inside * scale, slack].every((by) => sweep.builds(withoutSearchNoise(value + way * by)));
  if (!isLate && !isEarly) return value;
  sweep.complete = false;
  const [good, bad] = isLate ? [inner, inside] : [value + way * slack, outer!];
  const found = bisect((x) => sweep.builds(x), good, bad, 10);
  const round = Number(found.toFixed(4)) + 0;
  return Math.abs(round - found) <= TRIED ? round : found;
}

/** Joins valid stretches into runs. The degenerate values between stretches are tried as well: a table's size is one. */
function runsOf(sweep: RangeSweep, stretches: readonly Stretch[]): Run[] {
  const { axis } = sweep;
  const runs: Run[] = [];
  let open = false;
  let failing: number | undefined;
  const extend = (valid: boolean, low: number, high: number, sample: number): void => {
    if (valid && open) Object.assign(runs.at(-1)!, { high, last: sample });
    else if (valid) runs.push({ low, high, first: sample, last: sample, before: failing });
    else if (low < high) {
      if (runs.length > 0) runs.at(-1)!.after ??= sample;
      failing = sample;
    }
    if (valid) failing = undefined;
    open = valid;
  };
  let reached = axis.span[0];
  for (const { low, high, valid, sample } of stretches) {
    // On a lattice, a value may also lie between two stretches that have no other.
    const between = axis.lattice
      ? latticeWithin(axis.lattice, [reached - axis.lattice.step / 1e3, low + axis.lattice.step / 1e3])
      : [low];
    for (const x of low === axis.span[0] ? [] : new Set(between))
      if (isOnLattice(axis, x)) extend(open && valid ? sweep.buildsBetween(x) : sweep.builds(x), x, x, x);
    const [from, to] = (axis.lattice && latticeWithin(axis.lattice, [low, high])) ?? [low, high];
    extend(valid, from, to, sample);
    reached = high;
  }
  return runs;
}

/** Where the axis is cut off. That is no end, unless the run is only a part of a turn. */
function cutOff(sweep: RangeSweep, run: Run, edge: number): RangeEnd | undefined {
  const { period } = sweep.axis;
  if (period === undefined || Math.abs(edge) === LIMITS.magnitude.most) return undefined;
  if (run.high - run.low >= period - 2 * nearnessAt(edge)) return undefined;
  const reason = phrase('From here on it repeats every {period}.', '此后每 {period} 重复一次。', { period });
  return { value: edge, included: sweep.builds(edge), reason, subjects: [] };
}

function endOf(sweep: RangeSweep, run: Run, way: 1 | -1, next: Run | undefined): RangeEnd | undefined {
  const { span, lattice, scale } = sweep.axis;
  let value = way > 0 ? run.high : run.low;
  const edge = span[way > 0 ? 1 : 0];
  if (Math.abs(value - edge) <= (lattice?.step ?? nearnessAt(edge))) return cutOff(sweep, run, edge);
  const round = Number(value.toFixed(4)) + 0;
  if (!sweep.complete && Math.abs(round - value) <= ITERATED && sweep.builds(round)) value = round;
  const [inner, outer] = way > 0 ? [run.last, run.after] : [run.first, run.before];
  if (!lattice) value = triedEnd(sweep, value, way, inner, outer);
  // The nearest failure is the reason. It may need some room to show, as when a corner leaves a rounded edge.
  const room = Math.abs((next ? (way > 0 ? next.low : next.high) : edge) - value);
  const offsets = lattice ? [lattice.step] : TRIAL_OFFSETS.beyond.map((share) => Math.min(share * scale, room / 2));
  const beyond = offsets.map((offset) => withoutSearchNoise(value + way * offset)).find((x) => !sweep.builds(x));
  if (beyond === undefined) sweep.complete = false;
  const fault = sweep.reasonAt(beyond ?? value + (way * room) / 2);
  if (fault?.code === 'limit' && !next) return undefined;
  const reason = fault ? briefly(fault.reason) : phrase('The construction degenerates here.', '构造在此处退化。');
  return { value, included: sweep.builds(value), reason, subjects: fault?.subjects ?? [] };
}

/**
 * All values of `name` at which the part builds while its other inputs hold. A value that is an expression, a default
 * or open is taken as if it were given as a number. Throws a TujiError for an unknown name or an unusable part.
 */
export function rangeOf(given: Model, name: string, { rigid = true } = {}): ValueRange {
  if (statusOf(given.diagnostics) === 2 && given.plan.bases.length < given.part.bases.length)
    throw new TujiError(given.diagnostics);
  const found = within('', () => findValue(given.plan, name));
  const isNumber =
    'node' in found && given.plan.nodes[found.node]!.source === 'number' && !Number.isNaN(given.values[found.node]);
  const present = valueOf(given, name);
  const part = isNumber ? withSides(given.part) : setValue(given.part, name, Number.isNaN(present) ? 1 : present);
  const model = part === given.part ? given : regenerate(part, given);

  const sweep = new RangeSweep(model, model.plan.byName.get(name)!, rigid);
  const runs = runsOf(sweep, sweep.run());
  const intervals = runs.map((run, i) => ({
    min: endOf(sweep, run, -1, runs[i - 1]),
    max: endOf(sweep, run, 1, runs[i + 1]),
  }));
  const { lattice } = sweep.axis;
  return {
    intervals,
    step: lattice?.step,
    whole: lattice?.step === 1 && Number.isInteger(lattice.origin),
    complete: sweep.complete,
  };
}
