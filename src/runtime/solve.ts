import { InputError } from '../equation/errors.js';
import type { Choices, SolveOptions } from '../solve/options.js';
import type { SolveRecord } from '../solve/record.js';
import { solve as solveWithOptions } from '../solve/solve.js';
import { pariProcess } from './pari.js';
import { threadedTasks } from './tasks.js';

export interface NodeSolveOptions extends Choices {
  /** Allow outside help, which the record then lists under `trusts`. */
  readonly external?: 'pari';
  /** For long sieves; default 1. */
  readonly threads?: number;
}

/** `report` hears of each failure of an outside program, once. */
export function withResources(options: NodeSolveOptions, report?: (failure: string) => void): SolveOptions {
  const { external, threads = 1 } = options;
  if (external !== undefined && external !== 'pari') throw new InputError('the only external program is pari');
  if (!Number.isInteger(threads) || threads < 1) throw new InputError('threads must be a whole number from 1 up');
  return { ...options, pari: external && pariProcess(report), mapTasks: threadedTasks(threads) };
}

/** Decides an equation given as text. Throws an InputError if the text or an option cannot be used. */
export const solve = (equation: string, options: NodeSolveOptions = {}): SolveRecord => solveWithOptions(equation, withResources(options));
