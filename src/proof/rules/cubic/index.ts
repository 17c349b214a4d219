import type { Rule } from '../../rule.js';
import { cubicCharactersRule } from './character.js';
import { symbolSumsRule } from './symbol-sums.js';

export const CUBIC_RULES: readonly Rule<unknown>[] = [cubicCharactersRule, symbolSumsRule];
