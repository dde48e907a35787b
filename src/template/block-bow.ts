import { referencesIn, type Node } from '../expression/syntax.ts';
import { pointAt, type Arc, type Point } from '../geometry/element.ts';
import { add, atan2, mul, neg, numberOf, type Scalar } from '../geometry/scalar.ts';
import { bearing, cross, dot, minus, polar, type Vec } from '../geometry/vector.ts';

// A bow is a drafted `arcThrough` whose middle point nothing else in the block uses. That point only shows how the arc
// bulges, and could slide along it to no effect. So the unknowns are the arc's centre and radius instead.

const isPointCall = (node: Node | undefined): boolean => node?.kind === 'call' && node.name === 'point';

/** By the name of each bow among a block's lines: the name of its middle point, if that has a line of its own. */
export function bowsAmong(
  lines: ReadonlyMap<string, Node>,
  constraints: readonly Node[],
): Map<string, string | undefined> {
  const uses = new Map<string, number>();
  for (const { path } of [...lines.values(), ...constraints].flatMap(referencesIn))
    uses.set(path[0]!, (uses.get(path[0]!) ?? 0) + 1);
  const bows = new Map<string, string | undefined>();
  for (const [name, node] of lines) {
    if (node.kind !== 'call' || node.name !== 'arcThrough' || node.args.length !== 3) continue;
    const middle = node.args[1]!;
    if (isPointCall(middle)) bows.set(name, undefined);
    else if (middle.kind === 'name' && isPointCall(lines.get(middle.name)) && uses.get(middle.name) === 1)
      bows.set(name, middle.name);
  }
  return bows;
}

/** Counter-clockwise for `turn` 1, and clockwise for −1. It branches nowhere, so a trace of it holds for any ends. */
export function bowBetween(
  start: Vec<Scalar>,
  end: Vec<Scalar>,
  center: Vec<Scalar>,
  radius: Scalar,
  turn: number,
): Arc<Scalar> {
  const [first, last] = [minus(start, center), minus(end, center)];
  const sweep = mul(turn, add(180, atan2(mul(-turn, cross(first, last)), neg(dot(first, last)))));
  return { type: 'arc', center, radius, from: bearing(center, start), sweep, start, end };
}

/** How far along a drafted arc a point of it lies, from 0 to 1. */
export function shareAlong({ start, center, radius, sweep }: Arc<Scalar>, point: Vec<Scalar>): number {
  return numberOf(bowBetween(start, point, center, radius, Math.sign(numberOf(sweep))).sweep) / numberOf(sweep);
}

export function pointOnBow({ center, radius, from, sweep }: Arc<Scalar>, share: number): Point<Scalar> {
  return pointAt(polar(center, radius, add(from, mul(share, sweep))));
}
