/** One row of a Jacobian. Its columns ascend. */
export interface JacobianRow {
  readonly columns: readonly number[];
  readonly slopes: readonly number[];
}

/** A pivot below this share of its diagonal is rounding. */
const LOST_PIVOT = 1e-15;

/**
 * Solves A x = b for a symmetric, positive A, of which the lower half is given and overwritten. Cholesky's method
 * within the envelope of non-zero entries; an unknown whose pivot is lost stays zero.
 */
export function solvePositive(matrix: Float64Array, b: Float64Array): Float64Array {
  const n = b.length;
  const x = b.slice();
  const first = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const row = i * n;
    let from = 0;
    while (from < i && matrix[row + from] === 0) from++;
    first[i] = from;
    for (let j = from; j <= i; j++) {
      const given = matrix[row + j]!;
      let sum = given;
      for (let k = Math.max(from, first[j]!); k < j; k++) sum -= matrix[row + k]! * matrix[j * n + k]!;
      if (j < i) matrix[row + j] = sum / matrix[j * n + j]!;
      else matrix[row + i] = sum > LOST_PIVOT * Math.abs(given) ? Math.sqrt(sum) : Infinity;
    }
    for (let k = from; k < i; k++) x[i]! -= matrix[row + k]! * x[k]!;
    x[i]! /= matrix[row + i]!;
  }
  for (let i = n - 1; i >= 0; i--) {
    x[i]! /= matrix[i * n + i]!;
    for (let k = first[i]!; k < i; k++) x[k]! -= matrix[i * n + k]! * x[i]!;
  }
  return x;
}

/** Whether a square matrix has a negative determinant, by elimination with row pivots. It is overwritten. */
export function reverses(matrix: Float64Array, n: number): boolean {
  let negative = false;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(matrix[i * n + k]!) > Math.abs(matrix[best * n + k]!)) best = i;
    const pivot = matrix[best * n + k]!;
    if (pivot === 0) return false;
    if (pivot < 0 !== (best !== k)) negative = !negative;
    if (best !== k)
      for (let j = k; j < n; j++)
        [matrix[k * n + j], matrix[best * n + j]] = [matrix[best * n + j]!, matrix[k * n + j]!];
    for (let i = k + 1; i < n; i++) {
      const share = matrix[i * n + k]! / pivot;
      if (share !== 0) for (let j = k + 1; j < n; j++) matrix[i * n + j]! -= share * matrix[k * n + j]!;
    }
  }
  return negative;
}
