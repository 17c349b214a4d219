// An order of Q[θ], where θ is a root of an integer polynomial that need not be monic. Nothing here assumes that the
// order is maximal, or that the polynomial is irreducible.
import { gcd, longest, productCost, sign, words } from '../integers.js';
import type { Dense } from '../roots.js';
import { spend } from '../work.js';

export type Vector = readonly bigint[];

/** numerator(θ)/denominator. */
export interface FieldElement {
  readonly numerator: Dense;
  readonly denominator: bigint;
}

/** Coordinates on the basis of an order, over a positive denominator. */
export interface Fraction {
  readonly vector: Vector;
  readonly denominator: bigint;
}

export function unitVector(size: number, i: number, entry = 1n): bigint[] {
  const vector: bigint[] = [];
  for (let j = 0; j < size; j++) vector.push(i === j ? entry : 0n);
  return vector;
}

/** The length in words of the longest entry. */
export function longestIn(rows: readonly Vector[]): number {
  let length = 1;
  for (let i = 0; i < rows.length; i++) length = Math.max(length, longest(rows[i]));
  return length;
}

/** Σ weights[i]·rows[i]. The entries of the rows have at most `length` words. */
export function weightedSum(weights: Vector, rows: readonly Vector[], length: number): bigint[] {
  spend(0.2 + rows.length * rows[0].length * (productCost(longest(weights), length) + length / 100));
  const sum = unitVector(rows[0].length, 0, 0n);
  for (let i = 0; i < rows.length; i++) {
    const weight = weights[i];
    if (weight === 0n) continue;
    const row = rows[i];
    for (let j = 0; j < sum.length; j++) {
      if (row[j] !== 0n) sum[j] = sum[j] === 0n ? weight * row[j] : sum[j] + weight * row[j];
    }
  }
  return sum;
}

export function scaledBy(vector: Vector, factor: bigint): bigint[] {
  const scaled = vector.slice();
  if (factor !== 1n) for (let i = 0; i < scaled.length; i++) scaled[i] *= factor;
  return scaled;
}

/** The greatest common divisor of a number ≥ 0 and the entries. */
export function contentWith(number: bigint, vector: Vector): bigint {
  let content = number;
  for (let i = 0; i < vector.length && content !== 1n; i++) content = gcd(content, vector[i]);
  return content;
}

export function dividedBy(vector: Vector, divisor: bigint): bigint[] {
  const quotients = vector.slice();
  if (divisor !== 1n) for (let i = 0; i < quotients.length; i++) quotients[i] /= divisor;
  return quotients;
}

export function lowestTerms(vector: Vector, denominator: bigint): Fraction {
  const divisor = contentWith(gcd(denominator, 0n), vector) * BigInt(sign(denominator));
  return { vector: dividedBy(vector, divisor), denominator: denominator / divisor };
}

function coordinatesOn(f: Dense, basis: readonly FieldElement[], element: FieldElement): Fraction {
  const degree = basis.length;
  let rest = element.numerator.slice();
  let vector = unitVector(degree, 0, 0n);
  let denominator = element.denominator;
  for (let i = rest.length - 1; i >= 0; i--) {
    if (rest[i] === 0n) continue;
    const row = i < degree ? basis[i].numerator : f;
    const offset = Math.max(0, i - degree);
    spend(0.5 + 4 * degree * productCost(longest(rest) + longest(vector) + words(denominator), longest(row)));
    const lead = row[i - offset];
    if (rest[i] % lead !== 0n) {
      const scale = lead / gcd(lead, rest[i]);
      rest = scaledBy(rest, scale);
      vector = scaledBy(vector, scale);
      denominator *= scale;
    }
    const quotient = rest[i] / lead;
    for (let j = 0; j < row.length; j++) rest[offset + j] -= quotient * row[j];
    if (i < degree) vector[i] = quotient * basis[i].denominator;
  }
  return lowestTerms(vector, denominator);
}

function fieldProduct(left: FieldElement, right: FieldElement): FieldElement {
  const f = left.numerator;
  const g = right.numerator;
  spend((f.length * g.length + 1) * productCost(longest([...f, left.denominator]), longest([...g, right.denominator])));
  const numerator = unitVector(f.length + g.length - 1, 0, 0n);
  for (let i = 0; i < f.length; i++) for (let j = 0; j < g.length; j++) numerator[i + j] += f[i] * g[j];
  return { numerator, denominator: left.denominator * right.denominator };
}

/** A commutative ring on a basis that starts with 1. It is all that the arithmetic of ideals needs. */
export class Ring {
  readonly degree: number;
  private readonly traces: Vector;
  private readonly length: number;

  /** table[i][j] is the product of the elements i and j of the basis. */
  constructor(readonly table: readonly (readonly Vector[])[]) {
    this.degree = table.length;
    this.traces = table.map((matrix) => matrix.reduce((sum, row, j) => sum + row[j], 0n));
    this.length = table.reduce((most, matrix) => Math.max(most, longestIn(matrix)), 1);
  }

  /** The products of x with the basis. */
  matrixOf(x: Vector): Vector[] {
    const matrix: Vector[] = [];
    for (let i = 0; i < this.degree; i++) matrix.push(weightedSum(x, this.table[i], this.length));
    return matrix;
  }

  /** The map y ↦ x·y. */
  multiplier(x: Vector): (y: Vector) => bigint[] {
    const matrix = this.matrixOf(x);
    const length = longest(x) + this.length - 1;
    return (y) => weightedSum(y, matrix, length);
  }

  trace(x: Vector): bigint {
    spend(this.degree * productCost(longest(x), this.length));
    return x.reduce((sum, entry, i) => sum + entry * this.traces[i], 0n);
  }

  /** The characteristic polynomial χ of x, and the y with x·y = −χ(0), by the recurrence of Faddeev and LeVerrier. */
  characteristic(x: Vector): { polynomial: Dense; cofactor: Vector } {
    const times = this.multiplier(x);
    const polynomial = [1n];
    let cofactor = unitVector(this.degree, 0);
    for (let k = 1; ; k++) {
      const product = times(cofactor);
      polynomial.unshift(-this.trace(product) / BigInt(k));
      if (k === this.degree) return { polynomial, cofactor };
      product[0] += polynomial[0];
      cofactor = product;
    }
  }
}

export class Order extends Ring {
  private constructor(
    readonly polynomial: Dense,
    readonly basis: readonly FieldElement[],
    table: Ring['table'],
  ) {
    super(table);
  }

  /** Undefined unless the basis starts with 1, has one element of each degree in turn, and spans a ring. */
  static spannedBy(polynomial: Dense, basis: readonly FieldElement[]): Order | undefined {
    const isShaped = ({ numerator, denominator }: FieldElement, i: number): boolean =>
      numerator.length === i + 1 && numerator[i] !== 0n && denominator > 0n;
    if (basis.length === 0 || basis.length !== polynomial.length - 1 || polynomial.at(-1) === 0n) return undefined;
    if (!basis.every(isShaped) || basis[0].numerator[0] !== basis[0].denominator) return undefined;
    spend(basis.length ** 3 / 10);
    const table = basis.map((): Vector[] => []);
    for (let i = 0; i < basis.length; i++) {
      for (let j = 0; j <= i; j++) {
        const { vector, denominator } = coordinatesOn(polynomial, basis, fieldProduct(basis[i], basis[j]));
        if (denominator !== 1n) return undefined;
        table[i][j] = table[j][i] = vector;
      }
    }
    return new Order(polynomial, basis, table);
  }

  coordinates(element: FieldElement): Fraction {
    return coordinatesOn(this.polynomial, this.basis, element);
  }
}
