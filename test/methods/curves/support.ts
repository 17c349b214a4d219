import { expect } from 'vitest';
import type { Point } from '../../../src/algebra/polynomial.js';
import { printEquation } from '../../../src/equation/print.js';
import type { Method } from '../../../src/methods/method.js';
import { checkCertificate } from '../../../src/proof/checker.js';
import type { Goal } from '../../../src/proof/goal.js';
import { writeCertificate } from '../../../src/proof/rule.js';
import { goalOf, runMethod } from '../../support.js';

/** The checker's list of all solutions, from the method's proof. */
export function listBy(method: Method, goal: Goal, options = {}): readonly Point[] | undefined {
  const outcome = runMethod(method, goal, { want: 'all', ...options });
  return outcome?.kind === 'proof' ? checkCertificate(goal, writeCertificate(outcome.proof)).solutions : undefined;
}

/** The values of x at the solutions, ascending. */
export function abscissae(method: Method, text: string, ...where: string[]): number[] | undefined {
  const points = listBy(method, goalOf(text, ...where));
  return points && [...new Set(points.map(([x]) => Number(x)))].sort((a, b) => a - b);
}

export function expectListHolds(list: readonly Point[] | undefined, goal: Goal, points: readonly Point[]): void {
  const equation = printEquation(goal.equation, goal.variables);
  expect(list, equation).toBeDefined();
  expect(list?.map(String), equation).toEqual(expect.arrayContaining(points.map(String)));
}
