// The sieve for symbols (A, B) of two polynomials on a curve. Some multiple of B must be a square at every zero of A, so
// B has one quadratic character at two zeros of A modulo the same prime; and likewise A at the zeros of B.

import { Polynomial, type Term } from '../../../algebra/polynomial.js';
import { ResidueFunction, remainder, smallGcd } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import type { Task } from '../../method.js';
import { type Candidate, primesOf } from '../candidate.js';
import { type SmoothPoints, smoothPoints } from '../samples/smooth-points.js';
import { Subject } from '../subject.js';
import { entryPolynomial, splittingClass } from './entries.js';
import { basisOf, type Entry, forEachVector, smallDiscriminants } from './sieve.js';

/** The constant terms run from −16 to 15, one bit each. */
const CONSTANTS = 32;
const MAX_PAIRS = 24;
const MIN_PAIRS = 10;
const DECOY_PRIMES = 40;

/** The points of a curve modulo many primes in one list, with the values of the basis and of one combination g. */
class PointList {
  private readonly basis: Int32Array[];
  private readonly slopes: Int32Array[];
  private readonly owners: number[];
  private readonly values: Int32Array;
  /** For each prime and residue r, the masks of the constants c for which r + c is a nonzero square, and a non-square. */
  private readonly tables: Int32Array[];
  /** The same two masks for g at each point. */
  readonly characters: Int32Array;

  constructor(
    private readonly reductions: readonly SmoothPoints[],
    basis: readonly number[][],
    centre: readonly number[],
  ) {
    const [points, tangents] = [reductions.flatMap((r) => r.points), reductions.flatMap((r) => r.tangents)];
    spend(3 * points.length);
    const at = (j: number, i?: number): number => (i === undefined ? 1 : points[j][i] - centre[i]);
    const along = (j: number, i?: number): number => (i === undefined ? 0 : tangents[j][i]);
    this.owners = reductions.flatMap(({ points }, k) => points.map(() => k));
    const tabulate = (f: (j: number) => number): Int32Array =>
      new Int32Array(this.owners.map((k, j) => remainder(f(j), reductions[k].field.p)));
    this.basis = basis.map(([i, k]) => tabulate((j) => at(j, i) * at(j, k)));
    this.slopes = basis.map(([i, k]) => tabulate((j) => along(j, i) * at(j, k) + at(j, i) * along(j, k)));
    this.values = new Int32Array(points.length);
    this.characters = new Int32Array(2 * points.length);
    this.tables = reductions.map(({ field: { p, squareRoots } }) => {
      const table = new Int32Array(2 * p);
      for (let r = 0; r < p; r++) {
        for (let bit = 0; bit < CONSTANTS; bit++) {
          const root = squareRoots[remainder(r + bit - CONSTANTS / 2, p)];
          if (root !== 0) table[2 * r + (root < 0 ? 1 : 0)] |= 1 << bit;
        }
      }
      return table;
    });
  }

  private combine(columns: readonly Int32Array[], coefficients: ArrayLike<number>, j: number): number {
    let sum = 0;
    for (let m = 0; m < columns.length; m++) sum += coefficients[m] * columns[m][j];
    return remainder(sum, this.reductions[this.owners[j]].field.p);
  }

  /** The steps that `load` takes. Callers charge them. */
  get cost(): number {
    return 0.02 * this.values.length;
  }

  /** Takes a new g. For each constant c, returns pairs of transversal zeros of g + c modulo the same prime. */
  load(coefficients: readonly number[]): number[][] {
    const { values, characters } = this;
    values.fill(0);
    for (const [m, column] of this.basis.entries()) {
      const c = coefficients[m];
      if (c !== 0) for (let j = 0; j < values.length; j++) values[j] += c * column[j];
    }
    const pairs = Array.from({ length: CONSTANTS }, (): number[] => []);
    const last = new Int32Array(CONSTANTS);
    let j = 0;
    for (const [k, { field, points }] of this.reductions.entries()) {
      const [table, p, reciprocal] = [this.tables[k], field.p, 1 / field.p];
      last.fill(-1);
      for (const end = j + points.length; j < end; j++) {
        const r = (values[j] - Math.floor((values[j] + 0.5) * reciprocal) * p) | 0;
        characters[2 * j] = table[2 * r];
        characters[2 * j + 1] = table[2 * r + 1];
        const zeros = ~(table[2 * r] | table[2 * r + 1]);
        if (zeros === 0 || this.combine(this.slopes, coefficients, j) === 0) continue;
        for (let rest = zeros; rest !== 0; rest &= rest - 1) {
          const bit = 31 - Math.clz32(rest & -rest);
          if (last[bit] >= 0) pairs[bit].push(last[bit], j);
          last[bit] = j;
        }
      }
    }
    return pairs.map((list) => list.slice(-2 * MAX_PAIRS));
  }

  /** Whether an entry has one character at the two points of each pair. */
  agrees({ coefficients, constant }: Entry, pairs: readonly number[]): boolean {
    const bit = 1 << (constant + CONSTANTS / 2);
    for (let at = 0; at < pairs.length; at += 2) {
      spend(0.08);
      const table = this.tables[this.owners[pairs[at]]];
      const a = 2 * this.combine(this.basis, coefficients, pairs[at]);
      const b = 2 * this.combine(this.basis, coefficients, pairs[at + 1]);
      if (((table[a] & table[b + 1]) | (table[a + 1] & table[b])) & bit) return false;
    }
    return true;
  }
}

