import { poseOf } from '../geometry/pose.ts';
import { unionOf } from '../geometry/region/boolean.ts';
import { boundsOf } from '../geometry/region/bounds.ts';
import { segmentOf, type Edge } from '../geometry/region/curve.ts';
import { loopArea } from '../geometry/region/loop.ts';
import { placeRegion, type Loop } from '../geometry/region/region.ts';
import { between, type Vec } from '../geometry/vector.ts';
import type { Volume } from './volume.ts';

/** In mm: enough to break through a wall of no thickness, and far less than any real one. */
export const SWELLING = 1e-4;

/** Larger about its middle, or smaller if it is a hole. */
function swollenLoop(loop: Loop): Loop {
  const { minX, minY, maxX, maxY } = boundsOf(loop);
  const middle = { x: (minX + maxX) / 2, y: (minY + maxY) / 2 };
  const scale = 1 + (Math.sign(loopArea(loop)) * 2 * SWELLING) / Math.max(maxX - minX, maxY - minY, 1);
  const moved = (point: Vec): Vec => between(middle, point, scale);
  return loop.map((curve): Edge => {
    if (curve.type === 'segment') return segmentOf(moved(curve.start), moved(curve.end));
    const round = { center: moved(curve.center), radius: scale * curve.radius };
    return curve.type === 'circle'
      ? { ...curve, ...round }
      : { ...curve, ...round, start: moved(curve.start), end: moved(curve.end) };
  });
}

/** Wider by about `SWELLING`, and no longer. */
export function swollenAcross(volume: Volume): Volume {
  const { sweep, region } = volume;
  if (sweep === 'extrude') return { ...volume, region: { loops: region.loops.map(swollenLoop) } };
  return { ...volume, region: unionOf([region, placeRegion(poseOf(0, SWELLING, 0), region)]) };
}
