import type { Attempt, Task } from '../method.js';

export const SEARCH_ATTEMPTS: readonly Attempt[] = [];
export const SEARCH_TASKS: readonly Task<unknown, unknown>[] = [];
