import type { Point } from '../../algebra/polynomial.js';
import { within } from '../../algebra/work.js';
import type { Goal } from '../../proof/goal.js';
import { type Context, type Method, type Outcome, solution, type Task } from '../method.js';
import { conicInvariants, conicPairs, type Pair, pointOnConicFibre, variablesBesides } from './conic-fibre.js';
import { reviveGoal } from './fibre.js';
import { type Axis, axesOf, centreOf, landmarks, outwards } from './windows.js';

/** For each round, in multiples of N2: how far one fixed variable goes, and the steps for all fibres together. */
const REACH = [0.05, 0.5, 20, 300, 3000];
const STEPS = [5, 150, 4000, 40_000, 250_000];
/** A fibre with a hard factorisation or a long period is left after so many steps. */
const FIBRE_STEPS = [100, 500, 10_000, 50_000, 200_000];
const LARGEST_BATCH = 64;
/** A walk soon comes this far, so no other starts nearer to it. */
const NEARBY = 100;

interface Batch {
  readonly goal: Goal;
  readonly pair: Pair;
  /** For each fibre, the values of the other variables. */
  readonly fibres: readonly Point[];
  readonly steps: number;
}

export const searchConics: Task<Batch, { readonly point?: Point; readonly unfinished: number }> = {
  name: 'search-conics',
  run({ goal: sent, pair, fibres, steps }) {
    const goal = reviveGoal(sent);
    let unfinished = 0;
    for (const values of fibres) {
      const result = within(steps, () => ({ point: pointOnConicFibre(goal, pair, values) }));
      if (!result) unfinished++;
      else if (result.point) return { point: result.point, unfinished };
    }
    return { unfinished };
  },
};

function take<T>(items: Iterator<T>, count: number): T[] {
  const taken: T[] = [];
  while (taken.length < count) {
    const { done, value } = items.next();
    if (done) break;
    taken.push(value);
  }
  return taken;
}

interface Walk {
  readonly pair: Pair;
  readonly values: Iterator<Point>;
  /** Names the fixed variables and where they start. */
  readonly label: string;
}

/** A single fixed variable also starts from where the conics change their kind, since real points may begin there. */
function walksOf(goal: Goal, pair: Pair, axes: readonly Axis[], reach: number): Walk[] {
  const fixed = variablesBesides(goal, pair);
  const names = fixed.map((i) => goal.variables[i]).join(', ');
  if (fixed.length > 1) return [{ pair, values: outwards(fixed.map((i) => axes[i])), label: `(${names})` }];
  const { discriminant, determinant } = conicInvariants(goal, pair);
  const axis = axes[fixed[0]];
  const starts = landmarks(axis, [discriminant.toDense(), determinant.toDense()], BigInt(Math.min(reach, NEARBY)));
  return starts.map((start) => ({
    pair,
    values: outwards([{ ...axis, start }]),
    label: `${names} nearest to ${start}`,
  }));
}

function searchWalks(goal: Goal, pairs: readonly Pair[], { round, bounds, map, note }: Context): Outcome | undefined {
  const axes = axesOf(goal, centreOf(goal));
  const reach = Math.ceil(bounds.N2 * REACH[round]);
  const walks = pairs.flatMap((pair) => walksOf(goal, pair, axes, reach));
  const drawn: [label: string, count: number][] = [];
  function* batches(): Generator<Batch> {
    for (let left = 2 * reach + 1, size = 2; left > 0; left -= size, size = Math.min(2 * size, LARGEST_BATCH)) {
      const before = drawn.length;
      for (const { pair, values, label } of walks) {
        const fibres = take(values, Math.min(left, size));
        if (fibres.length === 0) continue;
        drawn.push([label, fibres.length]);
        yield { goal, pair, fibres, steps: FIBRE_STEPS[round] };
      }
      if (drawn.length === before) return;
    }
  }
  const counts = new Map<string, number>();
  let [index, unfinished] = [0, 0];
  for (const result of map(searchConics, batches())) {
    if (result.point) return solution(result.point);
    const [label, count] = drawn[index++];
    counts.set(label, (counts.get(label) ?? 0) + count);
    unfinished += result.unfinished;
    const tried = [...counts].map(([name, total]) => `${total} values of ${name}`).join(', ');
    note(`nothing found for ${tried}${unfinished > 0 ? `; ${unfinished} of these were left as too hard` : ''}`);
  }
  return undefined;
}

export const conicFibres: Method = {
  name: 'conic-fibres',
  summary: 'fix all variables but two, and solve the conic that is left exactly (N2)',
  role: 'search',
  run(goal, context) {
    const steps = FIBRE_STEPS[context.round] + context.bounds.N2 * STEPS[context.round];
    const pairs = conicPairs(goal);
    return pairs.length > 0 ? within(steps, () => searchWalks(goal, pairs, context)) : undefined;
  },
};
