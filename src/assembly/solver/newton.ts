import { AGREEMENT } from '../../geometry/tolerance.ts';
import { areMet, isAboutDirection, worstOf } from './equations.ts';
import { solvePositive } from './linear.ts';
import type { EquationRow, LoopSystem, State } from './system.ts';

/** A miss below this share of the size is rounding. */
const EXACT = 1e-14;
/** At a dead centre the miss is the square of the error: each step goes half way, and leaves 1/16 of the squares. */
const DEAD_CENTRE = { least: 1 / 16.5, most: 1 / 15.5, near: 1e-10 };
/** The most that one step turns a joint, in radians. Short steps follow a linkage, and so keep its branch. */
const LONGEST_TURN = 0.4;
const MOST_STEPS = 80;
/** Steps that gain less than this share have found the least miss there is. */
const STALLED = { patient: 1e-4, hasty: 0.3 };
/** Once only rounding is left, no step to be rid of it is longer than this share of the size. */
const LONGEST_POLISH = 5e-3;
const DAMPING = { first: 1e-3, least: 1e-14, most: 1e3 };
/** Sliding alone is taken only if it goes no farther than this many times the miss. */
const LONGEST_SLIDE = 20;
/** How far each fresh start is shaken, in radians. */
const SHAKES = [0.02, 0.3, 0.6, 1, 1, 1.5, 1.5, 2, 2, 3, 3, 3];

/** Arithmetic that may still be spent on fresh starts and on explanations. */
export interface Effort {
  left: number;
  /** The share of a rounding error that a closed loop may keep; by default all. */
  readonly slack?: number;
}

export interface Aim {
  readonly rows: (rows: EquationRow[]) => EquationRow[];
  readonly slidesOnly?: boolean;
  /** Gives up as soon as it is plain that no solution lies close by. */
  readonly hasty?: boolean;
}

export const ALL: Aim = { rows: (rows) => rows };

export const squaresOf = (rows: readonly EquationRow[]): number => rows.reduce((sum, { miss }) => sum + miss * miss, 0);

/** For each damping λ, the step x that makes |Jx + r|² + λ xᵀMx least. As λ fades, it is Newton's step of least movement. */
export function stepsFor(
  system: LoopSystem,
  rows: readonly EquationRow[],
  slidesOnly = false,
): (damping: number) => Float64Array {
  const { turns, size } = system;
  const n = turns.length;
  const normal = new Float64Array(n * n);
  const downhill = new Float64Array(n);
  system.jacobian(rows).forEach(({ columns, slopes }, row) => {
    for (let i = 0; i < columns.length; i++) {
      const slope = slopes[i]!;
      if (slope === 0) continue;
      const start = columns[i]! * n;
      downhill[columns[i]!]! -= slope * rows[row]!.miss;
      for (let j = 0; j <= i; j++) normal[start + columns[j]!]! += slope * slopes[j]!;
    }
  });
  const movement = system.movement();
  const matrix = new Float64Array(n * n);
  return (damping) => {
    for (let i = 0; i < n; i++) {
      for (let k = i * n; k <= i * n + i; k++) matrix[k] = normal[k]! + damping * movement[k]!;
      if (slidesOnly && turns[i]) matrix[i * n + i] = 0;
    }
    const step = solvePositive(matrix, downhill);
    const turn = step.reduce((most, amount, i) => (turns[i] ? Math.max(most, Math.abs(amount) / size) : most), 0);
    return turn > LONGEST_TURN ? step.map((amount) => (amount * LONGEST_TURN) / turn) : step;
  };
}

