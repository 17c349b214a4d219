import { expect, it } from 'vitest';
import { brauerManin } from '../../src/methods/brauer-manin/brauer-manin.js';
import { placeOf } from '../../src/methods/cubic-reciprocity/obstruction.js';
import { refutingProof } from '../../src/methods/method.js';
import { CORESTRICTED, localSums } from '../../src/proof/rules/brauer-manin/symbol-sums.js';
import { expectNeverRefutes, goalOf, rejectionOf, runMethod } from '../support.js';
import { sumOf } from './unramified-sums.js';

it('finds with hyperbolas a cubic class that ramifies at 7', () => {
  const goal = goalOf('x^4+y^3-y^2+x+6=0');
  const size = {
    power: 3,
    lines: 170,
    parabolas: 60,
    hyperbolas: 60,
    smoothness: 100,
    primes: [2, 3, 5, 7],
    reserve: 4000,
    pairedUpTo: 7,
  };
  const sum = sumOf(goal.equation, size, [7n], (position) => Math.min(position, 1));
  expect(sum.functions.some(({ slope }) => slope.length === 2)).toBe(true);
  expect(placeOf(goal, 7n, localSums(CORESTRICTED, goal, [sum], 1n).at(7n)).values.length).toBe(2);
}, 120_000);

it.each([
  ['quartic symbols', 'x^4+x+2y^3-y+3=0', 4],
  ['parabolas on a quintic', 'x^5+x+y^3+4y+1=0', 2],
])(
  'refutes at deep effort a curve that needs %s',
  (_, equation, power) => {
    const goal = goalOf(equation);
    const proof = refutingProof(runMethod(brauerManin, goal, { round: 3, steps: 1e7 }));
    expect(proof.step.data.sums.map((sum) => sum.power)).toContain(power);
    expect(rejectionOf(goal, proof)).toBeUndefined();
  },
  120_000,
);

it('never refutes at deep effort a curve with a far solution', () => {
  const goal = goalOf('(x-1000003)^5+(x-1000003)+(y+70001)^3+4(y+70001)=6');
  expectNeverRefutes(brauerManin, [{ ...goal, planted: [1000006n, -70007n] }], { round: 3, steps: 2e6 });
});
