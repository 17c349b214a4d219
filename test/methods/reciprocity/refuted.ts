import { expect } from 'vitest';
import { reciprocity } from '../../../src/methods/reciprocity/reciprocity.js';
import { goalOf, rejectionOf, runMethod } from '../../support.js';

export const ROUTES = ['divisors', 'divisors-substituted', 'norm', 'completed-square', 'common-divisors'];

export function expectRefuted(text: string, round = 2, ...where: string[]) {
  const goal = goalOf(text, ...where);
  const outcome = runMethod(reciprocity, goal, { round, steps: 5e6 });
  expect(outcome?.kind, text).toBe('proof');
  expect(rejectionOf(goal, outcome.proof), text).toBeUndefined();
  return outcome.proof.step.data;
}
