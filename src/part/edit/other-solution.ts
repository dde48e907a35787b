import { numberOf } from '../../geometry/scalar.ts';
import type { Part } from '../schema.ts';
import { Continuation, type StageSolution } from '../tree/continuation.ts';
import { unlessFailed } from '../tree/equations.ts';
import { solveStages, stagingAt, storedSides } from '../tree/staged.ts';
import type { ChainSide, ChainStage } from '../tree/stages.ts';
import { draftOver, followedStages, withSides, withStored } from './sides.ts';
import { resolvedOf, type Resolved } from './standing.ts';

const ascending = (a: StageSolution, b: StageSolution): number =>
  a.values.map((value, i) => value - b.values[i]!).find((gap) => gap !== 0) ?? 0;

/** The values up to and including a stage, as far as they can be found. `reached` says whether the stage's own were. */
function solvedUpTo(
  { part, plan, values, tree }: Resolved,
  stage: ChainStage,
): { values: number[]; reached: boolean } | undefined {
  const sides = storedSides(part, plan);
  const stages = tree!.stages.slice(0, tree!.stages.indexOf(stage) + 1);
  const sideOf = ({ owner }: ChainStage): ChainSide => sides.byDimension.get(owner?.id ?? '') ?? 1;
  const solution = solveStages(plan, { ...stagingAt(plan, values, sides), stages }, values, sideOf, sides.draft);
  if (solution.unmet && solution.unmet !== stage) return undefined;
  return { values: solution.values.map(numberOf), reached: !solution.unmet };
}

function turnedOver(resolved: Resolved, stage: ChainStage): Part | undefined {
  const { part, plan } = resolved;
  const now = solvedUpTo(resolved, stage);
  if (!now) return undefined;
  const { id } = stage.owner!;
  const sides = new Map(storedSides(part, plan).byDimension);
  const draft = new Map(Object.entries(part.draft ?? {}));
  const continuation = new Continuation(plan, stage, now.values);
  const own = (values: readonly number[]): number[] => stage.open.map((node) => values[node]!);
  const followed = followedStages(resolved);
  if (!followed.has(stage)) {
    const turned = withStored(part, sides.set(id, sides.get(id) === -1 ? 1 : -1), draft);
    const then = solvedUpTo({ ...resolved, part: turned }, stage);
    return then?.reached && !continuation.isSame(own(then.values), own(now.values)) ? turned : undefined;
  }
  // There may be many, so each call goes on to the next.
  const present = { side: sides.get(id) ?? 1, values: own(now.values) };
  const others = continuation
    .solutions(now.values)
    .filter(({ values }) => !now.reached || !continuation.isSame(values, present.values))
    .sort(ascending);
  const next = others.find((other) => ascending(other, present) > 0) ?? others[0];
  if (!next) return undefined;
  const valueOf = (node: number): number =>
    next.values[stage.open.indexOf(node)] ??
    (Number.isNaN(resolved.values[node]) ? now.values : resolved.values)[node]!;
  return withStored(
    part,
    sides.set(id, next.side),
    new Map([...draft, ...draftOver(plan, [...followed.values()].flat(), valueOf)]),
  );
}

/**
 * The part with a chain at its other solution, such as a hole at its mirror image. `name` is one of the chain's
 * dimensions or open values. Later chains keep their sides. Undefined if it has no other; it need not build.
 */
export function withOtherSolution(part: Part, name: string): Part | undefined {
  const resolved = resolvedOf(withSides(part));
  const node = resolved?.plan.byName.get(name);
  const stage = resolved?.tree?.stages.find(
    ({ rows, open }) => open.includes(node!) || rows.some((row) => resolved.plan.driving[row]!.node === node),
  );
  return stage?.owner && unlessFailed(() => turnedOver(resolved!, stage));
}
