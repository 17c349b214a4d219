// Arithmetic on polynomials with a constant denominator. Each operation checks the limits before it expands.
import { abs, bitLength, gcd, lcm, power } from '../algebra/integers.js';
import { Polynomial } from '../algebra/polynomial.js';
import { InputError } from './errors.js';
import { LIMITS } from './limits.js';

export interface Fraction {
  readonly numerator: Polynomial;
  /** Positive. */
  readonly denominator: bigint;
}

const LIMIT_BITS = Math.ceil(LIMITS.coefficientDigits * Math.log2(10));

/** `place` opens every error message, as in "column 3". */
function demandWithin(place: string, { degree = 0, terms = 0, bits = 0 }): void {
  const refuse = (cause: string): never => {
    throw new InputError(`${place}: ${cause}`);
  };
  if (degree > LIMITS.degree) refuse(`past the degree limit of ${LIMITS.degree}`);
  if (terms > LIMITS.terms) refuse(`past the limit of ${LIMITS.terms} terms`);
  if (bits > LIMIT_BITS) refuse(`past the coefficient limit of ${LIMITS.coefficientDigits} digits`);
}

function reduced(numerator: Polynomial, denominator: bigint, place: string): Fraction {
  const common = denominator === 1n ? 1n : gcd(numerator.content(), denominator);
  const bits = numerator.terms.reduce((most, t) => Math.max(most, bitLength(t.coefficient)), bitLength(denominator));
  demandWithin(place, { terms: numerator.terms.length, bits });
  return {
    numerator: common === 1n ? numerator : numerator.mapCoefficients((c) => c / common),
    denominator: denominator / common,
  };
}

export const whole = (numerator: Polynomial): Fraction => ({ numerator, denominator: 1n });
export const negated = ({ numerator, denominator }: Fraction): Fraction => ({
  numerator: numerator.neg(),
  denominator,
});

/** A decimal such as 12, 0.25 or 1e10. */
export function decimal(text: string, place: string): Fraction {
  const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
  const [integral, fractional = ''] = mantissa.split('.');
  demandWithin(place, { bits: (mantissa.length + Number(exponent)) * Math.log2(10) - 1 });
  const numerator = Polynomial.constant(BigInt(integral + fractional) * power(10n, Number(exponent)));
  return reduced(numerator, 10n ** BigInt(fractional.length), place);
}

export function sumOf(summands: readonly Fraction[], place: string): Fraction {
  if (summands.length === 1) return summands[0];
  const common = summands.reduce(
    (multiple, { denominator }) => (denominator === 1n ? multiple : lcm(multiple, denominator)),
    1n,
  );
  const scaled = summands.map((s) =>
    s.denominator === common ? s.numerator : s.numerator.mul(common / s.denominator),
  );
  return reduced(Polynomial.sum(scaled), common, place);
}

function binomial(n: number, k: number): number {
  let value = 1;
  for (let i = 1; i <= Math.min(k, n - k) && value < Infinity; i++) value = (value * (n + 1 - i)) / i;
  return value;
}

/** How many monomials of at most this degree there are in the variables of the given polynomials. */
function monomialCount(degree: number, ...polynomials: Polynomial[]): number {
  const variables = new Set(polynomials.flatMap((p) => p.variables())).size;
  return binomial(variables + degree, degree);
}

export function productOf(left: Fraction, right: Fraction, place: string): Fraction {
  const [f, g] = [left.numerator, right.numerator];
  const [degree, pairs] = [f.degree + g.degree, f.terms.length * g.terms.length];
  // Many pairs of terms may merge, so only a count far past the limit is refused unseen.
  demandWithin(place, { degree, terms: pairs > 20 * LIMITS.terms ? Math.min(pairs, monomialCount(degree, f, g)) : 0 });
  return reduced(f.mul(g), left.denominator * right.denominator, place);
}

export function quotientOf(left: Fraction, { numerator, denominator }: Fraction, place: string): Fraction {
  if (!numerator.isConstant)
    throw new InputError(`${place}: not a polynomial: division by a variable; multiply it out`);
  const value = numerator.constantTerm;
  if (value === 0n) throw new InputError(`${place}: division by zero`);
  const inverse = { numerator: Polynomial.constant(value < 0n ? -denominator : denominator), denominator: abs(value) };
  return productOf(left, inverse, place);
}

export function powerOf({ numerator, denominator }: Fraction, raised: Fraction, place: string): Fraction {
  const exponent = raised.numerator.constantTerm;
  const kind = !raised.numerator.isConstant
    ? 'variable'
    : raised.denominator > 1n
      ? 'fractional'
      : exponent < 0n && 'negative';
  if (kind) throw new InputError(`${place}: not a polynomial: ${kind} exponent`);
  const norm = numerator.terms.reduce((sum, term) => sum + abs(term.coefficient), 0n);
  const isUnitOrZero = numerator.isConstant && norm <= 1n && denominator === 1n;
  const k =
    isUnitOrZero && exponent > 2n ? 2 - Number(exponent % 2n) : Math.min(Number(exponent), Number.MAX_SAFE_INTEGER);
  const largest = norm > denominator ? norm : denominator;
  const bits = k * (largest < 2n ** 53n ? Math.log2(Number(largest)) : bitLength(largest) - 1);
  const degree = Math.max(0, k * numerator.degree);
  demandWithin(place, { degree, bits });
  const count = numerator.terms.length;
  if (count > 1) demandWithin(place, { terms: Math.min(binomial(count + k - 1, k), monomialCount(degree, numerator)) });
  return reduced(numerator.pow(k), denominator ** BigInt(k), place);
}
