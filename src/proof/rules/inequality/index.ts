import type { Rule } from '../../rule.js';
import { descentRule } from './descent.js';
import { ellipsoidRule } from './ellipsoid.js';
import { inequalityRule } from './leaf.js';
import { signsRule } from './signs.js';
import { slicesRule } from './slices.js';

export const INEQUALITY_RULES: readonly Rule<unknown>[] = [
  inequalityRule,
  ellipsoidRule,
  slicesRule,
  signsRule,
  descentRule,
];
