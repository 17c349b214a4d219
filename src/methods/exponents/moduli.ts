// Finds moduli that rule out every class of the exponents, as in Bertók and Hajdu, "A Hasse-type principle for
// exponential Diophantine equations and its applications". Powers of the primes of the bases see that an exponent is
// large. Then come primes at which the bases have orders that fit the periods so far.
import { mod, splitPower } from '../../algebra/integers.js';
import { primesUpTo } from '../../algebra/primality.js';
import { MAX_LIFTED_MODULUS, smallGcd, smallPrimeFactors } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';
import { unlessRejected } from '../../proof/rejection.js';
import { type Classes, type Sieve, smallLcm } from '../../proof/rules/exponents/sieve.js';

export interface SieveEffort {
  /** The largest prime to try. */
  readonly primes: number;
  /** The most classes to try for one modulus. */
  readonly classes: number;
}

interface Candidate {
  readonly modulus: number;
  readonly periods: readonly number[];
  /** The share of the classes that is expected to remain. */
  readonly share: number;
}

/** The checker tries the other variables one by one, so their moduli stay small. */
const LARGEST_WITH_OTHERS = 1100;
const MOST_IDLE_MODULI = 24;
/** A preview pays for the cycles of the powers, so there must be this many times more classes than the longest has values. */
const CLASSES_WORTH_A_PREVIEW = 16;

function powerModulo(base: number, exponent: number, m: number): number {
  let [result, square] = [1, base];
  for (let rest = exponent; rest > 0; rest >>= 1, square = (square * square) % m)
    if (rest & 1) result = (result * square) % m;
  return result;
}

/** The order of a unit, given a multiple of it. */
function orderOf(g: number, m: number, multiple: number): number {
  spend(0.7);
  return smallPrimeFactors(multiple).reduce(
    (order, q) => (powerModulo(g, order / q, m) === 1 ? order / q : order),
    multiple,
  );
}

/** For the modulus p^k; undefined if some power is not yet periodic there. */
function candidateAt(sieve: Sieve, p: number, k: number): Candidate | undefined {
  const [modulus, prime] = [p ** k, BigInt(p)];
  const periods = sieve.exponents.map(() => 1);
  for (const { coefficient, ratios } of sieve.terms) {
    spend(0.3);
    const valuation = (n: bigint): number => (n % prime === 0n ? splitPower(n, prime)[0] : 0);
    const known = ratios.reduce((sum, g, i) => sum + valuation(g) * Number(sieve.least[i]), valuation(coefficient));
    if (known >= k) continue;
    const m = p ** (k - known);
    for (const [i, ratio] of ratios.entries()) {
      if (ratio % prime === 0n) return undefined;
      if (ratio > 1n) periods[i] = smallLcm(periods[i], orderOf(Number(mod(ratio, BigInt(m))), m, (m / p) * (p - 1)));
    }
  }
  return { modulus, periods, share: sieve.hasOthers ? 0.5 : 1 / modulus };
}

const growthOf = ({ periods }: Candidate, classes: Classes): number =>
  periods.reduce((all, period, i) => (all * period) / smallGcd(period, classes.periods[i]), 1);

const densityOf = ({ periods, tuples }: Classes): number =>
  periods.reduce((all, period) => all / period, tuples.length);

const classOf = (sieve: Sieve, periods: readonly number[], values: readonly bigint[]): number[] =>
  values.map((n, i) => Number(mod(n - sieve.least[i], BigInt(periods[i]))));

/** Whether the class of some exponents that solve the equation remains. No prime can then remove it. */
const holdsAny = (sieve: Sieve, { periods, tuples }: Classes, solved: readonly (readonly bigint[])[]): boolean =>
  solved.some((values) => {
    spend(0.02 * tuples.length);
    const residues = classOf(sieve, periods, values);
    return tuples.some((tuple) => tuple.every((r, i) => r === residues[i]));
  });

