import type { Scalar } from '../geometry/scalar.ts';
import type { EquationGroup } from './decompose.ts';
import { variablesOf } from './figure.ts';
import { Tape } from './tape.ts';

/** The variable that a term simply is. */
export function variableOf(term: Scalar): number | undefined {
  if (typeof term === 'number' || term.atoms.length > 1 || term.constant !== 0 || term.weights[0] !== 1)
    return undefined;
  return term.atoms[0]!.op === 'input' ? term.atoms[0]!.key : undefined;
}

/** The distance at which an equation holds two points, each known by its x. It is known as soon as both are. */
export type Ties = (p: number | undefined, q: number | undefined) => Tape | undefined;

export function tiesOf(groups: readonly EquationGroup[]): Ties {
  const ties = new Map<string, Tape>();
  const isPoint = (x: number | undefined, y: Scalar): boolean => x !== undefined && variableOf(y) === x + 1;
  for (const { unknowns, equations } of groups) {
    const own = new Set<number | undefined>(variablesOf(unknowns));
    for (const { tie } of equations) {
      if (!tie) continue;
      const [p, q] = [variableOf(tie[0].x), variableOf(tie[1].x)];
      // An equation that places neither point only measures their distance, as when it gives a circle its radius.
      if (isPoint(p, tie[0].y) && isPoint(q, tie[1].y) && (own.has(p) || own.has(q)))
        for (const key of [`${p} ${q}`, `${q} ${p}`]) ties.set(key, new Tape(tie[2]));
    }
  }
  return (p, q) => ties.get(`${p} ${q}`);
}
