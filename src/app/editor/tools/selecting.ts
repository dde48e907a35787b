import { isBlock, isNested } from '../../../template/edit/names.ts';
import { stepWith } from '../../../template/edit/salvage.ts';
import { t } from '../../ui/language.ts';
import { Picker } from '../canvas/picking.ts';
import type { Editing } from '../editing.ts';
import { CallTool } from './call-tool.ts';
import { nestedTool } from './nested-tool.ts';
import { SketchTool } from './sketch-tool.ts';
import type { EditorTool } from './tool.ts';

/** Opens a step's form. */
export function selectStep(editing: Editing, position: number): void {
  const at = editing.afterLeaving(position);
  editing.use(() => {
    const step = editing.whole.steps?.[at];
    if (step === undefined) return undefined;
    if (!isBlock(step)) return isNested(step) ? nestedTool(editing, at) : new CallTool(editing, at);
    editing.mode = 'construct';
    return new SketchTool(editing, at);
  });
}

/** What the pointer does when no tool is in use: it selects the step that made what it is on. */
export function selectTool(editing: Editing): EditorTool {
  const accepts = ['point', 'segment', 'circle', 'arc', 'frame'] as const;
  const picker = new Picker(editing.construction, { accepts, count: editing.shown, wholeFirst: true });
  return {
    id: 'select',
    prompt: () =>
      editing.whole.steps?.length
        ? t('Choose an operator, or click an element to change its step.', '选择一个算子，或单击图素以修改它的步骤。')
        : t('Choose an operator on the left to begin: Circle, for one.', '从左侧选择一个算子开始，例如“圆”。'),
    marks(pointer) {
      const { hovered, tag } = picker.marks(pointer);
      return { hovered, tag };
    },
    click(pointer) {
      const owner = picker.at(pointer)?.owner;
      selectStep(editing, owner === undefined ? -1 : stepWith(editing.whole, owner));
    },
  };
}
