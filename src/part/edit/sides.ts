import { toDecimals } from '../../geometry/rounding.ts';
import { numberOf } from '../../geometry/scalar.ts';
import { unlessFault } from '../../message/fault.ts';
import type { Plan } from '../graph.ts';
import type { Part } from '../schema.ts';
import { formulaOf } from '../tree/closed.ts';
import { Continuation } from '../tree/continuation.ts';
import { Equations, unlessFailed } from '../tree/equations.ts';
import { Replay } from '../tree/replay.ts';
import { tracedStartOf, storedSides } from '../tree/staged.ts';
import { dimensionsIn, sideAt, type ChainSide, type ChainStage } from '../tree/stages.ts';
import { isRejoined, resolvedOf, standingValues, unsettledIn, type Resolved } from './standing.ts';

// An edit reads each chain's side off the geometry as it stood, and stores it. So nothing flips, and yet what a part
// builds depends on its file alone.

/** A draft need only be rough. */
const DRAFT_DECIMALS = 4;
/** Values this near, in mm or degrees, stand in the same place. */
const SAME_PLACE = 1e-5;

/** A side means the same for as long as this is the same. */
const signatureOf = (plan: Plan, stage: ChainStage): string =>
  [...dimensionsIn(plan, stage).map(({ id }) => id), ...stage.open.map((node) => plan.nodes[node]!.name)].join(' ');

/** The part with just these sides, and this draft by value name. It is the same object if it has them already. */
export function withStored(
  part: Part,
  sides: ReadonlyMap<string, ChainSide>,
  draft: ReadonlyMap<string, number>,
): Part {
  const { draft: old = {}, ...rest } = part;
  const isSame =
    (part.dimensions ?? []).every(({ id, side }) => side === sides.get(id)) &&
    Object.keys(old).length === draft.size &&
    Object.entries(old).every(([name, value]) => draft.get(name) === value);
  if (isSame) return part;
  const dimensions = part.dimensions?.map((dimension) => {
    const { side: _, ...plain } = dimension;
    return sides.has(plain.id) ? { ...plain, side: sides.get(plain.id)! } : plain;
  });
  return { ...rest, ...(dimensions && { dimensions }), ...(draft.size > 0 && { draft: Object.fromEntries(draft) }) };
}

/** The stages that have no closed form, each with the values that its draft must hold. */
export function followedStages({ part, plan, values, tree }: Resolved): Map<ChainStage, readonly number[]> {
  const followed = new Map<ChainStage, readonly number[]>();
  unlessFailed(() => {
    const start = tracedStartOf(plan, values, storedSides(part, plan));
    const known = values.map((value, node) => (Number.isNaN(value) ? start.values[node]! : value));
    const replay = new Replay(start.equations, known);
    for (const stage of tree!.stages) {
      if (unlessFault(() => !formulaOf(plan, stage, start, replay)))
        followed.set(stage, [...stage.open, ...new Continuation(plan, stage, start.values).inputs]);
    }
  });
  return followed;
}

export function draftOver(plan: Plan, nodes: Iterable<number>, valueOf: (node: number) => number): Map<string, number> {
  const known = [...new Set(nodes)].filter((node) => Number.isFinite(valueOf(node))).sort((a, b) => a - b);
  return new Map(known.map((node) => [plan.nodes[node]!.name, toDecimals(valueOf(node), DRAFT_DECIMALS)]));
}

/** The stages whose dimensions are met as they stand, but which `part` solves otherwise: in another turn, say. */
function strayStages(part: Part, plan: Plan, stages: readonly ChainStage[], standing: readonly number[]): ChainStage[] {
  const misses = unlessFailed(() => new Equations(plan, standing, plan.driving).residuals.map(numberOf));
  if (!misses?.every((miss) => Math.abs(miss) <= SAME_PLACE)) return [];
  const { values } = resolvedOf(part)!;
  return stages.filter(({ open }) => open.some((node) => !(Math.abs(values[node]! - standing[node]!) <= SAME_PLACE)));
}

