import { floorSqrt, max } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { allEquations } from '../../proof/goal.js';
import { ellipsoidRule, restOf } from '../../proof/rules/inequality/ellipsoid.js';
import { inequalityRule } from '../../proof/rules/inequality/leaf.js';
import { inequality, product } from '../facts.js';
import { call, type Multiple } from '../syntax.js';
import { demandSupport } from '../unsupported.js';
import { LONGEST_SEARCH, SEARCH, translator } from './translator.js';

const leaf = translator(inequalityRule, ({ shifts, terms, multipliers }, { goal }, facts) => {
  const used = [...new Set([...shifts.map((shift) => shift.condition), ...terms.flatMap((term) => term.conditions)])];
  const known = allEquations(goal);
  let parts = multipliers.map((factor, i) => facts.multiple(facts.placed(known[i]), facts.placed(factor)));
  let conditions = used.map((i) => facts.condition(facts.placed(goal.conditions[i])));
  if (shifts.length > 0) {
    // A shift rewrites every fact, so the others go first.
    const needed = parts.filter(([, factor]) => !factor.isZero);
    facts.keep(
      needed.map(([position]) => position),
      conditions,
    );
    parts = needed.map(([, factor], i): Multiple => [i, factor]);
    conditions = used.map((_, i) => i);
  }
  const positionOf = (condition: number): number => conditions[used.indexOf(condition)];
  const products = terms.map(({ factor, conditions: chosen, square = Polynomial.ONE }) =>
    product(chosen.map(positionOf), facts.placed(factor), facts.placed(square)),
  );
  const shifted = shifts.reduceRight(
    (next, { variable, condition }) => call('shift', positionOf(condition), facts.positions[variable], next),
    inequality(products, parts),
  );
  return facts.end(shifted);
});

/** Each partial sum of the squares gives a condition, which is quadratic in its last variable. */
const ellipsoid = translator(ellipsoidRule, (data, { goal }, facts) => {
  const radius = -restOf(goal, data).constantTerm;
  const widths = data.squares.slice(0, -1).map(({ variable, weight, base }) => {
    const slope = base.coefficientsIn(variable)[1].constantTerm;
    return (2n * floorSqrt(max(0n, radius) / weight)) / slope + 1n;
  });
  demandSupport(widths.reduce((a, b) => a * b, 1n) <= LONGEST_SEARCH, 'ellipsoid with many points');
  const equation = facts.multiple(facts.placed(goal.equation), Polynomial.constant(-data.scale));
  const squares = data.squares.map(({ weight, base }) => [Polynomial.constant(weight), facts.placed(base)]);
  let room = Polynomial.constant(radius);
  for (const [i, [weight, base]] of squares.entries()) {
    room = room.sub(base.pow(2).mul(weight));
    const later = squares.slice(i + 1).map(([factor, root]) => product([], factor, root));
    facts.assume(room, () => inequality([product([0]), ...later], [equation]));
  }
  return facts.end(SEARCH);
});

export const INEQUALITY_TRANSLATORS = [leaf, ellipsoid];
