import { expect, it } from 'vitest';
import { quotientsOf } from '../../../src/methods/rational/curves/quotients.js';
import { checkRecord } from '../../../src/proof/check-record.js';
import { substituted } from '../../../src/proof/rational/fractions.js';
import { solve } from '../../../src/solve/solve.js';
import { polynomialOf } from '../../support.js';

it.each(['x^4 + y^4 - 2', 'x^5 + y^5 - 3xy', 'y^2 - x^5 - x', 'y^2 + xy - 2x^6 - 5', '3x^2 - (2y + 1)^6 - 7'])(
  'maps %s = 0 into each of its quotients',
  (text) => {
    const plane = polynomialOf(text);
    const quotients = [...quotientsOf(plane)];
    expect(quotients.length).toBeGreaterThan(0);
    for (const { forward, equation } of quotients)
      expect(substituted(equation, forward).top.divide(plane)).toBeDefined();
  },
);

it.each([
  ['x^4 + y^4 = 2', 4],
  ['y^2 = x^5 + x', 1],
  ['y^2 = (2x + 1)^6 + 1', 2],
])('lists the rational points of %s', (equation, count) => {
  const record = solve(equation, { over: 'rationals', all: true });
  expect(record.extent).toBe('finite');
  expect(record.solutions).toHaveLength(count);
  expect(checkRecord(record)).toEqual({ accepted: true });
});

it('leaves only x = y on x⁴ + y⁴ = 2z⁴', () => {
  expect(solve('x^4 + y^4 = 2z^4, x > y', { over: 'positive' })).toMatchObject({ verdict: 'unsolvable' });
});
