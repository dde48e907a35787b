import { weightOf, type Drive } from './drives.ts';
import { descend, turnThenSlide, type Aim, type Effort } from './newton.ts';
import { onOneBranch, settledBy } from './rank.ts';
import { minus3, norm, turnApart } from './rigid.ts';
import type { LoopSystem, State } from './system.ts';

/** Steps of the values, as shares of the size: the first, and the least that is tried before giving up. */
const STRIDE = { first: 0.25, rough: 1e-3, fine: 1e-8 };
/** The most that a joint turns in one step, in radians. */
const LONGEST_TURN = 0.5;
/** Branches that come this near, in radians, cross. A parallelogram goes straight on there. */
const CROSSING = 1e-4;
const MOST_STEPS = 2000;

export const largestTurn = (from: State, to: State): number =>
  from.reduce((most, pose, i) => Math.max(most, turnApart(pose, to[i]!)), 0);

const largestShift = (from: State, to: State): number =>
  from.reduce((most, { origin }, i) => Math.max(most, norm(minus3(origin, to[i]!.origin))), 0);

/**
 * Whether the block lies on the branch of an earlier state, with its loops open or not. Jacobians can be compared only
 * between poses that are near, so the dead centres are counted on the way from one to the other.
 */
export function sharesBranch(system: LoopSystem, from: State): boolean {
  const [to, whole] = [system.state, system.stepFrom(from)];
  const count = Math.max(1, Math.ceil((2 * largestTurn(from, to)) / LONGEST_TURN));
  const jacobians = Array.from({ length: count + 1 }, (_, i) => {
    if (i === count) system.moveTo(to);
    else
      system.moveBy(
        whole.map((amount) => (amount * i) / count),
        from,
      );
    return system.jacobianIfClosed(system.rows());
  });
  return (
    jacobians.slice(1).filter((next, i) => !onOneBranch(jacobians[i]!, next, system.turns.length)).length % 2 === 0
  );
}

/**
 * Moves drives to their `ends` together, in steps so short that the loops stay on their branch: each goes on as the last
 * went, and Newton's method closes the loops again. Where it can go no farther, the block and the drives are left there.
 */
export function travel(
  system: LoopSystem,
  ends: ReadonlyMap<Drive, number>,
  aim: Aim,
  effort: Effort,
  least: 'rough' | 'fine' = 'rough',
): boolean {
  const { size, turns } = system;
  const legs = [...ends].map(([drive, to]) => ({ drive, from: drive.value, to }));
  const whole = Math.max(0, ...legs.map(({ drive, from, to }) => Math.abs(to - from) * weightOf(drive, size)));
  const setAt = (done: number): void => {
    for (const { drive, from, to } of legs) drive.value = done === whole ? to : from + ((to - from) * done) / whole;
  };
  const slopes = (): ReturnType<LoopSystem['jacobian']> => system.jacobian(aim.rows(system.rows()));
  const hasty = { ...aim, hasty: true };
  let [done, stride, here] = [0, STRIDE.first * size, slopes()];
  let settled: boolean[] | undefined;
  let pace: number[] | undefined;
  let grows = true;
  for (let count = 0; done < whole && count < MOST_STEPS; count++) {
    const [from, next] = [system.state, Math.min(whole, done + stride)];
    const length = next - done;
    setAt(next);
    if (pace) system.moveBy(pace.map((each) => each * length));
    const closed = (!pace && turnThenSlide(system, effort, hasty)) || descend(system, effort, hasty);
    const turn = largestTurn(from, system.state);
    const there = closed && turn <= LONGEST_TURN ? slopes() : undefined;
    const crosses = (): boolean => turn <= CROSSING && largestShift(from, system.state) <= CROSSING * size;
    if (there && (onOneBranch(here, there, turns.length) || crosses())) {
      [done, here] = [next, there];
      if (done === whole) break;
      // Motions that are left free get no push, so they still move as little as they can.
      settled ??= settledBy(system, aim.rows(system.rows()));
      pace = system.stepFrom(from).map((amount, i) => (settled![i] ? amount / length : 0));
      if (grows && turn < LONGEST_TURN / 3) stride *= 2;
      grows = true;
      continue;
    }
    system.moveTo(from);
    [stride, grows] = [length / 2, false];
    // A linkage leaves a dead centre as the root of its drive does, so the first step may have to be very short.
    if (stride < STRIDE[closed || !pace ? 'fine' : least] * size) break;
  }
  setAt(done);
  return done === whole;
}
