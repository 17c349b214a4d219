import type { Attempt } from '../method.js';

export const CONICS_ATTEMPTS: readonly Attempt[] = [];
