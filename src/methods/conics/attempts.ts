import type { Attempt } from '../method.js';
import { conic } from './conic.js';
import { primitive } from './primitive.js';
import { quadric } from './quadric.js';

export const CONICS_ATTEMPTS: readonly Attempt[] = [
  { round: 0, order: 20, method: conic, steps: 3000 },
  { round: 1, order: 20, method: conic, steps: 50_000 },
  { round: 2, order: 20, method: conic, steps: 5_000_000 },
  { round: 4, order: 20, method: conic, steps: 40_000_000 },
  { round: 1, order: 22, method: quadric, steps: 20_000 },
  { round: 2, order: 22, method: quadric, steps: 2_000_000 },
  { round: 4, order: 22, method: quadric, steps: 40_000_000 },
  { round: 0, order: 24, method: primitive, steps: 2000 },
  { round: 1, order: 24, method: primitive, steps: 30_000 },
  { round: 2, order: 24, method: primitive, steps: 1_000_000 },
  { round: 4, order: 24, method: primitive, steps: 9_000_000 },
];
