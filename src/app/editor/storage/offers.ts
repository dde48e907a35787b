import { html, nothing } from 'lit';
import { outdatedTemplates } from '../../../part/edit/carried.ts';
import type { Part } from '../../../part/schema.ts';
import type { History } from '../../store/history.ts';
import { say, t } from '../../ui/language.ts';
import { attempt } from '../../ui/notice.ts';
import { userTemplates } from './store.ts';

/** One line for each template of the part that differs from the saved one. Whoever shows it follows `userTemplates`. */
export function templateOffers(history: History<Part>): unknown {
  const ids = outdatedTemplates(history.committed, userTemplates.all);
  if (ids.length === 0) return nothing;
  const review = (id: string): unknown =>
    attempt(async () => (await import('./update.ts')).offerUpdate(history, id, userTemplates.all));
  return html`<div class="section">
    ${ids.map((id) => {
      const name = say(userTemplates.get(id)?.name ?? id);
      return html`<div class="problem warning row" data-offer=${id}>
        <span class="grow">
          ${t('This part has its own version of "{name}". The saved one differs.', '本零件自带的“{name}”与已保存的模板不同。', { name })}
        </span>
        <button class="small" data-action="update-template" @click=${() => review(id)}>${t('Update…', '更新…')}</button>
      </div>`;
    })}
  </div>`;
}
