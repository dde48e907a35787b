import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isScalar } from '../../../expression/value.ts';
import { FORMULA, type CallDraft } from '../../../interaction/call-draft.ts';
import { Fault, orFault } from '../../../message/fault.ts';
import { formatNumber } from '../../../message/phrase.ts';
import { CHOICE_LABELS } from '../../../operators/choices.ts';
import { BUILT_IN_TABLES } from '../../../standards/tables.ts';
import type { Construction } from '../../../template/edit/construction.ts';
import { say, t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';
import { capitalised, SHORT_TEXT, typedIn, withCode } from '../words.ts';
import type { NewValues } from './new-values.ts';

/** The longest name that fits beside its field. */
const SHORT_NAME = 10;

/** What the form shows and changes. */
export interface CallFormState {
  readonly editing: Editing;
  /** With the values that the call would add. */
  readonly construction: Construction;
  readonly newValues: NewValues;
  readonly step: number | undefined;
  readonly call: CallDraft;
  readonly name: string;
  readonly fresh: Map<number, string>;
  readonly refusal: string | undefined;
  active: number | 'side' | undefined;
  typedName: string | undefined;
  change(call?: CallDraft): void;
  numberAt(at: number): number | undefined;
  toggleParam(at: number): void;
  finish(): void;
}

function activate(state: CallFormState, active: CallFormState['active']): void {
  state.active = active;
  state.editing.emit();
}

function textInput(state: CallFormState, at: number): TemplateResult {
  const { call, active } = state;
  const { kind, optional } = call.argument(at);
  const picked = kind === 'element';
  const placeholder = picked ? t('pick on the canvas', '在画布上点选') : optional ? t('optional', '可不填') : '';
  return html`<input
    id="argument-${at}"
    data-argument=${at}
    class=${picked && active === at ? 'picking' : ''}
    autocomplete="off"
    spellcheck="false"
    placeholder=${placeholder}
    .value=${live(call.args[at]!)}
    @focus=${(event: Event) => {
      (event.target as HTMLInputElement).select();
      if (picked) activate(state, at);
    }}
    @input=${(event: Event) => state.change(state.call.with(at, typedIn(event)))}
  />`;
}

function choiceButtons(state: CallFormState, at: number): TemplateResult {
  const { call } = state;
  const choose = (text: string): void => {
    if (state.active === 'side') state.active = undefined;
    state.change(call.with(at, text));
  };
  return html`<span class="segments" role="group">
    ${call.argument(at).choices!.map((choice) => {
      const pressed = state.active !== 'side' && call.args[at]!.slice(1, -1) === choice;
      return html`<button type="button" aria-pressed=${pressed} @click=${() => choose(`'${choice}'`)}>
        ${say(CHOICE_LABELS.get(choice) ?? choice)}
      </button>`;
    })}
  </span>`;
}

function tableSelect(state: CallFormState, at: number): TemplateResult {
  const { call, editing } = state;
  const tables = [...(editing.whole.tables ?? []), ...BUILT_IN_TABLES.values()];
  const chosen = tables.find(({ id }) => id === call.args[at]!.slice(1, -1));
  return html`<select
    id="argument-${at}"
    data-argument=${at}
    title=${chosen?.columns.join(', ') ?? ''}
    @change=${(event: Event) => state.change(call.with(at, `'${typedIn(event)}'`))}
  >
    ${tables.map((table) => html`<option .selected=${table === chosen}>${table.id}</option>`)}
  </select>`;
}

function paramButton(state: CallFormState, at: number): unknown {
  if (state.numberAt(at) === undefined) {
    const value = state.construction.numberOf(state.call.args[at]);
    return Number.isNaN(value) ? nothing : html`<span class="hint result">= ${formatNumber(value, 3)}</span>`;
  }
  const label = t('Make this number a parameter', '把这个数设为参数');
  return html`<button
    type="button"
    class="small"
    data-parametrise=${at}
    title=${label}
    aria-label=${label}
    aria-pressed=${state.fresh.has(at)}
    @click=${() => state.toggleParam(at)}
  >
    ${t('Param', '参数')}
  </button>`;
}

function paramName(state: CallFormState, at: number): unknown {
  const name = state.fresh.get(at);
  if (name === undefined || state.numberAt(at) === undefined) return nothing;
  const retype = (event: Event): void => {
    state.fresh.set(at, typedIn(event));
    state.change();
  };
  return html`<label class="field sub">
    <span>${t('Call it', '参数名')}</span>
    <input data-param-name=${at} autocomplete="off" spellcheck="false" .value=${live(name)} @input=${retype} />
  </label>`;
}

function argumentRow(state: CallFormState, at: number): TemplateResult {
  const { kind, label } = state.call.argument(at);
  const words = say(label);
  const control =
    kind === 'choice' ? choiceButtons(state, at) : kind === 'table' ? tableSelect(state, at) : textInput(state, at);
  const numeric = kind !== 'element' && kind !== 'choice' && kind !== 'table';
  return html`<div
      class="field ${state.call.signature === FORMULA || state.call.args[at]!.length > SHORT_TEXT ? 'stacked' : ''}"
    >
      <label for="argument-${at}">${/^d?[xy]\d?$/.test(words) ? words : capitalised(words)}</label>
      <span class="row">${control}${numeric ? paramButton(state, at) : nothing}</span>
    </div>
    ${paramName(state, at)}
    ${[...state.newValues.namesIn(state.call)].map(([name, first]) => (first === at ? newValueRow(state, name) : nothing))}`;
}

function newValueRow(state: CallFormState, name: string): TemplateResult {
  const { typed } = state.newValues;
  const retype = (event: Event): void => {
    typed.set(name, typedIn(event));
    state.change();
  };
  return html`<label class="field sub ${name.length > SHORT_NAME ? 'stacked' : ''}">
    <span class="clip">${name} =</span>
    <input
      data-new-value=${name}
      autocomplete="off"
      placeholder=${t('a number', '数值')}
      .value=${live(typed.get(name) ?? '')}
      @input=${retype}
    />
  </label>`;
}

function outcome({ call, construction, newValues, refusal, active }: CallFormState): unknown {
  const [name] = newValues.lacking(call);
  if (name !== undefined)
    return html`<p class="problem warning">
      ${t('"{name}" is new. Give it a number to add it to the template, or correct the name.', '“{name}”是新名称。给出数值即可加入模板；若是输错，请改正。', { name })}
    </p>`;
  if (refusal !== undefined) return html`<p class="problem" role="alert">${refusal}</p>`;
  if (call.missing.length > 0 || active === 'side') return nothing;
  const value = orFault(() => call.valueIn(construction));
  if (value instanceof Fault) return html`<p class="problem warning">${say(value.reason)}</p>`;
  return isScalar(value) && call.signature !== FORMULA
    ? html`<p class="hint">= ${formatNumber(value as number)}</p>`
    : nothing;
}

/** The same form for every operator, made from its description. */
export function callForm(state: CallFormState): TemplateResult {
  const { call, editing, step } = state;
  const submit = (event: Event): void => {
    event.preventDefault();
    state.finish();
  };
  const retype = (event: Event): void => {
    state.typedName = typedIn(event);
    state.change();
  };
  const turned = call.turnedRound(state.construction);
  const pointable = call.missing.length === 0 && call.where(({ kind }) => kind === 'choice').length > 0;
  return html`<form class="section call" @submit=${submit}>
    <h2>${say(call.signature.label)}</h2>
    <p class="hint">${withCode(say(call.signature.summary))}</p>
    ${call.args.map((_, at) => argumentRow(state, at))}
    ${pointable && state.active !== 'side' ? html`<button type="button" class="link" @click=${() => activate(state, 'side')}>${t('Choose by pointing', '在画布上点选')}</button>` : nothing}
    ${turned ? html`<button type="button" class="link" data-action="turn-round" @click=${() => state.change(turned)}>${t('Turn the arrow round', '箭头反向')}</button>` : nothing}
    <label class="field">
      <span>${t('Step name', '步骤名')}</span>
      <input
        data-step-name
        autocomplete="off"
        spellcheck="false"
        placeholder=${t('automatic', '自动')}
        .value=${live(state.name)}
        @input=${retype}
      />
    </label>
    ${outcome(state)}
    <div class="row end">
      <button type="button" @click=${() => editing.cancel()}>${t('Cancel', '取消')}</button>
      <button class="primary" data-action="apply-step">
        ${step === undefined ? t('Add step', '添加步骤') : t('Apply', '应用')}
      </button>
    </div>
  </form>`;
}
