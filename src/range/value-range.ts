import { withoutNoise } from '../geometry/rounding.ts';
import type { Phrase } from '../message/phrase.ts';

/** A value within this share of its last digit from a round number is that number. */
const ON_DIGIT = 1e-6;
/** If the nearest value of an interval fails after all, values this far from it are tried. */
const SECOND_TRIES = [0.01, 0.1, 1, 10];
const MOST_TRIES = 20;

export interface RangeEnd {
  readonly value: number;
  /** The part builds at the end itself. */
  readonly included: boolean;
  /** What fails just beyond it. */
  readonly reason: Phrase;
  readonly subjects: readonly string[];
}

/** A missing end is one that nothing in the design bounds. A single valid value has two equal ends. */
export interface ValidInterval {
  readonly min: RangeEnd | undefined;
  readonly max: RangeEnd | undefined;
}

export interface ValueRange {
  /** Ascending. */
  readonly intervals: readonly ValidInterval[];
  /** Only whole numbers will do or, more generally, only values `step` apart from an end. */
  readonly whole: boolean;
  readonly step: number | undefined;
  /** False when a gap could have been missed, because part of the way was followed in steps and not proved. */
  readonly complete: boolean;
}

/** An end as a value that builds and that a person would type: rounded inwards, and off the end if that is excluded. */
function justInside({ value, included }: RangeEnd, way: 1 | -1, other: RangeEnd | undefined): number {
  const room = other ? Math.abs(other.value - value) : Infinity;
  if (room === 0 || (included && Number(value.toFixed(4)) === value)) return value;
  for (const per of [100, 1000, 1e4, 1e5, 1e6]) {
    const inside = (way * (Math.floor(way * value * per + ON_DIGIT) + 1)) / per;
    if (Math.abs(inside - value) < room / 2) return inside + 0;
  }
  return value + (way * room) / 2;
}

function nearestWithin({ min, max }: ValidInterval, step: number | undefined, value: number): number {
  if (min && (value < min.value || (value === min.value && !min.included))) return justInside(min, 1, max);
  if (max && (value > max.value || (value === max.value && !max.included))) return justInside(max, -1, min);
  const origin = (min ?? max)?.value ?? 0;
  return step === undefined ? value : Number((origin + step * Math.round((value - origin) / step)).toPrecision(14));
}

const byNearnessTo =
  (value: number) =>
  (a: number, b: number): number =>
    Math.abs(a - value) - Math.abs(b - value);

/** The value of a range that is nearest `value`; undefined if the range is empty. */
export function nearestValid({ intervals, step }: ValueRange, value: number): number | undefined {
  return intervals.map((interval) => nearestWithin(interval, step, value)).sort(byNearnessTo(value))[0];
}

/** The same, for a value that is to be offered: one that `works` has passed. A range may have missed a gap. */
export function nearestWorking(
  { intervals, step }: ValueRange,
  value: number,
  works: (value: number) => boolean,
): number | undefined {
  const moves = step === undefined ? SECOND_TRIES : [step, 2 * step];
  const candidates = intervals.flatMap((interval) => {
    const { min, max } = interval;
    const nearest = nearestWithin(interval, step, value);
    const others = moves.flatMap((move) => [withoutNoise(nearest + move), withoutNoise(nearest - move)]);
    return [nearest, ...others.filter((each) => each >= (min?.value ?? -Infinity) && each <= (max?.value ?? Infinity))];
  });
  return candidates.sort(byNearnessTo(value)).slice(0, MOST_TRIES).find(works);
}
