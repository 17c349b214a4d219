import { describe, expect, it } from 'vitest';
import { Polynomial } from '../../../src/algebra/polynomial.js';
import { unmetered, within } from '../../../src/algebra/work.js';
import { explain } from '../../../src/explain/explain.js';
import { descentStep } from '../../../src/methods/rational/curves/descent.js';
import { checkRecord } from '../../../src/proof/check-record.js';
import { solve } from '../../../src/solve/solve.js';
import { seededRandom } from '../../../src/toolbox/random.js';

const overQ = (equation, options = {}) => solve(equation, { over: 'rationals', ...options });

it.each(['14x^5 + 5y^5 = 3', 'y^2 = 2x^6 + x + 2'])('refutes %s, which has points at every place', (equation) => {
  const record = overQ(equation);
  expect(record).toMatchObject({ verdict: 'unsolvable', method: 'superelliptic' });
  expect(checkRecord(record)).toEqual({ accepted: true });
  expect(explain(record).replace(/\s+/g, ' ')).toMatch(
    /= X\/Z in lowest terms.* not zero.* p-adic points.* None agrees/,
  );
});

it('leaves a form only its trivial zero', () => {
  expect(overQ('14x^5 + 5y^5 + 3z^5 = 0', { all: true })).toMatchObject({
    extent: 'finite',
    solutions: [{ x: '0', y: '0', z: '0' }],
  });
});

it('never refutes a curve with a planted fraction', () => {
  const random = seededRandom(19);
  for (let i = 0; i < 12; i++) {
    const [n, degree] = i % 2 ? [2, 6] : [3, 6];
    const f = Polynomial.term(BigInt(1 + random(2)), [degree]).add(Polynomial.linear([1n], BigInt(1 + random(3))));
    const [top, bottom] = [BigInt(7 + 6 * random(2)), BigInt(6 + 2 * random(3))];
    const weight = f.toDense().reduce((sum, c, k) => sum + c * top ** BigInt(k) * bottom ** BigInt(degree - k), 0n);
    const equation = Polynomial.term(weight, [0, n]).sub(f);
    expect(unmetered(() => within(150_000, () => descentStep(equation, equation)))).toBeUndefined();
  }
});

describe('the rule superelliptic over the rationals', () => {
  const record = overQ('y^2 = 2x^6 + x + 2');
  const reasonWith = (change, equation = record.equation) =>
    checkRecord({ ...record, equation, size: undefined, certificate: { ...record.certificate, ...change } }).reason;
  const [field] = record.certificate.fields;

  it.each([
    ['another equation', {}, 'y^2 = 2*x^6 + x + 1', /does not have that shape/],
    ['a form that may vanish', { arguments: ['v0', 'v0'] }, 'y^2 = 5*x^6', /takes one argument/],
    ['an odd degree', { value: [2, 1, 0, 0, 0, 1] }, 'y^2 = x^5 + x + 2', /does not divide the degree/],
    ['a rational root', { value: [-3, 1, 0, 0, 0, 0, 2] }, 'y^2 = 2*x^6 + x - 3', /rational root/],
    ['no sieve', { sieve: [] }, undefined, /survives/],
    ['a missing generator', { fields: [{ ...field, generators: field.generators.slice(1) }] }, undefined, /generat/],
    ['a huge exponent', { exponent: 1_000_003 }, undefined, /exponent/],
    ['a listed class', { sieve: [], classes: [{ exponents: [], basis: [] }] }, undefined, /no Thue/],
    ['a multiple of the equation', {}, 'x*(y^2 - 2*x^6 - x - 2) = 0', /does not have that shape/],
    ['constants for the curve', { base: '0', arguments: ['0'] }, 'x = y', /does not have that shape/],
    ['a third variable', { base: 'v2' }, undefined, /variable/],
  ])('rejects %s', (_what, change, equation, reason) => {
    expect(reasonWith(change, equation)).toMatch(reason);
  });

  it.each([
    [2, '0'],
    [5, '1'],
    [3, '-1'],
    [162, '1/2'],
    [98, '-1/2'],
  ])('keeps a class for the weight %i, which has a point at x = %s', (weight) => {
    expect(reasonWith({ weight }, `${weight}*y^2 = 2*x^6 + x + 2`)).toMatch(/survives/);
  });

  it('accepts the honest claim in the same way', () => expect(reasonWith({})).toBeUndefined());
});
