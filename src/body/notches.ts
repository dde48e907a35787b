import { signedAngle } from '../geometry/angle.ts';
import { boundaryOf } from '../geometry/region/boundary.ts';
import { boxOf } from '../geometry/region/bounds.ts';
import { distanceTo, endOf, headingAlong, pointAlong, startOf, sweepOf, type Edge } from '../geometry/region/curve.ts';
import { contains, rectangleOf, regionBounds, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { bearing } from '../geometry/vector.ts';
import { clustersOf } from './cluster.ts';
import { axisOf } from './coaxial.ts';
import { axisInRegion, hasUnderside, isFacing, radiiOf, sideViewOf, spanOnAxis } from './shadow.ts';
import { areParallel, type Line3 } from './space.ts';
import { directionOf, type Span, type Volume } from './volume.ts';

// Keyways, flats and bolt holes mostly leave a turned part as connected as its profile is. Each proof here names a way
// in which every point that is left can travel to material that no cut reaches. A failed proof means only that the
// sweep must tell.

/** Directions within this many degrees are the same. */
const SAME_HEADING = 1e-6;

function isConvex({ loops }: Region): boolean {
  const loop = loops[0]!;
  return (
    loops.length === 1 &&
    loop.every(
      (curve, i) =>
        (curve.type === 'segment' || sweepOf(curve) > 0) &&
        signedAngle(headingAlong(curve, 0) - headingAlong(loop.at(i - 1)!, 1)) > -SAME_HEADING,
    )
  );
}

/** The profile's curves that reach into a box, or touch it. */
function curvesWithin(profile: Region, [minX, maxX]: Span, [minY, maxY]: Span): Edge[] {
  const boundary = boundaryOf(profile);
  return boundary.curvesNear({ minX, maxX, minY, maxY: Math.min(maxY, boundary.box.maxY) });
}

/** Beyond that radius, all of the profile along the span stands on a ring just inside it. */
const standsOnCore = (profile: Region, span: Span, radius: number): boolean =>
  radius > POINT_TOLERANCE &&
  !curvesWithin(profile, span, [radius, Infinity]).some((curve) => isFacing(curve, 'under'));

/** Seen from the axis, each curve nearer than `radius` has the region behind it (1) or in front of it (-1). */
function isStarShaped(volume: Volume, axis: Line3, side: 1 | -1, radius = Infinity): boolean {
  const center = axisInRegion(volume, axis);
  return volume.region.loops.flat().every(
    (curve) =>
      distanceTo(curve, center) >= radius - POINT_TOLERANCE ||
      [0, 0.25, 0.5, 0.75, 1].every((ratio) => {
        const turn = signedAngle(headingAlong(curve, ratio) - bearing(center, pointAlong(curve, ratio)) + side * 90);
        return Math.abs(turn) <= 90 + SAME_HEADING;
      }),
  );
}

const outerRadiusOver = (profile: Region, span: Span): number =>
  curvesWithin(profile, [span[0] + 2 * POINT_TOLERANCE, span[1] - 2 * POINT_TOLERANCE], [0, Infinity]).reduce(
    (most, curve) => Math.max(most, boxOf(curve).maxY),
    0,
  );

/** Flats, or the spaces of a spline: what is left holds on straight towards the axis. */
function isFlute(cut: Volume, axis: Line3, profile: Region): boolean {
  const span = spanOnAxis(cut, axis);
  return (
    standsOnCore(profile, span, radiiOf(cut, axis)[0]) && isStarShaped(cut, axis, 1, outerRadiusOver(profile, span))
  );
}

/** Some point is air just before, within or just after a span, at that radius. */
const isAired = (profile: Region, [low, high]: Span, y: number): boolean =>
  [low - 3 * POINT_TOLERANCE, (low + high) / 2, high + 3 * POINT_TOLERANCE].some((x) => !contains(profile, { x, y }));

/** A keyway in a bore, or a socket: what is left holds on straight away from the axis. */
function isBroached(cut: Volume, axis: Line3, profile: Region): boolean {
  const [span, [least, most]] = [spanOnAxis(cut, axis), radiiOf(cut, axis)];
  const hasRoof = !curvesWithin(profile, span, [0, most]).some((curve) => isFacing(curve, 'top'));
  return least === 0 && hasRoof && isConvex(cut.region) && isAired(profile, span, 0);
}

/** A round hole beside the axis that passes only through end faces: what is left holds on round it. */
function isBoltHole(cut: Volume, axis: Line3, profile: Region): boolean {
  const [own, span, radii] = [axisOf(cut), spanOnAxis(cut, axis), radiiOf(cut, axis)];
  if (!own || radii[0] === 0 || radiiOf(cut, own)[0] > 0) return false;
  const isFace = (curve: Edge): boolean =>
    Math.abs(startOf(curve).x - endOf(curve).x) <= POINT_TOLERANCE && curve.type === 'segment';
  const inner: Span = [span[0] + 2 * POINT_TOLERANCE, span[1] - 2 * POINT_TOLERANCE];
  const isSolid = cut.sweep === 'extrude' || !hasUnderside(cut.region);
  return (
    isSolid &&
    curvesWithin(profile, inner, radii).every(isFace) &&
    isOpenEnded(cut, profile, span, (radii[0] + radii[1]) / 2)
  );
}

/** A drill point that only touches a face does not open there. */
function isOpenEnded(cut: Volume, profile: Region, span: Span, y: number): boolean {
  const { minX, maxX } = regionBounds(cut.region);
  const hasWidth = (x: number, near: number): boolean => boundaryOf(cut.region).spansAt(x, near).length > 0;
  const isBlunt =
    cut.sweep === 'extrude' || (hasWidth(minX, minX + POINT_TOLERANCE) && hasWidth(maxX, maxX - POINT_TOLERANCE));
  return isBlunt && isAired(profile, span, y);
}

/** A cut from the side. Under a keyway what is left holds on downwards, and beside a cross hole along the axis. */
function isSideCut(cut: Volume, axis: Line3, profile: Region): boolean {
  const side = sideViewOf(cut, axis);
  if (!side) return false;
  const { minX, maxX, minY, maxY } = regionBounds(side.region);
  const [low, high] = side.ends[1] >= -side.ends[0] ? side.ends : [-side.ends[1], -side.ends[0]];
  const outer = outerRadiusOver(profile, [minX, maxX]);
  if (high >= outer && standsOnCore(profile, [minX, maxX], low)) return true;
  const isLevel = (curve: Edge): boolean => boxOf(curve).maxY - boxOf(curve).minY <= POINT_TOLERANCE;
  if (!isConvex(cut.region) || !curvesWithin(profile, [minX, maxX], [0, Infinity]).every(isLevel)) return false;
  const [wall, another] = boundaryOf(profile).spansAt(minX);
  if (!wall || another) return false;
  // Its mouth must not cut a cap off the side, nor take the whole section.
  const isNarrow = minY < 0 && maxY > 0 && Math.max(-minY, maxY) < wall[1] - POINT_TOLERANCE && high >= wall[1];
  const isSlot = Math.max(-low, high) < wall[1] && (minY > 0 || maxY < 0) && Math.max(-minY, maxY) >= wall[1];
  return isNarrow || isSlot;
}

interface TurnedBlank {
  readonly profile: Region;
  /** Whether the proofs hold of the real shape too. A cut near its corners or its teeth might break one off. */
  isTrueIn(all: Region, cuts: readonly Volume[]): boolean;
}

/** A hexagon, say, as the cylinder round it. Undefined unless all of it stands on the largest cylinder within it. */
export function turnedBlankOf(add: Volume, axis: Line3): TurnedBlank | undefined {
  if (add.sweep !== 'extrude' || !areParallel(directionOf(add), axis.direction) || !isStarShaped(add, axis, -1))
    return undefined;
  const [span, [least, maxY]] = [spanOnAxis(add, axis), radiiOf(add, axis)];
  const center = axisInRegion(add, axis);
  const inscribed = add.region.loops
    .flat()
    .reduce((radius, curve) => Math.min(radius, distanceTo(curve, center)), Infinity);
  const profile = rectangleOf({ minX: span[0], maxX: span[1], minY: 0, maxY });
  const admits = (cut: Volume, all: Region): boolean => {
    const [low, high] = spanOnAxis(cut, axis);
    if (low > span[1] + POINT_TOLERANCE || high < span[0] - POINT_TOLERANCE) return true;
    if (areParallel(directionOf(cut), axis.direction))
      return (
        radiiOf(cut, axis)[1] < inscribed - POINT_TOLERANCE || (cut.sweep === 'extrude' && isFlute(cut, axis, all))
      );
    const side = sideViewOf(cut, axis);
    const isInside = low > span[0] + POINT_TOLERANCE && high < span[1] - POINT_TOLERANCE;
    const beside = side ? Math.max(-regionBounds(side.region).minY, regionBounds(side.region).maxY) : Infinity;
    return isInside && isConvex(cut.region) && beside < inscribed - POINT_TOLERANCE;
  };
  const isTrueIn: TurnedBlank['isTrueIn'] = (all, cuts) =>
    standsOnCore(all, span, inscribed) && cuts.every((cut) => admits(cut, all));
  return least === 0 ? { profile, isTrueIn } : undefined;
}

/** Whether cuts that are not round about the axis neither divide a sound profile nor seal any air in it. */
export function areNotches(cuts: readonly Volume[], axis: Line3, profile: Region): boolean {
  const runsAlong = (cut: Volume): boolean => areParallel(directionOf(cut), axis.direction);
  const flutes = new Set(
    cuts.filter((cut) => cut.sweep === 'extrude' && runsAlong(cut) && isFlute(cut, axis, profile)),
  );
  const isNotch = (cut: Volume): boolean =>
    runsAlong(cut)
      ? isBoltHole(cut, axis, profile) || (cut.sweep === 'extrude' && isBroached(cut, axis, profile))
      : isSideCut(cut, axis, profile);
  return clustersOf(cuts).every(
    (cluster) => cluster.every((cut) => flutes.has(cut)) || (cluster.length === 1 && isNotch(cluster[0]!)),
  );
}
