import { html, svg, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import { carryPoint } from '../../assembly/solver/rigid.ts';
import { AXES, type Line3, type Vec3 } from '../../body/space.ts';
import { Component } from '../ui/component.ts';
import { iconButton } from '../ui/icons.ts';
import { say, t } from '../ui/language.ts';
import { theme } from '../ui/setting.ts';
import type { Signal } from '../ui/signal.ts';
import { SceneBody, type Solid } from './scene-body.ts';
import { Shapes } from './shapes.ts';
import './solid.css';
import { Stage, type Viewpoint } from './stage.ts';

/** A point of a solid's surface, in the solid's own coordinates. */
export interface SurfaceHit {
  readonly id: string;
  readonly point: Vec3;
  readonly normal: Vec3;
}

const TRIAD_PX = 22;
const TAG_PX = { width: 140, height: 22 };

/** Solids in 3D. It is `aria-busy` while any of them is still being made. */
@customElement('tuji-scene')
export class SceneView extends Component {
  @property({ attribute: false }) solids: readonly Solid[] = [];

  private stage: Stage | undefined;
  private readonly shapes = new Shapes();
  private readonly figures = new Map<string, SceneBody>();
  private readonly resizing = new ResizeObserver(() => this.resize());
  /** The view is fitted until every solid has come, and again when one is added. */
  private fitting = true;
  /** What was last put into the scene, so that drawing the labels does not draw the scene again. */
  private staged: readonly unknown[] = [];

  protected override signals(): Signal[] {
    return [theme, this.shapes];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.stage = Stage.open(() => this.requestUpdate());
    this.resizing.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizing.disconnect();
    this.shapes.want([]);
    for (const figure of this.figures.values()) figure.leave();
    this.figures.clear();
    this.stage?.close();
    [this.stage, this.staged, this.fitting] = [undefined, [], true];
  }

  fit(viewpoint?: Viewpoint): void {
    this.stage?.fit(
      [...this.figures.values()].map(({ box }) => box).filter((box) => !box.isEmpty()),
      viewpoint,
    );
  }

  /** Fits the view once the solids that are about to be shown have come. */
  fitSoon(): void {
    this.fitting = true;
    if (this.stage) this.stage.moved = false;
  }

  /** Fits the view again if a solid has left it, unless the user has chosen what to look at. */
  keepInView(): void {
    const { stage, clientWidth, clientHeight } = this;
    if (!stage || stage.moved) return;
    const isOutside = (corner: Vec3): boolean => {
      const { x, y } = stage.toScreen(corner);
      return x < 0 || y < 0 || x > clientWidth || y > clientHeight;
    };
    const boxes = [...this.figures.values()].map(({ box }) => box).filter((box) => !box.isEmpty());
    const corners = boxes.flatMap(({ min, max }) =>
      [min.x, max.x].flatMap((x) => [min.y, max.y].flatMap((y) => [min.z, max.z].map((z) => ({ x, y, z })))),
    );
    if (corners.some(isOutside)) this.fit();
  }

  hitAt(event: MouseEvent): SurfaceHit | undefined {
    const faces = [...this.figures.values()].map((figure) => figure.faces).filter(({ visible }) => visible);
    const [hit] = this.stage?.rayAt(event).intersectObjects(faces, false) ?? [];
    return (
      hit && { id: hit.object.parent!.name, point: hit.object.worldToLocal(hit.point), normal: hit.normal!.normalize() }
    );
  }

  /** The line of sight through the pointer. */
  rayAt(event: MouseEvent): Line3 | undefined {
    return this.stage?.rayAt(event).ray;
  }

  /** Where a point of the world is seen, in pixels from this element's corner. */
  toScreen(point: Vec3): { x: number; y: number } | undefined {
    return this.stage?.toScreen(point);
  }

  private resize(): void {
    this.stage?.resize(this.clientWidth, this.clientHeight);
    if (!this.stage?.moved) this.fit();
  }

  protected override willUpdate(): void {
    const { stage, shapes, solids, figures } = this;
    if (!stage) return;
    shapes.want(solids.flatMap(({ model }) => model ?? []));
    const made = solids.map(({ model }) => model && shapes.shapeOf(model));
    const staged = [solids, theme.value, shapes.progress === undefined, ...made];
    this.ariaBusy = String(shapes.progress !== undefined);
    if (staged.every((each, i) => each === this.staged[i])) return;
    this.staged = staged;
    const style = getComputedStyle(this);
    for (const [id, figure] of figures) {
      if (solids.some((solid) => solid.id === id)) continue;
      figure.leave();
      figures.delete(id);
    }
    solids.forEach((solid, i) => {
      if (!figures.has(solid.id)) stage.scene.add(figures.set(solid.id, new SceneBody(solid.id)).get(solid.id)!);
      figures.get(solid.id)!.show(solid, made[i], (tone) => style.getPropertyValue(`--${tone}`));
    });
    if (this.fitting && !stage.moved) this.fit();
    this.fitting &&= shapes.progress !== undefined;
    stage.redraw();
  }

  private renderProgress(): TemplateResult | undefined {
    const { progress } = this.shapes;
    if (!progress) return undefined;
    const words =
      progress.stage === 'loading'
        ? t('Loading the solid modeller…', '正在加载实体内核…')
        : t('Making the solids…', '正在生成实体…');
    return html`<label class="floating row making" role="status"
      >${words}<progress .value=${progress.done}></progress
    ></label>`;
  }

  private renderFaults(): TemplateResult[] {
    const faults = this.solids.flatMap(({ id, model }) =>
      (model ? this.shapes.faultsOf(model).slice(0, 1) : []).map(({ reason }) => (id ? `${id}: ` : '') + say(reason)),
    );
    return faults.slice(0, 3).map((text) => html`<p class="problem" role="alert">${text}</p>`);
  }

  private renderLabels(stage: Stage): TemplateResult[] {
    const marks = this.solids.flatMap(({ pose, marks = [] }) =>
      marks
        .filter(({ label }) => label)
        .map((mark) => ({ ...mark, ...stage.toScreen(carryPoint(pose, mark.datum.at)) })),
    );
    return marks.map(({ label, tone, x, y }, i) => {
      // Mated datums lie together, so their labels are stacked.
      const near = marks
        .slice(0, i)
        .filter((other) => Math.abs(other.x - x) < TAG_PX.width && Math.abs(other.y - y) < TAG_PX.height);
      const top = y + TAG_PX.height * (near.length + 0.5);
      return html`<span class="tag" style=${styleMap({ left: `${x}px`, top: `${top}px`, color: `var(--${tone})` })}
        >${label}</span
      >`;
    });
  }

  private renderTriad(stage: Stage): TemplateResult {
    const arms = Object.entries(AXES).map(([name, direction]) => {
      const { x, y } = stage.bearingOf(direction);
      const [near, far] = [TRIAD_PX, TRIAD_PX + 8];
      return Math.hypot(x, y) < 0.1
        ? ''
        : svg`<path d="M0 0L${x * near} ${y * near}" /><text x=${x * far} y=${y * far}>${name}</text>`;
    });
    return html`<svg class="triad" viewBox="-40 -40 80 80" aria-hidden="true">${arms}</svg>`;
  }

  protected override render(): TemplateResult {
    const { stage } = this;
    if (!stage)
      return html`<p class="absent" role="alert">
        ${t(
          'The 3D view needs WebGL 2, which this browser does not offer. Turn on graphics acceleration, or use another browser. Everything else works, STEP and STL files too.',
          '三维视图需要 WebGL 2，而此浏览器未提供。请开启图形加速或换用其他浏览器。其余功能（包括 STEP 和 STL 导出）不受影响。',
        )}
      </p>`;
    const viewpoints: [Viewpoint, string][] = [
      ['iso', t('Oblique', '轴测')],
      ['front', t('Front', '主视')],
      ['top', t('Top', '俯视')],
      ['left', t('Left', '左视')],
    ];
    return html`${stage.canvas}${this.renderLabels(stage)}${this.renderTriad(stage)}
      <div class="messages">${this.renderProgress()}${this.renderFaults()}</div>
      <div class="floating zoom">
        ${viewpoints.map(([name, label]) => html`<button class="quiet" data-view=${name} @click=${() => this.fit(name)}>${label}</button>`)}
        ${iconButton('fit', t('Show all', '显示全部'), () => this.fit())}
      </div>`;
  }
}
