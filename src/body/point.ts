import { headingAlong, lengthOf, pointAlong } from '../geometry/region/curve.ts';
import { locate, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { polar, type Vec } from '../geometry/vector.ts';
import { blend, dot3, offLine, type Vec3 } from './space.ts';
import type { Volume } from './volume.ts';

/** Of each outline, this many curves are tried. */
const TRIED_CURVES = 6;
/** How far inside a face a point is taken, at most, in mm. */
const INSET = 0.1;

/** Points just left of some of its curves, and so most likely inside it. */
export function pointsJustInside({ loops }: Region): Vec[] {
  return loops[0]!
    .slice(0, TRIED_CURVES)
    .map((curve) => polar(pointAlong(curve, 0.5), Math.min(INSET, lengthOf(curve) / 8), headingAlong(curve, 0.5) + 90));
}

export function locateInSpace({ sweep, region, placement, from, to }: Volume, point: Vec3): ReturnType<typeof locate> {
  const { origin, u, v, w } = placement;
  const offset = blend(1, point, -1, origin);
  if (sweep === 'revolve') return locate(region, { x: dot3(offset, u), y: offLine(offset, u) });
  const beyond = Math.max(from - dot3(offset, w), dot3(offset, w) - to);
  if (beyond > POINT_TOLERANCE) return 'outside';
  const place = locate(region, { x: dot3(offset, u), y: dot3(offset, v) });
  return place === 'inside' && beyond >= -POINT_TOLERANCE ? 'boundary' : place;
}

/** Points near its floor and its walls. A cut that has no ends is tried beside the middle of `others` too. */
export function* pointsWithin(
  { sweep, region, placement, from, to }: Volume,
  others: readonly Vec3[],
): Generator<Vec3> {
  const { origin, u, v, w } = placement;
  const heights = [from + INSET, to - INSET, ...others.map((point) => dot3(blend(1, point, -1, origin), w))];
  for (const height of sweep === 'revolve' ? [0] : heights.filter(Number.isFinite))
    for (const { x, y } of pointsJustInside(region)) yield blend(1, blend(1, origin, height, w), 1, blend(x, u, y, v));
}
