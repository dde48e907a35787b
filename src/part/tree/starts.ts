import { asScalar } from '../../expression/value.ts';
import { numberOf } from '../../geometry/scalar.ts';
import { diagnosticsOf, TujiError } from '../../message/diagnostic.ts';
import { scatter } from '../../solver/figure.ts';
import { boundFault, instantiate } from '../../template/instantiate.ts';
import type { Param } from '../../template/schema.ts';
import type { Plan } from '../graph.ts';
import { Equations, probeOver, residualOf, unlessFailed } from './equations.ts';

// A chain that is not linear may have several solutions. Where no side is stored, these say where to look for one, and
// which to keep.

/** The template's parameter that a value is, if it is one. */
export function paramAt({ bases, nodes }: Plan, node: number): Param | undefined {
  const basis = bases[nodes[node]!.basis];
  return basis?.template.params[node - basis.first]?.source;
}

export const FITNESS = { unmet: 0, met: 1, inBounds: 2, builds: 3 } as const;

/** How good a solution is. In bounds, it also has no negative length along its chains. */
export function fitnessOf(plan: Plan, values: readonly number[]): number {
  const probe = probeOver(plan, (node) => values[node]!, false);
  const outOfBounds = (node: number): boolean => {
    const param = paramAt(plan, node);
    return param !== undefined && boundFault(param, values[node]!) !== undefined;
  };
  const measures = (): unknown => plan.driving.map((dimension) => residualOf(dimension, 0, probe));
  if (plan.open.some(outOfBounds) || !unlessFailed(measures)) return FITNESS.met;

  const builds = (index: number): boolean => {
    const { template, first, overlap } = plan.bases[index]!;
    const length = template.params.length + template.hosts.length;
    const inputs = Array.from({ length }, (_, slot) => probe.value(first + slot));
    return inputs.some(Number.isNaN) || !instantiate(template, inputs, { overlap }).failed;
  };
  const owners = new Set(plan.open.map((node) => plan.nodes[node]!.basis).filter((index) => index >= 0));
  return unlessFailed(() => [...owners].every(builds)) ? FITNESS.builds : FITNESS.inBounds;
}

/** After the templates' defaults, these are tried: lengths as shares of the part's size, and turns in degrees. */
const STARTS = [
  [0.53, 31],
  [0.97, -31],
  [0.11, 83],
  [-0.47, -83],
  [3.3, 149],
] as const;

/** The templates' defaults, with every join straight and unshifted. */
function defaultsOf(plan: Plan, givens: readonly number[]): number[] {
  const guess = [...givens];
  for (const node of plan.open) {
    const basis = plan.bases[plan.nodes[node]!.basis];
    if (node === basis?.angle) guess[node] = basis.join ? 180 : 0;
    else guess[node] = node === basis?.dx || node === basis?.dy ? 0 : 1;
  }
  for (const node of plan.open) {
    const { run } = plan.nodes[node]!;
    const probe = run && probeOver(plan, (each) => guess[each]!, true);
    const value = probe && unlessFailed(() => numberOf(asScalar(run(probe))));
    if (value !== undefined && Number.isFinite(value)) guess[node] = value;
  }
  return guess;
}

function sizeOf({ nodes }: Plan, givens: readonly number[]): number {
  const lengths = givens.filter((_, node) => nodes[node]!.quantity === 'length' && !nodes[node]!.followsOpen);
  return lengths.reduce((most, length) => Math.max(most, Math.abs(length) || 0), 0) || 1;
}

/** Where to start from. It depends on the file alone, so the solution does too. */
export function* startsOf(plan: Plan, givens: readonly number[]): Generator<number[]> {
  const guess = defaultsOf(plan, givens);
  yield [...guess];
  if (plan.open.length === 0) return;
  const size = sizeOf(plan, givens);
  for (const [share, turn] of STARTS) {
    const start = [...guess];
    plan.open.forEach((node, i) => {
      // No two alike, since equal values are often a singular case.
      const spread = 1 + ((i * 0.618) % 1) / 5;
      start[node] = plan.nodes[node]!.quantity === 'angle' ? guess[node]! + turn * spread : share * size * spread;
    });
    yield start;
  }
}

/** The driving dimensions' equations, and the values that they were traced at. */
export interface TracedStart {
  readonly values: readonly number[];
  readonly equations: Equations;
}

/** At the first of these that can be constructed. Throws a TujiError if none can. */
export function firstTraced(plan: Plan, starts: Iterable<readonly number[]>): TracedStart {
  let failure: TujiError | undefined;
  for (const values of starts) {
    try {
      return { values, equations: new Equations(plan, values, plan.driving) };
    } catch (caught) {
      failure ??= new TujiError(diagnosticsOf(caught));
    }
  }
  throw failure!;
}

/** How far the open values are moved to leave a special position: as shares of their size, or of a right angle. */
const SHAKES = [0.3, 0.01, 1e-4, 0];

/** Values near `start` with nothing special about them, the furthest first. */
export function* shakenFrom(plan: Plan, start: readonly number[]): Generator<number[]> {
  const size = sizeOf(plan, start);
  for (const share of SHAKES) {
    const values = [...start];
    plan.open.forEach((node, i) => {
      const reach = plan.nodes[node]!.quantity === 'angle' ? 90 : Math.abs(start[node]!) || size;
      values[node]! += share * reach * scatter(i);
    });
    yield values;
  }
}
