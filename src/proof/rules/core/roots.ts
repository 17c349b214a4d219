// If the equation is in one variable, that variable is one of its integer roots, which the checker finds itself.
import { integerRoots } from '../../../algebra/roots.js';
import { demand } from '../../rejection.js';
import { defineRule, fixedBranch } from '../../rule.js';

/** One case for each root, ascending; none if the goal has no other variable. */
export const rootsRule = defineRule('roots', {}, (goal) => {
  const used = goal.equation.variables();
  demand(used.length === 1, 'the equation is not in one variable');
  const roots = integerRoots(goal.equation.toDense());
  if (goal.variables.length === 1) return { points: roots.map((root) => [root]) };
  return { branches: roots.map((root) => fixedBranch(goal, used[0], root)) };
});
