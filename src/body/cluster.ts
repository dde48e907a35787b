import { memoize } from '../geometry/memoize.ts';
import { boxesMeet, searchOver } from '../geometry/region/bounds.ts';
import { facesOf } from '../geometry/region/faces.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { volumeBox, type Box3, type Volume } from './volume.ts';

/** Gives a function that finds the volumes whose boxes share space with a box. */
export function volumeSearch(volumes: readonly Volume[], reach = -POINT_TOLERANCE): (box: Box3) => Volume[] {
  const search = searchOver(volumes.map(volumeBox));
  return (box) =>
    search(box)
      .toSorted((a, b) => a - b)
      .map((i) => volumes[i]!)
      .filter((volume) => {
        const other = volumeBox(volume);
        return boxesMeet(box, other, reach) && box.minZ <= other.maxZ + reach && other.minZ <= box.maxZ + reach;
      });
}

/** Groups the volumes so that no box of one group touches a box of another. */
export function clustersOf(volumes: readonly Volume[]): Volume[][] {
  const near = volumeSearch(volumes, POINT_TOLERANCE);
  const left = new Set(volumes);
  const clusters: Volume[][] = [];
  for (const first of volumes) {
    if (!left.delete(first)) continue;
    const cluster = [first];
    for (let i = 0; i < cluster.length && left.size > 0; i++) {
      for (const other of near(volumeBox(cluster[i]!))) if (left.delete(other)) cluster.push(other);
    }
    clusters.push(cluster);
  }
  return clusters;
}

/** Each hole of a pattern as a volume of its own, so that it is compared only with what is near it. */
export const connectedVolumes = memoize((volume: Volume): readonly Volume[] =>
  volume.region.loops.length > 1 ? facesOf(volume.region).map((region) => ({ ...volume, region })) : [volume],
);
