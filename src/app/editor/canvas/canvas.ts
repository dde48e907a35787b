import { html, nothing, svg, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { boxAbout, joinBoxes, type Box } from '../../../geometry/region/bounds.ts';
import { apart } from '../../../geometry/region/curve.ts';
import { ORIGIN } from '../../../geometry/vector.ts';
import { roundStep } from '../../../part/edit/fit.ts';
import { leavesIn } from '../../../template/edit/leaves.ts';
import { madeBy } from '../../../template/edit/names.ts';
import { Component } from '../../ui/component.ts';
import { t } from '../../ui/language.ts';
import type { Signal } from '../../ui/signal.ts';
import '../../ui/viewport.ts';
import type { Viewport } from '../../ui/viewport.ts';
import type { Editing } from '../editing.ts';
import { selectTool } from '../tools/selecting.ts';
import type { EditorTool, Marks, Pointer } from '../tools/tool.ts';
import { typedIn } from '../words.ts';
import type { CanvasPicture } from './drawing-view.ts';
import { ConstructionScene, grid, gridStep } from './scene.ts';
import { boxRound, EMPTY_VIEW, padded } from './shapes.ts';

const REACH_PX = 9;
const SNAP_PX = 8;

/** The construction, under the tool in use. */
@customElement('tuji-editor-canvas')
export class EditorCanvas extends Component {
  @property({ attribute: false }) editing!: Editing;
  /** Drawn over the construction, in world coordinates. */
  @property({ attribute: false }) extra: CanvasPicture | undefined;

  private lastMove: MouseEvent | undefined;
  private turn = 0;
  private scene: ConstructionScene | undefined;

  protected override signals(): Signal[] {
    return [this.editing];
  }

  get viewport(): Viewport {
    return this.querySelector('tuji-viewport')!;
  }

  /** Space goes on to the next of the things under the pointer. False if the pointer is elsewhere. */
  takeTurn(): boolean {
    this.turn++;
    this.requestUpdate();
    return this.lastMove !== undefined;
  }

  private readonly pointerAt = (event: MouseEvent): Pointer => {
    const { viewport, turn } = this;
    const { scale } = viewport;
    return { at: viewport.pointAt(event), reach: REACH_PX / scale, grid: roundStep(SNAP_PX / scale), turn };
  };

  private readonly onStage = (event: Event): boolean => (event.target as Element).closest('.stage') !== null;

  private move(event: PointerEvent): void {
    const last = this.lastMove;
    if (!last || Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) > 2) this.turn = 0;
    this.lastMove = event.type === 'pointermove' && this.onStage(event) ? event : undefined;
    this.requestUpdate();
  }

  private clicked(event: MouseEvent): void {
    if (!this.onStage(event)) return;
    const { editing } = this;
    const pointer = this.pointerAt(event);
    const { tool } = editing;
    (tool && (tool.picking !== false || tool.step === undefined) ? tool : selectTool(editing)).click?.(pointer);
    this.turn = 0;
    editing.emit();
  }

  private pressed(event: PointerEvent): void {
    if (event.button === 0 && this.onStage(event)) this.editing.tool?.press?.(event, this.pointerAt);
  }

  private bounds(): Box {
    const { editing, extra } = this;
    // Scrubbing must not move the view, so all the steps count.
    const made = boxRound(leavesIn(editing.construction).map(({ element }) => element));
    const sized = made.maxX > made.minX || made.maxY > made.minY;
    const { tool } = editing;
    if (tool?.keepsView) return joinBoxes(tool.keepsView, made);
    const all = [tool?.bounds, sized ? boxAbout(ORIGIN) : EMPTY_VIEW].reduce<Box>(
      (box, more) => (more ? joinBoxes(box, more) : box),
      made,
    );
    return extra ? joinBoxes(padded(all, 0.12), extra.box) : padded(all, 0.12);
  }

  private overlay(viewport: Viewport, scene: ConstructionScene, { remarks = [], tag }: Marks): unknown {
    const at = this.lastMove && viewport.toScreen(viewport.pointAt(this.lastMove));
    const flipped = at && at.x > viewport.clientWidth - 220;
    return svg`${scene.labels(viewport)}
      ${remarks.map(({ at: place, text, faulty, below }, i) => {
        const { x, y } = viewport.toScreen(place);
        const stacked = remarks.slice(0, i).filter((other) => apart(other.at, place) * viewport.scale < 24).length;
        return svg`<text class="remark ${faulty ? 'faulty' : ''}" x=${x} y=${y + 14 * (stacked || Number(below ?? false))}>${text}</text>`;
      })}
      ${at && tag ? svg`<text class="tag" text-anchor=${flipped ? 'end' : 'start'} x=${at.x + (flipped ? -12 : 14)} y=${at.y + 26}>${tag}</text>` : nothing}
      <text class="legend" x="12" y=${viewport.clientHeight - 12}>${t('Grid {step} mm', '网格 {step} mm', { step: gridStep(viewport) })}</text>`;
  }

  /** What to do next. A tool that has no form of its own is finished here. */
  private cue(idle: EditorTool): TemplateResult {
    const { tool, mode } = this.editing;
    const words =
      tool || mode === 'construct'
        ? (tool ?? idle).prompt()
        : t('Click an element to change its step.', '单击图素可修改它的步骤。');
    return html`<div class="cue row ${tool ? 'busy' : ''}">
      <span class="grow clip" role="status">${words}</span>
      ${tool && !tool.form ? html`<button class="small" data-action="finish-tool" @click=${() => this.editing.use()}>${t('Done', '完成')}</button>` : nothing}
    </div>`;
  }

  private scrubber(): unknown {
    const { editing } = this;
    const { shown, whole } = editing;
    const total = whole.steps?.length ?? 0;
    const scrub = (event: Event): void => {
      editing.use();
      editing.shown = Number(typedIn(event));
    };
    const last = shown > 0 ? madeBy(whole.steps![shown - 1]!).join(', ') : '';
    return html`<label class="scrubber row">
      <span>${t('Step {shown} of {total}', '第 {shown} 步，共 {total} 步', { shown, total })}</span>
      <input
        type="range"
        class="grow"
        name="scrub"
        min="0"
        max=${total}
        ?disabled=${total === 0}
        .value=${live(String(shown))}
        @input=${scrub}
      />
      <code class="clip">${last}</code>
    </label>`;
  }

  protected override render(): TemplateResult {
    const { editing, lastMove } = this;
    const pointer = lastMove && this.pointerAt(lastMove);
    const { tool } = editing;
    const idle = selectTool(editing);
    const marks = {
      ...(!tool || (tool.picking === false && tool.step !== undefined) ? idle.marks(pointer) : {}),
      ...tool?.marks(pointer),
    };
    const construction = marks.construction ?? editing.construction;
    const count = tool?.keepsView ? tool.step! + 1 : editing.shown;
    if (this.scene?.construction !== construction || this.scene.count !== count)
      this.scene = new ConstructionScene(construction, count);
    const { scene } = this;
    const step = tool?.picking === false ? editing.whole.steps?.[tool.step ?? -1] : undefined;
    const pointedOut = [...editing.pointedOut, ...(step === undefined ? [] : madeBy(step))];
    const content = (viewport: Viewport): unknown => {
      const { x, y } = viewport.toScreen({ x: 0, y: 0 });
      const pixel = 1 / viewport.scale;
      return svg`<g transform="scale(${pixel} ${-pixel}) translate(${-x} ${-y})">${grid(viewport)}</g>
        ${scene.render(marks, pointedOut, pixel)}${this.extra?.content}`;
    };
    return html`${this.cue(idle)}
      <tuji-viewport
        class=${tool && tool.picking !== false ? 'picking' : ''}
        label=${t('Construction', '构造图')}
        .bounds=${this.bounds()}
        .held=${editing.history.inGesture}
        .scene=${content}
        .overlay=${(viewport: Viewport) => this.overlay(viewport, scene, marks)}
        @pointermove=${this.move}
        @pointerleave=${this.move}
        @pointerdown=${this.pressed}
        @click=${this.clicked}
      ></tuji-viewport>
      ${this.scrubber()}`;
  }
}
