import { isTrue } from '../../expression/compile.ts';
import { parse } from '../../expression/parse.ts';
import { asScalar, isScalar, type ExpressionValue } from '../../expression/value.ts';
import { curvesOf, isElement, type Curve } from '../../geometry/element.ts';
import { gapsIn } from '../../geometry/region/region.ts';
import { fail, Fault, orFault, unlessFault } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import type { CompiledTemplate, Finding, Instance } from '../compiled.ts';
import { instantiate } from '../instantiate.ts';
import type { Library } from '../library.ts';
import type { Template } from '../schema.ts';
import { madeBy } from './names.ts';
import { startsWith, type Path } from './path.ts';
import { compiledOrFault, salvage, stepWith, unplaced, type TemplateProblem } from './salvage.ts';
import { namesAt, sitesOf } from './sites.ts';
import { readsOf } from './steps.ts';

/** A block's verdict has no place, only subjects. */
const nameAt = ({ place, subjects }: Finding): string => (place || (subjects[0] ?? '')).split('.', 1)[0]!;

/** Like `instantiate`, but a failure stops only the steps that are made from it. */
function builtAsFarAsPossible(template: CompiledTemplate, values: ReadonlyMap<string, number>): Instance {
  const instance = instantiate(template, [
    ...template.params.map(({ name }) => values.get(name)),
    ...template.hosts.map(({ name }) => values.get(`host.${name}`)),
  ]);
  for (const slot of template.defaultOrder) {
    const formula = template.params[slot]!.default;
    if (formula?.reads.every((read) => instance.slots[read] !== undefined))
      instance.slots[slot] ??= unlessFault(() => asScalar(formula.run(instance)));
  }
  const hasFailed = (name: string): boolean =>
    instance.findings.some(
      (finding) =>
        finding.code !== 'redundant' && stepWith(template.source, nameAt(finding)) === stepWith(template.source, name),
    );
  for (const step of instance.failed ? template.program : []) {
    if (
      instance.slots[step.writes[0] ?? -1] !== undefined ||
      hasFailed(step.name) ||
      step.reads.some((slot) => instance.slots[slot] === undefined)
    )
      continue;
    // A block solves the steps before it again, so it needs them whole.
    const isBlockStep = !step.node && !step.nested;
    if (isBlockStep && template.sliceOf(step).steps.some(({ name }) => hasFailed(name))) continue;
    instance.failed = false;
    instance.run([step]);
  }
  return instance;
}

/** A template in the making, built as far as it goes, with every fault at its field. */
export class Construction {
  /** With all that it inherits. */
  readonly template: Template;
  readonly instance: Instance;
  readonly problems: TemplateProblem[];

  /** `values` are by parameter, or by `host.NAME`. What they leave out takes its default or its sample. */
  constructor(template: Template, library: Library, values: ReadonlyMap<string, number> = new Map()) {
    const { compiled, problems } = salvage(template, library);
    this.template = template;
    this.instance = builtAsFarAsPossible(compiled, values);
    this.problems = [...problems];
    this.noteFindings();
    const whole = compiledOrFault(template, library);
    if (!('program' in whole)) {
      this.checkDeclarations();
      if (this.usable) this.problems.push({ path: [], severity: 'unusable', ...unplaced(whole, template.id) });
    }
    this.checkRequirements();
    this.checkOutlines();
  }

  /** A part could read it. */
  get usable(): boolean {
    return !this.problems.some(({ severity }) => severity === 'unusable');
  }

  /** Those of a field, and of all the fields within it. */
  problemsAt(path: Path): TemplateProblem[] {
    return this.problems.filter((problem) => startsWith(problem.path, path));
  }

  has(name: string): boolean {
    return this.instance.slots[this.instance.template.slots.get(name) ?? -1] !== undefined;
  }

