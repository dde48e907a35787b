import { circleAbout } from '../geometry/element.ts';
import { sinDegrees } from '../geometry/primitives.ts';
import { liesWithin, overlaps } from '../geometry/region/contact.ts';
import { fromOf, sweepOf } from '../geometry/region/curve.ts';
import { bulgeArea } from '../geometry/region/loop.ts';
import { areaOf, regionBounds, regionOf, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Body } from './body.ts';
import { clustersOf, connectedVolumes, volumeSearch } from './cluster.ts';
import { axisOf, isCoaxial, profileAlong } from './coaxial.ts';
import { intervalsOf } from './integrate.ts';
import { cutsSpan, slicerOf } from './slice.ts';
import { boxVolume, slicedLoss } from './sliced-loss.ts';
import { areParallel, blend, dot3, planesAcross, type Line3, type Vec3 } from './space.ts';
import { boxAround, directionOf, netRegion, spanOf, volumeBox, type Span, type Volume } from './volume.ts';

/** Pappus: 2π times the profile's moment about the axis. */
function revolvedVolume({ loops }: Region): number {
  let moment = 0;
  for (const curve of loops.flat()) {
    if (curve.type !== 'circle') {
      const { start, end } = curve;
      moment += ((start.x - end.x) * (start.y ** 2 + start.y * end.y + end.y ** 2)) / 6;
    }
    if (curve.type === 'segment') continue;
    const half = sweepOf(curve) / 2;
    moment += curve.center.y * bulgeArea(curve);
    moment += (2 / 3) * (curve.radius * sinDegrees(half)) ** 3 * sinDegrees(fromOf(curve) + half);
  }
  return 2 * Math.PI * moment;
}

function coaxialVolume(volumes: readonly Volume[], axis: Line3): number {
  return revolvedVolume(netRegion(volumes, (volume) => profileAlong(volume, axis)));
}

/** Of extrusions along one direction. */
function layeredVolume(volumes: readonly Volume[], direction: Vec3): number {
  const planes = planesAcross(direction);
  const slicers = volumes.map((volume) => slicerOf(volume, planes));
  const ends = slicers.flatMap(({ cut, span }) => (cut ? [] : span)).toSorted((a, b) => a - b);
  const stations = slicers.flatMap(({ span }) => span);
  return intervalsOf(stations, [ends[0]!, ends.at(-1)!]).reduce((total, [low, high]) => {
    const middle = (low + high) / 2;
    const met = slicers.filter(({ span }) => cutsSpan(span, middle));
    return total + (high - low) * areaOf(netRegion(met, (slicer) => slicer.at(middle)));
  }, 0);
}

/** By Pappus, what a round cut takes if it meets only the flat faces of the stock, as a countersink does. */
function coaxialLoss(stock: readonly Volume[], cuts: readonly Volume[]): number | undefined {
  const axis = axisOf(cuts[0]!);
  if (!axis || !cuts.every((volume) => isCoaxial(volume, axis))) return undefined;
  const radius = cuts.reduce((most, volume) => Math.max(most, regionBounds(profileAlong(volume, axis)).maxY), 0);
  const around: Volume[] = [];
  for (const volume of stock) {
    const { origin, u, v, w } = volume.placement;
    const offset = blend(1, axis.origin, -1, origin);
    const disc = regionOf([circleAbout({ x: dot3(offset, u), y: dot3(offset, v) }, radius)]);
    if (isCoaxial(volume, axis)) around.push(volume);
    else if (volume.sweep === 'revolve' || !areParallel(w, axis.direction)) return undefined;
    else if (liesWithin(disc, volume.region)) around.push({ ...volume, region: disc });
    else if (overlaps(disc, volume.region)) return undefined;
  }
  return coaxialVolume(around, axis) - coaxialVolume([...around, ...cuts], axis);
}

/** The volumes that share a closed form with the largest: those turned with it, or those extruded as it is. */
function stockOf(volumes: readonly Volume[]): { stock: Volume[]; volume: number } {
  const largest = volumes
    .filter(({ cut }) => !cut)
    .reduce((best, volume) => (boxVolume(volumeBox(volume)) > boxVolume(volumeBox(best)) ? volume : best));
  const direction = directionOf(largest);
  if (largest.sweep === 'revolve') {
    const axis = axisOf(largest)!;
    const stock = volumes.filter((volume) => isCoaxial(volume, axis));
    return { stock, volume: coaxialVolume(stock, axis) };
  }
  // Blind cuts are left for later: each new depth would be another layer through the whole part.
  const [low, high] = spanOf(largest, direction);
  const isThrough = ([from, to]: Span): boolean => from <= low + POINT_TOLERANCE && to >= high - POINT_TOLERANCE;
  const stock = volumes.filter(
    (volume) =>
      volume.sweep === 'extrude' &&
      areParallel(directionOf(volume), direction) &&
      (!volume.cut || isThrough(spanOf(volume, direction))),
  );
  return { stock, volume: layeredVolume(stock, direction) };
}

/** Whether a plane across one of the two parts them, as at the end face of a step that is joined at an angle. */
function areApart(a: Volume, b: Volume): boolean {
  return [a, b].map(directionOf).some((direction) => {
    const [first, second] = [spanOf(a, direction), spanOf(b, direction)];
    return Math.min(first[1], second[1]) - Math.max(first[0], second[0]) <= POINT_TOLERANCE;
  });
}

/**
 * The stock has a closed form, and each group of other cuts takes from it where it lies. Whatever else adds material is
 * measured in the same way, with the stock as one more cut. So sections are integrated only where volumes overlap.
 */
function netVolume(volumes: readonly Volume[], whole?: number): number {
  const { stock, volume } = stockOf(volumes);
  if (stock.length === volumes.length) return volume;
  const bulk = whole ?? volume;
  const counted = new Set(stock);
  const others = volumes.filter((other) => !counted.has(other)).flatMap(connectedVolumes);
  const pieces = stock.flatMap(connectedVolumes);
  const stockNear = volumeSearch(pieces);
  const meets = (a: Volume, b: Volume): boolean => !areApart(a, b);
  const addsNear = volumeSearch(pieces.filter(({ cut }) => !cut));
  const biting = others.filter((other) => other.cut && addsNear(volumeBox(other)).some((add) => meets(add, other)));
  let total = volume;
  for (const cuts of clustersOf(biting)) {
    const around = stockNear(boxAround(cuts)).filter((piece) => cuts.some((cut) => meets(piece, cut)));
    total -= coaxialLoss(around, cuts) ?? slicedLoss(around, cuts, bulk);
  }
  const groups = clustersOf(others.filter(({ cut }) => !cut));
  if (groups.length === 0) return total;
  const takenNear = volumeSearch([...pieces, ...others.filter(({ cut }) => cut)]);
  for (const adds of groups) {
    const taken = takenNear(boxAround(adds)).filter((other) => adds.some((add) => meets(add, other)));
    total += netVolume([...adds, ...taken.map((other) => ({ ...other, cut: true }))], bulk);
  }
  return total;
}

/** In mm³. */
export function volumeOf({ volumes, form }: Body): number {
  return form === 'empty' ? 0 : Math.max(0, netVolume(volumes));
}
