import { memoize } from '../geometry/memoize.ts';
import { fail, within } from '../message/fault.ts';
import { checkLimit } from '../message/limits.ts';
import { phrase } from '../message/phrase.ts';
import { noSuch } from '../message/suggest.ts';
import { BUILT_IN_TEMPLATES } from './built-in.ts';
import { compileTemplate } from './compile.ts';
import type { CompiledTemplate } from './compiled.ts';
import { inherit } from './inherit.ts';
import type { Template } from './schema.ts';

const SAME_ID = phrase('Two templates have this id. Rename one.', '两个模板的 id 相同，请修改其中一个。');

/** Templates by id, each compiled when it is first used. */
export class Library {
  readonly templates = new Map<string, Template>();
  private readonly fallback: Library | undefined;
  private readonly compiled = new Map<string, CompiledTemplate>();
  private readonly compiling: string[] = [];

  /** Its own templates hide those of `fallback`, so a later built-in can never change a stored part. */
  constructor(templates: readonly Template[], fallback?: Library) {
    this.fallback = fallback;
    for (const template of templates) {
      const { id } = template;
      if (this.templates.has(id)) within(id, () => fail('invalid-file', SAME_ID));
      this.templates.set(id, template);
    }
  }

  ids(): string[] {
    return [...new Set([...(this.fallback?.ids() ?? []), ...this.templates.keys()])];
  }

  /** Throws a Fault for an unknown id, and a TujiError for a faulty template. */
  get(id: string): CompiledTemplate {
    const source = this.templates.get(id);
    if (source) return this.compiled.get(id) ?? this.compile(source);
    if (this.fallback?.templates.has(id)) return this.fallback.get(id);
    fail('unknown-name', noSuch(phrase('template', '模板'), id, this.ids()), [id]);
  }

  private compile(source: Template): CompiledTemplate {
    const { id } = source;
    if (this.compiling.includes(id)) {
      const circle = [...this.compiling.slice(this.compiling.indexOf(id)), id].join(' → ');
      fail(
        'invalid-file',
        phrase('A template cannot extend or nest itself: {circle}.', '模板不能继承或嵌套自身：{circle}。', { circle }),
      );
    }
    checkLimit('nesting', this.compiling.length);
    this.compiling.push(id);
    try {
      const whole = within(id, () => {
        if (source.extends !== undefined) return inherit(this.get(source.extends).source, source);
        return source.steps
          ? source
          : fail('invalid-file', phrase('A template needs "steps" or "extends".', '模板需要“steps”或“extends”。'));
      });
      const template = compileTemplate(whole, (used) => this.get(used));
      this.compiled.set(id, template);
      return template;
    } finally {
      this.compiling.pop();
    }
  }
}

export const BUILT_IN = new Library(BUILT_IN_TEMPLATES);

const knownLibrary = memoize((templates: readonly Template[]) => new Library(templates, BUILT_IN));

/** The built-in templates, and a part's own. */
export function libraryOf(templates: readonly Template[] | undefined): Library {
  return templates?.length ? knownLibrary(templates) : BUILT_IN;
}
