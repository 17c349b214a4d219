import { abs } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { factorInteger } from '../../toolbox/factoring/factor-integer.js';

/** U and V such that A divides U² − B·V² modulo the equation. */
export interface Root {
  readonly U: Polynomial;
  readonly V: Polynomial;
  /** The quotient, where it comes at no cost. */
  readonly T?: Polynomial;
}

/** A pair that probably has the identities of a symbol. They are worked out only if it takes part in an obstruction. */
export interface Candidate {
  readonly A: Polynomial;
  readonly B: Polynomial;
  /** The primes of the constant factor of B and, where B is not constant, of A. */
  readonly primes: readonly number[];
  readonly root?: () => Root;
}

export const primesOf = (n: bigint): number[] => (abs(n) === 1n ? [] : factorInteger(n).map(([p]) => Number(p)));

/** The candidate (A, d) for a squarefree d. */
export const withConstant = (A: Polynomial, d: bigint, root?: Root): Candidate => ({
  A,
  B: Polynomial.constant(d),
  primes: primesOf(d),
  root: root && (() => root),
});
