import { checkName } from '../check-name.ts';
import { BUILT_IN, type Library } from '../library.ts';
import { roleToKeep } from '../roles.ts';
import type { BlockStep, NestedStep, Step, Template } from '../schema.ts';
import { compiledIn } from './compiled-in.ts';
import { withKeyAt, withValueAt } from './path.ts';
import { indicesOf, sitesOf, withUses } from './sites.ts';
import { rewrittenStep, stepParts } from './syntax.ts';

export const isBlock = (step: Step | undefined): step is BlockStep => typeof step === 'object' && 'draft' in step;
export const isNested = (step: Step | undefined): step is NestedStep => typeof step === 'object' && 'use' in step;

/** The names that a step makes. Unlike the compiler, it takes a line that is no step. */
export function madeBy(step: Step): string[] {
  if (isNested(step)) return [step.name];
  return (isBlock(step) ? step.draft : [step]).map((line) => stepParts(line).name).filter((name) => name !== '');
}

/** Words of the language, and of value names. */
const RESERVED = ['pi', 'π', 'none', 'host', 'join', 'at'];

export function takenNames(template: Template): Set<string> {
  const { params = {}, steps = [] } = template;
  return new Set([
    ...RESERVED,
    ...Object.keys(params),
    ...steps.flatMap(madeBy),
    ...steps.filter(isBlock).flatMap(({ constraints }) => Object.keys(constraints)),
    ...indicesOf(template),
  ]);
}

/** Nested templates read the parameters of the one round them by name, as values of their host. */
function isReadByNested({ params = {}, publish = {}, steps = [] }: Template, name: string, library: Library): boolean {
  if (!Object.hasOwn(params, name) || Object.hasOwn(publish, name)) return false;
  return steps.filter(isNested).some(({ use }) => compiledIn(library, use)?.hosts.some((host) => host.name === name));
}

/** Renames a parameter, a step, or a block's element or constraint, with every use of it. */
export function renameInTemplate(template: Template, from: string, to: string, library = BUILT_IN): Template {
  if (from === to) return template;
  checkName(to, takenNames(template));
  let edited = withKeyAt(withUses(template, from, to), ['params'], from, to);
  const role = roleToKeep(template, from);
  if (role !== undefined) edited = withValueAt(edited, ['params', to, 'role'], role);
  for (const { path, text, form } of sitesOf(edited)) {
    if (form === 'line' && stepParts(text).name === from)
      edited = withValueAt(edited, path, rewrittenStep(text, { name: to }));
  }
  template.steps?.forEach((step, at) => {
    if (isBlock(step)) edited = withKeyAt(edited, ['steps', at, 'constraints'], from, to);
    if (isNested(step) && step.name === from) edited = withValueAt(edited, ['steps', at, 'name'], to);
  });
  for (const key of Object.keys(template.publish ?? {})) {
    if (key.startsWith(`${from}.`)) edited = withKeyAt(edited, ['publish'], key, to + key.slice(from.length));
  }
  return isReadByNested(template, from, library) ? withValueAt(edited, ['publish', from], to) : edited;
}
