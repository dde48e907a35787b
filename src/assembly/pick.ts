import { cross3, dot3, offLine, type Vec3 } from '../body/space.ts';
import type { BuiltBody } from './bodies.ts';
import { COORDINATE_DATUMS, type Datum } from './datums.ts';
import { minus3, norm, squareTo } from './solver/rigid.ts';
import { wallsAbout, wallsNamed } from './walls.ts';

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
  // Teeth and splines stand for the part's axis, which a face across it never does.
  const axis = datums.get('axis');
  const across = axis === undefined || offLine(axis.direction, normal) < MESH_TILT;
  let best = { name: across ? undefined : 'axis', far: Infinity };
  for (const [name, datum] of datums) {
    const far = COORDINATE_DATUMS.some(([, each]) => each === datum) ? undefined : remoteness(datum, point, normal);
    if (far !== undefined && far < best.far - MESH_GAP) best = { name, far };
  }
  return best.name;
}

/** A cylindrical face: the axis that stands for it most closely, and whether it is a bore. */
export interface PickedWall {
  readonly name: string;
  readonly hollow: boolean;
}

/** The wall at a point that `datumAt` gave an axis for. A shaft's own axis would stand for all of its steps. */
export function wallAt({ model, datums }: BuiltBody, axis: string, point: Vec3): PickedWall | undefined {
  const datum = datums?.get(axis);
  if (!model || !datum) return undefined;
  const offset = minus3(point, datum.at);
  const [along, radius] = [dot3(offset, datum.direction), offLine(offset, datum.direction)];
  const wall = wallsAbout(model, datum).find(
    (each) => Math.abs(each.radius - radius) < MESH_TILT * radius && each.span[0] <= along && along <= each.span[1],
  );
  if (!wall) return undefined;
  const names = [...datums!].flatMap(([name, each]) => {
    const mayBe = name.startsWith(`${wall.piece.name}.`) && each.type === 'line';
    if (!mayBe || offLine(minus3(each.at, datum.at), datum.direction) > MESH_GAP) return [];
    const walls = wallsNamed(model, name, each);
    return walls.some((other) => other.radius === wall.radius) ? [{ name, count: walls.length }] : [];
  });
  return { name: names.sort((a, b) => a.count - b.count)[0]?.name ?? axis, hollow: wall.hollow };
}
