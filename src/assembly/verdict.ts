import { diagnostic, type Diagnostic } from '../message/diagnostic.ts';
import { phrase, type Phrase } from '../message/phrase.ts';
import { conflictsIn, repeatsIn, reversalFor, settlementFor } from './solver/explain.ts';
import type { Mate, MateProblem } from './solver/problem.ts';
import type { Solution } from './solver/solve.ts';
import { takesValue } from './values.ts';

const idsOf = (mates: readonly Mate[]): string[] => mates.map(({ id }) => id);

/** The most mates that a message spells out. Its subjects hold them all. */
const MOST_NAMED = 20;

const abridged = <T>(items: readonly T[]): (T | string)[] => [
  ...items.slice(0, MOST_NAMED),
  ...(items.length > MOST_NAMED ? ['…'] : []),
];

function described({ id, kind, value }: Mate): Phrase | string {
  const text = `{id} = {value}${kind === 'angle' ? '°' : ''}`;
  return takesValue(kind) ? { text, values: { id, value } } : id;
}

/** By how much the mates miss, and what turning one round would do. */
function hintsFor(problem: MateProblem, mates: readonly Mate[]): Phrase[] {
  const [settled, reversed] = [settlementFor(problem, mates), reversalFor(problem, mates)];
  const hints: Phrase[] = [];
  if (settled && mates.some(({ id, kind }) => id === settled.id && kind === 'coincident')) {
    const values = { id: settled.id, gap: Math.abs(settled.value) };
    hints.push(phrase('The datums of {id} are {gap} mm apart.', '{id} 的两个基准相距 {gap} mm。', values));
  } else if (settled) hints.push(phrase('{mate} would hold.', '{mate} 时可以满足。', { mate: described(settled) }));
  if (reversed) {
    const values = { id: reversed.id, sense: reversed.sense! };
    hints.push(
      phrase('Reversing {id} would do ("sense": {sense}).', '将 {id} 反向（"sense": {sense}）即可满足。', values),
    );
  }
  return hints;
}

function conflict(problem: MateProblem, mates: readonly Mate[]): Diagnostic {
  const values = { mates: abridged(mates.map(described)) };
  const [what, wayOut] =
    mates.length === 1
      ? [
          phrase(
            'The mate {mates} cannot hold: its datums cannot move against each other.',
            '配合 {mates} 无法满足：两个基准不能相对移动。',
            values,
          ),
          phrase('Free a body, or change or remove the mate.', '请取消零件的固定，或修改、删除该配合。'),
        ]
      : [
          phrase('These mates contradict each other: {mates}.', '这些配合相互矛盾：{mates}。', values),
          phrase('Change or remove one, or change the sizes of the parts.', '请修改或删除其中之一，或修改零件尺寸。'),
        ];
  const reason = [what, ...hintsFor(problem, mates), wayOut].reduce((first, next) =>
    phrase('{first} {next}', '{first}{next}', { first, next }),
  );
  return diagnostic('over-constrained', idsOf(mates), reason);
}

function repeat({ mate: { id }, repeats }: { mate: Mate; repeats: readonly Mate[] }): Diagnostic {
  const others = idsOf(repeats);
  const reason =
    others.length === 0
      ? phrase('The mate {id} holds by itself, and can be removed.', '配合 {id} 自然成立，可以删除。', { id })
      : phrase('The mate {id} only repeats {others}, and can be removed.', '配合 {id} 与 {others} 重复，可以删除。', {
          id,
          others: abridged(others),
        });
  return diagnostic('redundant', [...others, id], reason);
}

/** Contradictions, and mates that add nothing. */
export function verdictOn(problem: MateProblem, solution: Solution): Diagnostic[] {
  return [
    ...conflictsIn(problem, solution).map((mates) => conflict(problem, mates)),
    ...repeatsIn(problem, solution).map(repeat),
  ];
}
