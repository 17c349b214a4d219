// Gaussian elimination modulo a prime power up to 16, on rows of bytes in the memory of a kernel.
import { indices } from '../../algebra/integers.js';
import { smallGcd } from '../../algebra/residues.js';
import { OutOfSteps, spend } from '../../algebra/work.js';
import { base64 } from '../../toolbox/kernels/generated/byte-rows.js';
import { lazyKernel } from '../../toolbox/kernels/load.js';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number, modulus: number): number;
  addMultiple(target: number, source: number, length: number, factor: number): void;
  clearColumn(first: number, end: number, length: number, pivot: number, column: number): void;
}

const kernel = lazyKernel<Kernel>(base64);
const STEPS_PER_BYTE = 1e-4;
const MOST_BYTES = 4e8;

/** The kernel works on rows of such lengths. */
export const padded = (length: number): number => (length + 31) & ~31;

/** Zeroed memory for rows, which are known by their addresses. Making a workspace ends the one before it. */
export class Workspace {
  readonly bytes: Uint8Array;
  /** For each residue, its gcd with the modulus. */
  readonly divisors: readonly number[];
  private readonly addMultiple = kernel().addMultiple;
  private free: number;
  private readonly end: number;
  private unpaid = 0;

  constructor(
    readonly modulus: number,
    size: number,
  ) {
    spend(1 + 5 * STEPS_PER_BYTE * size);
    this.free = size > MOST_BYTES ? 0 : kernel().reserve(size, modulus);
    if (this.free === 0) throw new OutOfSteps();
    this.end = this.free + size;
    this.bytes = new Uint8Array(kernel().memory.buffer).fill(0, this.free, this.end);
    this.divisors = indices(modulus).map((value) => smallGcd(value, modulus));
  }

  allocate(length: number): number {
    this.free += length;
    if (this.free > this.end) throw new OutOfSteps();
    return this.free - length;
  }

  /** Zeroes the rows from this address on, and allocates from there again. */
  release(start: number): void {
    this.bytes.fill(0, start, this.free);
    this.free = start;
  }

  subtract(target: number, source: number, length: number, factor: number): void {
    if (factor === 0) return;
    this.addMultiple(target, source, length, this.modulus - factor);
    this.unpaid += 0.015 + STEPS_PER_BYTE * length;
    if (this.unpaid < 100) return;
    spend(this.unpaid);
    this.unpaid = 0;
  }

  isZero(row: number, length: number): boolean {
    for (let at = row; at < row + length; at++) if (this.bytes[at] !== 0) return false;
    return true;
  }

  scale(row: number, length: number, factor: number): void {
    this.subtract(row, row, length, (this.modulus + 1 - factor) % this.modulus);
  }

  /** Multiplies a row by a unit that makes this entry a divisor of the modulus. */
  normalise(row: number, length: number, value: number): void {
    const { modulus, divisors } = this;
    const unit = divisors.findIndex((divisor, u) => divisor === 1 && (u * value) % modulus === divisors[value]);
    this.scale(row, length, unit);
  }
}

/** Equations in a few unknowns, solved for as many as possible of the first ones. */
export interface Solved {
  /** Each row has the entry 1 at its own position, and 0 at those of the others. */
  readonly pivots: readonly { readonly position: number; readonly row: Uint8Array }[];
  /** The equations that are left. */
  readonly rest: readonly Uint8Array[];
  /** The given equations after the one at this position follow from those up to it. */
  readonly lastNeeded: number;
}

