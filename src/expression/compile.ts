import { add, mul, neg, numberOf, sign, sub, type Scalar } from '../geometry/scalar.ts';
import { fail } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import { noSuch } from '../message/suggest.ts';
import { divide, FUNCTIONS, power } from './functions.ts';
import { pathOf, type BinaryOperator, type Node } from './syntax.ts';
import { asScalar, isScalar, wrongKind, type ExpressionValue } from './value.ts';

export type Evaluator<Env> = (env: Env) => ExpressionValue;
export type CallNode = Extract<Node, { kind: 'call' }>;

/** What the names in an expression mean. Everything is looked up once, when it is compiled. */
export interface Names<Env> {
  /** A name with its members. It fails on an unknown name. */
  reference(path: readonly string[]): Evaluator<Env>;
  has(name: string): boolean;
  /** Calls beyond the mathematical functions. */
  readonly callable?: readonly string[];
  call?(node: CallNode): Evaluator<Env>;
  member?(value: ExpressionValue, name: string): ExpressionValue;
}

const CONSTANTS = new Map<string, ExpressionValue>([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['none', null],
]);

export function isTrue(value: ExpressionValue): boolean {
  if (typeof value === 'boolean') return value;
  return isScalar(value) ? sign(value) !== 0 : wrongKind(value, ['condition']);
}

const order = (a: ExpressionValue, b: ExpressionValue): number => sign(sub(asScalar(a), asScalar(b)));
const same = (a: ExpressionValue, b: ExpressionValue): boolean =>
  isScalar(a) && isScalar(b) ? order(a, b) === 0 : a === b;

function arithmetic(
  apply: (a: Scalar, b: Scalar) => Scalar,
): (a: ExpressionValue, b: ExpressionValue) => ExpressionValue {
  return (a, b) => {
    const result = apply(asScalar(a), asScalar(b));
    // Short of overflow, so that geometry can still square it.
    if (Math.abs(numberOf(result)) < 1e100) return result;
    fail('no-solution', phrase('The result is too large to be a number.', '计算结果过大。'));
  };
}

const BINARY: Readonly<
  Record<Exclude<BinaryOperator, '&&' | '||'>, (a: ExpressionValue, b: ExpressionValue) => ExpressionValue>
> = {
  '+': arithmetic(add),
  '-': arithmetic(sub),
  '*': arithmetic(mul),
  '/': arithmetic(divide),
  '^': arithmetic(power),
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
  '==': same,
  '!=': (a, b) => !same(a, b),
};

export function checkArity({ name, args }: CallNode, least: number, most: number): void {
  if (args.length >= least && args.length <= most) return;
  const wanted = least === most ? `${least}` : most === Infinity ? `≥ ${least}` : `${least}–${most}`;
  const values = { name, wanted, given: args.length };
  fail(
    'invalid-file',
    phrase(
      '{name} takes {wanted} arguments, not {given}.',
      '{name} 需要 {wanted} 个参数，实际给了 {given} 个。',
      values,
    ),
  );
}

function compileCall<Env>(node: CallNode, names: Names<Env>): Evaluator<Env> {
  const known = FUNCTIONS.get(node.name);
  if (known) {
    checkArity(node, ...known.arity);
    const args = node.args.map((arg) => compile(arg, names));
    return (env) => known.apply(args.map((arg) => asScalar(arg(env))));
  }
  const { callable = [] } = names;
  if (names.call && callable.includes(node.name)) return names.call(node);
  const what = phrase('operator or function', '算子或函数');
  fail('unknown-name', noSuch(what, node.name, [...FUNCTIONS.keys(), ...callable]), [node.name]);
}

/** Turns a parsed expression into a function. Only the branch that is taken runs. */
export function compile<Env>(node: Node, names: Names<Env>): Evaluator<Env> {
  switch (node.kind) {
    case 'number':
      if (node.unit !== undefined && names.has(node.unit)) {
        const text =
          '"{unit}" is both a unit and a name here. Write "* {unit}" for the name, or give the number in mm.';
        fail(
          'invalid-file',
          phrase(text, '“{unit}”既是单位又是名称。指名称请写“* {unit}”，否则请用毫米数。', { unit: node.unit }),
        );
      }
      return () => node.value;
    case 'text':
      return () => node.value;
    case 'name': {
      const constant = names.has(node.name) ? undefined : CONSTANTS.get(node.name);
      return constant === undefined ? names.reference([node.name]) : () => constant;
    }
    case 'member': {
      const path = pathOf(node);
      if (path) return names.reference(path);
      const of = compile(node.of, names);
      return (env) => (names.member ? names.member(of(env), node.name) : wrongKind(of(env), ['group']));
    }
    case 'call':
      return compileCall(node, names);
    case 'unary': {
      const operand = compile(node.operand, names);
      return node.operator === '-' ? (env) => neg(asScalar(operand(env))) : (env) => !isTrue(operand(env));
    }
    case 'binary': {
      const [left, right] = [compile(node.left, names), compile(node.right, names)];
      if (node.operator === '&&') return (env) => isTrue(left(env)) && isTrue(right(env));
      if (node.operator === '||') return (env) => isTrue(left(env)) || isTrue(right(env));
      const apply = BINARY[node.operator];
      return (env) => apply(left(env), right(env));
    }
    case 'choice': {
      const [test, yes, no] = [compile(node.test, names), compile(node.yes, names), compile(node.no, names)];
      return (env) => (isTrue(test(env)) ? yes(env) : no(env));
    }
  }
}
