// The ring of integers of a cubic field is the order of some binary form (Delone and Faddeev). The order of a primitive
// form is not maximal at p exactly when p² divides the form on one of its lines of zeros (Davenport and Heilbronn).
import { abs, gcd } from '../../algebra/integers.js';
import { type FieldElement, lowestTerms, Order } from '../../algebra/number-fields/order.js';
import { discriminantOf } from '../../proof/rules/cubic-reciprocity/cubic-form.js';
import { type Basis, composeBases, type Form, formOn, zeroLattices } from '../../proof/rules/thue/forms.js';
import { factorInteger } from '../../toolbox/factoring/factor-integer.js';

/** A primitive multiple of F on a basis. */
export interface FormOnBasis {
  readonly form: Form;
  readonly basis: Basis;
}

/** In absolute value. Reversing a form keeps its discriminant, so the order of the coefficients does not matter. */
export const cubicDiscriminant = (form: Form): bigint => abs(discriminantOf(form));

function enlarged({ form, basis }: FormOnBasis, p: bigint): FormOnBasis | undefined {
  for (const line of zeroLattices(form, p)) {
    const restricted = formOn(form, line);
    const content = restricted.reduce(gcd);
    const isLine = line[0] * line[3] === p;
    if (isLine && content % (p * p) === 0n)
      return { form: restricted.map((c) => c / content), basis: composeBases(basis, line) };
  }
  return undefined;
}

/** For an irreducible F whose discriminant is easy to factor. The basis is upper triangular. */
export function maximalForm(given: Form): FormOnBasis {
  const content = given.reduce(gcd);
  let maximal: FormOnBasis = { form: given.map((c) => c / content), basis: [1n, 0n, 0n, 1n] };
  for (const [p, exponent] of factorInteger(cubicDiscriminant(maximal.form))) {
    for (let left = exponent; left >= 2; left -= 2) {
      const larger = enlarged(maximal, p);
      if (!larger) break;
      maximal = larger;
    }
  }
  return maximal;
}

function element(coefficients: readonly bigint[], denominator: bigint): FieldElement {
  const lowest = lowestTerms(coefficients, denominator);
  return { numerator: lowest.vector, denominator: lowest.denominator };
}

/** With the basis 1, aξ, aξ² + bξ, where ξ = (t·θ − s)/r is the root of the maximal form. */
export function orderOfMaximal(given: Form, { form: [, , b, a], basis: [r, s, , t] }: FormOnBasis): Order {
  const square = [s * (a * s - b * r), t * (b * r - 2n * a * s), a * t * t];
  return Order.spannedBy(given, [element([1n], 1n), element([-a * s, a * t], r), element(square, r * r)]) as Order;
}
