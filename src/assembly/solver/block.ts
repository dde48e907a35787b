import type { Placement } from '../../body/space.ts';
import { carriedStarts, leaveBehind, mountHasMoved } from './carry.ts';
import { largestTurn, sharesBranch } from './continuation.ts';
import { aimAtTargets, drivenBlockOf, STIR, type DrivenBlock } from './drives.ts';
import { areMet, ROUNDING } from './equations.ts';
import { FAIR_START, runLinkage, type Closing, type Means } from './linkage.ts';
import { closeLoops, closeNearby, shaker } from './newton.ts';
import { isSided } from './problem.ts';
import { firmRank, settledBy } from './rank.ts';
import { LoopSystem, type State } from './system.ts';
import { matesIn, seatJoints, type LoopBlock } from './tree.ts';

// A block is closed directly where that is safe, and otherwise as a linkage.

const hasBranches = (system: LoopSystem): boolean => settledBy(system, system.rows()).includes(true);

const posesIn = ({ joints }: LoopBlock, poses: readonly Placement[]): Map<number, Placement> =>
  new Map(joints.map(({ child }) => [child, poses[child]!]));

/** What `read` gives with the joints stirred out of any special position. */
function stirred<T>(system: LoopSystem, read: (system: LoopSystem) => T): T {
  const from = system.state;
  system.moveBy(shaker(system)(STIR));
  const result = read(system);
  system.moveTo(from);
  return result;
}

/** Whether a closing that was found directly is one short step from the start, and so needs no path. */
function isShortStep(driven: DrivenBlock, direct: State, rank: number): boolean {
  const { system } = driven;
  const from = system.state;
  system.moveTo(direct);
  aimAtTargets(driven);
  const short =
    largestTurn(from, direct) <= FAIR_START &&
    areMet(system.rows(), system.size) &&
    sharesBranch(system, from) &&
    firmRank(system) >= rank;
  if (!short) system.moveTo(from);
  return short;
}

/** Motions that are left free go straight from the start, not by way of the travel, if the rest then lies as it does. */
function relax(system: LoopSystem, direct: State): void {
  const settled = settledBy(system, system.rows());
  const agrees = (amount: number, i: number): boolean => !settled[i] || Math.abs(amount) <= ROUNDING.turn * system.size;
  if (system.stepFrom(direct).every(agrees)) system.moveTo(direct);
}

/** Places a block's bodies in `poses`, where the body that it stands on has its place. Both lists are by node. */
export function closeBlock(block: LoopBlock, starts: readonly Placement[], poses: Placement[], means: Means): Closing {
  const { patterns, size, effort, anywhere } = means;
  const own = posesIn(block, poses);
  seatJoints(block.joints, poses);
  const plain = new LoopSystem(block, poses, size);
  const seated = plain.state;
  const sided = matesIn(block).some(isSided);
  const moved = mountHasMoved(block, starts, poses);
  if (!sided && (anywhere || (!moved && areMet(plain.rows(), size)) || !stirred(plain, hasBranches)))
    return { closed: closeLoops(plain, effort) };

  const direct = !sided && closeNearby(plain, effort) ? plain.state : undefined;
  const drivenFrom = (from: ReadonlyMap<number, Placement>): DrivenBlock => {
    for (const [node, pose] of from) poses[node] = pose;
    return drivenBlockOf(block, poses, patterns, size, effort);
  };
  const carried = moved ? carriedStarts(block, starts, poses, size) : undefined;
  let driven = drivenFrom(carried ?? own);
  // An angle that is drawn flat opens to the side on which its mount leaves it.
  const sideless = carried !== undefined && driven.flat;
  if (sideless) driven = drivenFrom(own);
  const { system } = driven;
  const loose = system.state;
  const anyhow = (): boolean => {
    aimAtTargets(driven);
    if (sided) system.moveTo(loose);
    else plain.moveTo(seated);
    return closeLoops(sided ? system : plain, effort);
  };
  if (anywhere) return { closed: anyhow() };
  const rank = firmRank(system);
  const atDeadCentre = rank < system.turns.length && rank < stirred(system, firmRank);
  if (atDeadCentre && !sided && anyhow()) return { closed: true, sideless: true };
  system.moveTo(loose);
  if (direct && isShortStep(driven, direct, rank)) return { closed: true, sideless };
  const closing = runLinkage(driven, atDeadCentre, means, anyhow, () => posesIn(block, poses));
  if (closing.closed && !closing.before) {
    const reached = new LoopSystem(block, poses, size);
    if (carried) leaveBehind(reached, seated);
    if (direct) relax(reached, direct);
  }
  return { ...closing, sideless: sideless || atDeadCentre };
}
