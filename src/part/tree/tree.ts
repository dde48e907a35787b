import type { LinearForm } from '../../geometry/forms.ts';
import { add, mul, numberOf, type Scalar } from '../../geometry/scalar.ts';
import type { Plan } from '../graph.ts';
import { eliminate, looseGroups, type EliminationRow, type Reduction } from './eliminate.ts';
import { Equations } from './equations.ts';
import { termMagnitude } from './newton.ts';
import type { ChainStage } from './stages.ts';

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
  /** The open values of the other chains. */
  readonly solved: ReadonlyMap<number, number>;
  /** The order in which they are found; none if the whole tree is linear. */
  readonly stages: readonly ChainStage[];
  /** Some side is not stored, so a solution was searched for. */
  readonly searched: boolean;
  readonly closed: readonly ClosedChain[];
  /** Open values that nothing determines, in independent groups. */
  readonly loose: readonly (readonly number[])[];
  readonly freedom: number;
  /** Dimensions that no values can meet, with the open values in their chains. */
  readonly unmet: readonly number[];
  /** They were followed from the draft until a fold stopped them, so some other solution may meet them. */
  readonly folded?: boolean;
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

export const opennessIn =
  ({ nodes }: Plan) =>
  (node: number): boolean =>
    nodes[node]!.source === 'open';

/** The paper's conversion, of the chains that are linear. */
export function linearPartOf(plan: Plan, equations: Equations) {
  const isOpen = opennessIn(plan);
  const frozen = new Set(equations.deciding());
  const forms = equations.linearForms(isOpen, frozen);
  const reduction = eliminate(forms, isOpen);
  const linear = forms.every(Boolean) && ![...frozen].some(isOpen);
  return { frozen, reduction, linear, conversions: conversionsOf(reduction, isOpen) };
}

type LinearPart = ReturnType<typeof linearPartOf>;

/** What is known of the equations once the open values are found. */
export interface Outcome {
  readonly values: readonly number[];
  readonly equations: Equations;
  readonly closed: readonly EliminationRow[];
  readonly loose: readonly (readonly number[])[];
  readonly freedom: number;
  readonly unmet: readonly number[];
  readonly margin: number;
}

export function rankOf(plan: Plan, whole: Reduction): Pick<Outcome, 'closed' | 'loose' | 'freedom'> {
  return { closed: whole.closed, loose: looseGroups(whole, plan.open), freedom: plan.open.length - whole.pivots.size };
}

export function treeOf(plan: Plan, outcome: Outcome, part = linearPartOf(plan, outcome.equations)): DimensionTree {
  const { values, equations, closed, loose, freedom, unmet, margin } = outcome;
  const { conversions, reduction } = part;
  const chainOf = (tangent: EliminationRow): ClosedChain => {
    const dimension = plan.driving[tangent.origin]!.node;
    const members = [...new Set([dimension, ...[...tangent.terms.keys()].sort((a, b) => a - b)])];
    const form = reduction.closed.find(({ origin }) => origin === tangent.origin);
    return { dimension, members, form, tangent, size: termMagnitude(tangent, values) };
  };
  const isLoose = new Set(loose.flat());
  const solved = plan.open.filter((node) => !conversions.has(node) && !isLoose.has(node));
  return {
    conversions,
    solved: new Map(solved.map((node) => [node, values[node]!])),
    stages: [],
    searched: false,
    closed: unmet.length > 0 ? [] : closed.map(chainOf),
    loose,
    freedom,
    unmet,
    margin,
    givens: equations.inputs().filter((node) => !plan.nodes[node]!.followsOpen),
    frozen: undefined,
    lasting: false,
  };
}

export function converted({ conversions }: LinearPart, start: readonly number[]): number[] {
  const values = [...start];
  for (const [node, form] of conversions) values[node] = numberOf(applyForm(form, values));
  return values;
}

export function linearTree(plan: Plan, part: LinearPart, start: readonly number[], traced: Equations): DimensionTree {
  const values = converted(part, start);
  const isClosed = part.reduction.closed.length > 0;
  const equations = isClosed ? new Equations(plan, values, plan.driving) : traced;
  const whole = isClosed ? eliminate(equations.tangents(), opennessIn(plan)) : part.reduction;
  return {
    ...treeOf(plan, { values, equations, ...rankOf(plan, whole), unmet: [], margin: 1 }, part),
    frozen: new Map([...part.frozen].map((node) => [node, values[node]!])),
    lasting: !isClosed || equations.plain,
  };
}
