import { describe, expect, it } from 'vitest';
import {
  classesBySize,
  emptySummary,
  mergeSummaries,
  printSummary,
  summarise,
  totalsOf,
} from '../../src/census/summary.js';
import type { SolveRecord } from '../../src/solve/record.js';
import { solve } from '../../src/solve/solve.js';

const unknown = (equation: string): SolveRecord => solve(equation, { only: ['constant'] });
const RECORDS = [
  solve('2xy + 1', { only: ['congruence'] }),
  solve('x^2 + 1', { only: ['one-variable'] }),
  solve('x - 3', { only: ['one-variable'] }),
  ...['x^3 - y^3 + z^3 - xyz - 5', 'x^3 y^2 - z^3 - 6', 'x^3 + y^3 + xy + x - y + 3', 'x^5 + 1'].map(unknown),
];
const BY_SIZE = { maxSize: 46 };
const whole = summarise(BY_SIZE, RECORDS, { 5: 10, 6: 20 });

describe('summaries', () => {
  it('count the box as solvable', () => {
    expect(totalsOf(whole)).toEqual({ classes: 37, solvable: 31, unsolvable: 2, unknown: 4 });
    expect(classesBySize(whole)).toEqual({ 5: 12, 6: 20, 9: 1, 27: 1, 33: 1, 37: 1, 46: 1 });
  });

  it('merge to the same text in any order, also through JSON', () => {
    const parts = [summarise(BY_SIZE, [], { 5: 4 }), summarise(BY_SIZE, [], { 5: 6, 6: 20 })];
    parts.push(...RECORDS.map((record) => JSON.parse(JSON.stringify(summarise(BY_SIZE, [record], {})))));
    for (const order of [parts, parts.toReversed()]) {
      expect(JSON.stringify(order.reduce(mergeSummaries, emptySummary()))).toBe(JSON.stringify(whole));
    }
  });

  it('keep the smallest unknown equations of each family', () => {
    const sizes = (list: string): number[] => whole.smallestUnknown[list].map((open) => open.size);
    expect(sizes('all')).toEqual([27, 33, 37, 46]);
    expect(sizes('3 variables')).toEqual([37, 46]);
    expect(sizes('three monomials')).toEqual([46]);
    // The equation of size 37 is symmetric once y is negated.
    expect(sizes('symmetric')).toEqual([33, 37]);
    expect(sizes('shortest')).toEqual([33, 46, 27]);
  });

  it('go by length when only the length is bounded', () => {
    const { all } = summarise({ maxLength: 14 }, RECORDS, {}).smallestUnknown;
    expect(all.map((open) => open.size)).toEqual([33, 46, 27, 37]);
  });

  it('print verdicts and methods by size', () => {
    const text = printSummary(whole);
    expect(text).toMatch(/^5 +12 +11 +1 +0$/m);
    expect(text).toMatch(/^all +37 +31 +2 +4$/m);
    expect(text).toMatch(/^unsolvable: congruence +0 +1 +0 +0 +0 +0 +1$/m);
    expect(text).toContain('H = 33, l = 5:  x^5 + 1 = 0');
    expect(printSummary(emptySummary())).toBe('The selection has no classes.');
  });

  it('print the large sizes of a long table by octaves', () => {
    const box = Object.fromEntries(Array.from({ length: 1001 }, (_, size) => [size, 1]));
    expect(printSummary(summarise({ maxLength: 10 }, [], box))).toMatch(/^513-1000 +488 +488 +0 +0\nall +1,001/m);
  });
});
