import type { Curve } from '../geometry/element.ts';
import { boxesMeet, boxOf, joinBoxes, NO_BOX, type Box } from '../geometry/region/bounds.ts';
import { carriersMeet } from '../geometry/region/crossing.ts';
import { apart } from '../geometry/region/curve.ts';
import { MARGIN_TOLERANCE, POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Vec } from '../geometry/vector.ts';
import { variesAt } from './section-area.ts';
import type { Slicer } from './slice.ts';
import type { Span } from './volume.ts';

// Between two stations a volume's section keeps its curves, and they only move. The way that several sections divide
// the plane changes at an event: two curves touch, a corner reaches a curve, or three curves pass through one point.

/** A gap is a sum of at most three conic arcs, so this many samples show each of its valleys. */
const SAMPLES = 8;
const VALLEY_STEPS = 40;
const GOLDEN_SHARE = 0.381966;
/** With more curves than this in reach of each other, points that three share are not looked for. */
const FEW_TRACKS = 40;

/** One curve of one section, followed through the heights. */
interface Track {
  readonly slicer: Slicer;
  readonly moves: boolean;
  /** All the places that it passes. */
  readonly box: Box;
  at(height: number): Curve | undefined;
}

/** Zero at an event. NaN where it has no meaning. */
type Gap = (height: number) => number;

function tracksOf(slicer: Slicer, heights: readonly number[], middle: number): Track[] {
  const moves = variesAt(slicer, middle);
  const central = slicer.at(middle).loops.flat();
  const known = new Map<number, readonly Curve[]>();
  const curvesAt = (height: number): readonly Curve[] => {
    if (!moves) return central;
    if (!known.has(height)) known.set(height, slicer.at(height, middle).loops.flat());
    const curves = known.get(height)!;
    return curves.length === central.length ? curves : [];
  };
  return central.map((curve, i) => {
    const at = (height: number): Curve | undefined => curvesAt(height)[i];
    const box = (moves ? heights : [middle]).reduce(
      (all, height) => joinBoxes(all, boxOf(at(height) ?? curve)),
      NO_BOX,
    );
    return { slicer, moves, box, at };
  });
}

/** The signed distance of a point from the whole line or circle that a curve lies on. */
function offCarrier(curve: Curve | undefined, point: Vec | undefined): number {
  if (!curve || !point) return NaN;
  if (curve.type !== 'segment') return apart(curve.center, point) - curve.radius;
  const { start, end, length } = curve;
  return ((end.x - start.x) * (point.y - start.y) - (end.y - start.y) * (point.x - start.x)) / length;
}

const cornerOf = (curve: Curve | undefined): Vec | undefined => (curve?.type === 'circle' ? undefined : curve?.start);

function tangency(a: Curve | undefined, b: Curve | undefined, side: 1 | -1): number {
  return b && b.type !== 'segment' ? offCarrier(a, b.center) + side * b.radius : NaN;
}

function* gapsAmong(tracks: readonly Track[]): Generator<Gap> {
  const inReach = (a: Track, b: Track): boolean => a.slicer !== b.slicer && boxesMeet(a.box, b.box);
  for (const a of tracks.filter(({ moves }) => moves)) {
    const near = tracks.filter((b) => inReach(a, b));
    for (const [i, b] of near.entries()) {
      for (const [one, other] of [
        [a, b],
        [b, a],
      ] as const) {
        yield (height) => offCarrier(one.at(height), cornerOf(other.at(height)));
        for (const side of [1, -1] as const) yield (height) => tangency(one.at(height), other.at(height), side);
      }
      for (const c of near.length > FEW_TRACKS ? [] : near.slice(i + 1).filter((each) => inReach(b, each))) {
        for (const which of [0, -1])
          yield (height) => {
            const [second, third] = [b.at(height), c.at(height)];
            return second && third ? offCarrier(a.at(height), carriersMeet(second, third).at(which)) : NaN;
          };
      }
    }
  }
}

function rootBetween(gap: Gap, from: number, to: number): number {
  const side = Math.sign(gap(from));
  while (Math.abs(to - from) > MARGIN_TOLERANCE * Math.max(1, Math.abs(from) / 1000)) {
    const middle = (from + to) / 2;
    if (Math.sign(gap(middle)) === side) from = middle;
    else to = middle;
  }
  return to;
}

/** The two roots between a and c of a gap that is nearest zero at b, if it dips through zero there. */
function rootsOfValley(gap: Gap, a: number, b: number, c: number): number[] {
  const side = Math.sign(gap(b));
  const depth = (height: number): number => side * gap(height);
  for (let step = 0; step < VALLEY_STEPS; step++) {
    if (Math.abs(c - b) < Math.abs(b - a)) [a, c] = [c, a];
    const next = b + GOLDEN_SHARE * (c - b);
    if (depth(next) < -POINT_TOLERANCE) return [rootBetween(gap, a, next), rootBetween(gap, c, next)];
    if (!(Math.max(depth(a), depth(c)) - depth(b) > depth(b) / 4)) break;
    if (depth(next) < depth(b)) [a, b] = [b, next];
    else c = next;
  }
  return [];
}

function rootsOf(gap: Gap, heights: readonly number[], values: readonly number[]): number[] {
  return values.flatMap((value, i) => {
    const [before = NaN, after = NaN] = [values[i - 1], values[i + 1]];
    if (Math.abs(value) <= POINT_TOLERANCE) return before * after < -(POINT_TOLERANCE ** 2) ? [heights[i]!] : [];
    if (value * after < 0 && Math.abs(after) > POINT_TOLERANCE) return [rootBetween(gap, heights[i]!, heights[i + 1]!)];
    const isValley = before / value > 1 && after / value >= 1;
    return isValley ? rootsOfValley(gap, heights[i - 1]!, heights[i]!, heights[i + 1]!) : [];
  });
}

/** The events between two neighbouring stations, for sections that hold no conics. */
export function eventsBetween(slicers: readonly Slicer[], [low, high]: Span): number[] {
  const middle = (low + high) / 2;
  if (slicers.length < 2 || !slicers.some((slicer) => variesAt(slicer, middle))) return [];
  // Samples crowd at the ends, where a round face starts like a square root. At the very end it has no curves.
  const reach = Math.max(0, (high - low) / 2 - 2 * POINT_TOLERANCE);
  const heights = Array.from({ length: SAMPLES + 1 }, (_, i) => middle - reach * Math.cos((Math.PI * i) / SAMPLES));
  const events: number[] = [];
  const seen = new Set<string>();
  for (const gap of gapsAmong(slicers.flatMap((slicer) => tracksOf(slicer, heights, middle)))) {
    const values = heights.map(gap);
    const [least, most] = [Math.min, Math.max].map((pick) => pick(...values.filter(Number.isFinite))) as [
      number,
      number,
    ];
    // It stays further from zero than it moves.
    if (!(Math.max(least, -most) < most - least)) continue;
    // Every tooth of a gear gives the same gap.
    const key = values.map((value) => Math.round(Math.abs(value) / POINT_TOLERANCE)).join();
    if (seen.has(key)) continue;
    seen.add(key);
    events.push(...rootsOf(gap, heights, values));
  }
  return events;
}
