// What `all` says when it cannot finish: as much as a plain solve, the points of a sieve, and why it stopped.
import { describe, expect, it } from 'vitest';
import { indices } from '../../src/algebra/integers.js';
import { stepsSpent, Timeout, unmetered } from '../../src/algebra/work.js';
import { explain } from '../../src/explain/explain.js';
import { summarise } from '../../src/explain/summary.js';
import { searchLeaf } from '../../src/methods/inequality/find-leaf.js';
import { regionOf } from '../../src/methods/inequality/region.js';
import { checkRecord } from '../../src/proof/check-record.js';
import { atRoot, Engine } from '../../src/solve/engine.js';
import { listSolutions, partialList, sieveSolutions } from '../../src/solve/sets/listing.js';
import { solve } from '../../src/solve/solve.js';
import { pointsAmong, valuesNearZero } from '../../src/toolbox/sieves/box-points.js';
import { goalOf, plantedEquations } from '../support.js';

const quickly = (text, options = {}) => solve(text, { all: true, effort: 'quick', ...options });

describe('a partial list', () => {
  it.each([
    ['y^2 = x^3 + 919562', {}, /^genus-one: /],
    ['x^3 + y^3 + z^3 = 3', {}, /^families: /],
    ['x^3 + y^3 + z^3 + 2^n = 4, n <= 0', {}, /^(cases|families|exponents): /],
    ['y^2 = x^7 + 3x + 1', { over: 'rationals' }, /^no method that ran/],
  ])('of %s says why', (text, options, reason) => {
    const record = quickly(text, options);
    expect(record).toMatchObject({ verdict: 'solvable', extent: 'partial' });
    expect(record.tried).toContainEqual(expect.stringMatching(reason));
    expect(record.tried.join('\n')).not.toMatch(/no solution|nothing found/);
    expect(checkRecord(record).accepted).toBe(true);
    for (const told of [summarise(record), explain(record), explain(record, 'latex')])
      expect(told.replace(/\s+/g, ' ')).toMatch(/Why the list is not proved complete.*try next/);
  });

  it('of an earlier release, without reasons, is still told', () => {
    const { tried, ...older } = quickly('x^3 + y^3 + z^3 = 3');
    expect(explain(older)).toContain('There may be more solutions.');
  });

  it('is complete in the box that it names, however it is cut', () => {
    for (const variables of [2, 3]) {
      for (const goal of plantedEquations({ variables, count: 20, reach: 6 })) {
        const listing = unmetered(() => sieveSolutions(goal, 10_000));
        for (const limit of [undefined, 1, 5]) {
          const { points, radius } = partialList(listing, [], goal.variables, limit);
          const values = indices(variables).map(() => valuesNearZero({}, Math.min(radius, 12)));
          expect(points).toEqual(expect.arrayContaining(pointsAmong(goal, values, Infinity)));
          expect(points.length).toBeLessThanOrEqual(limit ?? Infinity);
        }
      }
    }
  });

  it.each([
    ['x^3 + y^3 + z^3 = 3', {}],
    ['x^3 + y^3 + z^3 + 2^n = 4, n <= 0', {}],
    ['y^2 = x^7 + 3x + 1', { over: 'rationals' }],
  ])('of %s stops at the limit', (text, options) => {
    expect(quickly(text, { ...options, limit: 1 })).toMatchObject({ extent: 'partial', solutions: [{}] });
  });
});

describe('work that cannot succeed', () => {
  const metered = (task) => unmetered(() => ({ result: task(), steps: stepsSpent() }));

  it('is not begun on a box that is too large for its steps', () => {
    const goal = goalOf('x^3 + y^3 + z^3 = 3');
    const { result, steps } = metered(() => listSolutions(goal, 150_000, Infinity));
    expect(result.radius).toBe(100);
    expect(steps).toBeLessThan(75_000);
  });

  it('is not spent on obstructions to a case that has a small solution', () => {
    const goal = goalOf('x^3 + y^3 + z^3 = 3');
    const stepsWithout = (skip) => metered(() => new Engine({ skip }).context(atRoot(1, 'all')).solve(goal)).steps;
    const obstructions = ['reciprocity', 'cubic-reciprocity'];
    expect(stepsWithout([]) - stepsWithout(obstructions)).toBeLessThan(2000);
  });

  it('is not spent on a linear program with too many columns', () => {
    const region = regionOf(goalOf('a^30 + b^3 + c^3 + d^3 + f^3 + g^3 + h^3 = 1, a > b'));
    const { result, steps } = metered(() => searchLeaf(region, 30, false));
    expect([result, steps < 1000]).toEqual([undefined, true]);
  });
});

