import { signedAngle } from '../geometry/angle.ts';
import { circleAbout } from '../geometry/element.ts';
import { intersection, unionOf } from '../geometry/region/boolean.ts';
import { boundaryOf } from '../geometry/region/boundary.ts';
import { backwards, coincide, endOf, headingAlong, segmentOf, startOf, type Edge } from '../geometry/region/curve.ts';
import { rectangleOf, regionOf, withoutSources, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { bearing, polar, type Vec } from '../geometry/vector.ts';
import { isCoaxial } from './coaxial.ts';
import { axisInRegion, sideViewOf } from './shadow.ts';
import { ringsOf } from './slice.ts';
import { areParallel, type Line3 } from './space.ts';
import { directionOf, turnedToX, type Volume } from './volume.ts';

// A cut is drawn up to the surface that its template expects. Where the material stands higher, its mouth is carried on.

const withRegions = (volume: Volume, more: readonly Region[]): Volume =>
  more.length === 0 ? volume : { ...volume, region: withoutSources(unionOf([volume.region, ...more])) };

/** Walls that lean towards each other by less than this many degrees count as parallel. */
const LEANING = 1e-6;

/** What lies beyond an arc of the surface, between the walls that arrive there, out to a radius. */
function beyondMouth(before: Edge, mouth: Edge, after: Edge, center: Vec, radius: number): Region {
  const [from, to] = [startOf(mouth), endOf(mouth)];
  let ways = [headingAlong(before, 1), headingAlong(after, 0) + 180];
  // Undercut walls would meet, so they go on square to the surface.
  const spread = signedAngle(ways[1]! - ways[0]! - 90) + 90;
  if (spread < -LEANING) ways = [bearing(center, from), bearing(center, to)];
  const [first, last] = [from, to].map((end, i) => polar(end, 4 * radius, ways[i]!)) as [Vec, Vec];
  const outward = bearing(center, from) + (mouth.type === 'arc' ? mouth.sweep : 0) / 2;
  const corners = [from, first, polar(center, 8 * radius, outward), last, to];
  const sides = corners.slice(1).map((corner, i) => segmentOf(corners[i]!, corner));
  return intersection(regionOf([...sides, backwards(mouth)]), regionOf([circleAbout(center, radius)]));
}

/** A cut along the axis, such as a flat: its walls go straight on. */
function runOutAlong(volume: Volume, axis: Line3, surface: number, radius: number): Volume {
  const center = axisInRegion(volume, axis);
  const inside = intersection(volume.region, regionOf([circleAbout(center, surface)]));
  const isMouth = (curve: Edge): boolean =>
    curve.type !== 'segment' && coincide(curve.center, center) && Math.abs(curve.radius - surface) <= POINT_TOLERANCE;
  const beyond = inside.loops.flatMap((loop) =>
    loop.flatMap((curve, i) => {
      if (!isMouth(curve)) return [];
      if (loop.length === 1) return [ringsOf(center, [[surface, radius]])];
      return [beyondMouth(loop.at(i - 1)!, curve, loop[(i + 1) % loop.length]!, center, radius)];
    }),
  );
  return withRegions(volume, beyond);
}

/** A cut in a turned surface of radius `surface`, carried on to `radius`. */
export function runOutRadially(volume: Volume, axis: Line3, surface: number, radius: number): Volume {
  const side = sideViewOf(volume, axis);
  if (side) {
    const isCovered = (end: number): boolean => end >= surface - POINT_TOLERANCE && end < radius;
    const [below, above] = [isCovered(-side.ends[0]), isCovered(side.ends[1])];
    return below || above
      ? { ...volume, from: below ? -Infinity : volume.from, to: above ? Infinity : volume.to }
      : volume;
  }
  if (volume.sweep === 'extrude')
    return areParallel(directionOf(volume), axis.direction) ? runOutAlong(volume, axis, surface, radius) : volume;
  if (!isCoaxial(volume, axis)) return volume;
  const mouths = boundaryOf(turnedToX(volume.region, 0, -1)).spansAt(-surface);
  return withRegions(
    volume,
    mouths.map(([minX, maxX]) => rectangleOf({ minX, maxX, minY: surface, maxY: radius })),
  );
}

/** An upright cut that ends at the height `end`, carried up to `top`. */
export function runOutUpwards(volume: Volume, end: number, top: number): Volume {
  if (volume.sweep === 'extrude') return volume.placement.w.z > 0 ? { ...volume, to: Infinity } : volume;
  if (volume.placement.u.z < 0) return volume;
  const [minX, maxX] = [end - volume.placement.origin.z, top - volume.placement.origin.z];
  const mouths = boundaryOf(volume.region).spansAt(minX, minX - 2 * POINT_TOLERANCE);
  return withRegions(
    volume,
    mouths.map(([minY, maxY]) => rectangleOf({ minX, maxX, minY, maxY })),
  );
}
