import { isTrue } from '../expression/compile.ts';
import { parse } from '../expression/parse.ts';
import type { Code } from '../message/diagnostic.ts';
import { fail, within } from '../message/fault.ts';
import { checkLimit } from '../message/limits.ts';
import { phrase } from '../message/phrase.ts';
import { compileBlock } from './block.ts';
import type { CompiledStep, CompiledTemplate, Vocabulary } from './compiled.ts';
import { checkDeclarations } from './declarations.ts';
import { compileNested } from './nested.ts';
import { dependencyOrder } from './order.ts';
import type { Requirement, Step, Template } from './schema.ts';
import { splitStep, stepNames } from './step-text.ts';
import { TemplateVocabulary } from './vocabulary.ts';

function compileStep(step: Step, vocabulary: Vocabulary, use: (id: string) => CompiledTemplate): CompiledStep {
  if (typeof step !== 'string') {
    return 'draft' in step ? compileBlock(step, vocabulary) : compileNested(step, use(step.use), vocabulary);
  }
  const { name, expression } = splitStep(step);
  const node = parse(expression);
  const formula = vocabulary.formula(node);
  const slot = vocabulary.slots.get(name)!;
  return {
    name,
    node,
    reads: formula.reads,
    writes: [slot],
    run(instance) {
      const value = formula.run(instance);
      // An operator has counted its own result, but another name for it is reported and drawn once more.
      if (node.kind !== 'call') instance.chargeFor(value);
      instance.slots[slot] = value;
    },
  };
}

function compileRequirement({ that, message }: Requirement, code: Code, vocabulary: Vocabulary): CompiledStep {
  const test = vocabulary.formula(that);
  const reason = message === undefined ? undefined : vocabulary.wording(message);
  return {
    name: '',
    reads: [...test.reads, ...(reason?.reads ?? [])],
    writes: [],
    run(instance) {
      if (instance.lenient || (code === 'interference' && instance.overlap) || isTrue(test.run(instance))) return;
      fail(code, reason?.run(instance) ?? phrase('It requires {that}.', '要求满足 {that}。', { that }));
    },
  };
}

const circular = (names: readonly string[]): never =>
  fail(
    'invalid-file',
    phrase('These depend on each other in a circle: {names}.', '这些名称循环依赖：{names}。', { names }),
  );

/** Steps run as written. Only a derived template's are sorted, since a replacement may need a step that it adds. */
function ordered(steps: readonly CompiledStep[], vocabulary: TemplateVocabulary): readonly CompiledStep[] {
  const { id, extends: parent } = vocabulary.source;
  if (parent !== undefined) {
    const { order, cycles } = dependencyOrder(steps, (step) => vocabulary.stepsRead(step));
    return cycles[0] ? within(id, () => circular(cycles[0]!.map(({ name }) => name))) : order;
  }
  const made = new Set<CompiledStep>();
  for (const step of steps) {
    const name = vocabulary.stepsRead(step).find((needed) => !made.has(needed))?.name;
    if (name !== undefined) {
      const reason = phrase(
        '"{name}" is not made yet. Move its step before this one.',
        '“{name}”尚未构造，请把它的步骤移到前面。',
        { name },
      );
      within(`${id}.${step.name}`, () => fail('unknown-name', reason, [name]));
    }
    made.add(step);
  }
  return steps;
}

/** A requirement says in plain words what a step would only fail at, so it runs as early as it can. */
function withRequirements(steps: readonly CompiledStep[], requirements: readonly CompiledStep[]): CompiledStep[] {
  const after = new Map(steps.flatMap((step, at) => step.writes.map((slot) => [slot, at] as const)));
  const times = new Map(steps.map((step, at) => [step, at]));
  for (const each of requirements)
    times.set(each, Math.max(-1, ...each.reads.map((slot) => after.get(slot) ?? -1)) + 0.5);
  return [...times.keys()].sort((a, b) => times.get(a)! - times.get(b)!);
}

function compileDefaults(vocabulary: TemplateVocabulary): readonly number[] {
  const { params, hosts, source } = vocabulary;
  params.forEach((param, slot) =>
    within(`${source.id}.${param.name}`, () => {
      const formula = param.source.default === undefined ? undefined : vocabulary.formula(param.source.default);
      if (formula?.reads.some((read) => read >= params.length + hosts.length)) {
        fail(
          'invalid-file',
          phrase(
            'A default may read parameters and host values, but no step.',
            '默认值可以引用参数和宿主的值，不能引用步骤。',
          ),
        );
      }
      params[slot] = { ...param, default: formula };
    }),
  );
  const { order, cycles } = dependencyOrder(
    params.keys(),
    (slot) => params[slot]!.default?.reads.filter((read) => read < params.length) ?? [],
  );
  return cycles[0] ? within(source.id, () => circular(cycles[0]!.map((slot) => params[slot]!.name))) : order;
}

/** `source` has its inheritance merged in. Throws a TujiError that names the template and the step. */
export function compileTemplate(source: Template, use: (id: string) => CompiledTemplate): CompiledTemplate {
  const { id } = source;
  const vocabulary = within(id, () => {
    const { steps = [], params = {}, require = [] } = source;
    checkLimit('steps', steps.flatMap(stepNames).length + Object.keys(params).length + require.length);
    return new TemplateVocabulary(source);
  });
  const defaultOrder = compileDefaults(vocabulary);
  const steps = (source.steps ?? []).map((step) => {
    const compiled = within(`${id}.${stepNames(step)[0] ?? ''}`, () => compileStep(step, vocabulary, use));
    vocabulary.add(compiled);
    return compiled;
  });
  const nested = steps.flatMap((step) => step.nested?.template ?? []);
  const used = source.extends === undefined ? nested : [...nested, use(source.extends)];
  const depth = used.reduce((most, each) => Math.max(most, each.depth + 1), 0);
  const sorted = ordered(steps, vocabulary);
  return within(id, () => {
    checkLimit('nesting', depth);
    checkDeclarations(source, vocabulary);
    const program = withRequirements(sorted, [
      ...(source.require ?? []).map((each) => compileRequirement(each, 'requirement', vocabulary)),
      ...(source.feature?.require ?? []).map((each) => compileRequirement(each, 'interference', vocabulary)),
    ]);
    const { material = [] } = source;
    const addsMaterial = material.some(({ add }) => add !== undefined) || nested.some((each) => each.addsMaterial);
    const isFeature = source.feature !== undefined || (material.length > 0 && !addsMaterial);
    const hasFeatures = isFeature || nested.some((each) => each.hasFeatures);
    return Object.assign(vocabulary, { id, program, defaultOrder, isFeature, addsMaterial, hasFeatures, depth });
  });
}