/** Levenberg and Marquardt's damped form of Newton's method, which copes with equations that repeat each other. */
export function descend(system: LoopSystem, effort: Effort, aim = ALL): boolean {
  const { size, turns } = system;
  let rows = aim.rows(system.rows());
  let caution = DAMPING.first;
  const stalled = aim.hasty ? STALLED.hasty : STALLED.patient;
  for (let count = 0, slow = 0; count < MOST_STEPS && slow < 3 && worstOf(rows) > EXACT * size; count++) {
    let step: Float64Array;
    const [from, squares] = [system.state, squaresOf(rows)];
    const met = areMet(rows, size, effort.slack);
    const stepAt = stepsFor(system, rows, aim.slidesOnly);
    for (;;) {
      const damping = Math.max(DAMPING.least, caution * Math.min(1, squares / size ** 2));
      effort.left -= turns.length ** 3 / 6 + 500 * (rows.length + turns.length);
      system.moveBy((step = stepAt(damping)), from);
      const next = aim.rows(system.rows());
      if (squaresOf(next) < squares && !(met && step.some((amount) => Math.abs(amount) > LONGEST_POLISH * size))) {
        rows = next;
        break;
      }
      system.moveTo(from);
      if (met || damping > DAMPING.most) return met;
      caution *= Math.max(10, DAMPING.first / damping / 10);
    }
    caution = Math.max(DAMPING.first, caution / 5);
    const left = squaresOf(rows) / squares;
    if (met && left > 1 / 4) break;
    if (left > DEAD_CENTRE.least && left < DEAD_CENTRE.most && worstOf(rows) <= DEAD_CENTRE.near * size) {
      system.moveBy(step);
      rows = aim.rows(system.rows());
    }
    slow = left > 1 - stalled ? slow + 1 : 0;
  }
  return areMet(rows, size, effort.slack);
}

/** Turning only as directions demand, and sliding for the rest, is how a fitter would do it. Undone if it fails. */
export function turnThenSlide(system: LoopSystem, effort: Effort, aim = ALL): boolean {
  const from = system.state;
  const directions: Aim = { ...aim, rows: (rows) => aim.rows(rows).filter(isAboutDirection) };
  if (system.turns.includes(false) && descend(system, effort, directions)) {
    const [turned, miss] = [system.state, Math.sqrt(squaresOf(aim.rows(system.rows())))];
    const isNear = (): boolean =>
      system.state.every(({ origin: { x, y, z } }, i) => {
        const { origin } = turned[i]!;
        return Math.hypot(x - origin.x, y - origin.y, z - origin.z) <= LONGEST_SLIDE * miss + AGREEMENT * system.size;
      });
    if (descend(system, effort, { ...aim, slidesOnly: true }) && isNear()) return true;
  }
  system.moveTo(from);
  return false;
}

/** Steps of no particular direction, in radians. Park and Miller's generator from a fixed seed: they never differ. */
export function shaker({ turns, size }: LoopSystem): (most: number) => number[] {
  let seed = 12345;
  const random = (): number => (seed = (seed * 16807) % 2147483647) / 2 ** 30 - 1;
  return (most) => turns.map(() => random() * most * size);
}

/** Closes the loops from where the block stands. Undone if it fails. */
export function closeNearby(system: LoopSystem, effort: Effort, aim = ALL): boolean {
  const from = system.state;
  if (turnThenSlide(system, effort, aim) || descend(system, effort, aim)) return true;
  system.moveTo(from);
  return false;
}

/** Stops at each closing of the loops that it finds from fresh starts, and then puts the block back. */
export function* freshClosings(system: LoopSystem, effort: Effort, aim = ALL): Generator<State> {
  const [from, shake] = [system.state, shaker(system)];
  for (const most of SHAKES) {
    if (effort.left <= 0 || system.turns.length === 0) break;
    system.moveBy(shake(most), from);
    if (descend(system, effort, aim)) yield system.state;
  }
  system.moveTo(from);
}

/** Closes a block's loops in any way. If they cannot close, it is left where it stood. */
export const closeLoops = (system: LoopSystem, effort: Effort, aim = ALL): boolean =>
  closeNearby(system, effort, aim) || !freshClosings(system, effort, aim).next().done;
