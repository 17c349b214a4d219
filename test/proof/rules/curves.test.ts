import { describe, expect, it } from 'vitest';
import { integersBetween } from '../../../src/algebra/integers.js';
import { Polynomial } from '../../../src/algebra/polynomial.js';
import { integerRoots } from '../../../src/algebra/roots.js';
import { makeGoal } from '../../../src/proof/goal.js';
import { expandStep } from '../../../src/proof/rule.js';
import { pointsOver } from '../../../src/proof/rules/curves/fibres.js';
import { mordellRule, weierstrassOf } from '../../../src/proof/rules/curves/mordell.js';
import {
  binaryForm,
  hessian,
  invariants,
  quarticsWithInvariants,
} from '../../../src/proof/rules/curves/quartic-forms.js';
import { hasNoRootFrom, rootsLieIn } from '../../../src/proof/rules/curves/real-line.js';
import { seededRandom } from '../../../src/toolbox/random.js';
import { goalOf, plantedEquations, polynomialOf, rejectionOf } from '../../support.js';

describe('the real line', () => {
  it('counts a root at the start of a half-line, and a double root', () => {
    expect(hasNoRootFrom([-4n, 0n, 1n], 3n, 1)).toBe(true);
    expect(hasNoRootFrom([-4n, 0n, 1n], -3n, -1)).toBe(true);
    expect(hasNoRootFrom([-4n, 0n, 1n], 2n, 1)).toBe(false);
    expect(hasNoRootFrom([25n, -10n, 1n], 0n, 1)).toBe(false);
    expect(hasNoRootFrom([], 0n, 1)).toBe(false);
  });

  it('wants every root strictly inside a region', () => {
    const [positive, negative] = [[[0n, 1n]], [[0n, -1n]]];
    expect(rootsLieIn([-2n, 0n, 1n], [positive, negative])).toBe(true);
    expect(rootsLieIn([-2n, 0n, 1n], [positive])).toBe(false);
    expect(rootsLieIn([0n, 1n], [positive, negative])).toBe(false);
    expect(rootsLieIn([1n, 6n, 9n], [positive])).toBe(false);
    expect(rootsLieIn([1n, 0n, 1n], [])).toBe(true);
    expect(rootsLieIn([], [positive])).toBe(false);
  });
});

describe('the sieved search', () => {
  it('agrees with the plain one', () => {
    for (const { equation } of plantedEquations({ variables: 2, count: 30, reach: 400, terms: 8 })) {
      const plain = integersBetween(-450n, 450n).flatMap((x) =>
        integerRoots(equation.substitute(0, x).toDense()).map((y) => `${x},${y}`),
      );
      expect(pointsOver(equation, 0, -450n, 450n).map(String).sort()).toEqual(plain.sort());
    }
  });

  it('reaches far, and includes both ends', () => {
    const found = pointsOver(polynomialOf('y^2 - x^3 - 17'), 0, -2n, 5234n).map(([x]) => Number(x));
    expect([...new Set(found)].sort((a, b) => a - b)).toEqual([-2, -1, 2, 4, 8, 43, 52, 5234]);
    expect(pointsOver(polynomialOf('y^2 - x^3 - 1090'), 0, 10n ** 7n, 3n * 10n ** 7n)[0][0]).toBe(28187351n);
  });
});

