// The sieve as a source of candidates, in one thread or on all cores.
import { Polynomial, type Term } from '../../../algebra/polynomial.js';
import { smallGcd } from '../../../algebra/residues.js';
import type { Context, Task } from '../../method.js';
import { type Candidate, withConstant } from '../candidate.js';
import { Subject } from '../subject.js';
import { entryPolynomial, splittingClass } from './entries.js';
import { basisOf, type SieveRange, type Survivor, sieve } from './sieve.js';

const MAX_DISCRIMINANTS = 6;

/** The first few that are not products of earlier ones, or of those given, up to squares. */
function independent(discriminants: readonly number[], given: number): number[] {
  const [chosen, span] = [[] as number[], given === 1 ? [1] : [1, given]];
  for (const d of discriminants) {
    if (span.includes(d)) continue;
    if (chosen.push(d) === MAX_DISCRIMINANTS) break;
    span.push(...span.map((e) => (d * e) / smallGcd(d, e) ** 2));
  }
  return chosen;
}

function usefulSurvivors(subject: Subject, discriminants: readonly number[], range: SieveRange): Survivor[] {
  const { equation, reductions, centre } = subject;
  const basis = basisOf(equation.variables(), range.degree);
  return sieve(reductions, equation.variables(), centre, discriminants, range).flatMap((survivor) => {
    if (Math.abs(survivor.coefficients.reduce(smallGcd, survivor.constant)) !== 1) return [];
    const e = range.degree === 2 ? splittingClass(basis, survivor, equation.span + 1) : 0;
    const kept = e === 1 ? [] : independent(survivor.discriminants, e || 1);
    return kept.length > 0 ? [{ ...survivor, discriminants: kept }] : [];
  });
}

function candidatesOf(subject: Subject, degree: 1 | 2, survivors: readonly Survivor[]): Candidate[] {
  const height = ({ coefficients, constant }: Survivor): number =>
    coefficients.reduce((sum, c) => sum + 2 * Math.abs(c), Math.abs(constant));
  return survivors
    .toSorted((a, b) => height(a) - height(b))
    .flatMap((survivor) => {
      const A = entryPolynomial(subject, degree, survivor);
      return survivor.discriminants.map((d) => withConstant(A, BigInt(d)));
    });
}

export const sieved = (subject: Subject, discriminants: readonly number[], range: SieveRange): Candidate[] =>
  candidatesOf(subject, range.degree, usefulSurvivors(subject, discriminants, range));

interface Piece {
  readonly equation: readonly Term[];
  readonly primeCount: number;
  readonly discriminants: readonly number[];
  readonly height: number;
}

export const sievePiece: Task<Piece, Survivor[]> = {
  name: 'symbol-sieve',
  run: ({ equation, primeCount, discriminants, height }) =>
    usefulSurvivors(new Subject(Polynomial.fromTerms(equation), primeCount), discriminants, {
      degree: 2,
      heights: [height],
    }),
};

/** A batch of quadratic candidates for each height. */
export function* sievedInParallel(
  subject: Subject,
  discriminants: readonly number[],
  heights: readonly number[],
  context: Context,
): Generator<Candidate[]> {
  const { equation, primeCount } = subject;
  const pieces = heights.map((height) => ({ equation: equation.terms, primeCount, discriminants, height }));
  for (const survivors of context.map(sievePiece, pieces)) yield candidatesOf(subject, 2, survivors);
}
