import { toDecimals } from '../geometry/rounding.ts';
import { isError, refuse, statusOf, TujiError } from '../message/diagnostic.ts';
import { unlessFault } from '../message/fault.ts';
import { briefly, phrase, type Phrase } from '../message/phrase.ts';
import { valueOf } from '../part/model.ts';
import { rangeOf } from '../range/range.ts';
import { nearestValid, type RangeEnd, type ValidInterval, type ValueRange } from '../range/value-range.ts';
import { assemble, problemOf, type AssemblyModel } from './assemble.ts';
import { changeBody, setAssemblyValue, withFoldsKept } from './edit.ts';
import { splitName } from './names.ts';
import { placedDatum } from './propose.ts';
import type { Assembly, MateEntry } from './schema.ts';
import { characteristicLength } from './solver/link.ts';
import { measureMate } from './solver/measure.ts';
import { freshEffort, solve } from './solver/solve.ts';
import { noSuchValue, takesValue } from './values.ts';

// The valid range of an assembly's value. It is found by trials of the solver itself, so it agrees with the verdict.

/** Trials across a turn, or across the size of the assembly on either side of the present value. */
const TRIALS = 36;
/** Further trials, as multiples of the size. What holds at the last has no end. */
const FAR = [1.5, 2, 3, 5, 10, 100];
/** An end is sought with this share of the usual allowance for rounding, so that it holds with room to spare. */
const STRICT = 1e-4;
/** How closely an end is sought, and how near to a round number it is that number; in mm or degrees. */
const END = { sought: 1e-8, round: 3e-7, single: 1e-4 };

interface Search {
  readonly at: (value: number) => Assembly;
  readonly model: AssemblyModel;
  /** What limits a part's value in the part alone. */
  readonly own?: ValueRange;
}

function holds({ at, model }: Search, value: number, slack = 1): boolean {
  const { diagnostics, ...problem } = problemOf(at(value), model);
  if (diagnostics.some(isError)) return false;
  const effort = { left: freshEffort().left / 50, slack };
  return unlessFault(() => solve(problem, { rough: true, effort }))?.failures.length === 0;
}

function reasonAt({ at, model }: Search, value: number): Pick<RangeEnd, 'reason' | 'subjects'> {
  const fault = assemble(at(value), model).diagnostics.find(isError);
  const reason: Phrase = fault ? briefly(fault.reason) : phrase('The mates cannot hold.', '配合无法满足。');
  return { reason, subjects: fault?.subjects ?? [] };
}

/** The end between a value that holds and one that does not. */
function endBetween(search: Search, good: number, bad: number): RangeEnd {
  const step = search.own?.step;
  const slack = holds(search, good, STRICT) ? STRICT : 1;
  const [way, room] = [Math.sign(bad - good), Math.abs(bad - good)];
  while (Math.abs(bad - good) > (step === undefined ? END.sought * Math.max(1, Math.abs(good) / 1e3) : 1.5 * step)) {
    const middle = step === undefined ? (good + bad) / 2 : good + step * Math.round((bad - good) / step / 2);
    if (holds(search, middle, slack)) good = middle;
    else bad = middle;
  }
  const round = toDecimals(good, 4);
  const value = Math.abs(round - good) <= END.round && holds(search, round) ? round : toDecimals(good, 8);
  return { value, included: true, ...reasonAt(search, step === undefined ? value + (way * room) / 20 : bad) };
}

/** The stretches of ascending `trials` that hold. One that reaches the first or last has that end of `within`. */
function intervalsAmong(search: Search, trials: readonly number[], within?: ValidInterval): ValidInterval[] {
  const valid = trials.map((value) => holds(search, value));
  const intervals: ValidInterval[] = [];
  let min = within?.min;
  trials.forEach((value, i) => {
    if (!valid[i]) return;
    if (valid[i - 1] === false) min = endBetween(search, value, trials[i - 1]!);
    if (valid[i + 1]) return;
    const max = valid[i + 1] === false ? endBetween(search, value, trials[i + 1]!) : within?.max;
    const single = min && max && max.value - min.value < END.single;
    intervals.push(single ? { min: { ...min!, value }, max: { ...max, value } } : { min, max });
  });
  return intervals;
}

const ascending = (values: readonly number[]): number[] =>
  [...new Set(values.filter(Number.isFinite).map((value) => toDecimals(value, 9)))].sort((a, b) => a - b);

function trialsAround(present: number, size: number): number[] {
  const near = Array.from({ length: TRIALS + 1 }, (_, i) => (2 * i) / TRIALS - 1);
  return [...near, ...FAR, ...FAR.map((each) => -each)].map((share) => present + share * size);
}

