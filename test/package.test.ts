// The package as users get it. It is packed by npm, and unpacked beside the dependencies of the checkout, so that no network is needed.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const home = mkdtempSync(join(tmpdir(), 'dioph-'));
const [modules, bin] = [join(home, 'node_modules'), join(home, 'bin')];
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const env = { ...process.env, PATH: `${bin}:${process.env.PATH}` };
const run = (program, ...args) => execFileSync(program, args, { cwd: home, env, encoding: 'utf8', stdio: 'pipe' });
const tsc = resolve('node_modules/typescript/bin/tsc');
const compile = (...files) => run(process.execPath, tsc, '--noEmit', '--strict', '--module', 'nodenext', ...files);

beforeAll(() => {
  for (const folder of [join(modules, 'dioph'), bin]) mkdirSync(folder, { recursive: true });
  // Some versions of npm prepare the package even so, which must not happen under the feet of the other tests.
  const copy = mkdtempSync(join(home, 'checkout-'));
  execFileSync('cp', ['-Rp', ...readdirSync('.').filter((name) => !/^(node_modules|\.git)$/.test(name)), copy]);
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const packed = run('npm', 'pack', copy, '--silent', '--ignore-scripts', '--no-update-notifier').trim();
  run('tar', '-xzf', packed.split('\n').at(-1), '--strip-components=1', '-C', join(modules, 'dioph'));
  rmSync(copy, { recursive: true });
  for (const name of Object.keys(manifest.dependencies))
    symlinkSync(resolve('node_modules', name), join(modules, name));
  symlinkSync(join(modules, 'dioph', manifest.bin.dioph), join(bin, 'dioph'));
  writeFileSync(join(home, 'package.json'), '{"type":"module"}');
});

afterAll(() => rmSync(home, { recursive: true }));

it('runs from the path of the executable of earlier releases, with its threads and its exit statuses', () => {
  const older = [process.execPath, 'node_modules/dioph/dist/dioph.js'];
  expect(run(...older, 'solve', '2x = 4')).toMatch(/^solvable/);
  expect(
    JSON.parse(run(...older, 'census', '--max-size', '8', '--threads', '2', '--out', 'tiny', '--json')).unknown,
  ).toBe(0);
  expect(() => run(...older, 'solve', 'x^^2')).toThrow(expect.objectContaining({ status: 2 }));
});

it('takes a census on two threads without the optional packages, and serves the page', async () => {
  expect(
    JSON.parse(run('dioph', 'census', '--max-size', '14', '--threads', '2', '--out', 'small', '--json')).unknown,
  ).toBe(0);
  const server = spawn('dioph', ['serve', 'small', '--port', '0'], { cwd: home, env });
  try {
    const [address] = await once(server.stdout, 'data');
    expect(await (await fetch(`${address}`.trim())).text()).toMatch('<title>dioph');
  } finally {
    server.kill();
  }
});

it('has one version, in the program, the lock file and the citation', () => {
  const citation = readFileSync(join(modules, 'dioph/CITATION.cff'), 'utf8');
  const field = (name) => new RegExp(`^${name}: (.*)`, 'm').exec(citation)[1];
  const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  const versions = [run('dioph', '--version').trim(), lock.version, lock.packages[''].version, field('version')];
  expect(new Set(versions)).toEqual(new Set([manifest.version]));
  expect(['title', 'abstract', 'license'].map(field)).toEqual([manifest.name, manifest.description, manifest.license]);
});

