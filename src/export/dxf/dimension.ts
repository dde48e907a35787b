import type { Label, Measurement } from '../../drawing/display.ts';
import { positiveAngle } from '../../geometry/angle.ts';
import { RADIANS } from '../../geometry/primitives.ts';
import { layerName, plainSigns, type SheetPlacement } from './entities.ts';
import { entity, subclass, type DxfRecord, type Tag } from './record.ts';

/**
 * For each kind: its type; the text that a reader shows unasked; and the group code of each of a measurement's points.
 * Code 10 belongs to every dimension, and the others to the subclass.
 */
const KINDS = {
  linear: { type: 0, name: 'Aligned', plain: '<>', codes: [13, 14, 10] },
  diameter: { type: 3, name: 'Diametric', plain: 'Ø<>', codes: [10, 15] },
  radius: { type: 4, name: 'Radial', plain: 'R<>', codes: [10, 15] },
  angle: { type: 5, name: '3PointAngular', plain: '<>°', codes: [15, 13, 14, 10] },
};

const [OWN_BLOCK, PLACED_TEXT] = [32, 128];
const MIDDLE_CENTER = 5;
const DEVIATIONS = / ([+-][\d.]+|0)\/([+-][\d.]+|0)/;

/** A dimension's text is MTEXT, in which `<>` stands for what it measures. Deviations are stacked. */
function overrideOf({ kind, text }: Measurement): string {
  return plainSigns(text)
    .replace(/[\\{}]/g, '\\$&')
    .replace(/%(?=%)/g, '%{}')
    .replace(KINDS[kind].plain, '<>')
    .replace(DEVIATIONS, String.raw`{\H0.7x;\S$1^$2;}`);
}

/** The named block shows it exactly as the sheet does; the rest lets a CAD program measure and redraw it. */
export function dimensionEntity(
  { box }: Label,
  measurement: Measurement,
  { block, style }: { readonly block: string; readonly style: string },
  { place }: SheetPlacement,
): DxfRecord {
  const { kind, value, angle } = measurement;
  const { type, name, codes } = KINDS[kind];
  const [definition, ...points] = codes
    .map((code, i): Tag => [code, place(measurement.points[i]!)])
    .sort(([a], [b]) => a - b);
  return entity('DIMENSION', layerName('dimension'), [
    subclass('Dimension'),
    [2, block],
    definition!,
    [11, place({ x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 })],
    [70, type + OWN_BLOCK + PLACED_TEXT],
    [71, MIDDLE_CENTER],
    [42, kind === 'angle' ? value * RADIANS : value],
    [1, overrideOf(measurement)],
    [3, style],
    subclass(`${name}Dimension`),
    ...points,
    ...(kind === 'linear' ? [[50, positiveAngle(angle)] as const, subclass('RotatedDimension')] : []),
  ]);
}
