import type { Attempt } from '../method.js';

export const CURVES_ATTEMPTS: readonly Attempt[] = [];
