import { placePoint, poseOf, type Pose } from '../geometry/pose.ts';
import { add, div, numberOf, sub, type Scalar } from '../geometry/scalar.ts';
import { bearing, cross, dot, minus, type Vec } from '../geometry/vector.ts';
import type { SolveNode, SolvePlan } from './plan.ts';

/** Points and directions that move as one while the traced values change. */
interface Body {
  /** From where they stand now, relative to `origin`. */
  readonly motion: Pose<Scalar>;
  readonly origin: Vec;
  /** The points, by their x, and the directions. */
  readonly members: Set<number>;
}

/**
 * Rigid transformation (Zhang, Li and Wang). A node with fixed values that stands on one rigid body is rigid with it:
 * a triangle on its base line, by any three distances and angles. It is solved with plain numbers and joins the body,
 * so it leaves a range nothing to examine.
 */
export class Bodies {
  private readonly values: readonly Scalar[];
  private readonly plan: SolvePlan;
  private readonly bodies = new Map<number, Body[]>();

  constructor(plan: SolvePlan, values: readonly Scalar[]) {
    this.plan = plan;
    this.values = values;
  }

  private pointAt(x: number): Vec<Scalar> {
    return { x: this.values[x]!, y: this.values[x + 1]! };
  }

  /** The body that carries a node, if one does. */
  carrierOf({ inputs, invariance }: SolveNode): Body | undefined {
    const { values } = this;
    const { roles } = this.plan.figure;
    const points = inputs.filter((input) => roles[input] === 'x');
    const directions = inputs.filter((input) => roles[input] === 'direction');
    const isFixed = (input: number): boolean => typeof values[input] === 'number';
    const sized = inputs.every((input) => isFixed(input) || ['x', 'y', 'direction'].includes(roles[input]!));
    if (invariance === 'none' || !sized || points.length === 0) return undefined;

    const members = [...points, ...directions];
    const anchor = this.pointAt(points[0]!);
    const origin = { x: numberOf(anchor.x), y: numberOf(anchor.y) };
    const turning = (turn: Omit<Pose<Scalar>, 'x' | 'y'>): Body => ({
      motion: { ...turn, ...anchor },
      origin,
      members: new Set(),
    });
    const known = this.bodies.get(points[0]!)?.findLast((body) => members.every((each) => body.members.has(each)));
    const arms = points.map((point) => minus(this.pointAt(point), anchor));
    if (directions.every(isFixed) && arms.every(({ x, y }) => typeof x === 'number' && typeof y === 'number')) {
      return turning(poseOf(0, 0, 0));
    }
    if (invariance !== 'rigid' || members.length < 2) return undefined;
    if (known || members.length > 2) return known;
    if (directions.length === 1) {
      const direction = values[directions[0]!]!;
      return turning(poseOf(0, 0, sub(direction, numberOf(direction))));
    }
    if (typeof this.plan.ties(points[0], points[1])?.replay(values) !== 'number') return undefined;
    const arm = arms[1]!;
    const now = { x: numberOf(arm.x), y: numberOf(arm.y) };
    const [square, zero] = [dot(now, now), { x: 0, y: 0 }];
    const angle = sub(bearing(zero, arm), bearing(zero, now));
    return square > 0
      ? turning({ angle, cos: div(dot<Scalar>(now, arm), square), sin: div(cross<Scalar>(now, arm), square) })
      : undefined;
  }

  /** A node's plain results as terms that move with the body. */
  join(body: Body, { system }: SolveNode, results: readonly Scalar[]): Scalar[] {
    const { roles, variables } = system;
    variables.forEach((variable, i) => {
      if (body.members.has(variable) || (roles[i] !== 'x' && roles[i] !== 'direction')) return;
      body.members.add(variable);
      this.bodies.set(variable, [...(this.bodies.get(variable) ?? []).slice(-8), body]);
    });
    return results.flatMap((result, i) => {
      if (roles[i] !== 'x')
        return roles[i] === 'y' ? [] : [roles[i] === 'direction' ? add(result, body.motion.angle) : result];
      const { x, y } = placePoint(body.motion, minus({ x: result, y: results[i + 1]! }, body.origin));
      return [x, y];
    });
  }
}
