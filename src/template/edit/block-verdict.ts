import type { BlockStep } from '../schema.ts';
import type { Construction } from './construction.ts';
import { madeBy } from './names.ts';
import { freeNames, parsed, stepParts } from './syntax.ts';

/** What the solver found about one block. */
export interface BlockVerdict {
  /** Its constraints hold in the picture, though it may still be free to move. */
  readonly solved: boolean;
  /** Elements that can still move, with the curves that are drawn through them. */
  readonly free: readonly string[];
  /** Constraints that contradict each other or the draft's sides, and those that only repeat others. */
  readonly conflicting: readonly string[];
  readonly redundant: readonly string[];
  /** In solving order. A node of several elements is a compound one. */
  readonly nodes: readonly (readonly string[])[];
}

export function blockVerdict(construction: Construction, block: BlockStep): BlockVerdict {
  const { instance } = construction;
  const made = madeBy(block);
  const own = new Set([...made, ...Object.keys(block.constraints)]);
  const findings = instance.findings.filter(({ place, subjects }) =>
    [place, ...subjects].some((name) => own.has(name)),
  );
  const subjects = (wanted: string): string[] =>
    findings.flatMap(({ code, subjects: names }) => (code === wanted ? names : []));
  const free = new Set(subjects('under-constrained'));
  for (const { name, expression } of block.draft.map(stepParts)) {
    const node = parsed(expression);
    if (node && freeNames(node).some((read) => free.has(read.name))) free.add(name);
  }
  return {
    solved:
      made.every((name) => construction.has(name)) &&
      findings.every(({ code }) => code === 'under-constrained' || code === 'redundant'),
    free: [...free],
    conflicting: [...subjects('over-constrained'), ...subjects('no-solution').filter((name) => !made.includes(name))],
    redundant: subjects('redundant'),
    nodes: instance.blocks.filter((node) => node.some((name) => own.has(name))),
  };
}
