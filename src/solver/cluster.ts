import { signedAngle } from '../geometry/angle.ts';
import { placePoint, poseOf, type Pose } from '../geometry/pose.ts';
import { mul, numberOf, type Scalar } from '../geometry/scalar.ts';
import { AGREEMENT } from '../geometry/tolerance.ts';
import { minus, type Vec } from '../geometry/vector.ts';
import { unlessFault } from '../message/fault.ts';
import { closedFormOf, type ClosedForm } from './closed.ts';
import { decompose } from './decompose.ts';
import { variablesOf, type Equation, type VariableRole } from './figure.ts';
import { invarianceOf } from './motion.ts';
import { System } from './system.ts';
import { Tape } from './tape.ts';
import { tiesOf, variableOf } from './ties.ts';

// A node may lack a ruler-and-compass order only because of where it starts. A triangle that hangs on one known corner
// is such a node. It is drawn on one of its given sides instead, and then shifted and turned into place.

/** Larger nodes are not searched for such an order. */
const MOST_POINTS = 8;
/** Two turns, in degrees, by which an equation is tried. */
const TRIAL_TURNS = [11, 29];

const placeIn = (values: readonly Scalar[], x: number): Vec<Scalar> => ({ x: values[x]!, y: values[x + 1]! });

function put(values: Scalar[], x: number, place: Vec<Scalar>): void {
  values[x] = place.x;
  values[x + 1] = place.y;
}

/** Puts each point where `pose` takes its arm. */
function carry(values: Scalar[], points: readonly number[], arms: readonly Vec<Scalar>[], pose: Pose<Scalar>): void {
  points.forEach((x, i) => put(values, x, placePoint(pose, arms[i]!)));
}

/** Draws the points in `values`, with the side that `base` gives along the x axis. Undefined if there is no such order. */
function drawnOn(
  base: Equation,
  shape: readonly Equation[],
  points: readonly number[],
  solved: readonly number[],
): ((values: Scalar[]) => void) | undefined {
  const ends = base.tie?.slice(0, 2).map((end) => variableOf((end as Vec<Scalar>).x) ?? -1) ?? [];
  const [from, to] = ends as [number, number];
  const length = base.tie && new Tape(base.tie[2]);
  if (!length || !ends.every((x) => points.includes(x)) || length.variables.some((each) => points.includes(each)))
    return undefined;
  const rest = points.filter((x) => !ends.includes(x)).map((x) => ({ name: '', variables: [x, x + 1] }));
  const order = decompose(
    rest,
    shape.filter((equation) => equation !== base),
  );
  if (!order || order.groups.length < rest.length) return undefined;
  const ties = tiesOf([{ unknowns: [{ name: '', variables: ends }], equations: [base] }, ...order.groups]);
  const steps = order.groups.flatMap(({ unknowns, equations }) => {
    const form = closedFormOf(variablesOf(unknowns), equations, solved, ties);
    return form ? { x: unknowns[0]!.variables[0]!, form } : [];
  });
  if (steps.length < rest.length) return undefined;
  return (values) => {
    put(values, from, { x: 0, y: 0 });
    put(values, to, { x: length.replay(values), y: 0 });
    for (const { x, form } of steps) [values[x], values[x + 1]] = form(values) as [Scalar, Scalar];
  };
}

/** By how much an equation misses more when the points turn by one degree about `anchor`, if that is always 1 or −1. */
function rateOfTurn(
  { tape }: Equation,
  points: readonly number[],
  anchor: number,
  solved: readonly number[],
): number | undefined {
  const { x, y } = placeIn(solved, anchor);
  const arms = points.map((point) => minus(placeIn(solved, point), { x, y }));
  const rates = TRIAL_TURNS.map((turn) => {
    const values = [...solved];
    carry(values, points, arms, poseOf(x, y, turn));
    return signedAngle(tape.run(values)) / turn;
  });
  return [1, -1].find((rate) => rates.every((each) => Math.abs(each - rate) <= AGREEMENT));
}

/** With `turner` as the one equation that says how the points are turned. */
function turnedBy(
  turner: Equation,
  node: System,
  roles: readonly VariableRole[],
  solved: readonly number[],
): ClosedForm | undefined {
  const own = node.variables.slice(0, node.count);
  const points = own.filter((variable) => roles[variable] === 'x');
  const shape = node.equations.filter((equation) => equation !== turner);
  const system = new System(roles, shape, own).load(solved);
  const [anchor, ...others] = system.variables.slice(own.length).filter((each) => /^(x|direction)$/.test(roles[each]!));
  if (anchor === undefined || roles[anchor] !== 'x' || others.length > 0) return undefined;
  const rate = invarianceOf(system) === 'rigid' ? rateOfTurn(turner, points, anchor, solved) : undefined;
  if (!rate) return undefined;
  const draw = shape.reduce<ReturnType<typeof drawnOn>>(
    (found, base) => found ?? drawnOn(base, shape, [anchor, ...points], solved),
    undefined,
  );
  return (
    draw &&
    ((given) => {
      const values = [...given];
      const place = placeIn(given, anchor);
      draw(values);
      const arms = points.map((point) => minus(placeIn(values, point), placeIn(values, anchor)));
      put(values, anchor, place);
      carry(values, points, arms, poseOf(place.x, place.y, 0));
      carry(values, points, arms, poseOf(place.x, place.y, mul(-rate, turner.tape.replay(values))));
      return own.map((variable) => values[variable]!);
    })
  );
}

/** For a node of points alone. Its sides are read from `solved`, a figure in which it holds. */
export function clusterFormOf(
  node: System,
  roles: readonly VariableRole[],
  solved: readonly number[],
): ClosedForm | undefined {
  const own = node.roles.slice(0, node.count);
  if (own.length > 2 * MOST_POINTS || own.some((role) => role !== 'x' && role !== 'y')) return undefined;
  const { size } = node.load(solved);
  for (const turner of node.equations.filter(({ angular }) => angular)) {
    const form = turnedBy(turner, node, roles, solved);
    const results = form && unlessFault(() => form(solved));
    const isSolved = (result: Scalar, i: number): boolean =>
      Math.abs(numberOf(result) - solved[node.variables[i]!]!) <= AGREEMENT * size;
    if (results?.every(isSolved)) return form;
  }
  return undefined;
}
