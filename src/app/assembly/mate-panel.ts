import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { assemble, type AssemblyModel } from '../../assembly/assemble.ts';
import { changeMate, freshEntryId, setAssemblyValue, withFoldsKept } from '../../assembly/edit.ts';
import { splitName } from '../../assembly/names.ts';
import type { PickedWall } from '../../assembly/pick.ts';
import { placedDatum, reversedSense, touchesInside, withMate } from '../../assembly/propose.ts';
import { assemblyValueOf } from '../../assembly/range.ts';
import { MATE_KINDS, type DatumType, type MateEntry } from '../../assembly/schema.ts';
import { measureMate } from '../../assembly/solver/measure.ts';
import { takesValue } from '../../assembly/values.ts';
import { readTyped } from '../../expression/typed.ts';
import { isError } from '../../message/diagnostic.ts';
import type { ValueRange } from '../../range/value-range.ts';
import { choiceField, choiceInput } from '../ui/form.ts';
import { icon } from '../ui/icons.ts';
import { say, t } from '../ui/language.ts';
import { attempt } from '../ui/notice.ts';
import '../ui/value-field.ts';
import { fitsAt } from './fits.ts';
import { assemblyRangeInBackground, withinOneTurn } from './ranges.ts';
import { mateKindNames, typeNames, unitOf } from './words.ts';
import { draftEnds, type MateDraft, type Workbench } from './workbench.ts';

/** Of a part with very many holes, the list holds the first; the rest can be picked in the view. */
const MOST_LISTED = 500;

const isDatum = (end: string): boolean => end.includes('.');

/** What was set for the old pair of datums, or the old kind, does not suit the new. */
const UNSET = { sense: undefined, value: undefined, inside: undefined };

function setEnd(workbench: Workbench, place: number, end: string, wall?: PickedWall): void {
  const { ends, walls = [undefined, undefined] } = workbench.focus.draft!;
  redraft(workbench, { ...UNSET, ends: place === 0 ? [end, ends[1]] : [ends[0], end], walls: walls.with(place, wall) });
}

/** Changes the draft, and once it has both datums shows where the mate would put the bodies. */
export function redraft(workbench: Workbench, change: Partial<MateDraft>): void {
  const draft: MateDraft = { kind: 'coincident', ends: ['', ''], ...workbench.focus.draft, ...change };
  const { kind, sense, walls = [] } = draft;
  const [a, b] = draftEnds(draft);
  const inside = kind === 'tangent' ? (draft.inside ?? (walls.some((wall) => wall?.hollow) || undefined)) : undefined;
  const { model, assembly } = workbench;
  const [first, second] = [placedDatum(model, a), placedDatum(model, b)];
  const value = (): MateDraft['value'] =>
    takesValue(kind) ? (draft.value ?? Math.round(measureMate(kind, first!, second!)) + 0) : undefined;
  const trial =
    first &&
    second &&
    withMate(model, {
      id: freshEntryId(assembly, mateKindNames()[kind], true),
      kind,
      a,
      b,
      value: value(),
      sense,
      inside,
    });
  workbench.show({ draft, trial, selected: undefined });
}

/** A datum picked in the view goes to the first end that has none, or else replaces the one on its body. */
export function pickEnd(workbench: Workbench, name: string, wall?: PickedWall): void {
  const { ends } = workbench.focus.draft!;
  const own = ends.findIndex((end) => splitName(end)[0] === splitName(name)[0]);
  setEnd(workbench, own >= 0 ? own : isDatum(ends[0]) ? 1 : 0, name, wall);
}

export function addDrafted(workbench: Workbench): void {
  const { trial, draft } = workbench.focus;
  if (!trial || !draft) return;
  workbench.change(trial.assembly, true);
  redraft(workbench, {});
}

function datumChoice(workbench: Workbench, label: string, end: string, choose: (end: string) => void): TemplateResult {
  const [id, name] = splitName(end);
  const { bodies } = workbench.model;
  const datums = [...(bodies.find((body) => body.id === id)?.datums ?? [])].filter(
    ([each], i) => i < MOST_LISTED || each === name,
  );
  const group = ([type, title]: [string, string]): TemplateResult | undefined => {
    const names = datums.filter(([, datum]) => datum.type === (type as DatumType)).map(([each]) => each);
    if (names.length === 0) return undefined;
    return html`<optgroup label=${title}>
      ${names.map((each) => html`<option value=${each} .selected=${live(each === name)}>${each}</option>`)}
    </optgroup>`;
  };
  const known = datums.some(([each]) => each === name);
  const ids = [['', t('Body…', '零件…')] as const, ...bodies.map((body) => [body.id, body.id] as const)];
  return html`<div class="datum">
    <h3>${label}</h3>
    ${choiceInput(t('{label}: body', '{label}：零件', { label }), id, ids, choose)}
    <select
      aria-label=${t('{label}: datum', '{label}：基准', { label })}
      ?disabled=${id === ''}
      @change=${(event: Event) => choose(`${id}.${(event.target as HTMLSelectElement).value}`)}
    >
      <option value="" disabled .selected=${live(!known)}>${name && !known ? `${name}?` : t('Datum…', '基准…')}</option>
      ${Object.entries(typeNames()).map(group)}
    </select>
  </div>`;
}

const endLabels = (): string[] => [t('First', '第一基准'), t('Second', '第二基准')];

function reverseButton(sense: 1 | -1 | undefined, reverse: (sense: 1 | -1) => unknown): TemplateResult | undefined {
  return (
    sense &&
    html`<button data-action="reverse-mate" @click=${() => reverse(sense)}>
      ${icon('flip')}${t('Reverse', '反向')}
    </button>`
  );
}

