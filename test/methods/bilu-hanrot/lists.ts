import { expect } from 'vitest';
import { biluHanrot } from '../../../src/methods/bilu-hanrot/bilu-hanrot.js';
import { checkCertificate } from '../../../src/proof/checker.js';
import { writeCertificate } from '../../../src/proof/rule.js';
import { runMethod } from '../../support.js';

export const sorted = (points) => points.map(String).sort();

/** The list that the checker derives from the method's certificate. */
export function listed(goal, method = biluHanrot) {
  const outcome = runMethod(method, goal, { want: 'all', steps: 3e7 });
  expect(outcome?.kind).toBe('proof');
  return checkCertificate(goal, JSON.parse(JSON.stringify(writeCertificate(outcome.proof)))).solutions;
}

export const abscissas = (points) => [...new Set(points.map(([x]) => x))].sort((a, b) => Number(a - b));
