import { spend } from './allowance.ts';

/** A square matrix by rows, which `factor` turns into its LU factors. */
export class LU {
  readonly cells: Float64Array;
  /** After `factor`: the smallest pivot. */
  leastPivot = 0;
  private readonly order: number;
  private readonly swaps: Int32Array;

  constructor(order: number) {
    this.order = order;
    this.cells = new Float64Array(order * order);
    this.swaps = new Int32Array(order);
  }

  /** Returns the sign of the determinant. */
  factor(): number {
    const { cells, order: n, swaps } = this;
    let sense = 1;
    let operations = 0;
    this.leastPivot = Infinity;
    for (let k = 0; k < n; k++) {
      let best = k;
      for (let i = k + 1; i < n; i++) if (Math.abs(cells[i * n + k]!) > Math.abs(cells[best * n + k]!)) best = i;
      swaps[k] = best;
      for (let j = 0; best !== k && j < n; j++) {
        const cell = cells[k * n + j]!;
        cells[k * n + j] = cells[best * n + j]!;
        cells[best * n + j] = cell;
      }
      const pivot = cells[k * n + k]!;
      this.leastPivot = Math.min(this.leastPivot, Math.abs(pivot) || 0);
      if (this.leastPivot === 0) return 0;
      if (pivot < 0 === (best === k)) sense = -sense;
      for (let i = k + 1; i < n; i++) {
        if (cells[i * n + k] === 0) continue;
        const ratio = (cells[i * n + k]! /= pivot);
        for (let j = k + 1; j < n; j++) cells[i * n + j]! -= ratio * cells[k * n + j]!;
        operations += n - k;
      }
    }
    spend(operations + 3 * n * n);
    return sense;
  }

  logDeterminant(): number {
    let sum = 0;
    for (let k = 0; k < this.order; k++) sum += Math.log(Math.abs(this.cells[k * this.order + k]!));
    return sum;
  }

  /** Solves in place. */
  solve(b: Float64Array): void {
    const { cells, order: n, swaps } = this;
    for (let i = 0; i < n; i++) {
      let sum = b[swaps[i]!]!;
      b[swaps[i]!] = b[i]!;
      for (let j = 0; j < i; j++) sum -= cells[i * n + j]! * b[j]!;
      b[i] = sum;
    }
    for (let i = n - 1; i >= 0; i--) {
      let sum = b[i]!;
      for (let j = i + 1; j < n; j++) sum -= cells[i * n + j]! * b[j]!;
      b[i] = sum / cells[i * n + i]!;
    }
  }
}
