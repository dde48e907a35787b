import type { Circle } from '../element.ts';
import { POINT_TOLERANCE } from '../tolerance.ts';
import { unionOf } from './boolean.ts';
import { boundaryOf } from './boundary.ts';
import { boxAbout, boxesMeet } from './bounds.ts';
import { meetingsOf } from './crossing.ts';
import { apart, distanceTo } from './curve.ts';
import type { Region } from './loop.ts';
import { strandsOf } from './network.ts';

/** The circle of a region that is just a disc. */
function discOf({ loops }: Region): Circle | undefined {
  const curve = loops.length === 1 ? loops[0]![0] : undefined;
  return curve?.type === 'circle' ? curve : undefined;
}

/** Whether some of the disc is inside the region, or with `inside` false, outside it. */
function discReaches({ center, radius }: Circle, region: Region, inside: boolean): boolean {
  const other = discOf(region);
  if (other) return (apart(center, other.center) - other.radius) * (inside ? 1 : -1) < radius - POINT_TOLERANCE;
  const boundary = boundaryOf(region);
  const near = boundary.curvesNear(boxAbout(center, radius));
  return (
    near.some((curve) => distanceTo(curve, center) < radius - POINT_TOLERANCE) || boundary.encloses(center) === inside
  );
}

/** The same for any region. Such a place would border on one of the two boundaries, so only they are looked at. */
function reaches(region: Region, other: Region, inside: boolean): boolean {
  const disc = discOf(region);
  if (disc) return discReaches(disc, other, inside);
  const [mine, theirs] = [boundaryOf(region), boundaryOf(other)];
  // With none of the other's boundary inside its box, it lies wholly on one side.
  const { minX, minY, maxX, maxY } = mine.box;
  const inset = 2 * POINT_TOLERANCE;
  const core = { minX: minX + inset, minY: minY + inset, maxX: maxX - inset, maxY: maxY - inset };
  if (core.minX < core.maxX && core.minY < core.maxY && theirs.curvesNear(core).length === 0)
    return theirs.encloses({ x: (minX + maxX) / 2, y: (minY + maxY) / 2 }) === inside;
  const near = theirs.curvesNear(mine.box);
  const own = inside ? mine.curvesNear(theirs.box) : mine.curves;
  const curves = [...own, ...near];
  return strandsOf(curves, meetingsOf(curves)).some(({ middle, along }) => {
    const first = along.find(({ index }) => index < own.length);
    const second = along.find(({ index }) => index >= own.length);
    if (first && second) return (first.forward === second.forward) === inside;
    return first ? theirs.encloses(middle) === inside : mine.encloses(middle);
  });
}

/** Whether they share area. Touching along an edge or at a point is no overlap. */
export function overlaps(a: Region, b: Region): boolean {
  if (discOf(a)) return reaches(a, b, true);
  if (discOf(b)) return reaches(b, a, true);
  return boxesMeet(boundaryOf(a).box, boundaryOf(b).box, -POINT_TOLERANCE) && reaches(a, b, true);
}

/** Touching the boundary from inside is within. */
export function liesWithin(inner: Region, outer: Region): boolean {
  return !reaches(inner, outer, false);
}

/** Within all of them together. Mostly one is enough, and that needs no union. */
export function liesWithinUnion(inner: Region, outers: readonly Region[]): boolean {
  if (inner.loops.length === 0) return true;
  return outers.some((outer) => liesWithin(inner, outer)) || (outers.length > 1 && liesWithin(inner, unionOf(outers)));
}
