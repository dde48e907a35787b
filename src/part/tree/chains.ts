import type { LinearForm } from '../../geometry/forms.ts';
import { memoize } from '../../geometry/memoize.ts';
import type { Model } from '../model.ts';
import { eliminate } from './eliminate.ts';
import { Equations } from './equations.ts';
import { solvedFor } from './tree.ts';
import { formulaText } from './verdict.ts';

/** How a closing link (an open value or a reference dimension) follows from the givens. */
export interface Chain {
  /** By value name: how much the link changes for each unit of change in that value. */
  readonly slopes: ReadonlyMap<string, number>;
  /** The same for the values that it is a plain sum of; undefined if the chain is not linear. */
  readonly terms: ReadonlyMap<string, number> | undefined;
  /** That sum, as `overall − a.length`. */
  readonly formula: string | undefined;
}

function findChains({ plan, values }: Model): Map<string, Chain> {
  const equations = new Equations(plan, values, [...plan.driving, ...plan.references]);
  const closing = new Set([...plan.open, ...plan.references.map(({ node }) => node)]);
  // A reference that an expression reads is a given there, and a closing link only in its own equation.
  const isUnknown = (node: number): boolean => closing.has(node);
  const tangents = eliminate(equations.tangents(), isUnknown).pivots;
  const forms = eliminate(equations.linearForms(isUnknown, new Set()), isUnknown).pivots;
  const named = ({ terms }: LinearForm): Map<string, number> =>
    new Map([...terms].map(([node, k]) => [plan.nodes[node]!.name, k]));
  const chains = new Map<string, Chain>();
  for (const node of closing) {
    const [tangent, row] = [tangents.get(node), forms.get(node)];
    if (!tangent) continue;
    const solved = row && solvedFor(node, row);
    const form = solved && ![...solved.terms.keys()].some(isUnknown) ? solved : undefined;
    chains.set(plan.nodes[node]!.name, {
      slopes: named(solvedFor(node, tangent)),
      terms: form && named(form),
      formula: form && formulaText(plan, form),
    });
  }
  return chains;
}

const knownChains = memoize(findChains);

/** Every closing link of a model that builds, by value name. */
export function chainsOf(model: Model): ReadonlyMap<string, Chain> {
  return model.ok ? knownChains(model) : new Map();
}
