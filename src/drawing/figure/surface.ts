import { axisOf } from '../../body/coaxial.ts';
import { sliceOf } from '../../body/section.ts';
import { volumeBox, type Volume } from '../../body/volume.ts';
import { circleAbout } from '../../geometry/element.ts';
import { cosDegrees, sinDegrees } from '../../geometry/primitives.ts';
import { subtract } from '../../geometry/region/boolean.ts';
import type { Box } from '../../geometry/region/bounds.ts';
import { pointAlong, segmentOf } from '../../geometry/region/curve.ts';
import { NO_REGION, rectangleOf, regionBounds, withSource, type Region } from '../../geometry/region/region.ts';
import { DRAWING_TOLERANCE } from '../../geometry/tolerance.ts';
import { ORIGIN, type Vec } from '../../geometry/vector.ts';
import type { Piece } from '../../part/model.ts';
import type { Stroke } from '../display.ts';
import { templateOfPiece, type Subject } from '../subject.ts';
import { declaredLines, intoMain } from './declared.ts';
import { near } from './figure.ts';
import { runsAlong } from './look.ts';
import { radiusAt } from './profile.ts';

// What lies on a turned part's surface and is not turned itself: keyways, flats and cross holes.

/** Chords in a curve that is turned away from the viewer. */
const CHORDS = 12;

/** How far a piece's surface lines are turned in the view. */
export function surfaceTurnOf(subject: Subject, piece: Piece): number {
  return (subject.number(piece, templateOfPiece(piece).turn) ?? 0) * Math.sign(piece.pose.cos);
}

/** A point of the near surface, turned about the axis. `z` is towards the viewer. */
export function roundTheAxis({ x, y }: Vec, outer: Region, turn: number): Vec & { readonly z: number } {
  const radius = Math.max(radiusAt(outer, x - DRAWING_TOLERANCE), radiusAt(outer, x + DRAWING_TOLERANCE));
  const z = Math.sqrt(Math.max(0, radius ** 2 - y ** 2));
  return { x, y: cosDegrees(turn) * y - sinDegrees(turn) * z, z: sinDegrees(turn) * y + cosDegrees(turn) * z };
}

export function surfaceLines(subject: Subject, piece: Piece, outer: Region): Stroke[] {
  const { strokes } = declaredLines(subject, 'surface', intoMain, [piece]);
  const turn = surfaceTurnOf(subject, piece);
  if (turn % 360 === 0) return strokes;
  const behind = (stroke: Stroke): Stroke[] => (stroke.layer === 'outline' ? [{ ...stroke, layer: 'hidden' }] : []);
  if (turn % 180 === 0) return strokes.flatMap(behind);
  return strokes.flatMap((stroke) => {
    const { curve, layer } = stroke;
    const count = curve.type === 'segment' ? 1 : CHORDS * (curve.type === 'circle' ? 2 : 1);
    // Seen edge on, the diagonals of a flat and the arms of a centre mark say nothing.
    if (layer !== 'outline' && turn % 90 === 0) return [];
    const points = Array.from({ length: count + 1 }, (_, i) => roundTheAxis(pointAlong(curve, i / count), outer, turn));
    return points.slice(1).flatMap((end, i) => {
      const chord = { ...stroke, curve: segmentOf(points[i]!, end) };
      return points[i]!.z + end.z > -DRAWING_TOLERANCE ? [chord] : turn % 90 === 0 ? [] : behind(chord);
    });
  });
}

/** What a piece's cuts take from the outline: flats above and below, and whatever one can see through. */
export function trimsOf(cuts: readonly Volume[], outer: Region): Region[] {
  return cuts.flatMap((cut) => {
    const { minX, maxX, minY, maxY, minZ, maxZ } = volumeBox(cut);
    const whole = regionBounds(outer);
    const [from, to] = [Math.max(minX, whole.minX), Math.min(maxX, whole.maxX)];
    const radius = radiusAt(outer, (from + to) / 2);
    if (runsAlong(cut, 'z') && minZ <= DRAWING_TOLERANCE - radius && maxZ >= radius - DRAWING_TOLERANCE)
      return [sliceOf(cut, 'z', 0)];
    if (cut.sweep === 'revolve' || axisOf(cut) || radius === 0 || Math.max(maxY, -minY) < radius - DRAWING_TOLERANCE)
      return [];
    const [tip, middle] = [0.01, 0.5].map((ratio) => {
      const slices = cuts.map((each) => sliceOf(each, 'x', from + ratio * (to - from)));
      return regionBounds(subtract({ loops: [[circleAbout(ORIGIN, radius)]] }, slices));
    }) as [Box, Box];
    if (!near(tip.maxY, middle.maxY) || !near(tip.minY, middle.minY)) return [];
    return [
      middle.maxY < radius - DRAWING_TOLERANCE
        ? rectangleOf({ minX, maxX, minY: middle.maxY, maxY: radius + DRAWING_TOLERANCE })
        : NO_REGION,
      middle.minY > DRAWING_TOLERANCE - radius
        ? rectangleOf({ minX, maxX, minY: -radius - DRAWING_TOLERANCE, maxY: middle.minY })
        : NO_REGION,
    ].map((trim) => withSource(trim, cut.basis));
  });
}
