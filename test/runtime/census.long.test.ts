import { beforeAll, expect, it } from 'vitest';
import { contentsOf, LARGER, takeCensus, unitsDone, until, workbench } from './runs.js';

const { fresh, start } = workbench();
let larger: ReturnType<typeof takeCensus>;
beforeAll(() => {
  larger = takeCensus(fresh(), ...LARGER);
});

it('gives the same folder and report on two threads', () => {
  const { dir, report } = takeCensus(fresh(), ...LARGER, '--threads', '2');
  expect(contentsOf(dir)).toEqual(contentsOf(larger.dir));
  expect(report).toEqual(larger.report);
});

it('gives the same folder after ten kills and a Ctrl-C', async () => {
  const dir = fresh();
  for (let run = 0; run <= 10; run++) {
    const before = unitsDone(dir);
    const { child, ended, output } = start('census', ...LARGER, '--out', dir, '--threads', '1');
    await until(() => unitsDone(dir) > before || child.exitCode !== null);
    child.kill(run < 10 ? 'SIGKILL' : 'SIGINT');
    expect(await ended, output.stderr).toBe(run < 10 ? null : 130);
  }
  expect(takeCensus(dir, ...LARGER).report).toEqual(larger.report);
  expect(contentsOf(dir)).toEqual(contentsOf(larger.dir));
});
