import type { ImplicitSystem } from '../geometry/term.ts';
import { Fault } from '../message/fault.ts';
import { withAllowance } from './allowance.ts';
import { changeOf, scatter } from './figure.ts';
import { applySimilarity, bestFit, type Invariance } from './motion.ts';
import { Newton } from './newton.ts';
import { NEARLY_SINGULAR } from './settle.ts';
import { DEPENDENT, type System } from './system.ts';

const SEARCHES = 12;
const THINNEST = 1e-10;
/** The unknowns of a triangle, or of one arc. */
const SMALL = 5;

interface Solution {
  readonly margin: number;
  readonly outputs?: readonly number[];
  /** Its Jacobian has all but lost rank. */
  readonly singular?: boolean;
}

/** Every corner between two lines that the equations draw, as the places of its three points. */
function cornersOf({ places, roles, count }: System): [number, number, number][] {
  const linked = new Map<number, Set<number>>();
  for (const at of places) {
    const points = at.filter((place) => roles[place] === 'x');
    for (const p of points) linked.set(p, new Set([...(linked.get(p) ?? []), ...points]));
  }
  return [...linked].flatMap(([p, others]) => {
    const ends = [...others].filter((q) => q !== p).slice(0, 12);
    return ends.flatMap((q) =>
      ends.filter((r) => q < r && Math.min(p, q) < count).map((r): [number, number, number] => [p, q, r]),
    );
  });
}

/** The sine of the turn at a corner. */
function turnAt(x: Float64Array, [p, q, r]: readonly [number, number, number]): number {
  const [ax, ay, bx, by] = [x[q]! - x[p]!, x[q + 1]! - x[p + 1]!, x[r]! - x[p]!, x[r + 1]! - x[p + 1]!];
  return (ax * by - ay * bx) / (Math.hypot(ax, ay) * Math.hypot(bx, by));
}

/**
 * A compound node. Every solve starts from one stored figure, brought to the size and place of the inputs, and follows
 * it to them. So a result depends on the inputs alone, and no fold is ever crossed.
 */
export class Compound implements ImplicitSystem {
  private readonly system: System;
  private readonly invariance: Invariance;
  private readonly newton: Newton;
  private readonly start: Float64Array;
  private readonly target: Float64Array;
  private sense = 0;
  /** The logarithm of the start's margin, so that margins are near 1 whatever the number of unknowns. */
  private level = 0;
  private corners: [number, number, number][] | undefined;
  private last: Solution | undefined;

  constructor(system: System, invariance: Invariance, draft: readonly number[]) {
    this.system = system;
    this.invariance = invariance;
    this.newton = new Newton(system);
    [this.start, this.target] = [system.x.slice(), system.x.slice()];
    // A draft that lies flat shows no side, so it is given one.
    system.load(draft);
    for (let seed = 0; seed < 4 && !this.keepStart(DEPENDENT); seed++) system.shake(0.03, seed);
  }

  /** Starts from a solved figure from now on, unless that is close to a fold. */
  startFrom(values: readonly number[]): void {
    this.system.load(values);
    this.keepStart(100 * NEARLY_SINGULAR);
  }

  private keepStart(leastPivot: number): boolean {
    const sense = this.newton.factor();
    if (this.newton.matrix.leastPivot < leastPivot && this.sense !== 0) return false;
    this.start.set(this.system.x);
    [this.level, this.last] = [this.logMargin(), undefined];
    if (this.newton.matrix.leastPivot < leastPivot) return false;
    this.sense = sense;
    return true;
  }

  /** The determinant's square falls to zero in a straight line at a fold; the rest does where a line shrinks away. */
  private logMargin(): number {
    const { shortest, size } = this.system;
    return 2 * this.newton.matrix.logDeterminant() + Math.log(Math.min(shortest, size) / size);
  }

  solve(inputs: readonly number[]): Solution {
    try {
      return withAllowance(() => this.solveWithinLimit(inputs));
    } catch (caught) {
      if (caught instanceof Fault) return { margin: -1 };
      throw caught;
    }
  }

  /** The same, on the allowance of the whole block. Unchanged inputs cost nothing. */
  solveWithinLimit(inputs: readonly number[]): Solution {
    const { system, target, start, newton } = this;
    const { count, x } = system;
    for (let i = 0; i < inputs.length; i++) {
      if (target[count + i] !== inputs[i]) this.last = undefined;
      target[count + i] = inputs[i]!;
    }
    if (this.last) return this.last;
    applySimilarity(system, start, bestFit(system, start, target, this.invariance));
    const left = newton.follow(target, this.sense, this.invariance !== 'none');
    if (left > 0 && !this.recover()) return (this.last = { margin: -left });
    // Beside the rest, so short a line is all rounding.
    if (system.shortest < THINNEST * system.size) return (this.last = { margin: -THINNEST });
    const outputs: number[] = [];
    for (let i = 0; i < count; i++) outputs.push(x[i]!);
    const margin = Math.exp(this.logMargin() - this.level) || Number.MIN_VALUE;
    return (this.last = { outputs, margin, singular: newton.matrix.leastPivot < NEARLY_SINGULAR });
  }

  /** The path may cross values that have no figure to others that have one. */
  private recover(): boolean {
    const { system, start, target, newton } = this;
    const { x, count, units } = system;
    applySimilarity(system, start, bestFit(system, start, target, this.invariance));
    const from = x.slice();
    for (let attempt = 0; attempt < (count > 40 ? 2 : SEARCHES); attempt++) {
      x.set(from);
      x.set(target.subarray(count), count);
      system.measure();
      const reach = system.size * Math.sqrt(attempt / SEARCHES);
      for (let i = 0; i < count; i++) x[i]! += reach * units[i]! * scatter(i + 0.37 * attempt);
      if (newton.search() === this.sense && this.isDraftedWay(from)) return true;
    }
    return false;
  }

  /** A larger node has many solutions of either sense, so it must pass both tests. */
  private isDraftedWay(from: Float64Array): boolean {
    if (this.system.count <= SMALL) return this.turnsAsDrafted() || this.isReachedFrom(from);
    return this.turnsAsDrafted() && this.isReachedFrom(from);
  }

  private turnsAsDrafted(): boolean {
    const { system, start } = this;
    this.corners ??= cornersOf(system).filter((corner) => Math.abs(turnAt(start, corner)) > 0.05);
    return this.corners.every((corner) => turnAt(start, corner) * turnAt(system.x, corner) > 0);
  }

  /** Whether the figure `from` can be moved straight to the present one without passing a fold. */
  private isReachedFrom(from: Float64Array): boolean {
    const { system, newton } = this;
    const { x, roles } = system;
    const to = x.slice();
    for (let share = 31 / 32; share >= 0; share -= 1 / 32) {
      for (let i = 0; i < x.length; i++) x[i] = to[i]! - share * changeOf(roles[i]!, from[i]!, to[i]!);
      system.evaluate();
      if (newton.factor() !== this.sense) return false;
    }
    return true;
  }

  slopes(inputs: readonly number[], outputs: readonly number[]): number[][] {
    this.system.x.set([...outputs, ...inputs]);
    return withAllowance(() => this.newton.slopes());
  }
}
