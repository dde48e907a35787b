import { isScalar, type TableRow } from '../expression/value.ts';
import { numberOf, sign, sub, type Scalar } from '../geometry/scalar.ts';
import { fail } from '../message/fault.ts';
import { phrase, withBrief } from '../message/phrase.ts';
import { noSuch } from '../message/suggest.ts';
import type { Table } from './schema.ts';

type Cells = Table['rows'][number];
type Key = Scalar | string;

const titleOf = (table: Table): string => table.standard ?? table.id;

function columnOf(table: Table, column: string): number {
  const index = table.columns.indexOf(column);
  return index >= 0 ? index : fail('unknown-name', noSuch(phrase('column', '列'), column, table.columns), [column]);
}

/** A column's numbers, ascending and each once. */
export function sizesIn(table: Table, column: string, rows = table.rows): number[] {
  const index = columnOf(table, column);
  return [...new Set(rows.map((cells) => cells[index]).filter((cell) => typeof cell === 'number'))].sort(
    (a, b) => a - b,
  );
}

/** Which side of a size the key is on. Of all `sizes`, a trace need see only the two that the key lies between. */
function sidesOf(key: Scalar, sizes: () => readonly unknown[]): (size: number) => number {
  const value = numberOf(key);
  if (typeof key !== 'number') {
    const numbers = sizes().filter((size) => typeof size === 'number');
    const below = numbers.reduce((most, size) => (size <= value ? Math.max(most, size) : most), -Infinity);
    const above = numbers.reduce((least, size) => (size > value ? Math.min(least, size) : least), Infinity);
    for (const size of [below, above]) if (Number.isFinite(size)) sign(sub(key, size));
  }
  return (size) => sign(value - size);
}

function inBand(table: Table, rows: readonly Cells[], [over, upTo]: readonly [string, string], key: Scalar): Cells[] {
  const [low, high] = [columnOf(table, over), columnOf(table, upTo)];
  const bound = (cell: Cells[number] | undefined, blank: number): number => (typeof cell === 'number' ? cell : blank);
  const least = rows.reduce((lowest, cells) => Math.min(lowest, bound(cells[low], Infinity)), Infinity);
  const side = sidesOf(key, () => [...rows.map((cells) => cells[low]), ...rows.map((cells) => cells[high])]);
  const found = rows.filter((cells) => {
    const from = bound(cells[low], Infinity);
    return side(from) >= (from === least ? 0 : 1) && side(bound(cells[high], Infinity)) <= 0;
  });
  if (found.length > 0) return found;
  const most = rows.some((cells) => cells[low] !== null && cells[high] === null)
    ? '∞'
    : sizesIn(table, upTo, rows).at(-1)!;
  fail(
    'bad-value',
    withBrief(
      phrase(
        '{table} has no row for {size}; it covers {least} to {most}. Change the size, or give the value by hand.',
        '{table} 中没有尺寸 {size}，其范围是 {least} 到 {most}。请修改尺寸，或手动给出该值。',
        { table: titleOf(table), size: numberOf(key), least, most },
      ),
      '{table} covers {least} to {most}.',
      '{table} 的范围是 {least} 到 {most}。',
    ),
  );
}

function equalTo(table: Table, rows: readonly Cells[], column: string, key: Key): Cells[] {
  const index = columnOf(table, column);
  const side = isScalar(key) && sidesOf(key, () => rows.map((cells) => cells[index]));
  const found = rows.filter(({ [index]: cell }) =>
    side && typeof cell === 'number' ? side(cell) === 0 : cell === key,
  );
  if (found.length > 0) return found;
  const size = isScalar(key) ? numberOf(key) : key;
  const sizes = sizesIn(table, column, rows);
  const nearest =
    typeof size === 'number'
      ? [...sizes.filter((other) => other < size).slice(-1), ...sizes.filter((other) => other > size).slice(0, 1)]
      : [...new Set(rows.map((cells) => String(cells[index])))].slice(0, 12);
  fail(
    'bad-value',
    withBrief(
      phrase(
        '{table} has no size {size}. Nearest: {nearest}. Use one of those, or give the value by hand.',
        '{table} 中没有尺寸 {size}。最接近的是：{nearest}。请改用其中之一，或手动给出该值。',
        { table: titleOf(table), size, nearest },
      ),
      '{table} has no such size.',
      '{table} 中没有该尺寸。',
    ),
  );
}

/** The first row that matches the keys given. */
export function lookup(table: Table, keys: readonly Key[]): TableRow {
  let { rows } = table;
  keys.forEach((key, i) => {
    const column = table.keys[i];
    if (column === undefined || (typeof column !== 'string' && !isScalar(key))) {
      const values = { table: table.id, keys: table.keys.map((each) => [each].flat().join('…')) };
      fail('invalid-file', phrase('The keys of {table} are: {keys}.', '表 {table} 的查找键是：{keys}。', values));
    }
    rows = typeof column === 'string' ? equalTo(table, rows, column, key) : inBand(table, rows, column, key as Scalar);
  });
  return {
    cell: (column) =>
      rows[0]?.[columnOf(table, column)] ??
      fail(
        'bad-value',
        phrase(
          '{table} gives no {column} for this size. Give the value by hand.',
          '{table} 未给出该尺寸的 {column}。请手动给出。',
          {
            table: titleOf(table),
            column,
          },
        ),
      ),
  };
}

/** The largest size in a column that is at most `size`, or else its smallest. */
export function sizeUpTo(table: Table, column: string, size: Scalar): number {
  const sizes = sizesIn(table, column);
  return sizes.findLast((each) => sign(sub(size, each)) >= 0) ?? sizes[0] ?? numberOf(size);
}
