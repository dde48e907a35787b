import { gradientOf, inputsBehind, linearFormOf } from '../../geometry/forms.ts';
import { withAllowance } from '../../solver/allowance.ts';
import { decompose } from '../../solver/decompose.ts';
import { LU } from '../../solver/lu.ts';
import type { DimensionPlan, Plan } from '../graph.ts';
import { eliminate } from './eliminate.ts';
import { Equations, unlessFailed } from './equations.ts';
import { firstTraced, shakenFrom, type TracedStart } from './starts.ts';

export type ChainSide = 1 | -1;

/** Open values that must be found together, by as many dimensions, once those of earlier stages are known. */
export interface ChainStage {
  /** Places among the driving dimensions. Both lists ascend. */
  readonly rows: readonly number[];
  readonly open: readonly number[];
  /** The dimension that stores its side. Undefined if it is linear, and so has one solution. */
  readonly owner: DimensionPlan | undefined;
}

/** The order in which a tree is solved. Values that are in no stage can still move. */
export interface Staging extends TracedStart {
  readonly stages: readonly ChainStage[];
  /** The dimensions that close a chain, and are only checked. */
  readonly surplus: readonly number[];
  readonly freedom: number;
}

export function stagingOf(plan: Plan, start: TracedStart): Staging {
  const isOpen = (node: number): boolean => plan.nodes[node]!.source === 'open';
  // The defaults are often a singular case, such as all holes in one place.
  const { equations } = firstTraced(plan, shakenFrom(plan, start.values));
  const { pivots, closed } = eliminate(equations.tangents(), isOpen);
  const independent = [...pivots.values()].map(({ origin: row }) => ({
    row,
    tape: { variables: inputsBehind([equations.residuals[row]!, start.equations.residuals[row]!]) },
  }));
  const unknowns = plan.open.map((node) => ({ name: plan.nodes[node]!.name, variables: [node] }));
  const branching = new Set(start.equations.deciding());
  const stages = decompose(unknowns, independent)!.groups.map((group): ChainStage => {
    const rows = group.equations.map(({ row }) => row);
    const open = group.unknowns.flatMap(({ variables }) => variables);
    const own = new Set(open);
    const isCurved = (row: number): boolean =>
      !linearFormOf(start.equations.residuals[row]!, (node) => own.has(node), new Set());
    const row =
      rows.findLast((each) => start.equations.reaches.has(each) || isCurved(each)) ??
      (open.some((node) => branching.has(node)) ? rows.at(-1) : undefined);
    return { rows, open, owner: row === undefined ? undefined : plan.driving[row] };
  });
  return { ...start, stages, surplus: closed.map(({ origin }) => origin), freedom: plan.open.length - pivots.size };
}

export const dimensionsIn = ({ driving }: Plan, { rows }: ChainStage): DimensionPlan[] =>
  rows.map((row) => driving[row]!);

/** The sign of the determinant of a square matrix, given by rows. */
export function determinantSign(rows: readonly (readonly number[])[]): number {
  const matrix = new LU(rows.length);
  matrix.cells.set(rows.flat());
  return withAllowance(() => matrix.factor());
}

/**
 * The side that a stage stands on at these values: the sign of its Jacobian, which changes only where two solutions
 * meet. What the dimensions ask for plays no part, so they need not be met. Undefined if the values are not all known.
 */
export function sideAt(plan: Plan, stage: ChainStage, values: readonly number[]): ChainSide | undefined {
  return unlessFailed(() => {
    const gradients = new Equations(plan, values, dimensionsIn(plan, stage)).residuals.map(gradientOf);
    return determinantSign(gradients.map((slopes) => stage.open.map((node) => slopes.get(node) ?? 0))) < 0 ? -1 : 1;
  });
}
