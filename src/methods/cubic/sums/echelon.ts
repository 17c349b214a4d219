// Linear equations modulo 2 or 3. A row has one bit plane for each nonzero value, interleaved by words of 32 columns.
import { spend } from '../../../algebra/work.js';

export type Row = Int32Array;

const STEPS_PER_WORD = 0.002;

/** Rows in echelon form, each with its last nonzero column as pivot. */
export class Echelon {
  private readonly planes: number;
  /** By pivot, cut off after the word that holds it. */
  readonly rows = new Map<number, Row>();

  constructor(
    readonly modulus: number,
    private readonly width: number,
  ) {
    this.planes = modulus - 1;
  }

  zero(): Row {
    const length = this.planes * Math.ceil(this.width / 32);
    spend(0.1 + STEPS_PER_WORD * length);
    return new Int32Array(length);
  }

  get(row: Row, column: number): number {
    const at = this.planes * (column >> 5);
    return ((row[at] >>> column) & 1) | (this.planes === 2 ? ((row[at + 1] >>> column) & 1) << 1 : 0);
  }

  /** Adds a value ≥ 0 to an entry. */
  add(row: Row, column: number, value: number): void {
    const [at, old] = [this.planes * (column >> 5) - 1, this.get(row, column)];
    const sum = (old + value) % this.modulus;
    if (old > 0) row[at + old] ^= 1 << column;
    if (sum > 0) row[at + sum] ^= 1 << column;
  }

  /** The nonzero entries. */
  *entries(row: Row): Generator<[column: number, value: number]> {
    for (let at = 0; at < row.length; at++) {
      for (let bits = row[at]; bits !== 0; bits &= bits - 1) {
        yield [32 * Math.floor(at / this.planes) + 31 - Math.clz32(bits & -bits), 1 + (at % this.planes)];
      }
    }
  }

  private cancel(row: Row, pivotRow: Row, column: number): void {
    if (this.planes === 1) {
      for (let at = 0; at < pivotRow.length; at++) row[at] ^= pivotRow[at];
      return;
    }
    // Negating a row exchanges its planes.
    const swap = this.get(row, column) === this.get(pivotRow, column) ? 1 : 0;
    for (let at = 0; at < pivotRow.length; at += 2) {
      const ones = row[at];
      const twos = row[at + 1];
      const otherOnes = pivotRow[at + swap];
      const otherTwos = pivotRow[at + 1 - swap];
      const mixed = (ones | otherTwos) ^ (twos | otherOnes);
      row[at] = (twos | otherTwos) ^ mixed;
      row[at + 1] = (ones | otherOnes) ^ mixed;
    }
  }

  /** Subtracts stored rows until the last nonzero column is no pivot, and returns that column, or −1. */
  reduce(row: Row): number {
    for (let at = row.length - this.planes; at >= 0; at -= this.planes) {
      for (let bits = row[at] | row[at + this.planes - 1]; bits !== 0; bits = row[at] | row[at + this.planes - 1]) {
        const column = (32 * at) / this.planes + 31 - Math.clz32(bits);
        const pivotRow = this.rows.get(column);
        if (!pivotRow) return column;
        spend(0.04 + STEPS_PER_WORD * pivotRow.length);
        this.cancel(row, pivotRow, column);
      }
    }
    return -1;
  }

  /** Reduces the row and keeps what is left of it. */
  insert(row: Row): void {
    const column = this.reduce(row);
    if (column >= 0) this.rows.set(column, row.slice(0, this.planes * ((column >> 5) + 1)));
  }

  /** The solution that starts with the given values, whose columns are no pivots, and is 0 in the other free columns. */
  solve(start: readonly number[]): Row {
    const solution = this.zero();
    for (const [column, value] of start.entries()) this.add(solution, column, value);
    for (const [column, row] of [...this.rows].sort((a, b) => a[0] - b[0])) {
      spend(3 * STEPS_PER_WORD * this.planes * row.length);
      let sum = 0;
      for (let at = 0; at < row.length; at++) {
        for (let bits = row[at] & solution[at]; bits !== 0; bits &= bits - 1) sum += 1;
        if (this.planes === 2) for (let bits = row[at] & solution[at ^ 1]; bits !== 0; bits &= bits - 1) sum += 2;
      }
      // A nonzero residue modulo 2 or 3 is its own inverse.
      this.add(solution, column, (this.modulus - 1) * sum * this.get(row, column));
    }
    return solution;
  }
}
