import { KIND_NAMES, kindOf, type ExpressionValue } from '../expression/value.ts';
import { anchorOf, isElement } from '../geometry/element.ts';
import { turned } from '../geometry/pose.ts';
import { add, hypot, mul, sub, withinTurn, type Scalar } from '../geometry/scalar.ts';
import { minus, plus, type Vec } from '../geometry/vector.ts';
import { fail } from '../message/fault.ts';
import { phrase, type Phrase } from '../message/phrase.ts';
import type { DimensionPlan, ElementRef, Layout } from './graph.ts';

function unfit({ name }: ElementRef, value: ExpressionValue, wanted: Phrase): never {
  if (value === null) {
    fail('no-solution', phrase('{name} does not exist at these values.', '在当前取值下 {name} 不存在。', { name }));
  }
  const values = { name, wanted, kind: KIND_NAMES[kindOf(value)] };
  fail('invalid-file', phrase('{name} is {kind}. Name {wanted}.', '{name} 是{kind}，此处应为{wanted}。', values), [
    name,
  ]);
}

/** From its basis's origin, in world axes. */
function anchor(ref: ElementRef, layout: Layout): Vec<Scalar> {
  const value = layout.evaluate(ref.basis, ref.formula);
  const at = isElement<Scalar>(value) ? anchorOf(value) : undefined;
  if (at) return turned(layout.rotation(ref.basis), at);
  unfit(
    ref,
    value,
    phrase(
      "a frame, a circle or a point, such as a segment's .start or .end",
      '线标架、圆或点（如线段的 .start、.end）',
    ),
  );
}

function direction(ref: ElementRef, layout: Layout): Scalar {
  const value = layout.evaluate(ref.basis, ref.formula);
  if (isElement<Scalar>(value) && 'angle' in value) return add(value.angle, layout.rotation(ref.basis).angle);
  unfit(ref, value, phrase('a segment or a frame', '线段或线标架'));
}

/** Counter-clockwise between an angle dimension's two directions, not yet brought within one turn. */
export function turnBetween({ from, to }: DimensionPlan, layout: Layout): Scalar {
  return sub(direction(to, layout), direction(from, layout));
}

/** From a dimension's first end to its second, in world axes. */
export function spanBetween({ from, to }: DimensionPlan, layout: Layout): Vec<Scalar> {
  return plus(layout.offset(from.basis, to.basis), minus(anchor(to, layout), anchor(from, layout)));
}

/** Throws a Fault if an end is of the wrong kind. */
export function measure(dimension: DimensionPlan, layout: Layout): Scalar {
  const { kind, sense, from } = dimension;
  if (kind === 'angle') return withinTurn(turnBetween(dimension, layout));
  if (kind === 'diameter' || kind === 'radius') {
    const value = layout.evaluate(from.basis, from.formula);
    if (isElement<Scalar>(value) && 'radius' in value) return mul(kind === 'radius' ? 1 : 2, value.radius);
    unfit(from, value, phrase('a circle or an arc', '圆或圆弧'));
  }
  const { x, y } = spanBetween(dimension, layout);
  return kind === 'aligned' ? hypot(x, y) : mul(sense, kind === 'horizontal' ? x : y);
}
