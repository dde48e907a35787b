import { html } from 'lit';
import { readTyped } from '../../../expression/typed.ts';
import { refuse } from '../../../message/diagnostic.ts';
import { phrase } from '../../../message/phrase.ts';
import { valueNamesOf } from '../../../part/edit/dimension.ts';
import { checkNewName } from '../../../part/edit/rename.ts';
import { setValue } from '../../../part/edit/set-value.ts';
import { openDialog } from '../../ui/dialog.ts';
import { t } from '../../ui/language.ts';
import { reasonOf } from '../../ui/notice.ts';
import type { Designer } from '../designer.ts';

/** A form of labelled texts. It stays open with the reason if `apply` refuses. */
function ask(
  title: string,
  fields: readonly (readonly [string, string])[],
  apply: (texts: string[]) => void,
): Promise<unknown> {
  return openDialog(title, (close) => {
    const submit = (event: Event): void => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      try {
        apply([...form.querySelectorAll('input')].map(({ value }) => value.trim()));
        close();
      } catch (caught) {
        Object.assign(form.querySelector('[role=alert]')!, { textContent: reasonOf(caught), hidden: false });
      }
    };
    return html`<form class="details" @submit=${submit}>
      ${fields.map(([label, value]) => html`<label class="field"><span>${label}</span><input autocomplete="off" .value=${value} /></label>`)}
      <p class="problem" role="alert" hidden></p>
      <footer>
        <button type="button" @click=${() => close()}>${t('Cancel', '取消')}</button>
        <button class="primary">${t('OK', '确定')}</button>
      </footer>
    </form>`;
  });
}

export function askVariable(designer: Designer): Promise<unknown> {
  const fields = [
    [t('Name', '名称'), ''],
    [t('Value', '数值'), ''],
  ] as const;
  return ask(t('Add a variable', '添加变量'), fields, ([name = '', value = '']) => {
    const { part } = designer;
    checkNewName(name, valueNamesOf(part));
    designer.change(setValue({ ...part, variables: { ...part.variables, [name]: 0 } }, name, value));
  });
}

export async function askMaterial(designer: Designer): Promise<void> {
  const { material } = designer.part;
  const own = typeof material === 'object' ? material : undefined;
  const fields = [
    [t('Name', '名称'), own?.name ?? ''],
    [t('Density in g/cm³, if known', '密度 g/cm³（可不填）'), String(own?.density ?? '')],
  ] as const;
  await ask(t('Another material', '其他材料'), fields, ([name = '', typed = '']) => {
    const density = typed === '' ? undefined : Number(readTyped(typed));
    if (name === '' || (density !== undefined && !(density > 0))) {
      refuse(
        'bad-value',
        ['material'],
        phrase('Give a name, and a density above 0 or none.', '请填写名称；密度须大于 0，或留空。'),
      );
    }
    designer.history.update((part) => (part.material = { name, ...(density && { density }) }));
  });
  // The list goes back to the part's material if the user backed out.
  designer.emit();
}
