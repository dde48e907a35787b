import { memoize } from '../../geometry/memoize.ts';
import { numberOf } from '../../geometry/scalar.ts';
import { dot, minus, type Vec } from '../../geometry/vector.ts';
import { unlessFault, unlessRefused } from '../../message/fault.ts';
import type { BasisPlan, Plan } from '../graph.ts';
import type { Model } from '../model.ts';
import { findValue } from '../names.ts';
import { planOf } from '../plan.ts';
import type { Part } from '../schema.ts';
import { probeOver, unlessFailed } from '../tree/equations.ts';
import { FITNESS, fitnessOf } from '../tree/starts.ts';
import { Resolution } from '../values.ts';

/** A part's values, without its geometry. */
export type Resolved = Pick<Model, 'part' | 'plan' | 'values' | 'tree'>;

/** Undefined if the part names what does not exist. */
export const resolvedOf = memoize((part: Part): Resolved | undefined => {
  const plan = unlessRefused(() => planOf(part));
  if (!plan) return undefined;
  const values = [...plan.numbers];
  const resolution = new Resolution(part, plan, values);
  resolution.run(undefined);
  return { part, plan, values, tree: resolution.tree };
});

/** A search that ended in a solution at which the templates fail shows no side that anyone chose. */
const showsSides = memoize(({ plan, values, tree }: Resolved): boolean => {
  if (!tree?.searched) return true;
  const drafted = values.map((value) => value || 0);
  return tree.unmet.length === 0 && (tree.freedom > 0 || fitnessOf(plan, drafted) === FITNESS.builds);
});

/** The open values that can still move, with those that have no side yet because they hang on one that can. */
export const unsettledIn = memoize(({ plan, tree }: Resolved): ReadonlySet<number> => {
  if (!tree?.freedom || tree.frozen) return new Set(tree?.loose.flat());
  const staged = new Set(tree.stages.flatMap(({ open }) => open));
  return new Set(plan.open.filter((node) => !staged.has(node)));
});

/** NaN if it has no such value, or could not find it. */
function valueIn(resolved: Resolved, name: string): number {
  const { plan, values } = resolved;
  const found =
    plan.byName.has(name) || /\.(join|at)\./.test(name) ? unlessFault(() => findValue(plan, name)) : undefined;
  if (!found || 'fixed' in found) return found?.fixed ?? NaN;
  if (unsettledIn(resolved).has(found.node)) return NaN;
  return plan.nodes[found.node]!.followsOpen && !showsSides(resolved) ? NaN : values[found.node]!;
}

/** Its shifts are measured in another frame than before. */
export function isRejoined(before: Plan, { id, join }: BasisPlan): boolean {
  const old = before.bases[before.basisIndex.get(id) ?? -1];
  return old !== undefined && old.join?.to.name !== join?.to.name;
}

function originOf(plan: Plan, values: readonly number[], basis: number): Vec | undefined {
  const back = unlessFailed(() => probeOver(plan, (node) => values[node]!, true).offset(basis, -1));
  return back && { x: -numberOf(back.x), y: -numberOf(back.y) };
}

/** Gives a basis's open shifts the values that put it, in its new frame, where it was. */
function carryShifts(before: Resolved, plan: Plan, { id, index, dx, dy }: BasisPlan, values: number[]): void {
  const wanted = originOf(before.plan, before.values, before.plan.basisIndex.get(id)!);
  const open = [dx, dy].filter((node) => plan.nodes[node]?.source === 'open');
  for (const node of open) values[node] = 0;
  for (const node of open) {
    const [here, further] = [values, values.with(node, 1)].map((at) => originOf(plan, at, index));
    if (wanted && here && further) values[node] = dot(minus(wanted, here), minus(further, here));
  }
}

/**
 * The values of `now` at which its geometry stands as it did in `before`. For what `before` does not know, the draft
 * speaks, and then `now` itself. NaN where none does.
 */
export function standingValues(before: Resolved, now: Resolved): number[] {
  const { plan, part } = now;
  const drafted = new Map(Object.entries(part.draft ?? {}));
  const values = plan.nodes.map(({ name, source }, node) => {
    if (name === '') return now.values[node]!;
    const known = [valueIn(before, name), (source === 'open' ? drafted.get(name) : NaN) ?? NaN, valueIn(now, name)];
    return known.find(Number.isFinite) ?? NaN;
  });
  for (const basis of plan.bases) if (isRejoined(before.plan, basis)) carryShifts(before, plan, basis, values);
  return values;
}
