import { isStep } from '../part/edit/row.ts';
import type { BasisPlan, Plan } from '../part/graph.ts';

/** The number of the basis that one sits on; -1 for a step, and for one that stands alone. */
const hostOf = ({ template, join }: BasisPlan): number => (join && !isStep(template) ? join.to.basis : -1);

/** Those on the same host, or the steps of the row. It is among them. */
export function siblingsOf({ bases, basisIndex }: Plan, id: string): string[] {
  const host = hostOf(bases[basisIndex.get(id)!]!);
  return bases.flatMap((basis) => (hostOf(basis) === host ? basis.id : []));
}

/** Each basis, followed by what sits on it. */
export function hierarchyOf({ bases }: Plan): { basis: BasisPlan; depth: number }[] {
  const children = new Map<number, BasisPlan[]>([-1, ...bases.keys()].map((index) => [index, []]));
  for (const basis of bases.toReversed()) children.get(hostOf(basis))!.push(basis);
  const rows = [];
  const waiting = children.get(-1)!.map((basis) => ({ basis, depth: 0 }));
  for (let row; (row = waiting.pop());) {
    rows.push(row);
    for (const basis of children.get(row.basis.index)!) waiting.push({ basis, depth: row.depth + 1 });
  }
  return rows;
}