it('holds all that its manual links to, and no sources', () => {
  const root = join(modules, 'dioph');
  const files = readdirSync(root, { recursive: true });
  const links = files
    .filter((file) => /^(README|docs).*\.md$/.test(file))
    .flatMap((page) =>
      [...readFileSync(join(root, page), 'utf8').matchAll(/\]\(([\w./-]*(?:\/|\.\w+|LICENSE))[#)]/g)].map(([, link]) =>
        join(page, '..', link),
      ),
    );
  expect(links).toEqual(expect.arrayContaining(['LICENSE', 'docs/page.png', 'docs/referees/coq.md']));
  expect(links.filter((link) => !files.includes(link))).toEqual([]);
  expect(readdirSync(root).sort().join(' ')).toBe('CITATION.cff LICENSE README.md dist docs package.json');
  expect(files.filter((file) => /(?<!\.d)\.ts$|\.(v|map|sha256)$|types\/cli/.test(file))).toEqual([]);
});

it('carries the Coq library in the program', () => {
  expect(run('dioph', 'solve', 'x^2 + y^2 = 4z + 3', '--proof', 'coq')).toContain('Module Congruence.');
});

it('has types that need nothing else installed', () => {
  const program = `import { solve } from 'dioph';
    import { census } from 'dioph/node';
    const record = solve('x = 1', { effort: 'quick' });
    export const value: string = record.verdict === 'solvable' ? record.solution.x : record.equation;
    export const classes: Promise<number> = census({ maxSize: 4 }).then((report) => report.classes);
    // @ts-expect-error
    solve('x = 1', { effort: 'vast' });`;
  writeFileSync(join(home, 'typed.ts'), program);
  expect(compile('typed.ts')).toBe('');
});

it('narrows a record by its extent, and offers the names of methods', () => {
  const program = `import { type Answer, solve, type SolveOptions } from 'dioph';
    import * as node from 'dioph/node';
    const told = (record: Answer): string =>
      record.extent === 'finite' ? record.solutions[0].x : record.extent === 'partial' ? record.tried[0] : '';
    told(solve('x = 1', { all: true }));
    told(node.solve('x = 1', { all: true, threads: 1 }));
    // @ts-expect-error
    solve('x = 1').solutions.length;
    type Offered = NonNullable<SolveOptions['only']>[number];
    export const names: Extract<Offered, 'thue' | 'search'>[] = ['thue', 'search'];`;
  writeFileSync(join(home, 'narrow.ts'), program);
  expect(compile('narrow.ts')).toBe('');
});

it('compiles what was written for the first types', () => {
  const program = `import { explain, methods, solve, type SolvableRecord, type SolveOptions, type SolveRecord } from 'dioph';
    import { search } from 'dioph/node';
    interface Filed extends SolvableRecord { owner: string }
    interface Mine extends SolveOptions { label: string }
    const only: string[] = methods().map(({ name }) => name);
    const options: Mine = { only, skip: ['a later method'], label: '' };
    export const skipped: readonly string[] | undefined = options.skip;
    let record = solve('x = 1', options);
    if (record.verdict === 'unknown') record = await search('x = 1', 10);
    delete record.solutions;
    const kept: SolveRecord[] = [record, { ...record, extent: 'finite' }];
    record = kept[0];
    export const solved = ['x = 1'].map((text) => solve(text)).filter((r): r is SolvableRecord => r.verdict === 'solvable');
    export function file(filed: Filed): string {
      kept.push(filed);
      return explain(filed) + (filed.solutions?.length ?? 0);
    }`;
  writeFileSync(join(home, 'older.ts'), program);
  expect(compile('older.ts')).toBe('');
});

describe('the examples of the manual', () => {
  const pages = ['README.md', 'docs/guide.md', 'docs/input.md', 'docs/command-line.md', 'docs/library.md'];
  const blocks = (language) =>
    pages.flatMap((page) =>
      [...readFileSync(page, 'utf8').matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(
        ([, body]) => body,
      ),
    );

  it.each(blocks('console').flatMap((body) => body.split(/^\$ /m).slice(1)))('prints what it says: %s', (example) => {
    const [command, ...output] = example.split('\n');
    expect(run('sh', '-c', `${command} || [ $? = 3 ]`).trim()).toBe(output.join('\n').trim());
  });

  it.each(blocks('sh').flatMap((body) => body.match(/dioph solve .*/g) ?? []))('decides %s', (command) => {
    expect(run('sh', '-c', command)).toMatch(/^(solvable|unsolvable|Theorem)/);
  });

  it.each(blocks('js'))('logs what program %# says', (program) => {
    writeFileSync(join(home, 'example.js'), program);
    const expected = [...program.matchAll(/; \/\/ (.*)/g)].map(([, line]) => line);
    expect(run(process.execPath, 'example.js').trim().split('\n')).toEqual(expected);
  });

  it('compiles each program as strict TypeScript', () => {
    const files = blocks('js').map((program, i) => {
      writeFileSync(join(home, `example${i}.ts`), program);
      return `example${i}.ts`;
    });
    expect(compile(...files)).toBe('');
  });
});
