import { numberOf } from '../../geometry/scalar.ts';
import { AGREEMENT, MARGIN_TOLERANCE } from '../../geometry/tolerance.ts';
import { diagnosticsOf, TujiError } from '../../message/diagnostic.ts';
import { unlessRefused } from '../../message/fault.ts';
import type { Plan } from '../graph.ts';
import { eliminate } from './eliminate.ts';
import { Equations } from './equations.ts';
import { newton, termMagnitude } from './newton.ts';
import { solveStages, tracedStartOf, storedSideOf, type Sides } from './staged.ts';
import { sideAt, stagingOf, type ChainSide, type ChainStage, type Staging } from './stages.ts';
import { firstTraced, FITNESS, fitnessOf, shakenFrom, startsOf } from './starts.ts';
import {
  converted,
  linearPartOf,
  linearTree,
  opennessIn,
  rankOf,
  treeOf,
  type DimensionTree,
  type Outcome,
} from './tree.ts';

/** A tree, with the values that it was made at and how good they are. */
interface Candidate {
  readonly tree: DimensionTree;
  readonly values: readonly number[];
  readonly fitness: () => number;
}

function candidateOf(plan: Plan, outcome: Outcome): Candidate {
  const { values, unmet } = outcome;
  return {
    tree: treeOf(plan, outcome),
    values,
    fitness: () => (unmet.length > 0 ? FITNESS.unmet : fitnessOf(plan, values)),
  };
}

/** Newton's method on all the chains at once. */
function iteratedFrom(plan: Plan, start: readonly number[]): Candidate {
  const isOpen = opennessIn(plan);
  const values = converted(linearPartOf(plan, new Equations(plan, start, plan.driving)), start);
  const { equations, unmet: rows, margin } = newton(plan, values);
  const tangents = equations.tangents();
  const linksOf = (row: number): number[] => [
    plan.driving[row]!.node,
    ...[...tangents[row]!.terms.keys()].filter(isOpen),
  ];
  const unmet = [...new Set(rows.flatMap(linksOf))];
  return candidateOf(plan, { values, equations, ...rankOf(plan, eliminate(tangents, isOpen)), unmet, margin });
}

/** The first solution from the usual starts at which the templates build, or else the best attempt. */
function firstFound(plan: Plan, givens: readonly number[]): Candidate {
  let best: { candidate: Candidate; score: number } | undefined;
  let failure: TujiError | undefined;
  for (const start of startsOf(plan, givens)) {
    try {
      const candidate = iteratedFrom(plan, start);
      const [{ tree }, fitness] = [candidate, candidate.fitness()];
      if (fitness === FITNESS.builds && (tree.freedom === 0 || tree.closed.length === 0)) return candidate;
      const score = fitness - (FITNESS.builds + 1) * tree.freedom;
      const nearer = fitness === FITNESS.unmet && score === best?.score && tree.margin > best.candidate.tree.margin;
      if (!best || score > best.score || nearer) best = { candidate, score };
    } catch (caught) {
      failure ??= new TujiError(diagnosticsOf(caught));
    }
  }
  if (best) return best.candidate;
  throw failure!;
}

