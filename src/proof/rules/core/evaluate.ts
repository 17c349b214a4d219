// A goal with a false constant statement has no solution. A goal with no variables has at most the empty point.

import { allEquations, type Goal } from '../../goal.js';
import { demand } from '../../rejection.js';
import { defineRule } from '../../rule.js';

export const isPlainlyFalse = (goal: Goal): boolean =>
  allEquations(goal).some((e) => e.degree === 0) || goal.conditions.some((g) => g.isConstant && g.constantTerm < 0n);

export const evaluateRule = defineRule('evaluate', {}, (goal) => {
  if (isPlainlyFalse(goal)) return {};
  demand(goal.variables.length === 0, 'no statement of the goal is a false constant');
  return { points: [[]] };
});
