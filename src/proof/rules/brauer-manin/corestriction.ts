// A sum of symbols e·(f, σg) over Q(ζ), where σ is an automorphism ζ ↦ ζᵏ, and the proof that its corestriction to Q is
// unramified. That of (σf, σg) is k times that of (f, g), so the corestriction of e·(f, σg) is also that of
// −k·e·(g, σ⁻¹f). In this way every residue at a conjugate of a function is moved to the zeros of the function itself.

import type { Polynomial } from '../../../algebra/polynomial.js';
import { remainder } from '../../../algebra/residues.js';
import {
  type Cyclotomic,
  inverseTwist,
  ORDERS,
  type Ring,
  ringOf,
  twisted,
  twistsOf,
} from '../../../algebra/symbols/cyclotomic.js';
import {
  add,
  type CyclotomicPolynomial,
  multiply,
  negate,
  pseudoRemainder,
  trim,
} from '../../../algebra/symbols/cyclotomic-polynomial.js';
import { spend } from '../../../algebra/work.js';
import { type Decoded, fields, list, natural, oneOf } from '../../codec.js';
import { demand } from '../../rejection.js';
import { type CurveFunction, cyclotomicCodec, demandCoprime, isConstant, normOf, Zeros } from './residues.js';

const dense = list(cyclotomicCodec((length) => length >= 2, 'a list of at least two'));

const term = fields({
  slope: dense,
  intercept: dense,
  /** Triples [j, k, e], each for e times the symbol of this function and the image of the j-th under ζ ↦ ζᵏ. */
  partners: list(list(natural)),
  /** The residue is (root / denominator)ⁿ. */
  root: dense,
  denominator: dense,
});

export const twistedSum = fields({ power: oneOf<number>(...ORDERS), functions: list(term) });
export type TwistedSum = Decoded<typeof twistedSum>;
export type Partner = readonly [index: number, twist: number, exponent: number];

/** For each function, the factors of its residue. */
export function residueFactors({ power, functions }: TwistedSum): Partner[][] {
  const factors = functions.map((): Partner[] => []);
  const inverses = new Map(twistsOf(power).map((k) => [k, inverseTwist(k, power)]));
  for (const [i, { partners }] of functions.entries()) {
    spend(0.3 * partners.length);
    for (const partner of partners) {
      const [j, k, e] = partner;
      demand(partner.length === 3, 'a partner must be a position, a twist and an exponent');
      demand(j < functions.length && j !== i, 'a partner does not exist, or is the function itself');
      const inverse = inverses.get(k);
      demand(inverse !== undefined && e > 0 && e < power, 'a twist is no unit, or an exponent is out of range');
      factors[i].push([j, k, e]);
      factors[j].push([i, inverse, remainder(-k * e, power)]);
    }
  }
  return factors;
}

export function twistedFunction(ring: Ring, f: CurveFunction, k: number): CurveFunction {
  spend(0.1 * ring.degree * (f.slope.length + f.intercept.length));
  const [slope, intercept] = [f.slope, f.intercept].map((part) => part.map((c) => twisted(ring, c, k)));
  return { slope, intercept };
}

/** A polynomial on the zeros of a function: `value` divided by a power of the leading coefficient of their modulus. */
export interface Scaled {
  readonly value: CyclotomicPolynomial;
  readonly leads: number;
}

const whole = (value: CyclotomicPolynomial): Scaled => ({ value, leads: 0 });
const ONE = whole([[1n, 0n]]);

/** Exact arithmetic on the zeros of a function. */
export class OnZeros {
  constructor(
    private readonly ring: Ring,
    private readonly zeros: Zeros,
  ) {}

  times(left: Scaled, right: Scaled): Scaled {
    if (left === ONE) return right;
    const [value, steps] = pseudoRemainder(this.ring, multiply(this.ring, left.value, right.value), this.zeros.modulus);
    return { value, leads: left.leads + right.leads + steps };
  }

  raised(base: Scaled, exponent: number): Scaled {
    let result = ONE;
    for (const bit of exponent.toString(2)) {
      result = this.times(result, result);
      if (bit === '1') result = this.times(result, base);
    }
    return result;
  }

  /** A power of the leading coefficient. */
  lead(exponent: number): CyclotomicPolynomial {
    if (exponent === 0) return ONE.value;
    const half = this.lead(Math.floor(exponent / 2));
    const square = multiply(this.ring, half, half);
    return exponent % 2 === 0 ? square : multiply(this.ring, square, this.zeros.modulus.slice(-1));
  }

  /** The product of the factors is `numerator` divided by the power `slopes` of the zeros' denominator. */
  residue(functions: readonly CurveFunction[], factors: readonly Partner[]): { numerator: Scaled; slopes: number } {
    // ∏ gᵉ is the product over all e of the factors whose exponent is at least e.
    let [numerator, running, slopes] = [ONE, ONE, 0];
    for (let e = factors.reduce((most, factor) => Math.max(most, factor[2]), 0); e > 0; e--) {
      let group = ONE;
      for (const [j, k] of factors.filter((factor) => factor[2] === e)) {
        const [cleared, degree] = this.zeros.restricted(twistedFunction(this.ring, functions[j], k));
        group = this.times(group, whole(cleared));
        slopes += e * degree;
      }
      running = this.times(running, group);
      numerator = this.times(numerator, running);
    }
    return { numerator, slopes };
  }

  areEqual(left: Scaled, right: Scaled): boolean {
    const [low, high] = left.leads < right.leads ? [left, right] : [right, left];
    const difference = add(multiply(this.ring, low.value, this.lead(high.leads - low.leads)), negate(high.value));
    return pseudoRemainder(this.ring, difference, this.zeros.modulus)[0].length === 0;
  }
}

/** Verifies the residues. Returns numbers outside whose primes the sum is unramified along the fibres too. */
export function demandUnramifiedOverQ(equation: Polynomial, sum: TwistedSum): bigint[] {
  const { power, functions } = sum;
  const ring = ringOf(power);
  const degree = twistsOf(power).length;
  for (const { slope, intercept, root, denominator } of functions) {
    demand(slope.length + intercept.length > 0, 'a function is zero');
    for (const f of [slope, intercept, root, denominator]) {
      demand(trim(f).length === f.length, 'a list of coefficients ends in zero');
      const fits = (alpha: Cyclotomic): boolean => alpha.length <= ring.degree && (degree > 1 || alpha[1] === 0n);
      demand(f.every(fits), 'a coefficient does not lie in the field of the symbols');
    }
  }
  const factors = residueFactors(sum);
  return functions.map((f, i) => {
    if (isConstant(f)) return normOf(ring, f.intercept[0]);
    const zeros = new Zeros(ring, equation, f);
    const on = new OnZeros(ring, zeros);
    const { numerator, slopes } = on.residue(functions, factors[i]);
    const left = on.times(numerator, on.raised(whole(f.denominator), power));
    const right = on.times(on.raised(whole(f.root), power), on.raised(whole(zeros.denominator), slopes));
    demand(on.areEqual(left, right), 'a residue is not the given power');
    demandCoprime(ring, zeros, f.root);
    return zeros.badNumber;
  });
}
