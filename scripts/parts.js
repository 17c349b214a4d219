// The three parts of a build. Each writes into the folder `out`.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import './kernels.js';

/** Puts the Coq library beside the program, so that only a command which uses it reads it. */
const coqLibraryApart = (out) => ({
  name: 'coq-library-apart',
  setup({ onLoad }) {
    onLoad({ filter: /coq.generated.sources\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      writeFileSync(
        join(out, 'coq-library.json'),
        source.slice(source.indexOf('= {') + 2, source.lastIndexOf('}') + 1),
      );
      const contents = `import { readFileSync } from 'node:fs';
        export const SOURCES = JSON.parse(readFileSync(new URL('coq-library.json', import.meta.url), 'utf8'));`;
      return { contents };
    });
  },
});

/** It is CommonJS, since starting Node's loader of ES modules takes longer than solving an easy equation. */
async function buildExecutable(out, forNode) {
  const executable = join(out, 'dioph.cjs');
  await build({
    ...forNode,
    entryPoints: ['src/cli/launch.ts'],
    outfile: executable,
    banner: { js: `"use strict"; const moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
    define: { 'import.meta.url': 'moduleUrl' },
  });
  chmodSync(executable, 0o755);
  // Programs may call the executable by the path that it had before. A link would not do: npm packs none.
  const forward = `import { createRequire } from 'node:module';\ncreateRequire(import.meta.url)('./dioph.cjs');\n`;
  writeFileSync(join(out, 'dioph.js'), `#!/usr/bin/env node\n${forward}`, { mode: 0o755 });
}

export async function buildCode(out) {
  const workers = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.worker.ts'));
  await build({
    entryPoints: [
      { in: 'src/index.ts', out: 'index' },
      { in: 'src/node.ts', out: 'node' },
      ...workers.map((path) => ({ in: `src/${path}`, out: basename(path, '.ts') })),
    ],
    outdir: out,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
  });
  const forNode = { bundle: true, platform: 'node', target: 'node20' };
  await buildExecutable(out, forNode);
  // The command line is one script, with its parser of options inside, so that starting it reads only two files.
  const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const program = await build({
    entryPoints: ['src/cli/main.ts'],
    outfile: join(out, 'program.cjs'),
    ...forNode,
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => name !== 'commander'),
    // The first use of `performance` would load a dozen of Node's modules.
    banner: { js: '(function (require, moduleUrl) { "use strict"; const uptime = () => 1000 * process.uptime();' },
    footer: { js: '})' },
    define: { 'import.meta.url': 'moduleUrl', 'performance.now': 'uptime' },
    supported: { 'dynamic-import': false, 'template-literal': false },
    plugins: [coqLibraryApart(out)],
    minify: true,
    write: false,
  });
  // Plain ASCII needs no decoding. Only regular expressions are left to escape.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(join(out, 'program.cjs'), program.outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped));
  copyFileSync('node_modules/commander/LICENSE', join(out, 'commander.LICENSE'));
  // The cache holds the functions that this run compiles.
  const env = { ...process.env, DIOPH_WRITE_CODE_CACHE: '1' };
  execFileSync(process.execPath, [join(out, 'dioph.cjs'), 'solve', 'x^2 + y^2 = 3'], { env });
}

/** Moves the declarations that the library's entry points reach. The others describe nothing that a user can import. */
function moveReachedTypes(from, to) {
  const reached = new Set(['index.d.ts', 'node.d.ts']);
  for (const file of reached) {
    for (const [, module] of readFileSync(join(from, file), 'utf8').matchAll(/['"](\.\.?\/[^'"]+)\.js['"]/g))
      reached.add(join(dirname(file), `${module}.d.ts`));
    mkdirSync(join(to, dirname(file)), { recursive: true });
    renameSync(join(from, file), join(to, file));
  }
}

export async function buildTypes(out) {
  const all = join(out, 'all-types');
  const tsc = ['node_modules/typescript/bin/tsc', '--declaration', '--emitDeclarationOnly', '--outDir', all];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
  moveReachedTypes(all, join(out, 'types'));
  rmSync(all, { recursive: true });
  const { methods } = await import(pathToFileURL(join(out, 'index.js')));
  const names = ['search', ...methods().map(({ name }) => name)].map((name) => `'${name}'`);
  // `string & {}` admits any string, and yet keeps the names from being absorbed.
  writeFileSync(
    join(out, 'types/solve/method-name.d.ts'),
    `export type MethodName = ${names.join(' | ')} | (string & {});\n`,
  );
}

export async function buildPage(out) {
  await (await import('vite')).build({ root: 'web', logLevel: 'warn', build: { outDir: join(out, 'web') } });
}
