import { circleAbout, type Curve } from '../geometry/element.ts';
import { IDENTITY } from '../geometry/pose.ts';
import { RADIANS } from '../geometry/primitives.ts';
import { intersection, subtract, unionOf } from '../geometry/region/boolean.ts';
import { boundaryOf } from '../geometry/region/boundary.ts';
import { boxOf } from '../geometry/region/bounds.ts';
import { backwards, pointOnCircle, quadrantsPassed, startOf } from '../geometry/region/curve.ts';
import {
  mirrorRegion,
  placeRegion,
  polygonOf,
  rectangleOf,
  regionBounds,
  type Region,
} from '../geometry/region/region.ts';
import { PARALLEL_TOLERANCE, POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Vec } from '../geometry/vector.ts';
import { CONICS, warped, type ConicFineness } from './conic.ts';
import { blend, cross3, dot3, offLine, type Planes, type Vec3 } from './space.ts';
import { spanOf, turnedToX, type Span, type Volume } from './volume.ts';

/** One volume's sections by parallel planes. A plane's height is its distance along the normal. */
export interface Slicer {
  readonly cut: boolean;
  readonly span: Span;
  /** The heights at which the section changes abruptly. */
  readonly stations: readonly number[];
  /** The heights between which it changes at all. */
  readonly varying: readonly Span[];
  /** False when sections hold conics, and so polylines. */
  readonly exact: boolean;
  /** Only for heights within the span. On a face, it gives the section on the side of `near`, or else just above. */
  at(height: number, near?: number): Region;
}

/** The same, with heights taken from the volume's origin. */
interface Slices {
  readonly stations: readonly number[];
  readonly varying?: readonly Span[];
  readonly exact: boolean;
  at(height: number, near?: number): Region;
}

/** Carries a region, drawn along two directions from the volume's origin, into the section's coordinates. */
type Lay = (region: Region, xWay: Vec3, yWay: Vec3) => Region;

function layerOf(origin: Vec3, { right, up }: Planes): Lay {
  return (region, xWay, yWay) => {
    const [cos, sin] = [dot3(xWay, right), dot3(xWay, up)];
    const pose = { x: dot3(origin, right), y: dot3(origin, up), angle: Math.atan2(sin, cos) / RADIANS, cos, sin };
    const mirrors = cos * dot3(yWay, up) < sin * dot3(yWay, right);
    return placeRegion(pose, mirrors ? mirrorRegion(IDENTITY, region) : region);
  };
}

/** The x of every corner, and of every point where the boundary turns back in x or in y. */
function cornersAlongX({ loops }: Region): number[] {
  return loops.flat().flatMap((curve) => {
    if (curve.type === 'segment') return [curve.start.x];
    return [startOf(curve).x, ...quadrantsPassed(curve).map((angle) => pointOnCircle(curve, angle).x)];
  });
}

function isSquare(curve: Curve): boolean {
  const { minX, minY, maxX, maxY } = boxOf(curve);
  return Math.min(maxX - minX, maxY - minY) <= POINT_TOLERANCE;
}

/** Sections that are made from the stretches of material along a line x = height. */
function bySpans(region: Region, make: (spans: readonly Span[]) => Region): Slices {
  const sloping = region.loops.flat().filter((curve) => !isSquare(curve));
  return {
    stations: cornersAlongX(region),
    varying: sloping.map(boxOf).map(({ minX, maxX }) => [minX, maxX]),
    exact: true,
    at: (height, near) => make(boundaryOf(region).spansAt(height, near)),
  };
}

/** Concentric rings, from their radii. */
export function ringsOf(center: Vec, spans: readonly Span[]): Region {
  return {
    loops: spans.flatMap(([inner, outer]) => [
      [circleAbout(center, outer)],
      ...(inner > POINT_TOLERANCE ? [[backwards(circleAbout(center, inner))]] : []),
    ]),
  };
}