export const hasChains = ({ dimensions = [], draft }: Part): boolean =>
  draft !== undefined || dimensions.some(({ value, side }) => (value ?? side) !== undefined);

/**
 * `edited`, with each chain on the side that it stood on in `before`. An open value that nothing determines yet leaves
 * its last number in the draft, for the dimension that is to come.
 */
export function withSidesKept(before: Resolved, edited: Part): Part {
  const now = resolvedOf(edited);
  if (!now?.tree) return edited;
  const { plan, tree } = now;
  if (tree.frozen && tree.freedom === 0) return withStored(edited, new Map(), new Map());
  const standing = standingValues(before, now);
  const stored = storedSides(edited, plan);
  const known = new Set(before.tree?.stages.map((stage) => signatureOf(before.plan, stage)));
  const isShifted = (node: number): boolean => {
    const basis = plan.bases[plan.nodes[node]!.basis];
    return (node === basis?.dx || node === basis?.dy) && isRejoined(before.plan, basis);
  };
  const stages = tree.stages.filter(({ owner }) => owner);
  const holds = (stage: ChainStage): boolean =>
    stored.byDimension.has(stage.owner!.id) && known.has(signatureOf(plan, stage)) && !stage.open.some(isShifted);
  const isDrafted = (stage: ChainStage): boolean => holds(stage) && stage.open.every((node) => stored.draft.has(node));

  const sides = new Map<string, ChainSide>();
  for (const stage of stages) {
    const { id } = stage.owner!;
    const side = (holds(stage) ? undefined : sideAt(plan, stage, standing)) ?? stored.byDimension.get(id);
    if (side) sides.set(id, side);
  }
  // The stages share one draft, so it is kept or made anew as a whole.
  const followed = followedStages(now);
  const drafted = (node: number): number => stored.draft.get(node) ?? standing[node]!;
  const lasts = [...followed.keys()].every(
    (stage) =>
      isDrafted(stage) && sideAt(plan, stage, [...standing.keys()].map(drafted)) === sides.get(stage.owner!.id),
  );
  const loose = unsettledIn(now);
  const placed = [...followed].filter(([{ open }]) => open.every((node) => Number.isFinite(drafted(node))));
  const nodes = [
    ...loose,
    ...placed.flatMap(([, read]) => read),
    ...stages.filter(isDrafted).flatMap(({ open }) => open),
  ];
  const valueOf = (node: number): number => (lasts && !loose.has(node) ? drafted(node) : standing[node]!);
  const sided = withStored(edited, sides, draftOver(plan, nodes, valueOf));
  const strays = sided === edited ? [] : strayStages(sided, plan, stages, standing).flatMap(({ open }) => open);
  return strays.length === 0
    ? sided
    : withStored(
        edited,
        sides,
        draftOver(plan, [...nodes, ...strays], (node) => standing[node]!),
      );
}

/** By part: the same with its sides stored. A part that differs from one of those only in numbers is its own. */
const sidedParts = new WeakMap<Part, Part>();

/** The part with the side of each chain stored as it stands, where the file leaves that out. */
export function withSides(part: Part): Part {
  if (!hasChains(part)) return part;
  if (sidedParts.has(part)) return sidedParts.get(part)!;
  const before = resolvedOf(part);
  if (!before?.tree) return part;
  const sided = withSidesKept(before, part);
  if (resolvedOf(sided)?.tree?.searched) return sided;
  sidedParts.set(part, sided).set(sided, sided);
  return sided;
}

/** Makes an edit with every chain kept on its side. `ofNumbers` says that it only puts one number for another. */
export function keepingSides(part: Part, edit: (part: Part) => Part, ofNumbers = false): Part {
  const sided = withSides(part);
  const edited = edit(sided);
  if (!ofNumbers) {
    const before = resolvedOf(edited)?.tree && resolvedOf(sided);
    return before ? withSidesKept(before, edited) : edited;
  }
  if (sidedParts.has(sided)) sidedParts.set(edited, edited);
  return edited;
}
