import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { Ball } from '../../src/algebra/balls/ball.js';
import { log } from '../../src/algebra/balls/elementary.js';
import { abs, indices } from '../../src/algebra/integers.js';
import { chainGenerates } from '../../src/algebra/number-fields/compact.js';
import { hermiteForm, wholeOrder } from '../../src/algebra/number-fields/ideals.js';
import { gramSchmidt } from '../../src/proof/rules/linear-forms/lattice-bound.js';
import { reducePlainly } from '../../src/toolbox/linear/float-reduction.js';
import { reduceInKernel } from '../../src/toolbox/linear/lattice-kernel.js';
import { fixedLog } from '../../src/toolbox/number-fields/fixed-log.js';
import { idealAbove } from '../../src/toolbox/number-fields/residue-algebra.js';
import { seededRandom } from '../../src/toolbox/random.js';
import { firstPairField } from '../methods/bilu-hanrot/fields.js';
import { lacks } from '../support.js';

const random = seededRandom(1);
const randomRows = (count, width, reach) =>
  indices(count).map(() => indices(width).map(() => random(2 * reach) - reach));

it('reduces in the kernel as the plain code does', () => {
  for (const size of [7, 12, 21]) {
    const rows = randomRows(size, size + (size % 3), 1e6);
    const change = reduceInKernel(rows);
    expect(change).toEqual(reducePlainly(rows));
    expect(gramSchmidt(change).minors[size]).toBe(1n);
  }
});

it('leaves a change that doubles cannot hold to the plain code', () => {
  expect(
    reduceInKernel([
      [1, 0],
      [2 ** 60, 1],
    ]),
  ).toBeUndefined();
});

it('takes logarithms in fixed point as balls do', () => {
  for (const [n, shift, bits] of [
    [1n, 0, 60],
    [3n ** 200n, 500, 111],
    [2n ** 90n - 1n, 90, 300],
    [2n ** 700n + 1n, 3, 1000],
  ]) {
    const exact = log(Ball.of(n, bits + 64, -shift))
      .shift(bits)
      .round();
    expect(abs(fixedLog(n, shift, bits) - exact)).toBeLessThan(4n);
  }
});

it('finds the same normal form modulo a prime in doubles', () => {
  for (const p of [2n, 7n, 1_048_573n]) {
    const vectors = randomRows(5, 9, 1e9).map((row) => row.map(BigInt));
    expect(idealAbove({ degree: 9 }, vectors, p).rows).toEqual(hermiteForm(9, vectors, p));
  }
});

it('finds all the units of a field of degree 20', () => {
  const { ring, geometry, chains } = firstPairField('y^2 = x^5 - x + 1').units();
  expect([ring.degree, chains.length]).toEqual([20, geometry.placeCount - 1]);
  expect(chains.every((chain) => chainGenerates(ring, chain, wholeOrder(ring), 0n))).toBe(true);
}, 60_000);

it.skipIf(lacks('gp'))('finds the ring of integers that PARI does', () => {
  const { polynomial, units } = firstPairField('y^2 = 3x^4 + x + 1');
  const input = `print(abs(nfdisc(Polrev([${polynomial}]))))`;
  expect(execFileSync('gp', ['-q', '-f'], { input, encoding: 'utf8' }).trim()).toBe(`${units().discriminant}`);
});
