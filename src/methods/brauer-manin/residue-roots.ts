// The n-th root of a residue in K[t]/(r). At a prime where r splits, take a root u of the residue at each root θ of r.
// For the right choices Σ u·r(t)/(t − θ) has small coefficients in Z[ζ], and is r′ times the root that is sought.

import { abs, bitLength, costOf, floorDiv, gcd, indices, inverseMod, mod, power } from '../../algebra/integers.js';
import { divideMod, reduceMod } from '../../algebra/modular-polynomial.js';
import { remainder } from '../../algebra/residues.js';
import { type Dense, derivativeOf, evaluateDense } from '../../algebra/roots.js';
import {
  type Cyclotomic,
  cofactorOf,
  minimalPolynomial,
  plus,
  ringOf,
  scaled,
} from '../../algebra/symbols/cyclotomic.js';
import { type CyclotomicPolynomial, multiply, specialise, trim } from '../../algebra/symbols/cyclotomic-polynomial.js';
import { spend } from '../../algebra/work.js';
import { OnZeros, type Partner } from '../../proof/rules/brauer-manin/corestriction.js';
import type { CurveFunction, Zeros } from '../../proof/rules/brauer-manin/residues.js';
import { rootsModPrime } from '../../toolbox/polynomials/modular-roots.js';
import type { Field, Small } from './small-numbers.js';
import { PRIME_LIMIT, smallRoots } from './small-primes.js';
import { type SplitPrime, splittingPrimes } from './splitting-primes.js';

/** Newton's method from a simple root modulo p. */
export function lifted(f: Dense, start: bigint, p: bigint, modulus: bigint): bigint {
  const derivative = derivativeOf(f);
  let [root, inverse] = [start, inverseMod(evaluateDense(derivative, start), p) ?? 0n];
  for (let known = p; known < modulus; ) {
    known = known * known < modulus ? known * known : modulus;
    root = mod(root - evaluateDense(f, root) * inverse, known);
    inverse = mod(inverse * (2n - evaluateDense(derivative, root) * inverse), known);
  }
  return root;
}

function smallRoot(value: number, n: number, p: number): number | undefined {
  spend(0.002 * n * p);
  for (let x = 1; 2 * x < p; x++) {
    let product = x;
    for (let k = 1; k < n; k++) product = remainder(product * x, p);
    if (product === value) return x;
    if (n % 2 === 1 && product === p - value) return p - x;
  }
  return undefined;
}

function rootsModulo(f: Dense, p: number): readonly bigint[] {
  if (p > PRIME_LIMIT) return rootsModPrime(f, BigInt(p));
  return smallRoots(reduceMod(f, BigInt(p)).map(Number), p).map(BigInt);
}

/** The n-th roots of a unit modulo a power of p, given a primitive root of unity. */
function rootsOf(value: bigint, n: number, unity: bigint, p: bigint, modulus: bigint): bigint[] {
  const binomial = [-value, ...indices(n - 1).map(() => 0n), 1n];
  const start = smallRoot(Number(value % p), n, Number(p));
  if (start === undefined) return [];
  const first = lifted(binomial, BigInt(start), p, modulus);
  const roots = [first];
  while (roots.length < n) roots.push((roots[roots.length - 1] * unity) % modulus);
  return roots;
}

/** A wrong choice of roots looks small only with probability 2^−SPARE_BITS. */
const SPARE_BITS = 36;
/** At a zero of the root, wrong choices would cancel too. No small function has this zero. */
const FAR_POINT = 1009n;

const bitsOf = (f: CyclotomicPolynomial): number => Math.max(...f.flat().map(bitLength)) + 3;

/** One position in each list, so that the entries add up to nearly an integer. The first position is 0. */
function wholeChoice(
  fractions: readonly (readonly number[])[],
  sum = fractions[0][0],
  chosen = [0],
): number[] | undefined {
  if (chosen.length === fractions.length)
    return Math.abs(sum - Math.round(sum)) < 2 ** (4 - SPARE_BITS) ? chosen : undefined;
  spend(0.1 * fractions[0].length);
  for (const [k, fraction] of fractions[chosen.length].entries()) {
    const found = wholeChoice(fractions, sum + fraction, [...chosen, k]);
    if (found) return found;
  }
  return undefined;
}

