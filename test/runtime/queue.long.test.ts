import { describe, expect, it } from 'vitest';
import { lacks } from '../support.js';
import { kill, queueOn } from './redis.js';
import { contentsOf, LARGER, OPEN_AT_QUICK, SEARCH, takeCensus, unitsDone, until, workbench } from './runs.js';

const { fresh, launch, start } = workbench();

describe.skipIf(lacks('redis-server'))('the queue (needs redis-server)', () => {
  const queue = queueOn({ launch, start });
  const { startWorker, startCensus } = queue;

  it('loses nothing when a worker is killed, Redis is emptied, and the coordinator is killed', async () => {
    const dir = fresh();
    let run = startCensus(dir, LARGER);
    const afterMoreUnits = (goal = unitsDone(dir) + 10) =>
      until(() => unitsDone(dir) > goal || run.child.exitCode !== null);
    let worker = startWorker();
    await afterMoreUnits();
    await kill(queue.redis);
    await queue.startRedis();
    await afterMoreUnits();
    expect(run.output.stderr).toContain('lost Redis');
    await kill(run);
    run = startCensus(dir, LARGER);
    await afterMoreUnits();
    await kill(worker);
    worker = startWorker();
    expect(await run.ended, run.output.stderr).toBe(0);
    const local = takeCensus(fresh(), ...LARGER);
    expect(JSON.parse(run.output.stdout)).toEqual(local.report);
    expect(contentsOf(dir)).toEqual(contentsOf(local.dir));
    worker.child.kill('SIGTERM');
    expect(await worker.ended).toBe(143);
  });

  it('raises the effort of a folder, and then serves a search', async () => {
    const { dir } = takeCensus(fresh(), ...OPEN_AT_QUICK, '--effort', 'quick');
    const worker = startWorker();
    expect(await startCensus(dir, OPEN_AT_QUICK).ended).toBe(0);
    expect(contentsOf(dir)).toEqual(contentsOf(takeCensus(fresh(), ...OPEN_AT_QUICK).dir));
    const search = start(...SEARCH, '--queue', queue.redis.url, '--threads', '1');
    expect(await search.ended).toBe(0);
    expect(JSON.parse(search.output.stdout)).toMatchObject({ verdict: 'solvable' });
    await kill(worker);
  });
});
