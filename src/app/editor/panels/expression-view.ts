import { html } from 'lit';
import { OPERATORS } from '../../../operators/registry.ts';
import { CONSTRAINTS } from '../../../solver/constraints.ts';
import { parametrise, type Meaning } from '../../../template/edit/params.ts';
import type { Path } from '../../../template/edit/path.ts';
import { literalsIn, type Literal } from '../../../template/edit/syntax.ts';
import { t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';

function meaningOf({ argument }: Literal, path: Path): Meaning | undefined {
  if (!argument) return undefined;
  const [name, position] = argument;
  const described = (path[2] === 'constraints' ? CONSTRAINTS.get(name) : undefined) ?? OPERATORS.get(name);
  return described?.args[position];
}

/** Makes a parameter of a number, and puts the focus on its name. */
export function makeParam(
  editing: Editing,
  path: Path,
  literal: Partial<Literal> & { value: number },
  meaning?: Meaning,
): void {
  editing.edit((whole) => {
    const { template, name } = parametrise(whole, path, literal, meaning);
    editing.focusNext = `[data-field="params/${name}"]`;
    return template;
  });
}

/** The expression that starts at `offset` in the field at `path`. A click on any number in it makes that a parameter. */
export function withNumberButtons(editing: Editing, path: Path, expression: string, offset = 0): unknown[] {
  let done = 0;
  const pieces = literalsIn(expression).flatMap((literal) => {
    const { from, to, value } = literal;
    const click = (event: Event): void => {
      event.stopPropagation();
      // An open form would hold the old text.
      if (editing.tool?.id === 'step') editing.cancel();
      makeParam(editing, path, { value, from: from + offset, to: to + offset }, meaningOf(literal, path));
    };
    const before = expression.slice(done, from);
    done = to;
    return [
      before,
      html`<button class="numeral" title=${t('Make this number a parameter', '把这个数设为参数')} @click=${click}>
        ${expression.slice(from, to)}
      </button>`,
    ];
  });
  return [...pieces, expression.slice(done)];
}
