import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { writeDocument } from '../../../file/document.ts';
import { sameValue } from '../../../template/edit/path.ts';
import { faultsByLine, readText, type LineFault } from '../../../template/edit/text.ts';
import type { Template } from '../../../template/schema.ts';
import { Component } from '../../ui/component.ts';
import { say, t } from '../../ui/language.ts';
import type { Signal } from '../../ui/signal.ts';
import type { Editing } from '../editing.ts';
import { typedIn } from '../words.ts';

/** Its file, but with each step on a line of its own, so that a fault's line means one step. */
function textOf(template: Template): string {
  const { steps = [] } = template;
  const lines = steps.map((step) => `    ${JSON.stringify(step)}`).join(',\n');
  return writeDocument(template).replace(
    /^ {2}"steps": \[.+\](,?)$/m,
    (_, comma: string) => `  "steps": [\n${lines}\n  ]${comma}`,
  );
}

/** The template's file. Whatever can be read of it takes effect as it is typed. */
@customElement('tuji-editor-text')
export class TextView extends Component {
  @property({ attribute: false }) editing!: Editing;
  /** The user's own layout is kept for as long as it says what the template says. */
  private typed: { readonly text: string; readonly template: Template } | undefined;
  /** What the keys since the field got the focus have made. They are one undo step. */
  private run: Template | undefined;

  protected override signals(): Signal[] {
    return [this.editing];
  }

  private input(event: Event): void {
    const { editing } = this;
    const { history } = editing;
    const text = typedIn(event);
    const read = readText(text);
    if (Array.isArray(read)) return editing.note({ text });
    editing.cancel();
    editing.note({ text: undefined, ...(read.id !== editing.own.id && { idFollowsName: false }) });
    if (!sameValue(read, history.committed)) {
      if (this.run === history.committed) history.restore({ ...history.timeline, present: read });
      else history.commit(read);
      this.run = history.committed;
    }
    this.typed = { text, template: history.committed };
  }

  private goTo(line: number): void {
    const area = this.querySelector('textarea')!;
    const lines = area.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.querySelectorAll('.gutter > *')[line - 1]?.scrollIntoView({ block: 'center' });
  }

  protected override render(): TemplateResult {
    const { own, whole, construction, draft } = this.editing;
    const text = draft.text ?? (this.typed?.template === own ? this.typed.text : textOf(own));
    const unread = draft.text === undefined ? undefined : readText(text);
    const faults: LineFault[] = Array.isArray(unread) ? unread : faultsByLine(text, own, whole, construction.problems);
    const lines = text.split('\n');
    const faulty = new Set(faults.map(({ line }) => line));
    const width = lines.reduce((most, line) => Math.max(most, line.replace(/[^ -ÿ]/g, '  ').length), 0);
    return html`<div class="source">
        <div class="gutter" aria-hidden="true">
          ${lines.map((_, at) => html`<div class=${faulty.has(at + 1) ? 'faulty' : ''}>${at + 1}</div>`)}
        </div>
        <textarea
          name="template-text"
          aria-label=${t('The template as text', '模板文本')}
          spellcheck="false"
          wrap="off"
          rows=${lines.length + 1}
          style="min-width: ${width + 4}ch"
          .value=${live(text)}
          @input=${this.input}
          @blur=${() => (this.run = undefined)}
        ></textarea>
      </div>
      <div class="section faults" ?hidden=${faults.length === 0}>
        ${unread ? html`<p class="hint">${t('The picture shows the last text that could be read.', '图中显示的是最近一次可读取的文本。')}</p>` : ''}
        ${faults.map(
          ({ line, reason, severity }) =>
            html`<p class="problem ${severity}" data-line=${line}>
              <button class="link" @click=${() => this.goTo(line)}>
                ${t('Line {line}', '第 {line} 行', { line })}
              </button>
              ${say(reason.values?.line === undefined ? reason : { text: '{cause}', values: reason.values })}
            </p>`,
        )}
      </div>`;
  }
}
