import { type Command, Option } from 'commander';
import { InputError } from '../equation/errors.js';
import { DOMAINS } from '../proof/claim.js';
import { readLines } from '../runtime/text-input.js';
import { type Choices, validateChoices } from '../solve/options.js';
import type { SolveRecord } from '../solve/record.js';
import { solve } from '../solve/solve.js';
import { addMethodOptions, repeated, seconds } from './arguments.js';
import { EXIT, print, warn } from './output.js';

interface Flags extends Choices {
  readonly file?: string;
  readonly json?: boolean;
}

const render = (record: SolveRecord, flags: Flags): string =>
  flags.json
    ? JSON.stringify(record)
    : `${record.equation}\n${record.verdict} ${JSON.stringify(record.verdict === 'unknown' ? record.tried : record.method)}`;

async function run(equation: string | undefined, flags: Flags): Promise<void> {
  if ((equation === undefined) === (flags.file === undefined))
    throw new InputError('give either an equation or --file');
  validateChoices(flags);
  let [sawError, sawUnknown] = [false, false];
  for await (const { number, text } of flags.file === undefined
    ? [{ number: 1, text: equation ?? '' }]
    : readLines(flags.file)) {
    if (flags.file !== undefined && /^\s*(#|$)/.test(text)) continue;
    try {
      const record = solve(text, flags);
      sawUnknown ||= record.verdict === 'unknown';
      await print(render(record, flags));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      sawError = true;
      if (flags.json) await print(JSON.stringify({ line: number, input: text, error: error.message }));
      else warn(error.message);
    }
  }
  process.exitCode = sawError ? EXIT.badInput : sawUnknown ? EXIT.unknown : EXIT.done;
}

export function registerSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('decide whether an equation has an integer solution')
    .argument('[equation]', 'such as "y(x^2 - y) = z^2 + 1"')
    .option('--file <path>', 'one equation a line; - is standard input')
    .option('--json', 'print one record a line')
    .option('--timeout <seconds>', 'wall-clock limit for each equation', seconds, 30)
    .addOption(new Option('--over <domain>', 'where solutions may lie; nonzero: not all zero').choices(DOMAINS))
    .option('--where <condition>', 'a polynomial condition such as "x >= 2"; repeatable', repeated)
    .option('--all', 'list every solution, where that can be proved');
  addMethodOptions(command).action(run);
}
