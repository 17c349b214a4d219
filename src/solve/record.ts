import { RECORD_FORMAT } from '../proof/check-record.js';
import type { Domain } from '../proof/claim.js';
import type { Certificate } from '../proof/rule.js';

export { type Domain, RECORD_FORMAT };

export type Effort = 'quick' | 'normal' | 'deep';
export type Verdict = 'solvable' | 'unsolvable' | 'unknown';

/** The value of each variable, as a decimal string. */
export type Solution = Record<string, string>;

interface RecordBase {
  format: typeof RECORD_FORMAT;
  equation: string;
  variables: string[];
  /** The paper's H; a decimal string past 2^53. */
  size: number | string;
  /** Absent for the integers. */
  over?: Domain;
  where?: string[];
  /** What was taken on another program's word. */
  trusts: string[];
  /** With `all`: the solutions, smallest first, and whether that is all of them. */
  solutions?: Solution[];
  extent?: 'finite' | 'infinite' | 'partial';
  /** With a partial list: the region in which it is complete. */
  searched?: string;
}

export interface SolvableRecord extends RecordBase {
  verdict: 'solvable';
  method: string;
  solution: Solution;
  /** Proves a finite list complete. */
  certificate?: Certificate;
}

export interface UnsolvableRecord extends RecordBase {
  verdict: 'unsolvable';
  method: string;
  certificate: Certificate;
}

export interface UnknownRecord extends RecordBase {
  verdict: 'unknown';
  /** Each method that ran, with how far it went. */
  tried: string[];
  /** The theorems by which an algorithm exists. */
  decidable?: string[];
  /** The wall clock stopped the solver, so another run may go further. */
  timedOut?: true;
}

export type SolveRecord = SolvableRecord | UnsolvableRecord | UnknownRecord;
