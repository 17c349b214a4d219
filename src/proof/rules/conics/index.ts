import type { Rule } from '../../rule.js';
import { anisotropicRule } from './anisotropic.js';
import { conicRule } from './conic.js';
import { ellipseRule } from './ellipse.js';
import { ellipsoidRule } from './ellipsoid.js';
import { inertRule } from './inert.js';
import { primitiveRule } from './primitive.js';

export const CONICS_RULES: readonly Rule<unknown>[] = [
  conicRule,
  ellipseRule,
  ellipsoidRule,
  inertRule,
  anisotropicRule,
  primitiveRule,
];
