import { wordMeant } from '../../template/words.ts';
import type { Model } from '../model.ts';
import { storedAt } from './set-value.ts';

/** The word, such as "through", that a part gives for a parameter. Undefined if it gives a number or an expression. */
export function wordAt({ part, plan }: Pick<Model, 'part' | 'plan'>, name: string): string | undefined {
  const node = plan.byName.get(name) ?? -1;
  const basis = plan.bases[plan.nodes[node]?.basis ?? -1];
  const param = basis?.template.params[node - basis.first]?.source;
  const stored = param?.words && storedAt(part, name);
  return typeof stored === 'string' && !plan.byName.has(stored) ? wordMeant(param!, stored) : undefined;
}

/** The basis runs through the whole part, and so lies in every step. */
export function runsThrough(model: Pick<Model, 'part' | 'plan'>, id: string): boolean {
  const { hosts, params } = model.plan.bases[model.plan.basisIndex.get(id)!]!.template;
  return hosts.some(({ name }) => name === 'through') && params.some(({ name }) => wordAt(model, `${id}.${name}`));
}
