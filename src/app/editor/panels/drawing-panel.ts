import { html, nothing, type TemplateResult } from 'lit';
import { paramsNotShown } from '../../../drawing/dimension/coverage.ts';
import { inferredDimensions } from '../../../drawing/dimension/inferred.ts';
import { drawViews } from '../../../drawing/views.ts';
import { unlessRefused } from '../../../message/fault.ts';
import { LINE_ROLES, type LineRole } from '../../../template/edit/marking.ts';
import { valueAt, type Path } from '../../../template/edit/path.ts';
import { withoutField } from '../../../template/edit/steps.ts';
import type { ShapeDimension } from '../../../template/presentation-schema.ts';
import { icon } from '../../ui/icons.ts';
import { language, t } from '../../ui/language.ts';
import { atTrueSize, NO_PICTURE, type CanvasPicture } from '../canvas/drawing-view.ts';
import type { Editing } from '../editing.ts';
import { DIMENSION_PICKS, dimensionTool, roleTool } from '../tools/marking-tools.ts';
import { foundInPart, modelAlone } from '../trial/trial.ts';
import { card, Fields, labelled, more, namesAsChoices, problemLines, select, toolButton } from './fields.ts';

const roleWords = (): Record<LineRole, string> => ({
  outline: t('Outline', '粗实线'),
  thin: t('Thin', '细实线'),
  center: t('Centre', '中心线'),
  hidden: t('Hidden', '虚线'),
  phantom: t('Phantom', '双点画线'),
});

const kindWords = (): Record<ShapeDimension['kind'], string> => ({
  horizontal: t('Horizontal', '水平'),
  vertical: t('Vertical', '竖直'),
  aligned: t('Aligned', '对齐'),
  diameter: t('Diameter', '直径'),
  radius: t('Radius', '半径'),
  angle: t('Angle', '角度'),
  chamfer: t('Chamfer', '倒角'),
  leader: t('Leader', '引线注释'),
  thickness: t('Thickness', '厚度'),
});

function rolesSection(editing: Editing): TemplateResult {
  const view = editing.linesView;
  const group: Path = view === undefined ? ['draw'] : ['views', view];
  const views = [
    [undefined, t('Main view', '主视图')],
    ['cut', t('Main view, where cut', '主视图剖开处')],
    ['uncut', t('Main view, where not cut', '主视图未剖处')],
    ['surface', t('On a turned surface', '回转面上')],
    ['end', t('End view', '端视图')],
    ['section', t('Removed section', '移出断面')],
  ] as const;
  const chooseView = (chosen: string | undefined): void => {
    editing.linesView = chosen;
    editing.use();
  };
  const chips = (role: LineRole): unknown =>
    ((valueAt(editing.whole, [...group, role]) ?? []) as string[]).map(
      (name, at) =>
        html`<button
          class="small chip"
          title=${t('Take this role from {name}', '取消 {name} 的线型', { name })}
          @pointerenter=${() => editing.pointOut([name])}
          @pointerleave=${() => editing.pointOut([])}
          @click=${() => editing.edit((whole) => withoutField(whole, [...group, role, at]))}
        >
          <span class="clip">${name}</span>${icon('close')}
        </button>`,
    );
  return html`<div class="section">
    <h3>${t('Line roles', '线型')}</h3>
    <p class="hint">
      ${t('The edge of the material is drawn by itself. Any other line needs a role to be drawn.', '材料的边界会自动画出，其他线须指定线型才会出现在图样上。')}
    </p>
    ${labelled(t('In', '所在视图'), select(view, views, chooseView))}
    ${LINE_ROLES.map((role) => html`<div class="row wrap">${toolButton(editing, `role:${role}`, html`<svg aria-hidden="true"><path class="role ${role}" d="M0 2h40" /></svg>${roleWords()[role]}`, () => roleTool(editing, group, role), 'small role-button')}${chips(role)}</div>`)}
    ${problemLines([...editing.construction.problemsAt(['draw']), ...editing.construction.problemsAt(['views'])])}
  </div>`;
}