  /** For each step that was not tried, a name that it needs and that was not made. */
  waiting(): Map<number, string> {
    const { params = {}, steps = [] } = this.template;
    const declared = new Set([...Object.keys(params), ...steps.flatMap(madeBy)]);
    return new Map(
      readsOf(this.template).flatMap((reads, at) => {
        const untried =
          !madeBy(steps[at]!).every((name) => this.has(name)) && this.problemsAt(['steps', at]).length === 0;
        const earlier = [...reads].filter((name) => declared.has(name));
        const needed =
          earlier.find((name) => !this.has(name)) ??
          (untried ? earlier.find((name) => !Object.hasOwn(params, name)) : undefined);
        return needed === undefined ? [] : [[at, needed] as const];
      }),
    );
  }

  /** Throws a Fault. */
  evaluate(expression: string | number): ExpressionValue {
    const { instance } = this;
    const formula = instance.template.formula(typeof expression === 'number' ? expression : parse(expression));
    if (formula.reads.some((slot) => instance.slots[slot] === undefined))
      fail('no-solution', phrase('It needs a step that has failed.', '它依赖的步骤构造失败。'));
    instance.work = { elements: 0 };
    return formula.run(instance);
  }

  /** Undefined if it fails. */
  tryValue(expression: string | number | undefined): ExpressionValue | undefined {
    return expression === undefined ? undefined : unlessFault(() => this.evaluate(expression));
  }

  /** NaN if it fails or is no number. */
  numberOf(expression: string | number | undefined): number {
    const value = this.tryValue(expression);
    return isScalar(value) ? (value as number) : NaN;
  }

  curvesOf(expression: string | undefined): Curve[] {
    const value = this.tryValue(expression);
    return isElement<number>(value) ? curvesOf(value) : [];
  }

  holds(condition: string | undefined): boolean {
    return condition === undefined || (unlessFault(() => isTrue(this.evaluate(condition))) ?? false);
  }

  private noteFindings(): void {
    for (const finding of this.instance.findings) {
      const { code, reason } = finding;
      const name = nameAt(finding);
      const isParam = Object.hasOwn(this.template.params ?? {}, name);
      if (isParam && this.problems.some(({ path }) => path[0] === 'params' && path[1] === name)) continue;
      const at = stepWith(this.template, name);
      const path = isParam ? ['params', name, 'default'] : at < 0 ? [] : ['steps', at];
      this.problems.push({ path, reason, severity: code === 'redundant' ? 'warning' : 'error' });
    }
  }

  private checkDeclarations(): void {
    const { template: vocabulary } = this.instance;
    const lost = new Set(this.template.steps?.flatMap(madeBy).filter((name) => !vocabulary.slots.has(name)));
    for (const site of sitesOf(this.template)) {
      const { path, text, form } = site;
      if (path[0] === 'steps' || path[2] === 'default' || form === 'words') continue;
      const fault = namesAt(site).some(({ name }) => lost.has(name)) || orFault(() => vocabulary.formula(text));
      if (fault instanceof Fault) this.problems.push({ path, severity: 'unusable', reason: fault.reason });
    }
  }

  private checkRequirements(): void {
    for (const field of ['require', 'warn'] as const) {
      this.template[field]?.forEach(({ that, message }, at) => {
        if (this.tryValue(that) === undefined || this.holds(that)) return;
        const plain =
          field === 'warn'
            ? phrase('It expects {that}.', '应满足 {that}。', { that })
            : phrase('It requires {that}.', '要求满足 {that}。', { that });
        const reason = message === undefined ? plain : this.instance.template.wording(message).run(this.instance);
        this.problems.push({ path: [field, at], severity: field === 'warn' ? 'warning' : 'error', reason });
      });
    }
  }

  private checkOutlines(): void {
    this.template.material?.forEach(({ add, cut, when }, at) => {
      if (!this.holds(when) || gapsIn(this.curvesOf(add ?? cut)).length === 0) return;
      const reason = phrase(
        'The outline does not close. Its loose ends are ringed: join them with a curve.',
        '轮廓不封闭。悬空端点已圈出，请用线把它们连起来。',
      );
      this.problems.push({ path: ['material', at], severity: 'error', reason });
    });
  }
}
