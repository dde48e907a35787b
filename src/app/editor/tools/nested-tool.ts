import { html, nothing, type TemplateResult } from 'lit';
import { formatNumber } from '../../../message/phrase.ts';
import type { CompiledParam, CompiledTemplate } from '../../../template/compiled.ts';
import { compiledIn, frameNames } from '../../../template/edit/compiled-in.ts';
import { leavesIn } from '../../../template/edit/leaves.ts';
import { isNested, renameInTemplate, takenNames } from '../../../template/edit/names.ts';
import { addParam } from '../../../template/edit/params.ts';
import { valueAt, withValueAt } from '../../../template/edit/path.ts';
import { insertStep } from '../../../template/edit/steps.ts';
import { freshName } from '../../../template/fresh-name.ts';
import type { NestedStep, Template } from '../../../template/schema.ts';
import { say, t } from '../../ui/language.ts';
import { attempt } from '../../ui/notice.ts';
import { titleOf } from '../../ui/template-title.ts';
import type { Editing } from '../editing.ts';
import { expressionFrom, Fields, labelled, more, namesAsChoices, select, templateInput } from '../panels/fields.ts';
import { joinFields } from '../panels/join-fields.ts';
import { chooseTemplate } from '../storage/choosing.ts';
import type { EditorTool } from './tool.ts';

const framesBefore = ({ construction }: Editing, at: number): string[] =>
  leavesIn(construction, at).flatMap(({ name, element }) => (element.type === 'frame' ? [name] : []));

/** Joined as the designer would join it: by its `attach`, or its left to the last right. */
function startingJoin(editing: Editing, template: CompiledTemplate): NestedStep['join'] {
  const { frame = 'left', to = 'right', mode } = template.source.attach ?? {};
  const host = framesBefore(editing, editing.shown).findLast((name) => name.split('.').at(-1) === to);
  return host !== undefined && frameNames(template).includes(frame)
    ? { frame, to: host, ...(mode && mode !== 'oblique' && { mode }) }
    : undefined;
}

/** Asks for a template, and makes it the next step. */
export async function nestTemplate(editing: Editing): Promise<void> {
  editing.use();
  const id = await chooseTemplate(t('Nest a template', '嵌套模板'), editing.library, editing.own.id);
  const template = id === undefined ? undefined : await attempt(() => editing.library.get(id));
  if (!template) return;
  const at = editing.shown;
  const stem = template.id
    .split('/')
    .at(-1)!
    .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const name = freshName(takenNames(editing.whole), /^[\p{L}_][^-]*$/u.test(stem) ? stem : 'nested');
  const join = startingJoin(editing, template);
  // With nothing here to join to, what it reads from a host comes from this template's host.
  const hosts = template.hosts.filter(({ required }) => required && !join).map((host) => [host.name, host.sample]);
  const nested = (whole: Template): Template => ({
    ...insertStep(whole, { name, use: template.id, ...(join && { join }) }, at),
    ...(hosts.length > 0 && { host: { ...Object.fromEntries(hosts), ...whole.host } }),
  });
  if (!editing.edit(nested)) return;
  editing.inserted();
  editing.use(() =>
    nestedTool(
      editing,
      editing.whole.steps!.findIndex((step) => isNested(step) && step.name === name),
    ),
  );
}

