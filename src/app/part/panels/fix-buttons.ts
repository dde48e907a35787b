import { fixesFor } from '../../../interaction/fixes.ts';
import type { Diagnostic } from '../../../message/diagnostic.ts';
import type { Part } from '../../../part/schema.ts';
import { say, t } from '../../ui/language.ts';
import { rangeInBackground } from '../../ui/ranges.ts';
import { startDimension } from '../commands.ts';
import type { Designer } from '../designer.ts';

export interface FixButton {
  readonly label: string;
  readonly run: () => unknown;
}

/** The ways out of a fault. `thorough` also searches ranges, which mend the whole part or nothing. */
export async function fixButtonsFor(designer: Designer, fault: Diagnostic, thorough: boolean): Promise<FixButton[]> {
  const { model, good, history } = designer;
  const { part } = model;
  const rangeOf = (faulty: Part, name: string) => rangeInBackground(faulty, name, { urgent: false });
  const fixes = await fixesFor({ model, good }, fault, thorough ? rangeOf : undefined);
  const buttons: FixButton[] = fixes.map(([label, mended]) => ({
    label: say(label),
    run: () => history.committed === part && history.commit(mended),
  }));
  if (fault.code === 'under-constrained' && fault.subjects.some((name) => model.plan.byName.has(name)))
    buttons.push({ label: t('Add a dimension', '添加尺寸'), run: () => startDimension(designer) });
  if (thorough && !model.ok && good)
    buttons.push({
      label: t('Go back to the last good state', '回到上一个有效状态'),
      run: () => history.commit(good.part),
    });
  return buttons;
}
