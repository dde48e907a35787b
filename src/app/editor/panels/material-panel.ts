import { html, nothing, type TemplateResult } from 'lit';
import { asFeature, onlyCuts } from '../../../template/edit/joining.ts';
import { sweepIn, withSweep, type SweepKind } from '../../../template/edit/material.ts';
import { withValueAt } from '../../../template/edit/path.ts';
import { placeOf, removal, withoutField } from '../../../template/edit/steps.ts';
import type { Template, VolumeDeclaration } from '../../../template/schema.ts';
import { checkField } from '../../ui/form.ts';
import { t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';
import { RegionTool } from '../tools/region-tool.ts';
import { card, Fields, labelled, more, problemLines, select, toolButton, type Choices } from './fields.ts';

const sweeps = (): Choices => [
  ['extrude z', t('Flat, along z', '沿 z 拉伸（板类）')],
  ['revolve x', t('Turned, about x', '绕 x 旋转（轴类）')],
  ['extrude x', t('Extruded along x', '沿 x 拉伸')],
  ['revolve z', t('Revolved about z', '绕 z 轴旋转')],
];

/** The outline's step goes too if clicking made it and nothing else reads it. */
function withoutVolume(whole: Template, at: number, outline: string): Template {
  const rest = withoutField(whole, ['material', at]);
  const place = /^(body|cutout)\d*$/.test(outline) ? placeOf(rest, outline) : undefined;
  const gone = place && removal(rest, place);
  return gone && gone.names.length + gone.declarations.length === 0 ? gone.template : rest;
}

function volumeCard(editing: Editing, volume: VolumeDeclaration, at: number): TemplateResult {
  const fields = new Fields(editing, ['material', at]);
  const way = volume.add === undefined ? 'cut' : 'add';
  const through = way === 'cut' ? t('through', '贯通') : undefined;
  const choose = (sweep: string | undefined): unknown =>
    editing.edit((whole) => withSweep(whole, at, sweep as SweepKind));
  return card(
    editing,
    ['material', at],
    way === 'add' ? t('Material', '材料') : t('Cut-out', '切除'),
    [
      fields.formula(way, t('Outline', '轮廓')),
      labelled(t('Solid', '成形方式'), select(sweepIn(volume), sweeps(), choose, `material/${at}/sweep`)),
      volume.extrude
        ? [fields.expression('from', t('From', '起点'), through), fields.expression('to', t('To', '终点'), through)]
        : nothing,
      more([
        fields.formula('at', t('A copy at each of', '在各点处复制')),
        fields.expression('turn', t('Turned about x by', '绕 x 轴转角'), '0'),
        fields.formula('when', t('Only when', '条件'), t('always', '总是')),
        fields.choice('only', t('Counts in', '用于'), [
          [undefined, t('Solid and drawing', '实体和图样')],
          ['solid', t('The solid only', '仅实体')],
          ['drawing', t('The drawing only', '仅图样')],
        ]),
      ]),
    ],
    { about: [volume[way]], remove: () => editing.edit((whole) => withoutVolume(whole, at, volume[way] ?? '')) },
  );
}

/** Curves that ask for more room than the material takes. */
function roomFields(editing: Editing): TemplateResult {
  const { feature = {} } = editing.whole;
  const fields = new Fields(editing, ['feature']);
  return html`<details ?open=${feature.within !== undefined || feature.clear !== undefined}>
    <summary>${t('Ask for more room', '要求更大的空间')}</summary>
    <div class="column">
      <p class="hint">
        ${t('Only if it needs more than it cuts, such as a thread’s major diameter, or room for a nut.', '仅当所需空间大于切除部分时填写，如螺纹大径或螺母的空间。')}
      </p>
      ${fields.formula('within', t('Within the host', '须在宿主内'), t('what it cuts', '切除部分'))}
      ${fields.formula('clear', t('Kept clear', '不得侵入'), t('the same', '同上'))}
      ${fields.flag('axial', t('These are half a turned profile', '以上轮廓是回转体的半剖面'))}
    </div>
  </details>`;
}

function featureSection(editing: Editing): TemplateResult {
  const { whole } = editing;
  const isCut = onlyCuts(whole);
  const toggle = (on: boolean): unknown =>
    editing.edit((now) => (on ? asFeature(editing.construction) : withValueAt(now, ['feature'], undefined)));
  return html`<div class="section">
    ${isCut ? html`<h3>${t('It only cuts, so it is a feature', '它只切除材料，因此是一个特征')}</h3>` : checkField(t('It is a feature, such as a boss', '这是一个特征（如凸台）'), whole.feature !== undefined, toggle)}
    <p class="hint">
      ${t('A feature sits on a host. In a part, its material is checked: it must stay on that host, keep clear of other features, and leave one sound piece.', '特征附着在宿主上。在零件中会按其实际材料检查：不得超出宿主，不得与其他特征相交，且零件须保持完整。')}
    </p>
    ${isCut || whole.feature ? roomFields(editing) : nothing}
    ${problemLines(editing.construction.problemsAt(['feature']))}
  </div>`;
}

export function materialPanel(editing: Editing): TemplateResult {
  const { material = [] } = editing.whole;
  return html`<div class="section">
      <p class="hint">
        ${t('Choose one, then click inside the regions that it is made of.', '先选一项，再在构成它的各个区域内单击。')}
      </p>
      <div class="row spread">
        ${toolButton(editing, 'region:add', t('Add material', '添加材料'), () => new RegionTool(editing, 'add'))}
        ${toolButton(editing, 'region:cut', t('Cut out', '切除材料'), () => new RegionTool(editing, 'cut'))}
      </div>
      ${material.map((volume, at) => volumeCard(editing, volume, at))}
    </div>
    ${featureSection(editing)}`;
}
