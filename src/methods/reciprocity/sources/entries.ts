// The linear and quadratic polynomials that the sieves run through.
import { indices } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { smallPrimeFactors } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import type { Subject } from '../subject.js';
import { basisOf, type Entry } from './sieve.js';

export function entryPolynomial({ equation, centre }: Subject, degree: 1 | 2, entry: Entry): Polynomial {
  const recentred = (i: number): Polynomial => Polynomial.variable(i).sub(BigInt(centre[i]));
  const terms = basisOf(equation.variables(), degree).flatMap((factors, m) =>
    entry.coefficients[m] === 0 ? [] : [Polynomial.product(factors.map(recentred)).mul(BigInt(entry.coefficients[m]))],
  );
  return Polynomial.sum(terms).add(BigInt(entry.constant));
}

const squarefreePart = (n: number): number =>
  smallPrimeFactors(Math.abs(n)).reduce((part, p) => (part % p === 0 ? part / p : part * p), Math.sign(n));

/**
 * A quadratic of rank 2 is a multiple of u² − e·v² with e squarefree. This returns e, or 1 for rank 1, or 0 for a higher
 * rank. The symbol of such a quadratic with e is trivial, and for e = 1 its symbols come from linear ones.
 */
export function splittingClass(basis: readonly number[][], { coefficients, constant }: Entry, size: number): number {
  if (size === 3 && basis.length === 5) {
    // A plane curve has the most entries to try. At rank 2, each nonzero principal minor is −e times a square.
    spend(0.2);
    const [a, b, c, d, e] = coefficients;
    if (constant * (4 * a * c - b * b) + b * d * e - a * e * e - c * d * d !== 0) return 0;
    if (a === 0 && c === 0 && constant === 0) return 0;
    return squarefreePart(b * b - 4 * a * c || d * d - 4 * a * constant || e * e - 4 * c * constant || 1);
  }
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
  return isZero(eliminated(rest, second)) ? squarefreePart(-rest[second][second]) : 0;
}
