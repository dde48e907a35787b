import { spend } from './allowance.ts';
import { scatter } from './figure.ts';
import { LU } from './lu.ts';
import { euclideanNorm } from './row-space.ts';
import type { System } from './system.ts';

const MOST_STEPS = 120;
/** What a step costs for each equation besides its arithmetic, in operations. */
const STEP_COST = 1000;
/** A figure that has to shrink or grow by this factor only seems to satisfy its equations. */
const COLLAPSE = 1e-7;
/** Rows this nearly dependent, at a solution, call for a trial move. */
export const NEARLY_SINGULAR = 1e-5;
/** A figure with a part this much smaller than the whole is a needle. */
const NEEDLE = 1e-3;
/** A step below this share of the size has moved nothing. */
const AT_REST = 1e-10;
/** A step that takes less than this share off the misfit has stalled. */
const STALLED = 1e-3;
/** It falls after a step that helps, and rises after one that does not. */
const DAMPING = { first: 0.1, least: 1e-7, most: 1e3 };

/** The step of Levenberg and Marquardt: (JᵀJ + damping² I) move = −Jᵀ residuals. */
function dampedMove(system: System, matrix: LU, damping: number): Float64Array {
  const { equations, count, residuals, factors } = system;
  const move = new Float64Array(count);
  matrix.cells.fill(0);
  for (let i = 0; i < count; i++) matrix.cells[i * count + i] = damping ** 2;
  for (let i = 0; i < equations.length; i++) {
    const row = system.row(i);
    for (const [j, slope] of row) {
      move[j]! -= slope * residuals[i]! * factors[i]!;
      for (const [k, other] of row) matrix.cells[j * count + k]! += slope * other;
    }
  }
  spend(STEP_COST * (1 + equations.length));
  matrix.factor();
  matrix.solve(move);
  return move;
}

/**
 * Satisfies any number of equations, dependent or not, by moving the unknowns little. It knows no sides but those in
 * the equations, so it serves diagnosis and second tries. On failure the unknowns are left where they were.
 */
export function settle(system: System): boolean {
  const { x, count, units, residuals, roles } = system;
  const [start, matrix] = [x.slice(), new LU(count)];
  system.measure();
  const { size } = system;
  let worst = system.evaluate();
  let moved = Infinity;
  for (
    let steps = 0, stalls = 0, damping = DAMPING.first;
    steps < MOST_STEPS && stalls < 4 && damping < DAMPING.most;
    steps++
  ) {
    // At a double root a small residual still hides a large error, so it goes on while steps help.
    if (worst <= system.tolerance && (moved < AT_REST * size || worst === 0 || stalls > 0)) break;
    const [before, weights] = [x.slice(), system.factors.slice()];
    const misfit = (): number => euclideanNorm(residuals.map((residual, i) => residual * weights[i]!));
    const [old, move] = [misfit(), dampedMove(system, matrix, damping)];
    const cut = Math.min(1, system.size / 2 / Math.max(...move.map(Math.abs)));
    for (let i = 0; i < count; i++) x[i]! += cut * move[i]! * units[i]!;
    system.evaluate();
    const gain = 1 - misfit() / old;
    if (gain > 0) moved = euclideanNorm(move);
    else x.set(before);
    damping = gain > 0 ? Math.max(damping / 5, DAMPING.least) : damping * 8;
    if (gain > 0 || worst <= system.tolerance) stalls = gain > STALLED ? 0 : stalls + 1;
    system.measure();
    worst = system.evaluate();
  }
  const least = COLLAPSE * Math.max(size, system.size);
  const stands = system.shortest > least && roles.every((role, i) => i >= count || role !== 'length' || x[i]! > least);
  if (worst <= 100 * system.tolerance && stands) return true;
  x.set(start);
  system.measure();
  system.evaluate();
  return false;
}

/** The size of what a system stands on; infinite if that is one place. */
function extentOfInputs({ x, points, count, tolerance }: System): number {
  const [first = 0, ...others] = points.filter((place) => place >= count);
  const extent = Math.max(
    0,
    ...others.map((place) => Math.hypot(x[place]! - x[first]!, x[place + 1]! - x[first + 1]!)),
  );
  return extent > 100 * tolerance ? extent : Infinity;
}

/** Whether a solved system can really move, or has only lost rank, as a triangle does when it lies flat. */
export function canMove(system: System): boolean {
  const { x, count, units } = system;
  // A figure drawn out into a needle, such as an arc that is all but straight, is nearly singular by its proportions alone.
  if (Math.min(system.shortest, extentOfInputs(system)) < NEEDLE * system.size) return false;
  const { space } = system.rank(NEARLY_SINGULAR);
  const { outside, length } = space.split(Array.from({ length: count }, (_, i) => [i, scatter(i)] as const));
  if (length < NEARLY_SINGULAR) return false;
  const [before, step] = [x.slice(), system.size / 50];
  for (let i = 0; i < count; i++) x[i]! += (step * outside[i]! * units[i]!) / length;
  const moves = settle(system) && system.distanceFrom(before) > step / 4 / Math.sqrt(count);
  x.set(before);
  return moves;
}
