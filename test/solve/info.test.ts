import { expect, it } from 'vitest';
import { info } from '../../src/solve/info.js';

it.each([
  ['y(x^3 - y) = z^3 + 3', '1'],
  ['y(x^3 - y) = z^4 + 1', '11/12'],
  ['x^3y^2 = z^3 + 6', '5/6'],
  ['y^3 + xy + x^4 + 4', '7/12'],
  ['x^3 + x + y^3 + y + z^3 + z = xyz + 1', '1'],
  ['x^2 + y^2 + z^2 = 7', '3/2'],
])('finds the exponent sum of %s', (equation, fraction) => {
  expect(info(equation).exponentSum?.fraction).toBe(fraction);
});

it('describes a curve', () => {
  expect(info('b^2 = a^3 - 3')).toMatchObject({
    size: 15,
    normalForm: info('-3 - q^2 - r^3').normalForm,
    genus: { genus: 1, exact: true },
  });
  expect(info('0 = 0')).toMatchObject({ size: 0, length: 0, variables: [] });
});
