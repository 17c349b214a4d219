// Fractional ideals of an order, as lattices in Hermite's normal form.
import { abs, extendedGcd, floorDiv, longest, mod, productCost, words } from '../integers.js';
import { spend } from '../work.js';
import { contentWith, dividedBy, type Fraction, type Ring, scaledBy, unitVector, type Vector } from './order.js';

/** The span of rows/denominator. The rows are lower triangular and reduced, so equal ideals are written alike. */
export interface Ideal {
  readonly rows: readonly Vector[];
  readonly denominator: bigint;
}

function diagonal(size: number, entry: bigint): bigint[][] {
  const rows: bigint[][] = [];
  for (let i = 0; i < size; i++) rows.push(unitVector(size, i, entry));
  return rows;
}

/** The normal form of the lattice that the vectors span, together with all multiples of the modulus. */
export function hermiteForm(size: number, vectors: readonly Vector[], modulus: bigint): bigint[][] {
  const rows = diagonal(size, modulus);
  const length = words(modulus);
  for (let k = 0; k < vectors.length; k++) {
    const vector = vectors[k].slice();
    spend(0.5 + size * productCost(longest(vector), length) + size * size * productCost(2 * length, length));
    for (let i = 0; i < size; i++) vector[i] %= modulus;
    for (let i = size - 1; i >= 0; i--) {
      const row = rows[i];
      const entry = mod(vector[i], modulus);
      if (entry === 0n) continue;
      if (entry % row[i] === 0n) {
        const quotient = entry / row[i];
        for (let j = 0; j < i; j++) vector[j] -= quotient * row[j];
        continue;
      }
      spend(1 + 4 * i * productCost(2 * length, length));
      const { 0: common, 1: s, 2: t } = extendedGcd(row[i], entry);
      const keep = row[i] / common;
      const take = entry / common;
      for (let j = 0; j < i; j++) {
        const combined = (s * row[j] + t * vector[j]) % modulus;
        vector[j] = (keep * vector[j] - take * row[j]) % modulus;
        row[j] = combined;
      }
      row[i] = common;
    }
  }
  spend((size ** 3 / 3) * productCost(length, length));
  for (let i = 1; i < size; i++) {
    const row = rows[i];
    for (let j = i - 1; j >= 0; j--) {
      const quotient = floorDiv(row[j], rows[j][j]);
      for (let k = 0; k <= j && quotient !== 0n; k++) row[k] -= quotient * rows[j][k];
    }
  }
  return rows;
}

/** The vectors must span an integral ideal that holds the nonzero integer `member`. */
function spanned(size: number, vectors: readonly Vector[], member: bigint, denominator: bigint): Ideal {
  const rows = hermiteForm(size, vectors, abs(member));
  let content = denominator;
  for (let i = 0; i < size; i++) content = contentWith(content, rows[i]);
  for (let i = 0; i < size; i++) rows[i] = dividedBy(rows[i], content);
  return { rows, denominator: denominator / content };
}

export const wholeOrder = ({ degree }: Ring): Ideal => ({ rows: diagonal(degree, 1n), denominator: 1n });

export const isWholeOrder = ({ rows, denominator }: Ideal): boolean =>
  denominator === 1n && rows.every((row, i) => row[i] === 1n);

/** The ideal (1, x). */
export function idealWithOne(order: Ring, { vector, denominator }: Fraction): Ideal {
  return spanned(order.degree, order.matrixOf(vector), denominator, denominator);
}

export function idealProduct(order: Ring, left: Ideal, right: Ideal): Ideal {
  if (isWholeOrder(left)) return right;
  const products: Vector[] = [];
  for (let i = 0; i < order.degree; i++) {
    const times = order.multiplier(left.rows[i]);
    for (let j = left === right ? i : 0; j < order.degree; j++) products.push(times(right.rows[j]));
  }
  return spanned(order.degree, products, left.rows[0][0] * right.rows[0][0], left.denominator * right.denominator);
}

/** Undefined if the divisor has no inverse. */
export function idealQuotient(order: Ring, ideal: Ideal, divisor: Fraction): Ideal | undefined {
  const { polynomial, cofactor } = order.characteristic(divisor.vector);
  const norm = abs(polynomial[0]);
  if (norm === 0n) return undefined;
  const products = ideal.rows.map(order.multiplier(scaledBy(cofactor, divisor.denominator)));
  return spanned(order.degree, products, ideal.rows[0][0] * norm * divisor.denominator, ideal.denominator * norm);
}
