import type { Equation, Unknown } from './figure.ts';
import { orient, type Graph } from './orient.ts';

/** A compound node: elements that depend on each other, with the equations that point at them. */
export interface EquationGroup<E = Equation> {
  readonly unknowns: readonly Unknown[];
  readonly equations: readonly E[];
}

/** All that decomposition needs of an equation. */
interface Edge {
  readonly tape: { readonly variables: readonly number[] };
}

function graphOf(unknowns: readonly Unknown[], equations: readonly Edge[]): Graph {
  const owners = new Map(unknowns.flatMap(({ variables }, i) => variables.map((variable) => [variable, i] as const)));
  return {
    freedoms: unknowns.map(({ variables }) => variables.length),
    edges: equations.map(({ tape }) => [...new Set(tape.variables.flatMap((variable) => owners.get(variable) ?? []))]),
  };
}

/** Tarjan's strongly connected components, each after all that it needs. */
function components(needs: readonly (readonly number[])[]): number[][] {
  const found: number[][] = [];
  const stack: number[] = [];
  const lowest: number[] = [];
  const visit = (element: number): number => {
    if (lowest[element] !== undefined) return lowest[element];
    const depth = (lowest[element] = stack.push(element) - 1);
    for (const other of needs[element]!) lowest[element] = Math.min(lowest[element]!, visit(other));
    if (lowest[element] === depth) {
      found.push(stack.splice(depth).sort((a, b) => a - b));
      for (const member of found.at(-1)!) lowest[member] = Infinity;
    }
    return lowest[element]!;
  };
  needs.forEach((_, element) => visit(element));
  return found;
}

/**
 * The compound nodes in solving order; and `loose`, whatever has freedom left or hangs on something that has, whole and in
 * `pieces`. Undefined if some element is overloaded.
 */
export function decompose<E extends Edge>(
  unknowns: readonly Unknown[],
  equations: readonly E[],
): { groups: EquationGroup<E>[]; loose: EquationGroup<E>; pieces: EquationGroup<E>[] } | undefined {
  const graph = graphOf(unknowns, equations);
  const { heads, corrections } = orient(graph);
  if (heads.includes(-1) || corrections.some((correction) => correction < 0)) return undefined;
  const incoming = unknowns.map((): number[] => []);
  heads.forEach((head, edge) => incoming[head]!.push(edge));
  const needs = incoming.map((edges) => edges.flatMap((edge) => graph.edges[edge]!));
  const groupOf = (members: readonly number[]): EquationGroup<E> => ({
    unknowns: members.map((member) => unknowns[member]!),
    equations: members
      .flatMap((member) => incoming[member]!)
      .sort((a, b) => a - b)
      .map((edge) => equations[edge]!),
  });
  const groups: EquationGroup<E>[] = [];
  const pieces: EquationGroup<E>[] = [];
  const loose = new Set<number>();
  for (const members of components(needs)) {
    const isLoose = members.some(
      (member) => corrections[member]! > 0 || needs[member]!.some((each) => loose.has(each)),
    );
    if (isLoose) for (const member of members) loose.add(member);
    (isLoose ? pieces : groups).push(groupOf(members));
  }
  return { groups, pieces, loose: groupOf([...loose].sort((a, b) => a - b)) };
}
