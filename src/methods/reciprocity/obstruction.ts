// Linear algebra over F₂ on sampled signs. A product of symbols obstructs if it is constant at every place and the
// constants multiply to −1. Several products obstruct jointly if no choice of one sample a place makes them all +1.
import { indices } from '../../algebra/integers.js';
import { spend } from '../../algebra/work.js';

/** The signs of every symbol at one place: bit j of signs[i] is set if symbol i is −1 at sample j. */
export interface SignTable {
  readonly samples: number;
  readonly signs: readonly bigint[];
  /** The sign vectors here may well fail to be an affine space, so that a joint obstruction can use them. */
  readonly isSmall: boolean;
}

/** Bit 0 is the product over the places of the sign at their first samples; the others mark changes from that sign. */
interface Row {
  readonly bits: bigint;
  /** The symbols multiplied, one bit each. */
  readonly members: bigint;
}

const MAX_JOINT_RANK = 13;
const MAX_JOINT_PRODUCTS = 4;

const plus = (a: Row, b: Row): Row => ({ bits: a.bits ^ b.bits, members: a.members ^ b.members });

function membersOf(set: bigint): number[] {
  const digits = set.toString(2);
  spend(0.01 * digits.length);
  const members: number[] = [];
  for (let at = digits.lastIndexOf('1'); at >= 0; at = at > 0 ? digits.lastIndexOf('1', at - 1) : -1) {
    members.push(digits.length - 1 - at);
  }
  return members;
}

/** The bits of each symbol's row. */
function columnsOf(tables: readonly SignTable[]): bigint[] {
  const columns = tables[0].signs.map(() => 0n);
  let offset = 1n;
  for (const { samples, signs } of tables) {
    const all = (1n << BigInt(samples)) - 1n;
    spend(0.05 * signs.length);
    for (let i = 0; i < signs.length; i++) {
      const minus = signs[i];
      if (minus !== 0n) columns[i] ^= minus & 1n ? ((minus ^ all) << offset) | 1n : minus << offset;
    }
    offset += BigInt(samples);
  }
  return columns;
}

/** The rows, less zeros and repeats. */
function rowsOf(columns: readonly bigint[]): Row[] {
  spend(columns.length);
  const seen = new Set(['0']);
  return columns.flatMap((bits, i) => {
    const key = bits.toString(32);
    return seen.has(key) || !seen.add(key) ? [] : [{ bits, members: 1n << BigInt(i) }];
  });
}

/** Splits rows into those independent on the masked bits, and combinations that vanish there. Early rows are preferred. */
function eliminate(rows: readonly Row[], mask: bigint): { independent: Row[]; kernel: Row[] } {
  const pivots: { bit: bigint; other: Row }[] = [];
  const [independent, kernel]: Row[][] = [[], []];
  for (const original of rows) {
    spend(0.3 + 0.12 * pivots.length);
    let row = original;
    for (const { bit, other } of pivots) if (row.bits & bit) row = plus(row, other);
    const rest = row.bits & mask;
    if (rest === 0n) kernel.push(row);
    else {
      pivots.push({ bit: rest & -rest, other: row });
      independent.push(original);
    }
  }
  return { independent, kernel };
}

function byWeight(rows: readonly Row[]): Row[] {
  const weighed = rows.map((row) => ({ row, weight: membersOf(row.members).length }));
  return weighed.sort((a, b) => a.weight - b.weight).map(({ row }) => row);
}

/** One obstructing product, with few factors, where no single symbol obstructs. */
function obstructingProduct(rows: readonly Row[]): Row | undefined {
  const earlier = new Map<string, Row>();
  for (const row of rows) {
    const key = (row.bits >> 1n).toString(32);
    const partner = earlier.get(key);
    if (partner) return plus(row, partner);
    earlier.set(key, row);
  }
  const kernel = byWeight(eliminate(rows, -2n).kernel);
  const best = kernel.find((row) => row.bits === 1n);
  const shorter = (product: Row, row: Row): Row => byWeight([product, plus(product, row)])[0];
  return best && kernel.filter((row) => row.bits === 0n).reduce(shorter, best);
}

/** Products that obstruct together, given rows that are constant at all but the first, small, places. */
function jointProducts(rows: readonly Row[], small: readonly SignTable[]): Row[] | undefined {
  const size = 1 << rows.length;
  const digits = rows.map(({ bits }) => bits.toString(2));
  const vectorAt = (bit: number): number => {
    let vector = 0;
    for (let i = 0; i < digits.length; i++)
      if (bit < digits[i].length && digits[i].at(-1 - bit) === '1') vector |= 1 << i;
    return vector;
  };
  let reached = new Uint8Array(size);
  reached[vectorAt(0)] = 1;
  const widen = (shifts: ReadonlySet<number>): void => {
    spend(0.003 * size * (1 + shifts.size));
    const next = new Uint8Array(size);
    for (const shift of shifts) for (let v = 0; v < size; v++) next[v ^ shift] |= reached[v];
    reached = next;
  };
  let offset = 1;
  for (const { samples } of small) {
    spend(0.15 * samples * rows.length);
    widen(new Set(indices(samples).map((j) => vectorAt(offset + j))));
    if (reached[0]) return undefined;
    offset += samples;
  }
  // Forget as many directions as possible, the last rows first, while 0 stays out of reach.
  let products = rows.map((row, i) => ({ row, functional: 1 << i }));
  const isOdd = (v: number): boolean => membersOf(BigInt(v)).length % 2 === 1;
  const forgotten = new Set([0]);
  for (const direction of [...products.map((product) => product.functional).reverse(), ...indices(size)]) {
    if (reached[direction] || forgotten.has(direction)) continue;
    widen(new Set([0, direction]));
    for (const v of [...forgotten]) forgotten.add(v ^ direction);
    const [first, ...others] = products.filter(({ functional }) => isOdd(functional & direction));
    products = products
      .filter((product) => product !== first)
      .map((product) =>
        others.includes(product)
          ? { row: plus(product.row, first.row), functional: product.functional ^ first.functional }
          : product,
      );
  }
  return products.length <= MAX_JOINT_PRODUCTS ? products.map(({ row }) => row) : undefined;
}

/** Products of symbols, by position, that obstruct at the samples. */
export function findObstruction(tables: readonly SignTable[]): number[][] | undefined {
  const small = tables.filter((table) => table.isSmall && table.samples > 0);
  const columns = columnsOf([...small, ...tables.filter((table) => !table.isSmall)]);
  if (columns.includes(1n)) return [[columns.indexOf(1n)]];
  const rows = rowsOf(columns);
  const product = obstructingProduct(rows);
  if (product) return [membersOf(product.members)];
  const smallBits = (2n << BigInt(small.reduce((sum, table) => sum + table.samples, 0))) - 1n;
  const constantElsewhere = byWeight(eliminate(rows, ~smallBits).kernel);
  const basis = eliminate(constantElsewhere, smallBits).independent.slice(0, MAX_JOINT_RANK);
  return basis.length < 2 ? undefined : jointProducts(basis, small)?.map((row) => membersOf(row.members));
}
