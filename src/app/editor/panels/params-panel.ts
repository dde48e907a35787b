import { html, nothing, type TemplateResult } from 'lit';
import { formatNumber } from '../../../message/phrase.ts';
import { renameInTemplate, takenNames } from '../../../template/edit/names.ts';
import { addParam, removeParam } from '../../../template/edit/params.ts';
import { withValueAt } from '../../../template/edit/path.ts';
import { freshName } from '../../../template/fresh-name.ts';
import { rolesOf } from '../../../template/roles.ts';
import type { Param, Template } from '../../../template/schema.ts';
import { icon } from '../../ui/icons.ts';
import { say, t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';
import {
  card,
  expressionFrom,
  Fields,
  labelled,
  more,
  numberFrom,
  problemLines,
  select,
  templateInput,
} from './fields.ts';

const STARTING_VALUE = 10;

const nameInput = (editing: Editing, name: string): TemplateResult =>
  templateInput(editing, name, (whole, typed) => renameInTemplate(whole, name, typed, editing.library), {
    key: `params/${name}`,
    label: t('Parameter name', '参数名'),
  });

const defaultInput = (editing: Editing, name: string): TemplateResult =>
  new Fields(editing, ['params', name]).input(
    'default',
    (typed) => expressionFrom(editing, typed),
    undefined,
    t('Default of {name}', '{name} 的默认值', { name }),
  );

/** A default has no effect on a basis that is given its own value. */
function givenNote({ given, draft }: Editing, name: string): unknown {
  const value = given.get(name);
  if (value === undefined) return nothing;
  return html`<p class="hint">
    ${t('{basis} has {value}, set in the part.', '{basis} 在零件中取 {value}。', { basis: draft.basis ?? '', value })}
  </p>`;
}

/** One end of a parameter's bounds, which the value either may or may not reach. */
function bound(
  editing: Editing,
  name: string,
  param: Param,
  [closed, open]: readonly ['min' | 'max', 'above' | 'below'],
): TemplateResult {
  const key = param[open] === undefined ? closed : open;
  const signs = { min: '≥', above: '>', max: '≤', below: '<' };
  const label = closed === 'min' ? t('Least', '下限') : t('Most', '上限');
  const choose = (other: string | undefined): unknown =>
    editing.edit((whole) =>
      withValueAt(
        withValueAt(whole, ['params', name, key], undefined),
        ['params', name, other!],
        param[key] ?? editing.construction.numberOf(name) * (closed === 'min' ? 0 : 2),
      ),
    );
  return html`<div class="field">
    <span>${label}</span>
    <span class="row bound">
      ${select(
        key,
        [closed, open].map((each) => [each, signs[each]]),
        choose,
      )}
      ${new Fields(editing, ['params', name]).input(key, numberFrom, t('none', '不限'), label)}
    </span>
  </div>`;
}

function optionsInput(editing: Editing, name: string, { options = [] }: Param): TemplateResult {
  const shown = options.map(({ value, label }) => `${value} = ${say(label)}`).join('; ');
  const change = (whole: Template, typed: string): Template => {
    const given = typed
      .split(/[;；]/)
      .filter((entry) => entry.trim() !== '')
      .map((entry) => {
        const [number = '', words = number] = entry.split(/[=＝]/).map((piece) => piece.trim());
        // A label that was not retyped keeps its other language.
        return { value: numberFrom(number), label: options.find(({ label }) => say(label) === words)?.label ?? words };
      });
    return withValueAt(whole, ['params', name, 'options'], given.length > 0 ? given : undefined);
  };
  return templateInput(editing, shown, change, { placeholder: t('0 = left; 1 = right', '0 = 左; 1 = 右') });
}

function paramCard(editing: Editing, name: string, param: Param): TemplateResult {
  const fields = new Fields(editing, ['params', name]);
  const value = editing.construction.numberOf(name);
  const kinds = [
    [undefined, t('Length', '长度')],
    ['angle', t('Angle', '角度')],
    ['count', t('Count', '个数')],
    ['number', t('Number', '数值')],
  ] as const;
  return card(
    editing,
    ['params', name],
    html`<span class="row definition">${nameInput(editing, name)}=${defaultInput(editing, name)}</span>`,
    html`${givenNote(editing, name)}${typeof param.default === 'string' && !Number.isNaN(value) ? html`<p class="hint">= ${formatNumber(value, 3)}</p>` : nothing}
    ${more(
      [
        fields.words('label', t('Label', '显示名称')),
        fields.choice('kind', t('Kind', '类型'), kinds),
        bound(editing, name, param, ['min', 'above']),
        bound(editing, name, param, ['max', 'below']),
        labelled(t('Only these values', '可选值'), optionsInput(editing, name, param)),
        fields.expression('initial', t('When added to a host', '加到宿主上时取'), t('the default', '默认值')),
        labelled(
          t('Role', '作用'),
          fields.input('role', (typed) => typed, rolesOf(editing.whole).get(name)),
        ),
        html`<p class="hint">
          ${t('“offset” slides it along its host. “left.size” and “right.size” change places in a flip.', '“offset”使它沿宿主滑动；“left.size”与“right.size”在调头时互换。')}
        </p>`,
      ],
      t('Label and limits', '显示名称与范围'),
    )}`,
    { remove: () => editing.edit((whole) => removeParam(whole, name, Number.isNaN(value) ? 0 : value)) },
  );
}

export function paramsPanel(editing: Editing): TemplateResult {
  const add = (): unknown =>
    editing.edit((whole) => {
      const name = freshName(takenNames(whole), 'value');
      editing.focusNext = `[data-field="params/${name}"]`;
      return addParam(whole, name, { default: STARTING_VALUE });
    });
  return html`<div class="section">
    <p class="hint">
      ${t('Parameters are what a part can change. Click any underlined number in the steps to make it one.', '参数是零件中可以修改的值。单击步骤里任何带下划线的数，即可把它设为参数。')}
    </p>
    ${Object.entries(editing.whole.params ?? {}).map(([name, param]) => paramCard(editing, name, param))}
    <button data-action="add-param" @click=${add}>${icon('add')}${t('Parameter', '参数')}</button>
  </div>`;
}

/** Names and defaults alone, beside the steps. */
export function paramList(editing: Editing): unknown {
  const names = Object.keys(editing.whole.params ?? {});
  if (names.length === 0) return nothing;
  return html`<div class="section">
    <h3>${t('Parameters', '参数')}</h3>
    ${names.map(
      (name) =>
        html`<div class="row definition">${nameInput(editing, name)}=${defaultInput(editing, name)}</div>
          ${givenNote(editing, name)}${problemLines(editing.construction.problemsAt(['params', name]))}`,
    )}
  </div>`;
}
