import { once } from 'node:events';
import { createServer } from 'node:net';
import { beforeAll, expect } from 'vitest';
import { type Running, until } from './runs.js';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** It saves nothing, so a restart empties it. */
async function startRedis(
  launch: (program: string, args: string[]) => Running,
  port: number,
): Promise<Running & { url: string }> {
  const redis = launch('redis-server', ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '']);
  await until(() => redis.output.stdout.includes('Ready to accept') || redis.child.exitCode !== null);
  expect(redis.child.exitCode, redis.output.stdout).toBe(null);
  return { ...redis, url: `redis://127.0.0.1:${port}` };
}

export async function kill({ child, ended }: Running): Promise<void> {
  child.kill('SIGKILL');
  await ended;
}

/** A Redis for the tests of one block, and the processes that use it. */
export function queueOn({ launch, start }) {
  let port: number;
  const queue = {
    redis: undefined as Awaited<ReturnType<typeof startRedis>>,
    async startRedis(): Promise<void> {
      queue.redis = await startRedis(launch, port);
    },
    startWorker: (): Running => start('worker', '--queue', queue.redis.url, '--threads', '1'),
    startCensus: (dir: string, args: string[]): Running =>
      start('census', ...args, '--out', dir, '--queue', queue.redis.url, '--threads', '1', '--json'),
  };
  beforeAll(async () => {
    port = await freePort();
    await queue.startRedis();
  });
  return queue;
}
