import { blend, cross3, dot3, type Placement, type Vec3 } from '../../body/space.ts';
import { equationsOf, type MateEquation, type Wrench } from './equations.ts';
import { moved, type Joint } from './joint.ts';
import type { JacobianRow } from './linear.ts';
import type { MateLink } from './link.ts';
import {
  carryPoint,
  chain,
  minus3,
  norm,
  plus3,
  seenFrom,
  times3,
  turnBack,
  turnApart,
  turnBy,
  ZERO,
} from './rigid.ts';
import type { LoopBlock } from './tree.ts';

/** What one variable does to the bodies beyond its joint: the velocity at the origin, and the spin. */
interface Twist {
  readonly velocity: Vec3;
  readonly spin: Vec3;
}

/** An equation, with the variables that move it and whether each carries its end `a` (-1) or `b` (1). */
export interface EquationRow extends MateEquation {
  readonly link: MateLink;
  readonly columns: readonly number[];
  readonly signs: readonly number[];
}

/** Each joint's child in its parent's coordinates. */
export type State = readonly Placement[];

const work = ({ force, torque }: Wrench, { velocity, spin }: Twist): number =>
  dot3(force, velocity) + dot3(torque, spin);

/** The reduced equations of one block. Every variable is a length: a turn counts as an arc of radius `size`. */
export class LoopSystem {
  /** By variable: whether it is a turn. */
  readonly turns: readonly boolean[];
  readonly size: number;
  state: State;
  private readonly joints: readonly Joint[];
  private readonly poses: Placement[];
  /** By joint: its first variable, and the joints from the block's root down to it. */
  private readonly firsts: readonly number[];
  private readonly paths: number[][] = [];
  private readonly loops: readonly Pick<EquationRow, 'link' | 'columns' | 'signs'>[];

  /** It moves the block's bodies in `poses`, which is by node. */
  constructor({ joints, closures }: LoopBlock, poses: Placement[], size: number) {
    this.joints = joints;
    this.poses = poses;
    this.size = size;
    this.state = joints.map(({ parent, child }) => seenFrom(poses[parent]!, poses[child]!));
    this.turns = joints.flatMap(({ motions }) => motions.map(({ at }) => at !== undefined));
    let count = 0;
    this.firsts = [0, ...joints.map(({ motions }) => (count += motions.length))];
    const places = new Map(joints.map(({ child }, place) => [child, place]));
    joints.forEach(({ parent }, place) => this.paths.push([...(this.paths[places.get(parent) ?? -1] ?? []), place]));
    this.loops = closures.map(({ link, up, down }) => {
      const columnsOf = (path: readonly Joint[]): number[] =>
        path.flatMap(({ child, motions }) => motions.map((_, i) => this.firsts[places.get(child)!]! + i));
      const carryingA = new Set(columnsOf(up));
      const columns = [...carryingA, ...columnsOf(down)].sort((a, b) => a - b);
      return { link, columns, signs: columns.map((column) => (carryingA.has(column) ? -1 : 1)) };
    });
  }

  moveTo(state: State): void {
    this.state = state;
    this.joints.forEach(({ parent, child }, i) => (this.poses[child] = chain(this.poses[parent]!, state[i]!)));
  }

  moveBy(step: ArrayLike<number>, from = this.state): void {
    const amounts = this.turns.map((turn, i) => (turn ? step[i]! / this.size : step[i]!));
    this.moveTo(this.joints.map(({ motions }, i) => moved(from[i]!, motions, amounts, this.firsts[i])));
  }

