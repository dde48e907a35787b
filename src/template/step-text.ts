import { fail } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import type { Step } from './schema.ts';

const ASSIGNMENT = /^\s*([\p{L}\p{M}\p{N}_]+)\s*=(?!=)\s*/u;

/** `name = expression`, taken apart. */
export function splitStep(text: string): { readonly name: string; readonly expression: string } {
  const found = ASSIGNMENT.exec(text);
  if (found) return { name: found[1]!, expression: text.slice(found[0].length) };
  const values = { text: text.slice(0, 80) };
  fail(
    'invalid-file',
    phrase('"{text}" is no step. Write name = expression.', '“{text}”不是步骤。应写成：名称 = 表达式。', values),
  );
}

/** The names that a step makes. */
export function stepNames(step: Step): string[] {
  if (typeof step === 'string') return [splitStep(step).name];
  return 'draft' in step ? step.draft.map((line) => splitStep(line).name) : [step.name];
}
