import type { Attempt, Task } from '../method.js';
import { cubicReciprocity } from './cubic-reciprocity.js';

export const CUBIC_ATTEMPTS: readonly Attempt[] = [
  { round: 1, order: 80, method: cubicReciprocity, steps: 50_000 },
  { round: 2, order: 80, method: cubicReciprocity, steps: 600_000 },
  { round: 3, order: 80, method: cubicReciprocity, steps: 5_000_000 },
];
export const CUBIC_TASKS: readonly Task<unknown, unknown>[] = [];
