/** The exponent of each variable, by position, without trailing zeros. */
export type Monomial = readonly number[];

export function trimmed(exponents: readonly number[]): Monomial {
  let length = exponents.length;
  while (length > 0 && exponents[length - 1] === 0) length--;
  return length === exponents.length ? exponents : exponents.slice(0, length);
}

export function monomialDegree(monomial: Monomial): number {
  let degree = 0;
  for (let i = 0; i < monomial.length; i++) degree += monomial[i];
  return degree;
}

export const exponentOf = (monomial: Monomial, variable: number): number =>
  variable < monomial.length ? monomial[variable] : 0;

/** Negative when `a` comes first: by falling degree, then lexicographically. */
export function compareMonomials(a: Monomial, b: Monomial): number {
  let byDegree = 0;
  let first = 0;
  let i = 0;
  for (; i < a.length && i < b.length; i++) {
    byDegree += b[i] - a[i];
    if (first === 0) first = b[i] - a[i];
  }
  for (let k = i; k < a.length; k++) byDegree -= a[k];
  for (let k = i; k < b.length; k++) byDegree += b[k];
  return byDegree || first;
}

export function multiplyMonomials(a: Monomial, b: Monomial): Monomial {
  if (a.length < b.length) return multiplyMonomials(b, a);
  if (b.length === 0) return a;
  const product = a.slice();
  for (let i = 0; i < b.length; i++) product[i] += b[i];
  return product;
}

/** a / b, if b divides a. */
export function divideMonomials(a: Monomial, b: Monomial): Monomial | undefined {
  if (b.length > a.length || b.some((exponent, i) => exponent > a[i])) return undefined;
  return trimmed(a.map((exponent, i) => exponent - exponentOf(b, i)));
}

export function withExponent(monomial: Monomial, variable: number, exponent: number): Monomial {
  let length = Math.max(monomial.length, variable + 1);
  while (length > 0 && (length - 1 === variable ? exponent : exponentOf(monomial, length - 1)) === 0) length--;
  const exponents = monomial.slice(0, length);
  while (exponents.length < length) exponents.push(0);
  if (variable < length) exponents[variable] = exponent;
  return exponents;
}