describe('rule runge', () => {
  const goal = goalOf('y^2 + y = x^4 - 3');
  const upper = { value: 'v0^2 - v1', relation: '2*v0^2*v1 - v0^2 - v1^2 + v1 - 3', strips: [{ above: 0, below: 1 }] };
  const lower = { value: 'v0^2 + v1', relation: '2*v0^2*v1 + v0^2 - v1^2 - v1 - 3', strips: [{ above: -1, below: 0 }] };
  const valid = {
    rule: 'runge',
    variable: 0,
    from: -1,
    to: 1,
    critical: '4*v0^4 - 11',
    multiplier: '2*v1 + 1',
    functions: [upper, lower],
  };

  it('accepts a squeeze', () => expect(rejectionOf(goal, valid)).toBeUndefined());

  it.each([
    ['a dropped branch', { functions: [upper] }, /no strip/],
    ['a wrong strip', { functions: [upper, { ...lower, strips: [{ above: 1, below: 2 }] }] }, /no strip/],
    ['a short range', { to: 0 }, /may end/],
    ['a false relation', { functions: [upper, { ...lower, relation: 'v0^2 + v1^2 + 1' }] }, /relation/],
    ['an empty relation', { functions: [upper, { ...lower, relation: '0' }] }, /may end/],
    ['a false critical polynomial', { critical: '1' }, /critical/],
    ['an empty critical polynomial', { critical: '0', multiplier: '0' }, /degenerate/],
    ['a critical polynomial in y', { critical: '2*v1 + 1', multiplier: '1' }, /degenerate/],
    ['an endless range', { to: '1'.repeat(40) }, /too long/],
    [
      'an endless strip',
      { functions: [lower, { ...upper, strips: [{ above: 0, below: '9'.repeat(30) }] }] },
      /may end/,
    ],
    ['a third variable', { variable: 2 }, /no variable/],
  ])(
    'rejects %s',
    (_fault, change, reason) => expect(rejectionOf(goal, { ...valid, ...change })).toMatch(reason),
    120_000,
  );

  it('sees an oval or an isolated point beyond the range', () => {
    const bounded = { rule: 'runge', variable: 0, from: 0, to: 0, multiplier: 'v1', functions: [] };
    expect(rejectionOf(goalOf('y^2 + (x - 9)^2 = 1'), { ...bounded, critical: '-2*v0^2 + 36*v0 - 160' })).toMatch(
      /may end/,
    );
    expect(rejectionOf(goalOf('y^2 + (x - 9)^2 = 0'), { ...bounded, critical: '-2*v0^2 + 36*v0 - 162' })).toMatch(
      /may end/,
    );
  });

  it('sees a branch that jumps at a vertical asymptote', () => {
    const functions = [{ value: 'v1', relation: 'v0*v1 - 9*v1 - 1', strips: [{ above: -1, below: 0 }] }];
    const step = { rule: 'runge', variable: 0, from: 0, to: 0, critical: 'v0 - 9', multiplier: '1', functions };
    expect(rejectionOf(goalOf('(x - 9) y = 1'), step)).toMatch(/may end/);
  });

  describe('with stretches', () => {
    const stripOf = (above, below) => [{ value: 'v1', relation: 'v0*v1 - 1001', strips: [{ above, below }] }];
    const step = {
      rule: 'runge',
      variable: 0,
      from: -2000,
      to: 2000,
      critical: 'v0',
      multiplier: '1',
      functions: stripOf(-1, 1),
    };
    const verdict = (...stretches) => rejectionOf(goalOf('x y = 1001', 'x >= 80', 'x <= 100'), { ...step, stretches });

    it('finds the solutions in them and between them', () => {
      expect(verdict({ from: 50, to: 200, functions: stripOf(4, 21) })).toMatch(/yields a solution/);
      expect(
        verdict({ from: 50, to: 90, functions: stripOf(11, 21) }, { from: 92, to: 200, functions: stripOf(4, 11) }),
      ).toMatch(/yields a solution/);
    });

    it('rejects one that a branch escapes', () => {
      expect(verdict({ from: 50, to: 200, functions: stripOf(15, 21) })).toMatch(/may end/);
      expect(verdict({ from: 50, to: 91, functions: stripOf(11, 21) })).toMatch(/may end/);
      expect(verdict({ from: 50, to: 200, functions: [] })).toMatch(/no strip/);
      expect(verdict({ from: -200, to: 200, functions: stripOf(-6, -4) })).toMatch(/may end/);
      expect(verdict({ from: 200, to: 50, functions: stripOf(4, 6) })).toMatch(/order/);
    });
  });

  it('finds the solutions inside a strip', () => {
    const functions = [{ value: 'v1', relation: 'v0*v1 - 7', strips: [{ above: -4, below: 4 }] }];
    const step = { rule: 'runge', variable: 0, from: -1, to: 1, critical: 'v0', multiplier: '1', functions };
    expect(rejectionOf(goalOf('x y = 7', 'x >= 2'), step)).toMatch(/yields a solution/);
  });
});

describe('rule anisotropic', () => {
  const step = { rule: 'anisotropic', first: 'v0', second: '1', cases: [{ rule: 'evaluate' }] };

  it('accepts an irrational ratio', () => {
    expect(rejectionOf(goalOf('x^2 = 2'), { ...step, form: 'v0^2 - 2*v1^2' })).toBeUndefined();
  });

  it.each([
    ['x^2 = 4', 'v0^2 - 4*v1^2', /rational zero/],
    ['4x^2 = 9', '4*v0^2 - 9*v1^2', /rational zero/],
    ['x = 0', 'v0*v1', /rational zero/],
    ['x^2 = 4', 'v0^2 - 2*v1^2', /does not follow/],
    ['x^2 = 4', 'v0^2 - 4', /homogeneous/],
    ['x^2 = 4', '0', /homogeneous/],
  ])('rejects %s with the form %s', (equation, form, reason) => {
    expect(rejectionOf(goalOf(equation), { ...step, form })).toMatch(reason);
  });
});

