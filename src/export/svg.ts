import type { Lettering } from '../drawing/display.ts';
import { EM_PER_HEIGHT, FONT_FAMILY, lettered, textWidth } from '../drawing/text-metrics.ts';
import type { Curve } from '../geometry/element.ts';
import { pointAlong, startOf, sweepOf } from '../geometry/region/curve.ts';
import type { Vec } from '../geometry/vector.ts';
import { inkOf, type InkedLayer } from './ink.ts';
import { typeset } from './lettering/fonts.ts';
import { webFont } from './lettering/web-font.ts';
import type { Writer } from './writer.ts';

/** From the drawing's coordinates to the page's, whose y runs down. */
type ToPage = (point: Vec) => string;

const decimal = (value: number): string => String(Number(value.toFixed(4)));

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const escaped = (text: string): string => text.replace(/[&<>]/g, (each) => ENTITIES[each]!);

function pathOf(curve: Curve, toPage: ToPage): string {
  const start = `M${toPage(startOf(curve))}`;
  if (curve.type === 'segment') return `${start}L${toPage(curve.end)}`;
  // The ends of an arc near a half turn fix its centre badly, so it goes in quarters.
  const count = Math.ceil(Math.abs(sweepOf(curve)) / 90);
  const arc = `A${decimal(curve.radius)} ${decimal(curve.radius)} 0 0 ${sweepOf(curve) > 0 ? 0 : 1} `;
  return start + Array.from({ length: count }, (_, i) => arc + toPage(pointAlong(curve, (i + 1) / count))).join('');
}

function textOf({ text, at, height, angle, align }: Lettering, toPage: ToPage): string {
  const [x, y] = toPage(at).split(' ');
  const turned = angle === 0 ? '' : ` transform="rotate(${decimal(-angle)} ${x} ${y})"`;
  const anchor = align === 'start' ? '' : ` text-anchor="${align}"`;
  // The length keeps the text in its place where a reader ignores embedded fonts.
  const size = `font-size="${decimal(height * EM_PER_HEIGHT)}" textLength="${decimal(textWidth(text, height))}"`;
  return `<text x="${x}" y="${y}" ${size} lengthAdjust="spacingAndGlyphs"${anchor}${turned}>${escaped(text)}</text>`;
}

function layerOf({ name, weight, lines, fills, texts }: InkedLayer, toPage: ToPage): string[] {
  return [
    `<g id="${name}" stroke-width="${weight}">`,
    ...lines.map(({ dashes, curves }) => {
      const dashed =
        dashes.length > 0 ? ` stroke-linecap="butt" stroke-dasharray="${dashes.map(decimal).join(' ')}"` : '';
      return `<path fill="none" stroke="#000"${dashed} d="${curves.map((curve) => pathOf(curve, toPage)).join('')}"/>`;
    }),
    ...fills.map(({ points }) => `<path d="M${points.map(toPage).join('L')}Z"/>`),
    ...texts.map((text) => textOf(text, toPage)),
    '</g>',
  ];
}

/** At true size on paper, with the characters that it uses embedded. */
export const writeSvg: Writer = async (drawing, title) => {
  const { minX, minY, maxX, maxY } = drawing.box;
  const [width, height] = [decimal(maxX - minX), decimal(maxY - minY)];
  const toPage: ToPage = ({ x, y }) => `${decimal(x - minX)} ${decimal(maxY - y)}`;
  const { faces, warnings } = await typeset(drawing);
  const fonts = Array.from(
    faces,
    ([face, characters]) => `@font-face{font-family:'${face.family}';src:url(${webFont(face, characters)})}`,
  );
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}" text-rendering="geometricPrecision" stroke-linecap="round" stroke-linejoin="round" xml:space="preserve">`,
    `<title>${escaped(lettered(title))}</title>`,
    `<style>text{white-space:pre;font-kerning:none}${fonts.join('')}</style>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...inkOf(drawing).flatMap((layer) => layerOf(layer, toPage)),
    '</svg>\n',
  ];
  return { bytes: new TextEncoder().encode(lines.join('\n')), warnings };
};
