import { AT_ORIGIN, type Placement } from '../../body/space.ts';
import { checkLimit } from '../../message/limits.ts';
import { RowSpace } from '../../solver/row-space.ts';
import type { JacobianRow } from './linear.ts';
import { characteristicLength, isBetweenLines, mateLinksOf } from './link.ts';
import { closeLoops, type Effort } from './newton.ts';
import { PATTERNS, type Pattern } from './patterns.ts';
import { disjointSets, type Feature, type Mate, type MateProblem } from './problem.ts';
import { chain, seenFrom, turnBy } from './rigid.ts';
import { runParallel } from './senses.ts';
import { LoopSystem } from './system.ts';
import { spanningTreeOf, type LoopBlock } from './tree.ts';

export interface Solution {
  /** By body. Where loops cannot close, the mates of the tree still hold. */
  readonly poses: readonly Placement[];
  readonly freedom: number;
  /** What Newton's method was given, over all blocks. */
  readonly variables: number;
  readonly equations: number;
  /** For each block whose loops cannot close, all its mates. */
  readonly failures: readonly (readonly Mate[])[];
  /** Mates that take no freedom away, each with the others among which its cause lies. */
  readonly repeats: readonly { readonly mate: Mate; readonly among: readonly Mate[] }[];
}

export interface SolveOptions {
  readonly patterns?: readonly Pattern[];
  readonly size?: number;
  readonly effort?: Effort;
}

/** A few seconds' worth. It is counted, not timed, so that every machine gives the same answer. */
export const freshEffort = (): Effort => ({ left: 1.5e9 });

/** In a group that no mate ties to a fixed body, the first body stays where it is. */
function anchored({ bodies, mates }: MateProblem): { problem: MateProblem; floating: number } {
  const sets = disjointSets(bodies.length);
  for (const { a, b } of mates) sets.join(a.body, b.body);
  const grounded = new Set(bodies.flatMap(({ fixed }, body) => (fixed ? [sets.find(body)] : [])));
  const floats = (body: number): boolean => sets.find(body) === body && !grounded.has(body);
  const held = bodies.map((body, i) => (floats(i) ? { ...body, fixed: true } : body));
  return { problem: { bodies: held, mates }, floating: bodies.filter((_, i) => floats(i)).length };
}

/** The distances between lines that lie parallel at these poses. */
export function parallelsAt(poses: readonly Placement[], mates: readonly Mate[]): Set<Mate> {
  const inWorld = ({ body, direction }: Feature): Feature['direction'] => turnBy(poses[body]!, direction);
  return new Set(mates.filter((mate) => isBetweenLines(mate) && runParallel(inWorld(mate.a), inWorld(mate.b))));
}

export const looseIn = ({ bodies }: MateProblem): number[] =>
  bodies.flatMap(({ fixed }, body) => (fixed ? [] : [body]));

function matesIn({ joints, closures }: LoopBlock): Mate[] {
  return [...joints.flatMap(({ links }) => links), ...closures.map(({ link }) => link)].map(({ mate }) => mate);
}

/** Rows are of the order of 1, and what is left of a dependent one is rounding, or its root at a dead centre. */
const RANK_TOLERANCE = 1e-6;

/** The rank of a block's equations, and the mates that add nothing to it. Those with most equations count first. */
function rankOf(system: LoopSystem): { rank: number; idle: Mate[]; equations: number } {
  const rows = system.rows();
  const jacobian = system.jacobian(rows);
  const byMate = new Map<Mate, JacobianRow[]>();
  rows.forEach(({ link: { mate } }, i) => byMate.set(mate, [...(byMate.get(mate) ?? []), jacobian[i]!]));
  const space = new RowSpace(system.turns.length);
  const raises = ({ columns, slopes }: JacobianRow): boolean =>
    space.add(
      columns.map((column, i) => [column, slopes[i]!]),
      RANK_TOLERANCE,
    ) === undefined;
  const gains = [...byMate]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([mate, own]) => ({ mate, gain: own.filter(raises).length }));
  return {
    rank: gains.reduce((sum, { gain }) => sum + gain, 0),
    idle: gains.flatMap(({ mate, gain }) => (gain === 0 ? [mate] : [])),
    equations: rows.length,
  };
}

/** Throws a Fault if one block is past the limit. */
export function solve(given: MateProblem, options: SolveOptions = {}): Solution {
  const { patterns = PATTERNS, size = characteristicLength(given), effort = freshEffort() } = options;
  const { problem, floating } = anchored(given);
  const { bodies, mates } = problem;
  const others = mates.filter((mate) => !isBetweenLines(mate));
  const parallels =
    others.length === mates.length
      ? new Set<Mate>()
      : parallelsAt(solve({ bodies, mates: others }, { patterns, size, effort }).poses, mates);
  const tree = spanningTreeOf(looseIn(problem), bodies.length, mateLinksOf(problem, parallels), patterns, size);
  effort.left -= 5000 * mates.length + 500 * bodies.length;

  const poses = [...bodies.map(({ start }) => start), AT_ORIGIN];
  const failures: Mate[][] = [];
  const repeats = tree.repeats.map(({ link, joint }) => ({
    mate: link.mate,
    among: joint.links.map(({ mate }) => mate),
  }));
  let [freedom, variables, equations] = [6 * floating, 0, 0];
  for (const block of tree.blocks) {
    let width = 0;
    for (const joint of block.joints) {
      const parent = poses[joint.parent]!;
      poses[joint.child] = chain(parent, joint.seat(seenFrom(parent, poses[joint.child]!)));
      width += joint.motions.length;
    }
    freedom += width;
    if (block.closures.length === 0) continue;
    checkLimit('loopVariables', width);
    const system = new LoopSystem(block, poses, size);
    const closed = closeLoops(system, effort);
    const { rank, idle, equations: count } = rankOf(system);
    [freedom, variables, equations] = [freedom - rank, variables + width, equations + count];
    const repeating = (): Mate[] =>
      tree.repeats.flatMap(({ link, joint }) => (block.joints.includes(joint) ? [link.mate] : []));
    if (!closed) failures.push([...matesIn(block), ...repeating()]);
    else for (const mate of idle) repeats.push({ mate, among: matesIn(block).filter((other) => other !== mate) });
  }
  return { poses: poses.slice(0, -1), freedom, variables, equations, failures, repeats };
}
