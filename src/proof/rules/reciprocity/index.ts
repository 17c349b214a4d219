import type { Rule } from '../../rule.js';
import { reciprocityRule } from './reciprocity.js';

export const RECIPROCITY_RULES: readonly Rule<unknown>[] = [reciprocityRule];
