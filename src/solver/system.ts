import { signedAngle } from '../geometry/angle.ts';
import { RADIANS } from '../geometry/primitives.ts';
import { numberOf, type Scalar } from '../geometry/scalar.ts';
import { AGREEMENT, MARGIN_TOLERANCE } from '../geometry/tolerance.ts';
import { spend } from './allowance.ts';
import { scatter, type Equation, type VariableRole } from './figure.ts';
import { RowSpace, type SparseRow } from './row-space.ts';

/** A solved equation is off by no more than this share of its figure's size. */
const SOLVED = 1e-12;
/** What rounding leaves of a coordinate, as a share of it. */
const ROUNDING = 4e-15;
/** A row of length 1 that is this near the span of others depends on them. */
export const DEPENDENT = 1e-7;

/**
 * Some equations with their own copy of the values that they read, unknowns first. Angles count as arcs on a circle of
 * the figure's size, and each row is scaled to length 1. So every residual and step is a length, and no verdict
 * depends on the scale.
 */
export class System {
  readonly equations: readonly Equation[];
  /** The figure's number for each of its variables. */
  readonly variables: readonly number[];
  readonly roles: readonly VariableRole[];
  /** How many of them are unknown. */
  readonly count: number;
  readonly x: Float64Array;
  /** After `measure`: how large the figure is, how far out it lies, and the residual that counts as none. */
  size = 1;
  far = 0;
  tolerance = 0;
  /** After `evaluate`: each residual in its own unit, and the factor that makes it a length. */
  readonly residuals: Float64Array;
  readonly factors: Float64Array;
  /** After `evaluate`: the shortest line that an equation measures or takes a direction from. */
  shortest = Infinity;
  /** How much of a variable makes one length. */
  readonly units: Float64Array;
  /** The place in `x` of each variable of each equation. */
  readonly places: readonly (readonly number[])[];
  /** The place of each point's x. */
  readonly points: readonly number[];
  private readonly cost: number;

  constructor(roles: readonly VariableRole[], equations: readonly Equation[], unknowns: readonly number[]) {
    const all = new Set(unknowns);
    for (const { tape } of equations) {
      for (const variable of tape.variables) {
        // A point comes whole, so that it can be turned.
        if (roles[variable] === 'y') all.add(variable - 1);
        all.add(variable);
        if (roles[variable] === 'x') all.add(variable + 1);
      }
    }
    this.equations = equations;
    this.variables = [...all];
    this.roles = this.variables.map((variable) => roles[variable]!);
    this.count = unknowns.length;
    const places = new Map(this.variables.map((variable, place) => [variable, place]));
    this.places = equations.map(({ tape }) => tape.variables.map((variable) => places.get(variable)!));
    this.points = this.roles.flatMap((role, place) => (role === 'x' ? [place] : []));
    this.cost = equations.reduce((sum, { tape }) => sum + 20 * tape.length, 0);
    [this.x, this.units] = [new Float64Array(all.size), new Float64Array(all.size).fill(1)];
    [this.residuals, this.factors] = [new Float64Array(equations.length), new Float64Array(equations.length)];
  }

  /** Takes the figure's values, or `results` for its unknowns, and evaluates there. */
  load(values: readonly Scalar[], results: readonly Scalar[] = []): this {
    const { x, variables } = this;
    for (let i = 0; i < x.length; i++) x[i] = numberOf(i < results.length ? results[i]! : values[variables[i]!]!);
    this.measure();
    this.evaluate();
    return this;
  }

  store(values: Scalar[]): void {
    for (let i = 0; i < this.count; i++) values[this.variables[i]!] = this.x[i]!;
  }

