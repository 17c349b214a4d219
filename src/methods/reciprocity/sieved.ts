// The sieve as a source of candidates, in one thread or on all cores.
import { gcd, indices } from '../../algebra/integers.js';
import { Polynomial, type Term } from '../../algebra/polynomial.js';
import { spend } from '../../algebra/work.js';
import type { Context, Task } from '../method.js';
import { type Candidate, splitSquare, withConstant } from './candidate.js';
import { basisOf, monomialOf, type SieveRange, type Survivor, sieve } from './sieve.js';
import { Subject } from './subject.js';

const MAX_DISCRIMINANTS = 6;

/**
 * A quadratic of rank 2 is a multiple of u² − e·v²; this returns e up to squares, 1 for rank 1, and 0 for a higher rank.
 * Its symbol with e is trivial, and with e a square it is a product of linear symbols.
 */
function splittingClass(basis: readonly number[][], { coefficients, constant }: Survivor, size: number): number {
  spend(2);
  const matrix = indices(size).map(() => indices(size).fill(0));
  for (const [m, [i, j = size - 1]] of basis.entries()) {
    matrix[i][j] += coefficients[m];
    matrix[j][i] += coefficients[m];
  }
  matrix[size - 1][size - 1] = 2 * constant;
  const eliminated = (rows: number[][], k: number): number[][] =>
    rows.map((row) => row.map((entry, j) => entry * rows[k][k] - row[k] * rows[k][j]));
  const isZero = (rows: number[][]): boolean => rows.every((row) => row.every((entry) => entry === 0));
  const first = matrix.findIndex((row, i) => row[i] !== 0);
  if (first < 0) return 0;
  const rest = eliminated(matrix, first);
  const second = rest.findIndex((row, i) => row[i] !== 0);
  if (second < 0) return isZero(rest) ? 1 : 0;
  return isZero(eliminated(rest, second)) ? -rest[second][second] : 0;
}

/** The first few that are not products of earlier ones, or of those given, up to squares. */
function independent(discriminants: readonly number[], given: number): number[] {
  const [chosen, span] = [[] as number[], [...new Set([1, given])]];
  for (const d of discriminants) {
    if (span.includes(d)) continue;
    if (chosen.push(d) === MAX_DISCRIMINANTS) break;
    span.push(...span.map((e) => (d * e) / Number(gcd(BigInt(d), BigInt(e))) ** 2));
  }
  return chosen;
}

function usefulSurvivors(subject: Subject, discriminants: readonly number[], range: SieveRange): Survivor[] {
  const { equation, reductions, centre } = subject;
  const basis = basisOf(equation.variables(), range.degree);
  return sieve(reductions, equation.variables(), centre, discriminants, range).flatMap((survivor) => {
    if (survivor.coefficients.reduce((g, c) => gcd(g, BigInt(c)), BigInt(survivor.constant)) !== 1n) return [];
    const e = range.degree === 2 ? splittingClass(basis, survivor, equation.span + 1) : 0;
    const trivial = e === 0 ? 1 : Number(splitSquare(BigInt(e))[0]);
    const kept = e !== 0 && trivial === 1 ? [] : independent(survivor.discriminants, trivial);
    return kept.length > 0 ? [{ ...survivor, discriminants: kept }] : [];
  });
}

function candidatesOf(subject: Subject, degree: 1 | 2, survivors: readonly Survivor[]): Candidate[] {
  const monomials = basisOf(subject.equation.variables(), degree).map(monomialOf);
  const height = ({ coefficients, constant }: Survivor): number =>
    coefficients.reduce((sum, c) => sum + 2 * Math.abs(c), Math.abs(constant));
  return survivors
    .toSorted((a, b) => height(a) - height(b))
    .flatMap(({ coefficients, constant, discriminants }) => {
      const terms = coefficients.map((c, m) => ({ coefficient: BigInt(c), monomial: monomials[m] }));
      const A = subject.recentred(Polynomial.fromTerms(terms).add(BigInt(constant)));
      return discriminants.map((d) => withConstant(A, BigInt(d)));
    });
}

export const sieved = (subject: Subject, discriminants: readonly number[], range: SieveRange): Candidate[] =>
  candidatesOf(subject, range.degree, usefulSurvivors(subject, discriminants, range));

interface Piece {
  readonly equation: readonly Term[];
  readonly primeCount: number;
  readonly discriminants: readonly number[];
  readonly range: SieveRange;
}

export const sievePiece: Task<Piece, Survivor[]> = {
  name: 'symbol-sieve',
  run: ({ equation, primeCount, discriminants, range }) =>
    usefulSurvivors(new Subject(Polynomial.fromTerms(equation), primeCount), discriminants, range),
};

/** A batch of quadratic candidates for each range. */
export function* sievedInParallel(
  subject: Subject,
  discriminants: readonly number[],
  ranges: readonly SieveRange[],
  context: Context,
): Generator<Candidate[]> {
  const { equation, primeCount } = subject;
  const pieces = ranges.map((range) => ({ equation: equation.terms, primeCount, discriminants, range }));
  for (const survivors of context.map(sievePiece, pieces)) yield candidatesOf(subject, 2, survivors);
}
