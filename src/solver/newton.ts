import { spend } from './allowance.ts';
import { changeOf } from './figure.ts';
import { LU } from './lu.ts';
import type { System } from './system.ts';

/** Each Newton step must be at most this share of the one before, or it may be heading for another solution. */
const CONTRACTION = 0.3;
/** One stride of the path may turn an angle by this many degrees, and move a point by this share of the size. */
const MOST_TURN = 40;
const MOST_MOVE = 0.5;
const MOST_STRIDES = 600;
/** A residual that counts as none can leave a step of this share of the size, at a fold. */
const BLURRED = 1e-4;
/** Rounding hides where a double root is, to this share of the size. */
const FOLD_BLUR = 5e-8;
/** A step below this share of the shortest length ends the iteration. */
const CONVERGED = 1e-7;
/** After a step below this share of the shortest length, times the least pivot, no further one is needed. */
const SHORT_STEP = 1e-6;
/** On the way, a correction ends once its step is this share of its first. */
const ON_PATH = 1e-3;
/** A length below this share of the figure's reach is a small feature. */
const SMALL_FEATURE = 1e-3;
/** The shortest stride: as a share of the way to the nearer end, and at the ends themselves. */
const LEAST_STRIDE = { share: 1e-4, atEnds: 1e-14 };
/** With less than this share of the path to go, a fold is at its end. */
const PATH_END = 1e-9;

function shift(points: readonly number[], values: Float64Array, x: number, y: number): void {
  for (const point of points) {
    values[point]! += x;
    values[point + 1]! += y;
  }
}

/** Newton-Raphson on as many equations as unknowns, damped by going to the wanted values in strides. */
export class Newton {
  readonly matrix: LU;
  private readonly system: System;
  private readonly step: Float64Array;
  private readonly offsets: Float64Array;
  private readonly reached: Float64Array;
  private readonly goal: Float64Array;
  private readonly origin = { x: 0, y: 0 };
  /** By the share of the path: how the inputs change, and how the unknowns last did. */
  private readonly rates: Float64Array;

  constructor(system: System) {
    const { count, x } = system;
    this.system = system;
    this.matrix = new LU(count);
    this.goal = new Float64Array(x.length);
    [this.step, this.offsets] = [new Float64Array(count), new Float64Array(count)];
    [this.reached, this.rates] = [new Float64Array(x.length), new Float64Array(x.length)];
  }

  /** Factors the Jacobian as last evaluated. Its sign, which is returned, tells the two sides of a fold apart. */
  factor(): number {
    const { system, matrix } = this;
    const { count, places } = system;
    const { cells } = matrix;
    for (let i = 0; i < cells.length; i++) cells[i] = 0;
    for (let i = 0; i < count; i++) {
      const at = places[i]!;
      for (let j = 0; j < at.length; j++) if (at[j]! < count) cells[i * count + at[j]!] = system.slope(i, j);
    }
    return matrix.factor();
  }

  /** Returns its longest part. */
  private findStep(): number {
    const { step, system } = this;
    for (let i = 0; i < step.length; i++) step[i] = system.residuals[i]! * system.factors[i]!;
    this.matrix.solve(step);
    let move = 0;
    for (let i = 0; i < step.length; i++) move = Math.max(move, Math.abs(step[i]!));
    return move;
  }

  private advance(share: number, x = this.system.x): Float64Array {
    const { step, system } = this;
    for (let i = 0; i < step.length; i++) x[i]! -= share * step[i]! * system.units[i]!;
    return x;
  }

  /**
   * Near a fold a small residual hides a large error, and each step only halves it. On the fold, rounding stops that at
   * the square root of its own size; but one step taken twice over, well before then, lands on the double root.
   */
  private polish(): boolean {
    const { system } = this;
    let fold: Float64Array | undefined;
    for (let last = Infinity; system.evaluate() <= 100 * system.tolerance && this.factor() !== 0;) {
      const move = this.findStep();
      if (!(move < Math.min(0.9 * last, BLURRED * system.size))) break;
      if (Math.abs(move / last - 0.5) < 0.05) fold ??= this.advance(2, system.x.slice());
      this.advance(1);
      last = move;
    }
    if (fold && system.distanceFrom(fold) < FOLD_BLUR * system.size) system.x.set(fold);
    const holds = system.evaluate() <= system.tolerance;
    this.factor();
    return holds;
  }

  /** Looks for any solution, on whichever side. Returns its sense, or 0. */
  search(): number {
    const { system } = this;
    for (let round = 0, patience = 10, least = Infinity; round < 50 && patience-- > 0; round++) {
      system.measure();
      const worst = system.evaluate();
      const sense = this.factor();
      if (sense === 0) break;
      const move = this.findStep();
      this.advance(Math.min(1, (MOST_MOVE * system.size) / move));
      if (worst <= system.tolerance) return move < CONVERGED * system.shortest ? sense : 0;
      if (worst < least / 2) [least, patience] = [worst, 6];
    }
    return 0;
  }

