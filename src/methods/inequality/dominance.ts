// A quick test that saves most hopeless attempts at a bound.
import { exponentOf } from '../../algebra/monomial.js';
import type { Polynomial, Term } from '../../algebra/polynomial.js';
import { spend } from '../../algebra/work.js';

const HEAVY = 64;

/** The term that dominates as each xᵢ grows like t^weight(i). Ties go to the first. */
function dominantTerm({ terms }: Polynomial, weight: (variable: number) => number): Term {
  let [best, most] = [terms[0], -1];
  for (const term of terms) {
    const order = term.monomial.reduce((sum, exponent, i) => sum + exponent * weight(i), 0);
    if (order > most) [best, most] = [term, order];
  }
  return best;
}

/**
 * Whether f plainly has real zeros with all variables as large as one likes: in some orthant, terms of opposite signs
 * dominate in different directions. A variable's sign is 1 or −1, or 0 if it may be either.
 */
export function vanishesFarOut(f: Polynomial, signs: readonly number[]): boolean {
  if (f.isZero) return true;
  spend(0.1 * signs.length * f.terms.length);
  const [lead] = f.terms;
  const opposes = ({ coefficient, monomial }: Term): boolean =>
    signs.reduce(
      (product, sign, i) => ((exponentOf(monomial, i) + exponentOf(lead.monomial, i)) % 2 ? product * sign : product),
      coefficient > 0n === lead.coefficient > 0n ? 1 : -1,
    ) <= 0;
  return signs.some(
    (_, v) =>
      opposes(dominantTerm(f, (i) => (i === v ? HEAVY : 1))) || opposes(dominantTerm(f, (i) => (i === v ? 1 : HEAVY))),
  );
}
