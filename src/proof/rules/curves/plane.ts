import type { Polynomial } from '../../../algebra/polynomial.js';
import type { Goal } from '../../goal.js';
import { demand } from '../../rejection.js';
import { demandVariable } from '../../rule.js';

export function demandPlane(goal: Goal, variable: number): void {
  demand(goal.variables.length === 2, 'the goal must have two variables');
  demandVariable(goal, variable);
}

/** Rejects unless the equation divides f, so that f vanishes at every real or complex solution. */
export function demandVanishes(goal: Goal, f: Polynomial, what: string): void {
  demand(f.divide(goal.equation), `${what} does not follow from the equation`);
}
