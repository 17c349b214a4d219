import { expect, it } from 'vitest';
import { unmetered } from '../../src/algebra/work.js';
import { sieveSolutions } from '../../src/solve/sets/listing.js';
import { solve } from '../../src/solve/solve.js';
import { goalOf } from '../support.js';

it('a partial list has the 192 points that a sieve finds on a curve of rank 8', () => {
  const { points } = unmetered(() => sieveSolutions(goalOf('y^2 + y = x^3 - 23737x + 960366'), 1.5e6));
  expect(points).toHaveLength(192);
  expect(solve('y^2 + y = x^3 - 23737x + 960366', { all: true, effort: 'quick' }).solutions.length).toBeGreaterThan(
    180,
  );
});

it('a partial list says why if the only method allowed finds no solution itself', () => {
  const { tried, solutions } = solve('y^2 = x^3 + 919562', { all: true, only: ['genus-one'] });
  expect([tried, solutions.length]).toEqual([[expect.stringMatching(/^genus-one: .*rank at most 2/)], 2]);
});
