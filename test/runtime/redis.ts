import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect } from 'vitest';
import { type Running, until } from './runs.js';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** It saves nothing, so a restart empties it. */
export async function startRedis(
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