interface Listed extends Entry {
  readonly pairs: readonly number[];
  /** Few entries get far enough to need them. */
  decoyPairs(): readonly number[];
}

interface Piece {
  readonly equation: readonly Term[];
  readonly primeCount: number;
  /** The sum of the absolute values of the non-constant coefficients of B. Those of A have no greater sum. */
  readonly height: number;
  /** The same limit for A with its constant. */
  readonly smallerHeight: number;
}

/** The constants c for which g + c has one character at each of the pairs in a row of `zeros`. */
function passing(characters: Int32Array, zeros: Uint16Array, row: number, allowed: number): number {
  let alive = allowed;
  for (let at = 2 * MAX_PAIRS * row, end = at + 2 * MAX_PAIRS; at < end && alive !== 0; at += 4) {
    const a = zeros[at],
      b = zeros[at + 1],
      c = zeros[at + 2],
      d = zeros[at + 3];
    alive &= ~((characters[a] & characters[b + 1]) | (characters[a + 1] & characters[b]));
    alive &= ~((characters[c] & characters[d + 1]) | (characters[c + 1] & characters[d]));
  }
  return alive;
}

function sievePairs({ equation: terms, primeCount, height, smallerHeight }: Piece): [Entry, Entry][] {
  const { equation, reductions, centre } = new Subject(Polynomial.fromTerms(terms), primeCount);
  const basis = basisOf(equation.variables(), 2);
  const curve = new PointList(reductions, basis, centre);
  // A pair that also passes on another curve is a symbol on the whole plane, and so is trivial.
  const decoy = new PointList(smoothPoints(equation.add(1009n), DECOY_PRIMES), basis, centre);
  const [listed, found]: [Listed[], [Entry, Entry][]] = [[], []];
  let zeros = new Uint16Array(2 * MAX_PAIRS);
  const vector = new Int16Array(basis.length);
  const visit = (size: number): void => {
    const coefficients = [...vector];
    spend(curve.cost + decoy.cost + 0.1 * CONSTANTS);
    const pairs = curve.load(coefficients);
    let onDecoy: number[][] | undefined;
    const content = coefficients.reduce((common, c) => smallGcd(common, Math.abs(c)), 0);
    const isLinear = basis.every((factors, m) => factors.length === 1 || coefficients[m] === 0);
    const entries = pairs.map((_, bit): Listed | undefined => {
      const decoyPairs = (): number[] => {
        onDecoy ??= decoy.load(coefficients);
        return onDecoy[bit];
      };
      const entry = { coefficients, constant: bit - CONSTANTS / 2, pairs: pairs[bit], decoyPairs };
      if (entry.pairs.length < 2 * MIN_PAIRS || smallGcd(content, Math.abs(entry.constant)) !== 1) return undefined;
      return isLinear || splittingClass(basis, entry, equation.span + 1) !== 1 ? entry : undefined;
    });
    const allowed = entries.reduce((mask, entry, bit) => (entry ? mask | (1 << bit) : mask), 0);
    if (size === height) spend(0.02 * listed.length);
    for (let row = 0; size === height && row < listed.length; row++) {
      for (let rest = passing(curve.characters, zeros, row, allowed); rest !== 0; rest &= rest - 1) {
        const [A, B] = [listed[row], entries[31 - Math.clz32(rest & -rest)] as Listed];
        if (decoy.agrees(A, B.decoyPairs()) && decoy.agrees(B, A.decoyPairs())) continue;
        if (curve.agrees(A, B.pairs))
          found.push([A, B].map(({ coefficients, constant }) => ({ coefficients, constant })) as [Entry, Entry]);
      }
    }
    for (const entry of entries) {
      if (!entry || size + Math.abs(entry.constant) > smallerHeight) continue;
      if (zeros.length === 2 * MAX_PAIRS * listed.length) {
        const grown = new Uint16Array(2 * zeros.length);
        grown.set(zeros);
        zeros = grown;
      }
      zeros.set(
        entry.pairs.map((j) => 2 * j),
        2 * MAX_PAIRS * (listed.push(entry) - 1),
      );
    }
  };
  for (let size = 1; size <= height; size++) {
    if (size === height || size <= smallerHeight) forEachVector(vector, basis.length, size, () => visit(size));
  }
  return found;
}

export const pairPiece: Task<Piece, [Entry, Entry][]> = { name: 'pair-sieve', run: sievePairs };

/** The constant c for which c·B is a square at the zeros of A, if there is a small one. */
function multiplier(subject: Subject, A: Polynomial, B: Polynomial): bigint | undefined {
  const values = subject
    .zerosOf(A)
    .map(({ field, point }) => ({ field, value: new ResidueFunction(B, field.p).at(point) }));
  const c = [1, ...smallDiscriminants(128)].find((c) =>
    values.every(({ field, value }) => field.squareRoots[remainder(c * value, field.p)] >= 0),
  );
  return c === undefined ? undefined : BigInt(c);
}

export function pairCandidates(subject: Subject, pairs: readonly (readonly Entry[])[]): Candidate[] {
  return pairs.flatMap((pair) => {
    const [A, B] = pair.map((entry) => entryPolynomial(subject, 2, entry));
    const b = multiplier(subject, A, B);
    const a = b && multiplier(subject, B, A);
    return a && b ? [{ A: A.mul(a), B: B.mul(b), primes: primesOf(a * b) }] : [];
  });
}
