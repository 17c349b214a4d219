import { CONICS_ATTEMPTS } from '../methods/conics/attempts.js';
import { CUBIC_ATTEMPTS } from '../methods/cubic/attempts.js';
import { CURVES_ATTEMPTS } from '../methods/curves/attempts.js';
import { ELEMENTARY_ATTEMPTS } from '../methods/elementary/attempts.js';
import { EXTERNAL_ATTEMPTS } from '../methods/external/attempts.js';
import { INEQUALITY_ATTEMPTS } from '../methods/inequality/attempts.js';
import type { Attempt } from '../methods/method.js';
import { RECIPROCITY_ATTEMPTS } from '../methods/reciprocity/attempts.js';
import { monomialSubstitution, symmetricSubstitution } from '../methods/reductions/image.js';
import { shift } from '../methods/reductions/shift.js';
import { SEARCH_ATTEMPTS } from '../methods/search/attempts.js';

export const SCHEDULE: readonly Attempt[] = [
  ...ELEMENTARY_ATTEMPTS,
  ...INEQUALITY_ATTEMPTS,
  ...CURVES_ATTEMPTS,
  ...CONICS_ATTEMPTS,
  ...RECIPROCITY_ATTEMPTS,
  ...CUBIC_ATTEMPTS,
  ...SEARCH_ATTEMPTS,
  ...EXTERNAL_ATTEMPTS,
  ...[200_000, 4_000_000, 20_000_000, 60_000_000].flatMap((steps, k) => [
    { round: k + 1, order: 85, method: monomialSubstitution, steps, rootOnly: true },
    { round: k + 1, order: 86, method: symmetricSubstitution, steps, rootOnly: true },
    { round: k + 1, order: 87, method: shift, steps, rootOnly: true },
  ]),
].sort((a, b) => a.round - b.round || a.order - b.order);
