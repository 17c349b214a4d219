import type { Command } from 'commander';

export function registerCensus(_program: Command): void {}