/** The solution on these sides. `unmet` is the stage that has none. */
function onSides(
  plan: Plan,
  staging: Staging,
  sideOf: (stage: ChainStage) => ChainSide,
  draft: Sides['draft'],
): Candidate & { readonly unmet?: ChainStage } {
  const solution = solveStages(plan, staging, staging.values, sideOf, draft);
  const failedAt = (stage: ChainStage): Candidate & { unmet: ChainStage } => {
    const unmet = [...stage.rows.map((row) => plan.driving[row]!.node), ...stage.open];
    const { tree, ...rest } = candidateOf(plan, { ...staging, closed: [], loose: [], unmet, margin: -1 });
    return { ...rest, tree: { ...tree, folded: solution.followed.has(stage) }, unmet: stage };
  };
  if (solution.unmet) return failedAt(solution.unmet);
  const values = solution.values.map(numberOf);
  if (staging.freedom > 0) {
    const start = [...firstTraced(plan, shakenFrom(plan, values)).values];
    for (const node of staging.stages.flatMap(({ open }) => open)) start[node] = values[node]!;
    return iteratedFrom(plan, start);
  }
  const equations = new Equations(plan, values, plan.driving);
  const tangents = equations.tangents();
  const misses = (row: number): boolean =>
    !(Math.abs(tangents[row]!.constant) <= AGREEMENT * termMagnitude(tangents[row]!, values) + 10 * MARGIN_TOLERANCE);
  const missed = staging.stages.find(({ rows }) => rows.some(misses));
  if (missed) return failedAt(missed);
  // Where two solutions meet, the rank falls though nothing can move. So the staging says which chains are closed.
  const found = staging.surplus.length > 0 ? eliminate(tangents, opennessIn(plan)).closed : [];
  const closed = staging.surplus.map(
    (origin) => found.find((row) => row.origin === origin) ?? { ...tangents[origin]!, origin },
  );
  return candidateOf(plan, { values, equations, closed, loose: [], freedom: 0, unmet: [], margin: 1 });
}

/** How many choices of sides are tried, where Newton's method finds nothing that builds. */
const MOST_CHOICES = 32;

/** For a tree with sides that are not stored. Those that are, hold. */
function searchedFor(
  plan: Plan,
  staging: Staging,
  stored: ReadonlyMap<ChainStage, ChainSide | undefined>,
  sides: Sides,
): Candidate {
  const { stages } = staging;
  const found = firstFound(plan, staging.values);
  const isFree = stages.every((stage) => !stage.owner || !stored.get(stage));
  const isDetermined = found.tree.freedom === staging.freedom;
  if (isFree && isDetermined && found.fitness() === FITNESS.builds) return found;

  const isMet = found.tree.unmet.length === 0;
  const chosen = new Map(stages.map((stage) => [stage, stored.get(stage) ?? sideAt(plan, stage, found.values) ?? 1]));
  const draft = sides.draft.size > 0 || !isMet ? sides.draft : new Map(found.values.entries());
  const turned = new Set<ChainStage>();
  const sideOf = (stage: ChainStage): ChainSide =>
    turned.has(stage) ? (-chosen.get(stage)! as ChainSide) : chosen.get(stage)!;
  let first: Candidate | undefined;
  for (let tries = 0; tries < MOST_CHOICES; tries++) {
    const candidate = unlessRefused(() => onSides(plan, staging, sideOf, draft));
    if (candidate?.fitness() === FITNESS.builds) return candidate;
    first ??= candidate;
    // Depth first. What is out of reach on one side is so on the other, so only an earlier stage can help.
    const reached = candidate?.unmet ? stages.indexOf(candidate.unmet) : stages.length;
    const next = stages.findLastIndex((stage, at) => at < reached && !stored.get(stage) && !turned.has(stage));
    if (next < 0) break;
    for (const stage of stages.slice(next)) turned.delete(stage);
    turned.add(stages[next]!);
  }
  return isFree || !first ? found : first;
}

/** Throws a TujiError if no start can be constructed, and a MissingValue if a given that it needs has failed. */
export function solveTree(plan: Plan, givens: readonly number[], sides: Sides): DimensionTree {
  const start = tracedStartOf(plan, givens, sides);
  const part = linearPartOf(plan, start.equations);
  if (part.linear) return linearTree(plan, part, start.values, start.equations);
  const staging = stagingOf(plan, start);
  const { stages } = staging;
  const stored = new Map(stages.map((stage) => [stage, storedSideOf(plan, staging, stage, sides)]));
  const searched = [...stored.values()].includes(undefined);
  const { tree } = searched
    ? searchedFor(plan, staging, stored, sides)
    : onSides(plan, staging, (stage) => stored.get(stage)!, sides.draft);
  return { ...tree, stages, searched };
}
