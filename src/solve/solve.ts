import { indices } from '../algebra/integers.js';
import type { Point, Polynomial } from '../algebra/polynomial.js';
import { Timeout, unmetered } from '../algebra/work.js';
import { InputError } from '../equation/errors.js';
import { size } from '../equation/measures.js';
import { type ParsedEquation, parseEquation } from '../equation/parse.js';
import { printEquation, printPolynomial } from '../equation/print.js';
import { claimedGoal } from '../proof/claim.js';
import { integer } from '../proof/codec.js';
import { arrange, decide, type Finding } from './decide.js';
import { Engine } from './engine.js';
import { decidableFamilies } from './families.js';
import { LAST_ROUND, type SolveOptions, validateChoices } from './options.js';
import { RECORD_FORMAT, type Solution, type SolveRecord } from './record.js';

export function headOf(
  { polynomial, variables, equalities, conditions }: ParsedEquation,
  { over = 'integers' }: SolveOptions,
) {
  const where = [
    ...equalities.map((e) => printEquation(e, variables)),
    ...conditions.map((g) => `${printPolynomial(g, variables)} >= 0`),
  ];
  return {
    format: RECORD_FORMAT as typeof RECORD_FORMAT,
    equation: printEquation(polynomial, variables),
    variables: [...variables],
    size: integer.write(size(polynomial)) as number | string,
    ...(over !== 'integers' && { over }),
    ...(where.length > 0 && { where }),
  };
}

export const named = (point: Point, variables: readonly string[]): Solution =>
  Object.fromEntries(variables.map((name, i) => [name, `${point[i]}`]));

/** Solves an equation that has been read already. Its options must be valid. */
export function solveParsed(parsed: ParsedEquation, options: SolveOptions): SolveRecord {
  const engine = new Engine(options);
  const rounds = indices(LAST_ROUND[options.effort ?? 'normal'] + 1);
  let finding: Finding | undefined;
  let timedOut = false;
  try {
    finding = unmetered(
      () => decide(arrange(claimedGoal(parsed, options.over)), engine, rounds, 'one'),
      options.timeout,
    );
  } catch (error) {
    if (!(error instanceof Timeout)) throw error;
    timedOut = true;
  }
  const head = headOf(parsed, options);
  if (finding) {
    const { method, points, certificate, trusts } = finding;
    if (points.length > 0)
      return { ...head, verdict: 'solvable', method, solution: named(points[0], parsed.variables), trusts: [] };
    if (certificate) return { ...head, verdict: 'unsolvable', method, certificate, trusts: [...trusts] };
  }
  const tried = [
    ...[...engine.reach].map(([method, reach]) => (reach ? `${method}: ${reach}` : method)),
    ...engine.faults,
  ];
  const decidable =
    head.over || head.where
      ? []
      : decidableFamilies(parsed.polynomial).map(({ name, theorem }) => `${name}: ${theorem}`);
  return {
    ...head,
    verdict: 'unknown',
    tried,
    ...(decidable.length > 0 && { decidable }),
    ...(timedOut && { timedOut }),
    trusts: [],
  };
}

export const solvePolynomial = (
  polynomial: Polynomial,
  variables: readonly string[],
  options: SolveOptions = {},
): SolveRecord => solveParsed({ polynomial, variables, equalities: [], conditions: [] }, options);

/** Decides an equation given as text. Throws an InputError if the text or an option cannot be used. */
export function solve(equation: string, options: SolveOptions = {}): SolveRecord {
  if (typeof equation !== 'string') throw new InputError('the equation must be a string');
  validateChoices(options);
  return solveParsed(parseEquation(equation, options.where), options);
}
