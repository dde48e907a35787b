import { isCoaxial, profileAlong } from '../../body/coaxial.ts';
import {
  clippedAlong,
  filledToAxis,
  hollowOf,
  radialShadowOf,
  radiiOf,
  reachesBore,
  sideViewOf,
  spanOnAxis,
} from '../../body/shadow.ts';
import { sharesSpace } from '../../body/shared-space.ts';
import { areParallel, type Line3 } from '../../body/space.ts';
import { directionOf, volumeBox, type Span, type Volume } from '../../body/volume.ts';
import { intersection } from '../../geometry/region/boolean.ts';
import { liesWithinUnion } from '../../geometry/region/contact.ts';
import { NO_REGION, rectangleOf, regionBounds, type Region } from '../../geometry/region/region.ts';
import { numberOf } from '../../geometry/scalar.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { hostValueIn } from '../feature/declared.ts';
import { roomOf } from '../feature/hosts.ts';
import { openingOf, type Opening } from '../feature/opening.ts';
import type { Claims, FeatureCut } from './claims.ts';

const openingOfCut = ({ piece, sweep }: FeatureCut): Opening => openingOf(piece.instance.template, sweep);
export const isInSurface = (cut: FeatureCut): boolean => openingOfCut(cut).side === 'outside';
export const runsAlongAxis = (volume: Volume, axis: Line3): boolean => areParallel(directionOf(volume), axis.direction);

/** As (distance along the axis, radius). A prism counts as the cylinder round it. */
export function sectionAlong(volume: Volume, axis: Line3): Region {
  if (isCoaxial(volume, axis)) return profileAlong(volume, axis);
  return runsAlongAxis(volume, axis) ? radialShadowOf(volume, axis) : NO_REGION;
}

export const spanOfStock = (stock: readonly Volume[], axis: Line3): Span =>
  stock
    .map((volume) => spanOnAxis(volume, axis))
    .reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], [Infinity, -Infinity]);

/** Along the axis, the part of a cut that is no further out than `radius`. */
function spanBelow(volume: Volume, axis: Line3, radius: number): Span {
  const isRing = volume.sweep === 'revolve' && isCoaxial(volume, axis);
  const figure = isRing ? profileAlong(volume, axis) : sideViewOf(volume, axis)?.region;
  const strip = figure && rectangleOf({ ...regionBounds(figure), minY: -radius, maxY: radius });
  const below = strip && intersection(figure, strip);
  return below?.loops.length ? [regionBounds(below).minX, regionBounds(below).maxX] : spanOnAxis(volume, axis);
}

/** A cut in the outer surface stays between the ends of its host. */
export function liesBetweenEnds(claims: Claims, cut: FeatureCut): boolean {
  const { feature, piece, volume } = cut;
  const axis = feature.axis!;
  const ofPart = feature.piece.instance.template.source.feature?.of === 'part';
  const stock = ofPart ? claims.roomNear(volumeBox(volume), feature) : feature.hosts.flatMap(roomOf);
  const [low, high] = spanOfStock(stock, axis);
  const { overruns } = openingOfCut(cut);
  const isForwards = piece.pose.cos * axis.direction.x + piece.pose.sin * axis.direction.y > 0;
  const [before, after] = isForwards ? overruns : overruns.toReversed();
  const holds = ([from, to]: Span): boolean =>
    (before || from >= low - POINT_TOLERANCE) && (after || to <= high + POINT_TOLERANCE);
  if (holds(spanOnAxis(volume, axis))) return true;
  const diameter = hostValueIn(piece.instance, 'diameter');
  const radii = stock.flatMap((each) => (runsAlongAxis(each, axis) ? radiiOf(each, axis)[1] : []));
  return holds(spanBelow(volume, axis, diameter === undefined ? Math.max(0, ...radii) : numberOf(diameter) / 2));
}

/** A keyway or a flat, say, that comes out in the bore of a bush. */
export function breaksIntoHollow(
  { feature, volume }: FeatureCut,
  resized = (hollow: Volume): Volume => hollow,
): boolean {
  const hollows = feature.hosts.flatMap(roomOf).flatMap((each) => hollowOf(each) ?? []);
  if (hollows.length === 0 || isCoaxial(volume, feature.axis!) || reachesBore(volume, feature.axis!)) return false;
  return sharesSpace([[volume], hollows.map(resized)]);
}

/** A cut that opens only in end faces or in a bore keeps a wall all round it. */
export function keepsWall(claims: Claims, cut: FeatureCut): boolean {
  const { feature, piece } = cut;
  const axis = feature.axis!;
  if (!runsAlongAxis(cut.volume, axis)) return true;
  const { side, overruns } = openingOfCut(cut);
  const stock = claims.roomNear(volumeBox(cut.volume), feature);
  const takesHollow = side === 'inside' || radiiOf(cut.volume, axis)[0] === 0;
  // With no `feature` to say otherwise, a hole that is longer than the material is just a through hole.
  const mayOverrun = !piece.instance.template.source.feature || overruns.includes(true);
  const reach = spanOfStock(takesHollow ? stock : feature.hosts.flatMap(roomOf), axis);
  const volume = mayOverrun && reach[0] < reach[1] ? clippedAlong(cut.volume, axis, reach) : cut.volume;
  if (!volume) return true;
  if (stock.length === 0) return false;
  if (stock.every((each) => isCoaxial(each, axis))) {
    const sections = stock.map((each) => profileAlong(each, axis));
    return liesWithinUnion(radialShadowOf(volume, axis), takesHollow ? sections.map(filledToAxis) : sections);
  }
  return !sharesSpace([[volume]], [...stock, ...(takesHollow ? stock.flatMap((each) => hollowOf(each) ?? []) : [])]);
}