  measure(): void {
    const { x, roles, units } = this;
    const origin = this.points[0] ?? 0;
    let square = 0;
    let far = 0;
    for (let i = 0; i < x.length; i++) {
      if (roles[i] === 'length') square = Math.max(square, x[i]! * x[i]!);
      if (roles[i] !== 'x') continue;
      square = Math.max(square, (x[i]! - x[origin]!) ** 2 + (x[i + 1]! - x[origin + 1]!) ** 2);
      far = Math.max(far, Math.abs(x[i]!), Math.abs(x[i + 1]!));
    }
    this.size = Math.sqrt(square) || 1;
    this.far = far;
    this.tolerance = SOLVED * this.size + ROUNDING * far;
    for (let i = 0; i < x.length; i++) if (roles[i] === 'direction' || roles[i] === 'angle') units[i] = this.degree;
  }

  private get degree(): number {
    return 1 / (RADIANS * this.size);
  }

  /** Returns the largest residual, as a length. `share` of `offsets` is taken off them first. */
  evaluate(offsets?: Float64Array, share = 0): number {
    const { equations, places, x, units, residuals, factors } = this;
    let worst = 0;
    this.shortest = Infinity;
    for (let i = 0; i < equations.length; i++) {
      const { tape, angular } = equations[i]!;
      const at = places[i]!;
      const residual = tape.run(x, at) - (offsets ? share * offsets[i]! : 0);
      let square = 0;
      for (let j = 0; j < at.length; j++) square += (tape.gradient[j]! * units[at[j]!]!) ** 2;
      residuals[i] = angular ? signedAngle(residual) : residual;
      // A row of mere rounding is not blown up.
      factors[i] = 1 / Math.max(Math.sqrt(square), angular ? this.degree / 2 : 0.5);
      worst = Math.max(worst, Math.abs(residuals[i]! * factors[i]!));
      this.shortest = Math.min(this.shortest, tape.shortest);
    }
    spend(this.cost);
    return Number.isNaN(worst) ? Infinity : worst;
  }

  /** Some line has shrunk to nothing. */
  get hasVanished(): boolean {
    return this.shortest <= 100 * this.tolerance;
  }

  /** Whether the equations hold as well as given values can be expected to. A line of no length has any direction. */
  agrees(): boolean {
    const within = AGREEMENT * this.size + 100 * this.tolerance + MARGIN_TOLERANCE;
    return this.equations.every(
      ({ tape }, i) => Math.abs(this.residuals[i]! * this.factors[i]!) <= within || tape.isAdrift(100 * this.tolerance),
    );
  }

  /** Equation i's derivative by its j-th variable, scaled. */
  slope(i: number, j: number): number {
    return this.equations[i]!.tape.gradient[j]! * this.factors[i]! * this.units[this.places[i]![j]!]!;
  }

  row(i: number): SparseRow {
    return this.places[i]!.flatMap((place, j) => (place < this.count ? [[place, this.slope(i, j)] as const] : []));
  }

  /** The span of the Jacobian's rows; and each row that adds nothing to those before it, as a sum of them. */
  rank(tolerance = DEPENDENT): { space: RowSpace; kept: Equation[]; sums: Map<Equation, Float64Array> } {
    const space = new RowSpace(this.count, spend);
    const sums = new Map<Equation, Float64Array>();
    this.equations.forEach((equation, i) => {
      const sum = space.add(this.row(i), tolerance);
      if (sum) sums.set(equation, sum);
    });
    return { space, sums, kept: this.equations.filter((equation) => !sums.has(equation)) };
  }

  /** Moves the unknowns off any special position, by up to `share` of the shortest line. */
  shake(share: number, seed = 0): this {
    const reach = Math.min(this.size, Math.max(this.shortest, this.size / 100));
    for (let i = 0; i < this.count; i++) {
      const scale = this.roles[i] === 'length' ? this.x[i]! / 2 : this.roles[i] === 'direction' ? 60 : reach;
      this.x[i]! += share * scale * scatter(this.variables[i]! + 0.37 * seed);
    }
    this.evaluate();
    return this;
  }

  /** How far the unknowns are from `from`, as a length. */
  distanceFrom(from: Float64Array): number {
    let most = 0;
    for (let i = 0; i < this.count; i++) most = Math.max(most, Math.abs(this.x[i]! - from[i]!) / this.units[i]!);
    return most;
  }
}
