// Let some maps permute the variables, perhaps with changes of sign, and send solutions to solutions. They generate a
// finite group. In the orbit of a solution take the point that is greatest when coordinates are compared in a given order.
// There, for each map, the first variable in that order which the map changes is at least its image.
import { abs, chargeLength } from '../../../algebra/integers.js';
import { type Point, Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { type Fields, list, natural, polynomial } from '../../codec.js';
import { allEquations, type Goal, heldPoint, heldPolynomial, pointKey, withConditions } from '../../goal.js';
import { demand, reject } from '../../rejection.js';
import { defineRule, demandOver } from '../../rule.js';

const shape = { order: list(natural), maps: list(list(polynomial)) };
export type SymmetryData = Fields<typeof shape>;

/** Whether each equation becomes ± an equation, and each condition a condition. The map is a signed permutation. */
export function keepsGoal(goal: Goal, map: readonly Polynomial[]): boolean {
  const equations = allEquations(goal);
  spend(0.1 * (equations.length + goal.conditions.length) ** 2);
  const isAmong = (all: readonly Polynomial[], image: Polynomial): boolean => all.some((p) => p.equals(image));
  const keepsEquation = (e: Polynomial): boolean => {
    const image = e.compose(map);
    return isAmong(equations, image) || isAmong(equations, image.neg());
  };
  return equations.every(keepsEquation) && goal.conditions.every((g) => isAmong(goal.conditions, g.compose(map)));
}

/** For each map, what is ≥ 0 at the greatest point. */
export const orderConditions = ({ order, maps }: SymmetryData): Polynomial[] =>
  maps.map((map) => {
    spend(0.2 * order.length);
    const first =
      order.find((i) => !map[i].equals(Polynomial.variable(i))) ?? reject('a map changes no listed variable');
    return heldPolynomial(Polynomial.variable(first).sub(map[first]));
  });

/** The maps move signed positions in a list of sizes. Keys of the values themselves could be too long to hash. */
function orbitOf(start: Point, maps: SymmetryData['maps']): Point[] {
  start.forEach(chargeLength);
  const sizes = [0n, ...start.map(abs)];
  const positions = start.map((value) => BigInt(sizes.indexOf(abs(value))) * (value < 0n ? -1n : 1n));
  const orbit = new Map<string, Point>([[pointKey(positions), positions]]);
  for (const point of orbit.values()) {
    for (const image of maps.map((map) => map.map((f) => f.evaluate(point)))) {
      const key = pointKey(image);
      if (!orbit.has(key)) orbit.set(key, heldPoint(image));
    }
  }
  const valueAt = (position: bigint): bigint => (position < 0n ? -sizes[-Number(position)] : sizes[Number(position)]);
  return [...orbit.values()].map((point) => heldPoint(point.map(valueAt)));
}

const isSignedVariable = (f: Polynomial): boolean =>
  f.degree === 1 && f.terms.length === 1 && abs(f.leadingCoefficient) === 1n;

/** One case: the solutions in order. Their orbits are all the solutions. */
export const symmetryRule = defineRule('symmetry', shape, (goal, data) => {
  const count = goal.variables.length;
  demand(
    data.order.every((i) => i < count),
    'the order names a variable that does not exist',
  );
  for (const map of data.maps) {
    spend(0.2 * map.length);
    demandOver(goal, ...map.slice(0, count));
    const isPermutation = map.length === count && new Set(map.map((f) => f.span)).size === count;
    demand(isPermutation && map.every(isSignedVariable), 'a map must permute the variables, up to sign');
    demand(keepsGoal(goal, map), 'a map does not keep the problem');
  }
  const ordered = orderConditions(data).reduce((part, condition) => withConditions(part, condition), goal);
  return { branches: [{ goal: ordered, lift: (point) => orbitOf(point, data.maps), hint: (point) => [point] }] };
});
