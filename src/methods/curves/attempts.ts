import type { Attempt } from '../method.js';
import { conjugateComponents } from './conjugate-components.js';
import { jacobian } from './jacobian.js';
import { leadingLine } from './leading-line.js';
import { mordell } from './mordell.js';
import { normalisation } from './normalisation.js';
import { resultantDivisor } from './resultant-divisor.js';
import { runge } from './runge.js';

export const CURVES_ATTEMPTS: readonly Attempt[] = [
  { round: 0, order: 40, method: resultantDivisor, steps: 2000 },
  ...[50_000, 3_000_000, 9_000_000].flatMap((steps, k) => [
    { round: k + 1, order: 40, method: resultantDivisor, steps },
    { round: k + 1, order: 41, method: conjugateComponents, steps },
    { round: k + 1, order: 42, method: runge, steps },
    { round: k + 1, order: 43, method: normalisation, steps },
    { round: k + 1, order: 44, method: mordell, steps },
    { round: k + 1, order: 46, method: jacobian, steps },
    { round: k + 1, order: 45, method: leadingLine, steps },
  ]),
];
