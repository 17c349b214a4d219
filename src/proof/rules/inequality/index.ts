import type { Rule } from '../../rule.js';

export const INEQUALITY_RULES: readonly Rule<unknown>[] = [];
