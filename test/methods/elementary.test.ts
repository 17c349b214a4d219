import { describe, expect, it } from 'vitest';
import { Polynomial } from '../../src/algebra/polynomial.js';
import { zeroModulo } from '../../src/algebra/residues.js';
import { congruence } from '../../src/methods/elementary/congruence.js';
import { linear } from '../../src/methods/elementary/linear.js';
import { factors, product } from '../../src/methods/elementary/product.js';
import { SampleValues } from '../../src/methods/elementary/sample-values.js';
import { smallSearch } from '../../src/methods/elementary/small-search.js';
import { systems } from '../../src/methods/elementary/systems.js';
import { constant, oneVariable, unusedVariable } from '../../src/methods/elementary/trivial.js';
import { twoMonomials } from '../../src/methods/elementary/two-monomials.js';
import { checkRecord } from '../../src/proof/check-record.js';
import { withEqualities } from '../../src/proof/goal.js';
import { solve } from '../../src/solve/solve.js';
import { expectNeverRefutes, goalOf, plantedEquations, randomPolynomial } from '../support.js';

describe('each family', () => {
  it.each([
    ['constant', '0 = 0', 'solvable'],
    ['constant', '2 = 0', 'unsolvable'],
    ['constant', 'x - x = 0', 'solvable'],
    ['small-search', 'x^2 - 2y^2 = 7', 'solvable'],
    ['one-variable', 'x^3 = 10^90 + 1', 'unsolvable'],
    ['one-variable', 'x^7 = 12345^7', 'solvable'],
    ['one-variable', 'x^1000 + x = 3', 'unsolvable'],
    ['unused-variable', 'x^2 + y - y = 2', 'unsolvable'],
    ['linear', '6x + 10y + 15z = 10^30 + 1', 'solvable'],
    ['linear', '(10^40 + 2)x + (10^40 + 2)y = 3', 'unsolvable'],
    ['linear', '3y = x^2 + 1', 'unsolvable'],
    ['linear', '(2^61 - 1)y = x^2 + 1', 'unsolvable'],
    ['linear', '(2^61 - 1)^2 y = x^2 - 2', 'solvable'],
    ['linear', '(2^61 - 1)^2 y = x^2 - 2^61 + 1', 'unsolvable'],
    ['linear', '2^80 y = x^2 + 7', 'solvable'],
    ['linear', '2^80 y = x^2 - 3*2^60', 'unsolvable'],
    ['linear', '1000000007*81y = x^2 + z^3 + 5', 'solvable'],
    ['congruence', 'x^2 + y^2 + z^2 = 7*16', 'unsolvable'],
    ['congruence', 'x^3 + y^3 + z^3 = 4', 'unsolvable'],
    ['congruence', 'x^2 - 1009y^3 - 1009yz^2 = 11', 'unsolvable'],
    ['factors', '(x^2 - 13)(x^2 - 17)(y^2 - 221) = 0', 'unsolvable'],
    ['factors', '(x^2 + 1)(x - 1000y - 10^6) = 0', 'solvable'],
    ['product', '(x^2 + 2)y = 1', 'unsolvable'],
    ['product', '(x^2 + 2)(y^2 + z + 7) = 1', 'unsolvable'],
    ['product', '(x + y + 1000)(x - y + 8) = 1000003', 'solvable'],
    ['product', '(x^2 + yz + 3)(x^2 + yz + 5) = 2', 'unsolvable'],
    ['two-monomials', 'x^2y^3 = 2*3^5', 'unsolvable'],
    ['two-monomials', 'x^2y^3 = -2^5*1009^7', 'solvable'],
    ['two-monomials', 'x^2y^4 = -1', 'unsolvable'],
    ['two-monomials', 'x^2 = 2y^2, x > 0', 'unsolvable'],
    ['two-monomials', '3x^2 = 2y^3, x > 0', 'solvable'],
    ['systems', 'x^2 + y^2 = 10^12 + 1, x - y = 999999', 'solvable'],
    ['systems', '2x + 3y + 5z = 10^6, 3x + 7y + 2z = 11', 'solvable'],
    ['systems', 'xy = z^2 + 1, x + y = 2z', 'unsolvable'],
  ])('%s finds %s %s', (method, equation, verdict) => {
    const record = solve(equation, { only: [method] });
    expect(record).toMatchObject({ verdict, method });
    expect(checkRecord(JSON.parse(JSON.stringify(record)))).toEqual({ accepted: true });
  });
});

