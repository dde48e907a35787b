import { numberOf } from '../geometry/scalar.ts';
import { distinctNames, type Equation } from './figure.ts';
import type { Pass } from './pass.ts';
import type { Surplus } from './plan.ts';
import { settle } from './settle.ts';
import { systemOf } from './witness.ts';

/** A larger conflict is reported as the rank shows it, without a search. */
const MOST_TRIED = 40;

function isSatisfiable({ plan: { figure }, values }: Pass, names: readonly string[]): boolean {
  const system = systemOf(
    figure,
    figure.equations.filter(({ name }) => names.includes(name)),
  );
  const { x, count } = system;
  const drafted = system.load(figure.draft).x.slice(0, count);
  for (let attempt = 0; attempt < 6; attempt++) {
    system.load(values.map(numberOf));
    if (attempt === 0 && system.agrees()) return true;
    if (attempt === 1) x.set(drafted);
    if (settle(attempt > 1 ? system.shake(attempt / 2, attempt) : system)) return true;
  }
  return false;
}

/** An equation with all that the plan solves in order to check it. */
function behind({ plan }: Pass, equation: Equation): Equation[] {
  const needed = new Set(equation.tape.variables);
  const found = [equation];
  for (const { system } of plan.nodes.toReversed()) {
    if (!system.variables.slice(0, system.count).some((variable) => needed.has(variable))) continue;
    found.unshift(...system.equations);
    for (const variable of system.variables) needed.add(variable);
  }
  return found;
}

/** Leaves each out in turn. Undefined if some figure satisfies them all. */
function pared(pass: Pass, equations: readonly Equation[]): string[] | undefined {
  let names = distinctNames(equations);
  if (names.length > MOST_TRIED || isSatisfiable(pass, names)) return undefined;
  for (const spared of names) {
    const rest: string[] = names.filter((name) => name !== spared);
    if (!isSatisfiable(pass, rest)) names = rest;
  }
  return names;
}

/**
 * The smallest set of constraints in which a surplus equation is contradicted; undefined if it is not. The rank names
 * it, and a search for a figure that satisfies it confirms it. `disagrees` is unknown when the pass did not get that far.
 */
export function culpritsOf(pass: Pass, { check, circuits }: Surplus, disagrees: boolean): string[] | undefined {
  const [equation, widest] = [check.equations[0]!, circuits.at(-1)!];
  const isConflict = (names: string[]): boolean =>
    names.length > MOST_TRIED ? disagrees : !isSatisfiable(pass, names);
  return (
    // A shape that is impossible at any size is not the fault of its dimensions.
    pared(
      pass,
      circuits[0]!.filter(({ valued }) => !valued),
    ) ??
    circuits.map(distinctNames).find(isConflict) ??
    // The rank says nothing about a line of no length. Failing that, it is the draft's sides that rule a figure out.
    (disagrees ? (pared(pass, behind(pass, equation)) ?? distinctNames(widest)) : undefined)
  );
}
