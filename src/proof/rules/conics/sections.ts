// If a multiple of P is Σ wᵢ·uᵢ² − N with all wᵢ > 0, then wᵢ·uᵢ² ≤ N for each i. The last uᵢ has only the last
// variable, which is therefore bounded.
import { ceilDiv, floorDiv, floorSqrt } from '../../../algebra/integers.js';
import { demand } from '../../rejection.js';
import { caseValues, defineRule, fixedBranch } from '../../rule.js';
import { completeSquares, isDefinite, type Squares } from './squares.js';

/** The integers x with (slope·x + offset)² ≤ room/weight, for slope > 0. */
export function rangeWithin(slope: bigint, offset: bigint, weight: bigint, room: bigint): [from: bigint, to: bigint] {
  if (room * weight < 0n) return [1n, 0n];
  const radius = floorSqrt(room / weight);
  return [ceilDiv(-radius - offset, slope), floorDiv(radius - offset, slope)];
}

export function lastRange({ bases, weights, constant }: Squares): [from: bigint, to: bigint] {
  const last = bases.length - 1;
  return rangeWithin(bases[last].leadingCoefficient, bases[last].constantTerm, weights[last], -constant);
}

/** One case for each value of the last variable, ascending. */
export const sectionsRule = defineRule('sections', {}, (goal) => {
  const arity = goal.variables.length;
  const squares = completeSquares(goal.equation, arity);
  demand(squares && isDefinite(squares.weights), 'the equation is not a definite quadric');
  return { branches: caseValues(...lastRange(squares)).map((value) => fixedBranch(goal, arity - 1, value)) };
});
