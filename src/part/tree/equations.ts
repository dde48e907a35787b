import { gradientOf, inputsBehind, linearFormOf, type LinearForm } from '../../geometry/forms.ts';
import { add, div, floor, hypot, numberOf, sub, type Scalar } from '../../geometry/scalar.ts';
import { Trace, type Term } from '../../geometry/term.ts';
import { CANCELLATION } from '../../geometry/tolerance.ts';
import type { Vec } from '../../geometry/vector.ts';
import { unlessRefused, within } from '../../message/fault.ts';
import { dependencyOrder } from '../../template/order.ts';
import type { DimensionPlan, Plan } from '../graph.ts';
import { measure, spanBetween, turnBetween } from '../measure.ts';
import { Probe } from '../probe.ts';

/** Each mark is carried through every later sum, so a very long chain of expressions is named only in part. */
const MOST_MARKS = 100;

/** A given or an open value that the trace needs could not be computed; its own fault is reported elsewhere. */
export class MissingValue {}

/** The result of `work`, or undefined if it is refused or misses a value. */
export function unlessFailed<T>(work: () => T): T | undefined {
  try {
    return unlessRefused(work);
  } catch (caught) {
    if (caught instanceof MissingValue) return undefined;
    throw caught;
  }
}

/** Reads values for a probe, computing those that follow from open ones. `leaf` supplies all the others. */
export function probeOver(
  plan: Plan,
  leaf: (node: number) => Scalar,
  lenient: boolean,
  mark = (_: number, value: Scalar) => value,
): Probe {
  const { nodes } = plan;
  const known = new Map<number, Scalar>();
  // A host's value is only another name for the host's own, so a chain runs through it.
  const isComputed = (index: number): boolean =>
    nodes[index]!.source !== 'open' &&
    nodes[index]!.run !== undefined &&
    (nodes[index]!.followsOpen || nodes[index]!.name === '');
  const read = (wanted: number): Scalar => {
    if (known.has(wanted)) return known.get(wanted)!;
    if (!isComputed(wanted)) known.set(wanted, leaf(wanted));
    else {
      const needs = (index: number): number[] =>
        nodes[index]!.needs.filter((need) => isComputed(need) && !known.has(need));
      const { order, cycles } = dependencyOrder([wanted], needs);
      if (cycles.length > 0) throw new MissingValue();
      for (const index of order) {
        const { name, run } = nodes[index]!;
        const value = within(name, () => run!(probe));
        known.set(index, mark(index, value));
      }
    }
    return known.get(wanted)!;
  };
  const probe = new Probe(plan, read, lenient);
  return probe;
}

export function residualOf(dimension: DimensionPlan, value: Scalar, probe: Probe): Scalar {
  return within(dimension.id, () => {
    if (dimension.kind !== 'angle') return sub(measure(dimension, probe), value);
    const gap = sub(turnBetween(dimension, probe), value);
    return sub(gap, 360 * floor(div(add(gap, 180), 360)));
  });
}

/** An aligned dimension: its span is to be of this length. */
export interface Reach {
  readonly span: Vec<Scalar>;
  readonly length: Scalar;
}

/** The equations of some dimensions, measure − value = 0, traced at one set of values. */
export class Equations {
  readonly residuals: readonly Scalar[];
  /** By equation, for the aligned ones. */
  readonly reaches = new Map<number, Reach>();
  private readonly trace = new Trace();
  /** The places among the decisions of those that only say which way a span points along a fixed line. */
  private readonly pointing = new Set<number>();
  private readonly plan: Plan;
  private readonly values: readonly number[];

