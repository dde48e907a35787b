import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { parse } from '../../../expression/parse.ts';
import { normalised, readTyped } from '../../../expression/typed.ts';
import { fail } from '../../../message/fault.ts';
import { phrase, type Text } from '../../../message/phrase.ts';
import { sameValue, valueAt, withValueAt, type Path } from '../../../template/edit/path.ts';
import type { TemplateProblem } from '../../../template/edit/salvage.ts';
import { withoutField } from '../../../template/edit/steps.ts';
import type { Template } from '../../../template/schema.ts';
import { checkField } from '../../ui/form.ts';
import { iconButton } from '../../ui/icons.ts';
import { say, t } from '../../ui/language.ts';
import { dismissNotice } from '../../ui/notice.ts';
import type { Editing } from '../editing.ts';
import type { EditorTool } from '../tools/tool.ts';
import { SHORT_TEXT, typedIn } from '../words.ts';

// Controls that each show one field of the template, and write it back as one undo step.

export type Choices = readonly (readonly [value: string | undefined, label: string])[];

export const labelled = (label: string, control: unknown, style = ''): TemplateResult =>
  html`<label class="field ${style}"><span>${label}</span>${control}</label>`;

export const problemLines = (problems: readonly TemplateProblem[]): unknown =>
  problems.map(
    ({ severity, reason }) => html`<p class="problem ${severity === 'warning' ? severity : ''}">${say(reason)}</p>`,
  );

interface InputOptions {
  readonly placeholder?: string | undefined;
  readonly key?: string;
  readonly label?: string;
}

/** Enter or leaving applies. What is refused stays in the field, marked, until Escape. */
export function templateInput(
  editing: Editing,
  shown: string,
  change: (whole: Template, typed: string) => Template,
  { placeholder, key, label }: InputOptions = {},
): TemplateResult {
  const settle = (input: HTMLInputElement, refused: boolean): void => {
    input.ariaInvalid = String(refused);
    if (!refused) input.value = shown;
  };
  const apply = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    if (input.ariaInvalid === 'true') dismissNotice();
    settle(input, !editing.edit((whole) => change(whole, input.value.trim())));
  };
  const revert = (event: KeyboardEvent): void => {
    const input = event.target as HTMLInputElement;
    if (event.key !== 'Escape' || input.value === shown) return;
    event.preventDefault();
    settle(input, false);
  };
  return html`<input
    autocomplete="off"
    spellcheck="false"
    data-field=${key ?? nothing}
    data-shown=${shown}
    ?data-long=${shown.length > SHORT_TEXT}
    title=${shown.length > SHORT_TEXT ? shown : nothing}
    aria-label=${label ?? nothing}
    placeholder=${placeholder ?? nothing}
    .value=${shown}
    @change=${apply}
    @keydown=${revert}
  />`;
}

/** A number if it is one, else an expression. Throws a Fault. */
export function expressionFrom(editing: Editing, typed: string): string | number {
  const text = normalised(typed, editing.isName);
  const node = parse(text);
  const plain = node.kind === 'number' || (node.kind === 'unary' && node.operand.kind === 'number');
  return plain ? readTyped(text) : text;
}

export function numberFrom(typed: string): number {
  const value = readTyped(typed);
  if (typeof value === 'number') return value;
  fail(
    'invalid-file',
    phrase('"{typed}" is not a number. Only a number can stand here.', '“{typed}”不是数字，此处只能填数字。', {
      typed,
    }),
  );
}

/** The fields of one entry of the template, such as a parameter or a volume. */
export class Fields {
  private readonly editing: Editing;
  private readonly path: Path;

  constructor(editing: Editing, path: Path) {
    this.editing = editing;
    this.path = path;
  }

  get(key: string): unknown {
    return valueAt(this.editing.whole, [...this.path, key]);
  }

  private written(whole: Template, key: string, value: unknown): Template {
    return withValueAt(whole, [...this.path, key], value);
  }

  input(key: string, read: (typed: string) => unknown, placeholder?: string, label?: string): TemplateResult {
    const shown = String((this.get(key) as string | number | undefined) ?? '');
    const change = (whole: Template, typed: string): Template =>
      this.written(whole, key, typed === '' ? undefined : read(typed));
    return templateInput(this.editing, shown, change, { placeholder, label, key: [...this.path, key].join('/') });
  }

