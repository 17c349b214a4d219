import type { Rule } from '../../rule.js';
import { arrangeRule, dropRule, keepRule } from './arrange.js';
import { boxRule } from './box.js';
import { rangeRule, residuesRule, splitRule } from './cases.js';
import { changeRule } from './change.js';
import { combineRule } from './combine.js';
import { congruenceRule, modularRootsRule } from './congruence.js';
import { evaluateRule } from './evaluate.js';
import { imageRule } from './image.js';
import { divisorsRule, factorsRule } from './product.js';
import { rootsRule } from './roots.js';
import { twoMonomialsRule } from './two-monomials.js';

export const CORE_RULES: readonly Rule<unknown>[] = [
  evaluateRule,
  arrangeRule,
  keepRule,
  dropRule,
  splitRule,
  rangeRule,
  residuesRule,
  boxRule,
  rootsRule,
  changeRule,
  imageRule,
  combineRule,
  factorsRule,
  divisorsRule,
  congruenceRule,
  modularRootsRule,
  twoMonomialsRule,
];
