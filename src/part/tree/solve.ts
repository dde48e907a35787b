import type { LinearForm } from '../../geometry/forms.ts';
import { add, mul, numberOf, type Scalar } from '../../geometry/scalar.ts';
import { diagnosticsOf, TujiError } from '../../message/diagnostic.ts';
import type { Plan } from '../graph.ts';
import { eliminate, looseGroups, type EliminationRow, type Reduction } from './eliminate.ts';
import { Equations } from './equations.ts';
import { newton, termMagnitude } from './newton.ts';
import { FITNESS, fitnessOf, startsOf } from './starts.ts';

/** Givens that determine each other. */
export interface ClosedChain {
  /** The dimension that closes it. */
  readonly dimension: number;
  readonly members: readonly number[];
  /** It agrees when this is zero; undefined if the chain is not linear. */
  readonly form: LinearForm | undefined;
  /** At the values that the tree was solved for: by how much it misses, and how that changes with each member. */
  readonly tangent: LinearForm;
  readonly size: number;
}

/** What the driving dimensions make of the open values. */
export interface DimensionTree {
  /** An open value as a formula of givens, for each linear chain. */
  readonly conversions: ReadonlyMap<number, LinearForm>;
  /** Open values found by Newton's method. */
  readonly iterated: ReadonlyMap<number, number>;
  readonly closed: readonly ClosedChain[];
  /** Open values that nothing determines, in independent groups. */
  readonly loose: readonly (readonly number[])[];
  readonly freedom: number;
  /** Dimensions that no values can meet, with the open values in their chains. */
  readonly unmet: readonly number[];
  /** Positive when the dimensions are met, and near 0 where that changes. */
  readonly margin: number;
  /** The givens that its chains run through or past. */
  readonly givens: readonly number[];
  /** Its formulas hold for any values while these keep theirs. Undefined if they hold only for the present ones. */
  readonly frozen: ReadonlyMap<number, number> | undefined;
  /** So do the members of its closed chains, and it need not be solved again. */
  readonly lasting: boolean;
}

export function applyForm({ terms, constant }: LinearForm, values: readonly Scalar[]): Scalar {
  let total: Scalar = constant;
  for (const [node, coefficient] of terms) total = add(total, mul(coefficient, values[node]!));
  return total;
}

/** A row solved for one of its values. */
export function solvedFor(node: number, { terms, constant }: LinearForm): LinearForm {
  const scale = -terms.get(node)!;
  const others = [...terms]
    .filter(([key]) => key !== node)
    .map(([key, coefficient]) => [key, coefficient / scale] as const);
  return { terms: new Map(others), constant: constant / scale + 0 };
}

function conversionsOf({ pivots }: Reduction, isOpen: (node: number) => boolean): Map<number, LinearForm> {
  const forms = [...pivots].map(([node, row]) => [node, solvedFor(node, row)] as const);
  return new Map(forms.filter(([, { terms }]) => ![...terms.keys()].some(isOpen)).sort(([a], [b]) => a - b));
}

/** The paper's conversion first; Newton's method only if something is left that is not linear. */
function solveFrom(plan: Plan, values: number[]): DimensionTree {
  const isOpen = (node: number): boolean => plan.nodes[node]!.source === 'open';
  const linearPart = (equations: Equations) => {
    const frozen = new Set(equations.deciding());
    const forms = equations.linearForms(isOpen, frozen);
    const reduction = eliminate(forms, isOpen);
    const linear = forms.every(Boolean) && ![...frozen].some(isOpen);
    return { frozen, reduction, linear, conversions: conversionsOf(reduction, isOpen) };
  };
  let equations = new Equations(plan, values, plan.driving);
  let part = linearPart(equations);
  const { linear } = part;
  for (const [node, form] of part.conversions) values[node] = numberOf(applyForm(form, values));

  let unmet: readonly number[] = [];
  let margin = 1;
  if (!linear) {
    ({ equations, unmet, margin } = newton(plan, values));
    part = linearPart(equations);
  } else if (part.reduction.closed.length > 0) equations = new Equations(plan, values, plan.driving);
  const { conversions, reduction, frozen } = part;
  const tangents = linear && reduction.closed.length === 0 ? undefined : equations.tangents();
  const whole = tangents ? eliminate(tangents, isOpen) : reduction;

  const chainOf = (tangent: EliminationRow): ClosedChain => {
    const dimension = plan.driving[tangent.origin]!.node;
    const members = [...new Set([dimension, ...[...tangent.terms.keys()].sort((a, b) => a - b)])];
    const form = reduction.closed.find(({ origin }) => origin === tangent.origin);
    return { dimension, members, form, tangent, size: termMagnitude(tangent, values) };
  };
  const withOpenLinks = (row: number): number[] => [
    plan.driving[row]!.node,
    ...[...tangents![row]!.terms.keys()].filter(isOpen),
  ];
  const loose = looseGroups(whole, plan.open);
  const isLoose = new Set(loose.flat());
  const lasting = linear && (reduction.closed.length === 0 || equations.plain);
  return {
    conversions,
    loose,
    margin,
    givens: equations.inputs().filter((node) => !plan.nodes[node]!.followsOpen),
    iterated: new Map(
      plan.open.filter((node) => !conversions.has(node) && !isLoose.has(node)).map((node) => [node, values[node]!]),
    ),
    closed: unmet.length > 0 ? [] : whole.closed.map(chainOf),
    freedom: plan.open.length - whole.pivots.size,
    unmet: [...new Set(unmet.flatMap(withOpenLinks))],
    lasting,
    frozen: linear ? new Map([...frozen].map((node) => [node, values[node]!])) : undefined,
  };
}

/** Throws a TujiError if no start can be constructed, and a MissingValue if a given that it needs has failed. */
export function solveTree(plan: Plan, givens: readonly number[]): DimensionTree {
  let best: { tree: DimensionTree; score: number } | undefined;
  let failure: TujiError | undefined;
  for (const start of startsOf(plan, givens)) {
    try {
      const tree = solveFrom(plan, start);
      if (tree.frozen) return tree;
      const fitness = tree.unmet.length > 0 ? FITNESS.unmet : fitnessOf(plan, start);
      if (fitness === FITNESS.builds && (tree.freedom === 0 || tree.closed.length === 0)) return tree;
      const score = fitness - (FITNESS.builds + 1) * tree.freedom;
      const nearer = fitness === FITNESS.unmet && score === best?.score && tree.margin > best.tree.margin;
      if (!best || score > best.score || nearer) best = { tree, score };
    } catch (caught) {
      failure ??= new TujiError(diagnosticsOf(caught));
    }
  }
  if (best) return best.tree;
  throw failure!;
}
