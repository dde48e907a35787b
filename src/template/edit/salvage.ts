import { diagnosticsOf, type Diagnostic } from '../../message/diagnostic.ts';
import { Fault, orFault } from '../../message/fault.ts';
import { phrase, type Phrase } from '../../message/phrase.ts';
import { compileTemplate } from '../compile.ts';
import type { CompiledTemplate } from '../compiled.ts';
import type { Library } from '../library.ts';
import type { Template } from '../schema.ts';
import { stepNames } from '../step-text.ts';
import { isBlock, madeBy } from './names.ts';
import { withValueAt, type Path } from './path.ts';
import { namesAt, sitesOf } from './sites.ts';
import { readsOf } from './steps.ts';
import { parsed } from './syntax.ts';

/** An `unusable` template cannot be read at all; one with an `error` only fails to build at these values. */
export interface TemplateProblem {
  readonly path: Path;
  readonly severity: 'unusable' | 'error' | 'warning';
  readonly reason: Phrase;
}

/** Each faulty step costs one more compilation. */
const MOST_FAULTS = 50;

export function compiledOrFault(template: Template, library: Library): CompiledTemplate | Diagnostic {
  try {
    return compileTemplate(template, (id) => library.get(id));
  } catch (caught) {
    return diagnosticsOf(caught)[0]!;
  }
}

/** The name in template `id` that a diagnostic is about, and its reason without that place. */
export function unplaced({ reason }: Diagnostic, id: string): { readonly name: string; readonly reason: Phrase } {
  const { place, reason: inner } = reason.values ?? {};
  if (typeof place !== 'string' || !`${place}.`.startsWith(`${id}.`)) return { name: '', reason };
  return { name: place.slice(id.length + 1).split('.', 1)[0]!, reason: inner as Phrase };
}

/** The position of the step that makes a name, or has a constraint of that name; else -1. */
export function stepWith({ steps = [] }: Template, name: string): number {
  return steps.findIndex(
    (step) => madeBy(step).includes(name) || (isBlock(step) && Object.hasOwn(step.constraints, name)),
  );
}

/** Lines that are no steps, and names made twice: the compiler cannot say where those are. */
function misnamed({ params = {}, steps = [] }: Template): TemplateProblem[] {
  const seen = new Set(Object.keys(params));
  return steps.flatMap((step, at): TemplateProblem[] => {
    const names = orFault(() => stepNames(step));
    if (names instanceof Fault) return [{ path: ['steps', at], severity: 'unusable', reason: names.reason }];
    const name = names.find((each) => seen.size === seen.add(each).size);
    if (name === undefined) return [];
    const reason = phrase('"{name}" is made twice. Rename one.', '“{name}”重复定义，请修改其中一个。', { name });
    return [{ path: ['steps', at], severity: 'unusable', reason }];
  });
}

export interface Salvage {
  /** The parameters and the steps that compile, with no declarations. */
  readonly compiled: CompiledTemplate;
  readonly problems: readonly TemplateProblem[];
}

/** Compiles all that can be, leaving out each faulty step with the steps that are made from it. */
export function salvage(whole: Template, library: Library): Salvage {
  const { format, id, host, tables, steps = [] } = whole;
  const problems = misnamed(whole);
  const faulty = new Set(problems.map(({ path }) => path[1]));
  const reads = readsOf(whole);
  let params = Object.fromEntries(
    Object.entries(whole.params ?? {}).map(([name, { initial: _initial, sizes: _sizes, ...rest }]) => [name, rest]),
  );
  while (problems.length < MOST_FAULTS) {
    const [made, lost] = [new Set(['host', ...Object.keys(params)]), new Set<string>()];
    const kept = steps.filter((step, at) => {
      const sound = !faulty.has(at) && ![...reads[at]!].some((name) => lost.has(name) && !made.has(name));
      for (const name of madeBy(step)) (sound ? made : lost).add(name);
      return sound;
    });
    // A nested template may read what this one publishes.
    const publish = sitesOf(whole)
      .filter(({ path }) => path[0] === 'publish')
      .filter((site) => !parsed(site.text) || namesAt(site).some(({ name }) => !made.has(name)))
      .reduce((all, { path }) => withValueAt(all, path.slice(1), undefined), whole.publish);
    const result = compiledOrFault({ format, id, params, host, tables, publish, steps: kept }, library);
    if ('program' in result) return { compiled: result, problems };
    const { name, reason } = unplaced(result, id);
    const at = steps.findIndex((step, i) => !faulty.has(i) && stepWith({ ...whole, steps: [step] }, name) === 0);
    if (Object.hasOwn(params, name) && params[name]!.default !== undefined) {
      problems.push({ path: ['params', name, 'default'], severity: 'unusable', reason });
      params = withValueAt(params, [name, 'default'], undefined);
    } else {
      problems.push({ path: at < 0 ? [] : ['steps', at], severity: 'unusable', reason });
      if (at < 0) break;
      faulty.add(at);
    }
  }
  return { compiled: compileTemplate({ format, id, steps: [] }, (used) => library.get(used)), problems };
}
