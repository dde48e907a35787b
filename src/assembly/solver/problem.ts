import type { Placement, Vec3 } from '../../body/space.ts';

/** A datum in the coordinates of its body. A sphere counts as its centre. */
export interface Feature {
  readonly body: number;
  readonly type: 'point' | 'line' | 'plane';
  readonly at: Vec3;
  /** A unit vector; unused for a point. */
  readonly direction: Vec3;
}

export interface Mate {
  readonly id: string;
  readonly kind: 'coincident' | 'parallel' | 'distance' | 'angle';
  readonly a: Feature;
  readonly b: Feature;
  /** In mm or degrees; 0 where the kind takes none. */
  readonly value: number;
  readonly sense?: 1 | -1 | undefined;
  /** What an angle is counted about, anticlockwise, in the coordinates of `a`'s body. */
  readonly about?: Vec3 | undefined;
  /** A distance that radii set, and that is no value of the assembly. */
  readonly tangent?: true;
}

/** Whether a user gives the mate its value. */
export const isDriven = ({ kind, tangent }: Mate): boolean => kind === 'angle' || (kind === 'distance' && !tangent);

/** Whether an angle says more than how far apart two directions are. */
export const isSided = ({ kind, value, about }: Mate): boolean =>
  kind === 'angle' && (about !== undefined || value < 0 || value > 180);

/** The same turn, within half a period of zero. */
export const wrapped = (angle: number, period: number): number => angle - period * Math.round(angle / period);

export interface MateProblem {
  readonly bodies: readonly { readonly start: Placement; readonly fixed: boolean }[];
  readonly mates: readonly Mate[];
}

/** Disjoint sets of the numbers below `count`. A set is known by its least member. */
export function disjointSets(count: number): { find(item: number): number; join(a: number, b: number): void } {
  const above = Array.from({ length: count }, (_, item) => item);
  const find = (item: number): number => {
    while (above[item] !== item) item = above[item] = above[above[item]!]!;
    return item;
  };
  const join = (a: number, b: number): void => {
    const [p, q] = [find(a), find(b)];
    above[Math.max(p, q)] = Math.min(p, q);
  };
  return { find, join };
}
