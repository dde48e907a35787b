import { cross3, dot3, type Vec3 } from '../../body/space.ts';
import { RADIANS } from '../../geometry/primitives.ts';
import type { MateKind } from '../schema.ts';
import { minus3, norm, squareTo } from './rigid.ts';
import { runParallel } from './senses.ts';

interface Placed {
  readonly type: string;
  readonly at: Vec3;
  readonly direction: Vec3;
}

/** The distance or angle between two datums as they lie. */
export function measureMate(kind: MateKind, a: Placed, b: Placed): number {
  const [gap, normal] = [minus3(b.at, a.at), cross3(a.direction, b.direction)];
  if (kind === 'angle') return Math.atan2(norm(normal), dot3(a.direction, b.direction)) / RADIANS;
  if (a.type === 'plane') return dot3(gap, a.direction);
  if (b.type === 'plane') return Math.abs(dot3(gap, b.direction));
  const [line, other] = [a, b].filter(({ type }) => type === 'line');
  if (line && other && !runParallel(a.direction, b.direction)) return Math.abs(dot3(gap, normal)) / norm(normal);
  return norm(line ? squareTo(gap, line.direction) : gap);
}
