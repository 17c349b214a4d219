import { describe, expect, it } from 'vitest';
import { runScript } from '../../../src/solve/smtlib.js';
import { solve } from '../../../src/solve/solve.js';
import { seededRandom } from '../../../src/toolbox/random.js';
import { corpus } from '../../support.js';
import { listed } from './listed.js';

it.each(corpus('typed').filter((row) => !row.may_refuse))(
  'answers $input as it was typed',
  ({ input, over, count }) => {
    expect(listed(input, over)).toHaveLength(count);
  },
);

it.each(['bounded', 'exponential', 'unit-fractions'].map((route) => corpus('questions', route)[0]))(
  'counts $equation',
  ({ equation, over, count }) => {
    expect(listed(equation, over)).toHaveLength(count);
  },
);

describe('variable exponents', () => {
  it("solves Ramanujan's equation", () => {
    expect(listed('x^2 + 7 = 2^n, x > 0')).toEqual(['3,1', '4,3', '5,5', '7,11', '15,181']);
  });

  it.each([
    ['1 + 2^x + 2^(2x + 1) = y^2, y > 0', ['0,2', '4,23']],
    ['2^8 + 2^11 + 2^n is a square', ['12']],
    ['2^n = n^2', ['2', '4']],
    ['2^x + 2^y = 3/4', ['-1,-2', '-2,-1']],
    ['(-2)^n = x^2 - 9, x > 0', ['3,1', '4,5']],
    ['(3/2)^n = x/8, x < 30', ['0,8', '1,12', '2,18', '3,27']],
    ['n | 2^n + 1, 1 < n < 100', ['3', '9', '27', '81']],
    ['2^a + 2^b = 2^c', 'infinite'],
  ])('settles %s', (text, expected) => {
    expect(listed(text)).toEqual(expected);
  });

  it('never loses a planted solution', () => {
    const random = seededRandom(3);
    let complete = 0;
    for (let trial = 0; trial < 16; trial++) {
      const [a, b] = [[2n, 3n, 6n, 10n][random(4)], [2n, 3n, 5n, 7n][random(4)]];
      const [x, y] = [BigInt(random(14)), BigInt(1 + random(9))];
      const text = trial % 2 ? `${a}^x - 3*${b}^y = ${a ** x - 3n * b ** y}` : `y^2 - ${a}^x = ${y * y - a ** x}`;
      const { extent, solutions } = solve(text, { all: true, effort: 'quick' });
      if (extent === 'finite') expect(solutions, text).toContainEqual({ x: `${x}`, y: `${y}` });
      if (extent === 'finite') complete++;
    }
    expect(complete).toBeGreaterThan(7);
  });
});

describe('past the limit on cases', () => {
  const names = Array.from({ length: 14 }, (_, i) => `x${i}`);
  const script = (last) =>
    `${names.map((x) => `(declare-const ${x} Int) (assert (or (= ${x} 50) (= ${x} 70)))`).join(' ')} ${last} (check-sat)`;

  it('still finds a solution, and says why it proves nothing', () => {
    expect([...runScript(script(''), { effort: 'quick' })][0].text).toBe('sat');
    const [{ text, record }] = runScript(script(`(assert (= (mod (+ ${names.join(' ')}) 2) 1))`), {
      effort: 'quick',
      only: ['constant'],
    });
    expect([text, (record as { tried }).tried[0]]).toEqual(['unknown', 'cases: it splits into more than 4096 cases']);
  });
});
