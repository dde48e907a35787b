import { html, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { AssemblyModel } from '../../assembly/assemble.ts';
import { setAssemblyValue, touches } from '../../assembly/edit.ts';
import { splitName } from '../../assembly/names.ts';
import { partsListOf } from '../../assembly/parts-list.ts';
import { takesValue } from '../../assembly/values.ts';
import { isError, type Diagnostic } from '../../message/diagnostic.ts';
import { formatNumber } from '../../message/phrase.ts';
import { colourOf } from '../solid/scene-body.ts';
import { icon, iconButton } from '../ui/icons.ts';
import { say, t } from '../ui/language.ts';
import { mateKindNames, partName } from './words.ts';
import type { Workbench } from './workbench.ts';

const MOST_FINDINGS = 8;

/** By body: bodies with the same part have the same colour. */
export function coloursOf({ bodies }: AssemblyModel): number[] {
  const models = [...new Set(bodies.map(({ model }) => model))];
  return bodies.map(({ model }) => models.indexOf(model));
}

function flag(findings: readonly Diagnostic[]): TemplateResult | undefined {
  const worst = findings.find(isError) ?? findings[0];
  return worst && html`<span class="flag ${worst.severity}" title=${say(worst.reason)}>${icon('warning')}</span>`;
}

export function bodyList(workbench: Workbench): TemplateResult[] {
  const { model, focus } = workbench;
  const colours = coloursOf(model);
  return model.bodies.map(({ id, fixed, diagnostics }, i) => {
    const hidden = focus.hidden.includes(id);
    const toggle = (): void =>
      workbench.show({ hidden: hidden ? focus.hidden.filter((each) => each !== id) : [...focus.hidden, id] });
    return html`<div class="row entry" ?data-hidden=${hidden}>
      <button
        class="item grow"
        data-body=${id}
        aria-current=${focus.selected?.kind === 'body' && focus.selected.id === id}
        @click=${() => workbench.select('body', id)}
      >
        <span class="swatch" style=${styleMap({ background: colourOf(colours[i]!) })}></span>
        <span class="grow clip">${id}</span>${flag(diagnostics)}<span class="hint"
          >${fixed ? t('fixed', '固定') : ''}</span
        >
      </button>
      ${iconButton(hidden ? 'hidden' : 'shown', hidden ? t('Show {id}', '显示 {id}', { id }) : t('Hide {id}', '隐藏 {id}', { id }), toggle)}
    </div>`;
  });
}

export function mateList(workbench: Workbench): TemplateResult[] {
  const {
    model,
    focus: { selected },
  } = workbench;
  return (model.assembly.mates ?? []).map((mate) => {
    const { id, kind, a, b } = mate;
    const value = model.mates.find((each) => each.id === id)?.value;
    const amount = value === undefined ? t('free', '已放开') : formatNumber(value, 3) + (kind === 'angle' ? '°' : '');
    return html`<button
      class="item mate"
      data-mate=${id}
      title="${a} · ${b}"
      aria-current=${selected?.kind === 'mate' && selected.id === id}
      ?data-apart=${selected?.kind === 'body' && !touches(mate, selected.id)}
      @click=${() => workbench.select('mate', id)}
      @pointerenter=${() => workbench.hover([id])}
      @pointerleave=${() => workbench.hover([])}
    >
      <span class="grow clip">${id}</span>${flag(model.diagnostics.filter(({ subjects }) => subjects.includes(id)))}
      <span class="hint">${takesValue(kind) ? amount : mateKindNames()[kind]}</span>
      <span class="mated hint"><span class="clip">${a}</span><span class="clip">${b}</span></span>
    </button>`;
  });
}

/** Each finding lights its mates in the view, and has a way to each mate or body that it names. */
export function findingList(workbench: Workbench): TemplateResult | undefined {
  const { diagnostics, assembly } = workbench.model;
  if (diagnostics.length === 0) return undefined;
  const link = (subject: string): TemplateResult | undefined => {
    const [body] = splitName(subject);
    const isMate = assembly.mates?.some(({ id }) => id === subject);
    if (!isMate && !assembly.bodies.some(({ id }) => id === body)) return undefined;
    return html`<button
      class="link"
      @click=${() => (isMate ? workbench.select('mate', subject) : workbench.select('body', body))}
    >
      ${subject}
    </button>`;
  };
  const worstFirst = [...diagnostics.filter(isError), ...diagnostics.filter((each) => !isError(each))];
  return html`<section class="section">
    ${worstFirst.slice(0, MOST_FINDINGS).map(
      ({ severity, reason, subjects, nearest }) =>
        html`<div
            class="problem ${severity}"
            role="alert"
            @pointerenter=${() => workbench.hover(subjects)}
            @pointerleave=${() => workbench.hover([])}
          >
            <p>${say(reason)}</p>
            <div class="row wrap">${subjects.map(link)}</div>
          </div>
          ${nearest && html`<button class="small fix" @click=${() => workbench.change(setAssemblyValue(assembly, nearest.name, nearest.value), true)}>${t('Set {name} to {value}', '将 {name} 设为 {value}', nearest)}</button>`}`,
    )}
  </section>`;
}

export function partsList(workbench: Workbench): TemplateResult {
  const parts = partsListOf(workbench.model);
  const total = parts.reduce((sum, { mass = NaN, bodies }) => sum + mass * bodies.length, 0);
  const kg = (mass: number | undefined): string => (mass === undefined ? '' : mass.toFixed(3));
  return html`<section class="section">
    <h2>${t('Parts list', '明细表')}</h2>
    <table class="parts-list">
      <tr>
        <th></th>
        <th>${t('Name', '名称')}</th>
        <th>${t('Qty', '数量')}</th>
        <th>${t('Material', '材料')}</th>
        <th>${t('kg each', '单重 kg')}</th>
      </tr>
      ${parts.map(
        ({ model, name, bodies, material, mass }, i) =>
          html`<tr>
            <td>${i + 1}</td>
            <td>
              <button class="link" @click=${() => workbench.select('body', bodies[0])}>
                ${partName(model.part) || name}
              </button>
            </td>
            <td>${bodies.length}</td>
            <td>${material}</td>
            <td>${kg(mass)}</td>
          </tr>`,
      )}
    </table>
    ${total > 0 ? html`<p class="hint">${t('In all {total} kg', '共 {total} kg', { total: kg(total) })}</p>` : ''}
  </section>`;
}
