import type { Attempt, Task } from '../method.js';

export const CUBIC_ATTEMPTS: readonly Attempt[] = [];
export const CUBIC_TASKS: readonly Task<unknown, unknown>[] = [];
