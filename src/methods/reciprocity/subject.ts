import { indices } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { size } from '../../equation/measures.js';
import { type SmoothPoints, smoothPoints, transversalZeros, type Zero } from './samples/smooth-points.js';

const MAX_MOVES = 40;

/** A shift of the variables that makes the equation small, found by descent, one or two variables at a time. */
export function centreOf(equation: Polynomial): number[] {
  const variables = equation.variables();
  const single = variables.flatMap((i) => [1, -1, 2, -2].map((step) => [[i, step]]));
  const units = single.flat().filter(([, step]) => Math.abs(step) === 1);
  const double = units.flatMap((a) => units.filter((b) => b[0] > a[0]).map((b) => [a, b]));
  const centre = indices(equation.span).fill(0);
  let [current, least] = [equation, size(equation)];
  const improve = (moves: readonly number[][][]): boolean => {
    const from = current;
    let best: number[][] = [];
    for (const move of moves) {
      const moved = move.reduce((f, [i, step]) => f.substitute(i, Polynomial.variable(i).add(BigInt(step))), from);
      const movedSize = size(moved);
      if (movedSize < least) [current, least, best] = [moved, movedSize, move];
    }
    for (const [i, step] of best) centre[i] += step;
    return best.length > 0;
  };
  for (let moves = 0; moves < MAX_MOVES && (improve(single) || improve(double)); ) moves++;
  return centre;
}

/** An equation, with what several sources of symbols need to know of it. */
export class Subject {
  readonly isCurve: boolean;
  private readonly knownZeros = new Map<string, Zero[]>();
  private knownCentre: number[] | undefined;
  private knownPoints: SmoothPoints[] | undefined;

  /** Curves have fewer zeros for each prime to test, so they need more primes. Counts are multiples of 8. */
  constructor(
    readonly equation: Polynomial,
    readonly primeCount: number,
  ) {
    this.isCurve = equation.variables().length === 2;
  }

  get centre(): readonly number[] {
    this.knownCentre ??= centreOf(this.equation);
    return this.knownCentre;
  }

  get reductions(): readonly SmoothPoints[] {
    this.knownPoints ??= smoothPoints(this.equation, this.primeCount);
    return this.knownPoints;
  }

  zerosOf(f: Polynomial): Zero[] {
    const key = f.key();
    const zeros = this.knownZeros.get(key) ?? transversalZeros(f, this.reductions, this.equation.span);
    this.knownZeros.set(key, zeros);
    return zeros;
  }
}
