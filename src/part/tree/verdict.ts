import type { LinearForm } from '../../geometry/forms.ts';
import { numberOf, sign, type Scalar } from '../../geometry/scalar.ts';
import { AGREEMENT } from '../../geometry/tolerance.ts';
import { diagnostic, type Diagnostic } from '../../message/diagnostic.ts';
import { formatNumber, phrase, withBrief } from '../../message/phrase.ts';
import type { Plan } from '../graph.ts';
import { applyForm, solvedFor, type ClosedChain, type DimensionTree } from './tree.ts';

const LONGEST_LIST = 12;

function shortened(items: readonly string[]): readonly string[] {
  return items.length > LONGEST_LIST ? [...items.slice(0, LONGEST_LIST - 2), '…', items.at(-1)!] : items;
}

/** `overall − a.length − b.length`: what is added first, dimensions before parameters. */
export function formulaText({ nodes }: Plan, { terms, constant }: LinearForm): string {
  const parts = [...terms]
    .sort(([a, x], [b, y]) => Math.sign(y) - Math.sign(x) || nodes[a]!.basis - nodes[b]!.basis || a - b)
    .map(([node, coefficient]) => {
      const factor = formatNumber(Math.abs(coefficient));
      return `${coefficient < 0 ? '−' : '+'} ${factor === '1' ? '' : `${factor} × `}${nodes[node]!.name}`;
    });
  if (formatNumber(constant) !== '0') parts.push(`${constant < 0 ? '−' : '+'} ${formatNumber(Math.abs(constant))}`);
  return shortened(parts).join(' ').replace(/^\+ /, '').replace(/^− /, '−') || '0';
}

/** By how much a closed chain misses, and the size that this is judged against. */
export function gapOf({ form, tangent, size }: ClosedChain, values: readonly Scalar[]): { gap: Scalar; size: number } {
  if (!form) return { gap: tangent.constant, size };
  let total = Math.abs(form.constant);
  for (const [node, coefficient] of form.terms) total += Math.abs(coefficient * numberOf(values[node]!));
  return { gap: applyForm(form, values), size: total };
}

function closedChainVerdict(plan: Plan, chain: ClosedChain, values: readonly Scalar[]): Diagnostic {
  const { dimension, members, form, tangent } = chain;
  const { gap, size } = gapOf(chain, values);
  const subjects = members.map((node) => plan.nodes[node]!.name);
  const name = subjects[0]!;
  const value = numberOf(values[dimension]!);
  const others = form?.terms.has(dimension)
    ? formulaText(plan, solvedFor(dimension, form))
    : shortened(subjects.slice(1));
  const implied = value - numberOf(gap) / (tangent.terms.get(dimension) ?? -1);
  const words = { name, value, others, implied };
  if (sign(gap, AGREEMENT * size) === 0) {
    return diagnostic(
      'redundant',
      subjects,
      phrase(
        '{name} repeats what is already given by {others}. They agree now, but none can change alone. Make {name} a reference, or leave one of the others open.',
        '{name} 与 {others} 重复。目前二者一致，但都不能单独修改。请把 {name} 改为参考尺寸，或让其余之一待定。',
        words,
      ),
    );
  }
  return diagnostic(
    'over-constrained',
    subjects,
    subjects.length === 1
      ? phrase(
          '{name} is {value}, but it measures {implied} whatever the other values are. Make it a reference.',
          '{name} 为 {value}，但无论其他值如何它都是 {implied}。请把它改为参考尺寸。',
          words,
        )
      : withBrief(
          phrase(
            '{name} is {value}, but from {others} it is {implied}. Change one of them, leave one open, or make {name} a reference.',
            '{name} 为 {value}，但由 {others} 得到的是 {implied}。请修改其中之一、让其中之一待定，或把 {name} 改为参考尺寸。',
            words,
          ),
          '{name} disagrees with {others}.',
          '{name} 与 {others} 矛盾。',
        ),
  );
}

/** One diagnostic for each independent fault. */
export function treeDiagnostics(plan: Plan, tree: DimensionTree, values: readonly Scalar[]): Diagnostic[] {
  const namesOf = (nodes: readonly number[]): string[] => nodes.map((node) => plan.nodes[node]!.name);
  const verdicts = tree.closed.map((chain) => closedChainVerdict(plan, chain, values));
  for (const group of tree.loose) {
    const names = namesOf(group);
    verdicts.push(
      diagnostic(
        'under-constrained',
        names,
        group.length === 1
          ? phrase(
              '{names} is open, and no dimension determines it. Give it a value, or add a driving dimension across it.',
              '{names} 待定，但没有尺寸能确定它。请给出数值，或添加跨过它的驱动尺寸。',
              { names },
            )
          : phrase(
              '{names} are open, and the dimensions do not determine them all. Give one a value, or add a driving dimension.',
              '{names} 待定，现有尺寸不能全部确定它们。请给其中之一指定数值，或添加驱动尺寸。',
              { names: shortened(names) },
            ),
      ),
    );
  }
  if (tree.unmet.length > 0) {
    const isOpen = (node: number): boolean => plan.nodes[node]!.source === 'open';
    const words = {
      open: shortened(namesOf(tree.unmet.filter(isOpen))),
      dimensions: shortened(namesOf(tree.unmet.filter((node) => !isOpen(node)))),
    };
    verdicts.push(
      diagnostic(
        'no-solution',
        namesOf(tree.unmet),
        withBrief(
          tree.folded
            ? phrase(
                '{open} cannot follow {dimensions} this far without turning over. Go back towards the old values, or take another solution.',
                '{open} 若不翻转就无法跟随尺寸 {dimensions} 到这里。请改回接近原来的数值，或改用另一个解。',
                words,
              )
            : phrase(
                'No value of {open} gives {dimensions}: it is out of reach. Change the dimension, or the values along its chain.',
                '{open} 取任何值都达不到尺寸 {dimensions}。请修改该尺寸，或其尺寸链上的值。',
                words,
              ),
          '{dimensions} cannot be reached.',
          '达不到尺寸 {dimensions}。',
        ),
      ),
    );
  }
  return verdicts;
}
