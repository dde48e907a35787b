import type { LinearForm } from '../../geometry/forms.ts';
import { numberOf } from '../../geometry/scalar.ts';
import { CANCELLATION, MARGIN_TOLERANCE } from '../../geometry/tolerance.ts';
import { unlessRefused } from '../../message/fault.ts';
import type { Plan } from '../graph.ts';
import { eliminate, type Reduction } from './eliminate.ts';
import { Equations, probeOver, residualOf } from './equations.ts';

const MOST_STEPS = 80;
const MOST_SHORTENINGS = 8;
/** A longer step could swing a link over to the mirror solution. */
const LONGEST_TURN = 30;
/** A step that takes less than this share off the miss has found the nearest approach, not a solution. */
const STALLED = 1e-3;
const ROUNDING = 4 * Number.EPSILON;

/** The size of the terms of a sum, against which its total is judged. */
export function termMagnitude({ terms }: LinearForm, values: readonly number[]): number {
  let size = 0;
  for (const [key, coefficient] of terms) size += Math.abs(coefficient * values[key]!) || 0;
  return size;
}

interface Linearised extends Reduction {
  readonly equations: Equations;
  readonly tangents: readonly LinearForm[];
  /** The independent equations. */
  readonly rows: readonly number[];
}

/** Some share of a Newton step, and by how much each independent equation misses there. */
interface Trial {
  readonly values: readonly number[];
  readonly misses: readonly number[];
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, each, i) => sum + each * b[i]!, 0);
const missOf = ({ misses }: Trial): number => Math.sqrt(dot(misses, misses));

function linearised(plan: Plan, values: readonly number[]): Linearised {
  const equations = new Equations(plan, values, plan.driving);
  const tangents = equations.tangents();
  const reduction = eliminate(tangents, (node) => plan.nodes[node]!.source === 'open');
  return { ...reduction, equations, tangents, rows: [...reduction.pivots.values()].map(({ origin }) => origin) };
}

/** The rows that miss by more than this share of their size, and by more than `least`. */
function rowsUnmet({ rows, tangents }: Linearised, { values, misses }: Trial, share: number, least = 0): number[] {
  return rows.filter((row, i) => Math.abs(misses[i]!) > Math.max(least, share * termMagnitude(tangents[row]!, values)));
}

/**
 * Along a Newton step, the miss falls as 1 − s + bend × s². The best share s is that curve's first root, or its lowest
 * point if it has none. A chain stretched to its very limit has a double root, which the lowest point gives exactly.
 */
function bestShare(bend: number, noise: number): number {
  const discriminant = 1 - 4 * bend;
  return discriminant > noise ? 2 / (1 + Math.sqrt(discriminant)) : 1 / (2 * bend);
}

/** A point along the Newton step that misses by less than `from` does, if there is one. */
function stepFrom(plan: Plan, state: Linearised, from: Trial): Trial | undefined {
  const { pivots, rows, tangents, equations } = state;
  const change = (node: number): number => -(pivots.get(node)?.constant ?? 0);
  const trialAt = (share: number): Trial | undefined => {
    const values = [...from.values];
    for (const node of pivots.keys()) values[node]! += share * change(node);
    const probe = probeOver(plan, (node) => values[node]!, true);
    const missAt = (row: number): number => {
      const dimension = plan.driving[row]!;
      return numberOf(residualOf(dimension, probe.value(dimension.node), probe));
    };
    return unlessRefused(() => ({ values, misses: rows.map(missAt) }));
  };
  const miss = missOf(from);
  const noise =
    (4 * ROUNDING * rows.reduce((size, row) => size + termMagnitude(tangents[row]!, from.values), 0)) / miss;
  const longest = LONGEST_TURN / equations.largestTurn(change);
  let share = Math.min(1, longest);
  for (let shortenings = 0; shortenings < MOST_SHORTENINGS; shortenings++) {
    const trial = trialAt(share);
    const left = trial ? dot(trial.misses, from.misses) / miss ** 2 : NaN;
    const best = bestShare((left - 1 + share) / share ** 2, noise);
    if (trial && missOf(trial) < miss) {
      const further = share === 1 && best > 1.2 && best < longest ? trialAt(best) : undefined;
      return further && missOf(further) < missOf(trial) ? further : trial;
    }
    share = best > 0 ? Math.max(share / 100, Math.min(share / 2, best)) : share / 3;
  }
  return undefined;
}

export interface Iteration {
  /** At the solution, or just short of it if that is a singular point. */
  readonly equations: Equations;
  readonly unmet: readonly number[];
  /** Positive at a solution, and near 0 when that is about to be lost; otherwise minus the nearest approach. */
  readonly margin: number;
}

/** Damped Newton's method on the independent equations. Moves the open entries of `values`. */
export function newton(plan: Plan, values: number[]): Iteration {
  const trialOf = ({ rows, tangents }: Linearised, at: readonly number[]): Trial => ({
    values: at,
    misses: rows.map((row) => tangents[row]!.constant),
  });
  let state = linearised(plan, values);
  let reached = trialOf(state, values);
  for (let step = 0; step < MOST_STEPS && rowsUnmet(state, reached, ROUNDING).length > 0; step++) {
    const next = stepFrom(plan, state, reached);
    if (!next) break;
    const stalled = missOf(next) > (1 - STALLED) * missOf(reached);
    const there = stalled ? undefined : unlessRefused(() => linearised(plan, next.values));
    reached = next;
    // The equations of a singular point would pass for a loss of constraint.
    if (!there || there.pivots.size < state.pivots.size) break;
    [state, reached] = [there, trialOf(there, next.values)];
  }
  for (const node of plan.open) values[node] = reached.values[node]!;
  const unmet = rowsUnmet(state, reached, CANCELLATION, MARGIN_TOLERANCE);
  return {
    equations: state.equations,
    unmet,
    margin: unmet.length > 0 ? -missOf(reached) : Math.min(1, state.weakest),
  };
}
