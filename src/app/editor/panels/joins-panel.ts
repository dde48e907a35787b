import { html, nothing, type TemplateResult } from 'lit';
import { OPERATORS } from '../../../operators/registry.ts';
import { checkName } from '../../../template/check-name.ts';
import { withEndFrames, withHost } from '../../../template/edit/joining.ts';
import { renameInTemplate } from '../../../template/edit/names.ts';
import { valueAt, withKeyAt, withValueAt } from '../../../template/edit/path.ts';
import { withHostUses } from '../../../template/edit/sites.ts';
import { withoutField } from '../../../template/edit/steps.ts';
import { framesOf } from '../../../template/evaluate.ts';
import { freshName } from '../../../template/fresh-name.ts';
import type { Template } from '../../../template/schema.ts';
import { checkField } from '../../ui/form.ts';
import { icon, iconButton } from '../../ui/icons.ts';
import { t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';
import { CallTool } from '../tools/call-tool.ts';
import { expressionFrom, Fields, labelled, numberFrom, problemLines, templateInput, toolButton } from './fields.ts';
import { joinFields } from './join-fields.ts';

const SAMPLE = 40;

function framesSection(editing: Editing, frames: readonly string[]): TemplateResult {
  const marker = [...OPERATORS.values()].find(({ family }) => family === 'frame')!;
  const ended = editing.whole.feature ? undefined : withEndFrames(editing.construction);
  return html`<div class="section">
    <h3>${t('Line frames', '线标架')}</h3>
    <p class="hint">
      ${t('Bases join by their frames. In a row, each one’s "left" meets the "right" of the one before. The arrow should point out of the material.', '图基靠线标架连接。依次排列时，每个图基的“left”与前一个的“right”对接。箭头应指向材料之外。')}
    </p>
    ${frames.map(
      (name) =>
        html`<div @pointerenter=${() => editing.pointOut([name])} @pointerleave=${() => editing.pointOut([])}>
          ${templateInput(editing, name, (whole, typed) => renameInTemplate(whole, name, typed), { key: `frames/${name}`, label: t('Frame name', '线标架名称') })}
        </div>`,
    )}
    ${toolButton(editing, `operator:${marker.name}`, t('Mark a line frame', '标记线标架'), () => new CallTool(editing, marker))}
    ${ended ? html`<button data-action="mark-ends" @click=${() => editing.edit(() => ended)}>${t('Mark both ends, on the axis', '在轴线上标记两端')}</button>` : nothing}
  </div>`;
}

function attachSection(editing: Editing, frames: readonly string[]): TemplateResult {
  const { attach } = editing.whole;
  const toggle = (on: boolean): unknown =>
    editing.edit((whole) => (on ? withHost(editing.construction) : withValueAt(whole, ['attach'], undefined)));
  return html`<div class="section">
    ${checkField(t('It sits on a host, not in the row', '它附着在宿主上，而不是依次排列'), attach !== undefined, toggle)}
    ${attach ? [labelled(t('The host’s frame', '宿主的线标架'), new Fields(editing, ['attach']).input('to', String)), joinFields(editing, ['attach'], frames), attach.to === 'left' || attach.to === 'right' ? new Fields(editing, []).flag('shoulder', t('Only at a shoulder, as an undercut', '仅用于轴肩处（如退刀槽）')) : nothing] : nothing}
    ${problemLines(editing.construction.problemsAt(['attach']))}
  </div>`;
}

/** The rows of `host` or `publish`: a name and a value. */
function valueRows(editing: Editing, field: 'host' | 'publish'): unknown {
  const record = editing.whole[field] ?? {};
  const renamed = (whole: Template, from: string, to: string): Template => {
    for (const piece of field === 'publish' ? to.split('.') : [to]) checkName(piece, new Set());
    if (to !== from && Object.hasOwn(record, to)) checkName(to, new Set([to]));
    return withKeyAt(field === 'host' ? withHostUses(whole, from, to) : whole, [field], from, to);
  };
  const add = (): unknown =>
    editing.edit((whole) => {
      const name = freshName(new Set(Object.keys(record)), 'diameter');
      editing.focusNext = `[data-field="${field}/${name}/name"]`;
      return withValueAt(whole, [field, name], SAMPLE);
    });
  const rows = Object.keys(record).map((name) => {
    const read = field === 'host' ? numberFrom : (typed: string): unknown => expressionFrom(editing, typed);
    const optional = typeof valueAt(record, [name]) === 'object';
    const value = optional
      ? new Fields(editing, [field, name]).input('default', read, undefined, name)
      : new Fields(editing, [field]).input(name, read, undefined, name);
    return html`<div class="row">
      ${templateInput(editing, name, (whole, typed) => renamed(whole, name, typed), { key: `${field}/${name}/name`, label: t('Name', '名称') })}=${value}
      ${iconButton('delete', t('Delete', '删除'), () => editing.edit((whole) => withoutField(whole, [field, name])))}
    </div>`;
  });
  return html`${rows}${problemLines(editing.construction.problemsAt([field]))}
    <button class="small" data-action="add-${field}" @click=${add}>${icon('add')}${t('Value', '值')}</button>`;
}

export function joinsPanel(editing: Editing): TemplateResult {
  const frames = [...framesOf(editing.construction.instance).keys()];
  return html`${framesSection(editing, frames)}${attachSection(editing, frames)}
    <div class="section">
      <h3>${t('Read from the host', '从宿主读取')}</h3>
      <p class="hint">
        ${t('Use one as host.diameter. The number is a sample, for when there is no host.', '以 host.diameter 的形式引用。数值只是没有宿主时的示例。')}
      </p>
      ${valueRows(editing, 'host')}
    </div>
    <div class="section">
      <h3>${t('Published to features on it', '向其上的特征发布')}</h3>
      <p class="hint">
        ${t('Its parameters are published already. A keyway, for one, reads diameter.', '参数已自动发布。例如键槽会读取 diameter。')}
      </p>
      ${valueRows(editing, 'publish')}
    </div>`;
}
