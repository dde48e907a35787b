import { nothing } from 'lit';
import { valueAt, withValueAt, type Path } from '../../../template/edit/path.ts';
import { modeOf } from '../../../template/join.ts';
import type { NestedStep } from '../../../template/schema.ts';
import { t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';
import { Fields, labelled, namesAsChoices, select, type Choices } from './fields.ts';

export const joinModes = (): Choices => [
  ['opposite', t('Opposite (180°)', '反叠（180°）')],
  ['coincident', t('Coincident (0°)', '叠合（0°）')],
  ['oblique', t('Oblique', '斜叠')],
];

/** The fields of the join at `path`, but for its host frame. */
export function joinFields(editing: Editing, path: Path, frames: readonly string[]): unknown {
  const join = valueAt(editing.whole, path) as NonNullable<NestedStep['join']>;
  const fields = new Fields(editing, path);
  const setMode = (mode: string | undefined): unknown =>
    editing.edit((whole) =>
      withValueAt(withValueAt(whole, [...path, 'mode'], mode), [...path, 'angle'], mode === 'oblique' ? 90 : undefined),
    );
  const setFrame = (frame: string | undefined): unknown =>
    editing.edit((whole) => withValueAt(whole, [...path, 'frame'], frame));
  return [
    labelled(t('By its frame', '自身的线标架'), select(join.frame ?? 'left', namesAsChoices(frames), setFrame)),
    labelled(t('Mode', '方式'), select(modeOf(join), joinModes(), setMode)),
    modeOf(join) === 'oblique' ? fields.expression('angle', t('Angle', '角度')) : nothing,
    fields.expression('dx', 'dx', '0'),
    fields.expression('dy', 'dy', '0'),
  ];
}