  constructor(plan: Plan, values: readonly number[], dimensions: readonly DimensionPlan[]) {
    this.plan = plan;
    this.values = values;
    const { trace } = this;
    const inputs = new Map<number, Scalar>();
    const leaf = (node: number): Scalar => {
      if (Number.isNaN(values[node])) throw new MissingValue();
      if (plan.nodes[node]!.name === '') return values[node]!;
      if (!inputs.has(node)) inputs.set(node, trace.input(node, values[node]!));
      return inputs.get(node)!;
    };
    // An expression of open values is a link too. An input at zero lets it be named in a conflict.
    let marks = 0;
    const mark = (node: number, value: Scalar): Scalar =>
      this.isMark(node) && marks++ < MOST_MARKS ? add(value, trace.input(node, 0)) : value;
    const probe = probeOver(plan, leaf, true, mark);
    this.residuals = dimensions.map((dimension, row) => {
      const own = plan.nodes[dimension.node]!.source === 'measure' ? leaf(dimension.node) : probe.value(dimension.node);
      if (dimension.kind !== 'aligned') return residualOf(dimension, own, probe);
      const span = within(dimension.id, () => spanBetween(dimension, probe));
      this.reaches.set(row, { span, length: own });
      const decided = trace.decisions.length;
      const length = hypot(span.x, span.y);
      if (trace.decisions.length > decided) this.pointing.add(decided);
      return sub(length, own);
    });
  }

  /** The spans, and the residuals of the other equations, hold for as long as these keep their signs. */
  get branches(): Term[] {
    return this.trace.decisions.filter((_, at) => !this.pointing.has(at));
  }

  /** The first branch that comes of rounding a value down, as when an angle is brought within one turn. */
  get firstRounding(): Term | undefined {
    return this.trace.decisions[this.trace.beforeRounding];
  }

  /** The residuals hold for all values, and are made of primitives alone. */
  get smooth(): boolean {
    return this.trace.decisions.length === 0;
  }

  isMark(node: number): boolean {
    const { source, followsOpen, name } = this.plan.nodes[node]!;
    return source === 'formula' && followsOpen && name !== '';
  }

  /** The values that chose a branch on the way. */
  deciding(): number[] {
    return inputsBehind(this.trace.decisions);
  }

  /** Every value that was read. */
  inputs(): number[] {
    return this.trace.atoms.flatMap((atom) => (atom.op === 'input' ? [atom.key] : []));
  }

  /** The most that any direction turns, in degrees, when values move by `change`. */
  largestTurn(change: (node: number) => number): number {
    let largest = 0;
    for (const { op, args } of this.trace.atoms) {
      const [angle] = args;
      if ((op !== 'sin' && op !== 'cos') || typeof angle !== 'object') continue;
      const turns = angle.atoms.map((atom, i) => (atom.op === 'input' ? angle.weights[i]! * change(atom.key) : 0));
      largest = Math.max(largest, Math.abs(turns.reduce((a, b) => a + b)));
    }
    return largest;
  }

  /** Nothing but sums of values was met. */
  get plain(): boolean {
    return this.trace.atoms.every(({ op }) => op === 'input');
  }

  /** Undefined for an equation that is not linear in the unknowns. */
  linearForms(isUnknown: (node: number) => boolean, frozen: Set<number>): (LinearForm | undefined)[] {
    return this.residuals.map((residual) => {
      const form = linearFormOf(residual, isUnknown, frozen);
      for (const key of form?.terms.keys() ?? []) if (this.isMark(key)) form!.terms.delete(key);
      return form;
    });
  }

  /** Each residual, and how it answers a small change of each value. */
  tangents(): LinearForm[] {
    return this.residuals.map((residual) => {
      const terms = gradientOf(residual);
      // By effect, not by slope: on a very long link, the slope by its angle dwarfs the slope by its length.
      const effects = [...terms].map(([key, slope]) => Math.abs(slope) * Math.max(1, Math.abs(this.values[key]!) || 0));
      const largest = effects.reduce((most, effect) => Math.max(most, effect), 0);
      [...terms.keys()].forEach((key, i) => effects[i]! <= CANCELLATION * largest && terms.delete(key));
      return { terms, constant: numberOf(residual) };
    });
  }
}
