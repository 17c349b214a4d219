// The divisor sieve: the pairs (u, v) with u | R(v). Each |u| is built once, from its largest prime downwards, with one
// root of R at a time. Only the largest prime can pass √|u|, so only roots modulo primes up to there are stored.
import { stopped, work } from './host';
import { inverse, remainder } from './modular';
import { sieveProgression } from './patterns';
import { dividendModulo, EVERY_RESIDUE, forEachPrime, ROOTS, rootCount } from './prime-roots';
import { ROOT_TABLE, rootTableEnd } from './root-table';

let uBound: i64 = 0;
let vBound: i64 = 0;

/** Sieves ±u with v ≡ root (mod u). False if no such v is in range, and then none is for a multiple of u. */
function sieveClass(u: i64, root: i64): bool {
  const first = ((root + vBound) % u) - vBound;
  work(15);
  if (first > vBound) return false;
  const steps = (vBound - first) / u;
  sieveProgression(u, first, u, steps + 1);
  sieveProgression(-u, first + steps * u, -u, steps + 1);
  return true;
}

/** Visits u, whose least prime is q with q^k = `power`, and its multiples by primes up to q. */
function visit(u: i64, root: i64, q: i64, power: i64): void {
  if (stopped || !sieveClass(u, root)) return;
  const room = uBound / u;
  multiplyBySmallerPrimes(u, root, min(q - 1, room));
  if (q <= room) lift(u, root, q, power);
}

function multiplyBySmallerPrimes(u: i64, root: i64, largest: i64): void {
  let previous: i64 = 0;
  let uInverse: i64 = 0;
  for (let entry = ROOT_TABLE; entry < rootTableEnd; entry += 8) {
    const q = i64(load<i32>(entry));
    if (q > largest) return;
    const wanted = i64(load<i32>(entry, 4));
    if (wanted === EVERY_RESIDUE) {
      for (let t: i64 = 0; t < q && !stopped; t++) visit(u * q, root + t * u, q, q);
      continue;
    }
    if (q !== previous) uInverse = inverse(u, q);
    previous = q;
    work(30);
    visit(u * q, root + u * remainder((wanted - root) * uInverse, q), q, q);
  }
}

/** Hensel's lemma, for singular roots too: modulo the next power of q, R(root + t·u) is linear in t. */
function lift(u: i64, root: i64, q: i64, power: i64): void {
  const next = power * q;
  const value = dividendModulo(root, next) / power;
  const slope = dividendModulo(root + u, next) / power - value;
  work(30);
  if (slope !== 0) visit(u * q, root + u * remainder(-value * inverse(slope, q), q), q, next);
  else if (value === 0) for (let t: i64 = 0; t < q && !stopped; t++) visit(u * q, root + t * u, q, next);
}

function visitPrime(prime: i64): void {
  for (let i = 0; i < rootCount; i++) {
    const root = load<i64>(ROOTS + 8 * i);
    if (root !== EVERY_RESIDUE) visit(prime, root, prime, prime);
    else for (let t: i64 = 0; t < prime && !stopped; t++) visit(prime, t, prime, prime);
  }
}

/** Sieves the u whose largest prime lies from `first` to `last`. That of ±1 counts as 1. */
export function sieveDivisors(first: f64, last: f64, largestU: f64, largestV: f64): void {
  uBound = i64(largestU);
  vBound = i64(largestV);
  if (first <= 1 && uBound >= 1) sieveClass(1, 0);
  forEachPrime(i64(first), min(i64(last), uBound), visitPrime);
}
