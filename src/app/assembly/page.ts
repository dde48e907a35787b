import { html, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Assembly } from '../../assembly/schema.ts';
import '../solid/scene-view.ts';
import type { SceneView } from '../solid/scene-view.ts';
import { Component } from '../ui/component.ts';
import { textInput } from '../ui/form.ts';
import { icon, iconButton } from '../ui/icons.ts';
import { isTyping } from '../ui/keys.ts';
import { t } from '../ui/language.ts';
import type { Signal } from '../ui/signal.ts';
import './assembly.css';
import { bodyDetails } from './body-panel.ts';
import { addPart, removeSelected, renameSelected } from './commands.ts';
import { libraryAssemblies } from './examples.ts';
import { fitList } from './fits.ts';
import { bodyList, findingList, mateList, partsList } from './lists.ts';
import { addDrafted, draftPanel, mateDetails, redraft } from './mate-panel.ts';
import { pointerOn } from './pointer.ts';
import { solidsOf } from './solids.ts';
import { mateKindNames } from './words.ts';
import type { Workbench } from './workbench.ts';

/** The assembly workspace: bodies and mates, the view, and whatever is selected. */
@customElement('tuji-assembly')
export class AssemblyPage extends Component {
  @property({ attribute: false }) workbench!: Workbench;
  private pointer!: ReturnType<typeof pointerOn>;
  private seen: Workbench['model'] | undefined;
  private listening: AbortController | undefined;

  protected override signals(): Signal[] {
    return [this.workbench];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.listening = new AbortController();
    addEventListener('keydown', (event) => this.key(event), { signal: this.listening.signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('workbench')) this.pointer = pointerOn(this.workbench, () => this.view);
  }

  /** A mate's value can swing a linkage out of sight. */
  protected override updated(): void {
    const { model, focus } = this.workbench;
    if (model !== this.seen && focus.selected?.kind === 'mate')
      void this.view.updateComplete.then(() => this.view?.keepInView());
    this.seen = model;
  }

  private get view(): SceneView {
    return this.querySelector<SceneView>('tuji-scene')!;
  }

  private key(event: KeyboardEvent): void {
    const { workbench } = this;
    if (isTyping(event) || event.ctrlKey || event.metaKey || event.altKey) return;
    const { draft, trial } = workbench.focus;
    if (event.key === 'Escape') workbench.select('body', undefined);
    else if (event.key === 'Delete' || event.key === 'Backspace') removeSelected(workbench);
    else if (event.key === 'Enter' && draft && trial && !(event.target as Element).closest('.panel:last-child button'))
      addDrafted(workbench);
    else if (event.key.toLowerCase() === 'm' && workbench.assembly.bodies.length > 1) redraft(workbench, {});
    else if (event.key.toLowerCase() === 'f') this.view.fit();
    else return;
    event.preventDefault();
  }

  private add(): Promise<void> {
    return addPart(this.workbench, () => this.view.fitSoon());
  }

  private start(example: Assembly): void {
    this.view.fitSoon();
    this.workbench.change(example, true);
  }

  private renderTree(): TemplateResult {
    const { workbench } = this;
    const few = workbench.assembly.bodies.length < 2;
    return html`<section class="section tree">
        <div class="row">
          <h3 class="grow">${t('Bodies', '零件')}</h3>
          <button class="small" data-action="add-part" @click=${this.add}>${icon('add')}${t('Part', '零件')}</button>
        </div>
        <div>${bodyList(workbench)}</div>
      </section>
      <section class="section tree">
        <div class="row">
          <h3 class="grow">${t('Mates', '配合')}</h3>
          <button
            class="small"
            data-action="add-mate"
            title="M"
            ?disabled=${few}
            aria-pressed=${workbench.focus.draft !== undefined}
            @click=${() => redraft(workbench, {})}
          >
            ${icon('add')}${t('Mate', '配合')}
          </button>
        </div>
        <div>${mateList(workbench)}</div>
        ${few ? html`<p class="hint">${t('Mates need two bodies.', '至少有两个零件才能添加配合。')}</p>` : ''}
      </section>`;
  }

  private renderStatus(): TemplateResult {
    const { ok, freedom, bodies } = this.workbench.shown;
    if (bodies.length === 0)
      return html`<div class="start">
        <h2>${t('Put parts together', '把零件装配起来')}</h2>
        <button class="primary" @click=${this.add}>${t('Add the first part', '添加第一个零件')}</button>
        <p class="hint">${t('or start from an example', '或从示例开始')}</p>
        ${libraryAssemblies().map((example) => html`<button data-example @click=${() => this.start(example)}>${example.name}</button>`)}
      </div>`;
    const loose = t(
      `{freedom} ${freedom === 1 ? 'degree' : 'degrees'} of freedom left. Drag a body to move it.`,
      '剩余 {freedom} 个自由度。可拖动零件。',
      { freedom },
    );
    const words = !ok
      ? t('The assembly does not hold together.', '装配不成立。')
      : freedom === 0
        ? t('Fully constrained.', '已完全约束。')
        : loose;
    return html`<p class="floating freedom" role="status" data-freedom=${freedom} ?data-faulty=${!ok}>${words}</p>`;
  }

  private renderSelected(): unknown {
    const { workbench } = this;
    const {
      model,
      focus: { selected, draft },
    } = workbench;
    if (draft) return draftPanel(workbench, draft);
    if (!selected) {
      const hint = t(
        'Drag to turn the view, drag with the right button to pan, and scroll to zoom. Click a body to change its dimensions.',
        '拖动可旋转视图，右键拖动可平移，滚轮可缩放。单击零件可修改其尺寸。',
      );
      return model.bodies.some((body) => body.model)
        ? html`${partsList(workbench)}${fitList(workbench)}
            <p class="section hint">${hint}</p>`
        : '';
    }
    const { kind, id } = selected;
    const mate = kind === 'mate' ? model.assembly.mates!.find((each) => each.id === id) : undefined;
    return keyed(
      `${kind} ${id}`,
      html`<section class="section">
        <div class="row">
          ${textInput(t('Name', '名称'), id, (typed) => renameSelected(workbench, typed.trim()), { style: 'title' })}
          ${mate && html`<span class="hint kind">${mateKindNames()[mate.kind]}</span>`}
          ${iconButton('delete', mate ? t('Delete the mate', '删除配合') : t('Delete the body and its mates', '删除零件及其配合'), () => removeSelected(workbench))}
          ${iconButton('close', t('Back to the parts list', '返回明细表'), () => workbench.select(kind, undefined))}
        </div>
        ${
          mate
            ? mateDetails(workbench, mate)
            : bodyDetails(
                workbench,
                model.bodies.find((body) => body.id === id)!,
              )
        }
      </section>`,
    );
  }

  protected override render(): TemplateResult {
    const { workbench, pointer } = this;
    const scene = html`<tuji-scene
      .solids=${solidsOf(workbench)}
      ?data-picking=${workbench.focus.draft !== undefined}
      @pointerdown=${{ handleEvent: pointer.down, capture: true }}
      @pointermove=${pointer.move}
      @pointerleave=${() => workbench.hover([])}
      @click=${pointer.click}
    ></tuji-scene>`;
    return html`<aside class="panel">${this.renderTree()}</aside>
      <div class="centre">${keyed(workbench, scene)}${this.renderStatus()}</div>
      <aside class="panel">${findingList(workbench)}${this.renderSelected()}</aside>`;
  }
}
