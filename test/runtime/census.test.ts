import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { dioph, EXECUTABLE, jsonLines, lacks } from '../support.js';
import {
  contentsOf,
  LARGER,
  OPEN_AT_QUICK,
  runCensus,
  SMALL,
  takeCensus,
  unitsDone,
  until,
  workbench,
} from './runs.js';

const { fresh, copyOf, start } = workbench();
let small: ReturnType<typeof takeCensus>;
let larger: ReturnType<typeof takeCensus>;
beforeAll(() => {
  small = takeCensus(fresh(), ...SMALL);
  larger = takeCensus(fresh(), ...LARGER);
});

const edit = (path: string, change: (text: string) => string): void =>
  writeFileSync(path, change(readFileSync(path, 'utf8')));

describe('a census', () => {
  it('accounts for every class, and stores nothing but records', () => {
    const { classes, solvable, unsolvable, unknown } = small.report;
    expect(classes).toBe(Number(dioph(['enumerate', ...SMALL.slice(0, 4), '--count']).stdout));
    expect(solvable + unsolvable + unknown).toBe(classes);
    const files = Object.entries(contentsOf(small.dir)).filter(([path]) => path.endsWith('.jsonl'));
    const records = files.flatMap(([, text]) => jsonLines(text));
    expect(records.every(({ format, equation }) => format === 1 && equation)).toBe(true);
    expect(records.filter(({ verdict }) => verdict === 'unsolvable')).toHaveLength(unsolvable);
  });

  it('prints a table and the smallest unknown equations', () => {
    const { stdout } = dioph(['census', ...LARGER, '--out', larger.dir]);
    expect(stdout).toContain('congruence');
    expect(stdout).toContain(larger.report.summary.smallestUnknown.all[0].equation);
  });

  it('gives the same folder and report on two threads', () => {
    const { dir, report } = takeCensus(fresh(), ...SMALL, '--threads', '2');
    expect(contentsOf(dir)).toEqual(contentsOf(small.dir));
    expect(report).toEqual(small.report);
  });

  it('retries only the unknown records at a higher effort, with the result of a fresh run', () => {
    const { dir, report } = takeCensus(fresh(), ...OPEN_AT_QUICK, '--effort', 'quick');
    const raised = takeCensus(dir, ...OPEN_AT_QUICK, '--effort', 'normal');
    expect(report.unknown).toBeGreaterThan(0);
    expect(raised.report.unknown).toBeLessThan(report.unknown);
    expect(contentsOf(dir)).toEqual(contentsOf(takeCensus(fresh(), ...OPEN_AT_QUICK, '--effort', 'normal').dir));
    const lowered = runCensus(dir, ...OPEN_AT_QUICK, '--effort', 'quick');
    expect(lowered).toMatchObject({ status: 2, stderr: expect.stringContaining('made with --effort normal') });
  });

  it.each([
    [['--shard', '3/2'], 'I from 1 to N'],
    [['--threads', '0'], 'from 1 up'],
    [['--skip', 'guessing'], '"guessing" is not one of'],
    [['--queue', 'localhost'], '--queue takes a URL'],
  ])('refuses %j before it makes a folder', (args, reason) => {
    const dir = fresh();
    expect(runCensus(dir, ...SMALL, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
    expect(existsSync(dir)).toBe(false);
  });
});

describe('--external pari', () => {
  it('is refused before the folder is touched if PARI does not run', () => {
    const dir = copyOf(small.dir);
    const args = [EXECUTABLE, 'census', ...SMALL, '--external', 'pari', '--out', dir];
    const run = spawnSync(process.execPath, args, { encoding: 'utf8', env: { DIOPH_GP: join(dir, 'no-gp') } });
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('PARI/GP was not found') });
    expect(contentsOf(dir)).toEqual(contentsOf(small.dir));
  });

  it.skipIf(lacks('gp'))('settles what was unknown, as in a fresh run (needs gp)', () => {
    const args = ['--max-size', '15', '--variables', '2', '--only', 'pari'];
    const { dir, report } = takeCensus(fresh(), ...args);
    expect(takeCensus(dir, ...args, '--external', 'pari').report.unknown).toBeLessThan(report.unknown);
    expect(contentsOf(dir)).toEqual(contentsOf(takeCensus(fresh(), ...args, '--external', 'pari').dir));
  });
});

