import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { itemsOf } from '../../../drawing/display.ts';
import { drawViews } from '../../../drawing/views.ts';
import { place } from '../../../geometry/pose.ts';
import { diagnosticsOf, isError, type Diagnostic } from '../../../message/diagnostic.ts';
import { formatNumber } from '../../../message/phrase.ts';
import { cautionsOf } from '../../../part/check/cautions.ts';
import { measuresOf, type Measures } from '../../../part/measures.ts';
import { valueOf, type Model } from '../../../part/model.ts';
import { regenerate } from '../../../part/regenerate.ts';
import type { Part } from '../../../part/schema.ts';
import type { ValueRange } from '../../../range/value-range.ts';
import { withValueAt } from '../../../template/edit/path.ts';
import { framesOf } from '../../../template/evaluate.ts';
import type { Param } from '../../../template/schema.ts';
import { Component } from '../../ui/component.ts';
import { language, say, t } from '../../ui/language.ts';
import '../../ui/range-bar.ts';
import { attempt } from '../../ui/notice.ts';
import '../../ui/value-field.ts';
import { rangeInBackground } from '../../ui/ranges.ts';
import type { Signal } from '../../ui/signal.ts';
import type { Viewport } from '../../ui/viewport.ts';
import { atTrueSize, NO_PICTURE, type CanvasPicture } from '../canvas/drawing-view.ts';
import { drawn } from '../canvas/shapes.ts';
import type { Editing } from '../editing.ts';
import { numberFrom } from '../panels/fields.ts';
import { trialJoinSection } from './trial-join.ts';
import { plainReason, trialPart, TRIED, withPlainReasons, type TrialJoin } from './trial.ts';

interface Outcome {
  readonly model: Model;
  readonly picture: CanvasPicture;
  readonly scale?: number;
  readonly measures: Measures;
  readonly faults: readonly Diagnostic[];
}

/** The template as a part would have it: drawn in full, with a slider for each parameter. Nothing here is saved. */
@customElement('tuji-editor-trial')
export class TryView extends Component {
  @property({ attribute: false }) editing!: Editing;
  @state() private values = new Map<string, number>();
  @state() private host: TrialJoin | undefined;
  @state() private sliding: readonly [string, number] | undefined;
  @state() private solid = false;
  private readonly ranges = new Map<string, ValueRange | undefined>();
  private settled: { readonly key: readonly unknown[]; readonly part: Part; readonly outcome: Outcome } | undefined;

  protected override signals(): Signal[] {
    return [this.editing];
  }

  private outcomeOf(part: Part, heldScale?: number): Outcome {
    const model = regenerate(part, this.settled?.outcome.model);
    const outcome = { model, picture: NO_PICTURE, measures: {}, faults: model.diagnostics };
    try {
      const drawing = drawViews(model, { language: language.value, scale: heldScale });
      Object.assign(outcome, { picture: atTrueSize(drawing, itemsOf(drawing), drawing.box), scale: drawing.scale });
      const faults = [...model.diagnostics, ...(model.ok ? cautionsOf(model) : [])];
      return { ...outcome, faults, measures: heldScale ? (this.settled?.outcome.measures ?? {}) : measuresOf(model) };
    } catch (caught) {
      return { ...outcome, faults: [...model.diagnostics, ...diagnosticsOf(caught)] };
    }
  }

  private settle(): NonNullable<TryView['settled']> {
    const key = [this.editing.construction, this.values, this.host, language.value];
    if (this.settled && key.every((each, at) => each === this.settled!.key[at])) return this.settled;
    const part = trialPart(this.editing, this.values, this.host);
    this.settled = { key, part, outcome: this.outcomeOf(part) };
    void this.findRanges(part);
    return this.settled;
  }

  /** One at a time, since a later search takes the place of one that waits. */
  private async findRanges(part: Part): Promise<void> {
    for (const name of Object.keys(this.editing.whole.params ?? {})) {
      const range = await rangeInBackground(part, `${TRIED}.${name}`);
      if (this.settled?.part !== part || !this.isConnected) return;
      this.ranges.set(name, range && withPlainReasons(range));
      this.requestUpdate();
    }
  }

