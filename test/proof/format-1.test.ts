// Records as released versions wrote them. They must check for ever, so add to the fixture but never rewrite it.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { explain } from '../../src/explain/explain.js';
import { checkRecord } from '../../src/proof/check-record.js';
import { RULES } from '../../src/proof/rules/index.js';
import { jsonLines } from '../support.js';

const text = readFileSync('test/fixtures/records-format-1.jsonl', 'utf8');

it.each(jsonLines(text))('accepts and explains $equation', (record) => {
  expect(checkRecord(record)).toEqual({ accepted: true });
  expect(explain(record)).not.toMatch(/undefined|NaN|\[object|\\[a-z]/);
});

it('has a sample of every rule', () => {
  expect([...RULES.keys()].filter((name) => !text.includes(`"rule":"${name}"`))).toEqual([]);
});