function dimensionCard(editing: Editing, dimension: ShapeDimension, at: number): TemplateResult {
  const fields = new Fields(editing, ['dimensions', at]);
  const { kind, from, to, of, param, tolerance } = dimension;
  const params = namesAsChoices(Object.keys(editing.whole.params ?? {}));
  return card(
    editing,
    ['dimensions', at],
    kindWords()[kind],
    [
      kind === 'leader' ? fields.words('text', t('Text', '文字')) : nothing,
      fields.choice('param', t('Shows and changes', '对应参数'), [[undefined, t('no parameter', '无')], ...params]),
      more([
        of === undefined ? nothing : fields.formula('of', t('Of', '对象')),
        from === undefined
          ? nothing
          : [fields.expression('from', t('From', '起点')), fields.expression('to', t('To', '终点'))],
        kind === 'leader' ? nothing : fields.words('text', t('Text; <> is the value', '文字，<> 为数值')),
        fields.expression('count', t('How many', '个数'), '1'),
        typeof tolerance === 'object' || param === undefined
          ? nothing
          : labelled(t('Tolerance class', '公差带'), fields.input('tolerance', String, 'H7')),
        fields.choice('view', t('View', '视图'), [
          [undefined, t('Main view', '主视图')],
          ['end', t('End view', '端视图')],
          ['section', t('Removed section', '移出断面')],
          ['detail', t('Enlarged detail', '局部放大图')],
        ]),
        fields.formula('when', t('Only when', '条件'), t('always', '总是')),
        fields.flag('reference', t('For reference, in brackets', '参考尺寸，加括号')),
      ]),
    ],
    { about: [from, to, of].filter((each) => typeof each === 'string') },
  );
}

/** Which parameters the drawing would leave out, with an offer to dimension those that can be. */
function coverage(editing: Editing): unknown {
  const { whole } = editing;
  const { dimensions } = whole;
  // A choice among options shows in the shape itself.
  const names = foundInPart(editing, paramsNotShown).filter((name) => !whole.params?.[name]?.options);
  const offered =
    names.length > 0 ? foundInPart(editing, inferredDimensions).filter(({ param }) => names.includes(param!)) : [];
  const add = (): unknown => editing.edit(() => ({ ...whole, dimensions: [...(dimensions ?? []), ...offered] }));
  return html`${dimensions ? nothing : html`<p class="hint">${t('The parameters are dimensioned automatically. One that you add takes the place of its parameter’s.', '参数已自动标注。手动添加的尺寸会取代同一参数的自动尺寸。')}</p>`}
  ${names.length > 0 ? html`<p class="hint" data-undimensioned>${t('No dimension shows {names}.', '{names} 还没有标注。', { names })}</p>` : nothing}
  ${offered.length > 0 ? html`<button class="small" data-action="dimension-rest" @click=${add}>${t('Dimension automatically', '自动标注')}</button>` : nothing}`;
}

export function drawingPanel(editing: Editing): TemplateResult {
  const { dimensions = [] } = editing.whole;
  const kinds = Object.keys(DIMENSION_PICKS) as (keyof typeof DIMENSION_PICKS)[];
  const fields = new Fields(editing, []);
  return html`${rolesSection(editing)}
    <div class="section">
      <h3>${t('Shape dimensions', '形状尺寸')}</h3>
      ${coverage(editing)}
      <div class="buttons three">
        ${kinds.map((kind) => toolButton(editing, `dimension:${kind}`, kindWords()[kind], () => dimensionTool(editing, kind), 'small'))}
      </div>
      ${dimensions.map((dimension, at) => dimensionCard(editing, dimension, at))}
    </div>
    <div class="section">
      ${more(
        [
          fields.expression('section', t('Removed section at x', '移出断面位置 x'), t('none', '无')),
          fields.formula('detail', t('Enlarge this circle', '局部放大范围（圆）'), t('none', '无')),
          fields.choice('cut', t('Cut the part', '剖切方式'), [
            [undefined, t('As it needs', '自动')],
            ['none', t('Never', '不剖')],
            ['local', t('Locally', '局部剖')],
            ['half', t('Half', '半剖')],
            ['full', t('Fully', '全剖')],
          ]),
        ],
        t('Sections and details', '剖视与放大'),
      )}
    </div>`;
}

const pictures = new WeakMap<object, CanvasPicture>();

/** The dimensions of the main view as a part would have them, to lie over the construction. */
export function dimensionsPicture(editing: Editing): CanvasPicture {
  const { construction } = editing;
  if (!pictures.has(construction)) {
    const drawing = unlessRefused(() => drawViews(modelAlone(editing), { language: language.value }));
    const main = drawing?.views[0];
    pictures.set(
      construction,
      main
        ? atTrueSize(
            drawing,
            main.labels.flatMap(({ items }) => items),
            main.box,
          )
        : NO_PICTURE,
    );
  }
  return pictures.get(construction)!;
}
