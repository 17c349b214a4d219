import type { Rule } from '../../rule.js';
import { squareValuesRule } from './square-values.js';
import { thueRule } from './thue.js';

export const EXTERNAL_RULES: readonly Rule<unknown>[] = [thueRule, squareValuesRule];
