// A symmetric problem in many variables often has a solution in which they take only a few different values.
import { indices } from '../../../algebra/integers.js';
import { stepsLeft, within } from '../../../algebra/work.js';
import { type Goal, mapGoal } from '../../../proof/goal.js';
import { twinClasses } from '../../../toolbox/symmetry.js';
import { type Method, solution } from '../../method.js';

const LEAST_VARIABLES = 4;
/** By round, into how many runs of equal values the largest class of twins is cut. */
const MOST_RUNS = [1, 2, 4];
const MOST_PATTERNS = 60;
/** That a pattern has no solution proves nothing, and these fail slowly. */
const OBSTRUCTIONS = ['reciprocity', 'cubic-reciprocity'];

/** The lengths of `runs` runs that make up `total`, none shorter than the one before. */
function partitions(total: number, runs: number, least = 1): number[][] {
  if (runs === 1) return [[total]];
  return indices(Math.max(0, Math.floor(total / runs) - least + 1)).flatMap((k) =>
    partitions(total - least - k, runs - 1, least + k).map((rest) => [least + k, ...rest]),
  );
}

/** Ways to put the variables into groups that are to be equal, those with the fewest groups first. */
function* patternsOf(goal: Goal, mostRuns: number): Generator<number[][]> {
  const { length } = goal.variables;
  const [largest, ...others] = twinClasses({ ...goal, conditions: [] }).sort((a, b) => b.length - a.length);
  if (others.length > 0) yield [indices(length)];
  for (let runs = 1; runs <= mostRuns && runs < largest.length; runs++) {
    for (const lengths of partitions(largest.length, runs).slice(0, MOST_PATTERNS)) {
      const rest = [...largest];
      yield [...lengths.map((count) => rest.splice(0, count)), ...others];
    }
  }
}

export const equalVariables: Method = {
  name: 'equal-variables',
  summary: 'give the same value to variables that play the same part',
  role: 'search',
  run(goal, context) {
    if (goal.variables.length < LEAST_VARIABLES) return undefined;
    const patterns = [...patternsOf(goal, MOST_RUNS[context.round])];
    for (const [k, groups] of patterns.entries()) {
      const positions = goal.variables.map((_, i) => groups.findIndex((group) => group.includes(i)));
      const names = groups.map(([first]) => goal.variables[first]);
      const outcome = within(stepsLeft() / Math.min(patterns.length - k, 10), () =>
        context.solve(
          mapGoal(goal, names, (p) => p.renumber((i) => positions[i])),
          { round: Math.max(0, context.round - 1), without: OBSTRUCTIONS },
        ),
      );
      const point = outcome?.kind === 'solution' ? outcome.point : outcome?.points[0];
      if (point) return solution(positions.map((position) => point[position]));
    }
    return undefined;
  },
};
