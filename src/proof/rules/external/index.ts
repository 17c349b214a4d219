import type { Rule } from '../../rule.js';

export const EXTERNAL_RULES: readonly Rule<unknown>[] = [];
