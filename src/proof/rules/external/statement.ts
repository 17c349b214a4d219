import { demand } from '../../rejection.js';

const LONGEST = 2000;

/** An entry of `trusts`. Records must repeat it to the letter, so its wording is part of their format. */
export function trusted(calls: string, claim: string, grh: boolean): string {
  const statement = `PARI/GP (${calls}${grh ? ', assuming GRH' : ''}): ${claim}`;
  demand(statement.length <= LONGEST, 'the trusted statement is too long');
  return statement;
}
