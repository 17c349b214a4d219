import { describe, expect, it } from 'vitest';
import { checkCertificate } from '../../../src/proof/checker.js';
import { goalOf, rejectionOf } from '../../support.js';

const leaf = (fields = {}) => ({ rule: 'inequality', shifts: [], terms: [], multipliers: [], ...fields });
const condition = (index: number, factor = '1') => ({ factor, conditions: [index] });

describe('the rule inequality', () => {
  it('accepts a completed square', () => {
    const proof = leaf({ terms: [{ factor: '1', conditions: [], square: '2*v0 + v1' }], multipliers: ['-4'] });
    expect(rejectionOf(goalOf('x^2 + x*y + y^2 + 1'), proof)).toBeUndefined();
    expect(rejectionOf(goalOf('x^2 + x*y + y^2'), proof)).toMatch(/not plainly negative/);
  });

  it('reads odd powers as nonnegative only after a shift', () => {
    const goal = goalOf('x^3 + y^2 + 1', 'x >= 0');
    expect(rejectionOf(goal, leaf({ multipliers: ['-1'] }))).toMatch(/not plainly negative/);
    expect(rejectionOf(goal, leaf({ shifts: [{ variable: 0, condition: 0 }], multipliers: ['-1'] }))).toBeUndefined();
  });

  it('keeps signs through a shift with a negative slope', () => {
    const proof = leaf({ shifts: [{ variable: 0, condition: 0 }], multipliers: ['1'] });
    expect(rejectionOf(goalOf('2*x - 3*y - 1', '2*x <= 3*y'), proof)).toBeUndefined();
    expect(rejectionOf(goalOf('2*x - 3*y + 1', '2*x <= 3*y'), proof)).toBeDefined();
  });

  it.each([
    [leaf({ terms: [condition(0, '-1')], multipliers: ['1'] }), /may be negative/],
    [leaf({ terms: [condition(0, 'v1')] }), /may be negative/],
    [leaf({ terms: [condition(5)] }), /no condition 5/],
    [leaf({ shifts: [{ variable: 1, condition: 0 }] }), /linear in its variable/],
    [leaf({ shifts: [{ variable: 0, condition: 1 }] }), /linear in its variable/],
    [leaf({ shifts: [{ variable: 7, condition: 0 }] }), /no variable/],
    [leaf({ multipliers: ['1', '1'] }), /more multipliers/],
    [leaf(), /not plainly negative/],
    [leaf({ shifts: Array(5000).fill({ variable: 0, condition: 0 }) }), /too many shifts/],
  ])('rejects false data %#', (proof, reason) => {
    expect(rejectionOf(goalOf('x - y - 1', 'x >= 0', 'x*y >= 0'), proof)).toMatch(reason);
  });
});

describe('the rule ellipsoid', () => {
  const square = (variable: number, base: string, weight = 1) => ({ variable, weight, base });
  const ellipsoid = (squares, scale = 1) => ({ rule: 'ellipsoid', scale, squares });
  const axes = [square(0, 'v0'), square(1, 'v1')];

  it('lists every solution', () => {
    const proof = ellipsoid([square(0, 'v0', 3), square(1, 'v0 + 2*v1')], 4);
    expect(checkCertificate(goalOf('x^2 + x*y + y^2 = 7'), proof).solutions).toHaveLength(12);
    expect(checkCertificate(goalOf('x^2*y^2 + x^2 + y^2 = 9'), ellipsoid(axes)).solutions).toHaveLength(12);
  });

  it.each([
    ['x^2 + y^2 = 25', axes, /yields a solution/],
    ['x^2 - y^2 = 3', axes, /remainder may be negative/],
    ['x^2 - y^2 = 3', [axes[0], square(1, 'v1', -1)], /positive weight/],
    ['x^2 + y^2 = 25', [axes[0]], /one square/],
    ['x^2 + y^2 = 25', [axes[0], axes[0]], /one square/],
    ['(x + y)^2 + y^2 = 25', [square(0, 'v0 + v1'), axes[1]], /later variable/],
    ['x^2 + y^2 = 25', [square(0, '-v0'), axes[1]], /rise linearly/],
    ['x^2 + y^2 = 3*10^2000', axes, /limit/],
  ])('rejects a refutation of %s', (equation, squares, reason) => {
    expect(rejectionOf(goalOf(equation), ellipsoid(squares))).toMatch(reason);
  });
});

