// A polynomial combination of the equation and the equalities vanishes at every solution.
import { Polynomial } from '../../../algebra/polynomial.js';
import { list, polynomial } from '../../codec.js';
import { ALL_FACTS } from '../../facts.js';
import { allEquations, heldPolynomial, makeGoal } from '../../goal.js';
import { demand } from '../../rejection.js';
import { defineRule, sameVariables } from '../../rule.js';

/** The combination becomes the equation, and the old equation an equality. The first multiplier is the equation's. */
export const combineRule = defineRule(
  'combine',
  { multipliers: list(polynomial) },
  (goal, { multipliers }) => {
    const known = allEquations(goal);
    demand(multipliers.length === known.length, 'the equation and each equality need one multiplier');
    const equation = Polynomial.sum(known.map((e, i) => heldPolynomial(e.mul(multipliers[i])))).primitive();
    const equalities = known.filter((e) => !e.equals(equation));
    return { branches: [sameVariables(makeGoal({ ...goal, equation, equalities }))] };
  },
  { carries: ALL_FACTS },
);
