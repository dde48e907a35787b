import type { Curve } from '../geometry/element.ts';
import { coincide, distanceTo, endOf, pointAlong, segmentOf, startOf, sweepOf } from '../geometry/region/curve.ts';
import { regionOf, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { between, type Vec } from '../geometry/vector.ts';

/** How closely a polyline follows a conic. */
export interface ConicFineness {
  readonly spansPerCurve: number;
  readonly degreesPerSpan: number;
}

/** For areas, and for telling only what is connected. */
export const CONICS = {
  fine: { spansPerCurve: 32, degreesPerSpan: 3 },
  coarse: { spansPerCurve: 3, degreesPerSpan: 30 },
} as const satisfies Record<string, ConicFineness>;

/** The corners of the image of a curve, without the last. */
function cornersOf(curve: Curve, map: (point: Vec) => Vec, fineness: ConicFineness): Vec[] {
  const [start, end] = [map(startOf(curve)), map(endOf(curve))];
  const straight = curve.type === 'segment';
  if (straight && distanceTo(segmentOf(start, end), map(pointAlong(curve, 0.5))) <= POINT_TOLERANCE) return [start];
  const spans = Math.max(
    fineness.spansPerCurve,
    straight ? 0 : Math.ceil(Math.abs(sweepOf(curve)) / fineness.degreesPerSpan),
  );
  // Spans crowd at the ends, where a hyperbola's tip may be.
  const at = (i: number): Vec => map(pointAlong(curve, (1 - Math.cos((Math.PI * i) / spans)) / 2));
  const corners: Vec[] = [];
  for (let i = 0, from = start; i < spans; i++) {
    const to = at(i + 1);
    // A parabola bounds 4/3 of its inscribed triangle, so a corner that much further out keeps the area true.
    corners.push(from, between(between(from, to, 0.5), at(i + 0.5), 4 / 3));
    from = to;
  }
  return corners;
}

/** The image of a region under a map that bends its curves into conics. They become polylines. */
export function warped({ loops }: Region, map: (point: Vec) => Vec, fineness: ConicFineness): Region {
  return regionOf(
    loops.flatMap((loop) => {
      const corners: Vec[] = [];
      for (const corner of loop.flatMap((curve) => cornersOf(curve, map, fineness))) {
        if (corners.length === 0 || !coincide(corners.at(-1)!, corner)) corners.push(corner);
      }
      return corners.map((corner, i) => segmentOf(corner, corners[(i + 1) % corners.length]!));
    }),
  );
}