describe('the rules slices and signs', () => {
  const above = leaf({ shifts: [{ variable: 0, condition: 0 }], multipliers: ['-1'] });
  const slices = (from, to, cases) => ({ rule: 'slices', sides: [{ on: 'v0', from, to }], cases });
  const roots = { rule: 'roots' };

  it('need every corner and every value', () => {
    const goal = goalOf('x^2 + y^2 = 3');
    expect(rejectionOf(goal, slices(-1, 1, [above, above, roots, roots, roots]))).toBeUndefined();
    expect(rejectionOf(goal, slices(-1, 1, [above, above, roots, roots]))).toMatch(/leaves 5 cases/);
    expect(rejectionOf(goal, slices(0, 0, [above, above, roots]))).toMatch(/not plainly negative/);
    expect(rejectionOf(goal, slices(0, `${10n ** 30n}`, []))).toMatch(/limit/);
  });

  it('leave out only the corner that a condition denies', () => {
    expect(rejectionOf(goalOf('x^2 + y^2 = 3', 'x >= 0'), slices(0, 1, []))).toMatch(/leaves 3 cases/);
    expect(rejectionOf(goalOf('x^2 + y^2 = 3', 'x >= -1'), slices(0, 1, []))).toMatch(/leaves 4 cases/);
  });

  it('split only a true product', () => {
    const goal = goalOf('x + y = 1', 'x*y >= 1');
    expect(rejectionOf(goal, { rule: 'signs', condition: 0, left: 'v0', right: 'v1' })).toMatch(/not the condition/);
    expect(rejectionOf(goal, { rule: 'signs', condition: 3, left: '0', right: '0' })).toMatch(/not the condition/);
  });
});

describe('the rule descent', () => {
  const descent = (jumps, cases = [], forms = ['v0', 'v1', 'v2']) => ({ rule: 'descent', forms, jumps, cases });
  const markov = goalOf('x^2 + y^2 + z^2 = x*y*z');
  const jump = { images: ['v1*v2 - v0', 'v1', 'v2'] };

  it('rejects a map that does not keep the equation or an equality', () => {
    expect(rejectionOf(markov, descent([{ images: ['0', 'v1', 'v2'] }]))).toMatch(/does not keep/);
    expect(rejectionOf(goalOf('x^2 + y^2 + z^2 = x*y*z', 'x = 6'), descent([jump]))).toMatch(/does not keep/);
    expect(rejectionOf(markov, descent([{ images: ['v0'] }]))).toMatch(/an image for each/);
  });

  it('rejects a map that may leave the integers', () => {
    const goal = goalOf('2*x^2 + y^2 + z^2 = x*y*z + 3');
    const half = { images: ['v1*v2 - 2*v0', '2*v1', '2*v2'], denominator: 2 };
    expect(rejectionOf(goal, descent([half]))).toMatch(/leave the integers/);
    expect(rejectionOf(goal, descent([{ ...half, modulus: 3 }]))).toMatch(/divide the modulus/);
    expect(rejectionOf(goal, descent([{ ...half, denominator: 0 }]))).toMatch(/divide the modulus/);
    expect(rejectionOf(goal, descent([{ ...half, modulus: 2 ** 40 }]))).toMatch(/limit/);
  });

  it('asks for a proof that a jump stays in the region', () => {
    const goal = goalOf('x^2 + y^2 + z^2 = x*y*z', 'x >= 6');
    expect(rejectionOf(goal, descent([jump], [leaf()]))).toMatch(/leaves 2 cases/);
  });

  it('does not turn the least solution into a list of all solutions', () => {
    const sign = { images: ['-v0'] };
    expect(rejectionOf(goalOf('x^2 = 4'), descent([sign], [{ rule: 'roots' }], ['v0']))).toMatch(/must be empty/);
  });

  it('takes only linear forms as its measure', () => {
    expect(rejectionOf(markov, descent([jump], [], ['v0*v1']))).toMatch(/linear forms/);
  });
});