describe('rule integral', () => {
  const goal = goalOf('y^2 = (x^2 + 1)^2 (3x + 2)');
  const cases = [{ rule: 'congruence', modulus: 3 }];
  const valid = {
    rule: 'integral',
    variable: 1,
    name: 'w',
    numerator: 'v1',
    denominator: 'v0^2 + 1',
    equation: 'v1^2 - 3*v0 - 2',
    backward: 'v0^2*v1 + v1',
    scale: 1,
    moduli: [3],
    cases,
  };

  it('accepts a true descent', () => expect(rejectionOf(goal, valid)).toBeUndefined());

  it.each([
    ['an equation that is not monic', { equation: '2*v1^2 - 6*v0 - 4' }, /monic/],
    ['a false equation', { equation: 'v1^2 - 3*v0 - 5' }, /new equation/],
    ['a false way back', { scale: 2 }, /old variable/],
    ['a zero scale', { scale: 0, backward: '0' }, /too small/],
    ['a dropped class', { moduli: [2] }, /cases/],
    ['a dropped denominator', { cases: [] }, /cases/],
    ['a huge modulus', { moduli: ['9'.repeat(30)] }, /limit/],
  ])('rejects %s', (_fault, change, reason) => expect(rejectionOf(goal, { ...valid, ...change })).toMatch(reason));
});

describe('rule mordell', () => {
  const box = integersBetween(-12n, 12n).flatMap((u) => integersBetween(0n, 12n).map((v) => [u, v]));

  it('lists a form equivalent to any given one', () => {
    const random = seededRandom(2);
    for (let i = 0; i < 200; i++) {
      const form = Array.from({ length: 5 }, () => BigInt(random(9) - 4));
      const [I, J] = invariants(form);
      if (4n * I ** 3n === J * J) continue;
      const takesLeads = (g: Polynomial): boolean =>
        box.some(
          (z) => g.evaluate(z) === form[4] && hessian(g).evaluate(z) === 8n * form[4] * form[2] - 3n * form[3] ** 2n,
        );
      expect(quarticsWithInvariants(I, J).map(binaryForm).some(takesLeads), `${form}`).toBe(true);
    }
  }, 120_000);

  it('keeps a case for each point, whatever the moduli', () => {
    const exponents = [[3], [0, 2], [2], [1, 1], [1], [0, 1]];
    const shape = (random) =>
      Polynomial.sum(
        exponents.map((monomial, k) =>
          Polynomial.term(BigInt(k < 2 ? [1, -1, 2, 3][random(4)] : random(7) - 3), monomial),
        ),
      );
    for (const { equation, planted } of plantedEquations({ variables: 2, count: 100, reach: 3, shape })) {
      if (!weierstrassOf(equation, 1)) continue;
      const step = mordellRule.step({ variable: 1, names: ['u', 'v'], moduli: [4, 3] });
      const { branches } = expandStep(makeGoal({ variables: ['x', 'y'], equation }), step);
      const lifted = branches.flatMap(({ goal, lift }) =>
        box.filter((z) => goal.equation.evaluate(z) === 0n).flatMap(lift),
      );
      expect(lifted).toContainEqual(planted);
    }
  }, 120_000);

  it.each([
    ['y^2 = x^3 + 17', {}, /cases/],
    ['y^2 = x^3', {}, /smooth/],
    ['x y^2 = x^3 + 2', {}, /shape/],
    ['y^2 = x^3 + 7', { moduli: [0] }, /modulus/],
    ['y^2 = x^3 + 7', { names: ['u'] }, /two variables/],
    ['y^2 = x^3 + 10^60', {}, /limit/],
  ])(
    'rejects a false or endless claim about %s',
    (equation, change, reason) => {
      expect(
        rejectionOf(goalOf(equation), { rule: 'mordell', variable: 1, names: ['u', 'v'], moduli: [], ...change }),
      ).toMatch(reason);
    },
    120_000,
  );
});
