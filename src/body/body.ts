import { poseOf, type Pose } from '../geometry/pose.ts';
import { RADIANS } from '../geometry/primitives.ts';
import { boxAbout, boxesMeet } from '../geometry/region/bounds.ts';
import { regionBounds } from '../geometry/region/region.ts';
import { PARALLEL_TOLERANCE, POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { isCoaxial } from './coaxial.ts';
import { areParallel, AXES, blend, dot3, type Line3 } from './space.ts';
import { boxAround, boxSpan, directionOf, type Box3, type Volume } from './volume.ts';

/** All that its volumes add, less all that they cut. */
export interface Body {
  /** Cuts that go through have been given ends just clear of the material. */
  readonly volumes: readonly Volume[];
  /** Turned: everything added lies along one axis. Flat: everything added runs along z. */
  readonly form: 'empty' | 'turned' | 'flat' | 'other';
  /**
   * The axis of the first revolution that is added in the xy plane. It carries the profile into the plane, and is the
   * identity for a shaft along the x axis.
   */
  readonly axis: Pose | undefined;
}

/** How far a through cut runs on past the material, in mm. */
const OVERRUN = 1;

/** A cut that goes through, with ends just clear of a box. None if it starts beyond the box. */
export function endedClearOf(volume: Volume, material: Box3): Volume[] {
  if (volume.sweep === 'revolve' || Number.isFinite(volume.to - volume.from)) return [volume];
  const { origin, w } = volume.placement;
  const [low, high] = boxSpan(material, w);
  const from = Math.max(volume.from, low - dot3(origin, w) - OVERRUN);
  const to = Math.min(volume.to, high - dot3(origin, w) + OVERRUN);
  return to - from > POINT_TOLERANCE ? [{ ...volume, from, to }] : [];
}

function axisAmong(adds: readonly Volume[]): Pose | undefined {
  const first = adds.find(
    ({ sweep, placement: { origin, u } }) =>
      sweep === 'revolve' && Math.abs(u.z) <= PARALLEL_TOLERANCE && Math.abs(origin.z) <= POINT_TOLERANCE,
  );
  if (!first) return undefined;
  const { origin, u } = first.placement;
  const way = (Math.abs(u.x) > PARALLEL_TOLERANCE ? u.x : u.y) > 0 ? 1 : -1;
  const foot = blend(1, origin, -dot3(origin, u), u);
  return poseOf(foot.x, foot.y, Math.atan2(way * u.y, way * u.x) / RADIANS + 0);
}

export function xAxisOf({ x, y, cos, sin }: Pose): Line3 {
  return { origin: { x, y, z: 0 }, direction: { x: cos, y: sin, z: 0 } };
}

/** Gear teeth and a square end count: they are extruded round the axis. */
function liesAlong(volume: Volume, axis: Line3): boolean {
  if (volume.sweep === 'revolve') return isCoaxial(volume, axis);
  const { origin, u, v, w } = volume.placement;
  const offset = blend(1, axis.origin, -1, origin);
  const pierced = boxAbout({ x: dot3(offset, u), y: dot3(offset, v) });
  return areParallel(w, axis.direction) && boxesMeet(regionBounds(volume.region), pierced);
}

/** The body as it is made, or as convention draws it. */
export function bodyOf(all: readonly Volume[], purpose: 'solid' | 'drawing' = 'solid'): Body {
  const volumes = all.filter(({ only = purpose }) => only === purpose);
  const adds = volumes.filter(({ cut }) => !cut);
  if (adds.length === 0) return { volumes: [], form: 'empty', axis: undefined };
  const material = boxAround(adds);
  const axis = axisAmong(adds);
  const turned = axis && adds.every((volume) => liesAlong(volume, xAxisOf(axis)));
  const flat = adds.every((volume) => areParallel(directionOf(volume), AXES.z));
  return {
    volumes: volumes.flatMap((volume) => endedClearOf(volume, material)),
    form: turned ? 'turned' : flat ? 'flat' : 'other',
    axis,
  };
}
