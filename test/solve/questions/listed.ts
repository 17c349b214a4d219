import { expect } from 'vitest';
import { explain } from '../../../src/explain/explain.js';
import { checkRecord } from '../../../src/proof/check-record.js';
import { solve } from '../../../src/solve/solve.js';

export function listed(text, over = undefined) {
  const record = solve(text, { all: true, over });
  expect(checkRecord(JSON.parse(JSON.stringify(record)), { strict: true })).toEqual({ accepted: true });
  expect(explain(record)).not.toMatch(/undefined|NaN|\[object|\\[a-z]/);
  return record.extent === 'finite'
    ? record.solutions.map((solution) => Object.values(solution).join())
    : record.extent;
}
