import { RADIANS } from '../geometry/primitives.ts';
import { euclideanNorm } from './row-space.ts';
import type { System } from './system.ts';

/** A misfit that changes by less than this share is unchanged. */
const SAME_MISFIT = 1e-9;

/** Which motions of all its variables together leave a system's equations as they were. */
export type Invariance = 'rigid' | 'shift' | 'none';

/** Scales and turns about (x, y), then moves that point to (toX, toY). */
interface Similarity {
  readonly x: number;
  readonly y: number;
  readonly toX: number;
  readonly toY: number;
  readonly scale: number;
  /** In radians. */
  readonly turn: number;
}

/** Puts the image of `from` in the system's values. */
export function applySimilarity({ x, roles }: System, from: Float64Array, by: Similarity): void {
  const [cos, sin] = [by.scale * Math.cos(by.turn), by.scale * Math.sin(by.turn)];
  for (let i = 0; i < x.length; i++) {
    const role = roles[i];
    if (role === 'x') {
      const [dx, dy] = [from[i]! - by.x, from[i + 1]! - by.y];
      x[i] = by.toX + cos * dx - sin * dy;
      x[++i] = by.toY + sin * dx + cos * dy;
    } else x[i] = role === 'length' ? from[i]! * by.scale : from[i]! + (role === 'direction' ? by.turn / RADIANS : 0);
  }
}

/** Tried on the loaded values, which it leaves changed. */
export function invarianceOf(system: System): Invariance {
  const { x, size, residuals } = system;
  const [from, misfit] = [x.slice(), euclideanNorm(residuals)];
  const survives = (turn: number): boolean => {
    applySimilarity(system, from, { x: 0, y: 0, toX: 0.7 * size, toY: 0.4 * size, scale: 1, turn });
    system.evaluate();
    return Math.abs(euclideanNorm(residuals) - misfit) < SAME_MISFIT * (size + misfit);
  };
  return survives(0) ? (survives(0.6) ? 'rigid' : 'shift') : 'none';
}

/** The similarity that takes the inputs in `from` nearest to those in `to`. */
export function bestFit(system: System, from: Float64Array, to: Float64Array, invariance: Invariance): Similarity {
  const { roles, count } = system;
  let [x, y, toX, toY, points] = [0, 0, 0, 0, 0];
  for (const i of system.points) {
    if (i < count || invariance === 'none') continue;
    points++;
    x += (from[i]! - x) / points;
    y += (from[i + 1]! - y) / points;
    toX += (to[i]! - toX) / points;
    toY += (to[i + 1]! - toY) / points;
  }
  let [dot, cross, spread, toSpread, cos, sin, logScale, lengths] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = count; i < roles.length; i++) {
    if (roles[i] === 'x' && points > 1) {
      const [ax, ay, bx, by] = [from[i]! - x, from[i + 1]! - y, to[i]! - toX, to[i + 1]! - toY];
      dot += ax * bx + ay * by;
      cross += ax * by - ay * bx;
      spread += ax * ax + ay * ay;
      toSpread += bx * bx + by * by;
    } else if (roles[i] === 'direction') {
      cos += Math.cos((to[i]! - from[i]!) * RADIANS);
      sin += Math.sin((to[i]! - from[i]!) * RADIANS);
    } else if (roles[i] === 'length' && from[i]! > 0 && to[i]! > 0) {
      logScale += Math.log(to[i]! / from[i]!);
      lengths++;
    }
  }
  const both = Math.sqrt(spread * toSpread);
  if (both > 0) {
    cos += dot / both;
    sin += cross / both;
    logScale += Math.log(toSpread / spread) / 2;
    lengths++;
  }
  const turn = invariance === 'rigid' ? Math.atan2(sin, cos) : 0;
  return { x, y, toX, toY, turn, scale: Math.exp(logScale / (lengths || 1)) };
}