/** The same after all these moduli, where it costs much less to sieve the solved classes alone. */
function wouldHoldAny(sieve: Sieve, candidates: readonly Candidate[], solved: readonly (readonly bigint[])[]): boolean {
  const periods = sieve.exponents.map((_, i) => candidates.reduce((all, own) => smallLcm(all, own.periods[i]), 1));
  const count = periods.reduce((all, period) => all * period, 1);
  if (solved.length === 0 || count < CLASSES_WORTH_A_PREVIEW * Math.max(...periods)) return false;
  const start: Classes = { periods, tuples: solved.map((values) => classOf(sieve, periods, values)) };
  const left = unlessRejected(() => candidates.reduce((classes, { modulus }) => sieve.refine(classes, modulus), start));
  return left !== undefined && holdsAny(sieve, left, solved);
}

/** The highest power of a prime of the bases that is fit to use. */
function highestPower(sieve: Sieve, p: number, effort: SieveEffort): Candidate[] {
  const largest = sieve.hasOthers ? Math.max(p, LARGEST_WITH_OTHERS * 16) : MAX_LIFTED_MODULUS;
  let best: Candidate[] = [];
  for (let k = 1; p ** k <= Math.min(largest, MAX_LIFTED_MODULUS); k++) {
    const candidate = candidateAt(sieve, p, k);
    if (!candidate || growthOf(candidate, sieve.everything) > effort.classes) break;
    best = [candidate];
  }
  return best;
}

/** Drops the moduli that the others make needless, and lowers prime powers, so that the proof is short. */
function pruned(sieve: Sieve, moduli: readonly number[], { classes: most }: SieveEffort): number[] {
  const refutes = (some: readonly number[]): boolean => {
    let classes = sieve.everything;
    for (const m of some) {
      const primes = smallPrimeFactors(m);
      const candidate = candidateAt(sieve, primes[0], primes.length);
      if (!candidate || growthOf(candidate, classes) * classes.tuples.length > most / 8) return false;
      classes = sieve.refine(classes, m);
    }
    return classes.tuples.length === 0;
  };
  let best = [...moduli];
  for (let i = best.length - 1; i >= 0; i--) {
    const [p] = smallPrimeFactors(best[i]);
    if (refutes(best.toSpliced(i, 1))) best = best.toSpliced(i, 1);
    else while (best[i] > p && refutes(best.with(i, best[i] / p))) best = best.with(i, best[i] / p);
  }
  return best;
}

/** `basePrimes` divide the bases. `solved` has exponents of known solutions of the equation, in the sieve's order. */
export function refutingModuli(
  sieve: Sieve,
  basePrimes: readonly number[],
  solved: readonly (readonly bigint[])[],
  effort: SieveEffort,
): number[] | undefined {
  let classes = sieve.everything;
  const moduli: number[] = [];
  const attempt = (candidate: Candidate): boolean => {
    if (growthOf(candidate, classes) * classes.tuples.length > effort.classes) return false;
    const refined = unlessRejected(() => sieve.refine(classes, candidate.modulus));
    if (!refined || densityOf(refined) > 0.999 * densityOf(classes)) return false;
    classes = refined;
    return moduli.push(candidate.modulus) > 0;
  };
  const highest = basePrimes.flatMap((p) => highestPower(sieve, p, effort));
  if (wouldHoldAny(sieve, highest, solved)) return undefined;
  for (const candidate of highest) if (classes.tuples.length > 0) attempt(candidate);
  if (holdsAny(sieve, classes, solved)) return undefined;
  const largest = sieve.hasOthers ? Math.min(effort.primes, LARGEST_WITH_OTHERS) : effort.primes;
  const others = classes.tuples.length > 0 ? primesUpTo(largest).filter((p) => !basePrimes.includes(p)) : [];
  const powersOf = (p: number): number[] => [1, 2, 3, 4, 5].filter((k) => k === 1 || p ** k <= 50);
  const waiting = others.flatMap((p) => powersOf(p).flatMap((k) => candidateAt(sieve, p, k) ?? []));
  for (let idle = 0; classes.tuples.length > 0; ) {
    if (idle > MOST_IDLE_MODULI || waiting.length === 0) return undefined;
    spend(0.05 * waiting.length * sieve.exponents.length);
    const costs = waiting.map((candidate) => growthOf(candidate, classes) * candidate.share);
    const best = costs.reduce((least, cost, i) => (cost < costs[least] ? i : least), 0);
    idle = attempt(waiting.splice(best, 1)[0]) ? 0 : idle + 1;
  }
  return pruned(sieve, moduli, effort);
}
