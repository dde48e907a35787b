import { endedClearOf } from './body.ts';
import { CONICS, type ConicFineness } from './conic.ts';
import { eventsBetween } from './events.ts';
import { intervalsOf } from './integrate.ts';
import { cutsSpan, slicerOf, type Slicer } from './slice.ts';
import { areParallel, AXES, planesAcross, type Vec3 } from './space.ts';
import { boxAround, directionOf, type Span, type Volume } from './volume.ts';

/** A slicer that knows its volume. */
export type Sliced = Slicer & { readonly volume: Volume };

/** The space between two parallel planes, and the volumes that fill some of it. */
export interface SliceLayer {
  readonly span: Span;
  readonly middle: number;
  readonly slicers: readonly Sliced[];
}

const isFinite = (volume: Volume): boolean => volume.sweep === 'revolve' || Number.isFinite(volume.to - volume.from);

/** Gives the cuts that go through an end, just clear of all else. */
export function endedAmong(volumes: readonly Volume[]): (volume: Volume) => Volume[] {
  const stump = (volume: Volume): Volume => {
    const end = [volume.from, volume.to].find(Number.isFinite) ?? 0;
    return { ...volume, from: end, to: end };
  };
  const box = boxAround(volumes.map((volume) => (isFinite(volume) ? volume : stump(volume))));
  return (volume) => endedClearOf(volume, box);
}

/** Work is counted in the curves of all sections. Past this much, events are not followed. */
const AMPLE_WORK = 20_000;
/** About how many curves an exact section has when it varies, and how many stand for one conic. */
const CURVES = { varying: 4, conic: 12 };

export interface Slicing {
  readonly slicers: readonly Sliced[];
  /** Every section is exact, and they are few enough to follow each event. */
  readonly thorough: boolean;
}

function workOf(slicers: readonly Sliced[]): number {
  const stations = intervalsOf(
    slicers.flatMap((slicer) => slicer.stations),
    spanAround(slicers),
  ).map(([low]) => low);
  return slicers.reduce((total, { volume, exact, stations: own, span }) => {
    const curves = volume.region.loops.reduce((count, { length }) => count + length, 0);
    const each = own.length === 2 ? curves : exact ? CURVES.varying : CURVES.conic * curves;
    return total + each * stations.filter((height) => cutsSpan(span, height)).length;
  }, 0);
}

/** Slices the way of the earliest volume that gives no conics, or failing that, the way of least work. */
export function slicingOf(volumes: readonly Volume[], fineness: ConicFineness = CONICS.coarse): Slicing {
  const ended = endedAmong(volumes);
  const normals: Vec3[] = [];
  let best: { slicers: Sliced[]; work: number } | undefined;
  // A revolution is far quicker to slice across than along.
  const revolutions = volumes.filter(({ sweep }) => sweep === 'revolve');
  for (const normal of [...[...revolutions, ...volumes].map(directionOf), AXES.z]) {
    if (normals.some((other) => areParallel(other, normal))) continue;
    normals.push(normal);
    const planes = planesAcross(normal);
    const slicers = volumes.flatMap((volume) =>
      ended(volume).map((each) => ({ ...slicerOf(each, planes, fineness), volume })),
    );
    const runsAlong = volumes.every((volume) => areParallel(directionOf(volume), normal));
    const work = runsAlong ? 0 : workOf(slicers);
    if (work <= AMPLE_WORK && slicers.every(({ exact }) => exact)) return { slicers, thorough: true };
    if (!best || work < best.work) best = { slicers, work };
  }
  return { slicers: best!.slicers, thorough: false };
}

export function spanAround(slicers: readonly Slicer[]): Span {
  return slicers.reduce<Span>(
    ([low, high], { span }) => [Math.min(low, span[0]), Math.max(high, span[1])],
    [Infinity, -Infinity],
  );
}

function layerOver(span: Span, slicers: readonly Sliced[]): SliceLayer {
  const middle = (span[0] + span[1]) / 2;
  return { span, middle, slicers: slicers.filter((slicer) => cutsSpan(slicer.span, middle)) };
}

/** A span, divided wherever a section changes abruptly. */
export function sliceLayersOf(slicers: readonly Sliced[], span: Span): SliceLayer[] {
  const stations = slicers.flatMap((slicer) => slicer.stations);
  return intervalsOf(stations, span).map((each) => layerOver(each, slicers));
}

/** A layer, divided at its events. Conics have none that can be followed. */
export function dividedAtEvents({ span, slicers }: SliceLayer): SliceLayer[] {
  return intervalsOf(
    eventsBetween(
      slicers.filter(({ exact }) => exact),
      span,
    ),
    span,
  ).map((each) => layerOver(each, slicers));
}
