import { describe, expect, it } from 'vitest';
import { checkRecord } from '../../src/proof/check-record.js';

const names = Array.from({ length: 100 }, (_, i) => `x${i}`);
const long = 10n ** 100_000n;
const box = (...sides) => ({ rule: 'box', sides: sides.map(([from, to], variable) => ({ variable, from, to })) });
const range = (on, to) => ({ rule: 'range', on, from: 1, to });
const sparse = {
  rule: 'change',
  variables: ['a', 'b', 'c'],
  forward: ['v0', 'v1', '0'],
  backward: ['v2^16000 + v0', 'v1'],
  denominator: 1,
  cases: [{ rule: 'congruence', modulus: 4 }],
};

describe('short certificates that would fill the memory or run for hours', () => {
  it.each([
    ['a box full of solutions', '0 = 0', names, box(...names.map((_, i) => [1, i === 99 ? 4e7 : 1]))],
    ['a box far from the origin', 'y = 2', ['x', 'y'], box([`${long}`, `${long + 10n ** 7n}`], [0, 0])],
    ['millions of values', 'x0 = 1', names, range('v0', 3e6)],
    ['millions of residues', '1 = 0', ['x'], { rule: 'residues', variable: 0, modulus: 4e6 }],
    ['millions of slices', 'x = 1', ['x'], { rule: 'slices', sides: [{ on: 'v0^2', from: 1, to: 3e6 }] }],
    ['a long number in each case', 'x = 1', ['x'], range(`v0^2 + ${long}`, 100_000)],
    ['a degree in the millions', 'x^1000 = y', ['x', 'y'], sparse],
  ])('rejects %s', (_, equation, variables, certificate) => {
    expect(checkRecord({ format: 1, equation, variables, verdict: 'unsolvable', certificate })).toEqual({
      accepted: false,
      reason: expect.stringContaining('more than the limit'),
    });
  });
});
