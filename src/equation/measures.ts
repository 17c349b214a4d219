import { abs, bitLength } from '../algebra/integers.js';
import { monomialDegree } from '../algebra/monomial.js';
import type { Polynomial, Term } from '../algebra/polynomial.js';

const termSize = ({ coefficient, monomial }: Term): bigint => abs(coefficient) << BigInt(monomialDegree(monomial));

/** The paper's H: the value at 2, with every coefficient made positive. */
export const size = (polynomial: Polynomial): bigint =>
  polynomial.terms.reduce((sum, term) => sum + termSize(term), 0n);

function log2(n: bigint): number {
  const dropped = Math.max(0, bitLength(n) - 53);
  return dropped + Math.log2(Number(n >> BigInt(dropped)));
}

/** The paper's l: the sum over the terms of degree + log₂|coefficient|. */
export const length = (polynomial: Polynomial): number =>
  polynomial.terms.reduce((sum, term) => sum + log2(termSize(term)), 0);
