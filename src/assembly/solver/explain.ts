import { AT_ORIGIN, type Placement } from '../../body/space.ts';
import { RADIANS } from '../../geometry/primitives.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { unlessFault } from '../../message/fault.ts';
import { equationsOf, isAboutDirection, ROUNDING } from './equations.ts';
import { characteristicLength, mateLinksOf } from './link.ts';
import { measureMate } from './measure.ts';
import type { Effort } from './newton.ts';
import { isDriven, isSided, type Feature, type Mate, type MateProblem } from './problem.ts';
import { pulledTight } from './pull.ts';
import { carryPoint, turnBy } from './rigid.ts';
import { aligns, sensesOf } from './senses.ts';
import { anchored, freshEffort, parallelsAt, solve, type Solution, type SolveOptions } from './solve.ts';

/** The most contradictions that are sought in one block. */
const MOST_CONFLICTS = 8;

/** A part of `candidates` that `suffices` and has no member to spare, by halving (Junker's QuickXplain). */
function leastPart(candidates: readonly Mate[], suffices: (mates: readonly Mate[]) => boolean): readonly Mate[] {
  const search = (kept: readonly Mate[], grown: boolean, rest: readonly Mate[]): readonly Mate[] => {
    if (grown && suffices(kept)) return [];
    if (rest.length <= 1) return rest;
    const [early, late] = [rest.slice(0, rest.length >> 1), rest.slice(rest.length >> 1)];
    const fromLate = search([...kept, ...early], true, late);
    return [...search([...kept, ...fromLate], fromLate.length > 0, early), ...fromLate];
  };
  return search([], true, candidates);
}

/** Undefined when the effort runs out, or the problem is past a limit: a search that was cut short proves nothing. */
function trial(problem: MateProblem, options: SolveOptions & { readonly effort: Effort }): Solution | undefined {
  if (options.effort.left <= 0) return undefined;
  const solution = unlessFault(() => solve(problem, { ...options, anywhere: true }));
  return options.effort.left > 0 ? solution : undefined;
}

function inFileOrder({ mates }: MateProblem): (some: readonly Mate[]) => Mate[] {
  const places = new Map(mates.map((mate, place) => [mate, place]));
  return (some) => some.toSorted((a, b) => places.get(a)! - places.get(b)!);
}

/** Whether the mates of a block that failed could all hold if its bodies were put together another way. */
export function holdsElsewhere(problem: MateProblem, block: readonly Mate[]): boolean {
  const solution = trial(problem, { effort: freshEffort() });
  return solution !== undefined && !solution.failures.flat().some((mate) => block.includes(mate));
}

/**
 * Sets of mates that cannot all hold, though they could without any one of them. Should the effort run out, a set keeps
 * the mates that were not yet cleared.
 */
export function conflictsIn(problem: MateProblem, failures: Solution['failures']): Mate[][] {
  const options = { size: characteristicLength(problem), effort: freshEffort() };
  const ordered = inFileOrder(problem);
  const fails = (mates: readonly Mate[]): boolean =>
    options.effort.left > 0 && (trial({ ...problem, mates: ordered(mates) }, options)?.failures.length ?? 0) > 0;
  return failures.flatMap((block) => {
    // A sense can be settled by mates outside the block, which then share the blame.
    const suspects = fails(block) || !fails(problem.mates) ? ordered(block) : problem.mates;
    const found = [leastPart(suspects, fails)];
    // Any other conflict lacks a mate of each known one.
    const queue = found[0]!.map((mate) => [mate]);
    for (const without of queue) {
      if (found.length === MOST_CONFLICTS || options.effort.left <= 0) break;
      const rest = suspects.filter((mate) => !without.includes(mate));
      let conflict = found.find((known) => !known.some((mate) => without.includes(mate)));
      if (!conflict && fails(rest)) {
        conflict = leastPart(rest, fails);
        if (options.effort.left > 0) found.push(conflict);
      }
      if (conflict && without.length < 2) queue.push(...conflict.map((mate) => [...without, mate]));
    }
    return found.map(ordered);
  });
}

/** The most mates of a conflict that are tried the other way round, or at another value. */
const MOST_TRIED = 12;

/** A mate of a conflict with the sense at which they would all hold, if there is one. */
export function reversalFor(problem: MateProblem, conflict: readonly Mate[]): Mate | undefined {
  const options = { size: characteristicLength(problem), effort: { left: freshEffort().left / 50 } };
  const senses = sensesOf({ ...problem, mates: conflict });
  for (const mate of conflict.filter(aligns).reverse().slice(0, MOST_TRIED)) {
    const reversed: Mate = { ...mate, sense: senses.get(mate) === 1 ? -1 : 1 };
    const mates = conflict.map((each) => (each === mate ? reversed : each));
    if (trial({ ...problem, mates }, options)?.failures.length === 0) return reversed;
  }
  return undefined;
}

function endsAt({ a, b }: Mate, poses: readonly Placement[]): [Feature, Feature] {
  const placed = (end: Feature): Feature => {
    const pose = poses[end.body]!;
    return { ...end, at: carryPoint(pose, end.at), direction: turnBy(pose, end.direction) };
  };
  return [placed(a), placed(b)];
}

