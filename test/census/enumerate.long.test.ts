import { it } from 'vitest';
import { expectCounted, expectEachClassOnce, named } from './enumerations.js';

it.each(
  named([
    { maxSize: 14, maxVariables: 3 },
    { maxSize: 13, variables: 4 },
    { maxSize: 20, variables: 2 },
    { maxLength: 5, maxVariables: 3 },
    { maxLength: 5.7, maxSize: 20, maxVariables: 3 },
    { maxSize: 19, monomials: 3, maxVariables: 3 },
    { maxSize: 14, maxDegree: 1, maxVariables: 4 },
    { maxSize: 24, family: 'homogeneous', maxVariables: 3 },
    { maxSize: 26, family: 'symmetric', maxVariables: 3 },
    { maxSize: 42, family: 'symmetric', variables: 4 },
    { maxLength: 7, family: 'symmetric', maxVariables: 4 },
    { maxSize: 26, family: 'cyclic', maxVariables: 3 },
    { maxSize: 50, family: 'cyclic', variables: 3, monomials: 7 },
    { maxSize: 36, family: 'cyclic', variables: 4 },
    { maxSize: 41, family: 'cyclic', variables: 5, maxDegree: 2, monomials: 11 },
    { maxLength: 7, family: 'cyclic', maxVariables: 4 },
  ]),
)('meets each class of naive enumeration once: %s', (_, selection) => expectEachClassOnce(selection));

it.each(
  named([
    { maxSize: 20 },
    { maxSize: 30, variables: 12 },
    { maxSize: 32, maxDegree: 2, family: 'homogeneous' },
    { maxSize: 34, monomials: 3 },
    { maxLength: 7.5 },
    { maxSize: 34, family: 'symmetric' },
    { maxSize: 50, family: 'cyclic', variables: 6 },
    { maxSize: 68, family: 'cyclic', variables: 8 },
    { maxLength: 12, family: 'cyclic', variables: 6 },
  ]),
)('agrees with the count: %s', (_, selection) => expectCounted(selection));
