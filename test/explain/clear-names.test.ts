// A true record must not be put into words that read as a false claim.
import { expect, it } from 'vitest';
import { checkedClaim } from '../../src/explain/claim.js';
import { clearParameters } from '../../src/explain/naming/clear-names.js';
import { check, explain, solve } from '../../src/index.js';

const theoremOf = (record): string => explain(record).split('\n\n')[0].replaceAll('\n', ' ');

it('renames only the parameters that could be misread', () => {
  expect(clearParameters(['k'], ['x', 'y'])).toEqual(['k']);
  expect(clearParameters(['k', 'u'], ['k', 'v'])).toEqual(['w', 'u']);
  expect(clearParameters(['k_1', 'k_2'], ['k1', 'x'])).toEqual(['u', 'k_2']);
  expect(clearParameters(['t1', 't_1', 'xy'], ['x', 'y'])).toEqual(['t1', 'u', 'v']);
});

it('keeps the parameter of a family apart from a variable of the same name', () => {
  expect(theoremOf(solve('3 | k + 1, k > 3', { all: true }))).toContain('k = 3u - 1 for all integers u, where k ≥ 4');
  expect(theoremOf(solve('2k + 3n = 5', { all: true }))).toContain('(k, n) = (-3u + 1, 2u + 1) for all integers u');
});

it('keeps the parameters of a rational family apart from each other', () => {
  const record = solve('x + y + z = 1', { over: 'rationals', all: true });
  const text = JSON.stringify(record.families).replace(/\bt\b/g, 't1').replace(/\bs\b/g, 't_1');
  expect(theoremOf({ ...record, families: JSON.parse(text) })).toContain('for rational t_1 and u');
});

it.each([
  ['x1', 'x_1'],
  ['x', 'x_'],
])('states the record as it is written, if %s and %s would be printed alike', (first, second) => {
  const equation = `${first} - ${second} - 1 = 0`;
  const solution = { [first]: '1', [second]: '0' };
  const record = { format: 1, equation, variables: [first, second], size: 5, verdict: 'solvable', solution };
  expect(theoremOf(record)).toBe(`Theorem. ${equation} has a solution in integers.`);
  expect(explain(record).replaceAll('\n', ' ')).toContain(`${first} and ${second} would be printed alike`);
});

it.each([
  ['x is a square', 'a'],
  ['x is a square', 'square'],
  ['x is not a power of 2', 'of'],
  ['x is not a power of 2', 'not'],
  ['x is a 5th power', 'power'],
  ['x is a 5th power', 'th'],
])('names a variable that only looks like a word of "%s": %s', (equation, name) => {
  const record = {
    format: 2,
    question: `${equation}, x = 0`,
    equation,
    where: ['x = 0'],
    variables: [name, 'x'],
    size: 4,
    over: 'nonzero',
    verdict: 'solvable',
    solution: { [name]: '1', x: '0' },
  };
  expect(check(record)).toEqual({ accepted: true });
  expect(checkedClaim(record)).toContain(`solvable in integers ${name}, x, not all zero`);
});

it('names a variable that cancels when the equation is expanded', () => {
  const record = { format: 1, equation: 'x^2 + y - y = 0', verdict: 'solvable', solution: { x: '0', y: '1' } };
  expect(theoremOf({ ...record, over: 'nonzero' })).toContain('x^2 = 0 has a solution in integers x, y, not all zero');
  expect(theoremOf(solve('x^2 + y - y = 0', { over: 'rationals', all: true }))).toContain('in rationals x, y.');
});
