// A unit may have more digits than any computer holds. It is then written as ((β₁² · β₂)² · β₃)² ⋯ βₘ with small βₖ,
// the compact representation of Buchmann, Thiel and Williams. To see that this number generates Jʰ, square an ideal,
// multiply it by J where h has a binary digit 1, divide it by the next βₖ, and arrive at the whole order.
import { Ball } from '../balls/ball.js';
import { Complex, evaluateAt } from '../balls/complex.js';
import { bitLength } from '../integers.js';
import { type Ideal, idealProduct, idealQuotient, isWholeOrder, wholeOrder } from './ideals.js';
import type { FieldElement, Fraction, Order, Ring } from './order.js';

export type Compact = readonly FieldElement[];
/** The same, with the factors on the basis of the order. */
export type Chain = readonly Fraction[];

/** The square of an ideal, times `base` if that binary digit of the exponent is 1. */
export function squareAndMultiply(order: Ring, ideal: Ideal, base: Ideal, exponent: bigint, digit: number): Ideal {
  const square = idealProduct(order, ideal, ideal);
  return (exponent >> BigInt(digit)) & 1n ? idealProduct(order, square, base) : square;
}

/** Whether the number with these factors generates base^exponent, for an exponent ≥ 0. */
export function chainGenerates(order: Ring, chain: Chain, base: Ideal, exponent: bigint): boolean {
  if (bitLength(exponent) > chain.length) return false;
  let ideal: Ideal | undefined = wholeOrder(order);
  for (let k = 0; k < chain.length; k++) {
    ideal = idealQuotient(order, squareAndMultiply(order, ideal, base, exponent, chain.length - 1 - k), chain[k]);
    if (!ideal) return false;
  }
  return isWholeOrder(ideal);
}

export const generatesPower = (order: Order, number: Compact, base: Ideal, exponent: bigint): boolean =>
  chainGenerates(
    order,
    number.map((factor) => order.coordinates(factor)),
    base,
    exponent,
  );

export const isUnit = (order: Order, number: Compact): boolean => generatesPower(order, number, wholeOrder(order), 0n);

/** The image of the number when θ is the given root. */
export function conjugateOf(number: Compact, root: Complex): Complex {
  return number.reduce(
    (value, { numerator, denominator }) => value.mul(value).mul(evaluateAt(numerator, root).div(denominator)),
    new Complex(Ball.of(1n, root.precision)),
  );
}
