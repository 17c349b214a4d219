import type { Command } from 'commander';

export function registerList(_program: Command): void {}
