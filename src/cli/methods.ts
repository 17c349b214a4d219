import type { Command } from 'commander';
import { METHODS } from '../solve/options.js';
import { columns, print } from './output.js';

export function registerMethods(program: Command): void {
  program
    .command('methods')
    .description('list the methods, for --only and --skip')
    .option('--json', 'print one method a line')
    .action((flags: { json?: boolean }) => {
      const rows = METHODS.map(({ name, role, summary }) => ({ name, role, summary }));
      return print(flags.json ? rows.map((row) => JSON.stringify(row)).join('\n') : columns(rows.map(Object.values)));
    });
}
