import { cross3, dot3, offLine, type Vec3 } from '../../body/space.ts';
import { AGREEMENT } from '../../geometry/tolerance.ts';
import type { Feature, Mate, MateProblem } from './problem.ts';
import { turnBy } from './rigid.ts';

export const runParallel = (a: Vec3, b: Vec3): boolean => offLine(a, b) <= AGREEMENT;

export const signOf = (amount: number): 1 | -1 => (amount < -AGREEMENT ? -1 : 1);

/** Whether a mate turns two directions parallel. */
export function aligns({ kind, a, b }: Pick<Mate, 'kind' | 'a' | 'b'>): boolean {
  if (kind === 'angle' || a.type !== b.type || a.type === 'point') return false;
  return kind !== 'distance' || a.type === 'plane';
}

/** A direction in a body. Those that mates have turned parallel lead, with a sign, to one that stands for them all. */
interface Bearing {
  readonly direction: Vec3;
  follows?: readonly [Bearing, number];
}

function leaderOf(bearings: Bearing[], direction: Vec3): [Bearing, number] {
  let bearing = bearings.find((known) => runParallel(known.direction, direction));
  if (!bearing) bearings.push((bearing = { direction }));
  let sign: number = signOf(dot3(bearing.direction, direction));
  while (bearing.follows) [bearing, sign] = [bearing.follows[0], sign * bearing.follows[1]];
  return [bearing, sign];
}

/** Directions of one body and the next that are aligned already, and the sign between them. */
type Aligned = readonly [Vec3, Vec3, number];

/** A turn keeps angles and handedness, so earlier directions may leave only one sense for the next. */
function senseLeftBy(earlier: readonly Aligned[], p: Vec3, q: Vec3): number | undefined {
  for (const [a, b, sign] of earlier)
    if (Math.abs(dot3(a, p)) > AGREEMENT) return sign * signOf(dot3(a, p)) * signOf(dot3(b, q));
  const [first] = earlier;
  const second = first && earlier.find(([a]) => !runParallel(a, first[0]));
  if (!first || !second) return undefined;
  const hand = (side: 0 | 1, third: Vec3): number => signOf(dot3(cross3(first[side], second[side]), third));
  return first[2] * second[2] * hand(0, p) * hand(1, q);
}

/**
 * The sense of each mate that aligns directions: as given, or else the nearer way from where the bodies start, unless
 * other directions rule that way out. Lengths have no say, so no change of a value can flip a body.
 */
export function sensesOf({ bodies, mates }: MateProblem): Map<Mate, number> {
  const inWorld = ({ body, direction }: Feature): Vec3 => turnBy(bodies[body]!.start, direction);
  const ground = bodies.length;
  const nodeOf = ({ body }: Feature): number => (bodies[body]!.fixed ? ground : body);
  const inNode = (feature: Feature): Vec3 => (nodeOf(feature) === ground ? inWorld(feature) : feature.direction);
  const bearings = Array.from({ length: ground + 1 }, (): Bearing[] => []);
  const pairs = new Map<number, Aligned[]>();
  const senses = new Map<Mate, number>();
  const clearestFirst = mates
    .filter(aligns)
    .map((mate) => ({ mate, lean: mate.sense ? 2 * mate.sense : dot3(inWorld(mate.a), inWorld(mate.b)) }))
    .sort((m, n) => Math.round((Math.abs(n.lean) - Math.abs(m.lean)) / AGREEMENT));
  for (const { mate, lean } of clearestFirst) {
    const [a, b] = nodeOf(mate.a) < nodeOf(mate.b) ? [mate.a, mate.b] : [mate.b, mate.a];
    const [p, q] = [inNode(a), inNode(b)];
    const [first, firstSign] = leaderOf(bearings[nodeOf(a)]!, p);
    const [second, secondSign] = leaderOf(bearings[nodeOf(b)]!, q);
    const key = nodeOf(a) * (ground + 1) + nodeOf(b);
    const earlier = pairs.get(key) ?? [];
    const sense =
      mate.sense ?? (first === second ? firstSign * secondSign : senseLeftBy(earlier, p, q)) ?? signOf(lean);
    if (first !== second) {
      second.follows = [first, sense * firstSign * secondSign];
      pairs.set(key, [...earlier, [p, q, sense]]);
    }
    senses.set(mate, sense);
  }
  return senses;
}
