import { AT_ORIGIN, type Placement } from '../../body/space.ts';
import { mateLinksOf } from './link.ts';
import { descend, squaresOf, stepsFor, turnThenSlide, type Effort } from './newton.ts';
import { PATTERNS } from './patterns.ts';
import type { Mate, MateProblem } from './problem.ts';
import { chain, seenFrom, times3 } from './rigid.ts';
import { looseIn, parallelsAt } from './solve.ts';
import { LoopSystem, type EquationRow } from './system.ts';
import { spanningTreeOf } from './tree.ts';

/** How much more a mate counts than the pull, so that a step keeps to the mates. */
const STIFFNESS = 1e3;
const DAMPING = { first: 1e-3, most: 1e3 };

function stiffened(row: EquationRow): EquationRow {
  const { miss, force, torque } = row;
  return { ...row, miss: miss * STIFFNESS, force: times3(STIFFNESS, force), torque: times3(STIFFNESS, torque) };
}

/** Steps along the mates, closing the loops again after each, for as long as the pull slackens. */
function follow(system: LoopSystem, pull: Mate, steps: number, effort: Effort): void {
  if (turnThenSlide(system, effort)) return;
  const isPull = ({ link }: EquationRow): boolean => link.mate === pull;
  const mates = { rows: (rows: EquationRow[]) => rows.filter((row) => !isPull(row)) };
  const slack = (): number => squaresOf(system.rows().filter(isPull));
  for (let count = 0, damping = DAMPING.first; count < steps && effort.left > 0 && damping < DAMPING.most; count++) {
    const [from, before] = [system.state, slack()];
    const rows = system.rows().map((row) => (isPull(row) ? row : stiffened(row)));
    system.moveBy(stepsFor(system, rows)(damping));
    if (descend(system, effort, mates) && slack() < before) damping = Math.max(DAMPING.first, damping / 3);
    else {
      system.moveTo(from);
      damping *= 10;
    }
  }
}

/**
 * The poses at which the last mate comes as near to holding as the others allow. Those must hold where the bodies start.
 * Whatever is mounted on a body that moves goes with it.
 */
export function pulledTight(problem: MateProblem, size: number, steps: number, effort: Effort): Placement[] {
  const { bodies, mates } = problem;
  const starts = [...bodies.map(({ start }) => start), AT_ORIGIN];
  const links = mateLinksOf(problem, parallelsAt(starts, mates));
  const pull = links.at(-1)!;
  const { blocks } = spanningTreeOf(looseIn(problem), bodies.length, links, PATTERNS, size, pull);
  const poses = [...starts];
  for (const block of blocks) {
    for (const { parent, child } of block.joints)
      poses[child] = chain(poses[parent]!, seenFrom(starts[parent]!, starts[child]!));
    if (block.closures.some(({ link }) => link === pull))
      follow(new LoopSystem(block, poses, size), pull.mate, steps, effort);
  }
  return poses.slice(0, -1);
}
