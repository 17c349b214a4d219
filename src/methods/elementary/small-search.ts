import type { Polynomial } from '../../algebra/polynomial.js';
import { hasSideConditions, intervalOf } from '../../proof/goal.js';
import { comparePoints, pointsAmong, valuesNearZero } from '../../toolbox/sieves/box-points.js';
import { type Method, solution } from '../method.js';

/** How many points each round may try. */
const POINTS = [3e3, 2e5, 1e7, 1e8, 1e9];
/** Enough solutions to pick a pleasant one from. */
const CHOICES = 16;

export const smallSearch: Method = {
  name: 'small-search',
  summary: 'try every point of a small box (N0)',
  role: 'search',
  run(goal, { round, depth, bounds, emptyRadius = -1, note }) {
    // However many terms and variables there are, the origin costs nothing.
    const lacksConstant = (p: Polynomial): boolean => p.constantTerm === 0n;
    if ([goal.equation, ...goal.equalities].every(lacksConstant) && goal.conditions.every((g) => g.constantTerm >= 0n))
      return solution(goal.variables.map(() => 0n));
    // The first round's sieves have gone further on a plain curve or surface.
    if (round === 1 && depth === 0 && goal.variables.length <= 3 && !hasSideConditions(goal)) return undefined;
    const intervals = goal.variables.map((_, i) => intervalOf(goal, i));
    const width = POINTS[round] ** (1 / Math.max(1, intervals.length));
    const isOneSided = intervals.every(({ from, to }) => from !== undefined || to !== undefined);
    const last = Math.min(bounds.N0, Math.max(1, Math.floor((width - 1) / (isOneSided ? 1 : 2))));
    const first = Math.min(last, Math.max(emptyRadius, round === 0 ? 1 : 4));
    for (let radius = first; ; radius = Math.min(last, 4 * radius)) {
      const values = () => intervals.map((interval) => valuesNearZero(interval, radius));
      const [best] = radius <= emptyRadius ? [] : pointsAmong(goal, values(), CHOICES).sort(comparePoints);
      if (best) return solution(best);
      note(`no solution within ${radius} of ${goal.conditions.length > 0 ? 'the least allowed values' : 'zero'}`);
      if (radius === last) return undefined;
    }
  },
};
