import type { Rule } from '../../rule.js';
import { coneRule } from './cone.js';
import { conicRule } from './conic.js';
import { ellipseRule } from './ellipse.js';
import { inertRule } from './inert.js';
import { primitiveRule } from './primitive.js';
import { sectionsRule } from './sections.js';

export const CONICS_RULES: readonly Rule<unknown>[] = [
  conicRule,
  ellipseRule,
  sectionsRule,
  inertRule,
  coneRule,
  primitiveRule,
];
