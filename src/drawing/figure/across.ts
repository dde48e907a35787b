import { axisOf, profileAlong } from '../../body/coaxial.ts';
import { isInProfile, sectionOf } from '../../body/section.ts';
import { boxAround, placeVolume, volumeBox, type Volume } from '../../body/volume.ts';
import { circleAbout, type Circle } from '../../geometry/element.ts';
import { IDENTITY, inverse, mirrored, poseOf, type Pose } from '../../geometry/pose.ts';
import { intersection, subtract } from '../../geometry/region/boolean.ts';
import { apart, endOf, startOf } from '../../geometry/region/curve.ts';
import { mirrorRegion, outlineOf, regionBounds, type Region } from '../../geometry/region/region.ts';
import { DRAWING_TOLERANCE } from '../../geometry/tolerance.ts';
import { ORIGIN } from '../../geometry/vector.ts';
import { volumesIn } from '../../part/material.ts';
import type { Piece } from '../../part/model.ts';
import type { Stroke } from '../display.ts';
import { basisOf, templateOfPiece, type Subject } from '../subject.ts';
import { declaredLines, intoAcross, type Carry } from './declared.ts';
import { clipped, figureOf, near, outlined, strokesOf, type Figure } from './figure.ts';
import { lookAlong, runsAlong, type Sight } from './look.ts';

// The views that look across the main one. A cutting plane is a pose in the main view: the plane runs along its y
// axis, and is seen along its x axis.

const UPRIGHT = poseOf(0, 0, 90);

const markOf = (region: Region): Circle => {
  const { minX, minY, maxX, maxY } = regionBounds(region);
  return circleAbout(ORIGIN, Math.max(-minX, -minY, maxX, maxY));
};

/** The radii at which a thread's chamfers end. Their circles would hide its root line, so ISO 6410 leaves them out. */
function chamferRadii(piece: Piece): number[] {
  if (!templateOfPiece(piece).views?.end?.thin) return [];
  const edges = volumesIn(piece).flatMap((volume) => {
    const axis = axisOf(volume);
    return axis && near(axis.origin.y, 0) ? outlineOf(profileAlong(volume, axis)) : [];
  });
  const walls = edges.filter((edge) => near(startOf(edge).y, endOf(edge).y));
  return edges.map((edge) => endOf(edge).y).filter((radius) => !walls.some((wall) => near(endOf(wall).y, radius)));
}

export interface EndView {
  readonly figure: Figure;
  /** It is seen from the right, where that shows more. */
  readonly fromRight: boolean;
  carrier(this: void, piece: Piece): Carry;
}

export function endView(subject: Subject): EndView {
  const volumes = subject.body.volumes.filter((volume) => !volume.cut || runsAlong(volume, 'x'));
  const [left, right] = ([-1, 1] as const).map((from) => lookAlong(volumes, 'x', from));
  // The section shows what is turned, so only the rest counts.
  const worth = ({ visible }: Sight): number =>
    figureOf(visible.filter(({ curve }) => curve.type === 'segment' || apart(curve.center, ORIGIN) > DRAWING_TOLERANCE))
      .strokes.length;
  const fromRight = worth(right!) > worth(left!);
  const carrier = (piece: Piece): Carry => {
    const carry = intoAcross(subject, piece);
    return fromRight ? (element) => mirrored(UPRIGHT, carry(element)) : carry;
  };
  const seen = fromRight
    ? right!.visible.map((each) => ({ ...each, curve: mirrored(UPRIGHT, each.curve) }))
    : left!.visible;
  const silhouette = fromRight ? mirrorRegion(UPRIGHT, right!.silhouette) : left!.silhouette;
  const { marks } = declaredLines(subject, 'end', carrier);
  // A thread at the far end, or behind a shoulder, is not seen. A pitch circle always is.
  const strokes = subject.pieces
    .filter((piece) => templateOfPiece(piece).views?.end)
    .flatMap((piece) => {
      const own = declaredLines(subject, 'end', carrier, [piece]).strokes;
      const { minX, maxX } = boxAround(volumesIn(piece));
      const cover = fromRight ? mirrorRegion(UPRIGHT, right!.coverOver(maxX)) : left!.coverOver(minX);
      return own.flatMap((each) =>
        each.layer === 'center' || volumesIn(piece).length === 0 ? each : clipped([each], cover, 'outside'),
      );
    });
  const chamfers = subject.pieces.flatMap((piece) => chamferRadii(piece).map((radius) => ({ piece, radius })));
  const isChamfer = ({ curve, basis }: Stroke): boolean =>
    curve.type !== 'segment' &&
    apart(curve.center, ORIGIN) < DRAWING_TOLERANCE &&
    chamfers.some(({ piece, radius }) => basisOf(piece) === basis && near(radius, curve.radius));
  if (subject.turned) marks.push(markOf(silhouette));
  return {
    figure: figureOf([...seen.filter((each) => !isChamfer(each)), ...strokes], { marks, silhouette }),
    fromRight,
    carrier,
  };
}

/** The volumes that reach a cutting plane or lie beyond it, with the plane at x = 0. */
export function facing(volumes: readonly Volume[], plane: Pose): Volume[] {
  const back = inverse(plane);
  return volumes.map((volume) => placeVolume(back, volume)).filter((volume) => volumeBox(volume).maxX > 0);
}

/** A removed section, with the lines of the pieces that asked for it. */
export function removedSection(
  subject: Subject,
  plane: Pose,
  pieces: readonly Piece[],
  carrier: (piece: Piece) => Carry,
): Figure {
  const { body, turned } = subject;
  const level = { ...plane, y: turned ? 0 : plane.y };
  const volumes = facing(body.volumes, level).filter((volume) => volumeBox(volume).minX <= DRAWING_TOLERANCE);
  const section = sectionOf({ volumes }, 'x', 0);
  const { strokes, marks, unhatched } = declaredLines(subject, 'section', carrier, pieces);
  // A section through a round hole is closed by the edges behind it.
  const drilled = pieces.flatMap(volumesIn).some((volume) => volume.cut && !runsAlong(volume, 'x') && axisOf(volume));
  const round = turned && drilled ? volumes.filter((each) => isInProfile(each, { ...body, axis: IDENTITY })) : [];
  const behind = clipped(outlined(sectionOf({ volumes: round }, 'x', 0)), section, 'outside');
  if (turned) marks.push(markOf(section));
  return figureOf([...outlined(section), ...behind, ...strokes], {
    marks,
    hatched: subtract(section, unhatched),
    silhouette: section,
  });
}

/** What a circle of the main view holds. */
export function detailOf(main: Figure, circle: Circle): Figure {
  const disc: Region = { loops: [[circle]] };
  const edge = clipped(strokesOf([circle], 'thin'), main.silhouette, 'inside');
  const held = [...clipped(main.strokes, disc, 'inside'), ...edge];
  return figureOf(held.length > 0 ? held : strokesOf([circle], 'thin'), {
    hatched: intersection(main.hatched, disc),
    silhouette: intersection(main.silhouette, disc),
  });
}
