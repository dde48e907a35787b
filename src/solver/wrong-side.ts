import { numberOf } from '../geometry/scalar.ts';
import { distinctNames, equationWith, type Equation } from './figure.ts';
import type { Pass } from './pass.ts';
import { settle } from './settle.ts';
import type { System } from './system.ts';
import { systemOf } from './witness.ts';

/** A larger conflict is reported as the rank shows it, without a search. */
export const MOST_SEARCHED = 40;
/** How many ways to change the sides of one or two equations are tried. */
const MOST_CHANGES = 16;
/** An element that moves by this share of the furthest move is on the wrong side too. */
const MOVED_FAR = 0.5;

/** A figure in which these equations hold, on whichever side of its folds. */
export function satisfying({ plan: { figure }, values }: Pass, equations: readonly Equation[]): System | undefined {
  const system = systemOf(figure, equations);
  const { x, count } = system;
  const drafted = system.load(figure.draft).x.slice(0, count);
  for (let attempt = 0; attempt < 6; attempt++) {
    system.load(values.map(numberOf));
    if (attempt === 0 && system.agrees()) return system;
    if (attempt === 1) x.set(drafted);
    if (settle(attempt > 1 ? system.shake(attempt / 2, attempt) : system)) return system;
  }
  return undefined;
}

/** Some equations with all that the plan solves in order to check them. */
export function withFooting({ plan }: Pass, equations: readonly Equation[]): Equation[] {
  const needed = new Set(equations.flatMap(({ tape }) => tape.variables));
  const found = [...equations];
  for (const { system } of plan.nodes.toReversed()) {
    if (!system.variables.slice(0, system.count).some((variable) => needed.has(variable))) continue;
    found.unshift(...system.equations);
    for (const variable of system.variables) needed.add(variable);
  }
  return [...new Set(found)];
}

/** Constraints that can hold together, but not on the sides that the draft shows. */
export interface WrongSide {
  /** Those that would have to hold the other way. With none, it is another meeting of two curves that is meant. */
  readonly constraints: readonly string[];
  /** What would have to move. */
  readonly elements: readonly string[];
}

function movedIn(system: System, { plan: { figure }, values }: Pass): string[] {
  const { variables, x, count, units } = system;
  const moves = variables
    .slice(0, count)
    .map((variable, i) => Math.abs(x[i]! - numberOf(values[variable]!)) / units[i]!);
  const least = MOVED_FAR * Math.max(...moves);
  const moved = new Set(variables.filter((_, i) => moves[i]! >= least));
  return distinctNames(figure.unknowns.filter((unknown) => unknown.variables.some((each) => moved.has(each))));
}

/** Undefined if no other side would let `suspects` hold, among all that they stand on. */
export function wrongSideOf(pass: Pass, suspects: readonly Equation[]): WrongSide | undefined {
  const equations = withFooting(pass, suspects);
  if (distinctNames(equations).length > MOST_SEARCHED) return undefined;
  const singles = suspects.flatMap((old) =>
    (old.otherSides?.() ?? []).map((now) => [old, equationWith(old, now)] as const),
  );
  const pairs = singles.flatMap((a, i) => singles.slice(0, i).flatMap((b) => (a[0] === b[0] ? [] : [[b, a]])));
  for (const change of [[], ...singles.map((single) => [single]), ...pairs].slice(0, MOST_CHANGES)) {
    const changed = new Map(change);
    const system = satisfying(
      pass,
      equations.map((equation) => changed.get(equation) ?? equation),
    );
    if (system) return { constraints: distinctNames([...changed.keys()]), elements: movedIn(system, pass) };
  }
  return undefined;
}
