// The library, for Node and browsers. Every name here is a promise to users, so there are few.
import type { Choices } from './solve/options.js';
import type { SolveRecord } from './solve/record.js';
import { solve as solveWithOptions } from './solve/solve.js';

export { InputError } from './equation/errors.js';
export { explain, type ProofFormat } from './explain/explain.js';
export { type CheckResult, checkRecord as check } from './proof/check-record.js';
export { type EquationInfo, info } from './solve/info.js';
export { type Choices as SolveOptions, methods } from './solve/options.js';
export type {
  Domain,
  Effort,
  Solution,
  SolutionFamily,
  SolvableRecord,
  SolveRecord,
  UnknownRecord,
  UnsolvableRecord,
  Verdict,
} from './solve/record.js';

/** Decides an equation given as text. Throws an InputError if the text or an option cannot be used. */
export const solve: (equation: string, options?: Choices) => SolveRecord = solveWithOptions;
