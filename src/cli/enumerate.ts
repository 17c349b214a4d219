import type { Command } from 'commander';

export function registerEnumerate(_program: Command): void {}
