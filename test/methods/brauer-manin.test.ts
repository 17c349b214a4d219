import { describe, expect, it } from 'vitest';
import { indices } from '../../src/algebra/integers.js';
import { Polynomial } from '../../src/algebra/polynomial.js';
import { valueModulo } from '../../src/algebra/residues.js';
import { brauerManin } from '../../src/methods/brauer-manin/brauer-manin.js';
import { solveFor } from '../../src/methods/brauer-manin/elimination.js';
import { dot, PairSystem } from '../../src/methods/brauer-manin/pair-system.js';
import { fewest, obstruct } from '../../src/methods/brauer-manin/quotient.js';
import { smallRoots } from '../../src/methods/brauer-manin/small-primes.js';
import { placeOf } from '../../src/methods/cubic-reciprocity/obstruction.js';
import { refutingProof } from '../../src/methods/method.js';
import { multipleInIdeal } from '../../src/methods/reciprocity/ideal.js';
import { CORESTRICTED, localSums, realValues, singularities } from '../../src/proof/rules/brauer-manin/symbol-sums.js';
import { factorInteger } from '../../src/toolbox/factoring/factor-integer.js';
import { seededRandom } from '../../src/toolbox/random.js';
import {
  disguises,
  expectNeverRefutes,
  goalOf,
  plantedEquations,
  randomPolynomial,
  rejectionOf,
  runMethod,
} from '../support.js';
import { sumOf } from './unramified-sums.js';

const BOX = indices(41 * 41).map((k) => [BigInt((k % 41) - 20), BigInt(Math.floor(k / 41) - 20)]);

/** Curves with one small solution: those with more have hardly any classes that could obstruct. */
const curves = (seed: number, count: number) =>
  plantedEquations({
    seed,
    count: 10 * count,
    variables: 2,
    reach: 2,
    shape: (random) =>
      Polynomial.sum([
        Polynomial.term(BigInt(1 + random(2)), [3 + random(2)]),
        Polynomial.term(BigInt(1 + random(2)), [0, 3]),
        randomPolynomial(random, { variables: 2, degree: 2, terms: 3, coefficient: 2 }),
      ]),
  })
    .filter(({ equation }) => BOX.filter((point) => equation.evaluate(point) === 0n).length === 1)
    .slice(0, count);

/** Adds up the local values of an unramified sum at the planted point. Returns the most values that it takes at a prime. */
function expectReciprocity(goal, power: number, size, factor: () => number): number {
  const { equation, planted } = goal;
  const N = multipleInIdeal(Polynomial.ONE, singularities(equation), 12, () => false)?.N;
  if (!N || factorInteger(N).some(([p, exponent]) => p > 100000n && exponent > 1)) return 0;
  const sum = sumOf(equation, { power, ...size }, [2n, 3n, 5n], factor);
  const { bad, at } = localSums(CORESTRICTED, goal, [sum], N);
  const [x, y] = planted;
  let [[total]] = realValues(CORESTRICTED, [sum], [{ x, low: y, high: y, scale: 1n }]);
  let most = 0;
  for (const p of new Set(bad.flatMap((n) => factorInteger(n).map(([p]) => p)))) {
    const [local] = at(p);
    if (!local) continue;
    const value = local.valueOn({ centre: planted, depths: [40, 40] });
    const { values } = placeOf(goal, p, [local]);
    expect(values).toContainEqual([value]);
    most = Math.max(most, values.length);
    total += value;
  }
  expect(total % power).toBe(0);
  return most;
}

