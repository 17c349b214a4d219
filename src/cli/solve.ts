import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../equation/errors.js';
import { type ProofFormat, proofDocument } from '../explain/explain.js';
import { latexDocument, proofLatex } from '../explain/latex.js';
import { summarise } from '../explain/summary.js';
import { documentText } from '../explain/text.js';
import { DOMAINS } from '../proof/claim.js';
import { pariProcess } from '../runtime/pari.js';
import { threadedTasks } from '../runtime/tasks.js';
import { readLines } from '../runtime/text-input.js';
import { type Choices, DEFAULT_BOUNDS, type SolveOptions, validateChoices } from '../solve/options.js';
import type { SolveRecord } from '../solve/record.js';
import { solve } from '../solve/solve.js';
import { addMethodOptions, repeated, seconds, wholeNumber } from './arguments.js';
import { EXIT, print, warn } from './output.js';

interface Flags extends Choices {
  readonly file?: string;
  readonly json?: boolean;
  readonly proof?: ProofFormat;
  readonly threads?: number;
  readonly external?: 'pari';
}

function readBounds(text: string, earlier: Choices['bounds']): Choices['bounds'] {
  const entries = text.split(',').map((entry) => entry.split('=').map((part) => part.trim()));
  if (entries.some((entry) => entry.length !== 2))
    throw new InvalidArgumentError('Expected pairs such as N0=50,M=300.');
  return { ...earlier, ...Object.fromEntries(entries.map(([name, value]) => [name, wholeNumber(0)(value)])) };
}

function render(record: SolveRecord, { json, proof }: Flags): string {
  if (!proof) return json ? JSON.stringify(record) : summarise(record);
  const written = (proof === 'latex' ? proofLatex : documentText)(proofDocument(record));
  return json ? JSON.stringify({ ...record, proof: proof === 'latex' ? latexDocument([written]) : written }) : written;
}

async function run(equation: string | undefined, flags: Flags): Promise<void> {
  const { file, json, proof } = flags;
  if ((equation === undefined) === (file === undefined)) throw new InputError('give either an equation or --file');
  validateChoices(flags);
  const options: SolveOptions = {
    ...flags,
    pari: flags.external && pariProcess(warn),
    mapTasks: threadedTasks(flags.threads ?? availableParallelism()),
  };
  const theorems: string[] = [];
  let [sawError, sawUnknown] = [false, false];
  // The space that keeps a leading minus from being read as an option must not shift the columns.
  for await (const { number, text } of file === undefined
    ? [{ number: 1, text: `${equation}`.replace(/^ -/, '-') }]
    : readLines(file)) {
    if (file !== undefined && /^\s*(#|$)/.test(text)) continue;
    try {
      const record = solve(text, options);
      sawUnknown ||= record.verdict === 'unknown';
      if (proof === 'latex' && !json) theorems.push(render(record, flags));
      else await print(render(record, flags) + (proof && file && !json ? '\n' : ''));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      sawError = true;
      if (json) await print(JSON.stringify({ line: number, input: text, error: error.message }));
      else warn(file === undefined ? error.message : `line ${number}, ${error.message}`);
    }
  }
  if (theorems.length > 0) await print(latexDocument(theorems));
  process.exitCode = sawError ? EXIT.badInput : sawUnknown ? EXIT.unknown : EXIT.done;
}

export function registerSolve(program: Command): void {
  const defaults = Object.entries(DEFAULT_BOUNDS).map(([name, value]) => `${name}=${value}`);
  const command = program
    .command('solve')
    .description('decide whether an equation has an integer solution')
    .argument('[equation]', 'such as "y(x^2 - y) = z^2 + 1"')
    .option('--file <path>', 'one equation a line; - is standard input')
    .option('--json', 'print one record a line')
    .option('--timeout <seconds>', 'wall-clock limit for each equation', seconds, 30)
    .addOption(new Option('--over <domain>', 'where solutions may lie; nonzero: not all zero').choices(DOMAINS))
    .option('--where <condition>', 'a polynomial condition such as "x >= 2"; repeatable', repeated)
    .option('--all', 'list every solution, where that can be proved')
    .addOption(new Option('--proof <format>', 'write the proof out').choices(['text', 'latex']))
    .option('--bounds <pairs>', `the bounds of the paper's algorithm (default: ${defaults})`, readBounds)
    .option('--threads <count>', 'threads for long searches (default: all cores)', wholeNumber(1));
  addMethodOptions(command).action(run);
}
