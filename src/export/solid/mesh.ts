import type { Shape3D } from 'replicad';
import type { Mesh } from './job.ts';
import { scoped } from './kernel.ts';

/** How far a facet may be from its surface, in mm, and how far it may turn from its neighbour, in radians. */
export const FINENESS = {
  view: { tolerance: 0.05, angularTolerance: 0.5 },
  file: { tolerance: 0.01, angularTolerance: 0.2 },
} as const;

/** The edges along which a round face closes on itself. Nothing is to be seen there. */
function seamsOf(shape: Shape3D): Set<number> {
  return scoped((keep, oc) => {
    const seams = shape.faces
      .map(keep)
      .filter(({ geomType }) => geomType !== 'PLANE')
      .flatMap((face) => face.edges.map(keep).filter((edge) => oc.BRep_Tool.IsClosed(edge.wrapped, face.wrapped)));
    return new Set(seams.map(({ hashCode }) => hashCode));
  });
}

export function meshOf(shape: Shape3D, fineness: (typeof FINENESS)[keyof typeof FINENESS]): Mesh {
  const { vertices, normals, triangles } = shape.mesh(fineness);
  const { lines, edgeGroups } = shape.meshEdges(fineness);
  const seams = seamsOf(shape);
  const seen = edgeGroups.filter(({ edgeId }) => !seams.has(edgeId));
  return {
    positions: new Float32Array(vertices),
    normals: new Float32Array(normals),
    indices: new Uint32Array(triangles),
    edges: new Float32Array(seen.flatMap(({ start, count }) => lines.slice(3 * start, 3 * (start + count)))),
  };
}