export function solveFor(count: number, rows: readonly Uint8Array[], modulus: number): Solved {
  const width = rows[0]?.length ?? 0;
  const length = padded(width);
  const space = new Workspace(modulus, rows.length * length);
  const { bytes, divisors } = space;
  let waiting = rows.map(() => space.allocate(length));
  const [first] = waiting;
  for (const [k, row] of rows.entries()) bytes.set(row, waiting[k]);
  const [pivots, rest]: [{ position: number; at: number }[], number[]] = [[], []];
  const takePivot = (position: number, divisor: number): number | undefined => {
    let index = 0;
    while (index < waiting.length && divisors[bytes[waiting[index] + position]] !== divisor) index++;
    if (index === waiting.length) return undefined;
    const [at] = waiting.splice(index, 1);
    space.normalise(at, length, bytes[at + position]);
    return at;
  };
  for (let position = 0; position < count; position++) {
    const at = takePivot(position, 1);
    if (at === undefined) continue;
    spend(rows.length * (0.003 + (STEPS_PER_BYTE * length) / 2));
    kernel().clearColumn(first, first + rows.length * length, length, at, position);
    pivots.push({ position, at });
  }
  for (const divisor of new Set(divisors.slice(1))) {
    waiting = waiting.filter((row) => !space.isZero(row, length));
    spend(0.005 * width * waiting.length);
    for (let position = 0; position < width; position++) {
      const at = takePivot(position, divisor);
      if (at === undefined) continue;
      for (const row of waiting) space.subtract(row, at, length, bytes[row + position] / divisor);
      rest.push(at);
    }
  }
  const last = Math.max(first, ...rest, ...pivots.map(({ at }) => at));
  const saved = bytes.slice(first, last + width);
  const copy = (at: number): Uint8Array => saved.subarray(at - first, at - first + width);
  const lastNeeded = (last - first) / length;
  return { pivots: pivots.map(({ position, at }) => ({ position, row: copy(at) })), rest: rest.map(copy), lastNeeded };
}

/**
 * Rows in Howell's form, each with its first nonzero entry as pivot. That is a divisor of the modulus, and the multiple
 * of a row that loses its pivot is a combination of the later rows, so every partial solution extends.
 */
export class HowellForm {
  /** The address of the row with each pivot, or 0. */
  private readonly rows: Int32Array;

  /** It needs no room but that of the rows that it is given, and with a composite modulus one more for each column. */
  constructor(
    private readonly space: Workspace,
    private readonly length: number,
  ) {
    this.rows = new Int32Array(length);
  }

  /** Subtracts stored rows until none can cancel the first nonzero entry, and returns its column, or the length. */
  reduce(row: number): number {
    const { space, length, rows } = this;
    const { bytes } = space;
    spend(0.002 * length);
    for (let column = 0; column < length; column++) {
      const value = bytes[row + column];
      if (value === 0) continue;
      const stored = rows[column];
      if (stored === 0 || value % bytes[stored + column] !== 0) return column;
      const start = column & ~31;
      space.subtract(row + start, stored + start, length - start, value / bytes[stored + column]);
    }
    return length;
  }

  /** Reduces the row and keeps what is left of it. */
  insert(first: number): void {
    const { space, length, rows } = this;
    const waiting = [first];
    for (const row of waiting) {
      const column = this.reduce(row);
      if (column === length) continue;
      space.normalise(row, length, space.bytes[row + column]);
      const pivot = space.bytes[row + column];
      // The multiple by which a displaced row loses its pivot is already stored, and implies that of the new row.
      if (rows[column] !== 0) waiting.push(rows[column]);
      else if (pivot > 1) {
        const multiple = space.allocate(length);
        space.subtract(multiple, row, length, space.modulus / pivot);
        waiting.push(multiple);
      }
      rows[column] = row;
    }
  }

  /** Copies of the rows from their pivots on, by column. */
  tails(): (Uint8Array | undefined)[] {
    return Array.from(this.rows, (row, column) =>
      row === 0 ? undefined : this.space.bytes.slice(row + column, row + this.length),
    );
  }
}

/** Sets the unknowns of the pivots in a range of columns, last first, so that their rows hold. */
export function substituteBack(
  tails: readonly (Uint8Array | undefined)[],
  solution: Uint8Array,
  from: number,
  to: number,
  modulus: number,
): void {
  for (let column = to - 1; column >= from; column--) {
    const tail = tails[column];
    if (!tail) continue;
    spend(0.001 * tail.length);
    let sum = 0;
    for (let k = 1; k < tail.length; k++) sum += tail[k] * solution[column + k];
    solution[column] = ((modulus - (sum % modulus)) % modulus) / tail[0];
  }
}
