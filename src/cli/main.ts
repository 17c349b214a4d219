import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../equation/errors.js';
import { registerCensus } from './census.js';
import { registerCheck } from './check.js';
import { registerEnumerate } from './enumerate.js';
import { registerInfo } from './info.js';
import { registerList } from './list.js';
import { registerMerge } from './merge.js';
import { registerMethods } from './methods.js';
import { EXIT, warn } from './output.js';
import { registerSearch } from './search.js';
import { registerServe } from './serve.js';
import { registerSolve } from './solve.js';
import { registerWorker } from './worker.js';

const COMMANDS = [
  registerSolve,
  registerCheck,
  registerInfo,
  registerMethods,
  registerEnumerate,
  registerCensus,
  registerList,
  registerMerge,
  registerSearch,
  registerWorker,
  registerServe,
];

/** An equation may begin with a minus sign. A space at the front keeps it from being taken for an option. */
const protectEquation = (argument: string): string =>
  /^-[^-]./.test(argument) || /^-[^-hV]$/.test(argument) ? ` ${argument}` : argument;

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(`cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.failure);
});

const program = new Command('dioph').description(manifest.description).version(manifest.version).exitOverride();
for (const register of COMMANDS) register(program);

const [command, ...rest] = process.argv.slice(2);
const takesEquation = ['solve', 'info', 'search'].includes(command);
program
  .parseAsync(takesEquation ? [command, ...rest.map(protectEquation)] : process.argv.slice(2), { from: 'user' })
  .catch((error: unknown) => {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    else {
      warn(error instanceof Error ? error.message : String(error));
      process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failure;
    }
  });
