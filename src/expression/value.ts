import type { Element } from '../geometry/element.ts';
import { Term, type Scalar } from '../geometry/term.ts';
import { fail } from '../message/fault.ts';
import { phrase, type Phrase } from '../message/phrase.ts';

/** A row of a table. */
export interface TableRow {
  cell(column: string): ExpressionValue;
}

/** What an expression gives. `null` is `none`: a conditional step that made nothing. */
export type ExpressionValue = Scalar | boolean | string | Element<Scalar> | TableRow | null;

export type ValueKind = 'number' | 'condition' | 'text' | 'row' | 'none' | Element['type'];

export const KIND_NAMES: Readonly<Record<ValueKind, Phrase>> = {
  number: phrase('a number', '数值'),
  condition: phrase('a condition', '条件'),
  text: phrase('a text', '文字'),
  row: phrase('a table row', '表格行'),
  none: phrase('none', '空（none）'),
  point: phrase('a point', '点'),
  segment: phrase('a segment', '线段'),
  circle: phrase('a circle', '圆'),
  arc: phrase('an arc', '圆弧'),
  frame: phrase('a frame', '线标架'),
  group: phrase('a group', '组'),
  list: phrase('a list', '列表'),
};

export function isScalar(value: unknown): value is Scalar {
  return typeof value === 'number' || value instanceof Term;
}

export function kindOf(value: ExpressionValue): ValueKind {
  if (isScalar(value)) return 'number';
  if (typeof value === 'boolean') return 'condition';
  if (typeof value === 'string') return 'text';
  if (value === null) return 'none';
  return 'type' in value ? value.type : 'row';
}

export function wrongKind(value: ExpressionValue, wanted: readonly ValueKind[]): never {
  const names = wanted.map((kind) => KIND_NAMES[kind]);
  const choice = names.reduce((a, b) => phrase('{a} or {b}', '{a}或{b}', { a, b }));
  fail(
    'invalid-file',
    phrase('Expected {choice}, but this is {found}.', '此处应为{choice}，实际却是{found}。', {
      choice,
      found: KIND_NAMES[kindOf(value)],
    }),
  );
}

/** A condition counts as 1 or 0. */
export function asScalar(value: ExpressionValue): Scalar {
  if (isScalar(value)) return value;
  return typeof value === 'boolean' ? Number(value) : wrongKind(value, ['number']);
}
