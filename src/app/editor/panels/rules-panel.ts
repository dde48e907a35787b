import { html, nothing, type TemplateResult } from 'lit';
import { readTyped } from '../../../expression/typed.ts';
import { unlessFault } from '../../../message/fault.ts';
import type { Table } from '../../../standards/schema.ts';
import { withItemAt, withValueAt } from '../../../template/edit/path.ts';
import {
  addColumn,
  addSizeTable,
  keyParamOf,
  paramOfColumn,
  removeColumn,
  withCells,
} from '../../../template/edit/size-table.ts';
import { withoutField } from '../../../template/edit/steps.ts';
import type { Template } from '../../../template/schema.ts';
import { icon, iconButton } from '../../ui/icons.ts';
import { t } from '../../ui/language.ts';
import { menuButton } from '../../ui/menu.ts';
import type { Editing } from '../editing.ts';
import {
  card,
  expressionFrom,
  Fields,
  labelled,
  namesAsChoices,
  numberFrom,
  select,
  templateInput,
  type Choices,
} from './fields.ts';

const conditionWords = (field: 'require' | 'warn'): readonly [title: string, hint: string, label: string] =>
  field === 'require'
    ? [
        t('Requirements', '要求'),
        t(
          'A condition that must hold. It bounds the valid ranges, and its message tells a user what to change.',
          '必须成立的条件。它限定取值范围，其提示信息告诉使用者该改什么。',
        ),
        t('New requirement', '新要求'),
      ]
    : [
        t('Warnings', '警告'),
        t(
          'A condition that should hold. If it does not, the part still builds, and shows the message as a warning.',
          '应当成立的条件。不成立时零件仍能生成，但会把提示信息显示为警告。',
        ),
        t('New warning', '新警告'),
      ];

/** The parameter and the value that the designer offers as a way out of a warning. */
function mendFields(editing: Editing, at: number): unknown {
  const { warn = [], params = {} } = editing.whole;
  const { fix } = warn[at]!;
  const choose = (param: string | undefined): unknown =>
    editing.edit((whole) => withValueAt(whole, ['warn', at, 'fix'], param && { param, value: fix?.value ?? param }));
  const choices: Choices = [[undefined, t('nothing', '不提供')], ...namesAsChoices(Object.keys(params))];
  return [
    labelled(t('Offer to set', '建议修改'), select(fix?.param, choices, choose, `warn/${at}/fix/param`)),
    fix ? new Fields(editing, ['warn', at, 'fix']).expression('value', t('To', '改为')) : nothing,
  ];
}

function conditionsSection(editing: Editing, field: 'require' | 'warn'): TemplateResult {
  const { [field]: conditions = [], params = {} } = editing.whole;
  const [first = 'a', second = 'b'] = Object.keys(params);
  const [title, hint, label] = conditionWords(field);
  const add = (whole: Template, typed: string): Template => {
    if (typed === '') return whole;
    const that = String(expressionFrom(editing, typed));
    editing.construction.evaluate(that);
    editing.focusNext = `[data-field^="${field}/${conditions.length}/message"]`;
    return withItemAt(whole, [field], { that });
  };
  return html`<div class="section">
    <h3>${title}</h3>
    <p class="hint">${hint}</p>
    ${conditions.map((_, at) => {
      const fields = new Fields(editing, [field, at]);
      return card(
        editing,
        [field, at],
        fields.input('that', (typed) => String(expressionFrom(editing, typed)), undefined, t('Condition', '条件')),
        [fields.words('message', t('Message', '提示信息')), field === 'warn' ? mendFields(editing, at) : nothing],
      );
    })}
    ${templateInput(editing, '', add, { key: `${field}/new`, label, placeholder: t('Add one, such as {example}', '添加条件，如 {example}', { example: `${first} > ${second}` }) })}
  </div>`;
}

type Cell = Table['rows'][number][number];

/** A size table holds numbers. Another table may hold words too. */
function cellFrom(typed: string, numeric: boolean): Cell {
  if (typed.trim() === '') return null;
  const value = numeric ? numberFrom(typed) : unlessFault(() => readTyped(typed));
  return typeof value === 'number' ? value : typed.trim();
}

