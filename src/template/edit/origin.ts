import { phrase, textIn, word, type Phrase, type Text } from '../../message/phrase.ts';
import { freshName } from '../fresh-name.ts';
import { TEMPLATE_FORMAT, templateSchema, type Template } from '../schema.ts';

// The ways that a template starts.

/** An id for a user's template that nothing has yet, made from a name or from another id. */
export function freshTemplateId(taken: readonly string[], name: string, folder = 'my'): string {
  const words = name.slice(name.lastIndexOf('/') + 1).match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['template'];
  return freshName(taken, `${folder}/${words.join('-').toLowerCase()}`, true, '-');
}

export function emptyTemplate(id: string): Template {
  return { format: TEMPLATE_FORMAT, id, steps: [] };
}

/** When an edit adds a field, all go into the usual order. Otherwise they stay as their author had them. */
export function inFileOrder(template: Template, before: Template): Template {
  if (Object.keys(template).every((key) => Object.hasOwn(before, key))) return template;
  const order = Object.keys(templateSchema.shape);
  return Object.fromEntries(
    Object.entries(template).sort(([a], [b]) => order.indexOf(a) - order.indexOf(b)),
  ) as Template;
}

function namedAfter({ id, name = id }: Template, pattern: Phrase): Text {
  const [en, zh] = (['en', 'zh'] as const).map((language) =>
    word({ ...pattern, values: { name: textIn(name, language) } }, language),
  );
  return { en, zh };
}

/** The copy does not take its original's place in the palette. */
export function copyOf({ palette: _palette, ...source }: Template, id: string): Template {
  return { ...source, id, name: namedAfter(source, phrase('{name} (copy)', '{name}（副本）')) };
}

export function derivedFrom(parent: Template, id: string): Template {
  const name = namedAfter(parent, phrase('{name} (variant)', '{name}（变型）'));
  return { format: TEMPLATE_FORMAT, id, name, extends: parent.id };
}
