import { expect, it } from 'vitest';
import { shortCurve } from '../../../src/algebra/elliptic/curve.js';
import { parseGoal } from '../../../src/input/parse.js';
import { stepThroughJacobian } from '../../../src/methods/rational/curves/coverings.js';
import { rationalGoal } from '../../../src/proof/rational/goal.js';
import { coveringOf, verifyCovering } from '../../../src/proof/rational/rules/covering.js';
import { seededRandom } from '../../../src/toolbox/random.js';

it('finds a planted point of a cubic or quartic from the group of its Jacobian', () => {
  const random = seededRandom(2);
  const upTo = (n) => random(2 * n + 1) - n || n + 1;
  const SHAPES = [
    ['x^3', 'y^3', 'x*y', 'x'],
    ['x^4', 'x^3', 'x', 'y^2'],
    ['y^4', 'y^2', 'x^2'],
  ];
  for (let i = 0; i < 18; i++) {
    const side = SHAPES[i % 3].map((term) => `(${upTo(2)})*${term}`).join(' + ');
    const value = side.replaceAll('x', `(${upTo(1)})`).replaceAll('y', `(${upTo(1)})`);
    const { variables, equation } = parseGoal(`${side} = ${value}`);
    const goal = rationalGoal({ variables, equations: [equation], conditions: [] });
    const step = stepThroughJacobian(goal);
    expect(step.rule.name, side).toBe('change');
    expect(step.rule.expand(goal, step.data).branches.length).toBeGreaterThan(0);
  }
});

it.each([
  ['3x^3 + 4y^3 = 5', undefined],
  ['2x^3 - x^2 y + 3x y^2 + 5y^3 + x^2 - 7x y + 2y^2 + x - 4y = 11', undefined],
  ['3y^2 + x^2 y + y = 2x^4 - 5x^3 + x^2 + 7x - 3', 1],
])('verifies that the covariants of %s land on the Jacobian', (text, variable) => {
  const covering = coveringOf(parseGoal(text).equation, variable);
  const { curve, abscissa } = covering;
  expect(() => verifyCovering(covering)).not.toThrow();
  for (const slip of [
    { curve: shortCurve(curve.a4, -curve.a6) },
    { abscissa: { ...abscissa, top: abscissa.top.neg() } },
    { abscissa: { ...abscissa, bottom: abscissa.bottom.mul(4n) } },
  ])
    expect(() => verifyCovering({ ...covering, ...slip })).toThrow('miss the Jacobian');
});
