import type { Attempt } from '../method.js';
import { pari } from './pari.js';

export const EXTERNAL_ATTEMPTS: readonly Attempt[] = [
  { round: 2, order: 95, method: pari, steps: 20_000_000, rootOnly: true },
  { round: 4, order: 95, method: pari, steps: 60_000_000, rootOnly: true },
];
