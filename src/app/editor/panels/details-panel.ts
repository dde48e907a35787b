import { html, nothing, type TemplateResult } from 'lit';
import type { Template } from '../../../template/schema.ts';
import { groupNames } from '../../part/palette/catalogue.ts';
import { t } from '../../ui/language.ts';
import { titleOf } from '../../ui/template-title.ts';
import type { Editing } from '../editing.ts';
import { Fields, labelled, problemLines, templateInput } from './fields.ts';

export function detailsPanel(editing: Editing): TemplateResult {
  const { parent, whole, draft } = editing;
  const fields = new Fields(editing, []);
  const setId = (template: Template, id: string): Template => {
    editing.note({ idFollowsName: false });
    return { ...template, id };
  };
  return html`<div class="section">
      ${fields.words('name', t('Name', '名称'))} ${fields.words('description', t('Description', '说明'))}
      ${fields.choice('class', t('Class', '类别'), [[undefined, t('None', '无')], ...groupNames().filter(([group]) => group !== 'own')])}
      ${draft.basis === undefined ? labelled('Id', templateInput(editing, whole.id, setId, { key: 'id' })) : nothing}
      ${draft.saved && draft.saved.id !== whole.id ? html`<p class="hint">${t('It will be saved as a new template. {id} stays as it is.', '将保存为新模板，{id} 保持不变。', { id: draft.saved.id })}</p>` : nothing}
      ${problemLines(editing.construction.problemsAt(['extends']))}
    </div>
    ${
      parent
        ? html`<div class="section">
            <h3>${t('Derived from {name}', '派生自“{name}”', { name: titleOf(parent) })}</h3>
            <p class="hint">
              ${t('It keeps only what differs, and follows its parent in the rest. Detached, it is a whole template of its own, and any step can be renamed or deleted.', '它只保存不同之处，其余跟随父模板。脱离后成为独立的完整模板，任何步骤都可以改名或删除。')}
            </p>
            <button data-action="detach" @click=${() => editing.history.commit(whole)}>
              ${t('Detach from the parent', '脱离父模板')}
            </button>
          </div>`
        : nothing
    }`;
}
