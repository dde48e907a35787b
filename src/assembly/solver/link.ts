import { dot3, type Vec3 } from '../../body/space.ts';
import { RADIANS } from '../../geometry/primitives.ts';
import { wrapped, type Feature, type Mate, type MateProblem } from './problem.ts';
import { carryPoint, minus3, times3, turnBy } from './rigid.ts';
import { sensesOf, signOf } from './senses.ts';

export type Form =
  | 'points'
  | 'pointOnLine'
  | 'pointInPlane'
  | 'lines'
  | 'lineInPlane'
  | 'planes'
  | 'parallel'
  | 'angle'
  | 'pointsApart'
  | 'pointOffLine'
  | 'parallelsApart'
  | 'skewsApart';

/** One side of a link. Fixed bodies are all one node, the ground. */
export interface LinkEnd {
  readonly node: number;
  readonly at: Vec3;
  readonly direction: Vec3;
}

/** A mate in its plainest form: `a` is the plane or line if only one is, and the directions point the same way. */
export interface MateLink {
  readonly mate: Mate;
  readonly form: Form;
  readonly a: LinkEnd;
  readonly b: LinkEnd;
  /** In mm or radians. From a plane, it is signed along `a`. */
  readonly value: number;
  /** The mate's `about`, in the coordinates of `a`. */
  readonly side?: Vec3;
  /** An angle that has this axis, in the coordinates of `a`, is signed and runs right round. */
  readonly about?: Vec3 | undefined;
}

const DIMENSION = { point: 0, line: 1, plane: 2 } as const;

/** By the dimensions of `a` and `b`: when they touch, and when they are apart. */
const FORMS: readonly (readonly (readonly [Form, Form])[])[] = [
  [['points', 'pointsApart']],
  [
    ['pointOnLine', 'pointOffLine'],
    ['lines', 'skewsApart'],
  ],
  [
    ['pointInPlane', 'pointInPlane'],
    ['lineInPlane', 'lineInPlane'],
    ['planes', 'planes'],
  ],
];

export const isBetweenLines = ({ kind, a, b }: Mate): boolean =>
  kind === 'distance' && a.type === 'line' && b.type === 'line';

/** `parallels` are the distances between lines that run parallel; any other is along their common normal. */
export function mateLinksOf(problem: MateProblem, parallels: ReadonlySet<Mate>): MateLink[] {
  const { bodies } = problem;
  const senses = sensesOf(problem);
  const inWorld = ({ body, at, direction }: Feature): LinkEnd => {
    const { start } = bodies[body]!;
    return { node: bodies.length, at: carryPoint(start, at), direction: turnBy(start, direction) };
  };
  const endOf = (feature: Feature, sense: number): LinkEnd => {
    const { at, direction, body } = feature;
    const end = bodies[body]!.fixed ? inWorld(feature) : { node: body, at, direction };
    return sense === 1 ? end : { ...end, direction: times3(sense, end.direction) };
  };
  return problem.mates.map((mate): MateLink => {
    const swapped = DIMENSION[mate.a.type] < DIMENSION[mate.b.type];
    const [a, b] = swapped ? [mate.b, mate.a] : [mate.a, mate.b];
    const link = (form: Form, value: number, sense = senses.get(mate) ?? 1): MateLink => ({
      mate,
      form,
      a: endOf(a, 1),
      b: endOf(b, sense),
      value,
    });
    const { kind, value, sense = 1 } = mate;
    if (kind === 'angle') {
      const about = mate.about && endOf({ ...mate.a, direction: mate.about }, 1).direction;
      const between = Math.abs(wrapped(value, 360));
      const plain =
        between % 180 === 0
          ? link('parallel', 0, between === 0 ? sense : -sense)
          : link('angle', between * RADIANS, sense);
      return about ? { ...plain, side: about } : plain;
    }
    if (kind === 'parallel') return a.type === b.type ? link('parallel', 0) : link('angle', Math.PI / 2);
    if (isBetweenLines(mate)) {
      if (!parallels.has(mate)) return link('skewsApart', value);
      const way = mate.sense ?? signOf(dot3(inWorld(a).direction, inWorld(b).direction));
      return link(value === 0 ? 'lines' : 'parallelsApart', value, way);
    }
    const form = FORMS[DIMENSION[a.type]]![DIMENSION[b.type]]![value === 0 ? 0 : 1];
    if (!swapped || a.type !== 'plane') return link(form, value);
    // Measured from the point or line, the distance has no sign: it stays on the side where it starts.
    const plane = inWorld(a);
    return link(form, value * (mate.sense ?? signOf(dot3(minus3(inWorld(b).at, plane.at), plane.direction))));
  });
}

/** The length that weighs an angle against a distance, and that tolerances are shares of. */
export function characteristicLength({ mates }: MateProblem): number {
  const reach = ({ at }: Feature): number => dot3(at, at);
  const squares = mates.map(({ a, b, kind, value }) => Math.max(reach(a), reach(b), kind === 'angle' ? 0 : value ** 2));
  return Math.sqrt(squares.reduce((most, square) => Math.max(most, square), 1));
}
