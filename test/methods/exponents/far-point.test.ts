import { expect, it } from 'vitest';
import { hasFarPoint } from '../../../src/methods/exponents/far-point.js';
import { goalOfQuestion } from '../s-units/equations.js';

const hasOne = (...parts) => hasFarPoint(goalOfQuestion([...parts, 'a >= 1', 'b >= 1', 'm >= 400', 'n >= 0']));

it('finds a far point where the equations give the powers, or other variables', () => {
  expect(hasOne('a + b^2 = 2^m', 'b + a^2 = 3^n')).toBe(true);
  expect(hasOne('a + b^2 = (2^m)^2', 'b + a^2 = 3^n')).toBe(true);
});

it('finds none where sizes bound a power', () => {
  expect(hasOne('a + b + 2^m + 3^n = 10')).toBe(false);
  expect(hasOne('a + b^2 = 2^m', 'b + a^2 = 3^n', 'a <= 1000', 'b <= 1000')).toBe(false);
});
