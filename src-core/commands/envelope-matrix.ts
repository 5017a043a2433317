/**
 * A symmetric positive definite matrix whose row `i` is zero left of column `firstColumn[i]`. Its Cholesky factor
 * has the same envelope, so a nearly banded system is solved in linear time. Only the lower triangle is kept.
 */
export class EnvelopeMatrix {
  size = 0;
  /** Entry (row, column) is `values[row * capacity + column]`. */
  readonly values: Float64Array;
  readonly firstColumn: Int32Array;

  constructor(readonly capacity: number) {
    this.values = new Float64Array(capacity * capacity);
    this.firstColumn = new Int32Array(capacity);
  }

  /** `source` has the same capacity. */
  copyFrom(source: EnvelopeMatrix): void {
    const { values, capacity } = this;
    this.size = source.size;
    for (let i = 0; i < source.size; i++) {
      const first = (this.firstColumn[i] = source.firstColumn[i]);
      for (let k = i * capacity + first; k <= i * capacity + i; k++) values[k] = source.values[k];
    }
  }

  add(row: number, column: number, value: number): void {
    this.values[row * this.capacity + column] += value;
  }

  /** Replaces the matrix A by L, where A = L Lᵀ. The diagonal is kept inverted. */
  factorise(): void {
    const { values, firstColumn, capacity, size } = this;
    for (let i = 0; i < size; i++) {
      const row = i * capacity;
      const first = firstColumn[i];
      let pivot = values[row + i];
      for (let j = first; j < i; j++) {
        const other = j * capacity;
        let entry = values[row + j];
        for (let k = Math.max(first, firstColumn[j]); k < j; k++)
          entry -= values[row + k] * values[other + k];
        entry *= values[other + j];
        values[row + j] = entry;
        pivot -= entry * entry;
      }
      // A pivot lost to rounding leaves its unknown at zero.
      values[row + i] = pivot > 0 ? 1 / Math.sqrt(pivot) : 0;
    }
  }

  /** After `factorise`: replaces `vector` by L⁻¹ vector, and returns its squared length, vectorᵀ A⁻¹ vector. */
  whiten(vector: Float64Array): number {
    const { values, firstColumn, capacity, size } = this;
    let squares = 0;
    for (let i = 0; i < size; i++) {
      const row = i * capacity;
      let value = vector[i];
      for (let k = firstColumn[i]; k < i; k++) value -= values[row + k] * vector[k];
      value *= values[row + i];
      vector[i] = value;
      squares += value * value;
    }
    return squares;
  }

  /** After `factorise`: replaces `vector` by A⁻¹ vector. */
  solve(vector: Float64Array): void {
    const { values, firstColumn, capacity } = this;
    this.whiten(vector);
    for (let i = this.size - 1; i >= 0; i--) {
      const row = i * capacity;
      const value = (vector[i] *= values[row + i]);
      for (let k = firstColumn[i]; k < i; k++) vector[k] -= values[row + k] * value;
    }
  }
}
