import { html, svg, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Drawing, Label } from '../../../drawing/display.ts';
import { middleOf } from '../../../drawing/figure/figure.ts';
import { headingAlong, nearestRatio } from '../../../geometry/region/curve.ts';
import { hitAt, REACH_PX, type Hit } from '../../../interaction/picking.ts';
import { icon } from '../../ui/icons.ts';
import { language, say, t } from '../../ui/language.ts';
import { attempt } from '../../ui/notice.ts';
import type { Signal } from '../../ui/signal.ts';
import '../../ui/viewport.ts';
import type { ValueField } from '../../ui/value-field.ts';
import type { Viewport } from '../../ui/viewport.ts';
import { addToPart } from '../commands.ts';
import type { ViewName } from '../designer.ts';
import { blanksFor } from '../palette/catalogue.ts';
import { valueField } from '../panels/fields.ts';
import { Panel } from '../panels/panel.ts';
import type { CanvasStage } from '../tools/tool.ts';
import { fullLabelOf } from '../words.ts';
import { Drawings } from './drawings.ts';
import { startDrag } from './gestures.ts';
import { chainPath, grips, highlights } from './marks.ts';
import { Painter } from './painter.ts';

const EDITOR_PX = { width: 300, height: 130, gap: 8 };
/** The key of a turned part's overall length, which is drawn without being a value of the part. */
const OVERALL = '#overall';
const RESIZE_CURSORS = ['ns-resize', 'nwse-resize', 'ew-resize', 'nesw-resize'];

/** The drawing, and what the pointer does in it. */
@customElement('tuji-canvas')
export class Canvas extends Panel implements CanvasStage {
  drawing!: Drawing;
  private readonly drawings = new Drawings();
  private painter: Painter | undefined;
  private view: ViewName = 'drawing';

  get viewport(): Viewport {
    return this.querySelector('tuji-viewport')!;
  }

  protected override signals(): Signal[] {
    return [this.designer, this.designer.hovering];
  }

  protected override willUpdate(): void {
    const { shown, focus, history, hurried } = this.designer;
    if (focus.view === 'sheet' && !this.drawings.drawSheet) {
      void attempt(async () => {
        this.drawings.drawSheet = (await import('../../../drawing/sheet.ts')).drawSheet;
        this.requestUpdate();
      });
    } else if (focus.view !== this.view) {
      this.view = focus.view;
      this.viewport?.fit();
    }
    const room = history.inGesture || focus.tool ? undefined : this.viewport?.room;
    this.drawing = this.drawings.drawingFor({ model: shown, view: this.view, language: language.value, hurried }, room);
  }

  /** The viewport has been drawn, so its layer and its transform are there. */
  private viewChanged(): void {
    const { viewport, drawing, designer } = this;
    (this.painter ??= new Painter(viewport.layer)).paint(drawing);
    viewport.layer.style.setProperty('--pixel', `${1 / viewport.scale}px`);
    const editor = this.querySelector<HTMLElement>('.in-place');
    const box = labelIn(drawing, designer.focus.editing)?.box;
    if (!editor || !box || designer.history.inGesture) return;
    const { width, height, gap } = EDITOR_PX;
    const [top, bottom] = [box.maxY, box.minY].map((y) => viewport.toScreen({ x: (box.minX + box.maxX) / 2, y }));
    // It opens away from the part if there is room, so that the part stays in sight.
    const [fitsAbove, fitsBelow] = [top!.y - gap > height, bottom!.y + gap + height < this.clientHeight];
    const below = !fitsAbove || (fitsBelow && top!.y > viewport.toScreen(middleOf(drawing.views[0]!.box)).y);
    editor.style.left = `${Math.max(gap, Math.min(this.clientWidth - width - gap, top!.x - width / 2))}px`;
    editor.style.top = below ? `${Math.max(gap, bottom!.y + gap)}px` : 'auto';
    editor.style.bottom = below ? 'auto' : `${Math.max(gap, this.clientHeight - top!.y + gap)}px`;
  }

  private hitBy(event: MouseEvent): Hit | undefined {
    return hitAt(this.drawing, this.viewport.pointAt(event), REACH_PX / this.viewport.scale);
  }

  private cursorFor(hit: Hit | undefined, event: MouseEvent): string {
    if (!hit) return '';
    if (hit.label) return hit.label.name === undefined && hit.label.key !== OVERALL ? 'move' : 'pointer';
    const curve = hit.view.kind === 'main' && hit.lines[0]?.curve;
    if (!curve) return 'pointer';
    const heading = headingAlong(curve, nearestRatio(curve, this.viewport.pointAt(event)));
    return RESIZE_CURSORS.at(-Math.round(heading / 45) % 4)!;
  }

