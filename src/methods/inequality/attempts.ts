import type { Attempt } from '../method.js';
import { inequality } from './inequality.js';
import { vieta } from './vieta.js';

export const INEQUALITY_ATTEMPTS: readonly Attempt[] = [
  { round: 0, order: 15, method: inequality, steps: 2000 },
  { round: 1, order: 50, method: inequality, steps: 30_000 },
  { round: 2, order: 50, method: inequality, steps: 1_000_000 },
  { round: 3, order: 50, method: inequality, steps: 5_000_000 },
  { round: 4, order: 50, method: inequality, steps: 10_000_000 },
  { round: 1, order: 52, method: vieta, steps: 80_000 },
  { round: 2, order: 52, method: vieta, steps: 1_000_000 },
  { round: 3, order: 52, method: vieta, steps: 5_000_000 },
  { round: 4, order: 52, method: vieta, steps: 20_000_000 },
];
