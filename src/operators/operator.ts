import { asScalar, kindOf, wrongKind, type ExpressionValue, type ValueKind } from '../expression/value.ts';
import { pointAt, type Element, type Point } from '../geometry/element.ts';
import { isWhole, numberOf, sign, sub, type Scalar } from '../geometry/scalar.ts';
import { fail } from '../message/fault.ts';
import { checkLimit, LIMITS } from '../message/limits.ts';
import { phrase, withBrief, type Phrase, type Text } from '../message/phrase.ts';
import type { Table } from '../standards/schema.ts';

export const FAMILIES = {
  basic: { en: 'Basic elements', zh: '基本线素' },
  split: { en: 'Split', zh: '分割' },
  frame: { en: 'Line frame', zh: '线标架' },
  mirror: { en: 'Mirror and move', zh: '镜象与变换' },
  tangent: { en: 'Tangent', zh: '切' },
  transition: { en: 'Transition line', zh: '过渡线' },
  connect: { en: 'Connect', zh: '连接' },
  fork: { en: 'Fork', zh: '分叉' },
  cross: { en: 'Cross and parallel', zh: '交平' },
  locate: { en: 'Locate', zh: '定位' },
  apart: { en: 'Apart', zh: '相离' },
  corner: { en: 'Corners and trimming', zh: '圆角、倒角与修剪' },
  repeat: { en: 'Repeat', zh: '阵列' },
  table: { en: 'Tables', zh: '查表' },
} as const satisfies Record<string, Text>;

/** `length` may be zero, `radius` may not, `distance` is signed, `count` is whole. */
export type ArgumentQuantity = 'distance' | 'length' | 'radius' | 'angle' | 'ratio' | 'count';

export interface Argument<T = unknown> {
  readonly label: Text;
  readonly kind: ArgumentQuantity | 'element' | 'choice' | 'table' | 'key';
  /** For an element: the kinds that fit. */
  readonly accepts?: readonly ValueKind[];
  readonly choices?: readonly string[];
  readonly optional?: boolean;
  /** A place on the curve before it, which can be pointed at: a ratio of a segment, an angle of a circle or arc. */
  readonly along?: boolean;
  /** Checks the kind. A table is looked up when the step is compiled, and never comes through here. */
  take(value: ExpressionValue): T;
}

export interface Operator {
  readonly name: string;
  readonly family: keyof typeof FAMILIES;
  readonly label: Text;
  readonly summary: Text;
  /** A use of it, in the names of SAMPLES. The editor draws it, and starts its form with these numbers. */
  readonly example: string;
  readonly args: readonly Argument[];
  /** The last argument may be given any number of times. */
  readonly variadic?: boolean;
  build(...args: unknown[]): ExpressionValue;
}

type Taken<A extends readonly Argument[]> = { -readonly [K in keyof A]: A[K] extends Argument<infer T> ? T : never };

/** A variadic operator's `build` gets its last argument as an array. */
export function operator<const A extends readonly Argument[]>(
  definition: Omit<Operator, 'args' | 'build'> & { readonly args: A; build(...args: Taken<A>): ExpressionValue },
): Operator {
  return definition as unknown as Operator;
}

export function quantity(kind: ArgumentQuantity, en: string, zh: string): Argument<Scalar> {
  return { kind, label: { en, zh }, take: asScalar };
}

export function count(en: string, zh: string): Argument<Scalar> {
  return { kind: 'count', label: { en, zh }, take: (value) => checkedCount(asScalar(value)) };
}

type ElementOf<K extends ValueKind> = Extract<Element<Scalar>, { type: K }> | (K extends 'none' ? null : never);

export function element<const K extends ValueKind>(
  accepts: readonly K[],
  en: string,
  zh: string,
): Argument<ElementOf<K>> {
  const fits = (value: ExpressionValue): value is ElementOf<K> =>
    (accepts as readonly ValueKind[]).includes(kindOf(value));
  return {
    kind: 'element',
    accepts,
    label: { en, zh },
    take: (value) => (fits(value) ? value : wrongKind(value, accepts)),
  };
}

