import type { Segment } from '../element.ts';
import { inverse, place, poseOf } from '../pose.ts';
import { boundaryOf } from './boundary.ts';
import { boxOf } from './bounds.ts';
import { intersectionsOf } from './crossing.ts';
import { hasLength, pointAlong, segmentOf, type Edge } from './curve.ts';
import { joinedRun } from './loop.ts';
import { networkLinksOf, welder } from './network.ts';
import { locate, placeRegion, type Region } from './region.ts';

/** The stretches of the curves that lie at the given places with respect to the region. */
export function clipCurves(
  curves: readonly Edge[],
  region: Region,
  keep: readonly ReturnType<typeof locate>[] = ['inside', 'boundary'],
): Edge[] {
  const boundary = boundaryOf(region);
  return curves.filter(hasLength).flatMap((whole) => {
    const points = boundary.curvesNear(boxOf(whole)).flatMap((other) => intersectionsOf(whole, other));
    const stretches = networkLinksOf(whole, points, welder()).map(({ curve }) => curve);
    const kept = stretches.filter((curve) => keep.includes(locate(region, pointAlong(curve, 0.5))));
    return kept.length === stretches.length ? [whole] : joinedRun(kept);
  });
}

/** Parallel lines across the region. One of them would pass through the origin, so neighbouring regions line up. */
export function hatchLines(region: Region, angle: number, spacing: number): Segment[] {
  const pose = poseOf(0, 0, angle - 90);
  const boundary = boundaryOf(placeRegion(inverse(pose), region));
  const lines: Segment[] = [];
  for (let i = Math.ceil(boundary.box.minX / spacing); spacing > 0 && i * spacing < boundary.box.maxX; i++) {
    const x = i * spacing;
    for (const [low, high] of boundary.spansAt(x)) lines.push(place(pose, segmentOf({ x, y: low }, { x, y: high })));
  }
  return lines;
}
