import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Template } from '../../../template/schema.ts';
import { Component } from '../../ui/component.ts';
import { confirmed, openDialog } from '../../ui/dialog.ts';
import { pickFiles } from '../../ui/files.ts';
import { icon, iconButton } from '../../ui/icons.ts';
import { language, t } from '../../ui/language.ts';
import { notify } from '../../ui/notice.ts';
import type { Signal } from '../../ui/signal.ts';
import { titleOf } from '../../ui/template-title.ts';
import type { EditorRequest } from '../request.ts';
import { builtInTemplates, searchBox, searchWords } from './choosing.ts';
import { dropDraft, unsavedDrafts, type TemplateDraft } from './drafts.ts';
import { exportTemplate, importTemplates, usersOf } from './saving.ts';
import { userTemplates } from './store.ts';

type Choice = EditorRequest | TemplateDraft;

async function deleteTemplate(template: Template): Promise<void> {
  const [name, users] = [titleOf(template), usersOf(template.id).map(titleOf)];
  if (users.length > 0)
    return notify(
      t(
        '"{name}" is used by {users}. Delete or detach those first.',
        '“{name}”正被 {users} 使用。请先删除它们，或使它们脱离该模板。',
        { name, users },
      ),
      { error: true },
    );
  const body = t(
    'Parts that use it keep their own copy, and do not change.',
    '用到它的零件各自保留一份副本，不会改变。',
  );
  if (await confirmed(t('Delete "{name}"?', '删除“{name}”？', { name }), body, t('Delete', '删除')))
    await userTemplates.remove(template.id);
}

/** Every template and unsaved draft, with what can be done to each. */
@customElement('tuji-template-manager')
export class Manager extends Component {
  @property({ attribute: false }) choose!: (choice: Choice) => void;
  /** The key of the draft that is open behind the dialog. */
  @property({ attribute: false }) open: string | undefined;

  protected override signals(): Signal[] {
    return [userTemplates];
  }

  private row(template: Template, own: boolean): TemplateResult {
    const { id } = template;
    const action = (kind: 'edit' | 'derive' | 'copy', label: string): TemplateResult =>
      html`<button class="small quiet" data-action=${kind} @click=${() => this.choose({ kind, id })}>${label}</button>`;
    return html`<li class="row" data-stored=${id} data-words=${searchWords(template)}>
      <span class="grow clip">${titleOf(template)} <code class="hint">${id}</code></span>
      ${action('edit', own ? t('Edit', '编辑') : t('Open', '打开'))}${action('derive', t('Derive', '派生'))}${action('copy', t('Copy', '复制'))}
      ${iconButton('save', t('Export as a file', '导出为文件'), () => exportTemplate(template, userTemplates.all))}
      ${own ? iconButton('delete', t('Delete', '删除'), () => deleteTemplate(template)) : nothing}
    </li>`;
  }

  private draftRow(draft: TemplateDraft): TemplateResult {
    const name = titleOf(draft.timeline.present);
    const discard = async (): Promise<void> => {
      const body = t('Its unsaved changes will be lost.', '其中未保存的修改将丢失。');
      if (
        await confirmed(
          t('Discard the draft of "{name}"?', '放弃“{name}”的草稿？', { name }),
          body,
          t('Discard', '放弃'),
        )
      )
        dropDraft(draft.key);
      this.requestUpdate();
    };
    return html`<li class="row" data-draft data-words=${searchWords(draft.timeline.present)}>
      <span class="grow clip"
        >${name} <span class="hint">${new Date(draft.modified).toLocaleString(language.value)}</span></span
      >
      <button class="small quiet" @click=${() => this.choose(draft)}>${t('Continue', '继续编辑')}</button>
      ${iconButton('delete', t('Discard', '放弃'), discard)}
    </li>`;
  }

  private async import(): Promise<void> {
    const { faulty } = await importTemplates(await pickFiles('.json', true));
    if (faulty[0]) this.choose(faulty[0]);
  }

  protected override render(): TemplateResult {
    const drafts = unsavedDrafts().filter(({ key }) => key !== this.open);
    return html`<div class="row">
        ${searchBox()}
        <button data-action="import-template" @click=${() => this.import()}>
          ${icon('open')}${t('Import files', '导入文件')}
        </button>
        <button class="primary" @click=${() => this.choose({ kind: 'new' })}>
          ${icon('add')}${t('New template', '新建模板')}
        </button>
      </div>
      <div class="template-rows">
        ${drafts.length > 0 ? html`<h3>${t('Unsaved drafts', '未保存的草稿')}</h3>` : nothing}
        <ul>
          ${drafts.map((draft) => this.draftRow(draft))}
        </ul>
        <h3>${t('My templates', '我的模板')}</h3>
        ${userTemplates.all.length === 0 ? html`<p class="hint">${t('None yet. Start a new one, or derive from or copy one below.', '还没有。可以新建，或从下面的模板派生、复制。')}</p>` : nothing}
        <ul>
          ${userTemplates.all.map((template) => this.row(template, true))}
        </ul>
        <h3>${t('Built in', '内置模板')}</h3>
        <ul>
          ${builtInTemplates().map((template) => this.row(template, false))}
        </ul>
      </div>`;
  }
}

/** Resolves with what to open, if anything. */
export function manageTemplates(open?: string): Promise<Choice | undefined> {
  return openDialog<Choice>(
    t('Templates', '模板'),
    (close) => html`<tuji-template-manager .choose=${close} .open=${open}></tuji-template-manager>`,
    'wide',
  );
}
