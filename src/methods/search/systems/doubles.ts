// Polynomials and their integer roots in doubles. Past 2^53 a root may be lost or false, so a caller rechecks exactly.
import type { Polynomial } from '../../../algebra/polynomial.js';
import { integerRoots } from '../../../algebra/roots.js';
import { spend } from '../../../algebra/work.js';

const EXACT = 2 ** 53;

export class FloatPolynomial {
  private readonly coefficients: number[];
  /** For each term, its variables with multiplicity and then −1. */
  private readonly factors: Int32Array;
  /** The steps of one value. Callers charge it. */
  readonly cost: number;

  constructor({ terms, degree }: Polynomial) {
    spend(0.3 + terms.length * (0.3 + 0.02 * degree));
    this.coefficients = terms.map(({ coefficient }) => Number(coefficient));
    this.factors = Int32Array.from(
      terms.flatMap(({ monomial }) => [...monomial.flatMap((exponent, i) => new Array<number>(exponent).fill(i)), -1]),
    );
    this.cost = 0.005 + 0.002 * this.factors.length;
  }

  at(point: Float64Array): number {
    const { coefficients, factors } = this;
    let sum = 0;
    for (let t = 0, k = 0; t < coefficients.length; t++, k++) {
      let value = coefficients[t];
      for (; factors[k] >= 0; k++) value *= point[factors[k]];
      sum += value;
    }
    return sum;
  }
}

export const NO_ROOTS: readonly number[] = [];

function quadraticRoots(c: number, b: number, a: number): readonly number[] {
  const discriminant = b * b - 4 * a * c;
  if (!(discriminant >= 0 && discriminant < 4 * EXACT)) return NO_ROOTS;
  const root = Math.sqrt(discriminant);
  if (root !== Math.floor(root)) return NO_ROOTS;
  spend(0.05);
  return [(root - b) / (2 * a), ...(root > 0 ? [(-root - b) / (2 * a)] : [])].filter(Number.isInteger);
}

/**
 * For c + b·y + a·y², whose coefficients are polynomials in x: b² − 4ac, if doubles hold it exactly for all |x| ≤ reach.
 */
export function exactDiscriminant([c, b, a]: readonly (readonly number[])[], reach: number): Float64Array | undefined {
  const discriminant = new Float64Array(Math.max(2 * b.length, a.length + c.length) - 1);
  let size = 0;
  const add = (factor: number, f: readonly number[], g: readonly number[]): void => {
    for (let i = 0; i < f.length; i++) {
      for (let j = 0; j < g.length; j++) {
        discriminant[i + j] += factor * f[i] * g[j];
        size += Math.abs(factor * f[i] * g[j]) * reach ** (i + j);
      }
    }
  };
  add(1, b, b);
  add(-4, a, c);
  return size < EXACT / 2 ? discriminant : undefined;
}

/** The first x from `first` on at which f is a square, or else a number past `last`. */
export function nextSquare(f: Float64Array, first: number, last: number): number {
  let x = first;
  for (; x <= last; x++) {
    let value = 0;
    for (let k = f.length - 1; k >= 0; k--) value = value * x + f[k];
    const root = Math.sqrt(value);
    if (root === Math.floor(root)) break;
  }
  return x;
}

function higherRoots(f: Float64Array, degree: number): readonly number[] {
  spend(0.05);
  for (let k = 1; k < degree; k++) {
    if (f[k] !== 0) return f.every(Number.isSafeInteger) ? integerRoots(Array.from(f, BigInt)).map(Number) : NO_ROOTS;
  }
  const power = -f[0] / f[degree];
  const root = Math.round(Math.abs(power) ** (1 / degree));
  if (!(Math.abs(power) < EXACT && Math.abs(root ** degree - Math.abs(power)) <= 1e-15 * Math.abs(power)))
    return NO_ROOTS;
  return degree % 2 === 1 ? [Math.sign(power) * root] : power < 0 ? NO_ROOTS : [...new Set([root, -root])];
}

/** The integer roots of the polynomial with these coefficients, lowest first; undefined if it is zero. */
export function floatRoots(f: Float64Array): readonly number[] | undefined {
  let degree = f.length - 1;
  while (degree >= 0 && f[degree] === 0) degree--;
  if (degree <= 0) return degree < 0 ? undefined : NO_ROOTS;
  if (degree > 1) return degree === 2 ? quadraticRoots(f[0], f[1], f[2]) : higherRoots(f, degree);
  const root = -f[0] / f[1];
  return root === Math.floor(root) && Math.abs(f[0]) < EXACT ? [root] : NO_ROOTS;
}
