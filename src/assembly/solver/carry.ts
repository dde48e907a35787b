import type { Placement } from '../../body/space.ts';
import { areMet, equationsOf, ROUNDING } from './equations.ts';
import type { MateLink } from './link.ts';
import { isDriven } from './problem.ts';
import { chain, minus3, norm, seenFrom, turnApart } from './rigid.ts';
import type { LoopSystem, State } from './system.ts';
import { linksIn, type LoopBlock } from './tree.ts';

// A linkage may be mounted on a body that other mates have moved, as an excavator's stick is on its boom.

/** Slopes below this are those of a motion that no mate feels. */
const UNFELT = 1e-9;

/** Whether the body that a block stands on has left its start. */
export function mountHasMoved(
  { joints }: LoopBlock,
  starts: readonly Placement[],
  poses: readonly Placement[],
): boolean {
  const mount = joints[0]?.parent;
  if (mount === undefined) return false;
  const [from, to] = [starts[mount]!, poses[mount]!];
  return turnApart(from, to) > ROUNDING.turn || norm(minus3(from.origin, to.origin)) > ROUNDING.length;
}

/**
 * Where a block's bodies start, by node, if they go along with their mount. Undefined if they fit it much better as it
 * now lies: it was then the mount that started out of place.
 */
export function carriedStarts(
  block: LoopBlock,
  starts: readonly Placement[],
  poses: readonly Placement[],
  size: number,
): Map<number, Placement> | undefined {
  const mount = block.joints[0]!.parent;
  const links = linksIn(block).filter(({ mate, a, b }) => !isDriven(mate) && (a.node === mount || b.node === mount));
  const misfit = (at: Placement): number => {
    const poseOf = ({ node }: MateLink['a']): Placement => (node === mount ? at : starts[node]!);
    const equations = links.flatMap((link) => equationsOf(link, poseOf(link.a), poseOf(link.b), size));
    return Math.hypot(...equations.map(({ miss }) => miss));
  };
  if (2 * misfit(poses[mount]!) + ROUNDING.length < misfit(starts[mount]!)) return undefined;
  return new Map(
    block.joints.map(({ child }) => [child, chain(poses[mount]!, seenFrom(starts[mount]!, starts[child]!))]),
  );
}

/** Takes the motions that no mate feels back to where they are in `left`, so that no body is carried for nothing. */
export function leaveBehind(system: LoopSystem, left: State): void {
  const felt = new Set(
    system
      .jacobian(system.rows())
      .flatMap(({ columns, slopes }) => columns.filter((_, i) => Math.abs(slopes[i]!) > UNFELT)),
  );
  if (felt.size === system.turns.length) return;
  const from = system.state;
  system.moveBy(system.stepFrom(left).map((amount, column) => (felt.has(column) ? 0 : -amount)));
  if (!areMet(system.rows(), system.size)) system.moveTo(from);
}
