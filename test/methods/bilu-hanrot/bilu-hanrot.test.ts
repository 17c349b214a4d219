import { describe, expect, it } from 'vitest';
import { exactRoot, indices } from '../../../src/algebra/integers.js';
import { superelliptic } from '../../../src/methods/superelliptic/superelliptic.js';
import { checkRecord } from '../../../src/proof/check-record.js';
import { solve } from '../../../src/solve/solve.js';
import { goalOf } from '../../support.js';
import { abscissas, listed, sorted } from './lists.js';

describe('complete lists', () => {
  it.each([
    ['y^3 = x^4 + x + 1', [-1n, 0n]],
    ['y^2 = 2x^4 - 1', [-13n, -1n, 1n, 13n]],
    ['y^2 = (x + 1)(3x + 1)(8x + 1)', [-1n, 0n, 120n]],
    ['2x^4 - y^2 + x + 8y + 1 = 0', []],
    ['y^2 = (x - 10^30)^3 - 2', [10n ** 30n + 3n]],
    ['(x + 2y)^2 = (3x + 5y)^3 - 2', [-19n, 31n]],
  ])('%s', (equation, expected) => expect(abscissas(listed(goalOf(equation)))).toEqual(expected));

  it('goes through the discriminant of a curve that is quadratic in y', () => {
    const points = listed(goalOf('x*y^2 + y = x^3 + x + 1'));
    const searched = indices(2001).flatMap((i) => {
      const x = BigInt(i - 1000);
      const root = exactRoot(1n + 4n * x * (x ** 3n + x + 1n), 2);
      if (x === 0n || root === undefined) return x === 0n ? [[0n, 1n]] : [];
      return [root, -root].filter((w) => (w - 1n) % (2n * x) === 0n).map((w) => [x, (w - 1n) / (2n * x)]);
    });
    expect(sorted(points)).toEqual(sorted(searched));
  });

  it.each(['y^2 = x^5 + 1', 'y^3 = (x^2 + 2)(x^2 + x + 1)', 'y^5 = x^3 + 1'])(
    'agrees with Thue covers on %s',
    (equation) => {
      expect(sorted(listed(goalOf(equation)))).toEqual(sorted(listed(goalOf(equation), superelliptic)));
    },
  );
});

describe('far points', () => {
  // Both are from Elkies's table for Hall's conjecture, arXiv:math/0005139.
  it.each([
    [28_024n, 3_790_689_201n],
    [-1_641_843n, 5_853_886_516_781_223n],
  ])('finds the one on y^2 = x^3 + %s', (k, x) => expect(abscissas(listed(goalOf(`y^2 = x^3 + (${k})`)))).toContain(x));

  it('finds one near 10^30 below a limit', () => {
    // The weight is the squarefree part of x³ − x at x = 361¹².
    const equation = '5031153614229885859237120729838052994098380617797669915y^2 = x^3 - x';
    expect(abscissas(listed(goalOf(equation, 'x <= 10^100', 'x >= -10^100')))).toEqual([-1n, 0n, 1n, 361n ** 12n]);
  });

  it('counts the points up to 10^100 where the field is too large, and proves that on request', () => {
    const only = ['bilu-hanrot', 'small-search'];
    const record = solve('y^2 = x^7 + x + 1', { all: true, only });
    expect(record.extent).toBe('partial');
    expect(record.tried.join()).toContain('has exactly 2 integer points with |x| <= 10^100');
    const bounded = solve('y^2 = x^7 + x + 1', { all: true, only, where: ['x <= 10^100', 'x >= -10^100'] });
    expect([bounded.extent, bounded.solutions.length]).toEqual(['finite', 2]);
    expect(checkRecord(bounded)).toEqual({ accepted: true });
  }, 60_000);
});
