import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, it } from 'vitest';
import { censusJob } from '../../src/runtime/jobs/census-job.js';
import { QUEUE_NAME } from '../../src/runtime/queue/redis.js';
import { dioph, EXECUTABLE, lacks } from '../support.js';
import { freePort, kill, queueOn } from './redis.js';
import { contentsOf, type Running, runCensus, SEARCH, SMALL, takeCensus, until, workbench } from './runs.js';

const { fresh, launch, start } = workbench();

describe.skipIf(lacks('redis-server'))('the queue (needs redis-server)', () => {
  const queue = queueOn({ launch, start });
  const { startWorker, startCensus } = queue;

  it('serves a search', async () => {
    const worker = startWorker();
    const search = start(...SEARCH, '--queue', queue.redis.url, '--threads', '1');
    expect(await search.ended).toBe(0);
    expect(JSON.parse(search.output.stdout)).toMatchObject({ verdict: 'solvable' });
    await kill(worker);
  });

  it.skipIf(lacks('gp'))('lets a worker without PARI leave, and finishes with the others', async () => {
    const run = startCensus(fresh(), [...SMALL, '--external', 'pari']);
    const command = [process.execPath, EXECUTABLE, 'worker', '--queue', queue.redis.url];
    const unfit = launch('env', [`DIOPH_GP=${fresh()}`, ...command]);
    expect([await unfit.ended, unfit.output.stderr]).toEqual([1, expect.stringMatching('leaves .* was not found')]);
    const worker = startWorker();
    expect(await run.ended, run.output.stderr).toBe(0);
    expect(run.output.stderr).not.toContain('failed');
    await kill(worker);
  });

  it('reports the errors of a Redis that is out of memory, and goes on when it has some', async () => {
    const client = new Redis(queue.redis.url);
    await client.config('SET', 'maxmemory', '1');
    const [run, worker] = [startCensus(fresh(), SMALL), startWorker()];
    await until(() => [run, worker].every(({ output }) => output.stderr.includes('OOM')));
    await client.config('SET', 'maxmemory', '0');
    await client.quit();
    expect(await run.ended, run.output.stderr).toBe(0);
    await kill(worker);
  });

  /** Runs a census whose only worker alters its results. */
  async function withFaultyWorker(alter: (result, unit: number) => void) {
    const connection = new Redis(queue.redis.url, { maxRetriesPerRequest: null });
    const answer = async ({ data: { plan, unit } }) => {
      const result = censusJob.run(plan, unit);
      alter(result, unit);
      return JSON.stringify(result);
    };
    const worker = new Worker(QUEUE_NAME, answer, { connection });
    const dir = fresh();
    const { ended, output } = startCensus(dir, SMALL);
    const status = await ended;
    await worker.close();
    await connection.quit();
    return { dir, status, ...output };
  }

  it('rejects wrong results and asks again', async () => {
    const refuted = (records) => records.find(({ verdict }) => verdict === 'unsolvable');
    const faults = new Map([
      [0, ({ records }) => Object.assign(refuted(records), { certificate: { rule: 'wish' } })],
      [1, ({ records }) => records.pop()],
      [2, ({ records }) => records.reverse()],
      [3, ({ counts }) => counts[18]++],
      [4, ({ records }) => refuted(records).trusts.push('an oracle')],
      [5, () => expect.fail('out of memory')],
    ]);
    const { dir, status, stderr } = await withFaultyWorker((result, unit) => {
      const fault = faults.get(unit);
      faults.delete(unit);
      fault?.(result);
    });
    expect(status).toBe(0);
    for (const reason of [
      'no rule "wish"',
      'records for',
      'is not about',
      'its counts',
      'an oracle',
      'out of memory',
    ]) {
      expect(stderr).toContain(reason);
    }
    expect(contentsOf(dir)).toEqual(contentsOf(takeCensus(fresh(), ...SMALL).dir));
  });

  it('gives up on a unit that is always wrong', async () => {
    const { status, stderr } = await withFaultyWorker(({ records }, unit) => unit === 0 && records.pop());
    expect([status, stderr]).toEqual([1, expect.stringContaining('gave up on unit 0')]);
  });

  it('says when Redis cannot be reached, without showing the password', async () => {
    await kill(queue.redis);
    const [url, dir] = [queue.redis.url.replace('//', '//:secret@'), fresh()];
    for (const { status, stderr } of [runCensus(dir, ...SMALL, '--queue', url), dioph(['worker', '--queue', url])]) {
      expect([status, stderr]).toEqual([1, expect.stringContaining(`cannot connect to Redis at ${queue.redis.url}`)]);
      expect(stderr).not.toContain('secret');
    }
    expect(existsSync(dir)).toBe(false);
  });
});

it('needs BullMQ only for the queue', async () => {
  const home = fresh();
  mkdirSync(join(home, 'node_modules'), { recursive: true });
  cpSync(join(EXECUTABLE, '..'), join(home, 'dist'), { recursive: true });
  writeFileSync(join(home, 'package.json'), '{"type":"module"}');
  for (const name of ['commander', 'piscina', 'zod']) {
    symlinkSync(join(EXECUTABLE, '../../node_modules', name), join(home, 'node_modules', name));
  }
  const run = (...args: string[]): Running =>
    launch(process.execPath, [join(home, 'dist/dioph.js'), 'census', '--max-size', '8', '--out', fresh(), ...args]);
  expect(await run().ended).toBe(0);
  const queued = run('--queue', `redis://127.0.0.1:${await freePort()}`);
  expect([await queued.ended, queued.output.stderr]).toEqual([
    1,
    expect.stringContaining('npm install bullmq ioredis'),
  ]);
});
