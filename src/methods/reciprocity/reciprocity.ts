// Refutation by quadratic reciprocity: the sources of symbols, cheapest first, for each round.
import { indices } from '../../algebra/integers.js';
import type { Goal } from '../../proof/goal.js';
import type { Context, Method, Outcome } from '../method.js';
import type { Candidate } from './candidate.js';
import {
  binaryFormValue,
  linearCoefficient,
  squarePlusConstant,
  tangentPlane,
  variableAtZero,
} from './constructions.js';
import { type DoubleCover, discriminantFactors, doubleCover, rationalFibres } from './fibres.js';
import { Prover } from './prover.js';
import { smallDiscriminants } from './sieve.js';
import { sieved, sievedInParallel } from './sieved.js';
import { Subject } from './subject.js';

const MAX_VARIABLES = 5;
const MAX_DEGREE = 12;

/** A description of how far the search has gone, and the candidates that it adds. */
type Batch = readonly [reach: string, candidates: readonly Candidate[]];

const between = (from: number, to: number): number[] => indices(to + 1).slice(from);

function* fibreBatches({ centre }: Subject, cover: DoubleCover, round: number): Generator<Batch> {
  const steps = [
    [12, 30],
    [30, 60],
    [60, 100],
    [120, 200],
    [300, 500],
  ].slice(0, round + 1);
  yield ['factors of the discriminant', discriminantFactors(cover)];
  for (const [k, [height, smoothness]] of steps.entries()) {
    const from = k === 0 ? 0 : steps[k - 1][0];
    yield [`fibres of height ≤ ${height}`, rationalFibres(cover, centre[cover.variable], [from, height], smoothness)];
  }
}

function* batches(subject: Subject, cover: DoubleCover | undefined, context: Context): Generator<Batch> {
  const { round, bounds } = context;
  const { isCurve, equation } = subject;
  const dimension = equation.variables().length;
  const discriminants = smallDiscriminants(round <= 2 ? 128 : 640);
  const bySieve = (degree: 1 | 2, from: number, to: number): Batch => [
    `entries of degree ${degree} and height ≤ ${to}`,
    sieved(subject, discriminants, { degree, heights: between(from, to) }),
  ];
  if (cover) yield* fibreBatches(subject, cover, round);
  if (cover?.discriminant.degree === 3 && equation.degree === 3 && round <= 2) return;
  yield ['tangent planes', tangentPlane(subject, round === 1 ? 20 : 50 * round)];
  yield bySieve(1, 1, 4);
  yield ['a variable set to a constant', variableAtZero(subject)];
  yield ['values of a binary form', binaryFormValue(subject)];
  yield ['the coefficient of a linear variable', linearCoefficient(subject)];
  if (round === 1) return;
  const small = [6, 4, 3, 2][dimension - 2];
  yield bySieve(2, 1, small);
  yield bySieve(1, 5, [round === 2 ? 30 : 60, 12, 6, 5][dimension - 2]);
  if (!isCurve) yield ['a square plus a constant', squarePlusConstant(subject, bounds.B)];
  if (round === 2) return;
  const top = [
    [14, 6, 4, 3],
    [22, 8, 5, 4],
  ][round - 3][dimension - 2];
  const ranges = between(small + 1, top).map((height) => ({ degree: 2 as const, heights: [height] }));
  let height = small;
  for (const found of sievedInParallel(subject, discriminants, ranges, context))
    yield [`entries of degree 2 and height ≤ ${++height}`, found];
}

function run(goal: Goal, context: Context): Outcome | undefined {
  const { equation } = goal;
  const dimension = equation.variables().length;
  if (dimension < 2 || dimension > MAX_VARIABLES || equation.degree < 2 || equation.degree > MAX_DEGREE)
    return undefined;
  const isDeep = context.round > 2;
  const subject = new Subject(equation, dimension === 2 ? (isDeep ? 64 : 48) : isDeep ? 32 : 24);
  const cover = doubleCover(subject);
  const prover = new Prover(goal, subject, context, cover?.badPrimes ?? []);
  for (const [reach, candidates] of batches(subject, cover, context)) {
    const proof = prover.offer(candidates);
    if (proof) return { kind: 'proof', proof, points: [] };
    context.note(reach);
  }
  return undefined;
}

export const reciprocity: Method = {
  name: 'reciprocity',
  summary: 'Hilbert symbols whose signs cannot multiply to 1: prime divisors of quadratic forms',
  role: 'proof',
  run,
};