describe('all, stopped at any method', () => {
  /** The record if the time ran out as the method of that number began. */
  function stoppedAt(count, text, options) {
    let left = count;
    const onAttempt = () => {
      if (left-- <= 0) throw new Timeout();
    };
    // The timeout stands in for the one that is thrown here.
    return solve(text, { ...options, effort: 'quick', onAttempt, timeout: 1e6 });
  }

  it.each([
    ['y^2 = x^3 + 17', {}],
    ['n^2 + 3^n is a square', { over: 'positive' }],
    ['x^2 + 7 = 2^n, x > 100', {}],
    ['x^3 + y^3 = 6', { over: 'rationals' }],
    ['x^2 + y^2 = 3', { over: 'rationals' }],
  ])('knows what a plain solve does of %s', (text, options) => {
    const counts = indices(12);
    const plain = counts.map((count) => stoppedAt(count, text, options).verdict);
    expect(plain.at(-1)).not.toBe('unknown');
    expect(counts.map((count) => stoppedAt(count, text, { ...options, all: true }).verdict)).toEqual(plain);
  });
});

describe('an infinite set', () => {
  it.each([
    'n % 100 > 7',
    'n % 3 > 0, n % 50 > 31',
    'n^2 % 1000 > 950',
    'x^2 + 1 is not a cube',
    '2x^2 - 5 is not a cube',
    '3x^3 + x is not a square, x > 0',
    '2x^2 is not a square',
    'y ∤ x^2 + 1',
  ])('between inequalities is shown infinite, and not restated: %s', (text) => {
    const record = solve(text, { all: true });
    expect([record.extent, record.solutions.length, checkRecord(record).accepted]).toEqual(['infinite', 10, true]);
    expect(summarise(record) + explain(record)).not.toMatch(/any integers/);
  });

  it('is not said to be described by the question itself, but may be by bounds', () => {
    expect(solve('y ∤ x^2 + 1', { all: true }).exhaustive).toBeUndefined();
    expect(summarise(solve('x/y > x^2', { all: true, over: 'rationals' }))).not.toContain('exactly');
    expect(summarise(solve('|x| > 3', { all: true }))).toContain('They are exactly these');
  });

  it('says so if the limit is out of reach', () => {
    const told = (limit) => summarise(solve('7 | 2^n - 1, n > 0', { all: true, limit }), { run: { limit } });
    expect(told(10_000)).toMatch(/Only \d+ of the 10000/);
    expect(told(3)).not.toContain('Only');
  });

  it.each([
    '134x^3 + 49y^3 = 162',
    '1009x^3 + 1013y^3 = 1009*5^3 + 1013*11^3',
    'y^2 = 100003x^4 + 999983x + 1000003^2',
    'y^2 = x^3 + (10^30 + 57)x + (10^15 + 37)^2',
  ])('of rationals needs only one point of infinite order: %s', (text) => {
    const record = quickly(text, { over: 'rationals' });
    expect([record.extent, checkRecord(record).accepted]).toEqual(['infinite', true]);
  });
});

it('points past a solution with a zero', () => {
  const told = (text, options = {}) => summarise(solve(text, options), { run: options });
  for (const text of ['x^2 - 61y^2 = 1', 'x^3 + y^3 = z^3']) expect(told(text)).toMatch(/--all.*--over positive/);
  expect(told('xy = 6') + told('x^2 + y^2 = 1', { all: true })).not.toContain('zero');
});