/**
 * A mate of a conflict with the value that the others leave it, if they fix one. A coincidence comes back as the distance
 * between its datums. Mates that have a value are tried first, and the latest first.
 */
export function settlementFor(problem: MateProblem, conflict: readonly Mate[]): Mate | undefined {
  const options = { size: characteristicLength(problem), effort: { left: freshEffort().left / 50 } };
  const ofKinds = (...kinds: Mate['kind'][]): Mate[] => conflict.filter(({ kind }) => kinds.includes(kind)).reverse();
  for (const mate of [...ofKinds('distance', 'angle').filter(isDriven), ...ofKinds('coincident')].slice(
    0,
    MOST_TRIED,
  )) {
    const others = conflict.filter((each) => each !== mate);
    const without = trial({ ...problem, mates: others }, options);
    if (without?.failures.length !== 0) continue;
    const [a, b] = endsAt(mate, without.poses);
    const kind = mate.kind === 'angle' ? 'angle' : 'distance';
    if (isSided(mate)) continue;
    const settled: Mate = { ...mate, kind, value: measureMate(kind, a, b) };
    if (Math.abs(settled.value - mate.value) <= POINT_TOLERANCE) continue;
    const bodies = problem.bodies.map(({ fixed }, body) => ({ fixed, start: without.poses[body]! }));
    const holdsAt = (value: number): boolean | undefined => {
      const solution = trial({ bodies, mates: [...others, { ...settled, value }] }, options);
      return solution && solution.failures.length === 0;
    };
    // A value that could as well be a little nearer is only where the bodies happened to stop.
    if (holdsAt(settled.value) && holdsAt(settled.value + (mate.value - settled.value) / 50) === false) return settled;
  }
  return undefined;
}

/** By how much a mate fails to hold, in mm and in degrees. */
export interface Gap {
  readonly mate: Mate;
  readonly length: number;
  readonly angle: number;
}

function gapAt(mate: Mate, problem: MateProblem, size: number): Gap {
  const poses = [...problem.bodies.map(({ start }) => start), AT_ORIGIN];
  const link = mateLinksOf(problem, parallelsAt(poses, problem.mates)).find((each) => each.mate === mate)!;
  const equations = equationsOf(link, poses[link.a.node]!, poses[link.b.node]!, size);
  const [turns, lengths] = [equations.filter(isAboutDirection), equations.filter((each) => !isAboutDirection(each))];
  const [length, arc] = [lengths, turns].map((some) => Math.hypot(...some.map(({ miss }) => miss)));
  // Two equations of direction measure the chord.
  const angle = turns.length === 2 ? 2 * Math.asin(Math.min(1, arc! / size / 2)) : arc! / size;
  return { mate, length: length! > ROUNDING.length ? length! : 0, angle: angle > ROUNDING.turn ? angle / RADIANS : 0 };
}

/** Enough to settle a gap to the digits that are told. */
const GAP_STEPS = 200;

/** The least that is found of the gap at one mate of a conflict while the others hold: a coincidence if there is one. */
export function gapIn(given: MateProblem, conflict: readonly Mate[]): Gap | undefined {
  const options = { size: characteristicLength(given), effort: { left: freshEffort().left / 50 } };
  const senses = sensesOf({ ...given, mates: conflict });
  const settled = conflict.map((mate) => ({ ...mate, sense: (senses.get(mate) as 1 | -1 | undefined) ?? mate.sense }));
  const mate = settled.findLast(({ kind }) => kind === 'coincident') ?? settled.at(-1)!;
  const others = settled.filter((each) => each !== mate);
  const { problem } = anchored({ ...given, mates: [...others, mate] });
  const at = (poses: readonly Placement[]): MateProblem => ({
    ...problem,
    bodies: problem.bodies.map(({ fixed }, body) => ({ fixed, start: poses[body]! })),
  });
  const without = trial({ ...problem, mates: others }, options);
  if (without?.failures.length !== 0) return undefined;
  const gap = gapAt(mate, at(pulledTight(at(without.poses), options.size, GAP_STEPS, options.effort)), options.size);
  return gap.length + gap.angle > 0 ? gap : undefined;
}

/** For each mate that takes no freedom away, the fewest others that do its work. */
export function repeatsIn(problem: MateProblem, { poses, repeats }: Solution): { mate: Mate; repeats: Mate[] }[] {
  const options = { size: characteristicLength(problem), effort: { left: freshEffort().left / 4 } };
  const ordered = inFileOrder(problem);
  const bodies = problem.bodies.map(({ fixed }, body) => ({ fixed, start: poses[body]! }));
  const freedomWith = (mates: readonly Mate[]): number => trial({ bodies, mates }, options)?.freedom ?? NaN;
  return repeats.map(({ mate, among }) => {
    const covers = (mates: readonly Mate[]): boolean => freedomWith(mates) === freedomWith([...mates, mate]);
    return { mate, repeats: ordered(leastPart(ordered(among), covers)) };
  });
}
