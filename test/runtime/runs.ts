import { type ChildProcess, spawn } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, expect } from 'vitest';
import { dioph, EXECUTABLE } from '../support.js';

/** Some thirty units, with records of every verdict. */
export const SMALL = ['--max-size', '18', '--max-variables', '3', '--effort', 'quick'];
/** Long enough to be interrupted many times. */
export const LARGER = ['--max-size', '22', '--max-variables', '3', '--effort', 'quick'];
/** It has curves that take more than quick effort. */
export const OPEN_AT_QUICK = ['--max-size', '17', '--variables', '2'];

/** It finds a solution in one of its first few units. */
export const SEARCH = ['search', '2 + x^2 + x^3 + y^3 - y*z^2', '--bound', '1e9', '--json'];

export interface Running {
  readonly child: ChildProcess;
  readonly output: { stdout: string; stderr: string };
  /** The exit status, or null if a signal ended the process. */
  readonly ended: Promise<number | null>;
}

/** Fresh paths and background processes, all cleared away after the file's tests. */
export function workbench() {
  const root = mkdtempSync(join(tmpdir(), 'dioph-'));
  const started: Running[] = [];
  let count = 0;
  afterAll(async () => {
    for (const { child } of started) child.kill('SIGKILL');
    await Promise.all(started.map(({ ended }) => ended));
    rmSync(root, { recursive: true, force: true });
  });
  const fresh = (): string => join(root, `folder-${++count}`);
  const launch = (program: string, args: string[]): Running => {
    const child = spawn(program, args);
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (output[name] += data));
    started.push({ child, output, ended: new Promise((resolve) => child.on('close', resolve)) });
    return started.at(-1);
  };
  return {
    fresh,
    launch,
    start: (...args: string[]): Running => launch(process.execPath, [EXECUTABLE, ...args]),
    copyOf(dir: string): string {
      const copy = fresh();
      cpSync(dir, copy, { recursive: true });
      return copy;
    },
  };
}

export const runCensus = (dir: string, ...args: string[]) =>
  dioph(['census', '--threads', '1', ...args, '--out', dir, '--json']);

/** Runs a census that must succeed. */
export function takeCensus(dir: string, ...args: string[]) {
  const { status, stdout, stderr } = runCensus(dir, ...args);
  expect(status, stderr).toBe(0);
  return { dir, report: JSON.parse(stdout), stderr };
}

/** Every file in a folder, by its path there. */
export function contentsOf(dir: string): Record<string, string> {
  const files = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path.slice(dir.length + 1), readFileSync(path, 'utf8')]));
}

export const unitsDone = (dir: string): number =>
  existsSync(join(dir, 'receipts')) ? readdirSync(join(dir, 'receipts')).length : 0;

export async function until(condition: () => boolean): Promise<void> {
  while (!condition()) await sleep(2);
}
