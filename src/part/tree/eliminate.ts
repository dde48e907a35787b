import type { LinearForm } from '../../geometry/forms.ts';

/** A dimension's equation, form = 0, as elimination rewrites it. */
export interface EliminationRow extends LinearForm {
  /** Which equation it began as. */
  readonly origin: number;
}

export interface Reduction {
  /** By unknown: a row with that unknown at coefficient 1, and no other pivot in it. */
  readonly pivots: ReadonlyMap<number, EliminationRow>;
  /** Rows with no unknown left: each closes a chain of givens. */
  readonly closed: readonly EliminationRow[];
  /** The smallest coefficient that a row was divided by. It nears 0 where two solutions merge. */
  readonly weakest: number;
}

/** Looser than rounding, because a row may be a derivative taken at an iterated solution. */
const VANISHES = 1e-9;

/** Takes the multiple of `pivot` from `row` that removes `key`. On a chain, it is a walk along that link. */
function cancel(row: EliminationRow, pivot: EliminationRow, key: number): void {
  const factor = row.terms.get(key)!;
  for (const [other, coefficient] of pivot.terms) {
    const before = row.terms.get(other) ?? 0;
    const after = before - factor * coefficient;
    if (Math.abs(after) <= VANISHES * Math.abs(before)) row.terms.delete(other);
    else row.terms.set(other, after);
  }
  row.constant -= factor * pivot.constant;
}

/** Sparse Gauss-Jordan elimination on the unknowns, in the order given. The givens are carried along as symbols. */
export function eliminate(forms: readonly (LinearForm | undefined)[], isUnknown: (key: number) => boolean): Reduction {
  const pivots = new Map<number, EliminationRow>();
  const closed: EliminationRow[] = [];
  let weakest = Infinity;
  forms.forEach((form, origin) => {
    if (!form) return;
    const row: EliminationRow = { origin, terms: new Map(form.terms), constant: form.constant };
    for (const [key, pivot] of pivots) if (row.terms.has(key)) cancel(row, pivot, key);
    let [best, largest] = [-1, 0];
    for (const [key, coefficient] of row.terms) {
      if (isUnknown(key) && Math.abs(coefficient) > largest) [best, largest] = [key, Math.abs(coefficient)];
    }
    if (best < 0) return void closed.push(row);
    weakest = Math.min(weakest, largest);
    const scale = row.terms.get(best)!;
    for (const [key, coefficient] of row.terms) row.terms.set(key, coefficient / scale);
    row.constant /= scale;
    pivots.set(best, row);
  });
  for (const [own, row] of [...pivots].reverse()) {
    for (const key of Array.from(row.terms.keys()))
      if (key !== own && pivots.has(key)) cancel(row, pivots.get(key)!, key);
  }
  return { pivots, closed, weakest };
}

/** The unknowns that can still move, grouped so that no equation ties one group to another. */
export function looseGroups({ pivots }: Reduction, unknowns: readonly number[]): number[][] {
  const groups = new Map(unknowns.filter((key) => !pivots.has(key)).map((key) => [key, [key]]));
  for (const [own, row] of pivots) {
    const tied = new Set([...row.terms.keys()].flatMap((key) => (groups.has(key) ? [groups.get(key)!] : [])));
    if (tied.size === 0) continue;
    const [merged, ...others] = [...tied] as [number[], ...number[][]];
    merged.push(own, ...others.flat());
    for (const key of others.flat()) if (groups.has(key)) groups.set(key, merged);
  }
  return [...new Set(groups.values())].map((group) => group.sort((a, b) => a - b));
}
