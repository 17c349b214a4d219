import type { Attempt, Task } from '../method.js';
import { conicFibres, searchConics } from './conic-fibres.js';
import { cofactorSieve, divisorSieve } from './divisor-sieve.js';
import { curveSieve, fibreSearch } from './fibre-search.js';
import { normFibres, searchNorms } from './norm-fibres.js';
import { searchPiece } from './sweep.js';

/** From round 1, a search limits its own steps in proportion to the bounds N1 and N2. */
const BY_BOUNDS = Infinity;

export const SEARCH_ATTEMPTS: readonly Attempt[] = [
  { round: 0, order: 70, method: curveSieve, steps: 500 },
  { round: 0, order: 70, method: fibreSearch, steps: 2000 },
  { round: 1, order: 70, method: curveSieve, steps: BY_BOUNDS, rootOnly: true },
  { round: 1, order: 70, method: fibreSearch, steps: BY_BOUNDS, rootOnly: true },
  { round: 1, order: 71, method: conicFibres, steps: BY_BOUNDS, rootOnly: true },
  { round: 1, order: 72, method: normFibres, steps: BY_BOUNDS, rootOnly: true },
  { round: 1, order: 73, method: divisorSieve, steps: BY_BOUNDS, rootOnly: true },
  ...[2, 3, 4].flatMap((round) => [
    { round, order: 70, method: curveSieve, steps: BY_BOUNDS, rootOnly: true },
    { round, order: 71, method: conicFibres, steps: BY_BOUNDS, rootOnly: true },
    { round, order: 72, method: normFibres, steps: BY_BOUNDS, rootOnly: true },
    { round, order: 73, method: divisorSieve, steps: BY_BOUNDS, rootOnly: true },
    { round, order: 74, method: cofactorSieve, steps: BY_BOUNDS, rootOnly: true },
    { round, order: 75, method: fibreSearch, steps: BY_BOUNDS, rootOnly: true },
  ]),
];
export const SEARCH_TASKS: readonly Task<unknown, unknown>[] = [searchPiece, searchConics, searchNorms];
