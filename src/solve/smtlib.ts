import type { Point } from '../algebra/polynomial.js';
import { type Asked, readScript } from '../equation/smtlib/script.js';
import { type SolveOptions, validateChoices } from './options.js';
import type { SolveRecord } from './record.js';
import { solveParsed } from './solve.js';

const ANSWERS = { solvable: 'sat', unsolvable: 'unsat', unknown: 'unknown' } as const;

/** What an SMT solver would print for one command. The answer to check-sat comes with its record. */
export interface Response {
  readonly text: string;
  readonly record?: SolveRecord;
}

function numeral({ polynomial }: Asked, model: Point): string {
  const value = polynomial.evaluate(Array.from({ length: polynomial.span }, (_, i) => model[i] ?? 0n));
  return value < 0n ? `(- ${-value})` : `${value}`;
}

const modelText = (constants: readonly Asked[], model: Point): string =>
  ['(', ...constants.map((constant) => `  (define-fun ${constant.text} () Int ${numeral(constant, model)})`), ')'].join(
    '\n',
  );

/** Runs an SMT-LIB script. One that never asks for values gets the model after `sat` all the same. */
export function* runScript(source: string, options: SolveOptions): Generator<Response> {
  validateChoices(options);
  const requests = readScript(source);
  const asksForValues = requests.some(({ command }) => command !== 'check-sat');
  let last: { constants: readonly Asked[]; model: Point } | undefined;
  for (const request of requests) {
    if (request.command === 'check-sat') {
      const { problem, constants } = request;
      const record = solveParsed(problem, options);
      last =
        record.verdict === 'solvable'
          ? { constants, model: problem.variables.map((name) => BigInt(record.solution[name])) }
          : undefined;
      yield { text: ANSWERS[record.verdict], record };
      if (last && !asksForValues) yield { text: modelText(constants, last.model) };
    } else if (!last) yield { text: '(error "no model is available")' };
    else if (request.command === 'get-model') yield { text: modelText(last.constants, last.model) };
    else {
      const { model } = last;
      yield { text: `(${request.terms.map((term) => `(${term.text} ${numeral(term, model)})`).join(' ')})` };
    }
  }
}
