import { blend, cross3, dot3, planesAcross, type Placement, type Vec3 } from '../../body/space.ts';
import { AGREEMENT, CANCELLATION } from '../../geometry/tolerance.ts';
import type { MateLink } from './link.ts';
import { wrapped } from './problem.ts';
import { carryPoint, minus3, norm, squareTo, times3, turnBy, ZERO } from './rigid.ts';

/** When a body moves with velocity v at the origin and spin w, a quantity changes by force·v + torque·w. */
export interface Wrench {
  readonly force: Vec3;
  readonly torque: Vec3;
}

/** How far one condition is from holding, in mm, and how that changes as `b` moves against `a`. */
export interface MateEquation extends Wrench {
  readonly miss: number;
}

/** What numbers written to six decimals leave open: in mm, and in radians. */
export const ROUNDING = { length: 1e-5, turn: 1e-6 };

export const isAboutDirection = ({ force }: MateEquation): boolean => force === ZERO;

const along = (miss: number, force: Vec3, at: Vec3): MateEquation => ({ miss, force, torque: cross3(at, force) });

const about = (miss: number, axis: Vec3, size: number): MateEquation => ({
  miss: miss * size,
  force: ZERO,
  torque: times3(size, axis),
});

/** Where any way across would do: one that a joint along a coordinate axis can follow too. */
export const anyWay = (right: Vec3, up: Vec3): Vec3 => blend(-0.8, right, 0.6, up);

/** `v` in the equal-area map of the sphere round `u`. Unlike a cross product, it is zero only at `u` itself. */
function aligned(u: Vec3, across: readonly Vec3[], v: Vec3, size: number): MateEquation[] {
  const near = 1 + dot3(u, v);
  if (near < CANCELLATION) return across.map((axis) => about(Math.SQRT2, axis, size));
  const stretch = Math.sqrt(2 / near);
  return across.map((axis) => {
    const miss = stretch * dot3(v, axis);
    return about(miss, cross3(v, blend(stretch, axis, -miss / (2 * near), u)), size);
  });
}

function apart(gap: Vec3, otherwise: Vec3, distance: number, at: Vec3): MateEquation {
  const length = norm(gap);
  return along(length - distance, length > CANCELLATION ? times3(1 / length, gap) : otherwise, at);
}

/** The equations of a link whose ends' bodies lie at `first` and `second`. An angle counts as an arc of radius `size`. */
export function equationsOf(
  { form, a, b, value, about: pivot }: MateLink,
  first: Placement,
  second: Placement,
  size: number,
): MateEquation[] {
  const at = carryPoint(second, b.at);
  const gap = minus3(at, carryPoint(first, a.at));
  const [u, v] = [turnBy(first, a.direction), turnBy(second, b.direction)];
  const planes = planesAcross(a.direction);
  const [right, up] = [turnBy(first, planes.right), turnBy(first, planes.up)];
  const level = (normal: Vec3, height = 0): MateEquation => along(dot3(gap, normal) - height, normal, at);
  const parallel = (): MateEquation[] => aligned(u, [right, up], v, size);
  const offLine = (): MateEquation => apart(squareTo(gap, u), anyWay(right, up), value, at);
  const angle = (wanted: number): MateEquation => {
    const normal = cross3(u, v);
    const sin = norm(normal);
    if (pivot) {
      const known = turnBy(first, pivot);
      const side = dot3(normal, known) < 0 ? -1 : 1;
      const miss = wrapped(side * Math.atan2(sin, dot3(u, v)) - wanted, 2 * Math.PI);
      return about(miss, sin > ROUNDING.turn ? times3(side / sin, normal) : known, size);
    }
    const axis = sin > CANCELLATION ? times3(1 / sin, normal) : anyWay(right, up);
    return about(Math.atan2(sin, dot3(u, v)) - wanted, axis, size);
  };
  switch (form) {
    case 'points':
      return [level(u), level(right), level(up)];
    case 'pointOnLine':
      return [level(right), level(up)];
    case 'pointInPlane':
      return [level(u, value)];
    case 'lines':
      return [...parallel(), level(right), level(up)];
    case 'lineInPlane':
      return [angle(Math.PI / 2), level(u, value)];
    case 'planes':
      return [...parallel(), level(u, value)];
    case 'parallel':
      return parallel();
    case 'angle':
      return [angle(value)];
    case 'pointsApart':
      return [apart(gap, u, value, at)];
    case 'pointOffLine':
      return [offLine()];
    case 'parallelsApart':
      return [...parallel(), offLine()];
    case 'skewsApart': {
      const normal = cross3(u, v);
      const square = dot3(normal, normal);
      if (square <= AGREEMENT ** 2) return [offLine()];
      const height = dot3(gap, normal) / Math.sqrt(square);
      const foot = blend(1, at, dot3(cross3(gap, u), normal) / square, v);
      return [along(Math.abs(height) - value, times3((height < 0 ? -1 : 1) / Math.sqrt(square), normal), foot)];
    }
  }
}

export function worstOf(equations: readonly MateEquation[]): number {
  return equations.reduce((worst, { miss }) => Math.max(worst, Math.abs(miss)), 0);
}

/** Whether no more than `share` of a rounding error is left. A very small or large assembly is judged by its size. */
export function areMet(equations: readonly MateEquation[], size: number, share = 1): boolean {
  const turn = share * ROUNDING.turn * size;
  const length = Math.min(turn, share * Math.max(ROUNDING.length, AGREEMENT * size));
  return equations.every((each) => Math.abs(each.miss) <= (isAboutDirection(each) ? turn : length));
}