describe('resuming', () => {
  it('keeps what it has done after a kill and a Ctrl-C, and goes on from there', async () => {
    const dir = fresh();
    for (const [signal, status] of [
      ['SIGKILL', null],
      ['SIGINT', 130],
    ] as const) {
      const before = unitsDone(dir);
      const { child, ended, output } = start('census', ...LARGER, '--out', dir, '--threads', '1');
      await until(() => unitsDone(dir) > before || child.exitCode !== null);
      child.kill(signal);
      expect(await ended, output.stderr).toBe(status);
    }
    expect(contentsOf(join(larger.dir, 'receipts'))).toMatchObject(contentsOf(join(dir, 'receipts')));
  });

  it('goes on after a full disk', () => {
    const dir = fresh();
    const limited = ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, EXECUTABLE];
    const full = spawnSync('sh', [...limited, 'census', ...SMALL, '--out', dir], { encoding: 'utf8' });
    expect(full).toMatchObject({ status: 1, stderr: expect.stringContaining('the disk is full') });
    takeCensus(dir, ...SMALL);
    expect(contentsOf(dir)).toEqual(contentsOf(small.dir));
  });

  it('redoes damaged, truncated and missing files, and only those', () => {
    const dir = copyOf(small.dir);
    const [records, receipts] = ['records', 'receipts'].map((part) =>
      readdirSync(join(dir, part)).map((name) => join(dir, part, name)),
    );
    edit(records[0], (text) => text.replace('"format":1', '"format":7'));
    truncateSync(records[1], readFileSync(records[1], 'utf8').indexOf('\n') + 1);
    rmSync(records[2]);
    edit(receipts.at(-1), (text) => text.replace('"counts":{', '"counts":{"99":1,'));
    rmSync(receipts.at(-2));
    truncateSync(receipts.at(-3), 20);
    truncateSync(join(dir, 'manifest.json'), 30);
    const untouched = statSync(records[3]).ino;
    const { report, stderr } = takeCensus(dir, ...SMALL);
    expect(stderr.match(/redoing it/g)).toHaveLength(5);
    expect(report).toEqual(small.report);
    expect(contentsOf(dir)).toEqual(contentsOf(small.dir));
    expect(statSync(records[3]).ino).toBe(untouched);
  });
});

describe('a folder is refused, and left as it was,', () => {
  function expectRefusal(dir: string, args: string[], reason: string): void {
    const before = contentsOf(dir);
    expect(runCensus(dir, ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
    expect(contentsOf(dir)).toEqual(before);
  }

  it('if it is from other settings', () => {
    expectRefusal(small.dir, LARGER, 'maxSize is 18, not 22');
    expectRefusal(small.dir, [...SMALL, '--skip', 'search'], 'skip is unset');
    expectRefusal(small.dir, [...SMALL, '--shard', '1/2'], 'the whole job, not shard 1/2');
  });

  it.each([
    ['"version": 1', '"version": 0', 'other units'],
    ['"format": 1', '"format": 2', 'folder format 2'],
  ])('if it is from another release: %s', (ours, theirs, reason) => {
    const dir = copyOf(small.dir);
    edit(join(dir, 'manifest.json'), (text) => text.replace(ours, theirs));
    expectRefusal(dir, SMALL, reason);
  });

  it("if it holds someone else's files", () => {
    const dir = fresh();
    mkdirSync(dir);
    writeFileSync(join(dir, 'manifest.json'), '{"name":"a web app"}');
    expectRefusal(dir, SMALL, 'not empty');
  });

  it('if another run has it, even a suspended one', async () => {
    const dir = fresh();
    const { child, ended } = start('census', ...LARGER, '--out', dir, '--threads', '1');
    await until(() => unitsDone(dir) > 0);
    child.kill('SIGSTOP');
    const second = runCensus(dir, ...LARGER);
    child.kill('SIGCONT');
    const before = unitsDone(dir);
    await until(() => unitsDone(dir) > before || child.exitCode !== null);
    child.kill('SIGTERM');
    expect(second).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`in use by another run (process ${child.pid}`),
    });
    expect(await ended).toBe(143);
    expect(contentsOf(larger.dir)).toMatchObject(contentsOf(dir));
  });
});

describe('shards', () => {
  let shards: string[];
  beforeAll(() => {
    shards = [1, 2, 3].map((i) => takeCensus(fresh(), ...SMALL, '--shard', `${i}/3`).dir);
  });

  it('merge into the folder and report of a single run', () => {
    const dir = fresh();
    const { stdout } = dioph(['merge', ...shards.toReversed(), '--out', dir, '--json']);
    expect(JSON.parse(stdout)).toMatchObject(small.report);
    expect(contentsOf(dir)).toEqual(contentsOf(small.dir));
  });

  function expectNoMerge(dirs: string[], ...reasons: string[]): void {
    const out = fresh();
    const { status, stderr } = dioph(['merge', ...dirs, '--out', out]);
    expect(status).toBe(2);
    for (const reason of reasons) expect(stderr).toContain(reason);
    expect(existsSync(out)).toBe(false);
  }

  it('are named if they are missing, doubled or foreign', () => {
    expectNoMerge([shards[1], shards[1]], 'shards 1/3, 3/3 are missing', 'both are shard 2/3');
    expectNoMerge([...shards, larger.dir, small.dir], 'maxSize is 22, not 18', 'shard 1/1, not one of 3');
  });

  it('are named if they are unfinished or damaged', () => {
    const [unfinished, damaged] = [copyOf(shards[0]), copyOf(shards[1])];
    rmSync(join(unfinished, 'receipts/000003.json'));
    truncateSync(join(damaged, 'records/000001.jsonl'), 10);
    expectNoMerge(
      [unfinished, damaged, shards[2]],
      `shard 1/3 in ${unfinished}: the census is incomplete`,
      '000001.jsonl is damaged',
    );
  });
});
