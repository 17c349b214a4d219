import type { Rule } from '../../rule.js';

export const CUBIC_RULES: readonly Rule<unknown>[] = [];