/** r′ times a root of a number that is an algebraic integer at each root of r. */
function rootTimesDerivative(
  field: Field,
  integral: CyclotomicPolynomial,
  r: CyclotomicPolynomial,
  prime: SplitPrime,
  thetas: readonly bigint[],
): CyclotomicPolynomial | undefined {
  const ring = ringOf(field.power);
  const [p, degree] = [BigInt(prime.p), r.length - 1];
  const bits = Math.ceil((bitsOf(integral) + degree * bitsOf(r)) / field.power) + degree * bitsOf(r);
  const digits = Math.ceil((bits + degree * bitLength(FAR_POINT) + SPARE_BITS) / prime.bits);
  const modulus = power(p, digits);
  const zeta = field.degree > 1 ? lifted(minimalPolynomial(ring), BigInt(prime.zeta), p, modulus) : modulus - 1n;
  const ideal = [...digits.toString(2)].reduce(
    (known: Cyclotomic, bit) => ring.times(ring.times(known, known), bit === '1' ? prime.generator : [1n, 0n]),
    [1n, 0n],
  );
  // A number divided by the ideal's generator is the number times this, over the modulus.
  const cofactor = field.degree > 1 ? cofactorOf(ring, ideal) : [ideal[0] / modulus, 0n];
  spend(field.degree ** 2 * (field.degree + 4 * degree) * costOf(modulus, modulus));
  const [image, values] = [r, integral].map((f) => reduceMod(specialise(f, zeta), modulus));
  const parts = thetas.map((start) => {
    const theta = lifted(image, start, p, modulus);
    const roots = rootsOf(mod(evaluateDense(values, theta), modulus), field.power, zeta, p, modulus);
    return { roots, factor: divideMod(image, [modulus - theta, 1n], modulus)[0] };
  });
  if (parts.some(({ roots }) => roots.length === 0)) return undefined;
  // One combination of the coefficients tells the choices apart.
  const fractions = parts.map(({ roots, factor }) => {
    const weight = (evaluateDense(factor, FAR_POINT) * cofactor[0]) % modulus;
    spend(3 * roots.length * costOf(modulus, modulus));
    return roots.map((root) => Number((((root * weight) % modulus) << 52n) / modulus) / 2 ** 52);
  });
  const choice = wholeChoice(fractions);
  const smallest = (n: bigint): Cyclotomic =>
    plus(
      [n, 0n],
      ring.times(
        cofactor.map((part) => -floorDiv(2n * n * part + modulus, 2n * modulus)),
        ideal,
      ),
    );
  return (
    choice &&
    trim(
      indices(degree).map((k) =>
        smallest(parts.reduce((sum, { roots, factor }, i) => sum + roots[choice[i]] * factor[k], 0n) % modulus),
      ),
    )
  );
}

export function residueRoot(
  field: Field,
  zeros: Zeros,
  modulus: readonly Small[],
  functions: readonly CurveFunction[],
  factors: readonly Partner[],
): { root: CyclotomicPolynomial; denominator: CyclotomicPolynomial } | undefined {
  const [n, ring, r] = [field.power, ringOf(field.power), zeros.modulus];
  const on = new OnZeros(ring, zeros);
  const { numerator, slopes } = on.residue(functions, factors);
  const slope = (exponent: number): CyclotomicPolynomial =>
    on.raised({ value: zeros.denominator, leads: 0 }, exponent).value;
  // With these powers of the leading coefficient, the values at the roots are algebraic integers.
  const [leads, slopesLeft] = [Math.ceil((numerator.leads + r.length - 2) / n), Math.ceil(slopes / n)];
  const integral = multiply(
    ring,
    multiply(ring, on.lead(n * leads - numerator.leads), slope(n * slopesLeft - slopes)),
    numerator.value,
  );
  for (const prime of splittingPrimes(field, modulus)) {
    const { p, zeta } = prime;
    const thetas = rootsModulo(specialise(r, BigInt(zeta)), p);
    const values = reduceMod(specialise(integral, BigInt(zeta)), BigInt(p));
    if (thetas.some((theta) => evaluateDense(values, theta) % BigInt(p) === 0n)) continue;
    const root = rootTimesDerivative(field, integral, r, prime, thetas);
    if (!root) return undefined;
    const derivative = r.slice(1).map((c, k) => scaled(c, BigInt(k + 1)));
    const fraction = [root, multiply(ring, multiply(ring, on.lead(leads), slope(slopesLeft)), derivative)];
    const common = abs(fraction.flat(2).reduce(gcd));
    const [top, bottom] = fraction.map((f) => f.map((alpha) => alpha.map((c) => c / common)));
    return { root: top, denominator: bottom };
  }
  return undefined;
}
