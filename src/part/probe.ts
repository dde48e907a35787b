import type { ExpressionValue } from '../expression/value.ts';
import type { Frame } from '../geometry/element.ts';
import { compose, IDENTITY, poseOf, turned, type Pose } from '../geometry/pose.ts';
import { neg, sum, type Scalar } from '../geometry/scalar.ts';
import type { Vec } from '../geometry/vector.ts';
import { TujiError } from '../message/diagnostic.ts';
import { within } from '../message/fault.ts';
import type { Formula, Instance } from '../template/compiled.ts';
import { newInstance } from '../template/instance.ts';
import { asFrame, joinedPose } from '../template/join.ts';
import type { BasisPlan, ElementRef, Layout, PartReader, Plan } from './graph.ts';
import { pathBetween } from './plan-joins.ts';

/** A basis's pose in its host's local frame, or in the world if it has no host. */
export function localPose(
  { id, join, dx, dy, angle, fixedAngle }: BasisPlan,
  value: (node: number) => Scalar,
  evaluate: Layout['evaluate'],
): Pose<Scalar> {
  const [x, y, turn] = [dx < 0 ? 0 : value(dx), dy < 0 ? 0 : value(dy), angle < 0 ? fixedAngle : value(angle)];
  if (!join) return poseOf(x, y, turn);
  const frameOf = ({ basis, formula, name }: ElementRef): Frame<Scalar> => asFrame(evaluate(basis, formula), name);
  return within(id, () => joinedPose(frameOf(join.to), frameOf(join.own), x, y, turn));
}

/** Looks into a part before it is built, constructing only the steps that a question needs. */
export class Probe implements PartReader {
  readonly value: (node: number) => Scalar;
  private readonly plan: Plan;
  private readonly lenient: boolean;
  private readonly instances = new Map<number, Instance>();
  private readonly work = { elements: 0 };
  /** Each basis's world rotation, with the step from its host's origin to its own. */
  private readonly steps = new Map<number, Pose<Scalar>>([[-1, IDENTITY]]);

  constructor(plan: Plan, value: (node: number) => Scalar, lenient = false) {
    this.plan = plan;
    this.value = value;
    this.lenient = lenient;
  }

  /** Throws a TujiError if a step that it needs fails, and a Fault if the formula itself does. */
  evaluate(basis: number, formula: Formula): ExpressionValue {
    const { id, template, first, overlap } = this.plan.bases[basis]!;
    const { instances, lenient, work } = this;
    const instance = instances.get(basis) ?? newInstance(template, [], { lenient, overlap, work });
    instances.set(basis, instance);
    instance.prepare(formula, (slot) => this.value(first + slot));
    if (!instance.failed) return formula.run(instance);
    instances.delete(basis);
    throw new TujiError(instance.diagnostics(id));
  }

  rotation(basis: number): Pose<Scalar> {
    const { bases } = this.plan;
    const hostOf = (index: number): number => bases[index]!.join?.to.basis ?? -1;
    const missing: number[] = [];
    for (let at = basis; !this.steps.has(at); at = hostOf(at)) missing.push(at);
    for (const index of missing.reverse()) {
      const local = localPose(bases[index]!, this.value, (owner, formula) => this.evaluate(owner, formula));
      const host = this.steps.get(hostOf(index))!;
      this.steps.set(index, { ...compose<Scalar>(host, { ...local, x: 0, y: 0 }), ...turned(host, local) });
    }
    return this.steps.get(basis)!;
  }

  /** Walks the path between the two: a join taken forwards adds its step, and one taken backwards subtracts it. */
  offset(from: number, to: number): Vec<Scalar> {
    const { up, down } = pathBetween(this.plan.bases, from, to);
    const along = (axis: 'x' | 'y'): Scalar =>
      sum([...down.map((index) => this.rotation(index)[axis]), ...up.map((index) => neg(this.rotation(index)[axis]))]);
    return { x: along('x'), y: along('y') };
  }
}
