import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { dioph } from '../support.js';

describe('dioph enumerate', () => {
  it('lists as many lines as it counts, and solve reads them', () => {
    const selection = ['--max-length', '3.5', '--max-variables', '2'];
    const { stdout } = dioph(['enumerate', ...selection]);
    const lines = stdout.trimEnd().split('\n');
    expect(lines.slice(0, 2)).toEqual(['0 = 0', '1 = 0']);
    expect(dioph(['enumerate', ...selection, '--count']).stdout).toBe(`${lines.length}\n`);
    const records = dioph(['solve', '--file', '-', '--json'], stdout).stdout.trimEnd().split('\n');
    expect(records.map((line) => JSON.parse(line).equation)).toEqual(lines);
  });

  it('prints nothing for an empty selection', () => {
    expect(dioph(['enumerate', '--max-size', '3', '--variables', '2'])).toMatchObject({ status: 0, stdout: '' });
  });

  it.each([
    [['--variables', '2'], 'give --max-size or --max-length'],
    [['--max-size', 'ten'], 'whole number'],
    [['--max-length', '-1'], 'from 0 up'],
    [['--max-size', '1e6', '--count'], 'at most 1000'],
  ])('refuses %j', (flags, reason) => {
    expect(dioph(['enumerate', ...flags])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  });

  it('streams, and stops quietly when the reader leaves', async () => {
    const child = spawn(process.execPath, ['dist/dioph.js', 'enumerate', '--max-size', '48']);
    let errors = '';
    child.stderr.on('data', (chunk) => {
      errors += chunk;
    });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([(await once(child, 'close'))[0], errors]).toEqual([0, '']);
  });
});
