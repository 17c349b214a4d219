import type { Attempt } from '../method.js';

export const ELEMENTARY_ATTEMPTS: readonly Attempt[] = [];
