import type { Attempt } from '../method.js';

export const EXTERNAL_ATTEMPTS: readonly Attempt[] = [];
