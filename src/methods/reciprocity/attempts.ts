import type { Attempt, Task } from '../method.js';
import { pairPiece } from './pairs.js';
import { reciprocity } from './reciprocity.js';
import { sievePiece } from './sieved.js';

export const RECIPROCITY_ATTEMPTS: readonly Attempt[] = [
  { round: 1, order: 60, method: reciprocity, steps: 100_000 },
  { round: 2, order: 60, method: reciprocity, steps: 1_000_000 },
  { round: 3, order: 60, method: reciprocity, steps: 5_000_000 },
  { round: 4, order: 60, method: reciprocity, steps: 40_000_000 },
];
export const RECIPROCITY_TASKS: readonly Task<unknown, unknown>[] = [sievePiece, pairPiece];
