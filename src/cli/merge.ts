import type { Command } from 'commander';
import { printCensus } from './census.js';
import { print } from './output.js';
import { textRow } from './record-rows.js';

async function run(dirs: string[], { out, json }: { out: string; json?: boolean }): Promise<void> {
  const { merge } = await import('../runtime/merge.js');
  const { readManifest } = await import('../runtime/manifest.js');
  await merge(dirs, out);
  if (readManifest(out).kind === 'census') {
    const { readCensus } = await import('../runtime/census.js');
    return printCensus(readCensus(out), json);
  }
  const { listRecords } = await import('../runtime/list.js');
  const records = [...listRecords(out)];
  for (const record of records) await print(json ? JSON.stringify(record) : textRow(record));
  if (records.length === 0 && !json) await print('The search is complete, and found no solution.');
}

export function registerMerge(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a census or a search')
    .argument('<dirs...>', 'the folder of every shard')
    .requiredOption('--out <dir>', 'the folder for the whole')
    .option('--json', 'print the result as JSON')
    .action(run);
}
