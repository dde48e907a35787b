import { AT_ORIGIN, type Line3, type Placement, type Vec3 } from '../../body/space.ts';
import { characteristicLength, mateLinksOf } from './link.ts';
import { descend, squaresOf, stepsFor, turnThenSlide } from './newton.ts';
import { PATTERNS } from './patterns.ts';
import type { Mate, MateProblem } from './problem.ts';
import { chain, norm, seenFrom, times3 } from './rigid.ts';
import { freshEffort, looseIn, parallelsAt } from './solve.ts';
import { LoopSystem, type EquationRow } from './system.ts';
import { spanningTreeOf } from './tree.ts';

/** How much more a mate counts than the pull, so that a step keeps to the mates. */
const STIFFNESS = 1e3;
const MOST_STEPS = 30;
const DAMPING = { first: 1e-3, most: 1e3 };

function stiffened(row: EquationRow): EquationRow {
  const { miss, force, torque } = row;
  return { ...row, miss: miss * STIFFNESS, force: times3(STIFFNESS, force), torque: times3(STIFFNESS, torque) };
}

/** Steps along the mates, closing the loops again after each, for as long as the pull slackens. */
function follow(system: LoopSystem, pull: Mate): void {
  const effort = freshEffort();
  if (turnThenSlide(system, effort)) return;
  const isPull = ({ link }: EquationRow): boolean => link.mate === pull;
  const mates = { rows: (rows: EquationRow[]) => rows.filter((row) => !isPull(row)) };
  const slack = (): number => squaresOf(system.rows().filter(isPull));
  for (let count = 0, damping = DAMPING.first; count < MOST_STEPS && damping < DAMPING.most; count++) {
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
 * The poses after `grip`, a point in the coordinates of `body`, is pulled as near to `ray` as the mates allow. They must
 * hold where the bodies start. Whatever is mounted on a body that moves goes with it.
 */
export function dragged(given: MateProblem, body: number, grip: Vec3, ray: Line3): Placement[] {
  const hand = given.bodies.length;
  const pull: Mate = {
    id: '',
    kind: 'coincident',
    a: { body: hand, type: 'line', at: ray.origin, direction: ray.direction },
    b: { body, type: 'point', at: grip, direction: ray.direction },
    value: 0,
  };
  const problem = { bodies: [...given.bodies, { start: AT_ORIGIN, fixed: true }], mates: [...given.mates, pull] };
  const starts = [...problem.bodies.map(({ start }) => start), AT_ORIGIN];
  const size = Math.max(characteristicLength(given), norm(grip));
  const links = mateLinksOf(problem, parallelsAt(starts, given.mates));
  const { blocks } = spanningTreeOf(looseIn(problem), hand + 1, links, PATTERNS, size, links.at(-1));
  const poses = [...starts];
  for (const block of blocks) {
    for (const { parent, child } of block.joints)
      poses[child] = chain(poses[parent]!, seenFrom(starts[parent]!, starts[child]!));
    if (block.closures.some(({ link }) => link.mate === pull)) follow(new LoopSystem(block, poses, size), pull);
  }
  return poses.slice(0, hand);
}
