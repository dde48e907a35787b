export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||';

/** Where a node stands in its text, so that a rename can rewrite just that. */
export interface TextSpan {
  readonly from: number;
  readonly to: number;
}

export type Node = TextSpan &
  (
    | { readonly kind: 'number'; readonly value: number; readonly unit?: string }
    | { readonly kind: 'text'; readonly value: string }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'member'; readonly of: Node; readonly name: string }
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly Node[] }
    | { readonly kind: 'unary'; readonly operator: '-' | '!'; readonly operand: Node }
    | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Node; readonly right: Node }
    | { readonly kind: 'choice'; readonly test: Node; readonly yes: Node; readonly no: Node }
  );

export function operandsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'member':
      return [node.of];
    case 'call':
      return node.args;
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'choice':
      return [node.test, node.yes, node.no];
    default:
      return [];
  }
}

/** `a.join.dx` as its names; undefined for anything but a name and its members. */
export function pathOf(node: Node): string[] | undefined {
  if (node.kind === 'name') return [node.name];
  if (node.kind !== 'member') return undefined;
  const path = pathOf(node.of);
  return path && [...path, node.name];
}

/** Every name that an expression reads, each with its members. */
export function referencesIn(node: Node): (TextSpan & { readonly path: readonly string[] })[] {
  const path = pathOf(node);
  return path ? [{ path, from: node.from, to: node.to }] : operandsOf(node).flatMap(referencesIn);
}
