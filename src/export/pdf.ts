import * as fontkit from '@cantoo/fontkit';
import {
  appendBezierCurve,
  closePath,
  concatTransformationMatrix,
  degrees,
  fill,
  LineCapStyle,
  LineJoinStyle,
  lineTo,
  moveTo,
  PDFDocument,
  popGraphicsState,
  PrintScaling,
  pushGraphicsState,
  setDashPattern,
  setLineCap,
  setLineJoin,
  setLineWidth,
  stroke,
  type PDFFont,
  type PDFOperator,
  type PDFPage,
} from '@cantoo/pdf-lib';
import type { Lettering } from '../drawing/display.ts';
import { EM_PER_HEIGHT, lettered, textWidth } from '../drawing/text-metrics.ts';
import type { Curve } from '../geometry/element.ts';
import { RADIANS } from '../geometry/primitives.ts';
import { headingAlong, pointAlong, startOf, sweepOf } from '../geometry/region/curve.ts';
import { polar, type Vec } from '../geometry/vector.ts';
import { inkOf, startOfText, type InkedLayer } from './ink.ts';
import { STAND_IN, typeset, type Face, type Typeset } from './lettering/fonts.ts';
import type { Writer } from './writer.ts';

const POINTS_PER_MM = 72 / 25.4;

/** A Bézier curve strays from an arc of this many degrees by 4 millionths of the radius. */
const LONGEST_SWEEP = 45;

const rounded = (value: number): number => Number(value.toFixed(4));
const pair = ({ x, y }: Vec): [number, number] => [rounded(x), rounded(y)];

function pathOf(curve: Curve): PDFOperator[] {
  const start = moveTo(...pair(startOf(curve)));
  if (curve.type === 'segment') return [start, lineTo(...pair(curve.end))];
  const sweep = Math.abs(sweepOf(curve));
  const count = Math.ceil(sweep / LONGEST_SWEEP);
  const reach = (4 / 3) * Math.tan(((sweep / count) * RADIANS) / 4) * curve.radius;
  const along = (i: number, distance: number): [number, number] =>
    pair(polar(pointAlong(curve, i / count), distance, headingAlong(curve, i / count)));
  return [
    start,
    ...Array.from({ length: count }, (_, i) =>
      appendBezierCurve(...along(i, reach), ...along(i + 1, -reach), ...along(i + 1, 0)),
    ),
  ];
}

function shapesOf({ weight, lines, fills }: InkedLayer): PDFOperator[] {
  return [
    setLineWidth(weight),
    ...lines.flatMap(({ dashes, curves }) => [
      setLineCap(dashes.length > 0 ? LineCapStyle.Butt : LineCapStyle.Round),
      setDashPattern(dashes.map(rounded), 0),
      ...curves.flatMap(pathOf),
      stroke(),
    ]),
    ...fills.flatMap(({ points }) => [
      ...points.map((point, i) => (i === 0 ? moveTo : lineTo)(...pair(point))),
      closePath(),
      fill(),
    ]),
  ];
}

/** The stretches of a line that are in one font. */
function runsOf(line: string, fonts: Typeset): { face: Face; text: string }[] {
  const runs: { face: Face; text: string }[] = [];
  for (const character of line) {
    const text = fonts.faceOf(character) ? character : STAND_IN;
    const [face, last] = [fonts.faceOf(text)!, runs.at(-1)];
    if (last?.face === face) last.text += text;
    else runs.push({ face, text });
  }
  return runs;
}

function letter(page: PDFPage, line: Lettering, fonts: Typeset, embedded: ReadonlyMap<Face, PDFFont>): void {
  const { height, angle } = line;
  let start = startOfText(line);
  for (const { face, text } of runsOf(line.text, fonts)) {
    const [x, y] = pair(start);
    page.drawText(text, { x, y, font: embedded.get(face)!, size: height * EM_PER_HEIGHT, rotate: degrees(angle) });
    start = polar(start, textWidth(text, height), angle);
  }
}

/** One vector page at true size. It holds no date, so the same drawing gives the same bytes. */
export const writePdf: Writer = async (drawing, title) => {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  pdf.registerFontkit(fontkit);
  pdf.setTitle(lettered(title));
  pdf.setCreator('Tuji');
  // A print that is fitted to the page is no longer to scale.
  pdf.catalog.getOrCreateViewerPreferences().setPrintScaling(PrintScaling.None);
  const fonts = await typeset(drawing);
  const embedded = new Map<Face, PDFFont>();
  for (const face of fonts.faces.keys()) embedded.set(face, await pdf.embedFont(face.bytes, { subset: true }));

  const { minX, minY, maxX, maxY } = drawing.box;
  const k = POINTS_PER_MM;
  const page = pdf.addPage([k * (maxX - minX), k * (maxY - minY)]);
  page.pushOperators(
    pushGraphicsState(),
    concatTransformationMatrix(k, 0, 0, k, -k * minX, -k * minY),
    setLineJoin(LineJoinStyle.Round),
  );
  for (const layer of inkOf(drawing)) {
    for (const operator of shapesOf(layer)) page.pushOperators(operator);
    for (const line of layer.texts) letter(page, line, fonts, embedded);
  }
  page.pushOperators(popGraphicsState());
  return { bytes: await pdf.save({ useObjectStreams: false }), warnings: fonts.warnings };
};
