// Symbols on a curve W² = Δ(x). The fibre over x = r/s is defined over Q(√Δ(r/s)), so (s·x − r, Δ(r/s)) is always a
// symbol. On an elliptic curve these generate the Brauer classes of order 2, so their products are a full 2-descent.
// A prime of Δ(r/s) must cancel in a product, so only smooth values are kept, as in index calculus.
import { abs, floorSqrt, gcd } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { primesUpTo } from '../../../algebra/primality.js';
import { smallGcd } from '../../../algebra/residues.js';
import { shifted } from '../../../algebra/roots.js';
import { spend } from '../../../algebra/work.js';
import { resultant } from '../../../toolbox/polynomials/resultant.js';
import { type Candidate, primesOf, type Root, withConstant } from '../candidate.js';
import type { Subject } from '../subject.js';
import { completedSquares, factorsOf } from './constructions.js';

/** Primes of bad reduction are used up to here, since the checker goes through their residues. */
const LARGEST_BAD_PRIME = 30_000;

export interface DoubleCover {
  readonly variable: number;
  readonly square: Polynomial;
  readonly discriminant: Polynomial;
  readonly badPrimes: readonly number[];
  /** Those of them at which an integer point may be singular. */
  readonly singularPrimes: readonly number[];
}

/** The way of writing a curve as W² = Δ(x) with Δ of least degree, if there is one. */
export function doubleCover({ equation, isCurve }: Subject): DoubleCover | undefined {
  const covers = isCurve ? completedSquares(equation).filter(({ discriminant }) => discriminant.degree >= 2) : [];
  if (covers.length === 0) return undefined;
  const { square, discriminant } = covers.reduce((a, b) => (b.discriminant.degree < a.discriminant.degree ? b : a));
  const variable = discriminant.span - 1;
  let rest = abs(resultant(discriminant, discriminant.derivative(variable), variable).constantTerm);
  if (rest === 0n || rest > 2n ** 64n) rest = gcd(discriminant.leadingCoefficient, 2n ** 20n * 15n ** 8n);
  const badPrimes = primesOf(2n * rest).filter((p) => p <= LARGEST_BAD_PRIME);
  const isSingular = (p: bigint): boolean => rest % (p * p) === 0n || discriminant.leadingCoefficient % p === 0n;
  return { variable, square, discriminant, badPrimes, singularPrimes: badPrimes.filter((p) => isSingular(BigInt(p))) };
}

/** A factor of Δ is a square up to bad primes, so it makes a symbol with any constant. */
export function discriminantFactors({ square, discriminant, badPrimes }: DoubleCover): Candidate[] {
  const factors = factorsOf(discriminant);
  const root = { U: square, V: Polynomial.ZERO };
  return factors.slice(1).flatMap((A) => [-1, ...badPrimes].map((d) => withConstant(A, BigInt(d), root)));
}

/** The fibres with |r| + 3s in (from, to] whose constant has only bad primes and primes up to `smoothness`. */
export function rationalFibres(
  { variable, square, discriminant, badPrimes }: DoubleCover,
  centre: number,
  [from, to]: readonly [number, number],
  smoothness: number,
): Candidate[] {
  const base = [...new Set([...primesUpTo(smoothness), ...badPrimes])];
  const coefficients = shifted(discriminant.toDense(), BigInt(centre)).map(Number);
  if (coefficients.length % 2 === 0) coefficients.push(0);
  const half = BigInt((coefficients.length - 1) / 2);
  const candidates: Candidate[] = [];
  /** The fibre over centre + r/s. */
  const consider = (r: number, s: number): void => {
    spend(0.2 + 0.02 * coefficients.length + 0.008 * base.length);
    let value = 0;
    let bound = 0;
    for (let k = coefficients.length - 1, scale = 1; k >= 0; k--, scale *= s) {
      value = value * r + coefficients[k] * scale;
      bound = bound * Math.abs(r) + Math.abs(coefficients[k]) * scale;
    }
    if (value === 0 || !Number.isSafeInteger(bound) || smallGcd(s, Math.abs(r)) !== 1) return;
    let rest = Math.abs(value);
    let d = Math.sign(value);
    const primes: number[] = [];
    for (let i = 0; i < base.length; i++) {
      let isOdd = false;
      for (; rest % base[i] === 0; rest /= base[i]) isOdd = !isOdd;
      if (!isOdd) continue;
      primes.push(base[i]);
      d *= base[i];
    }
    if (d === 1 || !Number.isInteger(Math.sqrt(rest)) || Math.sqrt(rest) > LARGEST_BAD_PRIME) return;
    const A = Polynomial.variable(variable)
      .mul(BigInt(s))
      .sub(BigInt(r + centre * s));
    const root = (): Root => {
      const scale = BigInt(s) ** half;
      const T = discriminant
        .mul(scale * scale)
        .sub(BigInt(value))
        .divide(A);
      return { U: square.mul(scale), V: Polynomial.constant(floorSqrt(BigInt(value / d))), T };
    };
    candidates.push({ A, B: Polynomial.constant(BigInt(d)), primes, root });
  };
  for (let height = from + 1; height <= to; height++) {
    for (let s = 1; 3 * s <= height; s++) {
      consider(height - 3 * s, s);
      if (height > 3 * s) consider(3 * s - height, s);
    }
  }
  return candidates;
}
