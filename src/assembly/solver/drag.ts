import { AT_ORIGIN, type Line3, type Placement, type Vec3 } from '../../body/space.ts';
import { characteristicLength } from './link.ts';
import type { Mate, MateProblem } from './problem.ts';
import { pulledTight } from './pull.ts';
import { norm } from './rigid.ts';
import { freshEffort } from './solve.ts';

const MOST_STEPS = 30;

/**
 * The poses after `grip`, a point in the coordinates of `body`, is pulled as near to `ray` as the mates allow. They must
 * hold where the bodies start.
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
  const size = Math.max(characteristicLength(given), norm(grip));
  return pulledTight(problem, size, MOST_STEPS, freshEffort()).slice(0, hand);
}
