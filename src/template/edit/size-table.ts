import { fail } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import type { Table } from '../../standards/schema.ts';
import { freshName } from '../fresh-name.ts';
import type { Template } from '../schema.ts';
import { withItemAt, withValueAt } from './path.ts';
import { withoutField } from './steps.ts';

// A size table is an ordinary table of the template. One parameter is its key, and the defaults of others look it up.

const lookupText = (id: string, key: string, column: string): string => `lookup('${id}', ${key}).${column}`;

/** The parameter that is a table's key, if it is a size table. */
export function keyParamOf({ params = {} }: Template, { id, keys }: Table): string | undefined {
  return Object.keys(params).find((name) => params[name]!.sizes === `${id}.${String(keys[0])}`);
}

/** The parameter that a column gives. Parameters may have been renamed since the column was made. */
export function paramOfColumn(template: Template, table: Table, column: string): string | undefined {
  const key = keyParamOf(template, table);
  if (key === undefined || column === table.keys[0]) return key;
  const { params = {} } = template;
  return Object.keys(params).find((name) => params[name]!.default === lookupText(table.id, key, column));
}

/** Starts a table whose rows are chosen by parameter `key`, now at `value`. */
export function addSizeTable(template: Template, key: string, value: number): Template {
  const id = freshName(new Set(template.tables?.map((table) => table.id)), 'sizes');
  const table: Table = { id, keys: [key], columns: [key], rows: [[value]] };
  return withValueAt(withItemAt(template, ['tables'], table), ['params', key, 'sizes'], `${id}.${key}`);
}

/** Lets the table at `at` give a parameter, starting with `value` in every row. */
export function addColumn(template: Template, at: number, param: string, value: number): Template {
  const table = template.tables![at]!;
  const column = freshName(new Set(table.columns), param);
  const wider = { ...table, columns: [...table.columns, column], rows: table.rows.map((row) => [...row, value]) };
  const lookup = lookupText(table.id, keyParamOf(template, table)!, column);
  return withValueAt(withValueAt(template, ['tables', at], wider), ['params', param, 'default'], lookup);
}

/** The parameter that it gave keeps its present number, from `valueOf`. Removing the key removes the table. */
export function removeColumn(
  template: Template,
  at: number,
  column: string,
  valueOf: (param: string) => number,
): Template {
  const table = template.tables![at]!;
  const index = table.columns.indexOf(column);
  const param = paramOfColumn(template, table, column);
  if (column === table.keys[0]) {
    const bare = table.columns
      .filter((other) => other !== column)
      .reduce((edited, other) => removeColumn(edited, at, other, valueOf), template);
    return withoutField(param ? withValueAt(bare, ['params', param, 'sizes'], undefined) : bare, ['tables', at]);
  }
  const rows = table.rows.map((row) => row.toSpliced(index, 1));
  const narrower = withValueAt(template, ['tables', at], {
    ...table,
    columns: table.columns.toSpliced(index, 1),
    rows,
  });
  if (param === undefined) return narrower;
  const value = [valueOf(param), table.rows[0]?.[index], 0].find(Number.isFinite);
  return withValueAt(narrower, ['params', param, 'default'], value);
}

/** Writes a block of cells, as pasted from a spreadsheet, adding rows as it needs them. */
export function withCells(template: Template, at: number, row: number, column: number, cells: Table['rows']): Template {
  const table = template.tables![at]!;
  const [wanted, room] = [Math.max(...cells.map(({ length }) => length)), table.columns.length - column];
  if (wanted > room) {
    fail(
      'invalid-file',
      phrase(
        'That is {wanted} columns, but there is room for {room}. Add columns first.',
        '共有 {wanted} 列，但只放得下 {room} 列。请先添加列。',
        { wanted, room },
      ),
    );
  }
  const rows = Array.from({ length: Math.max(table.rows.length, row + cells.length) }, (_, i) => {
    const given = cells[i - row] ?? [];
    return (table.rows[i] ?? table.columns.map(() => null)).toSpliced(column, given.length, ...given);
  });
  return withValueAt(template, ['tables', at, 'rows'], rows);
}