  private pointerMoved(event: PointerEvent): void {
    const { focus } = this.designer;
    if (event.buttons !== 0 || !isOnStage(event)) return;
    const hit = focus.tool ? undefined : this.hitBy(event);
    const subject = hit?.label?.name ?? hit?.basis;
    this.designer.hover(subject === undefined ? [] : [subject]);
    focus.tool?.move?.(this, event);
    this.viewport.querySelector<SVGElement>('.stage')!.style.cursor = focus.tool
      ? 'crosshair'
      : this.cursorFor(hit, event);
  }

  private pressed(event: PointerEvent): void {
    const { designer } = this;
    const hit =
      event.button === 0 &&
      isOnStage(event) &&
      !designer.focus.tool &&
      designer.shown === designer.model &&
      this.hitBy(event);
    if (hit) startDrag(designer, this, hit, event);
  }

  private async clicked(event: MouseEvent): Promise<void> {
    const { designer } = this;
    if (!isOnStage(event)) return;
    if (designer.focus.tool) return designer.focus.tool.click?.(this, event);
    const gripped = (event.target as Element).closest('[data-basis]')?.getAttribute('data-basis');
    const hit = gripped ? undefined : this.hitBy(event);
    if (hit?.label?.key === OVERALL) {
      const added = await attempt(async () => (await import('../tools/new-dimension.ts')).keepOverall(designer));
      return added === undefined ? undefined : this.typeOver(added, added);
    }
    const name = hit?.label?.name;
    const basis = gripped ?? hit?.basis;
    if (name === undefined || !designer.model.plan.byName.has(name)) {
      return designer.select(
        designer.model.plan.basisIndex.has(basis ?? '') ? basis : undefined,
        event.shiftKey || event.ctrlKey,
      );
    }
    return this.typeOver(name, hit!.label!.key);
  }

  private async typeOver(name: string, labelKey: string): Promise<void> {
    this.designer.reveal(name);
    this.designer.show({ editing: labelKey });
    await this.updateComplete;
    const field = this.querySelector<ValueField>('tuji-value');
    await field?.updateComplete;
    field?.focus();
  }

  private renderEditor(): unknown {
    const { designer } = this;
    const { editing, value } = designer.focus;
    if (editing === undefined || value === undefined) return '';
    const done = (): void => {
      designer.show({ editing: undefined });
      this.viewport.querySelector<SVGElement>('.stage')!.focus({ preventScroll: true });
    };
    const field = valueField(designer, value, { label: fullLabelOf(designer.model, value), inPlace: true });
    return keyed(editing, html`<div class="in-place" @done=${{ handleEvent: done, capture: true }}>${field}</div>`);
  }

  private renderPrompt(): unknown {
    const { focus, shown, model } = this.designer;
    const [warning] = this.drawing.warnings;
    if (focus.tool) return focus.tool.prompt();
    if (shown !== model)
      return t(
        'The part does not build. This is its last good drawing.',
        '零件当前无法生成，显示的是上一次有效的图形。',
      );
    return warning && say(warning.reason);
  }

  protected override render(): TemplateResult {
    const { designer, drawing } = this;
    const { focus, history, shown, model } = designer;
    const prompt = this.renderPrompt();
    return html`<tuji-viewport
        class="${this.view} ${shown === model ? '' : 'stale'}"
        label=${t('Drawing', '图形')}
        .bounds=${this.drawings.bounds}
        .extent=${drawing.box}
        ?held=${history.inGesture || focus.tool !== undefined}
        .scene=${(viewport: Viewport) => svg`${highlights(designer, drawing)}<g>${grips(designer, { drawing, viewport })}</g>`}
        .overlay=${(viewport: Viewport) => [chainPath(designer, { drawing, viewport }), focus.tool?.overlay?.({ drawing, viewport })]}
        @viewchange=${this.viewChanged}
        @roomchange=${() => this.requestUpdate()}
        @pointerdown=${this.pressed}
        @pointermove=${this.pointerMoved}
        @pointerleave=${() => history.inGesture || designer.hover([])}
        @click=${this.clicked}
      ></tuji-viewport>
      ${
        model.part.bases.length === 0 && !focus.tool
          ? html`<div class="empty">
              <h2>${t('Start with a shaft step or a plate', '从一个轴段或一块板开始')}</h2>
              <p>
                ${t('Click one in the palette on the left, or drag it here. Each further one snaps to the last.', '在左侧图基库中单击一个图基，或把它拖到这里。后续图基会自动接在前一个上。')}
              </p>
              <div class="row">
                ${blanksFor(model.part).map(({ id, name }) => html`<button @click=${() => addToPart(designer, id)}>${icon('add')}${say(name)}</button>`)}
              </div>
            </div>`
          : ''
      }
      ${prompt ? html`<div class="prompt row wrap" role="status">${prompt}</div>` : ''} ${this.renderEditor()}`;
  }
}

const isOnStage = ({ target }: Event): boolean => (target as Element).closest('.stage') !== null;

const labelIn = ({ views }: Drawing, key: string | undefined): Label | undefined =>
  views.flatMap(({ labels }) => labels).find((label) => label.key === key);
