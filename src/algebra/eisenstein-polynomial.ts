// Polynomials in one variable over Z[ω]: their coefficients, lowest first, without leading zeros.
import { type Eisenstein, isZero, plus, times } from './eisenstein.js';
import { productCost, words } from './integers.js';
import { spend } from './work.js';

export type EisensteinPolynomial = readonly Eisenstein[];

export const trim = (f: EisensteinPolynomial): EisensteinPolynomial =>
  f.slice(0, f.findLastIndex((coefficient) => !isZero(coefficient)) + 1);

const longest = (f: EisensteinPolynomial): number => f.reduce((most, [a, b]) => Math.max(most, words(a), words(b)), 1);

export function add(f: EisensteinPolynomial, g: EisensteinPolynomial): EisensteinPolynomial {
  spend(0.1 * (f.length + g.length));
  return trim((f.length > g.length ? f : g).map((_, k) => plus(f[k] ?? [0n, 0n], g[k] ?? [0n, 0n])));
}

export const negate = (f: EisensteinPolynomial): EisensteinPolynomial => f.map(([a, b]) => [-a, -b]);

export function multiply(f: EisensteinPolynomial, g: EisensteinPolynomial): EisensteinPolynomial {
  const [left, right] = [longest(f), longest(g)];
  spend(0.5 + f.length * g.length * (5 * productCost(left, right) + 0.04 * (left + right)));
  const product = new Array<Eisenstein>(Math.max(0, f.length + g.length - 1)).fill([0n, 0n]);
  for (let i = 0; i < f.length; i++) {
    for (let j = 0; j < g.length; j++) product[i + j] = plus(product[i + j], times(f[i], g[j]));
  }
  return trim(product);
}

export function raise(f: EisensteinPolynomial, exponent: number): EisensteinPolynomial {
  let result: EisensteinPolynomial = [[1n, 0n]];
  for (let k = 0; k < exponent; k++) result = multiply(result, f);
  return result;
}

/** The remainder of c^steps·f, where c is the leading coefficient of g ≠ 0. */
export function pseudoRemainder(
  f: EisensteinPolynomial,
  g: EisensteinPolynomial,
): [remainder: EisensteinPolynomial, steps: number] {
  let [rest, steps] = [f, 0];
  for (; rest.length >= g.length; steps++) {
    const shift = new Array<Eisenstein>(rest.length - g.length).fill([0n, 0n]);
    rest = add(multiply(rest, g.slice(-1)), [...shift, ...multiply(g, negate(rest.slice(-1)))]);
  }
  return [rest, steps];
}

export function valueAt(f: EisensteinPolynomial, x: bigint): Eisenstein {
  spend(2 * f.length * productCost(words(x), longest(f) + f.length * words(x)));
  return f.reduceRight(([a, b], next) => plus([a * x, b * x], next), [0n, 0n]);
}

/** The image in Z[t] when ω is replaced by an integer. */
export const specialise = (f: EisensteinPolynomial, omega: bigint): bigint[] => f.map(([a, b]) => a + b * omega);
