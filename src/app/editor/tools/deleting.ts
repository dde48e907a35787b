import { html } from 'lit';
import { valueAt, type Path } from '../../../template/edit/path.ts';
import { removal } from '../../../template/edit/steps.ts';
import { confirmed } from '../../ui/dialog.ts';
import { t } from '../../ui/language.ts';
import { attempt } from '../../ui/notice.ts';
import type { Editing } from '../editing.ts';
import { fieldWords } from '../words.ts';

/** A declaration in a few words: its kind, and the first text in it. */
function described(editing: Editing, path: Path): string {
  const value = valueAt(editing.whole, path);
  const text = typeof value === 'object' ? Object.values(value ?? {}).find((each) => typeof each === 'string') : value;
  return `${fieldWords(path[0])}: ${(text as string | undefined) ?? path.join('.')}`;
}

/** Deletes a step, or a block's element or constraint. If more would go with it, that is shown and asked first. */
export async function deleteAt(editing: Editing, path: Path, name: string): Promise<void> {
  const { whole } = editing;
  const { template, names, declarations } = removal(whole, path);
  if (!(await attempt(() => editing.ownFor(template)))) return;
  if (names.length + declarations.length > 0) {
    editing.pointOut(names);
    const agreed = await confirmed(
      t('Delete {name}?', '删除 {name}？', { name }),
      html`<p>${t('These depend on it, and will go too:', '以下内容依赖于它，将一并删除：')}</p>
        <ul class="dependants">
          ${names.map((each) => html`<li><code>${each}</code></li>`)}
          ${declarations.map((each) => html`<li>${described(editing, each)}</li>`)}
        </ul>`,
      t('Delete all', '全部删除'),
    );
    editing.pointOut([]);
    if (!agreed) return;
  }
  if (path.length === 2) editing.cancel();
  editing.edit(() => template);
}
