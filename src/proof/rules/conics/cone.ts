// Let a multiple of P be Σ wᵢ·uᵢ² with independent linear uᵢ. If the form Σ wᵢ·Xᵢ² has no zero but the origin over the
// reals, or over the p-adic numbers, then every uᵢ vanishes at a solution, which leaves one rational point.
import type { Point } from '../../../algebra/polynomial.js';
import { integer, list, optional } from '../../codec.js';
import { demandPrimes } from '../../primes.js';
import { demand } from '../../rejection.js';
import { defineRule } from '../../rule.js';
import { completeSquares, isAnisotropicAt, isDefinite, type Squares } from './squares.js';

/** The point where all the bases vanish, if it is an integer point. */
export function vertexOf({ bases }: Squares): Point | undefined {
  const point = bases.map(() => 0n);
  for (let i = bases.length - 1; i >= 0; i--) {
    const rest = bases[i].evaluate(point);
    if (rest % bases[i].leadingCoefficient !== 0n) return undefined;
    point[i] = -rest / bases[i].leadingCoefficient;
  }
  return point;
}

/** Without a prime, the place is the real one. */
export const coneRule = defineRule('cone', { prime: optional(integer), primes: list(integer) }, (goal, data) => {
  const { prime, primes } = data;
  const squares = completeSquares(goal.equation, goal.variables.length);
  demand(squares?.constant === 0n, 'the equation is not a sum of one square for each variable');
  if (prime !== undefined) demandPrimes([prime, ...primes]);
  const { weights } = squares;
  demand(
    prime === undefined ? isDefinite(weights) : isAnisotropicAt(weights, prime),
    'the form has a zero at that place',
  );
  const vertex = vertexOf(squares);
  return { points: vertex ? [vertex] : [] };
});
