import type { Narrator } from '../narrator.js';
import { CONGRUENCE_NARRATORS } from './congruences.js';
import { CONICS_NARRATORS } from './conics.js';
import { CORE_NARRATORS } from './core.js';
import { CUBIC_NARRATORS } from './cubic.js';
import { CURVES_NARRATORS } from './curves.js';
import { EXTERNAL_NARRATORS } from './external.js';
import { INEQUALITY_NARRATORS } from './inequality.js';
import { RECIPROCITY_NARRATORS } from './reciprocity.js';

const ALL = [
  CORE_NARRATORS,
  CONGRUENCE_NARRATORS,
  INEQUALITY_NARRATORS,
  CURVES_NARRATORS,
  CONICS_NARRATORS,
  RECIPROCITY_NARRATORS,
  CUBIC_NARRATORS,
  EXTERNAL_NARRATORS,
];

export const NARRATORS: ReadonlyMap<string, Narrator> = new Map(ALL.flat().map((entry) => [entry.rule, entry]));