  private slider(model: Model, name: string, { label, kind }: Param): TemplateResult {
    const value = model.plan.byName.has(`${TRIED}.${name}`) ? valueOf(model, `${TRIED}.${name}`) : NaN;
    const choose = (chosen: number): void => void (this.values = new Map(this.values).set(name, chosen));
    const preview = (at: number | undefined): void => void (this.sliding = at === undefined ? undefined : [name, at]);
    const range = this.ranges.get(name);
    return html`<div class="slider" data-param=${name}>
      <tuji-value
        label=${say(label ?? name)}
        unit=${kind === 'angle' ? '°' : (kind ?? 'length') === 'length' ? 'mm' : ''}
        .value=${value}
        .stored=${this.sliding?.[0] === name ? value : this.values.get(name)}
        .apply=${(typed: string) => choose(numberFrom(typed))}
      ></tuji-value>
      ${range && !Number.isNaN(value) ? html`<tuji-range .range=${range} .value=${live(value)} .preview=${preview} .choose=${choose}></tuji-range>` : nothing}
    </div>`;
  }

  private async toggleSolid(): Promise<void> {
    this.solid = !this.solid && (await attempt(() => import('../../solid/part-view.ts'))) !== undefined;
  }

  private keepValues(): void {
    const { editing, values } = this;
    const kept = [...values].filter(([name]) => Object.hasOwn(editing.whole.params ?? {}, name));
    if (
      editing.edit((whole) =>
        kept.reduce((edited, [name, value]) => withValueAt(edited, ['params', name, 'default'], value), whole),
      )
    )
      this.values = new Map();
  }

  protected override render(): TemplateResult {
    const { editing, values, sliding, host } = this;
    const settled = this.settle();
    const slid = sliding && {
      ...trialPart(editing, new Map(values).set(...sliding), host),
      templates: settled.part.templates,
    };
    const { model, picture, measures, faults } = slid ? this.outcomeOf(slid, settled.outcome.scale) : settled.outcome;
    const builds = !faults.some(isError);
    const params = Object.entries(editing.whole.params ?? {});
    const frames = model.bases
      .slice(-1)
      .flatMap(({ instance, pose }) =>
        instance && pose ? [...framesOf(instance).values()].map((frame) => place(pose, frame)) : [],
      );
    const scene = ({ scale }: Viewport): unknown =>
      svg`${picture.content}${frames.map((frame) => drawn(frame, 1 / scale, 'frame'))}`;
    return html`<aside class="panel">
        <div class="section">
          ${params.length === 0 ? html`<p class="hint">${t('It has no parameters to try yet.', '还没有可以试的参数。')}</p>` : nothing}
          ${params.map(([name, param]) => this.slider(model, name, param))}
        </div>
        ${
          values.size > 0
            ? html`<div class="section">
                <div class="row spread">
                  <button @click=${() => (this.values = new Map())}>${t('Back to defaults', '恢复默认值')}</button>
                  <button data-action="keep-values" @click=${() => this.keepValues()}>
                    ${t('Make these the defaults', '设为默认值')}
                  </button>
                </div>
              </div>`
            : nothing
        }
      </aside>
      <div class="centre">
        <div class="cue row">
          <span class="grow clip"
            >${t('As a part will have it. On each slider, green is where it builds.', '这就是它在零件中的样子。滑块上的绿色为有效范围。')}</span
          >
          <button class="small" data-action="trial-solid" aria-pressed=${this.solid} @click=${() => this.toggleSolid()}>
            3D
          </button>
        </div>
        ${this.solid ? html`<tuji-solid-view .model=${settled.outcome.model}></tuji-solid-view>` : html`<tuji-viewport label=${t('Trial drawing', '试用图样')} .bounds=${picture.box} .held=${sliding !== undefined} .scene=${scene}></tuji-viewport>`}
      </div>
      <aside class="panel">
        <div class="section" data-trial=${builds ? 'builds' : 'fails'}>
          ${builds ? html`<p class="settled">${t('It builds.', '生成成功。')}</p>` : nothing}
          ${faults.slice(0, 5).map(({ reason, severity }) => html`<p class="problem ${severity}">${say(plainReason(reason))}</p>`)}
          ${measures.area === undefined ? nothing : html`<p class="field"><span>${t('Area', '面积')}</span><span data-measure="area">${formatNumber(measures.area, 1)} mm²</span></p>`}
          ${measures.volume === undefined ? nothing : html`<p class="field"><span>${t('Volume', '体积')}</span><span data-measure="volume">${formatNumber(measures.volume, 1)} mm³</span></p>`}
        </div>
        ${trialJoinSection(editing, host, (chosen) => (this.host = chosen))}
      </aside>`;
  }
}
