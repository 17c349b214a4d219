import type { Attempt } from '../method.js';

export const INEQUALITY_ATTEMPTS: readonly Attempt[] = [];
