// A sum of symbols Σ (f, ∏ partners of f) on a plane curve, and the proof that it is unramified: on the zeros of each
// function, its partners, divided by the functions that have it as a partner, multiply to a nonzero ℓ-th power.

import { gcd, productCost, words } from '../../../algebra/integers.js';
import { gcdMod, reduceMod } from '../../../algebra/modular-polynomial.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { type Cyclotomic, type Ring, ringOf, zetasModulo } from '../../../algebra/symbols/cyclotomic.js';
import {
  add,
  type CyclotomicPolynomial,
  multiply,
  negate,
  pseudoRemainder,
  raise,
  specialise,
  trim,
} from '../../../algebra/symbols/cyclotomic-polynomial.js';
import { spend, unmetered } from '../../../algebra/work.js';
import { type Codec, type Decoded, fields, integer, list, natural, oneOf } from '../../codec.js';
import { demand } from '../../rejection.js';

/** a + b·ζ + … is written [a, b, …], or just a if the others are 0. Each rule says which lengths it admits. */
export const cyclotomicCodec = (admits: (length: number) => boolean, admitted: string): Codec<Cyclotomic> => ({
  read(json, place) {
    const parts = list(integer).read(Array.isArray(json) ? json : [json, 0], place);
    demand(admits(parts.length), `${place} must be an integer or ${admitted}`);
    return parts;
  },
  write: (alpha) => (alpha.every((c, i) => i === 0 || c === 0n) ? integer.write(alpha[0]) : list(integer).write(alpha)),
});

const dense = list(cyclotomicCodec((length) => length === 2, 'a pair'));

const term = fields({
  /** The function is slope(x)·y + intercept(x). */
  slope: dense,
  intercept: dense,
  partners: list(natural),
  /** The residue is (root / denominator)^ℓ. */
  root: dense,
  denominator: dense,
});

export const symbolSum = (powers: readonly number[]) => fields({ power: oneOf(...powers), functions: list(term) });
export type SymbolSum = Decoded<ReturnType<typeof symbolSum>>;
export type CurveFunction = Pick<Decoded<typeof term>, 'slope' | 'intercept'>;

/** For each function, the others in its residue, with their exponents. */
export function neighboursIn({ power, functions }: SymbolSum): (readonly [index: number, exponent: number])[][] {
  const neighbours = functions.map((): [number, number][] => []);
  for (const [i, { partners }] of functions.entries()) {
    spend(0.2 * partners.length);
    for (const j of partners) {
      demand(j < functions.length && j !== i, 'a partner does not exist, or is the function itself');
      neighbours[i].push([j, 1]);
      neighbours[j].push([i, power - 1]);
    }
  }
  return neighbours;
}

export const isConstant = ({ slope, intercept }: CurveFunction): boolean => slope.length === 0 && intercept.length <= 1;

export function normOf(ring: Ring, alpha: Cyclotomic): bigint {
  const length = Math.max(...alpha.map(words));
  if (ring.degree > 2) spend(ring.degree ** 3 * productCost(length, ring.degree * length));
  return ring.norm(alpha);
}

/** The zeros of a function on the curve. Their coordinate t is x, or y if the function is a vertical line. */
export class Zeros {
  /** Its roots are the values of t. */
  readonly modulus: CyclotomicPolynomial;
  private readonly isVertical: boolean;
  /** The other coordinate is numerator(t) / denominator(t). */
  private readonly numerator: CyclotomicPolynomial;
  readonly denominator: CyclotomicPolynomial;

  constructor(
    private readonly ring: Ring,
    equation: Polynomial,
    { slope, intercept }: CurveFunction,
  ) {
    this.isVertical = slope.length === 0;
    demand(!this.isVertical || intercept.length === 2, 'a function without y must be linear');
    this.numerator = negate(this.isVertical ? trim(intercept.slice(0, 1)) : intercept);
    this.denominator = this.isVertical ? intercept.slice(1) : slope;
    const coefficients = equation.coefficientsIn(this.isVertical ? 0 : 1);
    this.modulus = this.cleared(coefficients.map((c) => c.toDense().map((a) => [a, 0n])));
    demand(this.modulus.length > 0, 'a function vanishes on a component of the curve');
  }

  /** A polynomial in the other coordinate, times the power of the denominator that makes it one in t. */
  private cleared(coefficients: readonly CyclotomicPolynomial[]): CyclotomicPolynomial {
    const horner = (sum: CyclotomicPolynomial, next: CyclotomicPolynomial, k: number): CyclotomicPolynomial =>
      add(
        multiply(this.ring, sum, this.numerator),
        multiply(this.ring, next, raise(this.ring, this.denominator, coefficients.length - 1 - k)),
      );
    return coefficients.reduceRight(horner, []);
  }