describe('the Brauer–Manin method', () => {
  it.each([
    ['quadratic symbols', 'x^4+x*y+y^3+4=0', 1],
    ['cubic symbols', 'x^4+x+y^3+2=0', 1],
    ['both kinds together', 'x^4+x*y+y^3+y+4=0', 0],
    ['its variables exchanged', 'y^4+y+x^3+2=0', 0],
    ['a large prime at which the curve has a cusp', 'x^4+y^3+x+4=0', 0],
  ])('refutes a curve that needs %s', (_, equation, count) => {
    for (const goal of [equation, ...disguises(equation, count)].map((text) => goalOf(text))) {
      const proof = refutingProof(runMethod(brauerManin, goal));
      expect(proof).toBeDefined();
      expect(rejectionOf(goal, proof)).toBeUndefined();
    }
  });

  it('finds with parabolas a cubic class that ramifies at 13', () => {
    const goal = goalOf('x^4+x*y+y^3-y-4=0');
    const size = {
      power: 3,
      lines: 170,
      parabolas: 80,
      smoothness: 100,
      primes: [2, 3, 5, 7, 13],
      reserve: 3000,
      pairedUpTo: 13,
    };
    const sum = sumOf(goal.equation, size, [13n], (position) => Math.min(position, 1));
    expect(sum.functions.some(({ intercept }) => intercept.length === 3)).toBe(true);
    expect(placeOf(goal, 13n, localSums(CORESTRICTED, goal, [sum], 1n).at(13n)).values.length).toBe(3);
  });

  it('leaves quintics to deep effort', () => {
    expect(runMethod(brauerManin, goalOf('x^5+x+y^3+4y+1=0'), { steps: 1e7 })).toBeUndefined();
  });

  it('never refutes a curve with a solution', () => {
    expectNeverRefutes(brauerManin, curves(1, 8), { round: 2, steps: 350_000 });
  });

  it.each([2, 3])('finds sums of order %i whose values at a solution add up to zero over the bad places', (power) => {
    const random = seededRandom(power);
    const size = { lines: 70, smoothness: 35, primes: [2, 3, 5] };
    const counts = curves(4, 4).map((goal) => expectReciprocity(goal, power, size, () => random(power)));
    expect(Math.max(...counts)).toBeGreaterThan(1);
  });

  it.each([
    ['x^4+xy+y^3+1=0', [0n, -1n]],
    ['x^4+y^3+y-1=0', [1n, 0n]],
  ])('finds on %s a sum that takes four values, and adds up to zero at a solution', (equation, planted) => {
    const size = { lines: 70, smoothness: 70, primes: [2, 3, 5] };
    expect(expectReciprocity({ ...goalOf(equation), planted }, 4, size, () => 1)).toBe(4);
  });

  it('finds a sum of order 8 that adds up to zero at a solution', () => {
    const goal = { ...goalOf('x^4+y^3+y-1=0'), planted: [1n, 0n] };
    expect(expectReciprocity(goal, 8, { lines: 60, smoothness: 75, primes: [2, 3] }, () => 1)).toBeGreaterThan(1);
  });
});

it.each([2, 3, 4, 8, 9])('gives all the values of linear forms on the solutions of blocks modulo %i', (modulus) => {
  const random = seededRandom(modulus);
  const vectors = indices(modulus ** 4).map((code) => indices(4).map((k) => Math.floor(code / modulus ** k) % modulus));
  const shapes = [
    { unknowns: [0, 1, 2, 3], owned: 2 },
    { unknowns: [2, 3], owned: 2 },
  ];
  const forms = indices(4).map((k) => Uint8Array.from(indices(4), (i) => (i === k ? 1 : 0)));
  for (let trial = 0; trial < 20; trial++) {
    const entry = () => (random(modulus) * (1 + random(3))) % modulus;
    const rows = shapes.map(({ unknowns }, j) => indices(2 - j).map(() => Uint8Array.from(unknowns, entry)));
    const blocks = shapes.map((shape, j) => ({ ...shape, ...solveFor(shape.owned, rows[j], modulus) }));
    const system = new PairSystem(modulus, blocks, forms);
    const holds = (vector) =>
      shapes.every(({ unknowns }, j) =>
        rows[j].every(
          (row) =>
            dot(
              row,
              unknowns.map((i) => vector[i]),
            ) %
              modulus ===
            0,
        ),
      );
    const count = system.values[0].length;
    const factors = vectors.slice(0, modulus ** count).map((vector) => vector.slice(0, count));
    const values = factors.map((combination) => system.values.map((row) => dot(row, combination) % modulus));
    expect(new Set(values.map(String))).toEqual(new Set(vectors.filter(holds).map(String)));
    expect([...system.solution(factors.at(-1))]).toEqual(values.at(-1));
  }
});

/** Generators with these vectors of values at a single place. */
const generators = (totals: number[][], powers: number[]) =>
  powers.map((power, k) => ({
    group: power,
    power,
    factors: powers.map((_, i) => (i === k ? 1 : 0)),
    values: [totals.map((total) => total[k])],
  }));

it('keeps a total of order 2 apart from zero modulo 4', () => {
  const few = fewest(
    generators(
      [
        [0, 2],
        [1, 0],
      ],
      [4, 4],
    ),
  );
  expect(few).toHaveLength(1);
  expect(few[0].values[0]).not.toContain(0);
});

it('keeps only the combinations that separate the totals from zero', () => {
  const all = generators(
    [
      [1, 0, 0],
      [0, 1, 1],
      [1, 0, 2],
    ],
    [2, 2, 3],
  );
  expect(obstruct(all.slice(1))).toBe(false);
  expect(fewest(all).map(({ factors }) => factors)).toEqual([[1, 1, 0]]);
});

describe('roots modulo a small prime', () => {
  it.each([3, 7, 151, 1009, 4099, 8971, 8999])('are all found modulo %i', (p) => {
    const random = seededRandom(p);
    const planted = (): number[] =>
      indices(1 + random(7)).reduce(
        (f) => {
          const root = random(3) === 0 ? p - 1 : random(p);
          return [...f, 0].map((c, k) => (c * (p - root) + (f[k - 1] ?? 0)) % p);
        },
        [1 + random(p - 1)],
      );
    const arbitrary = (): number[] => [...indices(1 + random(7)).map(() => random(p)), p - 1];
    for (const f of indices(30).flatMap(() => [planted(), arbitrary()]))
      expect(smallRoots(f, p)).toEqual(indices(p).filter((t) => valueModulo(f, t, p) === 0));
  });
});
