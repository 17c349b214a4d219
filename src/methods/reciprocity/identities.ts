// Turns a candidate into a symbol, with the identities that the checker expands.
import { abs, gcd, splitPower } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { NormIdentity, QuadraticSymbol } from '../../proof/rules/reciprocity/symbol.js';
import { splitSquare } from '../../toolbox/factoring/factor-integer.js';
import { withPositiveLead } from '../../toolbox/polynomials/polynomial-gcd.js';
import type { Candidate, Root } from './candidate.js';
import { multipleInIdeal } from './ideal.js';
import type { Zero } from './samples/smooth-points.js';
import { squareRoots } from './square-roots.js';

const { ONE, ZERO } = Polynomial;
const ROOTS_TRIED = 10;
const IDENTITIES_COMPARED = 4;
/** Every prime of N is one more for the checker to walk, so a large N is worth trying to avoid. */
const TOLERATED_PART = 200n;

/** |n| without the primes that are walked anyway. */
const strayPart = (n: bigint, primes: readonly number[]): bigint =>
  [2, 3, ...primes].reduce((rest, p) => splitPower(rest, BigInt(p))[1], abs(n));

/** T/N. */
interface Quotient {
  readonly T: Polynomial;
  readonly N: bigint;
}

function inLowestTerms(T: Polynomial, N: bigint): Quotient {
  const common = gcd(T.content(), N);
  return { T: T.over(common), N: N / common };
}

/** The norm over A, modulo P. */
function quotientOf(norm: Polynomial, A: Polynomial, P: Polynomial): Quotient | undefined {
  const degree = Math.max(norm.degree, P.degree) + 2;
  const found = norm.isZero ? undefined : multipleInIdeal(norm, [P, A], degree, (N) => N === 1n);
  return found && { T: found.cofactors[1], N: found.N };
}

function normIdentity(P: Polynomial, { A, B, primes }: Candidate, root: Root): NormIdentity | undefined {
  const common = gcd(root.U.content(), root.V.content());
  const [u, v] = [root.U, root.V].map((f) => withPositiveLead(f.over(common)));
  const quotient = root.T ? inLowestTerms(root.T, common * common) : quotientOf(u.pow(2).sub(B.mul(v.pow(2))), A, P);
  if (!quotient) return undefined;
  // The denominator is cleared by the least square that it divides.
  const [free, square] = splitSquare(quotient.N);
  const T = quotient.T.mul(free);
  const [U, V] = [u, v].map((f) => f.mul(free * square));
  if (V.degree === 0) return { T, U, V, N: V.constantTerm, cofactors: [ZERO, ZERO, ZERO, ONE] };
  const unit = multipleInIdeal(ONE, [A, T, U, V, P], 2 * P.degree + 1, (N) => strayPart(N, primes) === 1n);
  return unit && { T, U, V, N: unit.N, cofactors: unit.cofactors.slice(0, 4) };
}

function bestNormIdentity(
  P: Polynomial,
  candidate: Candidate,
  zerosOf: (f: Polynomial) => Zero[],
): NormIdentity | undefined {
  const { A, B, primes, root } = candidate;
  let best = root && normIdentity(P, candidate, root());
  if (best) return best;
  let [tried, found] = [0, 0];
  for (const other of squareRoots(P, A, B, zerosOf(A))) {
    const identity = normIdentity(P, candidate, other);
    if (identity && (!best || strayPart(identity.N, primes) < strayPart(best.N, primes))) best = identity;
    if (best && strayPart(best.N, primes) <= TOLERATED_PART) break;
    if (++tried === ROOTS_TRIED || (identity && ++found === IDENTITIES_COMPARED)) break;
  }
  return best;
}

/** `zerosOf` lists transversal zeros on P modulo small primes. */
export function completeSymbol(
  P: Polynomial,
  candidate: Candidate,
  zerosOf: (f: Polynomial) => Zero[],
): QuadraticSymbol | undefined {
  const { A, B, primes } = candidate;
  if (B.isConstant) {
    const norm = bestNormIdentity(P, candidate, zerosOf);
    return norm && { A, B, norm };
  }
  const unit = multipleInIdeal(ONE, [A, B, P], A.degree + B.degree + P.degree, (N) => strayPart(N, primes) === 1n);
  const norm = unit && bestNormIdentity(P, candidate, zerosOf);
  const swapped = norm && bestNormIdentity(P, { A: B, B: A, primes }, zerosOf);
  return (
    unit && norm && swapped && { A, B, norm, swapped, coprime: { N: unit.N, cofactors: unit.cofactors.slice(0, 2) } }
  );
}
