import { MILLER_RABIN_LIMIT } from '../../algebra/primality.js';
import { primeCertificate } from '../../toolbox/factor-integer.js';

/** The primes, with those that the checker needs to prove the large ones prime. */
export const withPrimalityProofs = (primes: readonly bigint[]): bigint[] => [
  ...new Set(primes.flatMap((p) => (p < MILLER_RABIN_LIMIT ? [p] : primeCertificate(p)))),
];
