import { powerMod, splitPower } from './integers.js';

const BASES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n];

/** Below this, `isProbablePrime` is exact (Sorenson and Webster, Strong pseudoprimes to twelve prime bases). */
export const MILLER_RABIN_LIMIT = 3317044064679887385961981n;

/** The Miller–Rabin test. False always means composite. */
export function isProbablePrime(n: bigint): boolean {
  if (n < 2n) return false;
  for (const base of BASES) if (n % base === 0n) return n === base;
  if (n < 43n * 43n) return true;
  const [twos, odd] = splitPower(n - 1n, 2n);
  return BASES.every((base) => {
    let value = powerMod(base, odd, n);
    if (value === 1n) return true;
    for (let i = 0; i < twos; i++, value = powerMod(value, 2n, n)) if (value === n - 1n) return true;
    return false;
  });
}

function sievedPrimes(bound: number): number[] {
  const composite = new Uint8Array(bound + 1);
  const primes: number[] = [];
  for (let n = 2; n <= bound; n++) {
    if (composite[n]) continue;
    primes.push(n);
    for (let multiple = n * n; multiple <= bound; multiple += n) composite[multiple] = 1;
  }
  return primes;
}

/** Short lists are asked for all the time, so they are cut from one. */
const LISTED_UP_TO = 1000;
let listed: readonly number[] | undefined;

/** The primes up to a bound, by the sieve of Eratosthenes. */
export function primesUpTo(bound: number): number[] {
  if (bound > LISTED_UP_TO) return sievedPrimes(bound);
  listed ??= sievedPrimes(LISTED_UP_TO);
  let count = 0;
  while (count < listed.length && listed[count] <= bound) count++;
  return listed.slice(0, count);
}
