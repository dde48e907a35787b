import type { ExpressionValue } from '../expression/value.ts';
import { elementCount, isElement } from '../geometry/element.ts';
import type { Scalar } from '../geometry/scalar.ts';
import { diagnostic, type Diagnostic } from '../message/diagnostic.ts';
import { Fault, placed } from '../message/fault.ts';
import { checkLimit } from '../message/limits.ts';
import type { CompiledStep, CompiledTemplate, Finding, Formula, Instance, Nested } from './compiled.ts';

export interface BuildOptions {
  /** Skips bounds and requirements, so that a dimension chain can be traced from a rough start. */
  readonly lenient?: boolean;
  readonly overlap?: boolean;
  /** Counts elements across the bases of a part, so that repeats cannot multiply past the limit. */
  readonly work?: { elements: number };
}

export const dotted = (owner: string, name: string): string => (owner && name ? `${owner}.${name}` : owner || name);

class RunningInstance implements Instance {
  readonly template: CompiledTemplate;
  readonly slots: (ExpressionValue | undefined)[];
  readonly lenient: boolean;
  readonly overlap: boolean;
  work: { elements: number };
  readonly findings: Finding[] = [];
  readonly nested: Nested[] = [];
  readonly blocks: (readonly string[])[] = [];
  freedom = 0;
  failed = false;
  failedStep: CompiledStep | undefined;
  size = 0;

  constructor(template: CompiledTemplate, inputs: (ExpressionValue | undefined)[], options: BuildOptions) {
    this.template = template;
    this.slots = inputs;
    this.lenient = options.lenient ?? false;
    this.overlap = options.overlap ?? false;
    this.work = options.work ?? { elements: 0 };
  }

  note(finding: Finding): void {
    this.findings.push(finding);
    if (finding.code !== 'redundant') this.failed = true;
  }

  noteFault(place: string, caught: unknown): void {
    if (!(caught instanceof Fault)) throw caught;
    this.note({ code: caught.code, place, subjects: caught.subjects ?? [place], reason: caught.reason });
  }

  charge(elements: number): void {
    checkLimit('elements', (this.work.elements += elements));
  }

  chargeFor(value: ExpressionValue): void {
    if (isElement<Scalar>(value) && (value.type === 'list' || value.type === 'group')) this.charge(elementCount(value));
  }

  run(steps: readonly CompiledStep[]): void {
    for (const step of steps) {
      if (this.failed) return;
      if (step.writes.length > 0 && this.slots[step.writes[0]!] !== undefined) continue;
      try {
        this.charge(1);
        step.run(this);
      } catch (caught) {
        this.noteFault(step.name, caught);
      }
      if (this.failed) this.failedStep = step;
    }
  }

  prepare(formula: Pick<Formula, 'reads'>, input: (slot: number) => Scalar): void {
    const { inputs, steps } = this.template.sliceOf(formula);
    for (const slot of inputs) this.slots[slot] ??= input(slot);
    this.run(steps);
  }

  diagnostics(basis: string): Diagnostic[] {
    return this.findings.map(({ code, place, subjects, reason }) => {
      // An unknown name belongs to nothing.
      const names = code === 'unknown-name' ? subjects : subjects.map((subject) => dotted(basis, subject));
      return diagnostic(code, names, placed(dotted(basis, place), reason));
    });
  }
}

/** An instance that has its inputs, and has run no step yet. */
export function newInstance(
  template: CompiledTemplate,
  inputs: (ExpressionValue | undefined)[],
  options: BuildOptions = {},
): Instance {
  return new RunningInstance(template, inputs, options);
}
