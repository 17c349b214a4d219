import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { readManifest } from '../../src/runtime/folders/manifest.js';
import { packUnit, writeUnit } from '../../src/runtime/folders/unit-files.js';
import { dioph, jsonLines } from '../support.js';
import { contentsOf, runCensus, takeCensus, workbench } from './runs.js';

const { fresh, copyOf } = workbench();
/** Some of its curves of genus one take more than quick effort. */
const SELECTION = ['--max-size', '15', '--max-variables', '2'];
const listed = (dir, ...filters) => jsonLines(dioph(['list', dir, '--json', ...filters]).stdout);
const retry = (dir, ...args) => dioph(['retry', dir, '--threads', '1', '--json', ...args]);

let quick: ReturnType<typeof takeCensus>;
beforeAll(() => {
  quick = takeCensus(fresh(), ...SELECTION, '--all', '--effort', 'quick');
});

describe('a census with --all', () => {
  it('has a record and an extent for every class', () => {
    const { classes, finite, infinite, partial, unsolvable } = quick.report;
    expect(finite + infinite + partial).toBe(classes);
    expect(finite).toBeGreaterThan(unsolvable);
    for (const [extent, count] of Object.entries({ finite, infinite, partial }))
      expect(listed(quick.dir, '--extent', extent).map((record) => record.extent)).toEqual(Array(count).fill(extent));
    expect(dioph(['check', quick.dir, '--threads', '1'])).toMatchObject({ status: 0 });
  });

  it('prints the smallest partial equations, and extents in rows', () => {
    const { stdout } = dioph(['census', ...SELECTION, '--all', '--effort', 'quick', '--out', quick.dir]);
    expect(stdout).toMatch(/finite +infinite +partial/);
    expect(stdout).toContain(quick.report.summary.extents.smallestPartial.all[0].equation);
    expect(dioph(['list', quick.dir, '--size', '5']).stdout).toMatch(/exactly 2;.*infinitely many/s);
    expect(dioph(['list', quick.dir, '--size', '2', '--format', 'csv']).stdout).toMatch(
      /,extent,solutions\n.*,finite,\d/,
    );
  });

  it.each([
    ['has no record', (records) => records.slice(1)],
    ['does not say whether', (records) => records.map(({ extent, families, exhaustive, ...rest }) => rest)],
  ])('is rejected if a class %s', (problem, forge) => {
    const dir = copyOf(quick.dir);
    const records = forge(jsonLines(readFileSync(join(dir, 'records/000000.jsonl'), 'utf8')));
    writeUnit(dir, packUnit(readManifest(dir), 0, { records, counts: {} }));
    const { status, stdout, stderr } = dioph(['check', dir, '--threads', '1']);
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining(problem)]);
  });

  it('is not mixed with a plain one', () => {
    expect(runCensus(quick.dir, ...SELECTION)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('all is true'),
    });
    expect(dioph(['list', 'test/fixtures/census-format-1', '--extent', 'finite'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--all'),
    });
  });
});

describe('retry', () => {
  it('settles the partial classes in another folder, and keeps the other records', () => {
    const [before, out] = [contentsOf(quick.dir), fresh()];
    const { status, stdout, stderr } = retry(quick.dir, '--effort', 'normal', '--out', out);
    expect([status, JSON.parse(stdout).partial], stderr).toEqual([0, 0]);
    expect(contentsOf(quick.dir)).toEqual(before);
    expect(listed(out, '--extent', 'infinite')).toEqual(listed(quick.dir, '--extent', 'infinite'));
    expect(dioph(['check', out, '--threads', '1'])).toMatchObject({ status: 0 });

    const done = contentsOf(out);
    expect(retry(quick.dir, '--effort', 'normal', '--out', out).stdout).toBe(stdout);
    expect(retry(out, '--effort', 'normal').stderr).toContain('nothing is retried');
    expect(retry(out, '--effort', 'quick')).toMatchObject({ status: 2, stderr: expect.stringContaining('tries more') });
    expect(contentsOf(out)).toEqual(done);
  });

  it('takes a released folder', () => {
    const out = fresh();
    expect(retry('test/fixtures/census-format-1', '--out', out).status).toBe(0);
    expect(dioph(['check', out, '--threads', '1'])).toMatchObject({ status: 0 });
  });
});