describe('planted solutions', () => {
  const small = (random) => randomPolynomial(random, { degree: 2, terms: 2 });
  const anyShape = [1, 2, 3].flatMap((variables) =>
    plantedEquations({ seed: variables, variables, count: 40, terms: 3 }),
  );

  it.each([constant, oneVariable, unusedVariable, smallSearch, congruence, linear, factors, product])(
    '$name refutes none',
    (method) => {
      expectNeverRefutes(method, anyShape);
    },
  );

  it('nor on the shapes that each method is made for', () => {
    const withLinear = (random) =>
      randomPolynomial(random, { variables: 2 }).add(Polynomial.variable(2).mul(BigInt(2 + random(999))));
    expectNeverRefutes(linear, plantedEquations({ shape: withLinear }));
    expectNeverRefutes(twoMonomials, plantedEquations({ terms: 1, degree: 7 }));
    expectNeverRefutes(
      product,
      plantedEquations({ count: 30, reach: 5, shape: (random) => small(random).mul(small(random)) }),
    );
    const goals = plantedEquations({ count: 30, degree: 2, reach: 9 });
    expectNeverRefutes(
      factors,
      goals.map((goal) => ({ ...goal, equation: goal.equation.mul(goals[0].equation) })),
    );
    const second = (goal, i) => goals[(i + 1) % 30].equation.sub(goals[(i + 1) % 30].equation.evaluate(goal.planted));
    expectNeverRefutes(
      systems,
      goals.map((goal, i) => withEqualities(goal, second(goal, i))),
    );
  });
});

describe('sample values', () => {
  it.each([
    'x^2 + y^2 = 3',
    'x^3 + y^3 + z^3 = 4',
    'x^2 = 2',
    'x^4 + y^4 + z^4 = 7',
    '143x*y = 1',
    '2^60 x^2 + 2y = 1',
  ])('show no zero that %s lacks', (text) => {
    const { equation, variables } = goalOf(text);
    const samples = new SampleValues(equation);
    const moduli = Array.from({ length: 39 }, (_, i) => i + 2);
    const obstructing = moduli.filter((modulus) => !zeroModulo([equation], variables.length, modulus));
    expect(obstructing.length).toBeGreaterThan(0);
    expect(obstructing.filter((modulus) => samples.showsZeroModulo(modulus))).toEqual([]);
  });

  it('spare the search modulo most primes', () => {
    const samples = new SampleValues(goalOf('y^2 = x^3 + 7').equation);
    expect([2, 3, 5, 7, 11, 13, 17, 19, 23].filter((p) => samples.showsZeroModulo(p)).length).toBeGreaterThan(7);
  });
});

it('congruence speaks of the prime powers only in a round that tries them', () => {
  const notesOf = (equation, round) => {
    const notes = [];
    const context = { round, depth: 0, bounds: { M: 150 }, noteUntilSolved: (note) => notes.push(note) };
    return congruence.run(goalOf(equation), context) ? 'refuted' : notes;
  };
  // It fails modulo 11, which divides no coefficient.
  expect([0, 1, 2].map((round) => notesOf('x^5 + y^5 = 8', round))).toEqual(['refuted', [], 'refuted']);
  expect(notesOf('y^2 = x^3 - 3', 0)).toEqual(['no obstruction found modulo the prime powers up to 150']);
});
