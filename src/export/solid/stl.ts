import { blend, cross3, dot3, type Placement } from '../../body/space.ts';
import { cornerKey, isManifold, placeFacets, type Facets } from './facets.ts';
import { cannotMesh } from './faults.ts';

interface FacetedBody {
  readonly name: string;
  readonly facets: Facets;
  readonly placement: Placement;
}

const HEADER_BYTES = 80;
const FACET_BYTES = 50;
/** A body is moved by up to this many steps each way, each of at least that many mm. */
const NUDGE = { steps: 3, length: 1e-4 };
/** Two numbers of single precision are distinct if they differ by this share of their size. */
const SINGLE_PRECISION = 2 ** -22;

/** The body in its place, or so near it that it shares no corner with those before: STL would join them there. */
function placedClear({ name, facets, placement }: FacetedBody, taken: ReadonlySet<string>): Facets {
  const { origin } = placement;
  const reach = facets.corners.reduce((most, { x, y, z }) => Math.max(most, Math.hypot(x, y, z)), 0);
  const step = Math.max(NUDGE.length, SINGLE_PRECISION * (reach + Math.hypot(origin.x, origin.y, origin.z)));
  const places = NUDGE.steps + 1;
  for (let i = 0; i < places ** 3; i++) {
    const shift = { x: i % places, y: Math.floor(i / places) % places, z: Math.floor(i / places ** 2) };
    const placed = placeFacets({ ...placement, origin: blend(1, origin, step, shift) }, facets);
    if (isManifold(placed) && !placed.corners.some((corner) => taken.has(cornerKey(corner)))) return placed;
  }
  throw cannotMesh(name);
}

/** Binary STL, in mm, with each edge in exactly two triangles. */
export function stlOf(bodies: readonly FacetedBody[]): Uint8Array {
  const taken = new Set<string>();
  const all = bodies.map((body) => {
    const placed = placedClear(body, taken);
    for (const corner of placed.corners) taken.add(cornerKey(corner));
    return placed;
  });
  const count = all.reduce((total, { triangles }) => total + triangles.length, 0);
  const bytes = new Uint8Array(HEADER_BYTES + 4 + count * FACET_BYTES);
  new TextEncoder().encodeInto('Tuji, millimetres'.padEnd(HEADER_BYTES), bytes);
  const view = new DataView(bytes.buffer);
  view.setUint32(HEADER_BYTES, count, true);
  let start = HEADER_BYTES + 4;
  for (const { corners, triangles } of all) {
    for (const [i, j, k] of triangles) {
      const [a, b, c] = [corners[i]!, corners[j]!, corners[k]!];
      const normal = cross3(blend(1, b, -1, a), blend(1, c, -1, a));
      // A facet whose corners are in line has no normal, but leaving it out would open the mesh.
      [blend(1 / (Math.sqrt(dot3(normal, normal)) || 1), normal, 0, normal), a, b, c]
        .flatMap(({ x, y, z }) => [x, y, z])
        .forEach((value, n) => view.setFloat32(start + 4 * n, value, true));
      start += FACET_BYTES;
    }
  }
  return bytes;
}
