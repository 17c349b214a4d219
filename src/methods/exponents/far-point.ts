// A goal that forgets its powers often has solutions of any size, which no method needs to try to list or refute.
import { max, power } from '../../algebra/integers.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { allEquations, type Goal, satisfies, withConditions } from '../../proof/goal.js';
import { growth } from '../../proof/rules/exponents/exponents.js';
import { exponentsOf, leastValue, powersOf } from '../../proof/rules/exponents/powers.js';

/** Far past any list, and with many small divisors. */
const FAR = 720_720n * 2n ** 64n;

/**
 * Whether huge values, with one variable of each equation solved for, meet the goal when each power is only asked to
 * reach its least value. The exponents are at their least.
 */
export function hasFarPoint(goal: Goal): boolean {
  const powers = powersOf(goal);
  const isPower = (i: number): boolean => powers.some(({ variable }) => variable === i);
  const far = FAR * powers.map(({ base, exponent }) => power(base, Number(leastValue(goal, exponent)))).reduce(max);
  const settled = new Set(exponentsOf(goal));
  const point = goal.variables.map((_, i) => (settled.has(i) ? leastValue(goal, i) : isPower(i) ? 2n * far : far));
  const linearIn = (e: Polynomial): number[] => e.variables().filter((i) => !settled.has(i) && e.degreeIn(i) === 1);
  // An equation that gives a power can wait, since it leaves the other variables free.
  const givesPower = (e: Polynomial): number => Number(linearIn(e).some(isPower));
  for (;;) {
    const [next] = allEquations(goal)
      .filter((e) => linearIn(e).length > 0)
      .sort((e, f) => givesPower(e) - givesPower(f) || e.degree - f.degree);
    if (!next) break;
    const solved = linearIn(next).find(isPower) ?? linearIn(next)[0];
    const [rest, slope] = next.coefficientsIn(solved).map((c) => c.evaluate(point));
    if (slope === 0n || rest % slope !== 0n) return false;
    point[solved] = -rest / slope;
    for (const i of next.variables()) settled.add(i);
  }
  const relaxed = withConditions({ ...goal, facts: [] }, ...powers.map((entry) => growth(goal, entry, 0)));
  return point.some((value) => value >= far) && satisfies(relaxed, point);
}
