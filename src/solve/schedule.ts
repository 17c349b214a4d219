import { CONICS_ATTEMPTS } from '../methods/conics/attempts.js';
import { CUBIC_ATTEMPTS } from '../methods/cubic/attempts.js';
import { CURVES_ATTEMPTS } from '../methods/curves/attempts.js';
import { ELEMENTARY_ATTEMPTS } from '../methods/elementary/attempts.js';
import { EXTERNAL_ATTEMPTS } from '../methods/external/attempts.js';
import { INEQUALITY_ATTEMPTS } from '../methods/inequality/attempts.js';
import type { Attempt } from '../methods/method.js';
import { RECIPROCITY_ATTEMPTS } from '../methods/reciprocity/attempts.js';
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
].sort((a, b) => a.round - b.round || a.order - b.order);
