import { html } from 'lit';
import { BUILT_IN, type Library } from '../../../template/library.ts';
import type { Template } from '../../../template/schema.ts';
import { openDialog } from '../../ui/dialog.ts';
import { t } from '../../ui/language.ts';
import { titleOf } from '../../ui/template-title.ts';
import { typedIn } from '../words.ts';

/** By id, which groups them by class. */
export const builtInTemplates = (): Template[] =>
  [...BUILT_IN.templates.values()].sort((a, b) => (a.id < b.id ? -1 : 1));

/** The user's templates, then the built-in ones. */
export function templatesOf(library: Library, except?: string): Template[] {
  const builtIn = builtInTemplates().filter(({ id }) => !library.templates.has(id));
  return [...library.templates.values(), ...builtIn].filter(({ id }) => id !== except);
}

/** Hides the rows of a dialog that do not hold the typed words. */
export function searchBox(): unknown {
  const filter = (event: Event): void => {
    const query = typedIn(event).trim().toLowerCase();
    for (const row of (event.target as Element).closest('dialog')!.querySelectorAll<HTMLElement>('[data-words]'))
      row.hidden = !row.dataset.words!.toLowerCase().includes(query);
  };
  return html`<input
    type="search"
    placeholder=${t('Find a template', '查找模板')}
    aria-label=${t('Find a template', '查找模板')}
    @input=${filter}
  />`;
}

export const searchWords = ({ id, name = '' }: Template): string =>
  [id, ...(typeof name === 'string' ? [name] : Object.values(name))].join(' ');

export function chooseTemplate(title: string, library: Library, except?: string): Promise<string | undefined> {
  return openDialog<string>(
    title,
    (close) =>
      html`${searchBox()}
        <div class="template-rows">
          ${templatesOf(library, except).map(
            (template) =>
              html`<button
                class="item"
                data-choice=${template.id}
                data-words=${searchWords(template)}
                @click=${() => close(template.id)}
              >
                <span class="grow clip">${titleOf(template)}</span><code class="hint">${template.id}</code>
              </button>`,
          )}
        </div>`,
  );
}
