import { parse } from '../expression/parse.ts';
import { normalised } from '../expression/typed.ts';
import type { ExpressionValue } from '../expression/value.ts';
import { positiveAngle } from '../geometry/angle.ts';
import { isElement, leavesOf, type Element } from '../geometry/element.ts';
import { fromOf, nearestRatio, pointAlong, sweepOf } from '../geometry/region/curve.ts';
import { withoutNoise } from '../geometry/rounding.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Vec } from '../geometry/vector.ts';
import { fail, unlessFault } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import type { Argument, Operator } from '../operators/operator.ts';
import { OPERATORS } from '../operators/registry.ts';
import { snapped } from '../part/edit/fit.ts';
import type { Construction } from '../template/edit/construction.ts';
import { isTurned, outwardAngle } from '../template/edit/joining.ts';
import { gapTo } from '../template/edit/leaves.ts';
import type { Chosen } from '../template/edit/sketch.ts';
import { callIn, callText, literalsIn } from '../template/edit/syntax.ts';

/** What a form is made from: an operator's description of itself. */
export type Signature = Pick<Operator, 'name' | 'label' | 'summary' | 'example' | 'args' | 'variadic'>;

/** Any expression, as a call with no name and one argument. */
export const FORMULA: Signature = {
  name: '',
  label: { en: 'Formula', zh: '公式' },
  summary: {
    en: 'A number or an element worked out from earlier names, such as diameter / 2.',
    zh: '由前面的名称算出的数值或图素，如 diameter / 2。',
  },
  example: '',
  args: [{ kind: 'key', label: { en: 'expression', zh: '表达式' }, take: (value) => value }],
};

export const isTyped = ({ kind }: Argument): boolean => kind !== 'element' && kind !== 'choice';

/** The form for an expression, with its arguments as written. */
export function callOf(expression: string): CallDraft {
  const call = callIn(expression);
  const operator = call && OPERATORS.get(call.name);
  const fits = operator && (operator.variadic || call.args.length <= operator.args.length);
  return fits ? new CallDraft(operator, call.args) : new CallDraft(FORMULA, [expression]);
}

/** A new call: no elements yet, and the numbers and choices of the operator's example. */
export function blankCall(signature: Signature): CallDraft {
  const example = callIn(signature.example);
  const given = example?.name === signature.name ? example.args : [];
  const numbers = literalsIn(signature.example).filter(({ argument }) => argument?.[0] === signature.name);
  const start = (at: number): string =>
    String(numbers.find(({ argument }) => argument![1] === at)?.value ?? given[at] ?? '');
  return new CallDraft(
    signature,
    signature.args.map(({ kind }, at) => (kind === 'element' ? '' : start(at))),
  );
}

/** A call as it is being filled in. Each argument is text; an empty one is not given yet. */
export class CallDraft {
  readonly signature: Signature;
  readonly args: readonly string[];

  constructor(signature: Signature, args: readonly string[]) {
    const fixed = signature.args.length - (signature.variadic ? 1 : 0);
    this.signature = signature;
    this.args = [
      ...Array.from({ length: fixed }, (_, at) => args[at] ?? ''),
      // A variadic one always has room for one more.
      ...(signature.variadic ? [...args.slice(fixed).filter((arg) => arg !== ''), ''] : []),
    ];
  }

  argument(at: number): Argument {
    const { args } = this.signature;
    const argument = args[Math.min(at, args.length - 1)]!;
    return at >= args.length ? { ...argument, optional: true } : argument;
  }

  /** The positions of the arguments that pass a test. */
  where(test: (argument: Argument, text: string) => boolean): number[] {
    return [...this.args.keys()].filter((at) => test(this.argument(at), this.args[at]!));
  }

  get missing(): number[] {
    return this.where(({ optional }, text) => !optional && text.trim() === '');
  }

  with(at: number, text: string): CallDraft {
    return new CallDraft(this.signature, this.args.with(at, text));
  }

  /** With a picked element, and the place on it that was pointed at if the next argument asks for one. */
  withPick(at: number, { name, element }: Chosen, pointed: Vec): CallDraft {
    const call = this.with(at, name);
    if (!this.signature.args[at + 1]?.along || !Number.isFinite(Number(this.args[at + 1]))) return call;
    if (element.type === 'segment') {
      const ratio = nearestRatio(element, pointed);
      return call.with(at + 1, String(Math.abs(ratio - 0.5) < 0.1 ? 0.5 : snapped(ratio, 0.05)));
    }
    if (element.type !== 'circle' && element.type !== 'arc') return call.with(at + 1, '0');
    const [from, sweep] = [fromOf(element), sweepOf(element)];
    const angle = from + sweep * nearestRatio(element, pointed);
    const onCurve = (each: number): boolean => Math.abs(each - from - sweep / 2) <= Math.abs(sweep) / 2;
    return call.with(at + 1, String(positiveAngle([snapped(angle, 15), snapped(angle, 1)].find(onCurve) ?? angle)));
  }

