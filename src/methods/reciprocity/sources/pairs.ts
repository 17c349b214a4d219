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
import { basisOf, type Entry, forEachVector, lowestBit, smallDiscriminants } from './sieve.js';

/** The constant terms run from −16 to 15, one bit each. */
const CONSTANTS = 32;
/** The monomials of degree 1 or 2 in two variables. */
const BASIS = 5;
const MAX_PAIRS = 24;
const MIN_PAIRS = 10;
const DECOY_PRIMES = 40;

const characterTables = new Map<number, Int32Array>();

/** For each residue r, the masks of the constants c for which r + c is a nonzero square, and a non-square. */
function characterTable({ field: { p, squareRoots } }: SmoothPoints): Int32Array {
  const known = characterTables.get(p);
  if (known) return known;
  const table = new Int32Array(2 * p);
  for (let r = 0; r < p; r++) {
    for (let bit = 0; bit < CONSTANTS; bit++) {
      const root = squareRoots[remainder(r + bit - CONSTANTS / 2, p)];
      if (root !== 0) table[2 * r + (root < 0 ? 1 : 0)] |= 1 << bit;
    }
  }
  characterTables.set(p, table);
  return table;
}

/** The points of a curve modulo many primes in one list, with the values of the basis and of one combination g. */
class PointList {
  /** For each point, the values of the basis and then their slopes. */
  private readonly entries: Int32Array;
  private readonly primes: Int32Array;
  private readonly tables: Int32Array[] = [];
  /** The two masks of `characterTable` for g at each point. */
  readonly characters: Int32Array;

  constructor(
    private readonly reductions: readonly SmoothPoints[],
    basis: readonly number[][],
    centre: readonly number[],
  ) {
    const count = reductions.reduce((sum, { points }) => sum + points.length, 0);
    spend(0.5 * count);
    this.entries = new Int32Array(2 * BASIS * count);
    this.primes = new Int32Array(count);
    this.characters = new Int32Array(2 * count);
    for (const reduction of reductions) {
      const { field, points, tangents } = reduction;
      const table = characterTable(reduction);
      for (let n = 0; n < points.length; n++) {
        const j = this.tables.push(table) - 1;
        this.primes[j] = field.p;
        for (let m = 0; m < BASIS; m++) {
          const i = basis[m][0];
          const u = points[n][i] - centre[i];
          const v = basis[m].length > 1 ? points[n][basis[m][1]] - centre[basis[m][1]] : 1;
          const dv = basis[m].length > 1 ? tangents[n][basis[m][1]] : 0;
          this.entries[2 * BASIS * j + m] = remainder(u * v, field.p);
          this.entries[2 * BASIS * j + BASIS + m] = remainder(tangents[n][i] * v + u * dv, field.p);
        }
      }
    }
  }

  /** The value at the j-th point, or with the offset `BASIS` the slope. */
  private combine(c: readonly number[], j: number, offset = 0): number {
    const { entries: e } = this;
    const at = 2 * BASIS * j + offset;
    const sum = c[0] * e[at] + c[1] * e[at + 1] + c[2] * e[at + 2] + c[3] * e[at + 3] + c[4] * e[at + 4];
    return remainder(sum, this.primes[j]) | 0;
  }

  /** The steps that `load` takes. Callers charge them. */
  get cost(): number {
    return 0.015 * this.primes.length;
  }

  /** Takes a new g. For each constant c, returns the last pairs of transversal zeros of g + c modulo the same prime. */
  load(coefficients: readonly number[]): number[][] {
    const { characters, tables, reductions } = this;
    const pairs = Array.from({ length: CONSTANTS }, (): number[] => []);
    const last = new Int32Array(CONSTANTS);
    let wanting = -1;
    for (let k = reductions.length - 1, j = tables.length - 1; k >= 0; k--) {
      last.fill(-1);
      for (const end = j - reductions[k].points.length, table = tables[j]; j > end; j--) {
        const r = this.combine(coefficients, j);
        characters[2 * j] = table[2 * r];
        characters[2 * j + 1] = table[2 * r + 1];
        const zeros = wanting & ~(table[2 * r] | table[2 * r + 1]);
        if (zeros === 0 || this.combine(coefficients, j, BASIS) === 0) continue;
        for (let rest = zeros; rest !== 0; rest &= rest - 1) {
          const bit = lowestBit(rest);
          if (last[bit] >= 0 && pairs[bit].push(last[bit], j) === 2 * MAX_PAIRS) wanting &= ~(1 << bit);
          last[bit] = j;
        }
      }
    }
    return pairs;
  }

  /** Whether an entry has one character at the two points of each pair. */
  agrees({ coefficients, constant }: Entry, pairs: readonly number[]): boolean {
    const bit = 1 << (constant + CONSTANTS / 2);
    for (let at = 0; at < pairs.length; at += 2) {
      spend(0.04);
      const table = this.tables[pairs[at]];
      const a = 2 * this.combine(coefficients, pairs[at]);
      const b = 2 * this.combine(coefficients, pairs[at + 1]);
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
  /** The least and greatest sum of the absolute values of the non-constant coefficients of B. A has no greater sum. */
  readonly heights: readonly [from: number, to: number];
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

function sievePairs({ equation: terms, primeCount, heights: [from, to], smallerHeight }: Piece): [Entry, Entry][] {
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
    if (size >= from) spend(0.02 * listed.length);
    for (let row = 0; size >= from && row < listed.length; row++) {
      for (let rest = passing(curve.characters, zeros, row, allowed); rest !== 0; rest &= rest - 1) {
        const [A, B] = [listed[row], entries[lowestBit(rest)] as Listed];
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
  for (let size = 1; size <= to; size++) {
    if (size >= from || size <= smallerHeight) forEachVector(vector, basis.length, size, () => visit(size));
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