  private coefficientsOf({ slope, intercept }: CurveFunction): CyclotomicPolynomial[] {
    if (!this.isVertical) return slope.length === 0 ? [intercept] : [intercept, slope];
    const longer = slope.length > intercept.length ? slope : intercept;
    return longer.map((_, k) => trim([intercept[k] ?? [0n, 0n], slope[k] ?? [0n, 0n]]));
  }

  /** A function on the zeros is this polynomial divided by this power of the denominator. */
  restricted(f: CurveFunction): [cleared: CyclotomicPolynomial, degree: number] {
    const coefficients = this.coefficientsOf(f);
    return [this.cleared(coefficients), coefficients.length - 1];
  }

  /** A product of powers of functions, times an ℓ-th power of the denominator and one of a nonzero constant. */
  product(factors: readonly (readonly [CurveFunction, number])[], power: number): CyclotomicPolynomial {
    let [value, denominators, leads]: [CyclotomicPolynomial, number, number] = [[[1n, 0n]], 0, 0];
    const include = (factor: CyclotomicPolynomial): void => {
      const [remainder, steps] = pseudoRemainder(this.ring, multiply(this.ring, value, factor), this.modulus);
      [value, leads] = [remainder, leads + steps];
    };
    for (const [f, exponent] of factors) {
      const [cleared, degree] = this.restricted(f);
      include(raise(this.ring, cleared, exponent));
      denominators += exponent * degree;
    }
    const missing = (count: number): number => (power - (count % power)) % power;
    include(raise(this.ring, this.denominator, missing(denominators)));
    return multiply(this.ring, value, raise(this.ring, this.modulus.slice(-1), missing(leads)));
  }

  /** A multiple of every prime modulo which the function vanishes on a component of the curve. */
  get badNumber(): bigint {
    return this.modulus.reduce((common, coefficient) => gcd(common, normOf(this.ring, coefficient)), 0n);
  }
}

/** A large prime that splits in the ring. */
const witnessPrime = ({ order }: Ring): bigint =>
  order === 4 ? 2n ** 64n - 59n : order === 8 ? 2n ** 64n - 2n ** 32n + 1n : 2n ** 61n - 1n;

const witnessZetas = new Map<Ring, bigint>();

/** The image modulo a prime above that one. */
function witnessImage(ring: Ring, f: CyclotomicPolynomial): readonly bigint[] {
  const zeta = witnessZetas.get(ring) ?? unmetered(() => zetasModulo(ring, witnessPrime(ring))[0]);
  witnessZetas.set(ring, zeta);
  return reduceMod(specialise(f, zeta), witnessPrime(ring));
}

/** Polynomials that are coprime modulo a prime, where one keeps its degree, are coprime. */
export function demandCoprime(ring: Ring, zeros: Zeros, root: CyclotomicPolynomial): void {
  const [modulus, unit] = [zeros.modulus, multiply(ring, root, zeros.denominator)].map((f) => witnessImage(ring, f));
  const isUnit = modulus.length === zeros.modulus.length && gcdMod(modulus, unit, witnessPrime(ring)).length === 1;
  demand(isUnit, 'a residue vanishes at a zero of its function');
}

/** Verifies the residues. Returns numbers outside whose primes the sum is unramified along the fibres too. */
export function demandUnramified(equation: Polynomial, sum: SymbolSum): bigint[] {
  const { power, functions } = sum;
  const neighbours = neighboursIn(sum);
  const ring = ringOf(power);
  for (const { slope, intercept, root, denominator } of functions) {
    demand(slope.length + intercept.length > 0, 'a function is zero');
    for (const f of [slope, intercept, root, denominator]) {
      demand(trim(f).length === f.length, 'a list of coefficients ends in zero');
      demand(power > 2 || f.every(([, b]) => b === 0n), 'a quadratic symbol must be rational');
    }
  }
  return functions.map((f, i) => {
    if (isConstant(f)) return ring.norm(f.intercept[0]);
    const zeros = new Zeros(ring, equation, f);
    const residue = zeros.product(
      neighbours[i].map(([j, exponent]) => [functions[j], exponent]),
      power,
    );
    const difference = add(
      multiply(ring, residue, raise(ring, f.denominator, power)),
      negate(raise(ring, f.root, power)),
    );
    demand(pseudoRemainder(ring, difference, zeros.modulus)[0].length === 0, 'a residue is not the given power');
    demandCoprime(ring, zeros, f.root);
    return zeros.badNumber;
  });
}
