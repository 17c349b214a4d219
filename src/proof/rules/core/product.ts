// A product is zero only if a factor is. A product equals a nonzero constant only if each factor divides it.
import { divisorsOf } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { fields, integer, list, natural, polynomial } from '../../codec.js';
import { ALL_FACTS } from '../../facts.js';
import { allEquations, heldPolynomial, makeGoal } from '../../goal.js';
import { factorOver } from '../../primes.js';
import { demand } from '../../rejection.js';
import { chargeCases, defineRule, demandOver, sameVariables } from '../../rule.js';

const powers = list(fields({ factor: polynomial, exponent: natural }));

/** The equation is ± the product. One case for each factor. */
export const factorsRule = defineRule(
  'factors',
  { factors: powers },
  (goal, { factors }) => {
    const product = Polynomial.product(factors.map(({ factor, exponent }) => heldPolynomial(factor.pow(exponent))));
    demand(product.equals(goal.equation) || product.neg().equals(goal.equation), 'the product is not the equation');
    return { branches: factors.map(({ factor }) => sameVariables(makeGoal({ ...goal, equation: factor }))) };
  },
  { carries: ALL_FACTS },
);

const shape = {
  divisor: polynomial,
  cofactor: polynomial,
  constant: integer,
  multiplier: polynomial,
  primes: list(integer),
};

/**
 * divisor·cofactor − constant = multiplier·P. One case for each d = 1, −1, …, |constant|, −|constant| that divides the
 * constant: the equation divisor = d, with the equality cofactor = constant/d, and P = 0 unless that follows.
 */
export const divisorsRule = defineRule('divisors', shape, (goal, data) => {
  const { divisor, cofactor, constant, multiplier, primes } = data;
  demandOver(goal, divisor, cofactor, multiplier);
  demand(divisor.mul(cofactor).sub(constant).equals(multiplier.mul(goal.equation)), 'the identity is false');
  const kept = multiplier.degree === 0 ? goal.equalities : allEquations(goal);
  const values = divisorsOf(factorOver(constant, primes)).flatMap((d) => [d, -d]);
  chargeCases(values.length);
  const caseOf = (d: bigint) => ({
    ...goal,
    equation: divisor.sub(d),
    equalities: [cofactor.sub(constant / d), ...kept],
  });
  return { branches: values.map((d) => sameVariables(makeGoal(caseOf(d)))) };
});
