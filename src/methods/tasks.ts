import { CUBIC_TASKS } from './cubic/attempts.js';
import type { Task } from './method.js';
import { RECIPROCITY_TASKS } from './reciprocity/attempts.js';
import { SEARCH_TASKS } from './search/attempts.js';

/** Everything that `Context.map` may be given, so that a worker thread can find it by name. */
export const TASKS: readonly Task<unknown, unknown>[] = [...SEARCH_TASKS, ...RECIPROCITY_TASKS, ...CUBIC_TASKS];