  expression(key: string, label: string, placeholder?: string): TemplateResult {
    return labelled(
      label,
      this.input(key, (typed) => expressionFrom(this.editing, typed), placeholder),
    );
  }

  /** For a field that is text even when it is a number: an element or a condition. */
  formula(key: string, label: string, placeholder?: string, style = ''): TemplateResult {
    return labelled(
      label,
      this.input(key, (typed) => String(expressionFrom(this.editing, typed)), placeholder),
      style,
    );
  }

  number(key: string, label: string): TemplateResult {
    return labelled(label, this.input(key, numberFrom));
  }

  choice(key: string, label: string, choices: Choices): TemplateResult {
    const choose = (value: string | undefined): unknown =>
      this.editing.edit((whole) => this.written(whole, key, value));
    return labelled(label, select(this.get(key) as string | undefined, choices, choose, [...this.path, key].join('/')));
  }

  flag(key: string, label: string): TemplateResult {
    return checkField(label, this.get(key) === true, (on) =>
      this.editing.edit((whole) => this.written(whole, key, on || undefined)),
    );
  }

  /** In English and Chinese. Words given in only one are shown in both. */
  words(key: string, label: string): TemplateResult {
    const text = this.get(key) as Text | undefined;
    const both = typeof text === 'string' ? { [/\p{Script=Han}/u.test(text) ? 'zh' : 'en']: text } : (text ?? {});
    const input = (language: 'en' | 'zh', placeholder: string): TemplateResult =>
      templateInput(
        this.editing,
        (both[language] ?? '').replaceAll('\n', '\\n'),
        (whole, typed) => {
          const next = withValueAt(both, [language], typed.replaceAll('\\n', '\n') || undefined);
          return this.written(whole, key, sameValue(next, {}) ? undefined : next);
        },
        { placeholder, label: `${label} (${placeholder})`, key: [...this.path, key, language].join('/') },
      );
    return html`<div class="field stacked">
      <span>${label}</span><span class="column">${input('en', 'English')}${input('zh', '中文')}</span>
    </div>`;
  }
}

export function select(
  value: string | undefined,
  choices: Choices,
  choose: (value: string | undefined) => unknown,
  key?: string,
): TemplateResult {
  const all: Choices = choices.some(([each]) => each === value) ? choices : [...choices, [value, value ?? '']];
  return html`<select data-field=${key ?? nothing} @change=${(event: Event) => choose(typedIn(event) || undefined)}>
    ${all.map(([each, label]) => html`<option value=${each ?? ''} .selected=${live(each === value)}>${label}</option>`)}
  </select>`;
}

export const namesAsChoices = (names: Iterable<string>): Choices => Array.from(names, (name) => [name, name]);

export const more = (content: unknown, label = t('More', '更多')): TemplateResult =>
  html`<details>
    <summary>${label}</summary>
    <div class="column">${content}</div>
  </details>`;

interface CardOptions {
  /** Expressions for what it is about, shown on the canvas while the pointer is over it. */
  readonly about?: readonly (string | undefined)[];
  readonly remove?: () => unknown;
}

/** One entry of the template, with its problems and a way to delete it. */
export function card(
  editing: Editing,
  path: Path,
  title: unknown,
  content: unknown,
  options: CardOptions = {},
): TemplateResult {
  const { about = [], remove = () => editing.edit((whole) => withoutField(whole, path)) } = options;
  return html`<div
    class="entry-card column"
    data-entry=${path.join('/')}
    @pointerenter=${() => editing.pointOut(about)}
    @pointerleave=${() => editing.pointOut([])}
  >
    <div class="row"><span class="grow title">${title}</span>${iconButton('delete', t('Delete', '删除'), remove)}</div>
    ${content}${problemLines(editing.construction.problemsAt(path))}
  </div>`;
}

/** Takes up a tool, or puts it down again. */
export function toolButton(
  editing: Editing,
  id: string,
  label: unknown,
  make: () => EditorTool,
  style = '',
): TemplateResult {
  const inUse = editing.tool?.id === id;
  return html`<button
    class=${style}
    data-tool=${id}
    aria-pressed=${inUse}
    @click=${() => editing.use(inUse ? undefined : make)}
  >
    ${label}
  </button>`;
}
