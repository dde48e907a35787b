import { AT_ORIGIN, AXES, blend, cross3, dot3, planesAcross, type Placement, type Vec3 } from '../../body/space.ts';
import { RADIANS } from '../../geometry/primitives.ts';
import { CANCELLATION } from '../../geometry/tolerance.ts';

export type Triple = readonly [number, number, number];

export const ZERO = AT_ORIGIN.origin;

export const vectorOf = ([x, y, z]: Triple): Vec3 => ({ x, y, z });
export const plus3 = (a: Vec3, b: Vec3): Vec3 => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
export const minus3 = (a: Vec3, b: Vec3): Vec3 => ({ x: a.x - b.x, y: a.y - b.y, z: a.z - b.z });
export const times3 = (k: number, a: Vec3): Vec3 => ({ x: k * a.x, y: k * a.y, z: k * a.z });
export const norm = (a: Vec3): number => Math.sqrt(dot3(a, a));
export const normalised3 = (a: Vec3): Vec3 => times3(1 / norm(a), a);

/** What is left of `a` without its part along the unit vector `b`. */
export const squareTo = (a: Vec3, b: Vec3): Vec3 => blend(1, a, -dot3(a, b), b);

export function turnBy({ u, v, w }: Placement, { x, y, z }: Vec3): Vec3 {
  return { x: x * u.x + y * v.x + z * w.x, y: x * u.y + y * v.y + z * w.y, z: x * u.z + y * v.z + z * w.z };
}

export const carryPoint = (pose: Placement, point: Vec3): Vec3 => plus3(pose.origin, turnBy(pose, point));

/** `inner` first, then `outer`. */
export function chain(outer: Placement, inner: Placement): Placement {
  const { origin, u, v, w } = inner;
  return { origin: carryPoint(outer, origin), u: turnBy(outer, u), v: turnBy(outer, v), w: turnBy(outer, w) };
}

export const turnBack = ({ u, v, w }: Placement, a: Vec3): Vec3 => ({ x: dot3(a, u), y: dot3(a, v), z: dot3(a, w) });

/** `pose` in the coordinates of `base`. Its axes are squared up, or their rounding would double at each joint of a chain. */
export function seenFrom(base: Placement, pose: Placement): Placement {
  const u = normalised3(turnBack(base, pose.u));
  const v = normalised3(squareTo(turnBack(base, pose.v), u));
  return { origin: turnBack(base, minus3(pose.origin, base.origin)), u, v, w: cross3(u, v) };
}

export function shifted({ origin, u, v, w }: Placement, shift: Vec3): Placement {
  return { origin: plus3(origin, shift), u, v, w };
}

/** A turn by `angle` radians about the line through `at` along the unit vector `axis`. */
export function rotation(at: Vec3, axis: Vec3, angle: number): Placement {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const { x, y, z } = axis;
  const k = 1 - cos;
  const turn = {
    origin: ZERO,
    u: { x: cos + x * x * k, y: x * y * k + z * sin, z: x * z * k - y * sin },
    v: { x: x * y * k - z * sin, y: cos + y * y * k, z: y * z * k + x * sin },
    w: { x: x * z * k + y * sin, y: y * z * k - x * sin, z: cos + z * z * k },
  };
  return shifted(turn, minus3(at, turnBy(turn, at)));
}

/** The least turn about `at` that takes one unit vector to another. */
export function leastTurn(at: Vec3, from: Vec3, to: Vec3): Placement {
  const normal = squareTo(cross3(from, to), from);
  const sin = norm(normal);
  const axis = sin > CANCELLATION ? times3(1 / sin, normal) : planesAcross(from).up;
  return rotation(at, axis, Math.atan2(sin, dot3(from, to)));
}

/** The turn about `axis` that brings `from` nearest to `to`. */
export function turnAbout(at: Vec3, axis: Vec3, from: Vec3, to: Vec3): Placement {
  const [p, q] = [squareTo(from, axis), squareTo(to, axis)];
  return rotation(at, axis, Math.atan2(dot3(axis, cross3(p, q)), dot3(p, q)));
}

/** R = Rx·Ry·Rz, in degrees. */
export function placementOf(position: Triple = [0, 0, 0], angles: Triple = [0, 0, 0]): Placement {
  const turns = [AXES.x, AXES.y, AXES.z].map((axis, i) => rotation(ZERO, axis, (angles[i]! % 360) * RADIANS));
  return shifted(turns.reduce(chain), vectorOf(position));
}

/** Below this cosine of β, the first and last turns share an axis. */
const GIMBAL_LOCK = 1e-8;

export function anglesOf({ u, v, w }: Placement): Triple {
  const cos = Math.hypot(u.x, v.x);
  const beta = Math.atan2(w.x, cos);
  const [alpha, gamma] = cos < GIMBAL_LOCK ? [Math.atan2(v.z, v.y), 0] : [Math.atan2(-w.y, w.z), Math.atan2(-v.x, u.x)];
  return [alpha / RADIANS, beta / RADIANS, gamma / RADIANS];
}

/** The angle of the turn from one pose to another, in radians. */
export function turnApart(p: Placement, q: Placement): number {
  const chord = Math.hypot(norm(minus3(p.u, q.u)), norm(minus3(p.v, q.v)), norm(minus3(p.w, q.w)));
  return 2 * Math.asin(Math.min(1, chord / Math.sqrt(8)));
}
