import { checkLimit } from '../message/limits.ts';
import { spend } from './allowance.ts';
import { circleFormOf } from './circle.ts';
import { closedFormOf, type ClosedForm } from './closed.ts';
import { Compound } from './compound.ts';
import { decompose, type EquationGroup } from './decompose.ts';
import { distinctNames, scatter, variablesOf, type ConstraintFigure, type Equation } from './figure.ts';
import { invarianceOf, type Invariance } from './motion.ts';
import { DEPENDENT, System } from './system.ts';
import { tiesOf, type Ties } from './ties.ts';

export interface Shaped {
  readonly system: System;
  readonly invariance: Invariance;
}

export interface SolveNode extends Shaped {
  readonly names: readonly string[];
  /** The variables that it reads and does not solve for: its virtual constraints. */
  readonly inputs: readonly number[];
  /** Undefined for a node that has freedom left. */
  readonly method: ClosedForm | Compound | undefined;
}

/** An equation that follows from earlier ones, or contradicts them. It is only checked. */
export interface Surplus {
  /** It comes first. A few that it depends on follow, to show the size at which it is judged. */
  readonly check: System;
  /** Sets of dependent equations that it is the last of: the smallest found, then the one among those solved. */
  readonly circuits: readonly (readonly Equation[])[];
}

/** How a figure is solved, whatever its values. */
export interface SolvePlan {
  readonly figure: ConstraintFigure;
  readonly nodes: readonly SolveNode[];
  readonly ties: Ties;
  readonly surplus: readonly Surplus[];
  readonly freedom: number;
  /** The elements that can still move. */
  readonly moving: readonly string[];
  /** A large node that has freedom left, in the order of its own components. */
  readonly pieces: readonly Shaped[];
}

/** Equations with the weights under which their rows sum to zero. */
type Circuit = ReadonlyMap<Equation, number>;

/** More free elements than this are placed a few at a time. */
const MOST_PLACED = 20;
const IN_CIRCUIT = 10 * DEPENDENT;

/** Exchanges with other circuits for as long as that makes it smaller. */
function smallest(circuit: Circuit, others: readonly Circuit[]): Circuit {
  for (const other of others) {
    for (const [shared, weight] of other) {
      // To gain, it must lose the shared equation and one more.
      if (!circuit.has(shared) || circuit.size < 3) continue;
      spend(20 * (circuit.size + other.size));
      const ratio = circuit.get(shared)! / weight;
      const sum = new Map(circuit);
      for (const [equation, amount] of other) sum.set(equation, (sum.get(equation) ?? 0) - ratio * amount);
      const exchanged = new Map([...sum].filter(([, amount]) => Math.abs(amount) > IN_CIRCUIT));
      if (exchanged.size < circuit.size) return smallest(exchanged, others);
    }
  }
  return circuit;
}

function shapeOf({ roles, draft }: ConstraintFigure, { unknowns, equations }: EquationGroup): Shaped {
  const system = new System(roles, equations, variablesOf(unknowns));
  return { system, invariance: invarianceOf(system.load(draft)) };
}

function nodeOf(figure: ConstraintFigure, group: EquationGroup, ties: Ties): SolveNode {
  const [{ draft, roles }, { unknowns, equations }] = [figure, group];
  const { system, invariance } = shapeOf(figure, group);
  const variables = variablesOf(unknowns);
  let method: SolveNode['method'];
  if (equations.length === variables.length) {
    checkLimit('nodeUnknowns', variables.length);
    const [x, r] = (['x', 'length'] as const).map((role) => variables.find((each) => roles[each] === role));
    if (unknowns.length === 1) method = closedFormOf(variables, equations, draft, ties);
    else if (variables.length === 3 && x !== undefined && r !== undefined)
      method = circleFormOf(variables, [x, r], equations, draft);
    method ??= new Compound(system, invariance, draft);
  }
  return { names: distinctNames(unknowns), system, inputs: system.variables.slice(system.count), invariance, method };
}

function solving(
  figure: ConstraintFigure,
  groups: readonly EquationGroup[],
): Pick<SolvePlan, 'figure' | 'nodes' | 'ties'> {
  const ties = tiesOf(groups);
  return { figure, ties, nodes: groups.map((group) => nodeOf(figure, group, ties)) };
}

/** The plan of a figure in which the equations use up every element's freedom exactly, if they do. */
export function countedPlan(figure: ConstraintFigure): SolvePlan | undefined {
  const counted = decompose(figure.unknowns, figure.equations);
  if (counted?.loose.unknowns.length !== 0) return undefined;
  return { ...solving(figure, counted.groups), surplus: [], freedom: 0, moving: [], pieces: [] };
}

/** Counting misses equations that depend on each other. The Jacobian's rank at `witness` does not. */
export function rankedPlan(figure: ConstraintFigure, witness: readonly number[], tolerance = DEPENDENT): SolvePlan {
  const { roles, unknowns } = figure;
  // The shape comes before its dimensions, so that a dimension is what is left over.
  const equations = figure.equations.toSorted((a, b) => Number(a.valued) - Number(b.valued));
  const system = new System(roles, equations, variablesOf(unknowns)).load(witness);
  const { space, kept, sums } = system.rank(tolerance);
  const parts = decompose(unknowns, kept);
  // Independent equations overload nothing, so rounding has passed for rank.
  if (!parts) return rankedPlan(figure, witness, 100 * tolerance);
  const { groups, loose, pieces } = parts;
  const circuits: Circuit[] = [];
  const surplus = [...sums].map(([equation, shares]): Surplus => {
    const terms = [...shares].flatMap((share, i) =>
      Math.abs(share) > 10 * tolerance ? [[kept[i]!, share] as const] : [],
    );
    const circuit = new Map([...terms, [equation, -1]]);
    const both = [smallest(circuit, circuits), circuit];
    circuits.push(circuit);
    const check = new System(roles, [equation, ...terms.slice(-8).map(([each]) => each)], []);
    return { check, circuits: both.map((each) => [...each.keys()]) };
  });
  const motion = space.split(
    system.variables.slice(0, system.count).map((_, i) => [i, 1 + scatter(i) / 2] as const),
  ).outside;
  const moves = new Set(system.variables.filter((_, i) => Math.abs(motion[i] ?? 0) > tolerance));
  return {
    ...solving(figure, loose.unknowns.length > 0 ? [...groups, loose] : groups),
    pieces: loose.unknowns.length > MOST_PLACED ? pieces.map((piece) => shapeOf(figure, piece)) : [],
    surplus,
    freedom: system.count - kept.length,
    moving: distinctNames(loose.unknowns.filter(({ variables }) => variables.some((variable) => moves.has(variable)))),
  };
}
