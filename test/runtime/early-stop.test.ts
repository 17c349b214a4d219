import { expect, it } from 'vitest';
import { dioph } from '../support.js';
import { contentsOf, SEARCH, unitsDone, until, workbench } from './runs.js';

const { fresh, start } = workbench();

it('merges the shards of a search once each has come as far as the solution', async () => {
  const [whole, merged, ...shards] = [fresh(), fresh(), fresh(), fresh()];
  const { stdout } = dioph([...SEARCH, '--threads', '2', '--out', whole]);
  expect(JSON.parse(stdout).verdict).toBe('solvable');
  for (const [i, dir] of shards.entries()) {
    const { child, ended } = start(...SEARCH, '--threads', '1', '--shard', `${i + 1}/2`, '--out', dir);
    await until(() => unitsDone(dir) >= unitsDone(whole) / 2 || child.exitCode !== null);
    child.kill('SIGKILL');
    await ended;
  }
  expect(dioph(['merge', ...shards, '--out', merged, '--json']).stdout).toBe(stdout);
  expect(contentsOf(merged)).toEqual(contentsOf(whole));
  expect(dioph(['merge', shards[0], '--out', fresh()]).stderr).toContain('shard 2/2 is missing');
  expect(dioph(['check', merged]).status).toBe(0);
});
