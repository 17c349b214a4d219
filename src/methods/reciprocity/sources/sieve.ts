// The sieve for symbols (f, d) with f linear or quadratic. If the symbol is 1 at almost every prime, then d is a square
// modulo every odd prime at which f has a transversal zero. That depends on the equation only, not on how it is written.
import { remainder } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import { base64 } from '../../../toolbox/kernels/generated/symbol-sieve.js';
import { lazyKernel } from '../../../toolbox/kernels/load.js';
import type { SmoothPoints } from '../samples/smooth-points.js';

interface Kernel {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  sieve(...addresses: number[]): bigint;
}

const kernel = lazyKernel<Kernel>(base64);

/** The constant terms run from −32 to 31. */
const CONSTANTS = 64;
const GROUP = 8;

/** The polynomial Σ coefficients[m]·basis[m] + constant. */
export interface Entry {
  readonly coefficients: readonly number[];
  readonly constant: number;
}

export interface Survivor extends Entry {
  readonly discriminants: readonly number[];
}

export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/** The variables of each monomial of degree 1 or 2, with repeats. */
export function basisOf(variables: readonly number[], degree: 1 | 2): number[][] {
  const products = variables.flatMap((i) => variables.filter((j) => j >= i).map((j) => [i, j]));
  return [...(degree === 2 ? products : []), ...variables.map((i) => [i])];
}

/** Visits the vectors with Σ|entry| = height whose first nonzero entry is positive and among the first `leading`. */
export function forEachVector(vector: Int16Array, leading: number, height: number, visit: () => void): void {
  const fill = (at: number, left: number): void => {
    if (left === 0) visit();
    if (left === 0 || at === vector.length || (left === height && at === leading)) return;
    const isLast = at === vector.length - 1;
    for (let size = left; size >= (isLast ? left : 1); size--) {
      vector[at] = size;
      fill(at + 1, left - size);
      if (left === height) continue;
      vector[at] = -size;
      fill(at + 1, left - size);
    }
    vector[at] = 0;
    fill(at + 1, left);
  };
  vector.fill(0);
  fill(0, height);
}

/** Values and slopes of the basis at one prime's points, in the kernel's layout. Unused lanes have slope 0. */
function pointTable(reduction: SmoothPoints, basis: readonly number[][], centre: readonly number[]): Int16Array {
  const { field, points, tangents } = reduction;
  const { p } = field;
  const blocks = Math.ceil(points.length / GROUP);
  spend(0.03 * points.length * basis.length);
  const table = new Int16Array(2 * GROUP * blocks * basis.length);
  const reciprocal = 1 / p;
  for (let m = 0; m < basis.length; m++) {
    const [i, k, isLinear] = [basis[m][0], basis[m][basis[m].length - 1], basis[m].length === 1];
    for (let j = 0; j < points.length; j++) {
      const point = points[j];
      const tangent = tangents[j];
      const u = point[i] - centre[i];
      const v = isLinear ? 1 : point[k] - centre[k];
      const slope = tangent[i] * v + (isLinear ? 0 : u * tangent[k]);
      const at = 2 * GROUP * ((j >> 3) * basis.length + m) + (j & 7);
      // An odd p leaves no quotient near a half.
      table[at] = u * v - p * Math.floor(u * v * reciprocal + 0.5);
      table[at + GROUP] = slope - p * Math.floor(slope * reciprocal + 0.5);
    }
  }
  return table;
}

const constantTables = new Map<number, Int32Array>();

function constantTable(p: number): Int32Array {
  const known = constantTables.get(p);
  if (known) return known;
  const table = new Int32Array(4 * p);
  for (let bit = 0; bit < CONSTANTS; bit++) {
    const r = remainder(CONSTANTS / 2 - bit, p);
    for (const index of r === 0 ? [p] : [r, r + p]) table[2 * index + (bit >> 5)] |= 1 << bit;
  }
  constantTables.set(p, table);
  return table;
}

function allowedTable(
  reductions: readonly SmoothPoints[],
  discriminants: readonly number[],
  words: number,
): Int32Array {
  spend(reductions.length * (0.01 * discriminants.length + 0.1 * words));
  const table = new Int32Array((reductions.length / GROUP) * 256 * words);
  const squares = new Int32Array(words);
  for (const [k, { field }] of reductions.entries()) {
    const [start, bit] = [(k >> 3) * 256 * words, 1 << (k & 7)];
    squares.fill(0);
    for (let i = 0; i < discriminants.length; i++) {
      if (bit === 1) table[start + (i >> 5)] |= 1 << i;
      if (field.squareRoots[remainder(discriminants[i], field.p) | 0] >= 0) squares[i >> 5] |= 1 << i;
    }
    for (let at = start; at < start + bit * words; at += words)
      for (let w = 0; w < words; w++) table[at + bit * words + w] = table[at + w] & squares[w];
  }
  return table;
}

