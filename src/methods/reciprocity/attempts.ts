import type { Attempt, Task } from '../method.js';

export const RECIPROCITY_ATTEMPTS: readonly Attempt[] = [];
export const RECIPROCITY_TASKS: readonly Task<unknown, unknown>[] = [];
