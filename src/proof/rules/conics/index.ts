import type { Rule } from '../../rule.js';

export const CONICS_RULES: readonly Rule<unknown>[] = [];
