import { parse } from '../../expression/parse.ts';
import { operandsOf, type Node, type TextSpan } from '../../expression/syntax.ts';
import { unlessFault } from '../../message/fault.ts';
import { splitStep, type StepParts } from '../step-text.ts';

// Reading the text of an expression that may be half typed: what cannot be parsed holds nothing.

export type Named = TextSpan & { readonly name: string };

export const parsed = (text: string): Node | undefined => unlessFault(() => parse(text));

/** The name and expression of a step's line; a line that is no step has an empty name. */
export const stepParts = (line: string): StepParts =>
  unlessFault(() => splitStep(line)) ?? { name: '', expression: line, offset: 0, comment: '' };

/** A step's line with another name or expression. It keeps its comment. */
export function rewrittenStep(line: string, change: Partial<Pick<StepParts, 'name' | 'expression'>>): string {
  const { name, expression, comment } = { ...stepParts(line), ...change };
  return `${name} = ${expression}${comment && ` ${comment}`}`;
}

const indexOf = (node: Node): string | undefined =>
  node.kind === 'call' && node.name === 'each' && node.args[0]?.kind === 'name' ? node.args[0].name : undefined;

/** The names that an expression reads, less the indices of its own `each`. */
export function freeNames(node: Node): Named[] {
  if (node.kind === 'name') return [node];
  const index = indexOf(node);
  return operandsOf(node).flatMap((operand, at) => freeNames(operand).filter(({ name }) => name !== index || at === 1));
}

export function indicesIn(node: Node): string[] {
  return [indexOf(node) ?? [], ...operandsOf(node).map(indicesIn)].flat();
}

export const spliced = (text: string, { from, to }: TextSpan, insert: string): string =>
  text.slice(0, from) + insert + text.slice(to);

export interface CallText {
  readonly name: string;
  readonly args: readonly string[];
}

export const callText = ({ name, args }: CallText): string => `${name}(${args.join(', ')})`;

/** A call with each argument as it was written; undefined for any other expression. */
export function callIn(text: string): CallText | undefined {
  const node = parsed(text);
  if (node?.kind !== 'call') return undefined;
  // A span leaves out the brackets round an operand, so the commas are looked for.
  const commas = node.args.slice(0, -1).map(({ to }) => text.indexOf(',', to));
  const bounds = [text.indexOf('(', node.from), ...commas, node.to - 1];
  return { name: node.name, args: node.args.map((_, i) => text.slice(bounds[i]! + 1, bounds[i + 1]).trim()) };
}

export interface Literal extends TextSpan {
  readonly value: number;
  /** The call that it is a whole argument of, and which one. */
  readonly argument?: readonly [name: string, position: number];
}

/** The plain numbers in an expression, each with its sign. */
export function literalsIn(text: string): Literal[] {
  function within(node: Node, argument?: Literal['argument']): Literal[] {
    const { from, to } = node;
    const bare = /^-?\s*[\d.]/.test(text.slice(from, to));
    if (node.kind === 'number') return bare ? [{ from, to, value: node.value, argument }] : [];
    if (node.kind === 'unary' && node.operator === '-' && node.operand.kind === 'number' && bare)
      return [{ from, to, value: -node.operand.value, argument }];
    return operandsOf(node).flatMap((each, at) => within(each, node.kind === 'call' ? [node.name, at] : undefined));
  }
  const node = parsed(text);
  return node ? within(node) : [];
}
