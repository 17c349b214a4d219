import type { Point } from '../../algebra/polynomial.js';
import { type Goal, solutionsAmong } from '../../proof/goal.js';
import type { Step } from '../../proof/rule.js';
import { meetings } from '../../proof/rules/conics/conditions.js';
import { conicRule } from '../../proof/rules/conics/conic.js';
import { ellipseRule, pointsInRows, type Rows } from '../../proof/rules/conics/ellipse.js';
import { conicOf, isConicGoal } from '../../proof/rules/conics/normal-form.js';
import { conicPieces, type Piece } from '../../proof/rules/conics/pieces.js';
import { byFactoringOrRows, primesLazily } from '../../toolbox/conic-points.js';
import { type Context, type Method, type Outcome, solution } from '../method.js';
import { recordedPrimes } from './primes.js';

function conclude(goal: Goal, want: Context['want'], pieces: Iterable<Piece>, step: () => Step): Outcome | undefined {
  const points: Point[] = [];
  for (const { point, endless } of meetings(goal, pieces)) {
    if (want === 'one') return solution(point);
    if (endless) return undefined;
    points.push(point);
  }
  return { kind: 'proof', proof: { step: step(), cases: [] }, points: solutionsAmong(goal, points) };
}

function* rowPieces(rows: Rows): Generator<Piece> {
  for (const point of pointsInRows(rows)) yield { kind: 'point', point };
}

/** For a goal that `isConicGoal`. Undefined only if all solutions are wanted and they are infinitely many. */
export function decideConic(goal: Goal, want: Context['want']): Outcome | undefined {
  const conic = conicOf(goal.equation);
  const { source, certificate } = recordedPrimes();
  return byFactoringOrRows(
    conic,
    () => conclude(goal, want, conicPieces(conic, source), () => conicRule.step({ primes: certificate() })),
    (rows) => conclude(goal, want, rowPieces(rows), () => ellipseRule.step({})),
  );
}

/** A solution of a goal in two variables whose equation has degree 1 or 2, without the cost of a proof that there is none. */
export function findConicSolution(goal: Goal): Point | undefined {
  const conic = conicOf(goal.equation);
  const firstAmong = (pieces: Iterable<Piece>): Point | undefined => meetings(goal, pieces).next().value?.point;
  return byFactoringOrRows(
    conic,
    () => firstAmong(conicPieces(conic, primesLazily)),
    (rows) => firstAmong(rowPieces(rows)),
  );
}

export const conic: Method = {
  name: 'conic',
  summary: 'decides a quadratic equation in two variables by reducing binary forms',
  role: 'proof',
  run: (goal, context) => (isConicGoal(goal) ? decideConic(goal, context.want) : undefined),
};
