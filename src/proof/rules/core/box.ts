// A point lies outside a box, or inside it, where the checker tries every point. One variable may be left unbounded:
// it is then a root of the polynomial that the other values leave.
import { words } from '../../../algebra/integers.js';
import { type Point, Polynomial } from '../../../algebra/polynomial.js';
import { integerRoots } from '../../../algebra/roots.js';
import { spend } from '../../../algebra/work.js';
import { fields, integer, list, natural } from '../../codec.js';
import { allEquations, type Goal, heldPoint, withConditions } from '../../goal.js';
import { demand, reject } from '../../rejection.js';
import { type Branch, defineRule, demandVariable, sameVariables } from '../../rule.js';

const side = fields({ variable: natural, from: integer, to: integer });
type Sides = readonly { readonly variable: number; readonly from: bigint; readonly to: bigint }[];

function pointsInside(goal: Goal, sides: Sides): Point[] {
  const [free, another] = goal.variables.flatMap((_, i) => (sides.some((s) => s.variable === i) ? [] : [i]));
  demand(another === undefined, 'a box may leave only one variable unbounded');
  if (sides.some(({ from, to }) => from > to)) return [];
  const longest = Math.max(1, ...sides.map(({ from }) => words(from)));
  spend(sides.reduce((count, { from, to }) => count * Number(to - from + 1n), 0.2 * longest));
  const fibres = free === undefined ? [] : allEquations(goal).map((e) => e.coefficientsIn(free));
  const point = goal.variables.map(() => 0n);
  const found: Point[] = [];
  const complete = (): Point[] => {
    if (free === undefined) return goal.equation.evaluate(point) === 0n ? [point.slice()] : [];
    for (const fibre of fibres) {
      // A coefficient that is zero costs nothing to evaluate.
      if (fibre.length > 8) spend(0.03 * fibre.length);
      const values = fibre.map((coefficient) => coefficient.evaluate(point));
      if (values.some((value) => value !== 0n)) return integerRoots(values).map((root) => point.with(free, root));
    }
    return reject('the equation vanishes on a whole line through the box');
  };
  const visit = (depth: number): void => {
    if (depth === sides.length) {
      for (const candidate of complete()) {
        spend(2 + 0.2 * candidate.length);
        found.push(heldPoint(candidate));
      }
      return;
    }
    const { variable, from, to } = sides[depth];
    // A side of one value adds nothing to the count above.
    if (from === to) spend(0.05);
    for (point[variable] = from; point[variable] <= to; point[variable]++) visit(depth + 1);
  };
  visit(0);
  return found;
}

/** For each side in turn, the cases x < from and x > to, with the earlier variables inside their sides. */
export const boxRule = defineRule('box', { sides: list(side) }, (goal, { sides }) => {
  demand(new Set(sides.map((s) => s.variable)).size === sides.length, 'a box bounds each variable once');
  const branches: Branch[] = [];
  let inside = goal;
  for (const { variable, from, to } of sides) {
    demandVariable(goal, variable);
    const x = Polynomial.variable(variable);
    for (const outside of [x.neg().add(from - 1n), x.sub(to + 1n)]) {
      branches.push(sameVariables(withConditions(inside, outside)));
    }
    inside = withConditions(inside, x.sub(from), x.neg().add(to));
  }
  return { branches, points: pointsInside(goal, sides) };
});