/** One equation is sieved a height at a time, so its tables are kept as long as its points are. */
const tables = new WeakMap<readonly SmoothPoints[], Map<unknown, unknown>>();

function tableFor<Table>(reductions: readonly SmoothPoints[], key: unknown, make: () => Table): Table {
  const known = tables.get(reductions) ?? new Map();
  tables.set(reductions, known);
  if (!known.has(key)) known.set(key, make());
  return known.get(key);
}

export interface SieveRange {
  readonly degree: 1 | 2;
  /** The sums of the absolute values of the non-constant coefficients, at most 60. */
  readonly heights: readonly number[];
}

/** The number of primes must be a multiple of 8. Polynomials are in the variables less their centres. */
export function sieve(
  reductions: readonly SmoothPoints[],
  variables: readonly number[],
  centre: readonly number[],
  discriminants: readonly number[],
  { degree, heights }: SieveRange,
): Survivor[] {
  const basis = basisOf(variables, degree);
  const width = Math.ceil(discriminants.length / 128);
  const headers = new Int32Array(4 * reductions.length);
  const parts = [
    new Int16Array(basis.length),
    headers,
    tableFor(reductions, discriminants, () => allowedTable(reductions, discriminants, 4 * width)),
    new Int32Array(CONSTANTS * 4 * width),
    ...tableFor(reductions, `${degree} ${variables} ${centre}`, () =>
      reductions.flatMap((reduction) => [pointTable(reduction, basis, centre), constantTable(reduction.field.p)]),
    ),
  ];
  const sizes = parts.map((part) => 16 * Math.ceil(part.byteLength / 16));
  const { memory, reserve, sieve: run } = kernel();
  const addresses = [reserve(sizes.reduce((sum, size) => sum + size))];
  for (const [i, size] of sizes.entries()) addresses.push(addresses[i] + size);
  for (const [k, { field, points }] of reductions.entries()) {
    headers.set([field.p, Math.ceil(points.length / GROUP), addresses[4 + 2 * k], addresses[5 + 2 * k]], 4 * k);
  }
  const [halves, words] = [new Int16Array(memory.buffer), new Int32Array(memory.buffer)];
  parts.forEach((part, i) => {
    (part instanceof Int16Array ? halves : words).set(part, addresses[i] / part.BYTES_PER_ELEMENT);
  });
  const vector = new Int16Array(memory.buffer, addresses[0], basis.length);
  const sets = new Int32Array(memory.buffer, addresses[3], CONSTANTS * 4 * width);

  const survivors: Survivor[] = [];
  const cost = 3 + 1.2 * width;
  const visit = (): void => {
    spend(cost);
    const alive = run(
      addresses[0],
      basis.length,
      addresses[1],
      reductions.length / GROUP,
      addresses[2],
      width,
      addresses[3],
    );
    if (alive === 0n) return;
    const coefficients = Array.from(vector);
    for (let half = 0; half < CONSTANTS; half += 32) {
      for (let rest = Number(BigInt.asIntN(32, alive >> BigInt(half))); rest !== 0; rest &= rest - 1) {
        spend(1);
        const [bit, passed] = [half + lowestBit(rest), [] as number[]];
        for (let w = 0; w < 4 * width; w++) {
          for (let set = sets[4 * width * bit + w]; set !== 0; set &= set - 1)
            passed.push(discriminants[32 * w + lowestBit(set)]);
        }
        survivors.push({ coefficients, constant: bit - CONSTANTS / 2, discriminants: passed });
      }
    }
  };
  const leading = basis.length - (degree === 2 ? variables.length : 0);
  for (const height of heights) forEachVector(vector, leading, height, visit);
  return survivors;
}

/** The first squarefree integers other than 1, by absolute value. */
export function smallDiscriminants(count: number): number[] {
  spend(0.05 * count);
  const list = [-1];
  for (let n = 2; list.length < count; n++) {
    let root = 2;
    while (root * root <= n && n % (root * root) !== 0) root++;
    if (root * root > n) list.push(n, -n);
  }
  return list.slice(0, count);
}
