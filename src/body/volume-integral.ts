import { circleAbout } from '../geometry/element.ts';
import { sinDegrees } from '../geometry/primitives.ts';
import { liesWithin, overlaps } from '../geometry/region/contact.ts';
import { fromOf, sweepOf } from '../geometry/region/curve.ts';
import { facesOf } from '../geometry/region/faces.ts';
import { bulgeArea } from '../geometry/region/loop.ts';
import { regionBounds, regionOf, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Body } from './body.ts';
import { clustersOf, volumeSearch } from './cluster.ts';
import { axisOf, isCoaxial, profileAlong } from './coaxial.ts';
import { integrate, intervalsOf } from './integrate.ts';
import { sectionArea, variesAt } from './section-area.ts';
import { cutsSpan, slicerOf, type Slicer } from './slice.ts';
import { areParallel, AXES, blend, dot3, planesAcross, type Line3, type Vec3 } from './space.ts';
import { boxAround, directionOf, netRegion, spanOf, volumeBox, type Box3, type Span, type Volume } from './volume.ts';

/** The error allowed in integrating a feature, as a share of its box. Polylines for conics cannot give as much. */
const ACCURACY = { exact: 1e-10, conic: 1e-7 };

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

function boxVolume({ minX, minY, minZ, maxX, maxY, maxZ }: Box3): number {
  return (maxX - minX) * (maxY - minY) * (maxZ - minZ);
}

function spanOfAll(slicers: readonly Slicer[]): Span {
  return slicers.reduce<Span>(
    ([low, high], { span }) => [Math.min(low, span[0]), Math.max(high, span[1])],
    [Infinity, -Infinity],
  );
}

/** Slices the way that gives fewest conics, and of those the earliest. */
function bestSlicers(volumes: readonly Volume[]): Slicer[] {
  const normals: Vec3[] = [];
  let best: { slicers: Slicer[]; conics: number } | undefined;
  for (const normal of [...volumes.map(directionOf), AXES.z]) {
    if (normals.some((other) => areParallel(other, normal))) continue;
    normals.push(normal);
    const planes = planesAcross(normal);
    const slicers = volumes.map((volume) => slicerOf(volume, planes));
    const conics = slicers.filter(({ exact }) => !exact).length;
    if (!best || conics < best.conics) best = { slicers, conics };
    if (conics === 0) break;
  }
  return best!.slicers;
}

/** What `extra` changes in the volume of `stock`, from the areas of sections. */
function slicedChange(stock: readonly Volume[], extra: readonly Volume[]): number {
  const slicers = bestSlicers([...stock, ...extra]);
  const [before, added] = [slicers.slice(0, stock.length), slicers.slice(stock.length)];
  const size = boxVolume(boxAround(extra));
  let total = 0;
  for (const [low, high] of intervalsOf(
    slicers.flatMap(({ stations }) => stations),
    spanOfAll(added),
  )) {
    const middle = (low + high) / 2;
    const [old, fresh] = [before, added].map((list) => list.filter(({ span }) => cutsSpan(span, middle))) as [
      Slicer[],
      Slicer[],
    ];
    if (fresh.length === 0) continue;
    const both = [...old, ...fresh];
    const [areaBefore, areaAfter] = [sectionArea(old, middle), sectionArea(both, middle)];
    const change = (height: number): number => areaAfter(height) - areaBefore(height);
    const steady = !both.some((slicer) => variesAt(slicer, middle));
    const accuracy = both.every(({ exact }) => exact) ? ACCURACY.exact : ACCURACY.conic;
    total += steady ? change(middle) * (high - low) : integrate(change, [low, high], accuracy * size);
  }
  return total;
}

/** The same by Pappus, for a round feature that meets only the flat faces of the stock, such as a countersink. */
function coaxialChange(stock: readonly Volume[], extra: readonly Volume[]): number | undefined {
  const axis = axisOf(extra[0]!);
  if (!axis || !extra.every((volume) => isCoaxial(volume, axis))) return undefined;
  const radius = extra.reduce((most, volume) => Math.max(most, regionBounds(profileAlong(volume, axis)).maxY), 0);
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
  return coaxialVolume([...around, ...extra], axis) - coaxialVolume(around, axis);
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
  return { stock, volume: slicedChange([], stock) };
}

/** Each hole of a pattern by itself, so that a feature is weighed only against what is near it. */
function separated(volumes: readonly Volume[]): Volume[] {
  return volumes.flatMap((volume) =>
    volume.sweep === 'extrude' && volume.region.loops.length > 1
      ? facesOf(volume.region).map((region) => ({ ...volume, region }))
      : [volume],
  );
}

/** In mm³. The bulk has a closed form, and each group of other features then corrects it where it lies. */
export function volumeOf({ volumes, form }: Body): number {
  if (form === 'empty') return 0;
  const { stock, volume } = stockOf(volumes);
  if (stock.length === volumes.length) return volume;
  const counted = new Set(stock);
  const near = volumeSearch(separated(stock));
  const total = clustersOf(separated(volumes.filter((other) => !counted.has(other)))).reduce((sum, cluster) => {
    const around = near(boxAround(cluster));
    return sum + (coaxialChange(around, cluster) ?? slicedChange(around, cluster));
  }, volume);
  return Math.max(0, total);
}
