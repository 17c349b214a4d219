import { expect, it } from 'vitest';
import { dioph } from '../support.js';
import { contentsOf, OPEN_AT_QUICK, takeCensus, workbench } from './runs.js';

const { fresh } = workbench();

it('retry gives a plain census the records of a fresh run', () => {
  const { dir, report } = takeCensus(fresh(), ...OPEN_AT_QUICK, '--effort', 'quick');
  expect(report.unknown).toBeGreaterThan(0);
  expect(dioph(['retry', dir, '--threads', '1', '--json']).status).toBe(0);
  expect(contentsOf(dir)).toEqual(contentsOf(takeCensus(fresh(), ...OPEN_AT_QUICK, '--effort', 'deep').dir));
});
