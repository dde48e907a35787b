import { html, type TemplateResult } from 'lit';
import { parts } from 'virtual:previews';
import { PART_FORMAT } from '../../../part/schema.ts';
import { showPicture } from '../../library/picture.ts';
import { documents } from '../../store/documents.ts';
import { say } from '../../ui/language.ts';
import { attempt } from '../../ui/notice.ts';

async function open(id: string, name: string): Promise<void> {
  const loaded = await documents.unlessOvertaken(
    Promise.all([documents.workspaceFor(PART_FORMAT), import('../../gallery.ts')]),
  );
  if (loaded) documents.start(loaded[0], { ...loaded[1].LIBRARY_PARTS.get(id)!, name });
}

/** The library's parts. A click opens a copy. */
export function libraryCards(opened?: () => void): TemplateResult {
  return html`<div class="cards">
    ${parts.map(
      ({ id, name, picture }) =>
        html`<button
          class="card"
          data-example=${id}
          title=${say(name)}
          @click=${() => attempt(() => open(id, say(name)).then(opened))}
        >
          ${showPicture(picture)}<span class="clip">${say(name)}</span>
        </button>`,
    )}
  </div>`;
}