  /** The step that led here from a state close by, to the first order. A joint's slides, and its turns, are square. */
  stepFrom(from: State): number[] {
    return this.joints.flatMap(({ motions }, i) => {
      const [before, after] = [from[i]!, this.state[i]!];
      const doubled = plus3(plus3(cross3(before.u, after.u), cross3(before.v, after.v)), cross3(before.w, after.w));
      const sin = norm(doubled) / 2;
      const spin = sin > 0 ? times3(turnApart(before, after) / (2 * sin), doubled) : ZERO;
      // The point of the child that the turns leave alone.
      const { on: side, at: pivot = ZERO } = motions.find(({ at }) => at) ?? {};
      const anchor = side === 'parent' ? turnBack(after, minus3(pivot, after.origin)) : pivot;
      const shift = minus3(carryPoint(after, anchor), carryPoint(before, anchor));
      return motions.map(({ on, direction, at }) => {
        const axis = on === 'parent' ? direction : turnBy(before, direction);
        return at ? dot3(spin, axis) * this.size : dot3(shift, axis);
      });
    });
  }

  rows(): EquationRow[] {
    const rows: EquationRow[] = [];
    for (const { link, columns, signs } of this.loops) {
      const equations = equationsOf(link, this.poses[link.a.node]!, this.poses[link.b.node]!, this.size);
      for (const { miss, force, torque } of equations) rows.push({ miss, force, torque, link, columns, signs });
    }
    return rows;
  }

  private twists(): Twist[] {
    const twists: Twist[] = [];
    for (const joint of this.joints)
      for (const { on, direction, at } of joint.motions) {
        const pose = this.poses[joint[on]]!;
        const axis = turnBy(pose, direction);
        const spin = at ? times3(1 / this.size, axis) : ZERO;
        twists.push({ velocity: at ? cross3(carryPoint(pose, at), spin) : axis, spin });
      }
    return twists;
  }

  jacobian(rows: readonly EquationRow[]): JacobianRow[] {
    const twists = this.twists();
    return rows.map((row) => ({
      columns: row.columns,
      slopes: row.columns.map((column, i) => row.signs[i]! * work(row, twists[column]!)),
    }));
  }

  /** The Jacobian as it would be if each gap were closed by a shift, with every body turned as it is. */
  jacobianIfClosed(rows: readonly EquationRow[]): JacobianRow[] {
    const gaps = new Map<MateLink, Vec3>();
    for (const { link, miss, force } of rows) gaps.set(link, blend(1, gaps.get(link) ?? ZERO, miss, force));
    const atA = this.jacobian(
      rows.map((row) => ({ ...row, torque: minus3(row.torque, cross3(gaps.get(row.link)!, row.force)) })),
    );
    return this.jacobian(rows).map(({ columns, slopes }, row) => ({
      columns,
      slopes: slopes.map((slope, i) => (rows[row]!.signs[i]! < 0 ? atA[row]!.slopes[i]! : slope)),
    }));
  }

  /**
   * The lower half of M, where xᵀMx sums the squares of how far a step x moves and turns each body in the world. By the
   * joints' own variables, a body would be dragged along by its parent for nothing.
   */
  movement(): Float64Array {
    const twists = this.twists();
    const n = twists.length;
    const { firsts, paths } = this;
    const momenta = twists.map((): Wrench => ({ force: ZERO, torque: ZERO }));
    this.joints.forEach(({ child }, place) => {
      const { origin } = this.poses[child]!;
      for (const above of paths[place]!)
        for (let i = firsts[above]!; i < firsts[above + 1]!; i++) {
          const { velocity, spin } = twists[i]!;
          const speed = plus3(velocity, cross3(spin, origin));
          const moment = blend(1, cross3(origin, speed), this.size ** 2, spin);
          momenta[i] = { force: plus3(momenta[i]!.force, speed), torque: plus3(momenta[i]!.torque, moment) };
        }
    });
    const matrix = new Float64Array(n * n);
    paths.forEach((path, place) => {
      for (let i = firsts[place]!; i < firsts[place + 1]!; i++)
        for (const above of path)
          for (let j = firsts[above]!; j < firsts[above + 1]! && j <= i; j++)
            matrix[i * n + j] = work(momenta[i]!, twists[j]!);
    });
    return matrix;
  }
}
