import { cross3, dot3, type Vec3 } from '../body/space.ts';
import { COORDINATE_DATUMS, type Datum } from './datums.ts';
import { minus3, norm, squareTo } from './solver/rigid.ts';

/** How far a mesh may stray from its surface: in mm across a flat face, and in radians. */
const MESH_GAP = 0.01;
const MESH_TILT = 0.03;
/** A cone's axis yields to a cylinder's, and that to a plane. */
const ORDER = { cylinder: 1e9, cone: 2e9 };

/** Lower for a likelier datum; undefined if the surface at `point` cannot belong to it. */
function remoteness({ type, at, direction, inner }: Datum, point: Vec3, normal: Vec3): number | undefined {
  const offset = minus3(point, at);
  if (type === 'plane') {
    const facing = !inner && norm(minus3(normal, direction)) < MESH_TILT;
    return facing && Math.abs(dot3(offset, direction)) < MESH_GAP ? norm(offset) : undefined;
  }
  if (type !== 'line') return undefined;
  // The normal of a turned surface meets its axis.
  const round = cross3(direction, normal);
  const radius = norm(squareTo(offset, direction));
  if (Math.abs(dot3(offset, round)) >= MESH_TILT * radius * norm(round) || norm(round) < MESH_TILT) return undefined;
  return radius + (Math.abs(dot3(direction, normal)) < MESH_TILT ? ORDER.cylinder : ORDER.cone);
}

/** The datum that a point of a body's surface stands for: a flat face's plane, or a round face's axis. */
export function datumAt(datums: ReadonlyMap<string, Datum>, point: Vec3, normal: Vec3): string | undefined {
  let best = { name: datums.has('axis') ? 'axis' : undefined, far: Infinity };
  for (const [name, datum] of datums) {
    const far = COORDINATE_DATUMS.some(([, each]) => each === datum) ? undefined : remoteness(datum, point, normal);
    if (far !== undefined && far < best.far - MESH_GAP) best = { name, far };
  }
  return best.name;
}
