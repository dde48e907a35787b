import { html } from 'lit';
import { parts } from 'virtual:previews';
import { fileStem } from '../../assembly/file.ts';
import { parseJson } from '../../file/json.ts';
import { within } from '../../message/fault.ts';
import { partFrom } from '../../part/file.ts';
import { PART_FORMAT, type Part } from '../../part/schema.ts';
import { LIBRARY_PARTS } from '../gallery.ts';
import { showPicture } from '../library/picture.ts';
import { documents } from '../store/documents.ts';
import { openDialog } from '../ui/dialog.ts';
import { pickFiles, textOf } from '../ui/files.ts';
import { icon } from '../ui/icons.ts';
import { say, t } from '../ui/language.ts';

async function partFromFile(): Promise<Part | undefined> {
  const [file] = await pickFiles('.json');
  if (!file) return undefined;
  const text = await textOf(file);
  const part = partFrom(
    within(file.name, () => parseJson(text)),
    file.name,
  );
  return { ...part, name: part.name ?? fileStem(file.name) };
}

/** One of the user's parts, of the library's, or a file. Undefined if the user backs out; rejects with a TujiError. */
export async function choosePart(title: string): Promise<Part | undefined> {
  const own = (await documents.list()).filter(({ format }) => format === PART_FORMAT);
  const chosen = await openDialog<() => Part | Promise<Part | undefined>>(
    title,
    (close) =>
      html`<h3>${t('Your parts', '我的零件')}</h3>
        <div class="part-choices">
          ${own.map(({ name, content }) => html`<button class="item" @click=${() => close(() => partFrom(content))}><span class="clip">${name || t('Untitled', '未命名')}</span></button>`)}
          <button class="item" @click=${() => close(partFromFile)}>
            ${icon('open')}${t('From a file…', '从文件…')}
          </button>
        </div>
        <h3>${t('Library', '示例零件')}</h3>
        <div class="cards">
          ${parts.map(({ id, name, picture }) => html`<button class="card" data-part=${id} title=${say(name)} @click=${() => close(() => LIBRARY_PARTS.get(id)!)}>${showPicture(picture)}<span class="clip">${say(name)}</span></button>`)}
        </div>
        <p class="hint">${t('The assembly keeps its own copy of the part.', '装配中保存的是该零件的副本。')}</p>`,
    'wide',
  );
  return chosen?.();
}
