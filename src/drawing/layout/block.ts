import { poseOf } from '../../geometry/pose.ts';
import type { Box } from '../../geometry/region/bounds.ts';
import type { Vec } from '../../geometry/vector.ts';
import { formatNumber } from '../../message/phrase.ts';
import type { GivenTolerance } from '../../tolerance/given.ts';
import { deviationText, toleranceText } from '../../tolerance/text.ts';
import type { DrawnDimension } from '../dimension/dimension.ts';
import type { Item } from '../display.ts';
import { dimensionText } from '../subject.ts';
import { textWidth } from '../text-metrics.ts';
import { finishBlock } from './glyphs.ts';
import { lettering, placeBox, placeItem, shiftBy, SMALL_TEXT, TEXT, type TextBlock } from './items.ts';

/** Between lettering and the line that it stands on. */
export const TEXT_GAP = 0.9;

/** With its lower left corner at a point. Its items are made only if they are wanted. */
export function blockAt(block: TextBlock, { x, y }: Vec, angle = 0): { box: Box; items: () => Item[] } {
  const pose = poseOf(x, y, angle);
  return {
    box: placeBox(pose, { minX: 0, minY: 0, maxX: block.width, maxY: block.height }),
    items: () => block.items.map((item) => placeItem(pose, item)),
  };
}

export function textBlock(text: string, height = TEXT): TextBlock {
  const items = [lettering(text, { x: 0, y: 0 }, height, 'start', 'dimension')];
  return { width: textWidth(text, height), height, items, text, shelf: -TEXT_GAP };
}

function row(blocks: readonly TextBlock[]): TextBlock {
  let width = 0;
  const items = blocks.flatMap((block) => {
    // A symbol stands on the line itself.
    const pose = shiftBy({ x: width, y: block.height > 2 * TEXT ? -TEXT_GAP : 0 });
    width += block.width;
    return block.items.map((item) => placeItem(pose, item));
  });
  const height = Math.max(TEXT, ...blocks.map((block) => block.height));
  return { width, height, items, text: blocks.map(({ text }) => text).join(''), shelf: -TEXT_GAP };
}

/** The first line stands on a leader's shelf, and the others hang below it. */
function column(lines: readonly TextBlock[]): TextBlock {
  const width = Math.max(...lines.map((line) => line.width));
  let height = -2 * TEXT_GAP;
  const items = lines.toReversed().flatMap((line) => {
    const pose = shiftBy({ x: (width - line.width) / 2, y: height + 2 * TEXT_GAP });
    height += line.height + 2 * TEXT_GAP;
    return line.items.map((item) => placeItem(pose, item));
  });
  return {
    width,
    height,
    items,
    text: lines.map(({ text }) => text).join('\n'),
    shelf: height - lines[0]!.height - TEXT_GAP,
  };
}

/** One deviation above the other, with equal decimals and their units in line. */
function stacked({ upper, lower, class: fit }: GivenTolerance): TextBlock {
  const texts = [lower, upper].map(deviationText);
  const decimals = Math.max(fit ? 3 : 0, ...texts.map((text) => text.split('.')[1]?.length ?? 0));
  const padded = texts.map((text) => (text === '0' ? text : text[0] + Number(text.slice(1)).toFixed(decimals)));
  const items = padded.map((text, i) => {
    const x = 0.4 + (text === '0' ? textWidth('+', SMALL_TEXT) : 0);
    return lettering(text, { x, y: i * (SMALL_TEXT + 0.5) }, SMALL_TEXT, 'start', 'dimension');
  });
  const width = 0.9 + Math.max(...padded.map((text) => textWidth(text, SMALL_TEXT)));
  return { width, height: 2 * SMALL_TEXT + 0.5, items, text: ` ${texts.toReversed().join('/')}`, shelf: 0 };
}

function tallBracket(text: string): TextBlock {
  const { width, height } = textBlock(text, 5);
  return { ...textBlock(text, height), width, items: [lettering(text, { x: 0, y: 0.5 }, 4.6, 'start', 'dimension')] };
}

/** Plain text as strings, and the rest as blocks. */
function toleranceParts(tolerance: GivenTolerance | undefined, unit: string): (string | TextBlock)[] {
  if (!tolerance) return [];
  const { upper, lower } = tolerance;
  const symmetric = upper === -lower && toleranceText([upper, lower]) + unit;
  if (tolerance.class)
    return [
      tolerance.class,
      ...(symmetric ? [`(${symmetric})`] : [tallBracket('('), stacked(tolerance), tallBracket(')')]),
    ];
  return upper === 0 && lower === 0 ? [] : [symmetric || stacked(tolerance)];
}

function blockOf(parts: readonly (string | TextBlock)[]): TextBlock {
  const lines: (string | TextBlock)[][] = [[]];
  for (const part of parts) {
    for (const [i, piece] of (typeof part === 'string' ? part.split('\n') : [part]).entries()) {
      if (i > 0) lines.push([]);
      const line = lines.at(-1)!;
      line.push(typeof piece === 'string' && typeof line.at(-1) === 'string' ? (line.pop() as string) + piece : piece);
    }
  }
  return column(
    lines.map((line) => row(line.filter(Boolean).map((part) => (typeof part === 'string' ? textBlock(part) : part)))),
  );
}

/** Its lettering, then the same with a class's deviations under the line; and its text with `<>` for the value. */
export function dimensionBlocks({ text, value, tolerance, count = 1, role, shape, finish }: DrawnDimension): {
  blocks: TextBlock[];
  pattern: string;
} {
  const unit = shape.kind === 'angle' ? '°' : '';
  const number = shape.kind === 'angle' ? formatNumber(value, 2) + unit : dimensionText(value);
  // 4×20 would read as a pitch or as a cross-section.
  const counted = count < 2 ? text : /^[<\d]/.test(text) ? text.replace(/$/m, ` (${count}×)`) : `${count}×${text}`;
  const whole = role === 'reference' || role === 'open' ? `(${counted})` : counted;
  const [before, ...rest] = whole.split('<>') as [string, ...string[]];
  const after = rest.join(number);
  const deviations = toleranceParts(tolerance, unit);
  const symbol = finish === undefined ? [] : [' ', finishBlock(finish)];
  const blocks = [blockOf(rest.length > 0 ? [before, number, ...deviations, after, ...symbol] : [before, ...symbol])];
  if (tolerance?.class && rest.length > 0)
    blocks.push(blockOf([before, number, deviations[0]!, after, ...symbol, '\n', ...deviations.slice(1)]));
  const plain = deviations.map((part) => (typeof part === 'string' ? part : part.text)).join('');
  return { blocks, pattern: (rest.length > 0 ? `${before}<>${plain}${after}` : before).replaceAll('\n', ' ') };
}
