import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../equation/errors.js';
import { type CheckResult, checkRecord } from '../proof/check-record.js';
import { progressDisplay } from '../runtime/progress.js';
import { type Line, readLines } from '../runtime/text-input.js';
import { EXIT, print } from './output.js';
import { addThreadsOption } from './run-options.js';

interface Flags {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly threads?: number;
}

type Entry = { readonly line: number } & ({ readonly json: unknown } | { readonly fault: string });

function entriesOf(lines: readonly Line[]): Entry[] {
  const line = lines[0].number;
  try {
    const json: unknown = JSON.parse(lines.map(({ text }) => text).join('\n'));
    return (Array.isArray(json) && json.length > 0 ? json : [json]).map((item) => ({ line, json: item }));
  } catch (error) {
    return [{ line, fault: `not JSON: ${(error as Error).message}` }];
  }
}

/** JSON Lines; or records laid out over several lines, as editors and jq do, alone or in a list. */
async function* readEntries(path: string): AsyncGenerator<Entry> {
  const open: Line[] = [];
  for await (const line of readLines(path)) {
    if (line.text.trim() === '') continue;
    const opener = open[0]?.text.trim();
    // A whole record on one line shows that the brace before it was damage, not layout.
    if (opener === '{' && /^\{.*\}\s*$/.test(line.text)) yield* entriesOf(open.splice(0));
    open.push(line);
    const isWhole =
      open.length === 1 ? !/^\s*[[{]\s*$/.test(line.text) : line.text.trimEnd() === (opener === '{' ? '}' : ']');
    if (isWhole) yield* entriesOf(open.splice(0));
  }
  if (open.length > 0) yield* entriesOf(open);
}

function describe(entry: Entry, result: CheckResult): string {
  if (!result.accepted) return `line ${entry.line}: rejected: ${result.reason}`;
  const { equation, verdict, trusts } = ('json' in entry ? entry.json : {}) as {
    equation: string;
    verdict: string;
    trusts?: string[];
  };
  const claim = verdict === 'unknown' ? 'is left unknown, so there is nothing to check' : `is ${verdict}`;
  return `line ${entry.line}: accepted: ${equation} ${claim}${trusts?.length ? `, trusting: ${trusts.join('; ')}` : ''}`;
}

async function runOnFolder(path: string, { json, strict, threads }: Flags): Promise<void> {
  const { checkFolder } = await import('../runtime/check-folder.js');
  const result = await checkFolder(path, { strict, threads, ...progressDisplay() });
  if (!result.accepted) process.exitCode = EXIT.failure;
  await print(json ? JSON.stringify(result) : [...result.problems, result.conclusion].join('\n'));
}

async function run(path: string, flags: Flags): Promise<void> {
  if (path !== '-' && existsSync(path) && statSync(path).isDirectory()) return runOnFolder(path, flags);
  let count = 0;
  for await (const entry of readEntries(path)) {
    const result: CheckResult =
      'json' in entry ? checkRecord(entry.json, flags) : { accepted: false, reason: entry.fault };
    if (!result.accepted) process.exitCode = EXIT.failure;
    count++;
    await print(flags.json ? JSON.stringify(result) : describe(entry, result));
  }
  if (count === 0) throw new InputError(`${path === '-' ? 'standard input' : path} holds no records`);
}

export function registerCheck(program: Command): void {
  const command = program
    .command('check')
    .description('verify records, or a whole census folder')
    .argument('<path>', 'a file of records, a census folder, or - for standard input')
    .option('--json', 'print one result a line')
    .option('--strict', "reject records that rest on another program's word");
  addThreadsOption(command).action(run);
}