/** A frame counts as its origin. */
export function point(en: string, zh: string): Argument<Point<Scalar>> {
  const either = element(['point', 'frame'], en, zh);
  return {
    ...either,
    take(value) {
      const taken = either.take(value);
      return taken.type === 'point' ? taken : pointAt(taken.at);
    },
  };
}

export function anything(en: string, zh: string): Argument<Element<Scalar> | null> {
  return element(['point', 'segment', 'circle', 'arc', 'frame', 'group', 'list', 'none'], en, zh);
}

export function choice<const C extends string>(choices: readonly C[], en: string, zh: string): Argument<C> {
  const take = (value: ExpressionValue): C =>
    choices.find((each) => each === value) ??
    fail(
      'invalid-file',
      phrase('Write one of: {choices}.', '请从以下选项中选择：{choices}。', {
        choices: choices.map((each) => `'${each}'`),
      }),
    );
  return { kind: 'choice', choices, label: { en, zh }, take };
}

export function optional<T>(argument: Argument<T>): Argument<T | undefined> {
  return { ...argument, optional: true };
}

/** For the last argument of a variadic operator. */
export function many<T>(argument: Argument<T>): Argument<T[]> {
  return argument as unknown as Argument<T[]>;
}

export const TABLE: Argument<Table> = {
  kind: 'table',
  label: { en: 'table', zh: '表' },
  take: (value) => wrongKind(value, ['text']),
};
export const SEGMENT = element(['segment'], 'segment', '线段');
export const RADIUS = quantity('radius', 'radius', '半径');
/** An arc's radius may shrink to zero, as a fillet's does. */
export const ARC_RADIUS = quantity('length', 'radius', '半径');
export const LENGTH = quantity('length', 'length', '长度');
export const ANGLE = quantity('angle', 'angle', '角度');
export const RATIO = { ...quantity('ratio', 'ratio', '比例'), along: true };
export const SIDE = choice(['left', 'right'], 'side', '侧');

export const leftward = (side: 'left' | 'right'): 1 | -1 => (side === 'left' ? 1 : -1);

/** A margin: the construction exists while `slack` is at least zero. */
export function must(slack: Scalar, reason: Phrase): void {
  if (sign(slack) >= 0) return;
  const whole = phrase('{reason} It misses by {by}.', '{reason}还差 {by}。', { reason, by: -numberOf(slack) });
  fail('no-solution', { ...whole, brief: '{reason}' });
}

export function mustNotVanish(size: Scalar, reason: Phrase): void {
  if (sign(size) === 0) fail('no-solution', reason);
}

function checkedCount(amount: Scalar): Scalar {
  if (sign(sub(amount, LIMITS.repeats.most)) > 0) checkLimit('repeats', numberOf(amount));
  if (sign(amount) >= 0 && isWhole(amount)) return amount;
  const values = { amount: numberOf(amount) };
  fail(
    'bad-value',
    phrase('A count is a whole number from 0, not {amount}.', '个数应为非负整数，不能是 {amount}。', values),
  );
}

/** Bounds that belong to an argument's kind. */
export function checkQuantity({ kind, label }: Argument, value: Scalar): Phrase | undefined {
  const values = { label: { text: label }, value: numberOf(value) };
  if (kind === 'length' && sign(value) < 0) {
    return withBrief(
      phrase('The {label} is {value}; it cannot be negative.', '{label}为 {value}，不能是负数。', values),
      'The {label} is negative.',
      '{label}为负。',
    );
  }
  if (kind === 'radius' && sign(value) <= 0) {
    return withBrief(
      phrase('The {label} is {value}; it must be above 0.', '{label}为 {value}，必须大于 0。', values),
      'The {label} is not above 0.',
      '{label}不大于 0。',
    );
  }
  return undefined;
}
