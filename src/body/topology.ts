import { memoize } from '../geometry/memoize.ts';
import { subtract } from '../geometry/region/boolean.ts';
import { boundsOf, boxOf, joinBoxes, NO_BOX, searchOver, type Box } from '../geometry/region/bounds.ts';
import { overlaps } from '../geometry/region/contact.ts';
import { lengthOf, startOf, type Edge } from '../geometry/region/curve.ts';
import { facesOf } from '../geometry/region/faces.ts';
import { reversedLoop } from '../geometry/region/loop.ts';
import { areaOf, locate, rectangleOf, regionBounds, withSource, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { axisOf, isCoaxial, profileAlong } from './coaxial.ts';
import { dividedAtEvents, endedAmong, sliceLayersOf, slicingOf, spanAround, type SliceLayer } from './layers.ts';
import { areNotches, turnedBlankOf } from './notches.ts';
import { pointsJustInside } from './point.ts';
import { variesAt } from './section-area.ts';
import { planesAcross, type Line3 } from './space.ts';
import { netRegion, type Volume } from './volume.ts';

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
/** How often a layer is halved to tell which face became which. */
const MOST_HALVINGS = 6;

/** A face of one section, and by union-find the lump that it belongs to. */
class Face {
  readonly region: Region;
  private parent: Face = this;

  constructor(region: Region) {
    this.region = region;
  }

  get root(): Face {
    while (this.parent !== this.parent.parent) this.parent = this.parent.parent;
    return this.parent;
  }

  join(other: Face): void {
    this.root.parent = other.root;
  }
}

const facesIn = (region: Region): Face[] =>
  region.loops.length === 0 ? [] : facesOf(region).map((face) => new Face(face));

function frameRound({ minX, minY, maxX, maxY }: Box, bottom = minY - 1): Region {
  return withSource(rectangleOf({ minX: minX - 1, minY: bottom, maxX: maxX + 1, maxY: maxY + 1 }), OPEN_AIR);
}

const sourcesOf = ({ region }: Face): string[] => region.loops.flat().flatMap(({ source }) => source ?? []);

function isSliver({ region }: Face): boolean {
  return 2 * areaOf(region) < SLIVER * region.loops.flat().reduce((total, curve) => total + lengthOf(curve), 0);
}

function lumpsOf(faces: readonly Face[], volumes: readonly Volume[], open: readonly Face[] = []): Lump[] {
  const roots = new Map<Face, Face[]>();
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

function topologyOfProfile(profile: Region, volumes: readonly Volume[]): Topology {
  if (profile.loops.length === 0) return { pieces: [], cavities: [] };
  // One loop shuts air in only between two places where it comes to the axis.
  const isOnAxis = (curve: Edge): boolean => boxOf(curve).minY <= POINT_TOLERANCE;
  const [loop] = profile.loops;
  const landings = loop!.filter((curve) => isOnAxis(curve) && startOf(curve).y > POINT_TOLERANCE);
  if (profile.loops.length === 1 && landings.length <= 1)
    return { pieces: lumpsOf([new Face(profile)], volumes), cavities: [] };
  // The air along the axis is open only where it reaches a side of the frame.
  const air = facesIn(subtract(frameRound(regionBounds(profile), 0), [profile]));
  const { maxY } = regionBounds(profile);
  const sealed = air.filter(({ region }) => regionBounds(region).maxY <= maxY);
  const walls = ({ region }: Face): Face =>
    new Face({
      loops: region.loops.map((loop) =>
        loop.map((curve) => (curve.source === OPEN_AIR ? { ...curve, source: undefined } : curve)),
      ),
    });
  return { pieces: lumpsOf(facesIn(profile), volumes), cavities: lumpsOf(sealed.map(walls), volumes) };
}

/** Neighbouring sections are mostly alike, which is the slowest case for comparing their boundaries. */
const sharesInnerPoint = (a: Region, b: Region): boolean =>
  pointsJustInside(a).some((point) => locate(b, point) === 'inside' && locate(a, point) === 'inside');

function overlapping(these: readonly Face[], those: readonly Face[]): [Face, Face][] {
  const near = searchOver(those.map(({ region }) => boundsOf(region.loops[0]!)));
  return these.flatMap((a) =>
    near(boundsOf(a.region.loops[0]!))
      .map((i): [Face, Face] => [a, those[i]!])
      .filter(([, b]) => sharesInnerPoint(a.region, b.region) || overlaps(a.region, b.region)),
  );
}

interface Section {
  readonly height: number;
  readonly faces: readonly Face[];
}

/** Pairs each face of `end` with what it becomes in `inner`. Between the two, faces only move. */
function followed(end: Section, inner: Section, sectionAt: (height: number) => Section, halvings = 0): [Face, Face][] {
  if (inner.faces.length === 1) return end.faces.map((face) => [face, inner.faces[0]!]);
  const pairs = overlapping(end.faces, inner.faces);
  const [ends, inners] = [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])).size);
  const isOneToOne = pairs.length === ends && pairs.length === inners;
  // Faces may merge or part at the very end, and then each has several partners however near the two sections are.
  const isRegrouped = halvings > 0 && end.faces.length !== inner.faces.length;
  if ((ends === end.faces.length && (isOneToOne || isRegrouped)) || halvings === MOST_HALVINGS) return pairs;
  const between = sectionAt((end.height + inner.height) / 2);
  const onward = followed(between, inner, sectionAt, halvings + 1);
  return followed(end, between, sectionAt, halvings + 1).flatMap(([face, next]) =>
    onward.filter(([from]) => from === next).map(([, to]): [Face, Face] => [face, to]),
  );
}

