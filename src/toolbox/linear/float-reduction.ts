// LLL in doubles, for a few rows. All its numbers are in one flat array, since V8 compiles a loop again for each kind of
// list that it meets.
import { spend } from '../../algebra/work.js';

const LARGEST_ENTRY = 2 ** 50;

/** Each row, followed by its combination of the given ones, its Gram–Schmidt vector, and the norm of that. */
let entries = new Float64Array(256);

function dot(u: number, v: number, length: number): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += entries[u + i] * entries[v + i];
  return sum;
}

function subtract(u: number, factor: number, v: number, length: number): void {
  for (let i = 0; i < length; i++) entries[u + i] -= factor * entries[v + i];
}

function fitsAfter(u: number, factor: number, v: number, length: number): boolean {
  for (let i = 0; i < length; i++)
    if (!(Math.abs(factor * entries[v + i]) + Math.abs(entries[u + i]) < LARGEST_ENTRY)) return false;
  return true;
}

function swap(u: number, v: number, length: number): void {
  for (let i = 0; i < length; i++) {
    const entry = entries[u + i];
    entries[u + i] = entries[v + i];
    entries[v + i] = entry;
  }
}

/** Row k is to lose a multiple of row j that is too large for doubles. */
interface LongStep {
  readonly k: number;
  readonly j: number;
  readonly quotient: number;
}

function reduceEntries(count: number, width: number, stride: number): LongStep | undefined {
  const orthogonal = width + count;
  const norm = stride - 1;
  for (let k = 0, rounds = 0; k < count && rounds < 400 * count * count; rounds++) {
    spend(0.1 + 0.01 * (k + 1) * (count + width));
    const row = k * stride;
    for (let other = row - stride; other >= 0; other -= stride) {
      const quotient = Math.round(dot(row, other + orthogonal, width) / entries[other + norm]);
      if (quotient === 0) continue;
      if (!fitsAfter(row + width, quotient, other + width, count)) return { k, j: other / stride, quotient };
      subtract(row, quotient, other, width + count);
    }
    const rest = row + orthogonal;
    for (let i = 0; i < width; i++) entries[rest + i] = entries[row + i];
    let coefficient = 0;
    for (let other = 0; other < row; other += stride) {
      coefficient = dot(rest, other + orthogonal, width) / entries[other + norm];
      subtract(rest, coefficient, other + orthogonal, width);
    }
    entries[row + norm] = dot(rest, rest, width);
    if (k > 0 && entries[row + norm] < (0.99 - coefficient * coefficient) * entries[row - stride + norm]) {
      swap(row, row - stride, width + count);
      k--;
    } else k++;
  }
  return undefined;
}

function load(row: readonly number[], k: number, count: number, stride: number): void {
  for (let j = 0; j < row.length; j++) entries[k * stride + j] = row[j];
  for (let j = 0; j < count; j++) entries[k * stride + row.length + j] = j === k ? 1 : 0;
}

function exactly(start: number, length: number): bigint[] {
  const row: bigint[] = [];
  for (let j = 0; j < length; j++) row.push(BigInt(entries[start + j]));
  return row;
}

/** A unimodular change of basis, which reduces the rows as far as doubles allow. */
export function reducePlainly(rows: readonly (readonly number[])[]): bigint[][] {
  const count = rows.length;
  const width = count === 0 ? 0 : rows[0].length;
  const stride = 2 * width + count + 1;
  if (entries.length < count * stride) entries = new Float64Array(count * stride);
  for (let k = 0; k < count; k++) load(rows[k], k, count, stride);
  const step = reduceEntries(count, width, stride);
  const change: bigint[][] = [];
  for (let k = 0; k < count; k++) change.push(exactly(k * stride + width, count));
  // One step that is too long for doubles is still made, so that rows of very different lengths get on.
  if (step && Number.isFinite(step.quotient))
    for (let i = 0; i < count; i++) change[step.k][i] -= BigInt(step.quotient) * change[step.j][i];
  return change;
}
