import type { Rule } from '../../rule.js';

export const RECIPROCITY_RULES: readonly Rule<unknown>[] = [];
