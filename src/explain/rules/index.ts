// Every narrator, alone or in a list.

export { ARITHMETIC_NARRATORS } from './arithmetic/index.js';
export { biluHanrotNarrator } from './bilu-hanrot.js';
export { BOUNDED_NARRATORS } from './bounded/index.js';
export { BRAUER_MANIN_NARRATORS } from './brauer-manin.js';
export { CONICS_NARRATORS } from './conics/index.js';
export { CONSEQUENCES_NARRATORS } from './consequences/index.js';
export { CONGRUENCE_NARRATORS } from './core/congruences.js';
export { CORE_NARRATORS } from './core/index.js';
export { CUBIC_RECIPROCITY_NARRATORS } from './cubic-reciprocity/index.js';
export { CURVES_NARRATORS } from './curves/index.js';
export { DESCRIPTIONS_NARRATORS } from './descriptions/index.js';
export { comparePowersNarrator } from './exponents/comparison.js';
export { EXPONENTS_NARRATORS } from './exponents/index.js';
export { EXTERNAL_NARRATORS } from './external.js';
export { ellipticLogsNarrator } from './genus-one/elliptic-logs.js';
export { INEQUALITY_NARRATORS } from './inequality/index.js';
export { normFormNarrator } from './norm-forms.js';
export { RATIONAL_NARRATORS } from './rational/index.js';
export { RECIPROCITY_NARRATORS } from './reciprocity.js';
export { S_UNITS_NARRATORS } from './s-units.js';
export { SIZES_NARRATORS } from './sizes/index.js';
export { SUMS_NARRATORS } from './sums.js';
export { SUPERELLIPTIC_NARRATORS } from './superelliptic/index.js';
export { THUE_NARRATORS } from './thue/index.js';
