import { indices, integersBetween } from '../../../src/algebra/integers.js';
import { type Point, Polynomial } from '../../../src/algebra/polynomial.js';
import { integerRoots } from '../../../src/algebra/roots.js';
import { type Goal, makeGoal, satisfies } from '../../../src/proof/goal.js';

type Random = (bound: number) => number;

export const signed = (random: Random, reach: number): bigint => BigInt(random(2 * reach + 1) - reach);

export const withDigits = (random: Random, digits: number): bigint =>
  BigInt([1 + random(9), ...indices(digits - 1).map(() => random(10))].join('')) * (random(2) ? 1n : -1n);

export const affineForm = (random: Random, variables: number, reach: number): Polynomial =>
  Polynomial.linear(
    indices(variables).map(() => signed(random, reach)),
    signed(random, reach),
  );

export function denseQuadric(variables: number, coefficient: () => bigint): Polynomial {
  const basis = [Polynomial.ONE, ...indices(variables).map(Polynomial.variable)];
  return Polynomial.sum(basis.flatMap((u, i) => basis.slice(i).map((v) => u.mul(v).mul(coefficient()))));
}

/** Conics of every discriminant, degenerate ones and ones on sublattices among them. Half have a planted point. */
export function randomConic(random: Random): Goal {
  const form = (reach = 4): Polynomial => affineForm(random, 2, reach);
  const small = (reach = 9): bigint => signed(random, reach);
  const body = [
    () => denseQuadric(2, () => small(3)),
    () => denseQuadric(2, () => small(25)),
    () => denseQuadric(2, small).homogeneousPart(2).add(small(500)),
    () => denseQuadric(2, small).homogeneousPart(2).mul(small()).add(form(20)),
    () => form().pow(2).mul(small()).add(form(30)),
    () =>
      form()
        .mul(form())
        .add(random(3) ? small(60) : 0n),
    () =>
      form()
        .pow(2)
        .mul(small())
        .add(form().pow(2).mul(small()))
        .add(random(4) ? small(100) : 0n),
    () => Polynomial.fromCoefficients([small(), small(), small()], 0).compose([form()]),
  ][random(8)]();
  const equation = random(2) ? body : body.sub(body.evaluate([small(20), small(20)]));
  return equation.degree === 2 ? makeGoal({ variables: ['x', 'y'], equation }) : randomConic(random);
}

export function solutionsInBox(goal: Goal, reach: bigint): Point[] {
  const range = integersBetween(-reach, reach);
  const fibre = goal.equation.coefficientsIn(1);
  return range.flatMap((x) => {
    const dense = fibre.map((coefficient) => coefficient.evaluate([x, 0n]));
    const roots = dense.some((c) => c !== 0n) ? integerRoots(dense) : range;
    return roots
      .map((y) => [x, y])
      .filter((point) => -reach <= point[1] && point[1] <= reach && satisfies(goal, point));
  });
}

export const keysOf = (points: readonly Point[]): string[] => points.map((point) => point.join()).sort();
