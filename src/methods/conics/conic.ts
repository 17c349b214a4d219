import type { Point } from '../../algebra/polynomial.js';
import { type Goal, solutionsAmong } from '../../proof/goal.js';
import type { Step } from '../../proof/rule.js';
import { meetings } from '../../proof/rules/conics/conditions.js';
import { conicRule } from '../../proof/rules/conics/conic.js';
import { ellipseRule, pointsInRows } from '../../proof/rules/conics/ellipse.js';
import { conicOf, isConicGoal } from '../../proof/rules/conics/normal-form.js';
import { conicPieces, type Piece } from '../../proof/rules/conics/pieces.js';
import { byFactoringOrRows, primesLazily } from '../../toolbox/conic-points.js';
import { type Context, type Method, type Outcome, solution } from '../method.js';
import { withPrimalityProofs } from './primes.js';

function conclude(goal: Goal, want: Context['want'], pieces: Iterable<Piece>, step: () => Step): Outcome | undefined {
  const points: Point[] = [];
  for (const { point, endless } of meetings(goal, pieces)) {
    if (want === 'one') return solution(point);
    if (endless) return undefined;
    points.push(point);
  }
  return { kind: 'proof', proof: { step: step(), cases: [] }, points: solutionsAmong(goal, points) };
}

function* asPieces(points: ReturnType<typeof pointsInRows>): Generator<Piece> {
  for (const point of points) yield { kind: 'point', point };
}

/** For a goal that `isConicGoal`. Undefined only if all solutions are wanted and they are infinitely many. */
export function decideConic(goal: Goal, want: Context['want']): Outcome | undefined {
  const conic = conicOf(goal.equation);
  const primes: bigint[] = [];
  function* recorded(n: bigint): Generator<bigint> {
    for (const prime of primesLazily(n)) {
      primes.push(prime);
      yield prime;
    }
  }
  return byFactoringOrRows(
    conic,
    () =>
      conclude(goal, want, conicPieces(conic, recorded), () => conicRule.step({ primes: withPrimalityProofs(primes) })),
    (rows) => conclude(goal, want, asPieces(pointsInRows(rows)), () => ellipseRule.step({})),
  );
}

export const conic: Method = {
  name: 'conic',
  summary: 'decides a quadratic equation in two variables by reducing binary forms',
  role: 'proof',
  run: (goal, context) => (isConicGoal(goal) ? decideConic(goal, context.want) : undefined),
};
