import { distinctNames, type Equation } from './figure.ts';
import type { Pass } from './pass.ts';
import type { Surplus } from './plan.ts';
import { MOST_SEARCHED, satisfying, withFooting } from './wrong-side.ts';

/** Those of some constraints, and those that hold the drafted elements together. */
export function equationsNamed({ plan }: Pass, names: readonly string[]): Equation[] {
  const own = plan.figure.equations.filter(({ name }) => names.includes(name));
  const read = new Set(own.flatMap(({ tape }) => tape.variables));
  const isRead = ({ tape }: Equation): boolean => tape.variables.some((variable) => read.has(variable));
  return [...plan.figure.equations.filter((equation) => equation.name === '' && isRead(equation)), ...own];
}

const isSatisfiable = (pass: Pass, names: readonly string[]): boolean =>
  satisfying(pass, equationsNamed(pass, names)) !== undefined;

/** Leaves each out in turn. Undefined if some figure satisfies them all. */
function pared(pass: Pass, equations: readonly Equation[]): string[] | undefined {
  let names = distinctNames(equations);
  if (names.length > MOST_SEARCHED || isSatisfiable(pass, names)) return undefined;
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
    names.length > MOST_SEARCHED ? disagrees : !isSatisfiable(pass, names);
  return (
    // A shape that is impossible at any size is not the fault of its dimensions.
    pared(
      pass,
      circuits[0]!.filter(({ valued }) => !valued),
    ) ??
    circuits.map(distinctNames).find(isConflict) ??
    // The rank says nothing about a line of no length. Failing that, it is the draft's sides that rule a figure out.
    (disagrees ? (pared(pass, withFooting(pass, [equation])) ?? distinctNames(widest)) : undefined)
  );
}
