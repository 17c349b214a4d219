// What the commands that run long jobs share.
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { type Command, InvalidArgumentError } from 'commander';
import type { Shard } from '../../runtime/jobs/job.js';
import { progressDisplay } from '../../runtime/jobs/progress.js';
import type { RunOptions } from '../../runtime/jobs/run-job.js';
import { ECHO_MILLISECONDS } from '../printing/live-solve.js';
import { wholeNumber } from './arguments.js';

export type RunFlags = Pick<RunOptions, 'out' | 'threads' | 'shard' | 'queue'>;

function shard(text: string): Shard {
  const [, index, of] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= of)) throw new InvalidArgumentError('Expected I/N, with I from 1 to N.');
  return { index, of };
}

export const addThreadsOption = (command: Command): Command =>
  command.option('--threads <n>', 'how many threads to use (default: one for each core)', wholeNumber(1));

/** --threads, --shard and --queue. */
export function addRunOptions(command: Command): Command {
  return addThreadsOption(command)
    .option('--shard <i/n>', 'do only the Ith of N equal parts, for `dioph merge` to join', shard)
    .option('--queue <url>', 'leave the work to `dioph worker` processes, through this Redis server');
}

/** Aborted by Ctrl-C or a polite kill. A second one ends the process at once. */
export function interruption(reason: string): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.once(name, () => {
      const ignore = (): void => {};
      process.on(name, ignore);
      setTimeout(() => process.off(name, ignore), ECHO_MILLISECONDS).unref();
      controller.abort(new Error(reason));
      process.once('exit', () => {
        process.exitCode = 128 + constants.signals[name];
      });
    });
  }
  return controller.signal;
}

/** These settings hold for the whole process, so the library leaves them alone. */
export function tuneEngineForThreads(): void {
  // Every thread compiles the whole solver for itself, and deep inlining makes that a large share of the work.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  // Later versions of V8 have other tiers of compilers, and lack some of these flags.
  if (process.versions.v8.startsWith('11.3.')) {
    // For the same reason, only code that is six times as hot is optimised, and the rest skips the interpreter.
    for (const flag of ['--interrupt-budget=400000', '--no-turbo-loop-peeling', '--always-sparkplug'])
      setFlagsFromString(flag);
    // The young heap would shrink and grow again and again.
    setFlagsFromString('--min-semi-space-size=16');
  }
  // An inlined `map` makes arrays of another kind than the built-in one, so whatever reads them is compiled again.
  setFlagsFromString('--no-turbo-inline-array-builtins');
  // The stems that a census keeps would teach V8 to put all later ones, which die at once, into the old heap.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Little survives a minor collection, and its helpers would only wait for a core.
  setFlagsFromString('--no-parallel-scavenge');
  // By default each thread's heap grows to four times what it keeps.
  setFlagsFromString('--heap-growing-percent=100');
}

/** The flags, with progress on standard error and a clean stop on Ctrl-C. */
export function runOptionsOf({ out, threads, shard, queue }: RunFlags): RunOptions {
  tuneEngineForThreads();
  const signal = interruption(out === undefined ? 'interrupted' : 'interrupted; run the same command to go on');
  return { out, threads, shard, queue, signal, ...progressDisplay() };
}
