// What a record claims something about: an equation, a domain and side conditions.
import { Polynomial } from '../algebra/polynomial.js';
import { type ParsedEquation, parseEquation } from '../equation/parse.js';
import { type Goal, makeGoal } from './goal.js';

export const DOMAINS = ['integers', 'positive', 'nonnegative', 'nonzero'] as const;

/** `nonzero` means that not all the variables are zero. */
export type Domain = (typeof DOMAINS)[number];

function domainConditions(domain: Domain, count: number): Polynomial[] {
  if (domain === 'integers') return [];
  const variables = Array.from({ length: count }, (_, i) => Polynomial.variable(i));
  if (domain === 'nonzero') return [Polynomial.sum(variables.map((x) => x.pow(2))).sub(1n)];
  return domain === 'positive' ? variables.map((x) => x.sub(1n)) : variables;
}

/** The domain's conditions come first, then the others in the order given. */
export function claimedGoal(
  { polynomial, variables, equalities, conditions }: ParsedEquation,
  over: Domain = 'integers',
): Goal {
  const all = [...domainConditions(over, variables.length), ...conditions];
  return makeGoal({ variables, equation: polynomial, equalities, conditions: all });
}

export const parseGoal = (text: string, options: { over?: Domain; where?: readonly string[] } = {}): Goal =>
  claimedGoal(parseEquation(text, options.where), options.over);
