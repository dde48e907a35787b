import { inferredDimensions } from '../../../drawing/dimension/inferred.ts';
import type { ValueKind } from '../../../expression/value.ts';
import { shapeDimensionOf, withDimension, withRole, type LineRole } from '../../../template/edit/marking.ts';
import type { Path } from '../../../template/edit/path.ts';
import type { ShapeDimension } from '../../../template/presentation-schema.ts';
import { t } from '../../ui/language.ts';
import { Picker, type CanvasPick } from '../canvas/picking.ts';
import type { Editing } from '../editing.ts';
import { foundInPart } from '../trial/trial.ts';
import type { EditorTool } from './tool.ts';

/** Each click gives a curve the role, or takes it away. */
export function roleTool(editing: Editing, group: Path, role: LineRole): EditorTool {
  const picker = (): Picker =>
    new Picker(editing.construction, { accepts: ['segment', 'circle', 'arc', 'list'], wholeFirst: true });
  return {
    id: `role:${role}`,
    prompt: () =>
      t('Click the curves that are drawn so. Click one again to undo that.', '单击要用此线型的曲线，再次单击可取消。'),
    marks: (pointer) => picker().marks(pointer),
    click(pointer) {
      const pick = picker().at(pointer);
      if (pick) editing.edit((whole) => withRole(whole, group, role, pick.name));
    },
    finish: () => editing.cancel(),
    survives: () => true,
  };
}

const ENDS = { accepts: ['point', 'frame'], count: 2 } as const;

/** What each kind of dimension is made by pointing at. */
export const DIMENSION_PICKS = {
  horizontal: ENDS,
  vertical: ENDS,
  aligned: ENDS,
  diameter: { accepts: ['circle', 'arc', 'segment'], count: 1 },
  radius: { accepts: ['circle', 'arc'], count: 1 },
  angle: { accepts: ['segment', 'frame'], count: 2 },
  chamfer: { accepts: ['segment'], count: 1 },
  thickness: { accepts: ['point', 'frame'], count: 1 },
  leader: { accepts: ['point', 'frame', 'segment', 'circle', 'arc'], count: 1 },
} as const satisfies Record<ShapeDimension['kind'], { accepts: readonly ValueKind[]; count: number }>;

export function dimensionTool(editing: Editing, kind: keyof typeof DIMENSION_PICKS): EditorTool {
  const { accepts, count } = DIMENSION_PICKS[kind];
  const picker = (): Picker => new Picker(editing.construction, { accepts, outlineFirst: count === 1 });
  const chosen: CanvasPick[] = [];
  return {
    id: `dimension:${kind}`,
    prompt() {
      if (kind === 'thickness')
        return t('Click a point in the material, such as a centre.', '单击材料内的一点，如圆心。');
      if (count === 1) return t('Click what it dimensions.', '单击要标注的图素。');
      return chosen.length === 0
        ? t('Click where it starts.', '单击尺寸的起点。')
        : t('Click where it ends.', '单击尺寸的终点。');
    },
    marks: (pointer) => ({ ...picker().marks(pointer), chosen: chosen.map(({ element }) => element) }),
    click(pointer) {
      const pick = picker().at(pointer);
      if (!pick || pick.name === chosen[0]?.name || chosen.push(pick) < count) return;
      editing.edit((whole) => {
        const dimension = shapeDimensionOf(editing.construction, kind, chosen.splice(0));
        const worded = kind === 'leader' ? { ...dimension, text: t('Note', '注释') } : dimension;
        return withDimension(whole, worded, foundInPart(editing, inferredDimensions));
      });
    },
    finish: () => editing.cancel(),
  };
}
