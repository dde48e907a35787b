import { problemOf } from '../src/assembly/assemble.ts';
import { splitName } from '../src/assembly/names.ts';
import { ASSEMBLY_FORMAT, type Assembly, type BodyEntry, type MateEntry } from '../src/assembly/schema.ts';
import { carryPoint } from '../src/assembly/solver/rigid.ts';
import { solve } from '../src/assembly/solver/solve.ts';
import { seeded } from './assemblies.ts';

// Random planar linkages, each with its closed form.

type Point = readonly [number, number];
type Values = Readonly<Record<string, number>>;

export interface Linkage {
  /** As it is drawn. Whatever values it is given, its bodies start there. `drive` is the value of a mate. */
  readonly values: Values;
  readonly driveSpan: readonly [number, number];
  at(values: Values): Assembly;
  /** A datum whose place tells the branch. */
  readonly watched: string;
  /** Where that belongs on the branch of the start; NaN if the loop cannot close. */
  expected(values: Values): Point;
}

const DEGREE = Math.PI / 180;
const polar = (length: number, degrees: number): Point => [
  length * Math.cos(degrees * DEGREE),
  length * Math.sin(degrees * DEGREE),
];
const heading = ([x, y]: Point, [p, q]: Point): number => Math.atan2(q - y, p - x) / DEGREE;

/** Where two circles meet, left (1) or right (-1) of the line of centres. */
function meet([x, y]: Point, r: number, [p, q]: Point, s: number, side: number): Point {
  const span = Math.hypot(p - x, q - y);
  const along = (r * r - s * s + span * span) / (2 * span);
  const across = side * Math.sqrt(r * r - along * along);
  return [x + (along * (p - x) - across * (q - y)) / span, y + (along * (q - y) + across * (p - x)) / span];
}

function bar(id: string, length: number, [x, y]: Point, angle: number, rail = 0): BodyEntry {
  const datums = {
    tail: { type: 'line', at: [0, 0, 0], direction: [0, 0, 1] },
    head: { type: 'line', at: [length, 0, 0], direction: [0, 0, 1] },
    face: { type: 'plane', at: [0, 0, 0], direction: [0, 0, 1] },
    along: { type: 'line', at: [0, rail, 0], direction: [1, 0, 0] },
    end: { type: 'plane', at: [0, 0, 0], direction: [1, 0, 0] },
  } as const;
  return { id, fixed: id === 'frame', position: [x, y, 0], rotation: [0, 0, angle], datums };
}

const on = (a: string, b: string): MateEntry => ({ id: `${a}_${b}`.replaceAll('.', '_'), kind: 'coincident', a, b });
const hinge = (a: string, b: string): MateEntry[] => [on(a, `${b}.tail`), on(`${a.split('.')[0]}.face`, `${b}.face`)];
const assemblyOf = (bodies: BodyEntry[], mates: MateEntry[]): Assembly => ({ format: ASSEMBLY_FORMAT, bodies, mates });

/** Numbers between two bounds, a side, and the error of a start that is placed by eye. */
function diceOf(seed: number) {
  const random = seeded(seed);
  const within = (low: number, high: number): number => low + (high - low) * random();
  return { within, side: () => (random() < 0.5 ? 1 : -1), slip: () => within(-1, 1) * (seed % 3) };
}

/** A start is clear of a dead centre if the links that fold there stand at such an angle. */
const isClear = (degrees: number): boolean => Math.abs(Math.sin(degrees * DEGREE)) > 0.2;

function fourBar(seed: number): Linkage {
  const { within, side, slip } = diceOf(seed);
  for (;;) {
    const [frame, crank, rod, rocker] = [within(40, 120), within(15, 90), within(30, 120), within(30, 120)];
    const [values, turn, fold] = [{ frame, crank, rod, rocker, drive: within(10, 170) }, side(), side()];
    const expected = (v: Values): Point =>
      meet(polar(v.crank!, turn * v.drive!), v.rod!, [v.frame!, 0], v.rocker!, fold);
    const [pin, joint] = [polar(crank, turn * values.drive), expected(values)];
    const angles = [turn * values.drive, heading(pin, joint), heading([frame, 0], joint)].map((each) => each + slip());
    if (!isClear(angles[1]! - angles[2]!)) continue;
    const at = (v: Values): Assembly =>
      assemblyOf(
        [
          bar('frame', v.frame!, [0, 0], 0),
          bar('crank', v.crank!, [0, 0], angles[0]!),
          bar('rod', v.rod!, pin, angles[1]!),
          bar('rocker', v.rocker!, [frame, 0], angles[2]!),
        ],
        [
          ...hinge('frame.tail', 'crank'),
          ...hinge('crank.head', 'rod'),
          ...hinge('frame.head', 'rocker'),
          on('rod.head', 'rocker.head'),
          { id: 'drive', kind: 'angle', a: 'frame.along', b: 'crank.along', value: v.drive! },
        ],
      );
    return { values, driveSpan: [0, 360], at, watched: 'rocker.head', expected };
  }
}

