import { intersection, subtract, unionOf } from '../geometry/region/boolean.ts';
import { boundsOf } from '../geometry/region/bounds.ts';
import { NO_REGION, rectangleOf, regionBounds, withSource, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Body } from './body.ts';
import { clustersOf, volumeSearch } from './cluster.ts';
import { profileAlong } from './coaxial.ts';
import { intervalsOf } from './integrate.ts';
import { ringsOf, slicerOf } from './slice.ts';
import { areParallel, AXES, PLANES } from './space.ts';
import { boxAround, directionOf, netRegion, volumeBox, type Box3, type Span, type Volume } from './volume.ts';

function heightsOf({ minZ, maxZ }: Box3): Span {
  return [minZ, maxZ];
}

function covers([low, high]: Span, other: Span): boolean {
  return low <= other[0] + POINT_TOLERANCE && other[1] <= high + POINT_TOLERANCE;
}

/** What a revolution hides between two heights, or for a cut, what it leaves open all the way. */
function ringsBetween(volume: Volume, [minX, maxX]: Span): Region {
  const origin = { ...volume.placement.origin, z: 0 };
  const profile = profileAlong(volume, { origin, direction: AXES.z });
  const { maxY } = regionBounds(profile);
  const layer = rectangleOf({ minX, maxX, minY: 0, maxY });
  const blocking = volume.cut ? subtract(layer, [profile]) : intersection(layer, profile);
  const limits = [0];
  for (const box of blocking.loops.map(boundsOf).toSorted((a, b) => a.minY - b.minY)) {
    if (limits.length > 1 && box.minY <= limits.at(-1)! + POINT_TOLERANCE)
      limits.push(Math.max(limits.pop()!, box.maxY));
    else limits.push(box.minY, box.maxY);
  }
  // Between these radii, open and blocked rings alternate.
  const rings = limits.map((radius, i): Span => [radius, limits[i + 1] ?? maxY]);
  return ringsOf(
    origin,
    rings.filter(([inner, outer], i) => (i % 2 === 0) === volume.cut && outer - inner > POINT_TOLERANCE),
  );
}

function planBetween(volume: Volume, layer: Span): Region {
  if (!covers(heightsOf(volumeBox(volume)), layer)) return NO_REGION;
  const plan = volume.sweep === 'revolve' ? ringsBetween(volume, layer) : slicerOf(volume, PLANES.z).at(layer[0]);
  return withSource(plan, volume.basis);
}

/**
 * The body seen along z, counting the volumes that run that way: its merged outline, less what one can see through.
 * Every curve has the id of its basis as its source.
 */
export function planViewOf(body: Body): Region {
  const volumes = body.volumes.filter((volume) => areParallel(directionOf(volume), AXES.z));
  const adds = volumes.filter(({ cut }) => !cut);
  const all = heightsOf(boxAround(adds));
  const through = volumes.filter((volume) => volume.cut && covers(heightsOf(volumeBox(volume)), all));
  const prisms = new Set(through.filter(({ sweep }) => sweep === 'extrude'));
  const deep = new Set(through);
  // A shallower cut may still pierce a thin part, or meet another from the far side. Only those need layers.
  const addsNear = volumeSearch(adds);
  const piercing = clustersOf(volumes.filter((volume) => volume.cut && !prisms.has(volume))).filter((cluster) => {
    if (cluster.length === 1 && deep.has(cluster[0]!)) return false;
    const box = boxAround(cluster);
    // A revolution may be thin anywhere, as a flange is beside its hub.
    return addsNear(box).some((add) => add.sweep === 'revolve' || covers(heightsOf(box), heightsOf(volumeBox(add))));
  });
  const layered = [...adds, ...piercing.flat()];
  const layers =
    piercing.length === 0
      ? adds.map((add) => planBetween(add, heightsOf(volumeBox(add))))
      : intervalsOf(
          layered.flatMap((volume) => slicerOf(volume, PLANES.z).stations),
          all,
        ).map((layer) => netRegion(layered, (volume) => planBetween(volume, layer)));
  return subtract(
    unionOf(layers),
    through.map((cut) => planBetween(cut, all)),
  );
}