  /** Throws a Fault if an argument is missing or cannot be read. */
  text(isName: (name: string) => boolean): string {
    const [missing] = this.missing;
    if (missing !== undefined) {
      const label = { text: this.argument(missing).label };
      fail('invalid-file', phrase('Give the {label} first.', '请先给出{label}。', { label }));
    }
    const args = this.args.filter((arg) => arg.trim() !== '').map((arg) => normalised(arg, isName));
    for (const arg of args) parse(arg);
    return this.signature === FORMULA ? args[0]! : callText({ name: this.signature.name, args });
  }

  /** Throws a Fault. */
  valueIn(construction: Construction): ExpressionValue {
    return construction.evaluate(this.text((name) => construction.has(name)));
  }

  elementIn(construction: Construction): Element | undefined {
    const value = unlessFault(() => this.valueIn(construction));
    return isElement<number>(value) ? value : undefined;
  }

  /** If it makes a frame: the same frame with its x axis the other way, where the inputs can say that. */
  turnedRound(construction: Construction): CallDraft | undefined {
    const [at = 0] = this.where(({ along }) => along === true);
    const [on, where] = [this.args[at - 1], Number(this.args[at])];
    const element = construction.tryValue(on);
    if (this.elementIn(construction)?.type !== 'frame' || !isElement(element) || Number.isNaN(where)) return undefined;
    if (element.type === 'point') return this.with(at, String(positiveAngle(where + 180)));
    if (element.type === 'circle') return undefined;
    const inner = callIn(on!);
    const back = this.with(at - 1, inner?.name === 'reverse' ? inner.args[0]! : `reverse(${on})`);
    return element.type === 'segment' ? back.with(at, String(withoutNoise(1 - where))) : back;
  }

  /** If it makes a frame on the edge of the material: one that points out of it, and on a turned face lies on the axis. */
  facingOut(construction: Construction): CallDraft {
    const frame = this.elementIn(construction);
    const [at = 0] = this.where(({ along }) => along === true);
    const on = this.args[at - 1];
    const element = construction.tryValue(on);
    if (frame?.type !== 'frame' || !isElement<number>(element)) return this;
    if (element.type === 'point')
      return this.with(at, String(outwardAngle(construction, element, [0, 180, 90, 270]) ?? frame.angle));
    // The ends of a segment are corners, where both ways lead out.
    const place = element.type === 'segment' ? pointAlong(element, 0.5) : frame.at;
    const angle = outwardAngle(construction, place, [frame.angle, frame.angle + 180]);
    if (angle === undefined) return this;
    const isFace = element.type === 'segment' && Math.abs(element.end.x - element.start.x) <= POINT_TOLERANCE;
    if (isFace && isTurned(construction.template))
      return this.with(at - 1, `point(${on}.start.x, 0)`).with(at, String(positiveAngle(Math.round(angle))));
    return angle === frame.angle ? this : (this.turnedRound(construction) ?? this);
  }

  /** Each different result that its choices can give. */
  variants(construction: Construction): Variant[] {
    const calls = this.where(({ kind }) => kind === 'choice').reduce<CallDraft[]>(
      (all, at) => {
        const { optional, choices = [] } = this.argument(at);
        const texts = [...(optional ? [''] : []), ...choices.map((choice) => `'${choice}'`)];
        return all.flatMap((call) => texts.map((text) => call.with(at, text)));
      },
      [this],
    );
    const found = new Map<string, Variant>();
    for (const call of calls) {
      const element = call.elementIn(construction);
      const shape = JSON.stringify(element && leavesOf(element));
      if (element && !found.has(shape)) found.set(shape, { call, element });
    }
    return [...found.values()];
  }
}

export interface Variant {
  readonly call: CallDraft;
  readonly element: Element;
}

export function nearestVariant(variants: readonly Variant[], at: Vec): Variant | undefined {
  const gap = ({ element }: Variant): number => Math.min(...leavesOf(element).map((leaf) => gapTo(leaf, at)));
  return variants.toSorted((a, b) => gap(a) - gap(b))[0];
}
