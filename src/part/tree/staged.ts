import { numberOf, sign, type Scalar } from '../../geometry/scalar.ts';
import { solveImplicit, Term } from '../../geometry/term.ts';
import { MARGIN_TOLERANCE } from '../../geometry/tolerance.ts';
import { fail, unlessFault } from '../../message/fault.ts';
import type { Plan } from '../graph.ts';
import type { Part } from '../schema.ts';
import { formulaOf } from './closed.ts';
import { Continuation } from './continuation.ts';
import { Equations, unlessFailed } from './equations.ts';
import { OUT_OF_REACH, Replay } from './replay.ts';
import { sideAt, stagingOf, type ChainSide, type ChainStage, type Staging } from './stages.ts';
import { firstTraced, startsOf, type TracedStart } from './starts.ts';

/** A solution may lie past a branch of a template. The formulas are then taken again there, at most this often. */
const MOST_ROUNDS = 4;

/** What says which solution of a tree is meant. */
export interface Sides {
  /** By dimension id. */
  readonly byDimension: ReadonlyMap<string, ChainSide>;
  /** By value number: where the values stood. */
  readonly draft: ReadonlyMap<number, number>;
}

export function storedSides({ dimensions = [], draft = {} }: Part, { byName }: Plan): Sides {
  return {
    byDimension: new Map(dimensions.flatMap(({ id, side }) => (side ? [[id, side] as const] : []))),
    draft: new Map(
      Object.entries(draft).flatMap(([name, value]) => (byName.has(name) ? [[byName.get(name)!, value] as const] : [])),
    ),
  };
}

/** The equations at the draft, or else at the first of the usual starts that can be constructed. */
export function tracedStartOf(plan: Plan, givens: readonly number[], { draft }: Sides): TracedStart {
  function* starts(): Generator<number[]> {
    for (const start of startsOf(plan, givens)) {
      if (draft.size > 0)
        yield start.map((value, node) => (plan.nodes[node]!.source === 'open' ? (draft.get(node) ?? value) : value));
      yield start;
    }
  }
  return firstTraced(plan, starts());
}

export const stagingAt = (plan: Plan, givens: readonly number[], sides: Sides): Staging =>
  stagingOf(plan, tracedStartOf(plan, givens, sides));

/** The side that is stored for a stage, or else the one that the draft shows. */
export function storedSideOf(plan: Plan, staging: Staging, stage: ChainStage, sides: Sides): ChainSide | undefined {
  const { byDimension, draft } = sides;
  const stored = stage.owner ? byDimension.get(stage.owner.id) : 1;
  if (stored || !stage.open.every((node) => draft.has(node))) return stored;
  const drafted = staging.values.map((value, node) => draft.get(node) ?? value);
  return sideAt(plan, stage, drafted);
}

export interface StagedSolution {
  /** The givens, and the open values as far as they were found. The others are as at the start. */
  readonly values: readonly Scalar[];
  /** The stage at which it stopped. */
  readonly unmet: ChainStage | undefined;
  /** The stages up to there that have no closed form. */
  readonly followed: ReadonlySet<ChainStage>;
  /** By how much a dimension misses. */
  readonly gapOf: (row: number) => Scalar | undefined;
}

const signOf = (value: number): number => (Math.abs(value) <= MARGIN_TOLERANCE ? 0 : Math.sign(value));

function keepSigns({ branches, firstRounding }: Equations, replay: Replay): boolean {
  let isRounded = false;
  return branches.every((branch) => {
    const value = unlessFault(() => replay.numberFor(branch));
    isRounded ||= branch === firstRounding;
    if (isRounded && value instanceof Term) value.trace.noteRounding();
    return value !== undefined && sign(value) === signOf(branch.value);
  });
}

/** Solves stage after stage, each on the side that `sideOf` gives. With terms among the givens, it gives terms. */
export function solveStages(
  plan: Plan,
  staging: Staging,
  givens: readonly Scalar[],
  sideOf: (stage: ChainStage) => ChainSide,
  draft: Sides['draft'],
): StagedSolution {
  const atStart = (): Scalar[] =>
    givens.map((value, node) => (plan.nodes[node]!.source === 'open' ? staging.values[node]! : value));
  let { equations } = staging;
  // A trace must see the branches on which the first formulas rest, even if those have no solution.
  if (givens.some((value) => typeof value !== 'number')) keepSigns(equations, new Replay(equations, atStart()));
  for (let round = 1; ; round++) {
    const values = atStart();
    const replay = new Replay(equations, values);
    const followed = new Set<ChainStage>();
    const follow = (stage: ChainStage): readonly Scalar[] => {
      followed.add(stage);
      const continuation = new Continuation(plan, stage, staging.values);
      const inputs = continuation.inputs.map((node) => values[node]!);
      const system = continuation.on(sideOf(stage), draft, values.map(numberOf));
      return solveImplicit(system, inputs) ?? fail('no-solution', OUT_OF_REACH);
    };
    const traced = { values: staging.values, equations };
    const unmet = staging.stages.find((stage) => {
      const found = unlessFault(() => formulaOf(plan, stage, traced, replay)?.(sideOf(stage)) ?? follow(stage));
      if (!found?.every((value) => Number.isFinite(numberOf(value)))) return true;
      stage.open.forEach((node, i) => (values[node] = found[i]!));
      return false;
    });
    const gapOf = (row: number): Scalar | undefined =>
      unlessFault(() => replay.numberFor(traced.equations.residuals[row]!));
    const isFinal = unmet || keepSigns(equations, replay) || round === MOST_ROUNDS;
    const again = isFinal ? undefined : unlessFailed(() => new Equations(plan, values.map(numberOf), plan.driving));
    if (!again) return { values, unmet, followed, gapOf };
    equations = again;
  }
}
