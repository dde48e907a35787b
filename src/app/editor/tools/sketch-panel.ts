import { html, nothing, type TemplateResult } from 'lit';
import { CONSTRAINTS, type Constraint, type Tangency } from '../../../solver/constraints.ts';
import { blockVerdict, type BlockVerdict } from '../../../template/edit/block-verdict.ts';
import { renameInTemplate } from '../../../template/edit/names.ts';
import { withValueAt } from '../../../template/edit/path.ts';
import { constraintText, tangencyIn, type Chosen } from '../../../template/edit/sketch.ts';
import { callIn, callText, literalsIn, rewrittenStep, stepParts } from '../../../template/edit/syntax.ts';
import type { BlockStep, Template } from '../../../template/schema.ts';
import { iconButton } from '../../ui/icons.ts';
import { say, t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';
import { makeParam } from '../panels/expression-view.ts';
import { expressionFrom, more, problemLines, templateInput } from '../panels/fields.ts';
import { deleteAt } from './deleting.ts';

export type Pen = 'select' | 'point' | 'line' | 'circle' | 'arc';

export interface SketchState {
  readonly editing: Editing;
  readonly step: number;
  readonly block: BlockStep;
  readonly pen: Pen;
  readonly selection: readonly Chosen[];
  takePen(pen: Pen): void;
  constrain(constraint: Constraint): void;
  touch(name: string, tangency: Tangency): void;
}

function tangencySwitch(sketch: SketchState, name: string, text: string): unknown {
  const present = tangencyIn(sketch.editing.construction, text);
  const choices: [Tangency, string][] = [
    ['outside', t('Outside', '外切')],
    ['inside', t('Inside', '内切')],
  ];
  return present
    ? html`<span class="segments" role="group" aria-label=${name}
        >${choices.map(([each, label]) => html`<button class="small" data-tangency=${each} aria-pressed=${each === present} @click=${() => each === present || sketch.touch(name, each)}>${label}</button>`)}</span
      >`
    : nothing;
}

function constraintRow(sketch: SketchState, name: string, text: string, verdict: BlockVerdict): TemplateResult {
  const { editing, step } = sketch;
  const path = ['steps', step, 'constraints', name];
  const call = callIn(text);
  const constraint = call && CONSTRAINTS.get(call.name);
  const last = constraint?.args.at(-1);
  const valued = call && last && last.kind !== 'element';
  const elements = (constraint && call.args.slice(0, constraint.args.length - Number(valued))) ?? call?.args ?? [text];
  const setValue = (whole: Template, typed: string): Template =>
    withValueAt(
      whole,
      path,
      callText({ name: call!.name, args: [...elements, String(expressionFrom(editing, typed))] }),
    );
  const literal = valued && Number.isFinite(Number(call.args.at(-1))) ? literalsIn(text).at(-1) : undefined;
  const state = verdict.conflicting.includes(name)
    ? 'conflict'
    : verdict.redundant.includes(name)
      ? 'redundant'
      : 'sound';
  return html`<li
    class="row"
    data-constraint-name=${name}
    data-state=${state}
    @pointerenter=${() => editing.pointOut(elements)}
    @pointerleave=${() => editing.pointOut([])}
  >
    <span class="grow" title=${text}>
      <span class="clip title">${name}</span>
      <code class="clip hint"
        >${elements
          .map((each) => each.replace(/^reverse\((.*)\)$/, '$1'))
          .join(', ')
          .replace(/^(.+)\.start, \1\.end$/, '$1')}</code
      >
    </span>
    ${valued ? templateInput(editing, call.args.at(-1)!, setValue, { key: `constraint/${name}`, label: name }) : nothing}
    ${tangencySwitch(sketch, name, text)}
    ${literal ? html`<button class="small" title=${t('Make this number a parameter', '把这个数设为参数')} @click=${() => makeParam(editing, path, literal, last)}>${t('Param', '参数')}</button>` : nothing}
    ${iconButton('delete', t('Delete', '删除'), () => deleteAt(editing, path, name))}
  </li>`;
}

function draftRow({ editing, step }: SketchState, line: string, at: number): TemplateResult {
  const { name, expression } = stepParts(line);
  const path = ['steps', step, 'draft', at];
  return html`<div
    class="row pair"
    @pointerenter=${() => editing.pointOut([name])}
    @pointerleave=${() => editing.pointOut([])}
  >
    ${templateInput(editing, name, (whole, typed) => renameInTemplate(whole, name, typed), { label: t('Name', '名称') })}
    ${templateInput(editing, expression, (whole, typed) => withValueAt(whole, path, rewrittenStep(line, { expression: `${expressionFrom(editing, typed)}` })), { label: name })}
    ${iconButton('delete', t('Delete', '删除'), () => deleteAt(editing, path, name))}
  </div>`;
}

/** The pens, the constraints that fit the selection, and those that the block has. */
export function sketchPanel(state: SketchState): TemplateResult {
  const { editing, block, selection } = state;
  const verdict = blockVerdict(editing.construction, block);
  const pens: [Pen, string][] = [
    ['select', t('Select', '选择')],
    ['line', t('Line', '线段')],
    ['circle', t('Circle', '圆')],
    ['arc', t('Arc', '圆弧')],
    ['point', t('Point', '点')],
  ];
  const constraints = Object.entries(block.constraints);
  return html`<div class="section">
      <h3>${t('Sketch roughly', '画草图')}</h3>
      <span class="segments"
        >${pens.map(([pen, label]) => html`<button data-pen=${pen} aria-pressed=${state.pen === pen} @click=${() => state.takePen(pen)}>${label}</button>`)}</span
      >
    </div>
    <div class="section">
      <h3 class="clip">
        ${selection.length > 0 ? t('Constrain {names}', '约束 {names}', { names: selection.map(({ name }) => name) }) : t('Select elements to constrain them', '选中图素后添加约束')}
      </h3>
      <div class="buttons three">
        ${[...CONSTRAINTS.values()].map(
          (constraint) =>
            html`<button
              class="small"
              data-constraint=${constraint.name}
              title=${say(constraint.summary)}
              ?disabled=${constraintText(constraint, selection) === undefined}
              @click=${() => state.constrain(constraint)}
            >
              ${say(constraint.label)}
            </button>`,
        )}
      </div>
    </div>
    <div class="section">
      <h3>${t('Constraints', '已有约束')}</h3>
      ${constraints.length === 0 ? html`<p class="hint">${t('None yet.', '还没有约束。')}</p>` : nothing}
      <ul class="constraints">
        ${constraints.map(([name, text]) => constraintRow(state, name, text, verdict))}
      </ul>
      ${more(
        block.draft.map((line, at) => draftRow(state, line, at)),
        t('Sketched elements', '草图图素'),
      )}
    </div>`;
}

function nodeWords(names: readonly string[], free: readonly string[]): string {
  if (names.some((name) => free.includes(name))) return t('not fixed yet', '尚未确定');
  return names.length > 1 ? t('compound node, solved together', '复合节点，联立求解') : '';
}

/** What is still free, what conflicts, and the order of solving. */
export function sketchStatus({ editing, step, block }: SketchState): TemplateResult {
  const { construction } = editing;
  const { solved, free, nodes } = blockVerdict(construction, block);
  const problems = construction.problemsAt(['steps', step]);
  const fixed = solved && free.length === 0 && block.draft.length > 0;
  return html`<div class="section call" data-block-state=${fixed ? 'fixed' : solved ? 'free' : 'faulty'}>
    <h2>${t('Constraint block', '约束块')}</h2>
    ${fixed ? html`<p class="settled">${t('Fully constrained.', '已完全约束。')}</p>` : nothing}
    ${problemLines(solved ? problems.map((problem) => ({ ...problem, severity: 'warning' })) : problems)}
    ${nodes.length > 0 ? html`<h3>${t('Solving order', '求解顺序')}</h3>` : nothing}
    <ol class="order">
      ${nodes.map(
        (names) =>
          html`<li @pointerenter=${() => editing.pointOut(names)} @pointerleave=${() => editing.pointOut([])}>
            <code>${names.join(', ')}</code>
            <span class="hint">${nodeWords(names, free)}</span>
          </li>`,
      )}
    </ol>
    <div class="row end">
      <button class="primary" data-action="finish-block" @click=${() => editing.use()}>${t('Done', '完成')}</button>
    </div>
  </div>`;
}
