import { checkArity, compile, type CallNode, type Evaluator, type Names } from '../expression/compile.ts';
import type { Node } from '../expression/syntax.ts';
import { asScalar, type ExpressionValue } from '../expression/value.ts';
import { isElement, listOf, type Element } from '../geometry/element.ts';
import { add, floor, type Scalar } from '../geometry/scalar.ts';
import { fail } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import { noSuch } from '../message/suggest.ts';
import { memberOf } from '../operators/members.ts';
import { anything, checkQuantity, count, type Argument, type Operator } from '../operators/operator.ts';
import { OPERATORS } from '../operators/registry.ts';
import type { Table } from '../standards/schema.ts';
import { BUILT_IN_TABLES } from '../standards/tables.ts';
import type { Formula, Instance, Vocabulary } from './compiled.ts';

const CALLABLE = [...OPERATORS.keys(), 'each'];
const COPIES = count('count', '个数');
const COPY = anything('element', '图素');

export function tableOf({ tables }: Pick<Vocabulary, 'tables'>, id: string): Table {
  return (
    tables.get(id) ??
    BUILT_IN_TABLES.get(id) ??
    fail('unknown-name', noSuch(phrase('table', '表'), id, [...tables.keys(), ...BUILT_IN_TABLES.keys()]), [id])
  );
}

export function copiesOf(amount: ExpressionValue): number {
  return floor(add(COPIES.take(amount), 0.5));
}

/** The parameters that a formula depends on. */
export function paramsBehind(vocabulary: Vocabulary, formula: Pick<Formula, 'reads'>): string[] {
  return vocabulary.sliceOf(formula).inputs.flatMap((slot) => vocabulary.params[slot]?.name ?? []);
}

class FormulaNames implements Names<Instance> {
  readonly callable = CALLABLE;
  readonly reads = new Set<number>();
  readonly member = memberOf;
  private readonly vocabulary: Vocabulary;
  private readonly locals: ReadonlyMap<string, number>;

  constructor(vocabulary: Vocabulary, locals: ReadonlyMap<string, number>) {
    this.vocabulary = vocabulary;
    this.locals = locals;
  }

  has(name: string): boolean {
    return this.locals.has(name) || this.vocabulary.slots.has(name);
  }

  reference([name, ...members]: readonly string[]): Evaluator<Instance> {
    const { slots, params, hosts } = this.vocabulary;
    let slot = this.locals.get(name!) ?? slots.get(name!);
    if (slot === undefined && name === 'host' && members.length > 0) {
      const wanted = members.shift()!;
      const names = hosts.map((host) => host.name);
      const what = phrase('value declared under "host" named', '在“host”中声明的值');
      if (!names.includes(wanted)) fail('unknown-name', noSuch(what, wanted, names), [`host.${wanted}`]);
      slot = params.length + names.indexOf(wanted);
    }
    if (slot === undefined) {
      fail(
        'unknown-name',
        noSuch(phrase('parameter or step', '参数或步骤'), name!, [...slots.keys(), ...this.locals.keys()]),
        [name!],
      );
    }
    if (!this.locals.has(name!)) this.reads.add(slot);
    const found = slot;
    if (members.length === 0) return (instance) => instance.slots[found] ?? null;
    return (instance) => members.reduce(memberOf, instance.slots[found] ?? null);
  }

  call(node: CallNode): Evaluator<Instance> {
    const operator = OPERATORS.get(node.name);
    return operator ? this.construct(operator, node) : this.each(node);
  }

  private inner(node: Node, locals = this.locals): Formula {
    const formula = compileFormula(node, this.vocabulary, locals);
    for (const slot of formula.reads) this.reads.add(slot);
    return formula;
  }

  private construct(operator: Operator, node: CallNode): Evaluator<Instance> {
    const { args, variadic } = operator;
    checkArity(node, args.filter((arg) => !arg.optional).length, variadic ? Infinity : args.length);
    const takes = node.args.map((arg, i) => this.argument(args[Math.min(i, args.length - 1)]!, arg));
    return (instance) => {
      const values = takes.map((take) => take(instance));
      if (variadic) values.push(values.splice(args.length - 1));
      const result = operator.build(...values);
      instance.chargeFor(result);
      return result;
    };
  }

  private argument(argument: Argument, node: Node): (instance: Instance) => unknown {
    if (argument.kind === 'table') {
      if (node.kind !== 'text')
        fail(
          'invalid-file',
          phrase("Name the table in quotes: 'parallel-keys'.", "表名须写在引号内，如 'parallel-keys'。"),
        );
      const table = tableOf(this.vocabulary, node.value);
      return () => table;
    }
    const formula = this.inner(node);
    if (argument.kind !== 'length' && argument.kind !== 'radius')
      return (instance) => argument.take(formula.run(instance));
    return (instance) => {
      const size = asScalar(formula.run(instance));
      const reason = instance.lenient ? undefined : checkQuantity(argument, size);
      if (!reason) return size;
      const params = paramsBehind(this.vocabulary, formula);
      if (params.length === 0) fail('bad-value', reason);
      const blamed = phrase('{reason} Change {params}.', '{reason}请修改 {params}。', { reason, params });
      fail('bad-value', { ...blamed, brief: '{reason}' }, params);
    };
  }

  /** `each(i, count, element)` and `each(item, list, element)`. It is no operator, because it binds a name. */
  private each(node: CallNode): Evaluator<Instance> {
    checkArity(node, 3, 3);
    const [index, amount, body] = node.args as [Node, Node, Node];
    if (index.kind !== 'name')
      fail(
        'invalid-file',
        phrase(
          'each starts with a name for its index: each(i, 6, …).',
          'each 的第一个参数是序号的名称：each(i, 6, …)。',
        ),
      );
    const slot = this.vocabulary.newSlot();
    const [copies, copy] = [this.inner(amount), this.inner(body, new Map(this.locals).set(index.name, slot))];
    return (instance) => {
      const items: Element<Scalar>[] = [];
      const over = copies.run(instance);
      const given = isElement<Scalar>(over) && over.type === 'list' ? over.items : undefined;
      for (let i = 0, total = given?.length ?? copiesOf(over); i < total; i++) {
        instance.charge(1);
        instance.slots[slot] = given?.[i] ?? i;
        const item = COPY.take(copy.run(instance));
        if (item) items.push(item);
      }
      const list = listOf(items);
      instance.chargeFor(list);
      return list;
    };
  }
}

export function compileFormula(
  node: Node,
  vocabulary: Vocabulary,
  locals: ReadonlyMap<string, number> = new Map(),
): Formula {
  const names = new FormulaNames(vocabulary, locals);
  const run = compile(node, names);
  return { run, reads: [...names.reads] };
}
