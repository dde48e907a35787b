import { numberOf, type Scalar } from '../geometry/scalar.ts';
import { withAllowance } from './allowance.ts';
import { clusterFormOf } from './cluster.ts';
import { Compound } from './compound.ts';
import { constraintFigureOf, type Stated } from './equations.ts';
import { changeOf, equationWith, type ConstraintFigure, type Sketch } from './figure.ts';
import { guess, Pass } from './pass.ts';
import { countedPlan, rankedPlan, type SolvePlan } from './plan.ts';
import { canMove, NEARLY_SINGULAR, settle } from './settle.ts';
import { agrees, verdictsOf, type Verdict } from './verdict.ts';
import { settleIn, systemOf, witnessOf } from './witness.ts';

export interface Solved {
  /** By variable: solved as far as may be, and drafted beyond that. */
  readonly values: readonly Scalar[];
  readonly verdicts: readonly Verdict[];
  readonly freedom: number;
  /** The names in each compound node, in solving order. */
  readonly nodes: readonly (readonly string[])[];
}

/** A solution within this share of the figure's size from the draft is the one that was drafted. */
const AS_DRAFTED = 0.1;
const NUDGE = 1e-5;
/** Where a constraint overrules the draft, the figure is looked for from this many other starts. */
const MOST_SHAKES = 4;

const succeeded = (pass: Pass): boolean =>
  pass.failures.size === 0 && pass.plan.surplus.every((each) => agrees(pass, each));

/** The pass at the template's defaults, by the best plan. */
function firstPass(figure: ConstraintFigure): Pass {
  const { draft, equations } = figure;
  const counted = countedPlan(figure);
  const quick = counted && new Pass(counted, [...draft]);
  // A regular solution proves that the equations are independent.
  if (quick && succeeded(quick) && quick.singular.length === 0) return quick;
  const witness = witnessOf(figure, equations);
  const pass = new Pass(rankedPlan(figure, witness), [...draft]);
  if (succeeded(pass)) return pass;
  // Where a figure is nearly flat, a rough draft can show the wrong side of it.
  const system = systemOf(figure, equations).load(draft);
  const [drafted, near] = [system.x.slice(), [...draft]];
  const isOverruled = equations.some(({ overrules }) => overrules);
  let settled = settle(system);
  for (let seed = 1; isOverruled && !settled && seed <= MOST_SHAKES; seed++)
    settled = settle(system.load(draft).shake(seed / 2, seed));
  if (!settled || (!isOverruled && system.distanceFrom(drafted) > AS_DRAFTED * system.size)) return pass;
  system.store(near);
  const again = new Pass(rankedPlan({ ...figure, draft: near }, witness), [...near]);
  return succeeded(again) ? again : pass;
}

/** Told to touch inside, two circles that are drafted apart do not show which is the inner one. */
function firstPassOnAnySide(figure: ConstraintFigure): Pass {
  const pass = firstPass(figure);
  const { equations } = figure;
  for (const [at, equation] of equations.entries()) {
    for (const other of equation.overrules && !succeeded(pass) ? (equation.otherSides?.() ?? []) : []) {
      const swapped = { ...equationWith(equation, other), overrules: true };
      const again = firstPass({ ...figure, equations: equations.with(at, swapped) });
      if (succeeded(again)) return again;
    }
  }
  return pass;
}

/** A plan whose compound nodes take their sides, or their starts, from the figure at the template's defaults. */
function prepared(figure: ConstraintFigure): SolvePlan {
  const { plan, values, unsolved, singular } = firstPassOnAnySide(figure);
  const nodes = plan.nodes.map((node) => {
    const { method, system } = node;
    if (!(method instanceof Compound) || unsolved.has(system.variables[0]!)) return node;
    method.startFrom(values as number[]);
    const form = singular.includes(node) ? undefined : clusterFormOf(system, figure.roles, values as number[]);
    return form ? { ...node, method: form } : node;
  });
  return { ...plan, nodes };
}

/** Special values can make equations say the same, as when two lines become one. Those get a plan of their own. */
function specialPlan({ plan: { figure }, values, failures, singular }: Pass): SolvePlan | undefined {
  for (const node of [...singular, ...failures.keys()]) {
    const { system } = node;
    if (failures.has(node)) guess(node, figure.draft, values);
    else system.load(values);
    if (!node.method || (failures.has(node) && !settle(system)) || !canMove(system)) continue;
    const draft = values.map(numberOf);
    system.store(draft);
    settleIn(figure, figure.equations, draft);
    return rankedPlan({ ...figure, draft }, draft, NEARLY_SINGULAR);
  }
  return undefined;
}

/**
 * A line may shrink to exactly nothing, but it then has no direction. The figure there is the limit of those a little
 * way towards the defaults, through three of which a parabola is laid.
 */
function limitPass(plan: SolvePlan, given: readonly Scalar[]): Pass | undefined {
  const { draft, roles } = plan.figure;
  if (!given.every((value) => typeof value === 'number')) return undefined;
  const passes: Pass[] = [];
  for (const share of [NUDGE, 2 * NUDGE, 3 * NUDGE]) {
    passes.push(
      new Pass(
        plan,
        given.map((value, i) => value + share * changeOf(roles[i]!, value, draft[i]!)),
      ),
    );
    if (passes.at(-1)!.failures.size > 0) return undefined;
  }
  const [pass, second, third] = passes as [Pass, Pass, Pass];
  const values = pass.values as number[];
  const towards = (other: Pass, i: number): number => changeOf(roles[i]!, values[i]!, other.values[i] as number);
  values.forEach((value, i) => (values[i] = value - 3 * towards(second, i) + towards(third, i)));
  const whole = systemOf(
    plan.figure,
    plan.nodes.flatMap(({ system }) => system.equations),
  ).load(values);
  return whole.hasVanished && whole.agrees() ? pass : undefined;
}

/** The solver of one block. It is planned once; both planning and solving throw a Fault past a limit. */
export class Solver {
  readonly plan: SolvePlan;

  constructor(sketch: Sketch, stated: readonly Stated[]) {
    this.plan = withAllowance(() => prepared(constraintFigureOf(sketch, stated)));
  }

  /** `given` is the plan's draft with the present givens in it. */
  solve(given: readonly Scalar[], lenient: boolean): Solved {
    return withAllowance(() => {
      let pass = new Pass(this.plan, [...given]);
      if (pass.vanished || pass.failures.size > 0) pass = limitPass(this.plan, given) ?? pass;
      const special = specialPlan(pass);
      if (special) pass = new Pass(special, [...given]);
      const { nodes, freedom } = pass.plan;
      return {
        values: pass.values,
        verdicts: verdictsOf(pass, lenient),
        freedom,
        nodes: nodes.map(({ names }) => names),
      };
    });
  }
}
