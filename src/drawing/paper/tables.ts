import { minus } from '../../geometry/vector.ts';
import { phrase } from '../../message/phrase.ts';
import type { Piece } from '../../part/model.ts';
import { originOf } from '../dimension/datum-edges.ts';
import { dimensionBlocks } from '../layout/block.ts';
import { SMALL_TEXT } from '../layout/items.ts';
import type { Scene } from '../scene.ts';
import { basisOf, dimensionText, templateOfPiece, type Subject } from '../subject.ts';
import { ruledTable, type SheetBlock } from './table.ts';

const MOST_TABLES = 4;
const ROWS_IN_COLUMN = 40;

/** The pieces that declare data, such as gears, from left to right. */
const withData = ({ pieces }: Subject): Piece[] =>
  pieces.filter((piece) => templateOfPiece(piece).data?.length).sort((a, b) => a.pose.x - b.pose.x);

const rowsOf = (subject: Subject, piece: Piece): string[][] =>
  templateOfPiece(piece).data!.map(({ label, symbol = '', value }) => [
    subject.words(piece, label),
    symbol,
    subject.words(piece, value),
  ]);

/** With several, each is headed by its basis. */
export function dataTables({ subject }: Scene): SheetBlock[] {
  const pieces = withData(subject).slice(0, MOST_TABLES);
  return pieces.map((piece) =>
    ruledTable([...(pieces.length > 1 ? [[basisOf(piece), '', '']] : []), ...rowsOf(subject, piece)], 3),
  );
}

/** The data for which there is no table left. */
export function dataNotes(subject: Subject): string[] {
  return withData(subject)
    .slice(MOST_TABLES)
    .map((piece) => {
      const values = rowsOf(subject, piece).map(([label, , value]) => `${label} = ${value}`);
      return subject.say(phrase('{basis}: {values}.', '{basis}：{values}。', { basis: basisOf(piece), values }));
    });
}

/** The places of a crowded plate's features, from the origin that the main view marks. */
export function holeTables({ subject, main, tabled }: Scene): SheetBlock[] {
  const rows = tabled.map(({ basis: { plan }, own }, i) => {
    const { x, y } = minus(own.at, originOf(tabled[0]!));
    const dimension = main.dimensions.find(
      ({ shape, names }) => shape.kind === 'diameter' && names.some((name) => name.startsWith(`${plan.id}.`)),
    );
    return [
      `${i + 1}`,
      dimensionText(x),
      dimensionText(y),
      dimension ? dimensionBlocks({ ...dimension, count: 1 }).blocks[0]!.text.replaceAll('\n', ' ') : '',
    ];
  });
  const head = [subject.say(phrase('No.', '序号')), 'X', 'Y', subject.say(phrase('Size', '尺寸'))];
  return Array.from({ length: Math.ceil(rows.length / ROWS_IN_COLUMN) }, (_, i) =>
    ruledTable([head, ...rows.slice(i * ROWS_IN_COLUMN, (i + 1) * ROWS_IN_COLUMN)], SMALL_TEXT),
  ).toReversed();
}
