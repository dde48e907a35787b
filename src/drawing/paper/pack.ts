import { joinBoxes, type Box } from '../../geometry/region/bounds.ts';
import { distance, minus, plus, type Vec } from '../../geometry/vector.ts';
import type { PAPER_NAMES } from '../../part/sheet-schema.ts';
import { boxOfViews, freePlace, movedBox, type Placed } from '../arrange.ts';
import type { Item } from '../display.ts';
import { grown, middleOf, segmentAt } from '../figure/figure.ts';
import { outlineBox, placeItem, shiftBy, stroke } from '../layout/items.ts';
import type { SheetBlock } from './table.ts';
import { TITLE_BOX } from './title-block.ts';

export interface Paper {
  readonly name: (typeof PAPER_NAMES)[number];
  readonly width: number;
  readonly height: number;
}

export const PAPERS: readonly Paper[] = [
  { name: 'A4', width: 297, height: 210 },
  { name: 'A4', width: 210, height: 297 },
  { name: 'A3', width: 420, height: 297 },
  { name: 'A2', width: 594, height: 420 },
  { name: 'A1', width: 841, height: 594 },
  { name: 'A0', width: 1189, height: 841 },
];

/** With the filing margin of ISO 5457 on the left. */
export const frameOf = ({ width, height }: Paper): Box => ({ minX: 20, minY: 10, maxX: width - 10, maxY: height - 10 });

/** The frame and its centring marks. */
export function frameItems(paper: Paper): Item[] {
  const frame = frameOf(paper);
  const [x, y] = [paper.width / 2, paper.height / 2];
  const marks = [
    segmentAt(x, frame.minY - 5, x, frame.minY),
    segmentAt(x, frame.maxY, x, frame.maxY + 5),
    segmentAt(frame.minX - 5, y, frame.minX, y),
    segmentAt(frame.maxX, y, frame.maxX + 5, y),
  ];
  return [...outlineBox(frame, 'frame'), ...marks.map((mark) => stroke(mark, 'frame'))];
}

export interface Contents {
  readonly fixed: readonly Placed[];
  readonly free: readonly Placed[];
  /** From the top right corner. */
  readonly tables: readonly SheetBlock[];
  /** Near the title block. */
  readonly remarks: readonly SheetBlock[];
}

export interface Packed {
  readonly views: readonly Placed[];
  readonly items: readonly Item[];
  readonly fits: boolean;
  /** How far, in all, sections and details stand from their places in the row. */
  readonly strayed: number;
}

/** Between the frame and what it holds. */
const MARGIN = 4;

/** Puts everything on the paper. What finds no room stands where it would best have stood. */
export function packed(paper: Paper, { fixed, free, tables, remarks }: Contents): Packed {
  const frame = frameOf(paper);
  const title = movedBox(TITLE_BOX, { x: frame.maxX, y: frame.minY });
  const inner = grown(frame, -MARGIN);
  /** `lift` is 0 to centre the views, 1 to push them up, and 2 to push them into the top left corner. */
  const attempt = (lift: number, remarksFirst: boolean): Packed => {
    const taken = [title];
    const items: Item[] = [];
    let fits = true;
    const put = (box: Box, wanted: Vec, bounds = inner, spacing = MARGIN + 1): Vec => {
      const at = freePlace(box, wanted, taken, bounds, spacing);
      fits &&= at !== undefined;
      taken.push(movedBox(box, at ?? wanted));
      return at ?? wanted;
    };
    const show = (panel: SheetBlock, at: Vec): void =>
      void items.push(...panel.items.map((item) => placeItem(shiftBy(at), item)));
    const putRemarks = (): void =>
      remarks.forEach((panel, i) => {
        const { minX, maxX, minY } = panel.box;
        const beside = i === 0 && title.minX - inner.minX > maxX - minX + 2 * MARGIN;
        const x = beside
          ? (inner.minX + title.minX - minX - maxX) / 2
          : i === 0
            ? title.minX + MARGIN - minX
            : inner.maxX - maxX;
        show(panel, put(panel.box, { x, y: (beside ? inner.minY + 2 : title.maxY + MARGIN + 1) - minY }));
      });
    for (const table of tables) show(table, put(table.box, { x: frame.maxX - table.box.maxX, y: frame.maxY }, frame));
    if (remarksFirst) putRemarks();
    const group = boxOfViews(fixed);
    const whole = joinBoxes(group, boxOfViews(free));
    const right = Math.min(inner.maxX, ...taken.slice(1, 1 + tables.length).map(({ minX }) => minX));
    const room = {
      ...inner,
      minY: title.maxY,
      maxX: whole.maxX - whole.minX < right - inner.minX ? right : inner.maxX,
    };
    const centred = minus(middleOf(room), middleOf(whole));
    const shift =
      fixed.length === 0
        ? centred
        : put(
            group,
            lift === 0 ? centred : { x: lift > 1 ? inner.minX - group.minX : centred.x, y: inner.maxY - group.maxY },
          );
    const views = [
      ...fixed.map(({ view, at }) => ({ view, at: plus(at, shift) })),
      ...free.map(({ view, at }) => ({ view, at: put(view.box, plus(at, shift)) })),
    ];
    if (!remarksFirst) putRemarks();
    const strayed = free.reduce(
      (total, { at }, i) => total + distance(plus(at, shift), views[fixed.length + i]!.at),
      0,
    );
    return { views, items, fits, strayed };
  };
  // A later way of packing must be clearly better.
  const others = [0, 1, 2].map((lift) => attempt(lift, false));
  return others.reduce(
    (best, other) => (other.fits && (!best.fits || other.strayed < best.strayed - 15) ? other : best),
    attempt(0, true),
  );
}