function sideChoice(
  model: AssemblyModel,
  mate: MateEntry,
  choose: (inside: boolean) => unknown,
): TemplateResult | undefined {
  if (mate.kind !== 'tangent') return undefined;
  const onPlane = [mate.a, mate.b].some((end) => placedDatum(model, end)?.type === 'plane');
  const sides = [
    ['outside', onPlane ? t('On the face', '在面的外侧') : t('Outside', '外切')],
    ['inside', onPlane ? t('Behind the face', '在面的背后') : t('Inside', '内切')],
  ] as const;
  return choiceField(t('Side', '相切方式'), touchesInside(model, mate) ? 'inside' : 'outside', sides, (side) =>
    choose(side === 'inside'),
  );
}

export function draftPanel(workbench: Workbench, draft: MateDraft): TemplateResult {
  const [{ kind }, ends] = [draft, draftEnds(draft)];
  const { trial } = workbench.focus;
  const mate = trial?.assembly.mates!.at(-1);
  const findings = trial?.diagnostics.filter(({ subjects }) => subjects.includes(mate!.id)) ?? [];
  const choose = (place: number) => (end: string) => setEnd(workbench, place, end);
  return html`<section class="section">
    <h2>${t('New mate', '新建配合')}</h2>
    <p class="hint">
      ${t('Click a face on each of two parts: a round face gives its axis. Or choose from the lists.', '在两个零件上各单击一个面（回转面代表其轴线），或从列表中选择。')}
    </p>
    ${endLabels().map((label, i) => datumChoice(workbench, label, ends[i]!, choose(i)))}
    ${choiceField(
      t('Kind', '类型'),
      kind,
      MATE_KINDS.map((each) => [each, mateKindNames()[each]]),
      (each) => redraft(workbench, { ...UNSET, kind: each }),
    )}
    ${mate && takesValue(kind) ? html`<tuji-value .name=${mate.id} .label=${mateKindNames()[kind]} .unit=${unitOf(kind)} .value=${trial!.mates.find(({ id }) => id === mate.id)?.value ?? NaN} .stored=${mate.value} .apply=${(typed: string) => redraft(workbench, { value: readTyped(typed) })}></tuji-value>` : ''}
    ${mate && sideChoice(trial!, mate, (inside) => redraft(workbench, { inside }))} ${mate && fitsAt(trial!, mate.id)}
    ${findings.map((each) => html`<p class="problem ${each.severity}" role="alert">${say(each.reason)}</p>`)}
    <div class="row">
      ${reverseButton(mate && reversedSense(trial!, mate), (sense) => redraft(workbench, { sense }))}
    </div>
    <div class="row">
      <span class="grow"></span>
      <button @click=${() => workbench.select('mate', undefined)}>
        ${mate ? t('Cancel', '取消') : t('Done', '完成')}
      </button>
      <button class="primary" data-action="confirm-mate" ?disabled=${!mate} @click=${() => addDrafted(workbench)}>
        ${findings.some(isError) ? t('Add anyway', '仍然添加') : t('Add', '添加')}
      </button>
    </div>
  </section>`;
}

export function mateDetails(workbench: Workbench, mate: MateEntry): TemplateResult {
  const { id, kind } = mate;
  const { model, assembly } = workbench;
  const change = (fields: Partial<MateEntry>): void => workbench.change(changeMate(assembly, id, fields), true);
  // On another body, the mate keeps the name of its datum.
  const choose = (side: 'a' | 'b') => (end: string) =>
    end && change({ [side]: isDatum(end) ? end : `${end}.${splitName(mate[side])[1]}`, about: undefined });
  const apply = (typed: string, force: boolean): void =>
    workbench.change(setAssemblyValue(withFoldsKept(model), id, typed.trim() === '' ? null : typed), force);
  const findRange = async (): Promise<ValueRange | undefined> => {
    const range = await assemblyRangeInBackground(assembly, id);
    return range && kind === 'angle' ? withinOneTurn(range, assemblyValueOf(model, id) || 0) : range;
  };
  const preview = (tried: number | undefined): void =>
    workbench.show({
      trial: tried === undefined ? undefined : assemble(setAssemblyValue(withFoldsKept(model), id, tried), model),
    });
  return html`${(['a', 'b'] as const).map((side, i) => datumChoice(workbench, endLabels()[i]!, mate[side], choose(side)))}
    ${
      takesValue(kind)
        ? html`<tuji-value
            .name=${id}
            .label=${mateKindNames()[kind]}
            .unit=${unitOf(kind)}
            .value=${workbench.shown.mates.find((each) => each.id === id)?.value ?? NaN}
            .stored=${mate.value}
            .revision=${assembly}
            .apply=${apply}
            .preview=${preview}
            .works=${(tried: number) => assemble(setAssemblyValue(withFoldsKept(model), id, tried), model).ok}
            .findRange=${findRange}
            .note=${mate.value === null ? t('With no value, the mate holds nothing.', '没有数值时，该配合不起作用。') : t('Leave it empty to free the motion.', '留空可放开此运动。')}
          ></tuji-value>`
        : ''
    }
    ${sideChoice(model, mate, (inside) => change({ inside }))} ${fitsAt(model, id)}
    <div class="row">
      ${reverseButton(reversedSense(model, mate), (sense) => attempt(() => workbench.change(changeMate(assembly, id, { sense }))))}
    </div>`;
}
