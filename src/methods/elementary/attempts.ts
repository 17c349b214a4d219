import type { Attempt } from '../method.js';
import { congruence } from './congruence.js';
import { linear } from './linear.js';
import { factors, product } from './product.js';
import { smallSearch } from './small-search.js';
import { systems } from './systems.js';
import { constant, oneVariable, unusedVariable } from './trivial.js';
import { twoMonomials } from './two-monomials.js';

const STEPS = [20_000, 200_000, 3_000_000, 10_000_000, 50_000_000];

export const ELEMENTARY_ATTEMPTS: readonly Attempt[] = [
  { round: 0, order: 0, method: constant, steps: 1000 },
  { round: 0, order: 3, method: smallSearch, steps: 2000 },
  { round: 1, order: 18, method: smallSearch, steps: 5000 },
  { round: 2, order: 18, method: smallSearch, steps: 200_000, rootOnly: true },
  { round: 0, order: 6, method: congruence, steps: 5000 },
  { round: 1, order: 6, method: congruence, steps: 10_000 },
  { round: 2, order: 6, method: congruence, steps: 500_000 },
  ...STEPS.flatMap((steps, round) => [
    { round, order: 1, method: oneVariable, steps },
    { round, order: 2, method: unusedVariable, steps },
    { round, order: 4, method: systems, steps },
    { round, order: 5, method: linear, steps },
    { round, order: 7, method: twoMonomials, steps },
    { round, order: 8, method: factors, steps },
    { round, order: 9, method: product, steps },
  ]),
];
