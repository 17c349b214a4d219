import { abs } from '../algebra/integers.js';
import type { Polynomial } from '../algebra/polynomial.js';

/** Plain ASCII with explicit `*` and `^`, which the parser reads back. */
export function printPolynomial(polynomial: Polynomial, names: readonly string[]): string {
  let text = '';
  for (const { coefficient, monomial } of polynomial.terms) {
    let body = abs(coefficient) === 1n && monomial.length > 0 ? '' : `${abs(coefficient)}`;
    for (let i = 0; i < monomial.length; i++) {
      if (monomial[i] > 0) body += `${body && '*'}${names[i]}${monomial[i] > 1 ? `^${monomial[i]}` : ''}`;
    }
    if (text === '') text = coefficient < 0n ? `-${body}` : body;
    else text += coefficient < 0n ? ` - ${body}` : ` + ${body}`;
  }
  return text || '0';
}

export const printEquation = (polynomial: Polynomial, names: readonly string[]): string =>
  `${printPolynomial(polynomial, names)} = 0`;
