import type { Polynomial } from '../../algebra/polynomial.js';
import type { Goal } from '../../proof/goal.js';

/** Whether the goal is one curve in its two variables, perhaps with inequalities. */
export const isPlaneCurve = ({ variables, equation, equalities }: Goal): boolean =>
  variables.length === 2 && equalities.length === 0 && equation.degreeIn(0) > 0 && equation.degreeIn(1) > 0;

/** The two variables, the one of lower degree first. */
export const byDegree = (curve: Polynomial): number[] => (curve.degreeIn(1) <= curve.degreeIn(0) ? [1, 0] : [0, 1]);
