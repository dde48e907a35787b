import { fail } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import { inherit } from '../inherit.ts';
import { dependencyOrder } from '../order.ts';
import type { Template } from '../schema.ts';
import { madeBy } from './names.ts';
import { isEmpty, sameValue, valueAt } from './path.ts';
import { readsOf } from './steps.ts';

// The editor works on a template with all that it inherits, and keeps only what differs from the parent.

/** With its inheritance merged in, and its steps in the order that they run. */
export function wholeOf(child: Template, parent: Template): Template {
  const { extends: _, ...merged } = inherit(parent, child);
  const steps = merged.steps ?? [];
  const makers = new Map(steps.flatMap((step, at) => madeBy(step).map((name) => [name, at] as const)));
  const reads = readsOf(merged);
  const { order } = dependencyOrder(steps.keys(), (at) => [...reads[at]!].flatMap((name) => makers.get(name) ?? []));
  const fields = Object.entries({ ...merged, steps: order.map((at) => steps[at]!) });
  return Object.fromEntries(
    fields.filter(([key, value]) => key === 'steps' || key === 'feature' || !isEmpty(value)),
  ) as Template;
}

function refuseLoss(what: string, parent: Template): never {
  fail(
    'invalid-file',
    phrase(
      '{what} is inherited from {parent}: it can be changed, but not removed or renamed. Detach the template from its parent first.',
      '{what} 继承自 {parent}，可以修改，但不能删除或改名。请先使模板脱离父模板。',
      { what, parent: parent.id },
    ),
  );
}

/** The fields that differ, to `depth` levels. Throws a Fault for one that is missing. */
function changes(whole: unknown, inherited: unknown, depth: number, lost: (key: string) => never): unknown {
  if (depth === 0 || inherited === undefined) return sameValue(whole, inherited) ? undefined : whole;
  for (const key of Object.keys(inherited as object)) if (valueAt(whole, [key]) === undefined) lost(key);
  const changed = Object.entries(whole ?? {})
    .map(([key, value]) => [
      key,
      changes(value, valueAt(inherited, [key]), depth - 1, (inner) => lost(`${key}.${inner}`)),
    ])
    .filter(([, value]) => value !== undefined);
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}

/** The derived template that makes `whole` of `parent`. Throws a Fault if inheritance cannot say that. */
export function childOf(whole: Template, parent: Template): Template {
  const lost = (what: string): never => refuseLoss(what, parent);
  const added = <T>(all: readonly T[] = [], inherited: readonly T[] = []): T[] =>
    all.filter((item) => !inherited.some((each) => sameValue(each, item)));
  const made = new Set(whole.steps?.flatMap(madeBy));
  const missing = [
    ...(parent.steps ?? []).flatMap(madeBy).filter((name) => !made.has(name)),
    ...added(parent.require, whole.require).map(({ that }) => that),
    ...added(parent.warn, whole.warn).map(({ that }) => that),
    ...(parent.tables ?? []).map(({ id }) => id).filter((id) => !whole.tables?.some((table) => table.id === id)),
  ];
  if (missing[0] !== undefined) lost(missing[0]);

  const { format, id, name, description, palette } = whole;
  const child = new Map<string, unknown>(
    Object.entries({ format, id, name, description, palette, extends: parent.id }),
  );
  for (const key of new Set([...Object.keys(whole), ...Object.keys(parent)])) {
    if (child.has(key)) continue;
    const [own, inherited] = [valueAt(whole, [key]), valueAt(parent, [key])];
    if (key === 'steps' || key === 'require' || key === 'warn' || key === 'tables') {
      const items = added<unknown>(whole[key], parent[key]);
      child.set(key, items.length > 0 ? items : undefined);
    } else if (key === 'params' || key === 'host' || key === 'publish') {
      // A step named after an inherited parameter fixes it.
      const open = Object.entries(inherited ?? {}).filter(([each]) => key !== 'params' || !made.has(each));
      child.set(key, changes(own, Object.fromEntries(open), key === 'params' ? 2 : 1, lost));
    } else if (own !== undefined) child.set(key, sameValue(own, inherited) ? undefined : own);
    else if (!isEmpty(inherited)) {
      child.set(key, Array.isArray(inherited) ? [] : key === 'draw' || key === 'views' ? {} : lost(key));
    }
  }
  return Object.fromEntries([...child].filter(([, value]) => value !== undefined)) as Template;
}
