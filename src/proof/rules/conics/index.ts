import type { Rule } from '../../rule.js';
import { conicRule } from './conic.js';
import { ellipseRule } from './ellipse.js';

export const CONICS_RULES: readonly Rule<unknown>[] = [conicRule, ellipseRule];
