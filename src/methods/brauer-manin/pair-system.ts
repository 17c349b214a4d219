// A linear system in which each unknown belongs to two blocks of equations, and is owned by the later one. Each block is
// solved for unknowns of its own, which leaves a dense system of the equations that are left in the other unknowns.
// Some linear forms are carried along, and the result is the values that they take together on the solutions.
import { indices } from '../../algebra/integers.js';
import { isProbablePrime } from '../../algebra/primality.js';
import { spend } from '../../algebra/work.js';
import { HowellForm, padded, type Solved, substituteBack, Workspace } from './elimination.js';

export interface Block extends Solved {
  /** The unknowns that occur, rising. Its own come first, and follow those of the block before. */
  readonly unknowns: readonly number[];
  readonly owned: number;
}

/** The last columns of the dense system stand for the forms that are independent, the first form last. */
const TAGS = 64;

export const dot = (left: ArrayLike<number>, right: readonly number[]): number =>
  right.reduce((sum, entry, i) => sum + entry * left[i], 0);

/** The positions of a block's own unknowns that it is not solved for. */
function freePositions({ owned, pivots }: Block): number[] {
  const taken = new Set(pivots.map(({ position }) => position));
  return indices(owned).filter((position) => !taken.has(position));
}

export class PairSystem {
  /** For each form, its values at some solutions that generate all, as far as the forms can tell. */
  readonly values: number[][];
  private readonly free: number[];
  private readonly tails: (Uint8Array | undefined)[];
  private readonly generators: Uint8Array[];

  constructor(
    private readonly modulus: number,
    private readonly blocks: readonly Block[],
    forms: readonly Uint8Array[],
  ) {
    this.free = blocks.flatMap((block) => freePositions(block).map((position) => block.unknowns[position]));
    const length = padded(this.free.length + TAGS);
    let height = forms.length;
    const heights = blocks.map(({ rest }) => {
      height += rest.length;
      return padded(height);
    });
    const columnBytes = blocks.reduce((sum, { pivots }, j) => sum + (pivots.length + 1) * heights[j], 0);
    // The multiples that Howell's form adds take the place of the columns. It adds none modulo a prime.
    const multiples = isProbablePrime(BigInt(modulus)) ? 0 : (2 * height + TAGS) * length;
    const space = new Workspace(modulus, height * length + Math.max(columnBytes, multiples));
    const rows = indices(height).map(() => space.allocate(length));
    const start = space.allocate(0);
    this.substitute(space, forms, heights, rows);
    space.release(start);
    const echelon = new HowellForm(space, length);
    for (const row of rows.slice(forms.length)) echelon.insert(row);
    let tags = 0;
    const coordinates = rows.slice(0, forms.length).map((row) => {
      if (echelon.reduce(row) >= length - TAGS) return space.bytes.slice(row + length - TAGS, row + length);
      // A form too many counts as 0, so a caller must verify what it concludes.
      const unit = new Uint8Array(TAGS);
      if (tags === TAGS) return unit;
      unit[TAGS - ++tags] = 1;
      space.bytes[row + length - tags] = modulus - 1;
      echelon.insert(row);
      return unit;
    });
    this.tails = echelon.tails();
    const tagTails = this.tails.slice(-TAGS);
    this.generators = indices(tags).flatMap((k) => {
      const [generator, column] = [new Uint8Array(TAGS), TAGS - 1 - k];
      generator[column] = (modulus / (tagTails[column]?.[0] ?? modulus)) % modulus;
      substituteBack(tagTails, generator, 0, column, modulus);
      return generator[column] === 0 ? [] : [generator];
    });
    this.values = coordinates.map((known) => this.generators.map((generator) => dot(generator, [...known]) % modulus));
  }

  /** Fills the dense system, a column at a time. That of an unknown includes what it does through the pivots' unknowns. */
  private substitute(
    space: Workspace,
    forms: readonly Uint8Array[],
    heights: readonly number[],
    rows: readonly number[],
  ): void {
    const { bytes } = space;
    const { blocks } = this;
    const earlier = new Map<number, readonly [block: number, position: number]>();
    const pivotColumns = blocks.map((): number[] => []);
    const firstRows: number[] = [];
    let [next, filled] = [forms.length, 0];
    const include = (column: number, j: number, position: number): void => {
      const { pivots, rest } = blocks[j];
      for (let k = 0; k < rest.length; k++) bytes[column + firstRows[j] + k] = rest[k][position];
      const known = pivotColumns[j];
      for (let k = 0; k < known.length; k++) space.subtract(column, known[k], heights[j], pivots[k].row[position]);
    };
    for (const [j, block] of blocks.entries()) {
      firstRows.push(next);
      next += block.rest.length;
      const fill = (column: number, position: number): number => {
        const unknown = block.unknowns[position];
        spend(0.5 + 0.005 * forms.length);
        for (let k = 0; k < forms.length; k++) bytes[column + k] = forms[k][unknown];
        const other = earlier.get(unknown);
        if (other) include(column, ...other);
        include(column, j, position);
        return column;
      };
      pivotColumns[j] = block.pivots.map(({ position }) => fill(space.allocate(heights[j]), position));
      const column = space.allocate(heights[j]);
      for (const position of freePositions(block)) {
        bytes.fill(0, column, column + heights[j]);
        fill(column, position);
        spend(0.004 * next);
        for (let k = 0; k < next; k++) bytes[rows[k] + filled] = bytes[column + k];
        filled++;
      }
      for (let position = block.owned; position < block.unknowns.length; position++)
        earlier.set(block.unknowns[position], [j, position]);
    }
  }

  /** A solution with the values of this combination of the generators. It uses the earliest unknowns that it can. */
  solution(factors: readonly number[]): Uint8Array {
    const { modulus, blocks, tails, generators } = this;
    const dense = new Uint8Array(tails.length);
    const start = tails.length - TAGS;
    for (let k = 0; k < TAGS; k++)
      dense[start + k] =
        dot(
          factors,
          generators.map((generator) => generator[k]),
        ) % modulus;
    substituteBack(tails, dense, 0, start, modulus);
    const solution = new Uint8Array(blocks.reduce((sum, { owned }) => sum + owned, 0));
    for (const [column, unknown] of this.free.entries()) solution[unknown] = dense[column];
    for (const { unknowns, pivots } of blocks.toReversed()) {
      const known = unknowns.map((unknown) => solution[unknown]);
      spend(0.003 * pivots.length * known.length);
      for (const { position, row } of pivots)
        solution[unknowns[position]] = ((modulus - 1) * dot(row, known)) % modulus;
    }
    return solution;
  }
}
