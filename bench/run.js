// `node bench/run.js NAME [ARGUMENTS]` bundles bench/NAME.ts and runs it. Build the project first.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { buildSync } from 'esbuild';

const [name, ...rest] = process.argv.slice(2);
if (!existsSync(`bench/${name}.ts`)) {
  const names = readdirSync('bench').flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
  console.error(`From the project's root: node bench/run.js ${names.join('|')}`);
  process.exit(2);
}
// The bundle sits beside the worker files, where the library looks for them.
const outfile = `dist/bench-${name}.js`;
buildSync({
  entryPoints: [`bench/${name}.ts`],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
process.exitCode = spawnSync(process.execPath, [outfile, ...rest], { stdio: 'inherit' }).status ?? 1;