/** Values that are likely to hold, however narrow the range: where the bodies stand without the mate, or can get to. */
function likelyValues({ at, model }: Search, mate: MateEntry): number[] {
  const free = assemble(setAssemblyValue(model.assembly, mate.id, null), model);
  const [a, b] = [placedDatum(free, mate.a), placedDatum(free, mate.b)];
  const measured = a && b ? measureMate(mate.kind, a, b) : 0;
  const present = model.mates.find(({ id }) => id === mate.id)?.value ?? measured;
  const reached = holds({ at, model }, present) ? [] : assemble(at(present), model).diagnostics;
  const mirrored = mate.kind === 'angle' ? [180 - measured, -measured] : [];
  return [
    present,
    measured,
    ...mirrored,
    ...reached.flatMap(({ nearest }) => (nearest?.name === mate.id ? [nearest.value] : [])),
  ];
}

/** An angle repeats every turn. Told are the stretches that reach into the first turn, or hold the present value. */
function angleIntervals(search: Search, likely: readonly number[]): ValidInterval[] {
  const turn = ascending([
    ...Array.from({ length: TRIALS }, (_, i) => (360 * i) / TRIALS),
    ...likely.map((value) => ((value % 360) + 360) % 360),
  ]);
  const gap = turn.find((value) => !holds(search, value));
  if (gap === undefined) return [{ min: undefined, max: undefined }];
  const once = intervalsAmong(search, [
    ...turn.filter((value) => value >= gap).map((value) => value - 360),
    ...turn.filter((value) => value <= gap),
  ]);
  const present = likely[0]!;
  const shifted = (end: RangeEnd | undefined, by: number): RangeEnd | undefined =>
    end && { ...end, value: toDecimals(end.value + by, 8) };
  const turns = ascending([0, 1, Math.floor(present / 360), Math.floor(present / 360) + 1]);
  return turns
    .flatMap((count) =>
      once.map(({ min, max }) => ({ min: shifted(min, 360 * count), max: shifted(max, 360 * count) })),
    )
    .filter(({ min, max }) => {
      const [low, high] = [min?.value ?? -Infinity, max?.value ?? Infinity];
      return (high >= 0 && low < 360) || (low <= present && present <= high);
    });
}

function partIntervals(search: Search, own: ValueRange, present: number, size: number): ValidInterval[] {
  return own.intervals.flatMap((within) => {
    const only = { ...own, intervals: [within] };
    const [low, high] = [within.min?.value ?? -Infinity, within.max?.value ?? Infinity];
    const ends = [low, high].filter(Number.isFinite).flatMap((end) => [end - 1, end + 1]);
    const spread = own.step === undefined ? size : (own.step * TRIALS) / 2;
    const trials = [...ends, ...trialsAround(present, spread)].map((value) => nearestValid(only, value)!);
    return intervalsAmong(search, ascending(trials), within);
  });
}

/**
 * The values of a mate, or of `BODY.NAME`, at which the assembly holds together while its other inputs stay. Bodies
 * that are `alike` get the same part. Throws a TujiError for an unknown name or an unusable file.
 */
export function assemblyRangeOf(given: AssemblyModel, name: string, alike: readonly string[] = []): ValueRange {
  if (statusOf(given.diagnostics) === 2) throw new TujiError(given.diagnostics.filter(isError));
  const model = { ...given, assembly: withFoldsKept(given) };
  const { assembly } = model;
  const [id, rest] = splitName(name);
  const at = (value: number): Assembly => {
    const edited = setAssemblyValue(assembly, name, value);
    const part = edited.bodies.find((body) => body.id === id)?.part;
    return alike.reduce((all, each) => changeBody(all, each, { part }), edited);
  };
  const size = 2 * characteristicLength(model);
  const mate = assembly.mates?.find((each) => each.id === name && takesValue(each.kind));
  if (mate) {
    const search = { at, model };
    const likely = likelyValues(search, mate);
    const intervals =
      mate.kind === 'angle'
        ? angleIntervals(search, likely)
        : intervalsAmong(search, ascending([0, ...likely, ...trialsAround(likely[1]!, size)]));
    return { intervals, whole: false, step: undefined, complete: false };
  }
  const part = model.bodies.find((body) => body.id === id)?.model;
  if (!part || rest === '') refuse('unknown-name', [name], noSuchValue(name, assembly.mates ?? []));
  const own = rangeOf(part, rest);
  const intervals = partIntervals({ at, model, own }, own, valueOf(part, rest) || 0, size);
  return { ...own, intervals, complete: false };
}

/** NaN if it has none. */
export function assemblyValueOf({ mates, bodies }: AssemblyModel, name: string): number {
  const [id, rest] = splitName(name);
  const part = bodies.find((body) => body.id === id)?.model;
  return rest !== '' && part ? valueOf(part, rest) : (mates.find((mate) => mate.id === name)?.value ?? NaN);
}
