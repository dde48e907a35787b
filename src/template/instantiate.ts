import { asScalar } from '../expression/value.ts';
import { isWhole, numberOf, sign, sub, type Scalar } from '../geometry/scalar.ts';
import { phrase, type Phrase, type PhraseValue } from '../message/phrase.ts';
import type { CompiledTemplate, Instance } from './compiled.ts';
import { newInstance, type BuildOptions } from './instance.ts';
import type { Param } from './schema.ts';

export const NO_DEFAULT = phrase('This parameter has no default. Give it a value.', '该参数没有默认值，请给出数值。');

export function boundFault({ min, max, above, below, kind, options }: Param, amount: Scalar): Phrase | undefined {
  const value = numberOf(amount);
  const beyond = (bound: PhraseValue, en: string, zh: string): Phrase => {
    const rule = phrase(en, zh, { bound });
    return { ...phrase('{rule} It is {value}.', '{rule}当前为 {value}。', { rule, value }), brief: '{rule}' };
  };
  if (min !== undefined && sign(sub(amount, min)) < 0)
    return beyond(min, 'It cannot be below {bound}.', '不能小于 {bound}。');
  if (max !== undefined && sign(sub(amount, max)) > 0)
    return beyond(max, 'It cannot be above {bound}.', '不能大于 {bound}。');
  if (above !== undefined && sign(sub(amount, above)) <= 0)
    return beyond(above, 'It must be above {bound}.', '必须大于 {bound}。');
  if (below !== undefined && sign(sub(amount, below)) >= 0)
    return beyond(below, 'It must be below {bound}.', '必须小于 {bound}。');
  if (kind === 'count' && !isWhole(amount)) return beyond(0, 'It must be a whole number.', '必须是整数。');
  if (options && !options.some((option) => sign(sub(amount, option.value)) === 0)) {
    const choices = options.map((option) =>
      phrase('{value} ({label})', '{value}（{label}）', { value: option.value, label: { text: option.label } }),
    );
    return beyond(choices, 'It must be one of: {bound}.', '只能取：{bound}。');
  }
  return undefined;
}

/** Builds a template from its inputs. A missing parameter takes its default, and a missing host value its sample. */
export function instantiate(
  template: CompiledTemplate,
  inputs: (Scalar | undefined)[],
  options?: BuildOptions,
): Instance {
  const instance = newInstance(template, inputs, options);
  const { params, hosts } = template;
  hosts.forEach(({ sample }, i) => (inputs[params.length + i] ??= sample));
  for (const slot of template.defaultOrder) {
    const { name, source, default: fallback } = params[slot]!;
    if (inputs[slot] === undefined) {
      if (!fallback) instance.note({ code: 'bad-value', place: name, subjects: [name], reason: NO_DEFAULT });
      if (!fallback || instance.failed) continue;
      try {
        inputs[slot] = asScalar(fallback.run(instance));
      } catch (caught) {
        instance.noteFault(name, caught);
        continue;
      }
    }
    const reason = instance.lenient ? undefined : boundFault(source, inputs[slot]);
    if (reason) instance.note({ code: 'bad-value', place: name, subjects: [name], reason });
  }
  const before = instance.work.elements;
  instance.run(template.program);
  instance.size = instance.work.elements - before;
  return instance;
}
