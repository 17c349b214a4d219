import { expect, it } from 'vitest';
import { tuplesUpTo } from '../../../src/methods/exponents/small-exponents.js';

const listed = (length, top) => Array.from(tuplesUpTo(length, top), (tuple) => tuple.join(''));

it('lists each tuple once, by its largest entry and then in the order of a dictionary', () => {
  expect(listed(0, Infinity)).toEqual(['']);
  expect(listed(1, 3)).toEqual(['0', '1', '2', '3']);
  expect(listed(2, 2)).toEqual(['00', '01', '10', '11', '02', '12', '20', '21', '22']);
  expect([listed(4, 3).length, new Set(listed(4, 3)).size]).toEqual([256, 256]);
});