/** Odd seeds are driven by the crank, and even ones by the slider. */
function sliderCrank(seed: number): Linkage {
  const { within, side, slip } = diceOf(seed);
  for (;;) {
    const [crank, rod, offset] = [within(15, 60), within(30, 140), within(-25, 25)];
    const [angle, turn, way, byCrank] = [within(10, 170), side(), side(), seed % 2 === 1];
    const sliderFor = ([x, y]: Point, v: Values): Point => [
      x + way * Math.sqrt(v.rod! ** 2 - (v.offset! - y) ** 2),
      v.offset!,
    ];
    const pin = polar(crank, turn * angle);
    const slider = sliderFor(pin, { rod, offset });
    const angles = [turn * angle + slip(), heading(pin, slider) + slip()] as const;
    if (!isClear(angles[1] - (byCrank ? 90 : angles[0]))) continue;
    const fold = Math.sign(slider[0] * pin[1] - slider[1] * pin[0]);
    const at = (v: Values): Assembly =>
      assemblyOf(
        [
          bar('frame', 0, [0, 0], 0, v.offset),
          bar('crank', v.crank!, [0, 0], angles[0]),
          bar('rod', v.rod!, pin, angles[1]),
          bar('slider', 0, slider, 0),
        ],
        [
          ...hinge('frame.tail', 'crank'),
          ...hinge('crank.head', 'rod'),
          on('frame.along', 'slider.along'),
          on('rod.head', 'slider.tail'),
          byCrank
            ? { id: 'drive', kind: 'angle', a: 'frame.along', b: 'crank.along', value: v.drive! }
            : { id: 'drive', kind: 'distance', a: 'frame.end', b: 'slider.end', value: v.drive! },
        ],
      );
    return {
      values: { crank, rod, offset, drive: byCrank ? angle : slider[0] },
      driveSpan: byCrank ? [0, 360] : [-1.1 * (crank + rod), 1.1 * (crank + rod)],
      at,
      watched: byCrank ? 'slider.tail' : 'crank.head',
      expected: (v) =>
        byCrank
          ? sliderFor(polar(v.crank!, turn * v.drive!), v)
          : meet([0, 0], v.crank!, [v.drive!, v.offset!], v.rod!, fold),
    };
  }
}

/** Odd seeds have a barrel and a rod, and even ones only a distance between the pins. */
function boom(seed: number): Linkage {
  const { within, side, slip } = diceOf(seed);
  const [frame, arm, angle] = [within(40, 150), within(20, 150), side() * within(15, 165)];
  const pin = polar(arm, angle);
  const [lift, aim] = [angle + slip(), heading([frame, 0], pin) + slip()];
  const at = (v: Values): Assembly => {
    const bodies = [bar('frame', v.frame!, [0, 0], 0), bar('boom', v.arm!, [0, 0], lift)];
    const drive = (a: string, b: string): MateEntry => ({ id: 'drive', kind: 'distance', a, b, value: v.drive! });
    return seed % 2 === 0
      ? assemblyOf(bodies, [...hinge('frame.tail', 'boom'), drive('frame.head', 'boom.head')])
      : assemblyOf(
          [...bodies, bar('barrel', 0, [frame, 0], aim), bar('rod', 0, pin, aim)],
          [
            ...hinge('frame.tail', 'boom'),
            ...hinge('frame.head', 'barrel'),
            on('barrel.along', 'rod.along'),
            on('boom.head', 'rod.tail'),
            drive('barrel.end', 'rod.end'),
          ],
        );
  };
  return {
    values: { frame, arm, drive: Math.hypot(pin[0] - frame, pin[1]) },
    driveSpan: [1, 1.1 * (frame + arm)],
    at,
    watched: 'boom.head',
    expected: (v) => meet([0, 0], v.arm!, [v.frame!, 0], v.drive!, Math.sign(angle)),
  };
}

export const LINKAGES = { 'four-bar': fourBar, 'slider-crank': sliderCrank, boom };

/** Whether the loop stays closed all the way from the drive as drawn to `drive`; for an angle, either way round. */
export function isReachable(linkage: Linkage, values: Values): boolean {
  const [from, to] = [linkage.values.drive!, values.drive!];
  const ends = linkage.driveSpan[1] === 360 ? [to, to - 360, to + 360] : [to];
  const closesAt = (drive: number): boolean => !Number.isNaN(linkage.expected({ ...values, drive })[0]);
  return ends.some((end) => Array.from({ length: 2001 }, (_, i) => from + ((end - from) * i) / 2000).every(closesAt));
}

export interface Tally {
  /** Where the closed form puts it. */
  placed: number;
  /** An error, at a value that cannot be reached from the start. */
  refused: number;
  /** Each one that is neither. */
  readonly faults: string[];
}

/** Sweeps each value in turn. A length runs from half to one and a half times what was drawn, at another drive. */
export function sweep(linkage: Linkage, samples: number, tally: Tally, label: string): void {
  const { values: drawn, driveSpan } = linkage;
  const [id, datum] = splitName(linkage.watched);
  for (const [name, value] of Object.entries(drawn))
    for (let i = 0; i <= samples; i++) {
      const [low, high] = name === 'drive' ? driveSpan : [value / 2, 1.5 * value];
      const values = { ...drawn, drive: drawn.drive! * 1.2, [name]: low + ((high - low) * i) / samples };
      const problem = problemOf(linkage.at(values));
      const { poses, failures } = solve(problem, { rough: true });
      const body = problem.bodies.findIndex((each) => each.id === id);
      const { x, y } = carryPoint(poses[body]!, problem.bodies[body]!.datums!.get(datum)!.at);
      const [ok, [p, q]] = [failures.length === 0, linkage.expected(values)];
      if (ok && Math.hypot(x - p, y - q) < 1e-5) tally.placed++;
      else if (!ok && !isReachable(linkage, values)) tally.refused++;
      else tally.faults.push(`${label}, ${name} = ${values[name]}: ${ok ? `${x}, ${y}` : 'refused'}, not ${p}, ${q}`);
    }
}
