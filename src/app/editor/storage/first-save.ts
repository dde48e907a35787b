import { html, nothing } from 'lit';
import { asFeature, isLooseCut, withEndFrames } from '../../../template/edit/joining.ts';
import { freshTemplateId } from '../../../template/edit/origin.ts';
import { withValueAt } from '../../../template/edit/path.ts';
import type { Template } from '../../../template/schema.ts';
import { openDialog } from '../../ui/dialog.ts';
import { language, t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';

export function named(editing: Editing, whole: Template, typed: string): Template {
  const { idFollowsName } = editing.draft;
  // A saved name in two languages keeps the other one.
  const path = typeof whole.name === 'object' && !idFollowsName ? ['name', language.value] : ['name'];
  const others = editing.library.ids().filter((id) => id !== whole.id);
  const id = idFollowsName ? freshTemplateId(others, typed.replaceAll('/', ' ')) : whole.id;
  return withValueAt({ ...whole, id }, path, typed || undefined);
}

/** What would let it join a part, if as it stands it would only be put down beside one. */
function joiningOffer({ construction, whole }: Editing): { words: string; template: Template } | undefined {
  if (isLooseCut(whole))
    return {
      words: t('Let it sit on a step or a plate, which it then cuts', '让它附着在轴段或板上，并切除其材料'),
      template: asFeature(construction),
    };
  const template = whole.attach || whole.feature || construction.has('left') ? undefined : withEndFrames(construction);
  return (
    template && {
      words: t('Mark line frames at its ends, so that it joins other steps', '在两端标记线标架，以便与其他轴段连接'),
      template,
    }
  );
}

/** Before a new template is first saved, asks for what it lacks: a name, and a way to join. False if the user backs out. */
export async function completed(editing: Editing): Promise<boolean> {
  const { draft, whole } = editing;
  if (!draft.idFollowsName) return true;
  const offer = joiningOffer(editing);
  if (!offer && whole.name !== undefined) return true;
  const answer = await openDialog<FormData>(t('Save the template', '保存模板'), (close) => {
    const submit = (event: Event): void => {
      event.preventDefault();
      close(new FormData(event.target as HTMLFormElement));
    };
    return html`<form class="column" @submit=${submit}>
      ${whole.name === undefined ? html`<label class="column"><span>${t('Name', '名称')}</span><input name="title" required autocomplete="off" /></label>` : nothing}
      ${offer ? html`<label class="row"><input type="checkbox" name="joins" checked />${offer.words}</label>` : nothing}
      <footer>
        <button type="button" @click=${() => close()}>${t('Cancel', '取消')}</button>
        <button class="primary" data-action="confirm-save">${t('Save', '保存')}</button>
      </footer>
    </form>`;
  });
  if (!answer) return false;
  const joined = offer && answer.has('joins') ? offer.template : whole;
  const title = answer.get('title');
  return editing.edit(() => (typeof title === 'string' ? named(editing, joined, title.trim()) : joined));
}