function extrusionSlices(
  { region, placement: { u, v, w }, from, to }: Volume,
  normal: Vec3,
  lay: Lay,
  fineness: ConicFineness,
): Slices {
  const [rise, tilt] = [dot3(w, normal), offLine(w, normal)];
  if (tilt <= PARALLEL_TOLERANCE) {
    let section: Region | undefined;
    return { stations: [], varying: [], exact: true, at: () => (section ??= lay(region, u, v)) };
  }
  // The region is turned so that its x climbs through the planes and its y lies in them.
  const turned = turnedToX(region, dot3(u, normal), dot3(v, normal));
  const climbing = blend(1 / tilt, normal, -rise / tilt, w);
  const [along, level] = [blend(tilt, w, -rise, climbing), cross3(w, climbing)];
  if (Math.abs(rise) <= PARALLEL_TOLERANCE) {
    return bySpans(turned, (spans) => {
      const loops = spans.flatMap(([minY, maxY]) => rectangleOf({ minX: from, maxX: to, minY, maxY }).loops);
      return lay({ loops }, along, level);
    });
  }
  const box = regionBounds(turned);
  return {
    stations: cornersAlongX(turned).flatMap((x) => [x * tilt + from * rise, x * tilt + to * rise]),
    exact: region.loops.flat().every(({ type }) => type === 'segment'),
    at(height) {
      const ends = [from, to].map((end) => (height - rise * end) / tilt);
      const [minX, maxX] = [Math.max(box.minX - 1, Math.min(...ends)), Math.min(box.maxX + 1, Math.max(...ends))];
      const met = intersection(turned, rectangleOf({ minX, maxX, minY: box.minY - 1, maxY: box.maxY + 1 }));
      return lay(
        warped(met, ({ x, y }) => ({ x: (tilt * height - x) / rise, y }), fineness),
        along,
        level,
      );
    },
  };
}

/** The part of a profile that is further from the axis than a plane, which passes at `distance(x)` from it. */
function beyond(profile: Region, distance: (x: number) => number): Region {
  const box = regionBounds(profile);
  const [left, right] = [box.minX - 1, box.maxX + 1];
  const floor = -1 - Math.max(Math.abs(distance(left)), Math.abs(distance(right)));
  const under = (side: number): Region =>
    polygonOf([
      { x: left, y: floor },
      { x: right, y: floor },
      { x: right, y: side * distance(right) },
      { x: left, y: side * distance(left) },
    ]);
  return subtract(profile, [under(1), under(-1)]);
}

function revolutionSlices(
  { region, placement: { origin, u } }: Volume,
  planes: Planes,
  lay: Lay,
  fineness: ConicFineness,
): Slices {
  const { normal, right, up } = planes;
  const [rise, tilt] = [dot3(u, normal), offLine(u, normal)];
  if (tilt <= PARALLEL_TOLERANCE) {
    const center = { x: dot3(origin, right), y: dot3(origin, up) };
    return bySpans(rise > 0 ? region : reversedProfile(region), (spans) => ringsOf(center, spans));
  }
  const along = blend(1 / tilt, u, -rise / tilt, normal);
  const lengthwise = Math.abs(rise) <= PARALLEL_TOLERANCE;
  return {
    stations: [tilt, -tilt].flatMap((across) => cornersAlongX(turnedToX(region, rise, across))),
    exact: lengthwise && region.loops.flat().every(isSquare),
    at(height) {
      const distance = (x: number): number => (height - rise * x) / tilt;
      const map = ({ x, y }: Vec): Vec => {
        const least = Math.abs(distance(x));
        return {
          x: (x - height * rise) / tilt,
          y: y - least <= POINT_TOLERANCE ? 0 : Math.sqrt(y * y - least * least),
        };
      };
      const half =
        lengthwise && Math.abs(height) <= POINT_TOLERANCE ? region : warped(beyond(region, distance), map, fineness);
      return lay(bothSides(half), along, cross3(normal, along));
    },
  };
}

/** A profile seen from the other end of its axis. */
export function reversedProfile(profile: Region): Region {
  return mirrorRegion({ x: 0, y: 0, angle: 90, cos: 0, sin: 1 }, profile);
}

/** A profile together with its image below the axis. */
export function bothSides(profile: Region): Region {
  return unionOf([profile, mirrorRegion(IDENTITY, profile)]);
}

export function slicerOf(volume: Volume, planes: Planes, fineness: ConicFineness = CONICS.fine): Slicer {
  const { normal } = planes;
  const lay = layerOf(volume.placement.origin, planes);
  const slices =
    volume.sweep === 'extrude'
      ? extrusionSlices(volume, normal, lay, fineness)
      : revolutionSlices(volume, planes, lay, fineness);
  const base = dot3(volume.placement.origin, normal);
  const span = spanOf(volume, normal);
  return {
    cut: volume.cut,
    span,
    stations: [...span, ...slices.stations.map((height) => base + height)],
    varying: slices.varying?.map(([low, high]) => [base + low, base + high]) ?? [span],
    exact: slices.exact,
    at: (height, near) => slices.at(height - base, near === undefined ? undefined : near - base),
  };
}

/** Whether a plane cuts the span, or lies on its lower end. */
export function cutsSpan([low, high]: Span, height: number): boolean {
  return low <= height + POINT_TOLERANCE / 2 && height + POINT_TOLERANCE / 2 < high;
}