/** The faces of a layer, and how they look at its two ends. */
interface Storey {
  readonly faces: readonly Face[];
  readonly ends: readonly (readonly (readonly [end: Face, inner: Face])[])[];
}

function storeyOf(layer: SliceLayer, regionAt: (height: number) => Region, stepped: boolean): Storey {
  const sectionAt = (height: number): Section => ({ height, faces: facesIn(regionAt(height)) });
  const inner = sectionAt(layer.middle);
  const steady = stepped || !layer.slicers.some((slicer) => variesAt(slicer, layer.middle));
  const ends = layer.span.map((height) =>
    steady ? inner.faces.map((face) => [face, face] as const) : followed(sectionAt(height), inner, sectionAt),
  );
  return { faces: inner.faces, ends };
}

/** Joins the faces of neighbouring layers that share area in the plane between them. */
function stack(storeys: readonly Storey[]): Face[] {
  storeys.slice(1).forEach(({ ends: [bottom] }, i) => {
    const top = storeys[i]!.ends[1]!;
    const [below, above] = [top, bottom!].map((pairs) => [...new Set(pairs.map(([end]) => end))]);
    for (const [a, b] of overlapping(below!, above!)) {
      const inners = [...top.filter(([end]) => end === a), ...bottom!.filter(([end]) => end === b)];
      for (const [, inner] of inners) inner.join(inners[0]![1]);
    }
  });
  return storeys.flatMap(({ faces }) => faces);
}

/**
 * Follows each face of material and of air from section to section. `stepped`, it takes each layer to be as its middle
 * is, which may part a thin slanting face from itself.
 */
function topologyOfLayers(layers: readonly SliceLayer[], volumes: readonly Volume[], stepped: boolean): Topology {
  const sources = new Map(volumes.map((volume, i) => [volume, String(i)]));
  const sections = layers.map(({ slicers, middle }) => {
    const known = new Map<number, Region>();
    return (height: number): Region => {
      if (!known.has(height))
        known.set(
          height,
          netRegion(slicers, (slicer) => {
            const [section, source] = [slicer.at(height, middle), sources.get(slicer.volume)];
            return source === undefined ? section : withSource(section, source);
          }),
        );
      return known.get(height)!;
    };
  });
  const material = layers.map((layer, i) => storeyOf(layer, sections[i]!, stepped));
  const pieces = lumpsOf(stack(material), volumes);
  // A cavity shows as a hole in every section through it.
  const hasHole = material.some(({ faces }) => faces.some(({ region }) => region.loops.length > 1));
  if (!hasHole) return { pieces, cavities: [] };

  const box = material
    .flatMap(({ faces, ends }) => [...faces, ...ends.flat().map(([end]) => end)])
    .reduce((around, { region }) => joinBoxes(around, boundsOf(region.loops[0]!)), NO_BOX);
  const frame = frameRound(box).loops;
  const air = layers.map((layer, i) =>
    storeyOf(layer, (height) => ({ loops: [...frame, ...sections[i]!(height).loops.map(reversedLoop)] }), stepped),
  );
  const open = [air[0]!.ends[0]!, air.at(-1)!.ends[1]!].flat().map(([, inner]) => inner);
  return { pieces, cavities: lumpsOf(stack(air), volumes, open) };
}

