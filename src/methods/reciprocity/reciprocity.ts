// Refutation by quadratic reciprocity. Sources propose symbols, and the prover looks for an obstruction among them.
import type { Goal } from '../../proof/goal.js';
import type { Context, Method, Outcome } from '../method.js';
import { Prover } from './prover.js';
import { byRefutation, withExceptions } from './real-cases.js';
import { doubleCover } from './sources/fibres.js';
import { batches } from './sources/sources.js';
import { Subject } from './subject.js';

const MAX_VARIABLES = 5;
const MAX_DEGREE = 12;

/** On a curve a polynomial has a zero modulo fewer primes, so the sieve needs more of them. */
const sievePrimes = (dimension: number, round: number): number =>
  dimension === 2 ? (round > 2 ? 64 : round === 2 ? 48 : 40) : round > 2 ? 40 : round === 2 ? 32 : 24;

function search(goal: Goal, given: Context, allowsExceptions: boolean): Outcome | undefined {
  const { equation } = goal;
  const dimension = equation.variables().length;
  if (dimension < 2 || dimension > MAX_VARIABLES || equation.degree < 2 || equation.degree > MAX_DEGREE)
    return undefined;
  // The rule uses conditions only for real signs, and equalities not at all, so the origin would defeat it.
  if (equation.constantTerm === 0n && goal.conditions.length === 0 && !allowsExceptions) return undefined;
  // Few curves get this far, and nothing else would settle them, so they have their third round early.
  const context = dimension === 2 && given.depth === 0 && given.round === 2 ? { ...given, round: 3 } : given;
  const subject = new Subject(equation, sievePrimes(dimension, context.round));
  const cover = doubleCover(subject);
  const conclude = allowsExceptions ? withExceptions(context) : byRefutation(context);
  const isGenusOne = cover !== undefined && cover.discriminant.degree <= 4;
  const prover = new Prover(goal, subject, conclude, cover?.singularPrimes ?? [], isGenusOne);
  // The far stages of the sieves seldom find what the pools have missed, so then they wait for their own round.
  const isBrief = context !== given && given.havePoolsFailed === true;
  for (const [reach, candidates] of batches(subject, cover, context, isBrief)) {
    const outcome = prover.offer(candidates);
    if (outcome) return outcome;
    context.noteUntilSolved(`no obstruction from quadratic symbols: ${reach}`);
  }
  return undefined;
}

export const reciprocity: Method = {
  name: 'reciprocity',
  summary: 'Hilbert symbols whose signs cannot multiply to 1: prime divisors of quadratic forms',
  run: (goal, context) => search(goal, context, false),
};

/** Curves have theories of their own, so they wait for this round. */
const ROUND_FOR_CURVES = 3;

export const exceptions: Method = {
  name: 'exceptions',
  summary: 'with --all: reciprocity that needs a sign, and a list of the solutions where the sign fails',
  run(goal, context) {
    const isInTurn = goal.equation.variables().length > 2 || context.round >= ROUND_FOR_CURVES;
    const fits = context.depth === 0 && goal.equalities.length === 0 && isInTurn;
    return fits ? search(goal, context, true) : undefined;
  },
};
