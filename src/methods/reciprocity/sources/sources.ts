// Where candidates come from, cheapest first, and how far each source goes in each round.
import { indices } from '../../../algebra/integers.js';
import { stepsLeft } from '../../../algebra/work.js';
import type { Context } from '../../method.js';
import type { Candidate } from '../candidate.js';
import { centreOf, type Subject } from '../subject.js';
import {
  binaryFormValue,
  linearCoefficient,
  squarePlusConstant,
  tangentPlane,
  variableAtZero,
} from './constructions.js';
import { type DoubleCover, discriminantFactors, rationalFibres } from './fibres.js';
import { pairCandidates, pairPiece } from './pairs.js';
import { smallDiscriminants } from './sieve.js';
import { sieved, sievedInParallel } from './sieved.js';

/** How far the search has gone, and the candidates that this step adds. */
export type Batch = readonly [reach: string, candidates: readonly Candidate[]];

/** The height of the fibres and their largest prime. Round k goes as far as entry k. */
const FIBRES = [
  { height: 12, smoothness: 30 },
  { height: 30, smoothness: 60 },
  { height: 60, smoothness: 100 },
  { height: 120, smoothness: 200 },
  { height: 300, smoothness: 500 },
];

// The heights that the sieves reach in rounds 1 to 4, in 2, 3, 4 and 5 variables. A height is the sum of the absolute
// values of an entry's non-constant coefficients.
const LINEAR_HEIGHTS = [
  [4, 30, 60, 60],
  [4, 10, 20, 40],
  [4, 6, 10, 16],
  [3, 5, 7, 10],
];
const QUADRATIC_HEIGHTS = [
  [0, 6, 14, 22],
  [0, 4, 6, 8],
  [0, 3, 4, 5],
  [0, 2, 3, 4],
];
const PAIR_HEIGHTS = [0, 0, 5, 8];
const BRIEF_PAIR_HEIGHT = 3;
const SMALLER_PAIR_HEIGHT = 8;
/** With fewer steps, a stage would use them up on its tables and its first height. */
const LEAST_STEPS_FOR_A_STAGE = 2e5;

/** from + 1, …, to. */
const heightsAfter = (from: number, to: number): number[] => indices(to + 1).slice(from + 1);

function* fibreBatches(cover: DoubleCover, round: number): Generator<Batch> {
  yield ['factors of the discriminant', discriminantFactors(cover)];
  const centre = centreOf(cover.discriminant)[cover.variable];
  let from = 0;
  for (const { height, smoothness } of FIBRES.slice(0, round + 1)) {
    // Each prime needs samples of its own, so the first run takes no new ones.
    const largest = round === 1 ? FIBRES[0].smoothness : smoothness;
    yield [`fibres of height ≤ ${height}`, rationalFibres(cover, centre, [from, height], largest)];
    from = height;
  }
}

/** A batch for each height in (from, to]. The first few heights cost less than a piece's tables, and share one. */
function* pairBatches(subject: Subject, from: number, to: number, context: Context): Generator<Batch> {
  const { equation, primeCount } = subject;
  const heights = heightsAfter(Math.max(from, BRIEF_PAIR_HEIGHT - 1), to);
  const pieces = heights.map((height, k) => ({
    equation: equation.terms,
    primeCount,
    heights: [k === 0 ? from + 1 : height, height] as const,
    smallerHeight: SMALLER_PAIR_HEIGHT,
  }));
  let k = 0;
  for (const pairs of context.map(pairPiece, pieces)) yield [`pairs ≤ ${heights[k++]}`, pairCandidates(subject, pairs)];
}

function* sieveBatches(subject: Subject, context: Context, isBrief: boolean): Generator<Batch> {
  const { round } = context;
  const row = subject.equation.variables().length - 2;
  const [linear, quadratic] = [LINEAR_HEIGHTS[row], QUADRATIC_HEIGHTS[row]];
  const discriminants = smallDiscriminants(round <= 2 ? 128 : 640);
  const upTo = (height: number): string => `linear entries of height ≤ ${linear[round - 1]}, quadratic ≤ ${height}`;
  const inThread = (degree: 1 | 2, from: number, to: number): Candidate[] =>
    sieved(subject, discriminants, { degree, heights: heightsAfter(from, to) });
  yield [upTo(0), inThread(2, 0, 2)];
  yield [upTo(2), inThread(1, linear[0], linear[round - 1])];
  for (const height of heightsAfter(2, quadratic[1])) yield [upTo(height), inThread(2, height - 1, height)];
  for (const stage of heightsAfter(1, round - 1)) {
    if (stepsLeft() < LEAST_STEPS_FOR_A_STAGE) return;
    let height = quadratic[stage - 1];
    const heights = isBrief ? [] : heightsAfter(height, quadratic[stage]);
    for (const found of sievedInParallel(subject, discriminants, heights, context)) yield [upTo(++height), found];
    if (!subject.isCurve) continue;
    const lastPairs = isBrief ? BRIEF_PAIR_HEIGHT : PAIR_HEIGHTS[stage];
    for (const [reach, found] of pairBatches(subject, PAIR_HEIGHTS[stage - 1], lastPairs, context))
      yield [`${upTo(height)}, ${reach}`, found];
  }
}

/** A brief search leaves out the larger quadratic entries and pairs. */
export function* batches(
  subject: Subject,
  cover: DoubleCover | undefined,
  context: Context,
  isBrief = false,
): Generator<Batch> {
  const { round, bounds } = context;
  if (cover) yield* fibreBatches(cover, round);
  // On an elliptic curve the fibres give every symbol that the other sources could.
  if (cover?.discriminant.degree === 3) return;
  yield ['tangent planes', tangentPlane(subject, round === 1 ? 20 : 40 * round)];
  // This settles most surfaces, and needs no points modulo primes.
  yield ['a variable set to a constant', variableAtZero(subject)];
  const heights = heightsAfter(0, LINEAR_HEIGHTS[subject.equation.variables().length - 2][0]);
  const linear = sieved(subject, smallDiscriminants(128), { degree: 1, heights });
  // These come together, so that one symbol from a construction wins over a product of linear ones.
  yield ['small linear entries', [...linear, ...binaryFormValue(subject), ...linearCoefficient(subject)]];
  if (round === 1) return;
  if (!subject.isCurve) yield ['a square plus a constant', squarePlusConstant(subject, bounds.B)];
  yield* sieveBatches(subject, context, isBrief);
}
