import type { Curve } from '../../geometry/element.ts';
import { boxAbout, boxesMeet, type Box } from '../../geometry/region/bounds.ts';
import { intersectionsOf } from '../../geometry/region/crossing.ts';
import { apart, endOf, segmentOf, startOf } from '../../geometry/region/curve.ts';
import type { Vec } from '../../geometry/vector.ts';
import { cornersOf } from '../figure/figure.ts';

// How lines on paper meet. Layout asks these many thousand times, so segments take a short cut.

/** Lines that overlap by less than this, in mm, only touch. */
const TOUCH = 0.1;
/** A corner this near a line, as a cross product in mm², lies on it. */
const ON_LINE = 1e-9;

type Segment = Extract<Curve, { type: 'segment' }>;

/** How far a point lies to the left of a segment's line, and how far along it. */
const leftBy = ({ start, end, length }: Segment, { x, y }: Vec): number =>
  ((end.x - start.x) * (y - start.y) - (end.y - start.y) * (x - start.x)) / length;
const alongBy = ({ start, end, length }: Segment, { x, y }: Vec): number =>
  ((end.x - start.x) * (x - start.x) + (end.y - start.y) * (y - start.y)) / length;

export function entersBox(curve: Curve, box: Box): boolean {
  const { minX, minY, maxX, maxY } = box;
  if (curve.type === 'segment') {
    const { start, end } = curve;
    if (Math.max(start.x, end.x) < minX || Math.min(start.x, end.x) > maxX) return false;
    if (Math.max(start.y, end.y) < minY || Math.min(start.y, end.y) > maxY) return false;
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    const off = dx * (minY + maxY - 2 * start.y) - dy * (minX + maxX - 2 * start.x);
    return Math.abs(off) <= Math.abs(dx) * (maxY - minY) + Math.abs(dy) * (maxX - minX) + ON_LINE;
  }
  const { center, radius } = curve;
  const corners = cornersOf(box);
  const nearest = { x: Math.max(minX, Math.min(maxX, center.x)), y: Math.max(minY, Math.min(maxY, center.y)) };
  if (apart(nearest, center) > radius || corners.every((corner) => apart(corner, center) < radius)) return false;
  if (curve.type === 'circle' || boxesMeet(boxAbout(curve.start), box)) return true;
  return corners.some((corner, i) => intersectionsOf(curve, segmentOf(corner, corners[(i + 1) % 4]!)).length > 0);
}

function straddles(a: Segment, b: Segment): boolean {
  const [start, end] = [leftBy(a, b.start), leftBy(a, b.end)];
  return Math.min(start, end) < -TOUCH && Math.max(start, end) > TOUCH;
}

/** Touching at an end is no crossing. */
export function curvesCross(a: Curve, b: Curve): boolean {
  if (a.type === 'segment' && b.type === 'segment') return straddles(a, b) && straddles(b, a);
  if (a.type === 'segment' && b.type !== 'segment' && Math.abs(leftBy(a, b.center)) > b.radius) return false;
  const isWithin = (curve: Curve, point: Vec): boolean =>
    curve.type === 'circle' || (apart(point, startOf(curve)) > TOUCH && apart(point, endOf(curve)) > TOUCH);
  return intersectionsOf(a, b).some((point) => isWithin(a, point) && isWithin(b, point));
}

/** The gap between two segments that run side by side for at least `least`, or else Infinity. */
export function gapBeside(a: Curve, b: Curve, least: number): number {
  if (a.type !== 'segment' || b.type !== 'segment') return Infinity;
  const [from, to] = [alongBy(a, b.start), alongBy(a, b.end)];
  const shared = Math.min(a.length, Math.max(from, to)) - Math.max(0, Math.min(from, to));
  const gap = leftBy(a, b.start);
  return shared >= least && Math.abs(gap - leftBy(a, b.end)) < 0.05 * b.length ? Math.abs(gap) : Infinity;
}