function tableGrid(editing: Editing, table: Table, at: number): TemplateResult {
  const { whole, construction } = editing;
  const numeric = keyParamOf(whole, table) !== undefined;
  const paste = (event: ClipboardEvent, row: number, column: number): void => {
    const text = event.clipboardData?.getData('text/plain').replace(/[\r\n]+$/, '') ?? '';
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const cells = (): Cell[][] =>
      text.split(/\r?\n/).map((line) => line.split('\t').map((typed) => cellFrom(typed, numeric)));
    editing.edit((template) => withCells(template, at, row, column, cells()));
  };
  const heading = (column: string): TemplateResult => {
    const name = paramOfColumn(whole, table, column) ?? column;
    const remove = (): unknown =>
      editing.edit((template) => removeColumn(template, at, column, (param) => construction.numberOf(param)));
    return html`<th>
      <span class="row"
        ><span class="clip grow">${name}</span
        >${table.keys.flat().includes(column) ? nothing : iconButton('close', t('Remove column {name}', '删除列 {name}', { name }), remove)}</span
      >
    </th>`;
  };
  const cell = (value: Cell, row: number, column: number): TemplateResult =>
    html`<td @paste=${(event: ClipboardEvent) => paste(event, row, column)}>
      ${templateInput(editing, String(value ?? ''), (template, typed) => withCells(template, at, row, column, [[cellFrom(typed, numeric)]]), { key: `tables/${at}/${row}/${column}`, label: `${table.columns[column]} ${row + 1}` })}
    </td>`;
  const removeRow = (row: number): unknown =>
    editing.edit((template) => withValueAt(template, ['tables', at, 'rows', row], undefined));
  return html`<div class="cells">
    <table>
      <tr>
        ${table.columns.map(heading)}
      </tr>
      ${table.rows.map(
        (cells, row) =>
          html`<tr>
            ${cells.map((value, column) => cell(value, row, column))}
            <td>
              ${iconButton('delete', t('Delete the row', '删除此行'), () => removeRow(row), table.rows.length === 1)}
            </td>
          </tr>`,
      )}
    </table>
  </div>`;
}

/** The parameters whose default is a plain number, each as a menu item. */
function plainParams(
  { whole }: Editing,
  choose: (name: string, value: number) => unknown,
): { label: string; run(): unknown }[] {
  return Object.entries(whole.params ?? {}).flatMap(([name, { default: value, sizes }]) =>
    typeof value === 'number' && sizes === undefined ? [{ label: name, run: () => choose(name, value) }] : [],
  );
}

function tableCard(editing: Editing, table: Table, at: number): TemplateResult {
  const key = keyParamOf(editing.whole, table);
  const columns = plainParams(editing, (name, value) => editing.edit((whole) => addColumn(whole, at, name, value)));
  const addRow = (): void => {
    const last = table.rows.at(-1) ?? table.columns.map(() => null);
    editing.focusNext = `[data-field="tables/${at}/${table.rows.length}/0"]`;
    editing.edit((whole) => withItemAt(whole, ['tables', at, 'rows'], last.with(0, null)));
  };
  const remove = (whole: Template): Template =>
    key === undefined
      ? withoutField(whole, ['tables', at])
      : removeColumn(whole, at, String(table.keys[0]), (param) => editing.construction.numberOf(param));
  return card(
    editing,
    ['tables', at],
    key === undefined ? table.id : t('Sizes by {key}', '按 {key} 查表', { key }),
    html`${tableGrid(editing, table, at)}
      <div class="row">
        <button class="small" data-action="add-row" @click=${addRow}>${icon('add')}${t('Row', '行')}</button>
        ${key !== undefined && columns.length > 0 ? menuButton(t('Add a column', '添加列'), () => columns, 'small') : nothing}
      </div>`,
    { remove: () => editing.edit(remove) },
  );
}

export function rulesPanel(editing: Editing): TemplateResult {
  const { tables = [] } = editing.whole;
  const keys = plainParams(editing, (name, value) => editing.edit((whole) => addSizeTable(whole, name, value)));
  return html`${conditionsSection(editing, 'require')}${conditionsSection(editing, 'warn')}
    <div class="section">
      <h3>${t('Size table', '尺寸表')}</h3>
      <p class="hint">
        ${t('One parameter chooses a row, and the others take their defaults from it. Cells can be pasted from a spreadsheet.', '用一个参数选定一行，其他参数的默认值取自该行。可以从电子表格粘贴。')}
      </p>
      ${tables.map((table, at) => tableCard(editing, table, at))}
      ${keys.length > 0 ? menuButton(t('New table, chosen by', '新建尺寸表，查找键为'), () => keys) : nothing}
    </div>`;
}
