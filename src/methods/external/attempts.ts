import type { Attempt } from '../method.js';
import { pari } from './pari.js';

export const EXTERNAL_ATTEMPTS: readonly Attempt[] = [
  { round: 2, order: 95, method: pari, steps: 4_000_000 },
  { round: 4, order: 95, method: pari, steps: 40_000_000 },
];
