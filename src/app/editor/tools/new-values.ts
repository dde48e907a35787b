import { normalised, readTyped } from '../../../expression/typed.ts';
import type { CallDraft } from '../../../interaction/call-draft.ts';
import { unlessFault } from '../../../message/fault.ts';
import { Construction } from '../../../template/edit/construction.ts';
import { addParam, paramFor } from '../../../template/edit/params.ts';
import { withValueAt } from '../../../template/edit/path.ts';
import { freeNames, parsed } from '../../../template/edit/syntax.ts';
import type { Template } from '../../../template/schema.ts';
import type { Editing } from '../editing.ts';

const HOST = 'host.';

/** Names in a form that the template does not have yet. Each becomes a parameter, or a host's value, once it has a number. */
export class NewValues {
  /** By name: its number, as typed. */
  readonly typed = new Map<string, string>();
  private readonly editing: Editing;
  private built: { readonly key: string; readonly on: Construction; readonly construction: Construction } | undefined;

  constructor(editing: Editing) {
    this.editing = editing;
  }

  /** Each new name, with the first argument that reads it. */
  namesIn(call: CallDraft): Map<string, number> {
    const { isName, whole } = this.editing;
    const found = new Map<string, number>();
    call.args.forEach((arg, at) => {
      const text = unlessFault(() => normalised(arg, isName)) ?? '';
      const node = parsed(text);
      for (const { name, to } of node ? freeNames(node) : []) {
        const member = /^\.([\p{L}\p{M}\p{N}_]+)/u.exec(text.slice(to))?.[1];
        const ofHost = name === 'host' && member !== undefined && !Object.hasOwn(whole.host ?? {}, member);
        const fresh = ofHost ? HOST + member : member === undefined && !isName(name) ? name : undefined;
        if (fresh !== undefined && !found.has(fresh)) found.set(fresh, at);
      }
    });
    return found;
  }

  /** Those that have no number yet. */
  lacking(call: CallDraft): string[] {
    return [...this.namesIn(call).keys()].filter((name) => this.numberOf(name) === undefined);
  }

  /** Throws a Fault for a name that a parameter cannot have. */
  declaredFor(call: CallDraft): Template {
    return [...this.namesIn(call)].reduce((template, [name, at]) => {
      const value = this.numberOf(name);
      if (value === undefined) return template;
      if (name.startsWith(HOST)) return withValueAt(template, ['host', name.slice(HOST.length)], value);
      const meaning = call.argument(at);
      // Within a formula, an argument's bounds say nothing of the name.
      const fits = call.args[at]!.trim() === name || meaning.kind === 'angle';
      return addParam(template, name, paramFor(value, fits ? meaning : undefined));
    }, this.editing.whole);
  }

  /** The editor's construction, with the new values in it. */
  constructionFor(call: CallDraft): Construction {
    const { construction: on, whole, library, given } = this.editing;
    const template = unlessFault(() => this.declaredFor(call)) ?? whole;
    if (template === whole) return on;
    const key = JSON.stringify([template.params, template.host]);
    if (this.built?.key !== key || this.built.on !== on)
      this.built = { key, on, construction: new Construction(template, library, given) };
    return this.built.construction;
  }

  private numberOf(name: string): number | undefined {
    const value = unlessFault(() => readTyped(this.typed.get(name) ?? ''));
    return typeof value === 'number' ? value : undefined;
  }
}
