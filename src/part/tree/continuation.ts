import { gradientOf } from '../../geometry/forms.ts';
import { numberOf, sum } from '../../geometry/scalar.ts';
import { Trace, type ImplicitSystem } from '../../geometry/term.ts';
import { withAllowance } from '../../solver/allowance.ts';
import type { Equation, VariableRole } from '../../solver/figure.ts';
import { Newton } from '../../solver/newton.ts';
import { System } from '../../solver/system.ts';
import { Tape } from '../../solver/tape.ts';
import type { DimensionPlan, Plan } from '../graph.ts';
import { Equations, unlessFailed } from './equations.ts';
import { dimensionsIn, type ChainSide, type ChainStage } from './stages.ts';
import { startsOf } from './starts.ts';

/** A draft that lies on a fold is moved off it by this share of its size, in at most so many tries. */
const OFF_FOLD = { share: 0.003, tries: 8 };
const SHAKEN_SEARCHES = 4;
/** Two solutions this near, as a share of their size, are one. */
const SAME_SOLUTION = 1e-6;

/** A dimension whose formula has branches, so that it must be traced wherever it is asked for. */
class RetracedTape extends Tape {
  private readonly plan: Plan;
  private readonly dimension: DimensionPlan;

  constructor(plan: Plan, dimension: DimensionPlan, inputs: readonly number[]) {
    const trace = new Trace();
    super(sum(inputs.map((node) => trace.input(node, 0))));
    this.plan = plan;
    this.dimension = dimension;
  }

  override run(values: ArrayLike<number>, at: readonly number[] = this.variables): number {
    const { plan, dimension, variables, gradient } = this;
    const all = [...plan.numbers];
    variables.forEach((node, i) => (all[node] = values[at[i]!]!));
    const residual = unlessFailed(() => new Equations(plan, all, [dimension]).residuals[0]!) ?? NaN;
    const slopes = gradientOf(residual);
    variables.forEach((node, i) => (gradient[i] = slopes.get(node) ?? 0));
    return numberOf(residual);
  }
}

/** A stage's open values, on one side. */
export interface StageSolution {
  readonly side: ChainSide;
  readonly values: readonly number[];
}

/** A stage that has no closed form. Its solution is followed from the draft, so that no fold is ever crossed. */
export class Continuation {
  /** The values that it reads and does not solve for. */
  readonly inputs: readonly number[];
  private readonly plan: Plan;
  private readonly system: System;
  private readonly newton: Newton;
  private readonly marks = new Set<number>();

  /** `values` are any at which the stage's dimensions can be measured. */
  constructor(plan: Plan, stage: ChainStage, values: readonly number[]) {
    this.plan = plan;
    const equations = dimensionsIn(plan, stage).map((dimension): Equation => {
      const traced = new Equations(plan, values, [dimension]);
      const [residual, inputs] = [traced.residuals[0]!, traced.inputs()];
      for (const node of inputs) if (traced.isMark(node)) this.marks.add(node);
      const tape = traced.smooth ? new Tape(residual) : new RetracedTape(plan, dimension, inputs);
      return { name: dimension.id, valued: true, angular: dimension.kind === 'angle', residual, tape };
    });
    // A given angle goes straight to its value, not the shorter way round, or the way would switch at half a turn.
    const roleOf = (node: number): VariableRole =>
      plan.nodes[node]!.quantity !== 'angle' ? 'length' : stage.open.includes(node) ? 'angle' : 'number';
    this.system = new System([...plan.nodes.keys()].map(roleOf), equations, stage.open);
    this.newton = new Newton(this.system);
    this.inputs = this.system.variables.slice(stage.open.length).filter((node) => !this.marks.has(node));
  }

  private placed(valueOf: (node: number) => number): Float64Array {
    return Float64Array.from(this.system.variables, (node) => (this.marks.has(node) ? 0 : valueOf(node)));
  }

  private load(x: Float64Array): void {
    this.system.x.set(x);
    this.system.measure();
    this.system.evaluate();
  }

  /** Loads the draft. False if it is not on that side. */
  private startAt(draft: Float64Array, side: ChainSide): boolean {
    for (let seed = 0; seed <= OFF_FOLD.tries; seed++) {
      this.load(draft);
      if (seed > 0) this.system.shake(OFF_FOLD.share, seed);
      if (this.newton.factor() === side) return true;
    }
    return false;
  }

  /** Every solution that Newton's method finds from the usual starts, among the other `values`. */
  solutions(values: readonly number[]): StageSolution[] {
    const { system, newton } = this;
    const { x, count, variables, roles } = system;
    const own = new Set(variables.slice(0, count));
    const found: StageSolution[] = [];
    const isKnown = (other: StageSolution): boolean => this.isSame(other.values, [...x.subarray(0, count)]);
    for (const start of startsOf(this.plan, values)) {
      for (let seed = 0; seed <= SHAKEN_SEARCHES; seed++) {
        withAllowance(() => {
          this.load(this.placed((node) => (own.has(node) ? start : values)[node]!));
          for (let i = 0; seed > 0 && i < count; i++)
            x[i]! += (roles[i] === 'angle' ? 180 : system.size) * Math.sin(seed * (i + 1) ** 2);
          const side = newton.search() as ChainSide | 0;
          if (side !== 0 && !found.some(isKnown)) found.push({ side, values: [...x.subarray(0, count)] });
        });
      }
    }
    return found;
  }

  /** Angles that are whole turns apart are the same. */
  isSame(a: readonly number[], b: readonly number[]): boolean {
    const { roles, size } = this.system;
    return a.every((value, i) =>
      roles[i] === 'angle'
        ? Math.abs(Math.sin(((value - b[i]!) * Math.PI) / 360)) <= SAME_SOLUTION
        : Math.abs(value - b[i]!) <= SAME_SOLUTION * size,
    );
  }

  /**
   * The stage as a function of its inputs. A value that the draft leaves out is taken as it is. With no draft on that
   * side, the first solution found there will do.
   */
  on(side: ChainSide, draft: ReadonlyMap<number, number>, others: readonly number[]): ImplicitSystem {
    const { system, newton } = this;
    const { x, count, variables } = system;
    const isDrafted = variables.slice(0, count).every((node) => draft.has(node));
    const solve: ImplicitSystem['solve'] = (inputs) => {
      const values = [...others];
      this.inputs.forEach((node, i) => (values[node] = inputs[i]!));
      const start = this.placed((node) => draft.get(node) ?? values[node]!);
      if (!isDrafted || !this.startAt(start, side)) {
        const outputs = this.solutions(values).find((each) => each.side === side)?.values;
        return { margin: outputs ? 1 : -1, outputs };
      }
      const level = newton.matrix.logDeterminant();
      const target = this.placed((node) => values[node]!);
      const left = newton.follow(target, side, false);
      if (left > 0) return { margin: -left };
      // The determinant's square falls to zero in a straight line at a fold.
      const margin = Math.exp(2 * (newton.matrix.logDeterminant() - level)) || Number.MIN_VALUE;
      return { margin, outputs: [...x.subarray(0, count)] };
    };
    // A range asks only for values, never for their derivatives.
    return {
      solve: (inputs) => unlessFailed(() => withAllowance(() => solve(inputs))) ?? { margin: -1 },
      slopes: () => [],
      verdictOnly: true,
    };
  }
}
