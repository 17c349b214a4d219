import { describe, expect, it } from 'vitest';
import { Polynomial } from '../../../src/algebra/polynomial.js';
import { refuteOverReals } from '../../../src/methods/inequality/sign.js';
import { withConditions } from '../../../src/proof/goal.js';
import { expectNeverRefutes, goalOf, plantedEquations, rejectionOf, runMethod } from '../../support.js';

const signProver = {
  name: 'sign',
  summary: '',
  role: 'proof' as const,
  run(goal, context) {
    const proof = refuteOverReals(goal, context);
    return proof && { kind: 'proof' as const, proof, points: [] };
  },
};

describe('refuteOverReals', () => {
  it.each([
    ['x^2*y + y^2 + z^2 + 1 = 0', 'y >= 0'],
    ['x^2*y + y^2 + z^2 + 1 = 0', 'x^2 + y <= 0'],
    ['y^2 = x^3 + 7', 'x + 2 <= -1'],
    ['y^2 = x^3 - 9*x - 1', 'x <= -4'],
    ['y^2 + x*y = x^3 - 2', 'x <= 0'],
    ['y^2 = x^3 + 7', 'x^2 - 2*x + 4 <= -1'],
    ['x^3 + y + z^3 = 5', 'x^2 + x*y + y^2 + y + 1 <= -1'],
    ['x^3 + y^3 = 4', 'x + y <= -1'],
    ['x^3 + y^3 + x*y = 5', 'x + y <= -2'],
    ['3 + x^2 + y + x^2*y + y^2 - y*z^2 = 0', 'y^2 + y <= -1'],
    ['y*(x^2 + z^2 + z + 1) = x^2 - 3', 'y <= -4'],
    ['y^2 = x^3 - 5', 'x^2 - 2*y^2 >= 1'],
    ['y^3 + x*y = x^4 + 4', 'y <= -1'],
    ['x*y*z = x^2 + 2', 'x >= 0', 'y >= 0', 'z <= 0'],
    ['y^2 = x^3 - 1000000000003', 'x <= 10000'],
  ])('refutes %s where %s', (equation, ...where) => {
    const goal = goalOf(equation, ...where);
    const outcome = runMethod(signProver, goal, { round: 1, steps: 20_000 });
    expect(outcome?.kind).toBe('proof');
    expect(rejectionOf(goal, outcome.proof)).toBeUndefined();
  });

  it('never refutes a goal whose planted solution lies on the edge of the region', () => {
    const goals = plantedEquations({ count: 60, reach: 6 }).map((goal) => {
      const edge = Polynomial.linear([1n, -2n, 0n]);
      return withConditions(goal, edge.sub(edge.evaluate(goal.planted)));
    });
    expectNeverRefutes(signProver, goals, { steps: 20_000 });
  });
});