  /** Converges on the path where the share `left` of it is still to go, or gives up at the first doubt. */
  private correct(left: number, sense: number): boolean {
    const { system } = this;
    const { count, residuals, equations } = system;
    system.measure();
    for (let round = 0, first = 0, last = Infinity; round < 12; round++) {
      const holds = system.evaluate(this.offsets, left) <= system.tolerance;
      // After so short a step, away from any fold, the error is rounding.
      if (holds && last < SHORT_STEP * Math.min(system.shortest, system.size) * this.matrix.leastPivot) return true;
      for (let i = 0; i < count; i++) if (equations[i]!.angular && Math.abs(residuals[i]!) > MOST_TURN) return false;
      if (this.factor() !== sense) return false;
      const move = this.findStep();
      if (!(move <= (round === 0 ? MOST_MOVE * system.size : CONTRACTION * last))) {
        return holds && move < BLURRED * system.size && (left > 0 || this.polish());
      }
      this.advance(1);
      if (round === 0) first = move;
      // Only the end of the path is a result, and there the residuals decide.
      if (holds ? move <= CONVERGED * Math.min(system.shortest, system.size) : left > 0 && move < ON_PATH * first)
        return true;
      last = move;
    }
    return false;
  }

  /** Where a small feature lies far out, its digits are lost unless the origin moves to it. */
  private recentre(): void {
    const { system, reached, goal, origin } = this;
    const { points } = system;
    if (!(system.shortest < SMALL_FEATURE * Math.max(system.far, system.size))) return;
    let [least, x, y] = [Infinity, 0, 0];
    for (const p of points) {
      for (const q of points) {
        const gap = Math.abs(reached[p]! - reached[q]!) + Math.abs(reached[p + 1]! - reached[q + 1]!);
        if (p < q && gap < least) [least, x, y] = [gap, reached[p]!, reached[p + 1]!];
      }
    }
    spend(points.length ** 2);
    for (const values of [reached, goal]) shift(points, values, -x, -y);
    origin.x += x;
    origin.y += y;
  }

  /** Strides along the path; returns the share of it that is left. */
  private walk(sense: number, shifts: boolean): number {
    const { system, reached, goal, rates } = this;
    const { x, count } = system;
    let left = 1;
    for (let strides = 0, stride = 0.4, growth = 2; strides < MOST_STRIDES; strides++) {
      if (shifts && growth > 1) this.recentre();
      stride = Math.min(stride, left);
      const next = left - stride;
      for (let i = 0; i < x.length; i++)
        x[i] = i < count ? reached[i]! + stride * rates[i]! : goal[i]! - next * rates[i]!;
      if (this.correct(next, sense)) {
        if (next === 0) return 0;
        for (let i = 0; i < count; i++) rates[i] = (x[i]! - reached[i]!) / stride;
        reached.set(x);
        left = next;
        stride *= growth;
        growth = 2;
      } else {
        stride *= 0.4;
        growth = 1;
        // Strides are short at either end when sizes differ hugely. Anywhere else, it is a fold.
        if (stride < Math.max(LEAST_STRIDE.atEnds, LEAST_STRIDE.share * Math.min(left, 1 - left))) break;
      }
    }
    // The path may end on the fold itself.
    for (let i = 0; i < x.length; i++) x[i] = i < count ? reached[i]! : goal[i]!;
    return left < PATH_END && system.size < 1e3 * system.shortest && this.polish() ? 0 : left;
  }

  /**
   * Follows the solution from the system's present values, whose residuals fade out on the way, to the inputs in
   * `target`. Returns the share of the path that is left: 0 when solved, more when a fold stops it. `shifts` says that
   * the equations hold wherever the origin is.
   */
  follow(target: Float64Array, sense: number, shifts: boolean): number {
    const { system, reached, goal, rates, offsets, origin } = this;
    const { x, count, roles } = system;
    for (let i = 0; i < x.length; i++) {
      reached[i] = x[i]!;
      if (i >= count) x[i] = target[i]!;
    }
    // Mostly one stride will do.
    if (this.correct(0, sense)) return 0;
    x.set(reached);
    system.measure();
    system.evaluate();
    for (let i = 0; i < x.length; i++) {
      rates[i] = i < count ? 0 : changeOf(roles[i]!, x[i]!, target[i]!);
      goal[i] = target[i]!;
      if (i < count) offsets[i] = system.residuals[i]!;
    }
    origin.x = origin.y = 0;
    const left = this.walk(sense, shifts);
    shift(system.points, x, origin.x, origin.y);
    return left;
  }

  /** The derivative of each unknown by each input at the present values, by the implicit function theorem. */
  slopes(): number[][] {
    const { system, step } = this;
    const { x, count, places, units } = system;
    system.measure();
    system.evaluate();
    this.factor();
    const slopes = Array.from({ length: count }, (): number[] => []);
    for (let input = count; input < x.length; input++) {
      places.forEach((at, i) => (step[i] = at.includes(input) ? -system.slope(i, at.indexOf(input)) : 0));
      this.matrix.solve(step);
      slopes.forEach((row, i) => row.push((step[i]! * units[i]!) / units[input]!));
    }
    return slopes;
  }
}
