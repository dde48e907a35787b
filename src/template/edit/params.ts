import type { TextSpan } from '../../expression/syntax.ts';
import { withoutNoise } from '../../geometry/rounding.ts';
import { textIn } from '../../message/phrase.ts';
import type { Argument } from '../../operators/operator.ts';
import { checkName } from '../check-name.ts';
import { freshName } from '../fresh-name.ts';
import type { Param, Template } from '../schema.ts';
import { takenNames } from './names.ts';
import { valueAt, withValueAt, type Path } from './path.ts';
import { withUses } from './sites.ts';
import { withoutField } from './steps.ts';
import { spliced } from './syntax.ts';

/** What a number means where it stands. */
export type Meaning = Pick<Argument, 'label' | 'kind'>;

/** "first length" gives firstLength. */
export function paramStem({ label }: Meaning): string {
  const words = textIn(label, 'en')
    .split(',', 1)[0]!
    .match(/[\p{L}\p{N}]+/gu) ?? ['value'];
  return words.map((each, i) => (i === 0 ? each : each[0]!.toUpperCase() + each.slice(1))).join('');
}

const KINDS: Partial<Record<Argument['kind'], Param>> = {
  length: { min: 0 },
  radius: { above: 0 },
  angle: { kind: 'angle' },
  ratio: { kind: 'number' },
  key: { kind: 'number' },
  count: { kind: 'count', min: 0 },
};

/** A parameter for a number, with the kind and the bounds that its place gives it. */
export function paramFor(value: number, meaning?: Meaning): Param {
  return { default: value, ...(meaning && KINDS[meaning.kind]) };
}

export function addParam(template: Template, name: string, param: Param): Template {
  checkName(name, takenNames(template));
  return withValueAt(template, ['params', name], param);
}

/** Makes a new parameter of the number that is the field at `path`, or the `span` of its text. */
export function parametrise(
  template: Template,
  path: Path,
  literal: Partial<TextSpan> & { readonly value: number },
  meaning?: Meaning,
): { readonly template: Template; readonly name: string } {
  const name = freshName(takenNames(template), meaning ? paramStem(meaning) : 'value');
  const field = valueAt(template, path);
  const { from = 0, to = Infinity, value } = literal;
  const text = typeof field === 'string' ? spliced(field, { from, to }, name) : name;
  return { name, template: withValueAt(addParam(template, name, paramFor(value, meaning)), path, text) };
}

/** Removes a parameter and its dimensions. Whatever read it reads `value` instead. */
export function removeParam(template: Template, name: string, value: number): Template {
  const undimensioned = (template.dimensions ?? []).reduceRight(
    (edited, { param }, at) => (param === name ? withoutField(edited, ['dimensions', at]) : edited),
    template,
  );
  const number = String(withoutNoise(value));
  return withoutField(withUses(undimensioned, name, value < 0 ? `(${number})` : number), ['params', name]);
}
