// A polynomial in the ideal of the equations vanishes at every solution. S-polynomials of members, and their remainders
// on division by members, are members. So is a polynomial whose remainder is 0. Nothing here needs a Gröbner basis.
import { gcd } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { remainderBy, sPolynomial } from '../../../algebra/reduction.js';
import { type Decoded, fields, list, natural, polynomial } from '../../codec.js';
import { allEquations, heldPolynomial, makeGoal } from '../../goal.js';
import { demand, reject } from '../../rejection.js';
import { defineRule, demandOver, sameVariables } from '../../rule.js';

const pair = fields({ first: natural, second: natural });
export type Pair = Decoded<typeof pair>;

/** What the members leave of the S-polynomial of two of them. */
export function newMember(members: readonly Polynomial[], { first, second }: Pair): Polynomial {
  const [f, g] = [first, second].map((i) => members[i] ?? reject(`there is no member ${i}`));
  return remainderBy(sPolynomial(f, g), members).remainder.primitive();
}

/** By Horner's scheme in the last variable, which keeps the degrees low. */
function leavesNoRemainder(f: Polynomial, members: readonly Polynomial[]): boolean {
  const last = Math.max(0, f.span - 1);
  let [sum, denominator] = [Polynomial.ZERO, 1n];
  for (const coefficient of f.coefficientsIn(last).reverse()) {
    const next = sum.mul(Polynomial.variable(last)).add(coefficient.mul(denominator));
    const { remainder, scale } = remainderBy(next, members);
    const common = remainder.terms.reduce((divisor, term) => gcd(divisor, term.coefficient), denominator * scale);
    [sum, denominator] = [remainder.over(common), (denominator * scale) / common];
  }
  return sum.isZero;
}

/**
 * The members start as the nonzero equations, and each pair adds one. The consequence becomes the equation, and the old
 * equation an equality.
 */
export const idealRule = defineRule('ideal', { pairs: list(pair), consequence: polynomial }, (goal, data) => {
  demandOver(goal, data.consequence);
  const equalities = allEquations(goal).filter((e) => !e.isZero);
  const members = [...equalities];
  for (const entry of data.pairs) {
    const member = heldPolynomial(newMember(members, entry));
    demand(!member.isZero, 'a pair gives nothing new');
    members.push(member);
  }
  demand(leavesNoRemainder(data.consequence, members), 'the consequence leaves a remainder');
  return { branches: [sameVariables(makeGoal({ ...goal, equation: data.consequence, equalities }))] };
});
