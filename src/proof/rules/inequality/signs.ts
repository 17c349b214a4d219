// If a product of two numbers is ≥ 0, then both are ≥ 0 or both are ≤ 0.
import { Polynomial } from '../../../algebra/polynomial.js';
import { natural, polynomial } from '../../codec.js';
import { makeGoal, withConditions } from '../../goal.js';
import { demand } from '../../rejection.js';
import { defineRule, sameVariables } from '../../rule.js';

/** left·right ≥ 0, as a goal would hold it. */
export const productCondition = (left: Polynomial, right: Polynomial): Polynomial | undefined =>
  makeGoal({ variables: [], equation: Polynomial.ZERO, conditions: [left.mul(right)] }).conditions[0];

const shape = { condition: natural, left: polynomial, right: polynomial };

/** The condition is left·right. The two cases put the signs of the factors in its place. */
export const signsRule = defineRule('signs', shape, (goal, { condition, left, right }) => {
  const product = productCondition(left, right);
  demand(product && goal.conditions[condition]?.equals(product), 'the product is not the condition');
  const rest = makeGoal({ ...goal, conditions: goal.conditions.toSpliced(condition, 1) });
  const cases = [withConditions(rest, left, right), withConditions(rest, left.neg(), right.neg())];
  return { branches: cases.map(sameVariables) };
});
