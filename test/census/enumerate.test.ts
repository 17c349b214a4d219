import { describe, expect, it } from 'vitest';
import { enumerateClasses } from '../../src/census/generating/enumerate.js';
import { length, size } from '../../src/equation/measures.js';
import { printEquation } from '../../src/equation/print.js';
import { parseEquation } from '../../src/input/parse.js';
import { seededRandom } from '../../src/toolbox/random.js';
import { expectCounted, expectEachClassOnce, named } from './enumerations.js';

describe('enumerateClasses', () => {
  it.each(
    named([
      { maxSize: 0, maxVariables: 2 },
      { maxSize: 11, maxVariables: 3 },
      { maxLength: 4.3, maxVariables: 3 },
      { maxSize: 14, monomials: 3, maxDegree: 2, maxVariables: 3 },
      { maxSize: 17, family: 'homogeneous', maxVariables: 3 },
      { maxSize: 20, family: 'symmetric', maxVariables: 3 },
      { maxSize: 20, family: 'cyclic', maxVariables: 3 },
    ]),
  )('meets each class of naive enumeration once: %s', (_, selection) => expectEachClassOnce(selection));

  it.each(named([{ maxSize: 16 }, { maxSize: 26, variables: 12 }, { maxSize: 38, family: 'cyclic', variables: 6 }]))(
    'agrees with the count: %s',
    (_, selection) => expectCounted(selection),
  );

  it('agrees with the count on random combinations of conditions', () => {
    const random = seededRandom(8);
    const maybe = (bound: number): number | undefined => (random(2) ? random(bound) : undefined);
    for (let trial = 0; trial < 150; trial++) {
      const maxSize = maybe(19);
      const maxLength = maxSize === undefined || random(2) ? random(26) / 4 : undefined;
      const family = ([undefined, 'symmetric', 'cyclic', 'homogeneous'] as const)[random(4)];
      const variables = random(2) ? { variables: maybe(6) } : { maxVariables: maybe(6) };
      expectCounted({ maxSize, maxLength, family, monomials: maybe(6), maxDegree: maybe(4), ...variables });
    }
  });

  it('goes by size, or by length rounded up', () => {
    const sizes = [...enumerateClasses({ maxSize: 12 })].map((c) => Number(size(c.polynomial)));
    expect(sizes).toEqual(sizes.toSorted((a, b) => a - b));
    const lengths = [...enumerateClasses({ maxLength: 5.5 })].map((c) => Math.ceil(length(c.polynomial)));
    expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
  });

  it('names variables so that the parser reads each equation back', () => {
    for (const variables of [3, 7, 11]) {
      for (const c of enumerateClasses({ maxSize: 2 * variables + 3, variables })) {
        const read = parseEquation(printEquation(c.polynomial, c.variables));
        expect(read.polynomial.renumber((i) => c.variables.indexOf(read.variables[i]))).toEqual(c.polynomial);
      }
    }
  });
});
