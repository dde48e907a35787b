import { html, type TemplateResult } from 'lit';
import { assemble } from '../../assembly/assemble.ts';
import type { PlacedBody } from '../../assembly/bodies.ts';
import { changeBody, withStartPoses } from '../../assembly/edit.ts';
import { poseFields } from '../../assembly/report.ts';
import { readTyped } from '../../expression/typed.ts';
import { paramOf, quantityOf } from '../../interaction/values.ts';
import { fail } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import { storedAt } from '../../part/edit/set-value.ts';
import { valueOf, type Model } from '../../part/model.ts';
import { labelOf } from '../part/words.ts';
import { checkField, choiceField } from '../ui/form.ts';
import { say, t } from '../ui/language.ts';
import { attempt } from '../ui/notice.ts';
import { titleOf } from '../ui/template-title.ts';
import '../ui/value-field.ts';
import { reachedWith, replacePart, withPartValue } from './commands.ts';
import { assemblyRangeInBackground } from './ranges.ts';
import { partName } from './words.ts';
import type { Workbench } from './workbench.ts';

/** Of a very large part, the first bases are shown. */
const MOST_BASES = 60;

function partValue(workbench: Workbench, id: string, model: Model, name: string): TemplateResult {
  const whole = `${id}.${name}`;
  const [label, value, stored] = [labelOf(model, name), valueOf(model, name), storedAt(model.part, name)];
  const options = paramOf(model, name)?.options;
  if (options && typeof stored !== 'string') {
    const choices = options.map((option) => [String(option.value), say(option.label)] as const);
    return choiceField(label, String(value), choices, (chosen) =>
      attempt(() => workbench.change(withPartValue(workbench, whole, chosen))),
    );
  }
  const unit = { length: 'mm', angle: '°', count: '', number: '' }[quantityOf(model, name)];
  const { source } = model.plan.nodes[model.plan.byName.get(name)!]!;
  if (source === 'open' || source === 'measure')
    return html`<p class="field hint">
      <span>${label}</span><span>${t('{value} {unit}, follows', '{value} {unit}（从动）', { value, unit })}</span>
    </p>`;
  const preview = (tried: number | undefined): void =>
    workbench.show({
      trial: tried === undefined ? undefined : assemble(withPartValue(workbench, whole, tried), workbench.shown),
    });
  const shown = workbench.shown.bodies.find((body) => body.id === id)?.model;
  return html`<tuji-value
    .name=${whole}
    .label=${label}
    .unit=${unit}
    .value=${shown?.ok ? valueOf(shown, name) : value}
    .stored=${stored}
    .revision=${workbench.assembly}
    .apply=${(typed: string, force: boolean) => workbench.change(withPartValue(workbench, whole, typed), force)}
    .preview=${preview}
    .works=${(tried: number) => assemble(withPartValue(workbench, whole, tried), workbench.model).ok}
    .findRange=${() => assemblyRangeInBackground(workbench.assembly, whole, workbench.focus.alike ? reachedWith(workbench, id) : [])}
  ></tuji-value>`;
}

function partValues(workbench: Workbench, id: string, model: Model): TemplateResult[] {
  const { part, plan } = model;
  const general = [...Object.keys(part.variables ?? {}), ...(part.dimensions ?? []).map((each) => each.id)].filter(
    (name) => plan.byName.has(name),
  );
  const groups = plan.bases.slice(0, MOST_BASES).map((basis) => ({
    title: basis.id,
    hint: titleOf(basis.template.source),
    names: [...basis.template.params.map(({ name }) => name), 'join.dx', 'join.dy', 'join.angle']
      .map((name) => `${basis.id}.${name}`)
      .filter((name) => plan.byName.has(name)),
  }));
  if (general.length > 0)
    groups.unshift({ title: t('Variables and dimensions', '变量与尺寸'), hint: '', names: general });
  return groups.map(
    ({ title, hint, names }, i) =>
      html`<details class="values" data-values=${title} ?open=${i === 0}>
        <summary>${title} <span class="hint">${hint}</span></summary>
        ${names.map((name) => partValue(workbench, id, model, name))}
      </details>`,
  );
}

/** Where the body is. Typing another place moves it as far as its mates allow. */
function poseValues(workbench: Workbench, { id, pose }: PlacedBody): TemplateResult {
  const fields = poseFields(pose);
  const field = (key: keyof typeof fields, i: number): TemplateResult => {
    const axis = 'xyz'[i]!;
    const apply = (typed: string): void => {
      const value = readTyped(typed);
      if (typeof value !== 'number')
        fail(
          'bad-value',
          phrase('Give a number. To follow a value, use a mate.', '请输入数字。如需跟随某个值，请使用配合。'),
        );
      const { model } = workbench;
      workbench.change(
        changeBody(model.ok ? withStartPoses(model) : model.assembly, id, { [key]: fields[key].with(i, value) }),
      );
    };
    const [label, unit] =
      key === 'position' ? [axis, 'mm'] : [t('Turn about {axis}', '绕 {axis} 轴转角', { axis }), '°'];
    const value = Number(fields[key][i]!.toFixed(4)) + 0;
    return html`<tuji-value
      .name=${`${id}:${key}.${axis}`}
      .label=${label}
      .unit=${unit}
      .value=${value}
      .stored=${value}
      .revision=${workbench.assembly}
      .apply=${apply}
    ></tuji-value>`;
  };
  return html`<details class="values" data-values="position">
    <summary>${t('Position', '位置')}</summary>
    ${(['position', 'rotation'] as const).flatMap((key) => [0, 1, 2].map((i) => field(key, i)))}
  </details>`;
}

export function bodyDetails(workbench: Workbench, body: PlacedBody): TemplateResult {
  const { id, fixed, model } = body;
  const others = reachedWith(workbench, id).slice(1);
  const fix = (checked: boolean): void => {
    const { ok, bodies, assembly } = workbench.model;
    const poses = bodies.map(({ pose }) => pose);
    workbench.change(changeBody(ok ? withStartPoses(workbench.model, poses) : assembly, id, { fixed: checked }), true);
  };
  return html`<div class="row">
      <span class="grow clip">${model ? partName(model.part) : t('Datums only', '仅含基准')}</span>
      <button class="small" @click=${() => replacePart(workbench, id)}>${t('Replace…', '替换…')}</button>
    </div>
    ${checkField(t('Fixed in place', '固定'), fixed, fix)}
    ${others.length > 0 ? checkField(t('Change {others} too', '同时修改 {others}', { others }), workbench.focus.alike, (alike) => workbench.show({ alike })) : ''}
    <div>
      ${model ? partValues(workbench, id, model) : ''}${poseValues(workbench, workbench.shown.bodies.find((each) => each.id === id) ?? body)}
    </div>`;
}