function paramRow(editing: Editing, at: number, { name, source }: CompiledParam): TemplateResult {
  const step = editing.whole.steps![at] as NestedStep;
  const given = valueAt(step.params, [name]);
  const value = editing.construction.numberOf(step.repeat ? `${step.name}.0.${name}` : `${step.name}.${name}`);
  const number = typeof given === 'number' ? given : value;
  const expose = (): unknown =>
    editing.edit((whole) => {
      const own = freshName(takenNames(whole), name);
      const { initial: _initial, sizes: _sizes, ...rest } = source;
      editing.focusNext = `[data-field="params/${own}"]`;
      return withValueAt(addParam(whole, own, { ...rest, default: number }), ['steps', at, 'params', name], own);
    });
  const input = new Fields(editing, ['steps', at, 'params']).input(
    name,
    (typed) => expressionFrom(editing, typed),
    Number.isNaN(value) ? '' : formatNumber(value),
  );
  const exposable = typeof given !== 'string' && !Number.isNaN(number);
  return labelled(
    say(source.label ?? name),
    html`<span class="row"
      >${input}${exposable ? html`<button class="small" title=${t('Make this number a parameter', '把这个数设为参数')} @click=${expose}>${t('Param', '参数')}</button>` : nothing}</span
    >`,
  );
}

function placement(editing: Editing, at: number, template: CompiledTemplate | undefined): unknown {
  const step = editing.whole.steps![at] as NestedStep;
  const own = frameNames(template);
  const joinTo = (to: string | undefined): unknown =>
    editing.edit((whole) => {
      const { at: _at, join, ...rest } = step;
      const frame = join?.frame ?? (own.includes('left') ? 'left' : own[0]);
      return withValueAt(
        whole,
        ['steps', at],
        to === undefined ? rest : { ...rest, join: { ...join, ...(frame && { frame }), to } },
      );
    });
  const place = new Fields(editing, ['steps', at, 'at']);
  return [
    labelled(
      t('Joined to', '连接到'),
      select(
        step.join?.to,
        [[undefined, t('nothing', '不连接')], ...namesAsChoices(framesBefore(editing, at))],
        joinTo,
      ),
    ),
    step.join
      ? joinFields(editing, ['steps', at, 'join'], own)
      : [
          place.expression('x', 'x', '0'),
          place.expression('y', 'y', '0'),
          place.expression('angle', t('Angle', '角度'), '0'),
        ],
  ];
}

function nestedForm(editing: Editing, at: number): TemplateResult {
  const step = editing.whole.steps![at] as NestedStep;
  const template = compiledIn(editing.library, step.use);
  const fields = new Fields(editing, ['steps', at]);
  const repeat = (whole: Template, typed: string): Template => {
    const index = step.repeat?.index ?? freshName(takenNames(whole), 'i');
    return withValueAt(
      whole,
      ['steps', at, 'repeat'],
      typed === '' ? undefined : { index, count: expressionFrom(editing, typed) },
    );
  };
  return html`<div class="section call">
    <h2>${template ? titleOf(template.source) : step.use}</h2>
    ${labelled(
      t('Name', '名称'),
      templateInput(editing, step.name, (whole, typed) => renameInTemplate(whole, step.name, typed)),
    )}
    ${template?.params.map((param) => paramRow(editing, at, param))} ${placement(editing, at, template)}
    ${more([
      labelled(
        t('Copies', '份数'),
        templateInput(editing, String(step.repeat?.count ?? ''), repeat, { placeholder: '1' }),
      ),
      step.repeat
        ? html`<p class="hint">
            ${t('In the fields above, {index} is the number of the copy, from 0.', '在上面各项中，{index} 表示副本的序号，从 0 起。', { index: step.repeat.index })}
          </p>`
        : nothing,
      fields.formula('when', t('Only when', '条件'), t('always', '总是')),
      fields.flag('overlap', t('It may overlap other features', '允许与其他特征重叠')),
    ])}
    <div class="row end"><button @click=${() => editing.cancel()}>${t('Done', '完成')}</button></div>
  </div>`;
}

/** Edits a step that is another template. */
export function nestedTool(editing: Editing, at: number): EditorTool {
  return {
    id: 'nested',
    step: at,
    picking: false,
    prompt: () => t('Give its values, and join it to a frame.', '给出它的参数值，并把它连接到一个线标架。'),
    marks: () => ({}),
    form: () => nestedForm(editing, at),
    follow: () => isNested(editing.whole.steps?.[at]),
    survives: () => true,
  };
}
