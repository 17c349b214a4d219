import type { Rule } from '../../rule.js';

export const CURVES_RULES: readonly Rule<unknown>[] = [];
