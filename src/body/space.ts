import { PARALLEL_TOLERANCE } from '../geometry/tolerance.ts';

export type Axis = 'x' | 'y' | 'z';

export interface Vec3 {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** Right-handed unit axes at a point. */
export interface Placement {
  readonly origin: Vec3;
  readonly u: Vec3;
  readonly v: Vec3;
  readonly w: Vec3;
}

export interface Line3 {
  readonly origin: Vec3;
  readonly direction: Vec3;
}

/** Parallel cutting planes. A section's x runs along `right` and its y along `up`. */
export interface Planes {
  readonly normal: Vec3;
  readonly right: Vec3;
  readonly up: Vec3;
}

export const AXES: Readonly<Record<Axis, Vec3>> = {
  x: { x: 1, y: 0, z: 0 },
  y: { x: 0, y: 1, z: 0 },
  z: { x: 0, y: 0, z: 1 },
};

export const AT_ORIGIN: Placement = { origin: { x: 0, y: 0, z: 0 }, u: AXES.x, v: AXES.y, w: AXES.z };

/** Sections read (z, y) across x, (x, z) across y, and (x, y) across z. */
export const PLANES: Readonly<Record<Axis, Planes>> = {
  x: { normal: AXES.x, right: AXES.z, up: AXES.y },
  y: { normal: AXES.y, right: AXES.x, up: AXES.z },
  z: { normal: AXES.z, right: AXES.x, up: AXES.y },
};

export function dot3(a: Vec3, b: Vec3): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function cross3(a: Vec3, b: Vec3): Vec3 {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

/** p × a + q × b. */
export function blend(p: number, a: Vec3, q: number, b: Vec3): Vec3 {
  return { x: p * a.x + q * b.x, y: p * a.y + q * b.y, z: p * a.z + q * b.z };
}

/** The part of `a` that is square to the unit vector `b`, as a length. */
export function offLine(a: Vec3, b: Vec3): number {
  const normal = cross3(a, b);
  return Math.sqrt(dot3(normal, normal));
}

export function areParallel(a: Vec3, b: Vec3): boolean {
  return offLine(a, b) <= PARALLEL_TOLERANCE;
}

export function planesAcross(normal: Vec3): Planes {
  const other = Math.abs(normal.y) < 0.9 ? AXES.y : AXES.z;
  const length = offLine(other, normal);
  const up = blend(1 / length, other, -dot3(other, normal) / length, normal);
  return { normal, right: cross3(up, normal), up };
}