/** A lump names only those volumes that are `named`. */
function sweptTopology(volumes: readonly Volume[], named: readonly Volume[] = []): Topology {
  const { slicers, thorough } = slicingOf(volumes.toSorted((a, b) => Number(a.cut) - Number(b.cut)));
  const layers = sliceLayersOf(slicers, spanAround(slicers.filter(({ cut }) => !cut)));
  if (thorough) return topologyOfLayers(layers.flatMap(dividedAtEvents), named, false);
  const rough = topologyOfLayers(layers, named, true);
  return isWhole(rough) ? rough : topologyOfLayers(layers, named, false);
}

const isWhole = ({ pieces, cavities }: Topology): boolean => pieces.length === 1 && cavities.length === 0;

function turningAxisOf(volumes: readonly Volume[]): Line3 | undefined {
  const adds = volumes.filter(({ cut }) => !cut);
  return adds[0] && axisOf(adds.find(({ sweep }) => sweep === 'revolve') ?? adds[0]);
}

/** The pieces of all that the volumes add less all that they cut, and the air that is sealed in them. */
export function topologyOf(volumes: readonly Volume[]): Topology {
  if (volumes.every(({ cut }) => cut)) return { pieces: [], cavities: [] };
  const axis = turningAxisOf(volumes);
  if (!axis || !volumes.every((volume) => isCoaxial(volume, axis))) return sweptTopology(volumes, volumes);
  const ended = endedAmong(volumes);
  const profiles = volumes.flatMap((volume, i) =>
    ended(volume).map((each) => ({ cut: each.cut, region: withSource(profileAlong(each, axis), String(i)) })),
  );
  return topologyOfProfile(
    netRegion(profiles, ({ region }) => region),
    volumes,
  );
}

/** Without asking which volumes bound what, all that is round about the axis can be one profile. */
function isWholeAbout(axis: Line3, volumes: readonly Volume[]): boolean {
  const others = volumes.filter((volume) => !isCoaxial(volume, axis));
  const blanks = others.filter(({ cut }) => !cut).map((add) => turnedBlankOf(add, axis));
  if (!blanks.every((blank) => blank !== undefined)) return isWhole(sweptTopology(volumes));
  const ended = endedAmong(volumes);
  const round = volumes.filter((volume) => !others.includes(volume)).flatMap(ended);
  const region = netRegion(
    [
      ...round.map((volume) => ({ cut: volume.cut, profile: profileAlong(volume, axis) })),
      ...blanks.map(({ profile }) => ({ cut: false, profile })),
    ],
    ({ profile }) => profile,
  );
  const isRoundWhole = isWhole(topologyOfProfile(region, []));
  if (others.length === 0 || region.loops.length === 0) return isRoundWhole;
  const cuts = others.filter(({ cut }) => cut);
  if (isRoundWhole && blanks.every((blank) => blank.isTrueIn(region)) && areNotches(cuts.flatMap(ended), axis, region))
    return true;
  const { right, up } = planesAcross(axis.direction);
  const placement = { origin: axis.origin, u: axis.direction, v: right, w: up };
  const merged: Volume = { ...volumes[0]!, cut: false, sweep: 'revolve', region, placement };
  return isWhole(sweptTopology(blanks.length === 0 ? [merged, ...cuts] : volumes));
}

/** The last few answers for lists that begin with the same volume. Mostly an edit changes none of a list. */
const foundWith = memoize<Volume, { readonly volumes: readonly Volume[]; readonly whole: boolean }[]>(() => []);
const MOST_KEPT = 4;

/** Whether the volumes make one piece with no cavity. It is quicker than `topologyOf`. */
export function isSoundPiece(volumes: readonly Volume[]): boolean {
  if (volumes.every(({ cut }) => cut)) return false;
  const kept = foundWith(volumes[0]!);
  const isSame = (others: readonly Volume[]): boolean =>
    others.length === volumes.length && others.every((volume, i) => volume === volumes[i]);
  const known = kept.find((each) => isSame(each.volumes));
  if (known) return known.whole;
  const axis = turningAxisOf(volumes);
  const whole = axis ? isWholeAbout(axis, volumes) : isWhole(sweptTopology(volumes));
  if (kept.unshift({ volumes, whole }) > MOST_KEPT) kept.pop();
  return whole;
}
