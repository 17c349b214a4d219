import type { Attempt } from '../method.js';
import { conic } from './conic.js';

export const CONICS_ATTEMPTS: readonly Attempt[] = [
  { round: 0, order: 20, method: conic, steps: 3000 },
  { round: 1, order: 20, method: conic, steps: 50_000 },
  { round: 2, order: 20, method: conic, steps: 4_000_000 },
  { round: 4, order: 20, method: conic, steps: 40_000_000 },
];
