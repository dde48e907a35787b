import { subtract } from '../geometry/region/boolean.ts';
import { boxOf, type Box } from '../geometry/region/bounds.ts';
import { lengthOf, startOf, type Edge } from '../geometry/region/curve.ts';
import { facesOf } from '../geometry/region/faces.ts';
import { areaOf, rectangleOf, regionBounds, withSource, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Volume } from './volume.ts';

/** A connected stretch of material or of air, as the volumes whose faces bound it. */
export type Lump = ReadonlySet<Volume>;

/** Things that touch only along a line or at a point are not connected. */
export interface Topology {
  readonly pieces: readonly Lump[];
  readonly cavities: readonly Lump[];
}

/** The source of the frame that is drawn round a section, beyond which all is open air. */
const OPEN_AIR = 'air';
/** A lump that is nowhere thicker than this, in mm, is rounding. */
const SLIVER = 3 * POINT_TOLERANCE;

/** A face of one section, and by union-find the lump that it belongs to. */
export class SectionFace {
  readonly region: Region;
  private parent: SectionFace = this;

  constructor(region: Region) {
    this.region = region;
  }

  get root(): SectionFace {
    while (this.parent !== this.parent.parent) this.parent = this.parent.parent;
    return this.parent;
  }

  join(other: SectionFace): void {
    this.root.parent = other.root;
  }
}

export const facesIn = (region: Region): SectionFace[] =>
  region.loops.length === 0 ? [] : facesOf(region).map((face) => new SectionFace(face));

export function frameRound({ minX, minY, maxX, maxY }: Box, bottom = minY - 1): Region {
  return withSource(rectangleOf({ minX: minX - 1, minY: bottom, maxX: maxX + 1, maxY: maxY + 1 }), OPEN_AIR);
}

const sourcesOf = ({ region }: SectionFace): string[] => region.loops.flat().flatMap(({ source }) => source ?? []);

function isSliver({ region }: SectionFace): boolean {
  return 2 * areaOf(region) < SLIVER * region.loops.flat().reduce((total, curve) => total + lengthOf(curve), 0);
}

export function lumpsOf(
  faces: readonly SectionFace[],
  volumes: readonly Volume[],
  open: readonly SectionFace[] = [],
): Lump[] {
  const roots = new Map<SectionFace, SectionFace[]>();
  for (const face of faces)
    roots
      .set(face.root, roots.get(face.root) ?? [])
      .get(face.root)!
      .push(face);
  for (const face of open) roots.delete(face.root);
  return [...roots.values()]
    .filter((members) => !members.every(isSliver))
    .map((members) => new Set(members.flatMap(sourcesOf)))
    .filter((sources) => !sources.has(OPEN_AIR))
    .map((sources) => new Set([...sources].map((source) => volumes[Number(source)]!)));
}

export function topologyOfProfile(profile: Region, volumes: readonly Volume[]): Topology {
  if (profile.loops.length === 0) return { pieces: [], cavities: [] };
  // One loop shuts air in only between two places where it comes to the axis.
  const isOnAxis = (curve: Edge): boolean => boxOf(curve).minY <= POINT_TOLERANCE;
  const [loop] = profile.loops;
  const landings = loop!.filter((curve) => isOnAxis(curve) && startOf(curve).y > POINT_TOLERANCE);
  if (profile.loops.length === 1 && landings.length <= 1)
    return { pieces: lumpsOf([new SectionFace(profile)], volumes), cavities: [] };
  // The air along the axis is open only where it reaches a side of the frame.
  const air = facesIn(subtract(frameRound(regionBounds(profile), 0), [profile]));
  const { maxY } = regionBounds(profile);
  const sealed = air.filter(({ region }) => regionBounds(region).maxY <= maxY);
  const walls = ({ region }: SectionFace): SectionFace =>
    new SectionFace({
      loops: region.loops.map((loop) =>
        loop.map((curve) => (curve.source === OPEN_AIR ? { ...curve, source: undefined } : curve)),
      ),
    });
  return { pieces: lumpsOf(facesIn(profile), volumes), cavities: lumpsOf(sealed.map(walls), volumes) };
}
