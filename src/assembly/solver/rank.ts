import { RowSpace, type SparseRow } from '../../solver/row-space.ts';
import { reverses, type JacobianRow } from './linear.ts';
import type { Mate } from './problem.ts';
import type { EquationRow, LoopSystem } from './system.ts';

/** Rows are of the order of 1, and what is left of a dependent one is rounding, or its root at a dead centre. */
const RANK_TOLERANCE = 1e-5;
/** Nearer than this to a dead centre, a pose written to a few decimals may lie on either side. */
export const NEAR_DEAD_CENTRE = 1e-4;
/** Stands in for the zero eigenvalues of motions that no equation holds. */
const IDLE = 1e-11;

const sparse = ({ columns, slopes }: JacobianRow): SparseRow => columns.map((column, i) => [column, slopes[i]!]);

/** The span of the rows as the block stands, and those that add to the ones before them. */
export function spanOfRows(
  system: LoopSystem,
  rows: readonly EquationRow[],
  tolerance = RANK_TOLERANCE,
): { space: RowSpace; independent: EquationRow[] } {
  const space = new RowSpace(system.turns.length);
  const jacobian = system.jacobian(rows);
  return { space, independent: rows.filter((_, i) => space.add(sparse(jacobian[i]!), tolerance) === undefined) };
}

/** The rank of a block's equations, and the mates that add nothing to it. Those with most equations count first. */
export function loopRankOf(system: LoopSystem): { rank: number; idle: Mate[]; equations: number } {
  const byMate = new Map<Mate, EquationRow[]>();
  for (const row of system.rows()) byMate.set(row.link.mate, [...(byMate.get(row.link.mate) ?? []), row]);
  const groups = [...byMate].sort(([, a], [, b]) => b.length - a.length);
  const rows = groups.flatMap(([, own]) => own);
  const { independent } = spanOfRows(system, rows);
  const working = new Set(independent.map(({ link }) => link.mate));
  return {
    rank: independent.length,
    idle: groups.flatMap(([mate]) => (working.has(mate) ? [] : [mate])),
    equations: rows.length,
  };
}

/** By variable: whether the rows settle it outright. Where none is, the bodies can give way and have no branches. */
export function settledBy(system: LoopSystem, rows: readonly EquationRow[]): boolean[] {
  const { space, independent } = spanOfRows(system, rows);
  const all = independent.length === system.turns.length;
  return system.turns.map((_, column) => all || space.split([[column, 1]]).length <= RANK_TOLERANCE);
}

/**
 * Whether two Jacobians of a block lie on one side of its dead centres, where the determinant changes sign. That of AᵀB
 * says the same when equations repeat each other or motions are left free.
 */
export function onOneBranch(first: readonly JacobianRow[], second: readonly JacobianRow[], n: number): boolean {
  const product = new Float64Array(n * n);
  first.forEach(({ columns, slopes }, row) => {
    const other = second[row]!.slopes;
    for (let i = 0; i < columns.length; i++)
      if (slopes[i] !== 0)
        for (let j = 0; j < columns.length; j++) product[columns[i]! * n + columns[j]!]! += slopes[i]! * other[j]!;
  });
  for (let i = 0; i < n; i++) product[i * n + i]! += IDLE;
  return !reverses(product, n);
}

/** The rank that is lost at a dead centre, and near one. */
export const firmRank = (system: LoopSystem): number =>
  spanOfRows(system, system.rows(), NEAR_DEAD_CENTRE).independent.length;
