import { fail } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import type { Step } from './schema.ts';

const ASSIGNMENT = /^\s*([\p{L}\p{M}\p{N}_]+)\s*=(?!=)\s*/u;

/** Quoted texts, which may hold a `#`, and the `#` itself. After a number, `"` means inches. */
const TEXT_OR_HASH = /'[^']*'|"(?<![\d.)]\s*")[^"]*"|#/g;

export interface StepParts {
  readonly name: string;
  readonly expression: string;
  /** Where the expression starts in the line. */
  readonly offset: number;
  /** From the `#` on; empty if there is none. */
  readonly comment: string;
}

function commentStart(text: string): number {
  for (const found of text.matchAll(TEXT_OR_HASH)) if (found[0] === '#') return found.index;
  return text.length;
}

/** `name = expression # comment`, taken apart. */
export function splitStep(text: string): StepParts {
  const found = ASSIGNMENT.exec(text);
  if (found) {
    const [offset, end] = [found[0].length, commentStart(text)];
    return { name: found[1]!, expression: text.slice(offset, end).trimEnd(), offset, comment: text.slice(end) };
  }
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
