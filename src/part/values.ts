import { numberOf, sign, type Scalar } from '../geometry/scalar.ts';
import { solveImplicit, Term } from '../geometry/term.ts';
import { diagnostic, diagnosticsOf, type Diagnostic } from '../message/diagnostic.ts';
import { Fault, placed } from '../message/fault.ts';
import { LIMITS, pastLimit } from '../message/limits.ts';
import type { Plan } from './graph.ts';
import { Probe } from './probe.ts';
import type { Part } from './schema.ts';
import { MissingValue } from './tree/equations.ts';
import { solveTree } from './tree/solve.ts';
import { solveStages, stagingAt, storedSideOf, storedSides, type Sides } from './tree/staged.ts';
import type { ChainSide, ChainStage } from './tree/stages.ts';
import { applyForm, type DimensionTree } from './tree/tree.ts';
import { gapOf, treeDiagnostics } from './tree/verdict.ts';

export const isUnknown = (value: Scalar | undefined): boolean => Number.isNaN(value);

/** An expression with no result is a bad value. */
function faultsIn(name: string, caught: unknown): readonly Diagnostic[] {
  if (!(caught instanceof Fault)) return diagnosticsOf(caught);
  return [diagnostic(caught.code === 'no-solution' ? 'bad-value' : caught.code, [name], placed(name, caught.reason))];
}

/** Works out every value of a part but its reference dimensions. */
export class Resolution {
  readonly diagnostics: Diagnostic[] = [];
  tree: DimensionTree | undefined;
  private readonly part: Part;
  private readonly plan: Plan;
  private readonly values: Scalar[];
  private readonly before: readonly Scalar[] | undefined;

  /** `values` holds the plain numbers and is completed. A formula whose inputs are as in `before` keeps its value. */
  constructor(part: Part, plan: Plan, values: Scalar[], before?: readonly Scalar[]) {
    this.part = part;
    this.plan = plan;
    this.values = values;
    this.before = before;
  }

  run(lastTree: DimensionTree | undefined): void {
    const { plan, values } = this;
    this.diagnostics.push(...plan.diagnostics);
    this.compute(plan.beforeTree);
    if (plan.open.length > 0 || plan.driving.length > 0) {
      for (const node of plan.open) values[node] = NaN;
      try {
        this.tree =
          lastTree && this.stillHolds(lastTree) ? lastTree : solveTree(plan, values.map(numberOf), this.sides);
        this.apply(this.tree);
      } catch (caught) {
        if (!(caught instanceof MissingValue)) this.diagnostics.push(...diagnosticsOf(caught));
      }
    }
    this.compute(plan.afterTree);
    if (this.tree) this.diagnostics.push(...treeDiagnostics(plan, this.tree, values));
  }

  /** Keeps a value that is too large to compute with, or no number at all, out of the model. */
  admit(node: number, value: Scalar): void {
    const fits = Math.abs(numberOf(value)) <= LIMITS.magnitude.most;
    this.values[node] = fits ? value : NaN;
    const { name } = this.plan.nodes[node]!;
    if (!fits) this.diagnostics.push(diagnostic('limit', [name], placed(name, pastLimit(LIMITS.magnitude))));
  }

  private get sides(): Sides {
    return storedSides(this.part, this.plan);
  }

  private compute(order: readonly number[]): void {
    if (order.length === 0) return;
    const { plan, values, before } = this;
    const probe = new Probe(plan, (node) => values[node]!);
    for (const index of order) {
      const { name, needs, run, basis } = plan.nodes[index]!;
      if (before && !isUnknown(before[index]) && needs.every((need) => values[need] === before[need])) continue;
      values[index] = NaN;
      if (needs.some((need) => isUnknown(values[need]))) continue;
      try {
        this.admit(index, run!(probe));
      } catch (caught) {
        this.diagnostics.push(...faultsIn(name || plan.bases[basis]!.id, caught));
      }
    }
  }

  private stillHolds({ frozen, givens, lasting }: DimensionTree): boolean {
    if (!frozen || !lasting || (this.diagnostics.length > 0 && givens.some((node) => isUnknown(this.values[node]))))
      return false;
    for (const [node, value] of frozen) if (this.values[node] !== value) return false;
    return true;
  }

  private apply(tree: DimensionTree): void {
    const { values } = this;
    if (tree.unmet.length === 0) {
      for (const [node, form] of tree.conversions) this.admit(node, applyForm(form, values));
      for (const [node, value] of tree.solved) this.admit(node, value);
    }
    const isTraced = (node: number): boolean => values[node] instanceof Term;
    if (![...(tree.frozen?.keys() ?? tree.givens)].some(isTraced)) return;
    if (tree.searched) this.traceSearch(tree, tree.givens.filter(isTraced));
    else this.traceStages();
  }

  /** When a range varies a value that the chains are not linear in, each stage gives its open values as terms. */
  private traceStages(): void {
    const { plan, values, sides } = this;
    const staging = stagingAt(plan, values.map(numberOf), sides);
    const sideOf = (stage: ChainStage): ChainSide => storedSideOf(plan, staging, stage, sides) ?? 1;
    const solution = solveStages(plan, staging, values, sideOf, sides.draft);
    if (solution.unmet) return;
    for (const node of plan.open) if (!isUnknown(values[node])) values[node] = solution.values[node]!;
    for (const row of staging.freedom === 0 ? staging.surplus : []) sign(solution.gapOf(row) ?? 0);
  }

  /** A search may land on any side, so all that a range can do with it is to try it again and again. */
  private traceSearch(tree: DimensionTree, inputs: readonly number[]): void {
    const { plan, values, sides } = this;
    const base = values.map(numberOf);
    const solve = (at: readonly number[]): { margin: number; outputs?: number[] } => {
      const givens = [...base];
      inputs.forEach((node, i) => (givens[node] = at[i]!));
      try {
        const { conversions, solved, closed, margin, freedom } = solveTree(plan, givens, sides);
        if (margin < 0) return { margin };
        if (freedom !== tree.freedom || closed.length !== tree.closed.length) return { margin: -1 };
        const open = plan.open.map((node) =>
          conversions.has(node) ? numberOf(applyForm(conversions.get(node)!, givens)) : (solved.get(node) ?? 0),
        );
        return { margin, outputs: [...open, ...closed.map((chain) => numberOf(gapOf(chain, givens).gap))] };
      } catch (caught) {
        diagnosticsOf(caught);
        return { margin: -1 };
      }
    };
    // A range asks only for values, never for their derivatives.
    const outputs = solveImplicit(
      { solve, slopes: () => [], verdictOnly: true },
      inputs.map((node) => values[node]!),
    );
    outputs?.forEach((output, i) => {
      const node = plan.open[i];
      if (node === undefined) sign(output);
      else if (!isUnknown(values[node])) values[node] = output;
    });
  }
}
