import { diagnostic, type Diagnostic } from '../message/diagnostic.ts';
import { unlessFault } from '../message/fault.ts';
import { phrase, withBrief, type Phrase } from '../message/phrase.ts';
import {
  conflictsIn,
  gapIn,
  holdsElsewhere,
  repeatsIn,
  reversalFor,
  settlementFor,
  type Gap,
} from './solver/explain.ts';
import type { Stop } from './solver/linkage.ts';
import { isDriven, type Mate, type MateProblem } from './solver/problem.ts';
import { solve, type Solution } from './solver/solve.ts';

const idsOf = (mates: readonly Mate[]): string[] => mates.map(({ id }) => id);

/** The most mates that a message spells out. Its subjects hold them all. */
const MOST_NAMED = 20;

const abridged = <T>(items: readonly T[]): (T | string)[] => [
  ...items.slice(0, MOST_NAMED),
  ...(items.length > MOST_NAMED ? ['…'] : []),
];

const joined = (sentences: readonly Phrase[]): Phrase =>
  sentences.reduce((first, next) => phrase('{first} {next}', '{first}{next}', { first, next }));

const amountOf = ({ kind }: Mate, value: number): Phrase => ({
  text: kind === 'angle' ? '{value}°' : '{value}',
  values: { value },
});

function described(mate: Mate): Phrase | string {
  const { id, value } = mate;
  return isDriven(mate) ? { text: '{id} = {value}', values: { id, value: amountOf(mate, value) } } : id;
}

/** A stop to three decimals, on the side where the linkage holds. A round number that it barely misses is kept. */
function farthest({ mate, reached }: Stop): number {
  const way = Math.sign(mate.value - reached);
  return (way * Math.floor(way * reached * 1000 + 0.01)) / 1000 + 0;
}

function howFar(stop: Stop): Phrase {
  const values = { id: stop.mate.id, far: amountOf(stop.mate, farthest(stop)) };
  return phrase(
    'From where the bodies start, {id} goes as far as {far}.',
    '从起始位置出发，{id} 只能到 {far}。',
    values,
  );
}

/** With the stop as the nearest value that works, if it does. */
function offering(problem: MateProblem, stop: Stop | undefined, fault: Diagnostic): Diagnostic {
  if (!stop) return fault;
  const value = farthest(stop);
  const mates = problem.mates.map((mate) => (mate === stop.mate ? { ...mate, value } : mate));
  const works = unlessFault(() => solve({ ...problem, mates }, { rough: true }))?.failures.length === 0;
  return works ? { ...fault, nearest: { name: stop.mate.id, value } } : fault;
}

function gapWords({ mate: { id }, length, angle }: Gap): Phrase {
  const [mm, degrees] = [length, angle].map((each) => Number(each.toPrecision(4))) as [number, number];
  const gap =
    length > 0 && angle > 0
      ? phrase('{mm} mm and {degrees}°', '{mm} mm 和 {degrees}°', { mm, degrees })
      : { text: length > 0 ? '{mm} mm' : '{degrees}°', values: { mm, degrees } };
  return phrase('With the others met, {id} misses by {gap}.', '其余配合满足时，{id} 还差 {gap}。', { id, gap });
}

/** By how much the mates miss, how far a value goes, and what turning one round would do. */
function hintsFor(problem: MateProblem, mates: readonly Mate[], stop: Stop | undefined): Phrase[] {
  const [settled, reversed] = [settlementFor(problem, mates), reversalFor(problem, mates)];
  const hints: Phrase[] = [];
  if (settled && mates.some(({ id, kind }) => id === settled.id && kind === 'coincident')) {
    const values = { id: settled.id, gap: Math.abs(settled.value) };
    hints.push(phrase('The datums of {id} are {gap} mm apart.', '{id} 的两个基准相距 {gap} mm。', values));
  } else {
    const gap = gapIn(problem, mates);
    if (gap) hints.push(gapWords(gap));
    if (settled && !stop) hints.push(phrase('{mate} would hold.', '{mate} 时可以满足。', { mate: described(settled) }));
  }
  if (reversed) {
    const values = { id: reversed.id, sense: reversed.sense! };
    hints.push(
      phrase('Reversing {id} would do ("sense": {sense}).', '将 {id} 反向（"sense": {sense}）即可满足。', values),
    );
  }
  return hints;
}

function conflict(problem: MateProblem, mates: readonly Mate[], stop: Stop | undefined): Diagnostic {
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
  const whole = joined([...(stop ? [howFar(stop)] : []), what, ...hintsFor(problem, mates, stop), wayOut]);
  const ids = abridged(idsOf(mates.filter((mate) => mate !== stop?.mate)));
  const named = { ...whole, values: { ...whole.values, ids } };
  const reason = stop
    ? withBrief(named, 'The loop of {ids} no longer closes.', '{ids} 组成的闭环无法闭合。')
    : withBrief(named, 'These mates cannot all hold: {ids}.', '这些配合无法同时满足：{ids}。');
  return offering(problem, stop, diagnostic('over-constrained', idsOf(mates), reason));
}

const cutOff = (mate: Mate): Phrase =>
  phrase('{mate} cannot be reached without taking the linkage apart.', '不拆开机构就无法到达 {mate}。', {
    mate: described(mate),
  });

function outOfReach(problem: MateProblem, stop: Stop): Diagnostic {
  const wayOut = phrase(
    'Stay within that, or start the bodies near where they should be.',
    '请不要超出此值，或把零件的起始位置放到目标位置附近。',
  );
  const whole = joined([cutOff(stop.mate), howFar(stop), wayOut]);
  const reason = withBrief(whole, 'The linkage would have to be taken apart.', '须拆开机构才能到达。');
  return offering(problem, stop, diagnostic('no-solution', [stop.mate.id], reason));
}

function putTogetherAfresh({ mate }: Stop): Diagnostic {
  const wayOut = phrase(
    'It was put together afresh, so check which way it folds, or start the bodies near where they should be.',
    '已重新装配，请检查其弯折方向，或把零件的起始位置放到目标位置附近。',
  );
  return diagnostic('caution', [mate.id], joined([cutOff(mate), wayOut]));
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

/** Contradictions, values that are out of reach, and mates that add nothing. */
export function verdictOn(problem: MateProblem, solution: Solution): Diagnostic[] {
  const { failures, stops } = solution;
  const stopIn = (mates: readonly Mate[]): Stop | undefined => stops.find(({ mate }) => mates.includes(mate));
  const unreached = failures.filter((block) => stopIn(block) && holdsElsewhere(problem, block));
  const contradictory = failures.filter((block) => !unreached.includes(block));
  return [
    ...conflictsIn(problem, contradictory).map((mates) => conflict(problem, mates, stopIn(mates))),
    ...unreached.map((block) => outOfReach(problem, stopIn(block)!)),
    ...stops.filter(({ mate }) => !failures.some((block) => block.includes(mate))).map(putTogetherAfresh),
    ...repeatsIn(problem, solution).map(repeat),
  ];
}
