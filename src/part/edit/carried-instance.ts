import { within } from '../../message/fault.ts';
import { derivedFrom, freshTemplateId } from '../../template/edit/origin.ts';
import { templatesUsedBy } from '../../template/edit/uses.ts';
import { libraryOf } from '../../template/library.ts';
import type { Template } from '../../template/schema.ts';
import { regenerate } from '../regenerate.ts';
import type { Part } from '../schema.ts';
import { templateUpdate, type TemplateUpdate } from './carried-update.ts';
import { withoutUnusedTemplates } from './carried.ts';

// One basis is changed on its own by giving it a derived template that only its part holds.

const FOLDER = 'instance';

/** The template to edit so that only this basis changes. Undefined if the part has no such basis. */
export function instanceTemplate(part: Part, basisId: string): Template | undefined {
  const basis = part.bases.find(({ id }) => id === basisId);
  if (!basis) return undefined;
  const { templates = [] } = part;
  const own = templates.find(({ id }) => id === basis.template);
  const shared =
    part.bases.some((other) => other !== basis && other.template === basis.template) ||
    templates.some((other) => templatesUsedBy(other).includes(basis.template));
  if (own?.id.startsWith(`${FOLDER}/`) && !shared) return own;
  const library = libraryOf(templates);
  const { source } = within(basisId, () => library.get(basis.template));
  return derivedFrom(source, freshTemplateId(library.ids(), basisId, FOLDER));
}

/** The parameters that a basis is given in its part, and what it reads from its host there, as `host.NAME`. */
export function valuesOfBasis(part: Part, basisId: string): Map<string, number> {
  const { plan, values } = regenerate(part);
  const index = plan.basisIndex.get(basisId);
  if (index === undefined) return new Map();
  const { template, first } = plan.bases[index]!;
  const names = [...template.params.map(({ name }) => name), ...template.hosts.map(({ name }) => `host.${name}`)];
  const isGiven = (name: string): boolean =>
    name.startsWith('host.') || Object.hasOwn(part.bases[index]!.params ?? {}, name);
  return new Map(
    names
      .map((name, slot) => [name, values[first + slot]!] as const)
      .filter(([name, value]) => isGiven(name) && !Number.isNaN(value)),
  );
}

/** What giving one basis that template would do. `others` are templates that it may have come to use. */
export function instanceUpdate(
  part: Part,
  basisId: string,
  template: Template,
  others: readonly Template[],
): TemplateUpdate {
  const { templates = [] } = part;
  const old = part.bases.find(({ id }) => id === basisId)!.template;
  // First the basis gets a template of that id that changes nothing, so that the rest is an ordinary update.
  const same: Template = { format: template.format, id: template.id, extends: old };
  const prepared: Part =
    old === template.id
      ? part
      : {
          ...part,
          templates: [...templates.filter(({ id }) => id !== template.id), same],
          bases: part.bases.map((basis) => (basis.id === basisId ? { ...basis, template: template.id } : basis)),
        };
  const update = templateUpdate(prepared, template.id, [template, ...templates, ...others]);
  return { ...update, part: update.part && withoutUnusedTemplates(update.part) };
}
