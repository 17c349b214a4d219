import type { Family, Selection } from './selection.js';

/** A selection as plain inequalities, each of them finite. */
export interface Bounds {
  readonly size: number;
  /** On 2^l, the product of the terms' sizes. Infinite if the length is free. */
  readonly product: number;
  readonly degree: number;
  readonly leastVariables: number;
  readonly variables: number;
  /** The exact number of terms, the constant included. */
  readonly monomials?: number;
  readonly family?: Family;
}

/** What the bounds measure in a polynomial without a constant term. */
export interface Measure {
  readonly size: number;
  readonly product: number;
  readonly monomials: number;
}

export const NOTHING: Measure = { size: 0, product: 1, monomials: 0 };

export function boundsOf(selection: Selection): Bounds {
  const { maxSize = Infinity, maxLength = Infinity, maxDegree = Infinity, monomials, family } = selection;
  const product = Math.floor(2 ** maxLength);
  // Numbers of at least 2 have a sum no greater than their product, and a constant term of 1 has no length.
  const size = Math.min(maxSize, product + 1);
  const degree = Math.min(maxDegree, Math.floor(maxLength), Math.max(0, 31 - Math.clz32(size)));
  const variables = Math.min(
    selection.variables ?? Infinity,
    selection.maxVariables ?? Infinity,
    Math.floor(maxLength),
    largestDegreeSum(size, degree, monomials ?? Infinity),
  );
  return { size, product, degree, leastVariables: selection.variables ?? 0, variables, monomials, family };
}

/** No polynomial has more variables than this. Since 2^d is convex, the degrees are best raised evenly. */
function largestDegreeSum(size: number, degree: number, monomials: number): number {
  let [sum, left, terms] = [0, size, monomials];
  for (let d = 1; d <= degree; d++) {
    const cost = Math.max(2, 2 ** (d - 1));
    terms = Math.min(terms, Math.floor(left / cost));
    sum += terms;
    left -= terms * cost;
  }
  return sum;
}

/** The measure after adding `count` terms of this size each, unless it passes the bounds. */
export function withTerms(bounds: Bounds, measure: Measure, termSize: number, count = 1): Measure | undefined {
  const size = measure.size + count * termSize;
  const monomials = measure.monomials + count;
  if (size > bounds.size || monomials > (bounds.monomials ?? Infinity)) return undefined;
  // Without a bound on it the product is not needed, and could overflow.
  const product = bounds.product === Infinity ? 1 : measure.product * termSize ** count;
  return product > bounds.product ? undefined : { size, product, monomials };
}
