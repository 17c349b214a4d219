// The cubic Hilbert symbols of Q(ω), written additively, at the primes above a rational prime p.
// Summed over all primes they give 0: that is the law of cubic reciprocity with its supplements.
import { conjugate, type Eisenstein, isZero, LAMBDA, norm, times } from './eisenstein.js';
import { bitLength, mod, powerMod, productCost, splitPower, words } from './integers.js';
import { spend } from './work.js';

/** A nonzero number of Z[ω] modulo cubes at one prime. */
export interface CubeClass {
  /** Modulo 3, they add when numbers are multiplied. They come in pairs, which the symbol crosses. */
  readonly coordinates: readonly number[];
  /** Adding a multiple of p^precision leaves the class as it is. */
  readonly precision: number;
}

export const modThree = (n: number): number => ((n % 3) + 3) % 3;

export function cubicSymbol(left: readonly number[], right: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < left.length; i += 2) sum += left[i + 1] * right[i] - left[i] * right[i + 1];
  return modThree(sum);
}

/** [v, u] with α = p^v·u and p ∤ u. */
export function splitCommonPower([a, b]: Eisenstein, p: bigint): [number, Eisenstein] {
  const exponent = Math.min(...[a, b].map((n) => (n === 0n ? Infinity : splitPower(n, p)[0])));
  const factor = p ** BigInt(exponent);
  return [exponent, [a / factor, b / factor]];
}

/** For p ≡ 1 (mod 3), at the prime where ω ≡ omega: the valuation, and the cubic character of the unit part. */
function splitClass(alpha: Eisenstein, p: bigint, omega: bigint): CubeClass {
  const character = (unit: bigint): number =>
    [1n, omega, (omega * omega) % p].indexOf(powerMod(unit, (p - 1n) / 3n, p));
  const residue = ([a, b]: Eisenstein): bigint => (a + b * omega) % p;
  const [common, rest] = splitCommonPower(alpha, p);
  if (residue(rest) !== 0n) return { coordinates: [common, character(residue(rest))], precision: common + 1 };
  // The conjugate is then a unit, and the number is its norm divided by that.
  const [extra, unit] = splitPower(norm(rest), p);
  const coordinates = [common + extra, character(unit) - character(residue(conjugate(rest)))];
  return { coordinates, precision: common + extra + 1 };
}

/** A primitive cube root of 1 modulo a prime p ≡ 1 (mod 3). */
export function omegaModulo(p: bigint): bigint {
  let omega = 1n;
  for (let base = 2n; omega === 1n; base++) omega = powerMod(base, (p - 1n) / 3n, p);
  return omega;
}

/** For p ≡ 2 (mod 3): the valuation, and the cubic character of the unit part in the field of p² elements. */
function inertClass(alpha: Eisenstein, p: bigint): CubeClass {
  const [valuation, unit] = splitCommonPower(alpha, p);
  const reduced = ([a, b]: Eisenstein): Eisenstein => [mod(a, p), mod(b, p)];
  spend(bitLength(p) * 20 * productCost(words(p), words(p)));
  let root: Eisenstein = [1n, 0n];
  for (const bit of ((p * p - 1n) / 3n).toString(2)) {
    root = reduced(bit === '1' ? times(times(root, root), unit) : times(root, root));
  }
  return { coordinates: [valuation, root[1] === 0n ? 0 : root[0] === 0n ? 1 : 2], precision: valuation + 1 };
}

/** A unit ≡ 1 (mod 9) is a cube, so up to cubes α is a product of powers of λ, 1 + 3λ, ω and 4. */
function ramifiedClass(alpha: Eisenstein): CubeClass {
  let [valuation, unit] = splitCommonPower(alpha, 3n);
  valuation *= 2;
  if ((unit[0] + unit[1]) % 3n === 0n) {
    valuation++;
    unit = splitCommonPower(times(unit, LAMBDA), 3n)[1];
  }
  let turns = 0;
  for (; unit[1] % 3n !== 0n; turns++) unit = times(unit, [0n, 1n]);
  const sign = mod(unit[0], 3n) === 1n ? 1n : -1n;
  // The unit is now ±(1 + 3m + 3nω).
  const [m, n] = [sign * unit[0] - 1n, sign * unit[1]].map((part) => Number(mod(part, 9n) / 3n));
  return { coordinates: [valuation, -n, turns, m + n], precision: Math.ceil(valuation / 2) + 2 };
}

type Classifier = (alpha: Eisenstein) => CubeClass;

function classifiers(p: bigint): Classifier[] {
  if (p === 3n) return [ramifiedClass];
  if (p % 3n === 2n) return [(alpha) => inertClass(alpha, p)];
  const omega = omegaModulo(p);
  return [omega, p - 1n - omega].map((root) => (alpha) => splitClass(alpha, p, root));
}

/** For each prime of Z[ω] above p, the map from nonzero numbers to their classes there. */
export const cubeClassesAbove = (p: bigint): Classifier[] =>
  classifiers(p).map((classOf) => (alpha) => {
    if (isZero(alpha)) throw new RangeError('zero has no class modulo cubes');
    const length = words(alpha[0]) + words(alpha[1]);
    spend(1 + 4 * productCost(length, length));
    return classOf(alpha);
  });
