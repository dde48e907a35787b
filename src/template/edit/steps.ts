import { fail } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import { checkName } from '../check-name.ts';
import { templateSchema, type Step, type Template } from '../schema.ts';
import { isNested, madeBy, takenNames } from './names.ts';
import { isEmpty, startsWith, valueAt, withValueAt, type Path } from './path.ts';
import { namesAt, sitesOf, type TextSite } from './sites.ts';
import { stepParts } from './syntax.ts';

/** For each step, the names that it reads and does not make itself. */
export function readsOf(template: Template): Set<string>[] {
  const steps = template.steps ?? [];
  const reads = steps.map(() => new Set<string>());
  for (const site of sitesOf(template))
    if (site.path[0] === 'steps') for (const { name } of namesAt(site)) reads[site.path[1] as number]!.add(name);
  steps.forEach((step, at) => madeBy(step).forEach((name) => reads[at]!.delete(name)));
  return reads;
}

export function insertStep(template: Template, step: Step, at = template.steps?.length ?? 0): Template {
  const taken = takenNames(template);
  for (const name of madeBy(step)) checkName(name, taken);
  return { ...template, steps: (template.steps ?? []).toSpliced(at, 0, step) };
}

/** Moves a step to position `to`. Throws a Fault that names the step in the way. */
export function moveStep(template: Template, from: number, to: number): Template {
  const steps = template.steps ?? [];
  const reads = readsOf(template);
  for (let at = Math.min(from, to); at <= Math.max(from, to); at++) {
    const [earlier, later] = from < to ? [from, at] : [at, from];
    const needed = madeBy(steps[earlier]!).find((name) => reads[later]!.has(name));
    if (needed === undefined) continue;
    fail(
      'invalid-file',
      phrase('{step} is made from {needed}, so it must come after it.', '{step} 由 {needed} 构造，必须排在它之后。', {
        step: madeBy(steps[later]!),
        needed,
      }),
    );
  }
  return { ...template, steps: steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]!) };
}

/** What goes when a site loses a name: its line, its constraint, or the innermost entry of a list. */
function ownerOf({ path }: TextSite): Path {
  if (path[0] === 'steps') return path.slice(0, path[2] === 'draft' || path[2] === 'constraints' ? 4 : 2);
  if (path[0] === 'attach') return ['attach'];
  const entry = path.findLastIndex((key) => typeof key === 'number');
  return entry < 0 ? path : path.slice(0, entry + 1);
}

function madeAt(template: Template, path: Path): string[] {
  if (path[0] !== 'steps' || path[2] === 'constraints') return [];
  return madeBy(valueAt(template, path) as Step);
}

export interface Removal {
  readonly template: Template;
  /** The steps and block elements that went too. */
  readonly names: readonly string[];
  /** The constraints and declarations that went too, as they stood. */
  readonly declarations: readonly Path[];
}

/** Removes one field, and above it whatever is then empty or incomplete. */
export function withoutField(template: Template, path: Path): Template {
  const edited = withValueAt(template, path, undefined);
  const above = path.slice(0, -1);
  if (above.length === 0 || above[0] === 'steps' || (above[0] === 'params' && above.length === 2)) return edited;
  const keep = !isEmpty(valueAt(edited, above)) && templateSchema.safeParse(edited).success;
  return keep ? edited : withoutField(template, above);
}

/** Removes a step, or a block's line or constraint, with everything that depends on it. */
export function removal(template: Template, path: Path): Removal {
  const gone = [path];
  const names = new Set(madeAt(template, path));
  const readers = sitesOf(template)
    .filter(({ form }) => form !== 'words')
    .map((site) => ({ owner: ownerOf(site), reads: namesAt(site) }));
  for (let before = 0; before < gone.length;) {
    before = gone.length;
    for (const { owner, reads } of readers) {
      if (!reads.some(({ name }) => names.has(name)) || gone.some((each) => startsWith(owner, each))) continue;
      gone.push(owner);
      for (const name of madeAt(template, owner)) names.add(name);
    }
  }
  for (const key of Object.keys(template.publish ?? {}))
    if (key.includes('.') && names.has(key.split('.', 1)[0]!)) gone.push(['publish', key]);
  // From the back, so that the positions of the others hold.
  const order = (each: Path): string => each.map((key) => String(key).padStart(8, '0')).join('/');
  const backwards = gone.toSorted((a, b) => order(b).localeCompare(order(a)));
  return {
    template: backwards.reduce(withoutField, template),
    names: gone.slice(1).flatMap((each) => madeAt(template, each)),
    declarations: gone.slice(1).filter((each) => madeAt(template, each).length === 0),
  };
}

/** Where a name is made: a step, or a line of a block. */
export function placeOf(template: Template, name: string): Path | undefined {
  const nested = template.steps?.findIndex((step) => isNested(step) && step.name === name) ?? -1;
  if (nested >= 0) return ['steps', nested];
  return sitesOf(template).find(({ form, text }) => form === 'line' && stepParts(text).name === name)?.path;
}
