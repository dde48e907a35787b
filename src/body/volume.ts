import { memoize } from '../geometry/memoize.ts';
import { IDENTITY, poseOf, type Pose } from '../geometry/pose.ts';
import { cosDegrees, RADIANS, sinDegrees } from '../geometry/primitives.ts';
import { intersection, subtract, unionOf } from '../geometry/region/boolean.ts';
import { boundsOf, type Box } from '../geometry/region/bounds.ts';
import { mirrorRegion, placeRegion, rectangleOf, regionBounds, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { ORIGIN, type Vec } from '../geometry/vector.ts';
import { AXES, dot3, offLine, type Placement, type Vec3 } from './space.ts';

/** A region swept through space. The region lies in the (u, v) plane of the placement. */
export interface Volume {
  readonly basis: string;
  readonly cut: boolean;
  /** An extrusion runs along w. A revolution turns about u, and its region is (u, radius). */
  readonly sweep: 'extrude' | 'revolve';
  readonly region: Region;
  readonly placement: Placement;
  /** An extrusion's ends along w, ascending. They are infinite for a cut that goes through. */
  readonly from: number;
  readonly to: number;
  readonly only: 'solid' | 'drawing' | undefined;
}

/** A template's `material` entry, with its expressions worked out. */
export interface VolumeSpec {
  readonly basis?: string;
  readonly cut?: boolean;
  readonly region: Region;
  readonly revolve?: 'x' | 'z' | undefined;
  readonly extrude?: 'x' | 'z' | undefined;
  readonly from?: number | undefined;
  readonly to?: number | undefined;
  readonly at?: readonly Vec[] | undefined;
  readonly turn?: number | undefined;
  readonly only?: 'solid' | 'drawing' | undefined;
}

export type Span = readonly [low: number, high: number];

export interface Box3 extends Box {
  readonly minZ: number;
  readonly maxZ: number;
}

/** A profile drawn below the axis, or across it, sweeps the same as its image above. */
function aboveAxis(region: Region): Region {
  const box = regionBounds(region);
  if (box.minY >= -POINT_TOLERANCE) return region;
  const upper = rectangleOf({ ...box, minY: 0, maxY: Math.max(box.maxY, -box.minY) });
  return intersection(unionOf([region, mirrorRegion(IDENTITY, region)]), upper);
}

function moved({ origin, u, v, w }: Placement, turn: (vector: Vec3) => Vec3, shift: Vec = ORIGIN): Placement {
  const { x, y, z } = turn(origin);
  return { origin: { x: x + shift.x, y: y + shift.y, z }, u: turn(u), v: turn(v), w: turn(w) };
}

const ALONG_X = { u: AXES.x, v: AXES.y, w: AXES.z };
const ALONG_Z = { u: AXES.z, v: AXES.x, w: AXES.y };
const ACROSS_X = { u: AXES.y, v: AXES.z, w: AXES.x };
const DIAGONAL = poseOf(0, 0, 45);

/** One volume for each point in `at`, or none if the sweep is empty. */
export function sweptVolumes(sweep: VolumeSpec): Volume[] {
  const { basis = '', cut = false, revolve, extrude, at = [ORIGIN], turn = 0, only } = sweep;
  const ends = [sweep.from ?? -Infinity, sweep.to ?? Infinity];
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  if (sweep.region.loops.length === 0 || (!revolve && to - from <= POINT_TOLERANCE)) return [];
  const alongX = (revolve ?? extrude) === 'x';
  // The end view's (z, y) is left-handed, so its coordinates are swapped.
  const region = revolve ? aboveAxis(sweep.region) : alongX ? mirrorRegion(DIAGONAL, sweep.region) : sweep.region;
  const axes = revolve ? (alongX ? ALONG_X : ALONG_Z) : alongX ? ACROSS_X : ALONG_X;
  const [cos, sin] = [cosDegrees(turn), sinDegrees(turn)];
  return at.map((point) => {
    const origin = alongX ? { x: 0, y: point.y, z: point.x } : { x: point.x, y: point.y, z: 0 };
    const placement = moved({ origin, ...axes }, ({ x, y, z }) => ({ x, y: cos * y - sin * z, z: sin * y + cos * z }));
    return { basis, cut, sweep: revolve ? 'revolve' : 'extrude', region, placement, from, to, only };
  });
}

/** The volume carried by a motion of the xy plane, as part of `basis`. */
export function placeVolume(pose: Pose, volume: Volume, basis = volume.basis): Volume {
  const { cos, sin } = pose;
  const placement = moved(volume.placement, ({ x, y, z }) => ({ x: cos * x - sin * y, y: sin * x + cos * y, z }), pose);
  return { ...volume, basis, placement };
}

/** The direction of an extrusion, or the axis of a revolution. */
export function directionOf({ sweep, placement }: Volume): Vec3 {
  return sweep === 'extrude' ? placement.w : placement.u;
}

/** The region turned so that the direction (dx, dy) becomes +x. */
export function turnedToX(region: Region, dx: number, dy: number): Region {
  const length = Math.hypot(dx, dy);
  return placeRegion({ x: 0, y: 0, angle: -Math.atan2(dy, dx) / RADIANS, cos: dx / length, sin: -dy / length }, region);
}

/** The least and the most of dx × x + dy × y in a region. */
function reach(region: Region, box: Box, dx: number, dy: number): Span {
  if (dx !== 0 && dy !== 0) {
    const { minX, maxX } = regionBounds(turnedToX(region, dx, dy));
    return [minX * Math.hypot(dx, dy), maxX * Math.hypot(dx, dy)];
  }
  const [first, last] = dy === 0 ? [dx * box.minX, dx * box.maxX] : [dy * box.minY, dy * box.maxY];
  return first < last ? [first, last] : [last, first];
}

/** How far the volume reaches each way along a unit vector. */
function spanAlong(volume: Volume, box: Box, direction: Vec3): Span {
  const { region, placement, from, to } = volume;
  const start = dot3(placement.origin, direction);
  const along = dot3(placement.u, direction);
  if (volume.sweep === 'revolve') {
    const across = offLine(placement.u, direction);
    return [start + reach(region, box, along, -across)[0], start + reach(region, box, along, across)[1]];
  }
  const [low, high] = reach(region, box, along, dot3(placement.v, direction));
  const rise = dot3(placement.w, direction);
  const ends = rise === 0 ? [0] : [rise * from, rise * to];
  return [start + low + Math.min(...ends), start + high + Math.max(...ends)];
}

export function spanOf(volume: Volume, direction: Vec3): Span {
  return spanAlong(volume, regionBounds(volume.region), direction);
}

export const volumeBox = memoize((volume: Volume): Box3 => {
  const flat = boundsOf(volume.region.loops.flat());
  const [minX, maxX] = spanAlong(volume, flat, AXES.x);
  const [minY, maxY] = spanAlong(volume, flat, AXES.y);
  const [minZ, maxZ] = spanAlong(volume, flat, AXES.z);
  return { minX, minY, minZ, maxX, maxY, maxZ };
});

/** The box round several volumes. */
export function boxAround(volumes: readonly Volume[]): Box3 {
  const all = volumes.map(volumeBox);
  const least = (side: keyof Box3): number => all.reduce((value, box) => Math.min(value, box[side]), Infinity);
  const most = (side: keyof Box3): number => all.reduce((value, box) => Math.max(value, box[side]), -Infinity);
  return {
    minX: least('minX'),
    minY: least('minY'),
    minZ: least('minZ'),
    maxX: most('maxX'),
    maxY: most('maxY'),
    maxZ: most('maxZ'),
  };
}

/** How far a box reaches each way along a unit vector. */
export function boxSpan({ minX, minY, minZ, maxX, maxY, maxZ }: Box3, { x, y, z }: Vec3): Span {
  return [
    Math.min(x * minX, x * maxX) + Math.min(y * minY, y * maxY) + Math.min(z * minZ, z * maxZ),
    Math.max(x * minX, x * maxX) + Math.max(y * minY, y * maxY) + Math.max(z * minZ, z * maxZ),
  ];
}

/** All that is added, less all that is cut. `shape` gives each item's region. */
export function netRegion<T extends { readonly cut: boolean }>(
  items: readonly T[],
  shape: (item: T) => Region,
): Region {
  const added = unionOf(items.filter(({ cut }) => !cut).map(shape));
  return added.loops.length === 0 ? added : subtract(added, items.filter(({ cut }) => cut).map(shape));
}
