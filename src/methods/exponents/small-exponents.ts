// Solutions of goals with powers whose exponents are small.

import { indices } from '../../algebra/integers.js';
import type { Point } from '../../algebra/polynomial.js';
import { integerRoots } from '../../algebra/roots.js';
import { spend, within } from '../../algebra/work.js';
import { type Goal, satisfies } from '../../proof/goal.js';
import { exponentsOf, leastValue, powersOf, valuesAt, withValues } from '../../proof/rules/exponents/powers.js';
import { comparePoints } from '../../toolbox/sieves/box-points.js';
import { smallSearch } from '../elementary/small-search.js';
import { type Context, type Method, solution } from '../method.js';

/** By round, the choices of exponents that a search tries. */
const CHOICES = [2e3, 2e4, 2e5, 1e6, 4e6];
const LARGEST_EXPONENT = 100;
const STEPS_FOR_A_FIBRE = 3000;
/** Fibres get harder as the exponents grow, so a listing ends once so many in a row have run out of steps. */
const MOST_UNFINISHED = 20;

/** The tuples of whole numbers, by their largest entry, from 0 to `top`. */
export function* tuplesUpTo(length: number, top: number): Generator<readonly number[]> {
  const tuple = indices(length).fill(0);
  if (length === 0) return yield tuple;
  for (let largest = 0; largest <= top; largest++) {
    for (let moved = 0; moved >= 0; ) {
      if (!tuple.includes(largest)) tuple[length - 1] = largest;
      yield tuple;
      for (moved = length - 1; moved >= 0 && tuple[moved] === largest; moved--) tuple[moved] = 0;
      if (moved >= 0) tuple[moved]++;
    }
  }
}

/** About `count` choices of the exponents, each with the values of the exponents and their powers. */
function* choices(goal: Goal, exponents: readonly number[], count: number): Generator<[number, bigint][]> {
  const top = Math.min(LARGEST_EXPONENT, Math.max(1, Math.floor(count ** (1 / exponents.length)) - 1));
  const values = exponents.map((n) => indices(top + 1).map((k) => valuesAt(goal, n, leastValue(goal, n) + BigInt(k))));
  let left = 2 * count;
  for (const tuple of tuplesUpTo(exponents.length, top)) {
    if (left-- === 0) return;
    spend(1);
    yield tuple.flatMap((k, i) => values[i][k]);
  }
}

/** The variables of the equation that are neither powers nor exponents. */
export const otherVariables = (goal: Goal): number[] =>
  goal.equation
    .variables()
    .filter((i) => !powersOf(goal).some(({ variable, exponent }) => i === variable || i === exponent));

/** Points that solve the equation alone, if it has at most one other variable. Variables that it lacks are 0. */
export function smallZeros(goal: Goal, count: number): Point[] {
  const [x, another] = otherVariables(goal);
  if (another !== undefined) return [];
  const used = goal.equation.variables();
  const exponents = exponentsOf(goal).filter((n) => valuesAt(goal, n, 0n).some(([i]) => used.includes(i)));
  const coefficients = x === undefined ? [goal.equation] : goal.equation.coefficientsIn(x);
  const zeros: Point[] = [];
  for (const choice of choices(goal, exponents, x === undefined ? count : count / 8)) {
    const point = goal.variables.map(() => 0n);
    for (const [i, value] of choice) point[i] = value;
    const fibre = coefficients.map((c) => c.evaluate(point));
    if (fibre.every((c) => c === 0n)) zeros.push(point);
    else if (x !== undefined) zeros.push(...integerRoots(fibre).map((root) => point.with(x, root)));
  }
  return zeros;
}

/** Solutions of the whole goal. With `context.want` 'one', only the first. */
export function smallSolutions(goal: Goal, context: Context): Point[] {
  const count = CHOICES[context.round];
  const [powers, others] = [powersOf(goal), otherVariables(goal)];
  const isPlain =
    others.length <= 1 &&
    goal.equalities.length === 0 &&
    powers.every(({ variable }) => goal.equation.degreeIn(variable) > 0);
  if (isPlain && goal.variables.length === powers.length + exponentsOf(goal).length + others.length)
    return smallZeros(goal, count).filter((point) => satisfies(goal, point));
  const found: Point[] = [];
  let unfinished = 0;
  for (const choice of choices(goal, exponentsOf(goal), count / 50)) {
    const branch = withValues(goal, new Map(choice));
    const finished = within(STEPS_FOR_A_FIBRE, () => [context.solve(branch.goal, { round: 0, want: 'one' })]);
    unfinished = finished ? 0 : unfinished + 1;
    if (unfinished === MOST_UNFINISHED && context.want === 'all' && exponentsOf(goal).length === 1) break;
    const [outcome] = finished ?? [];
    const points = outcome?.kind === 'solution' ? [outcome.point] : (outcome?.points ?? []);
    found.push(...points.flatMap((point) => branch.lift(point)));
    if (found.length > 0 && context.want === 'one') break;
  }
  return found;
}

export const smallExponents: Method = {
  ...smallSearch,
  carries: ['power'],
  needsFacts: true,
  run(goal, context) {
    const [point] = smallSolutions(goal, context).sort(comparePoints);
    return point && solution(point);
  },
};
