export type SparseRow = readonly (readonly [column: number, value: number])[];

/** The span of rows that are added one by one, as an orthonormal basis (modified Gram-Schmidt). */
export class RowSpace {
  private readonly width: number;
  private readonly spend: (operations: number) => void;
  private readonly basis: Float64Array[] = [];
  /** Each row that was kept, in that basis. Its last entry is on the vector that it brought. */
  private readonly rows: SparseRow[] = [];

  /** `spend` is told how many operations each step takes. */
  constructor(width: number, spend: (operations: number) => void = () => {}) {
    this.width = width;
    this.spend = spend;
  }

  private subtract(from: Float64Array, k: number, amount: number): void {
    const vector = this.basis[k]!;
    for (let j = 0; j < from.length; j++) from[j]! -= amount * vector[j]!;
    this.spend(2 * from.length);
  }

  /** The part of a row that lies outside the span, and the rest in the basis. */
  split(row: SparseRow): { outside: Float64Array; length: number; inside: [number, number][] } {
    const outside = new Float64Array(this.width);
    const inside: [number, number][] = [];
    for (const [column, value] of row) outside[column] = value;
    this.spend(4 * this.width + 2 * this.basis.length * row.length);
    this.basis.forEach((vector, k) => row.some(([column]) => vector[column] !== 0) && inside.push([k, 0]));
    // What is left after much has cancelled is no longer square to the basis, so it goes round again.
    for (let round = 0; round < 2; round++) {
      for (const entry of inside) {
        const amount = dot(outside, this.basis[entry[0]]!);
        this.subtract(outside, entry[0], amount);
        entry[1] += amount;
      }
      if (euclideanNorm(outside) > 0.5) break;
    }
    return { outside, inside, length: euclideanNorm(outside) };
  }

  /** Keeps a row that stands out of the span by more than `tolerance`. Any other is returned as a sum of those kept. */
  add(row: SparseRow, tolerance: number): Float64Array | undefined {
    const { outside, length, inside } = this.split(row);
    if (length > tolerance) {
      this.rows.push([...inside, [this.basis.length, length]]);
      for (let j = 0; j < outside.length; j++) outside[j]! /= length;
      this.basis.push(outside);
      return undefined;
    }
    const shares = new Float64Array(this.basis.length);
    for (const [k, amount] of inside) shares[k] = amount;
    for (let i = shares.length - 1; i >= 0; i--) {
      const share = shares[i]! / this.rows[i]!.at(-1)![1];
      if (share !== 0) for (const [k, amount] of this.rows[i]!) shares[k]! -= share * amount;
      shares[i] = share;
      this.spend(this.rows[i]!.length);
    }
    return shares;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j]! * b[j]!;
  return sum;
}

export const euclideanNorm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));
