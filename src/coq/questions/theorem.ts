// A question's formula, and the provers that lead from its alternatives to the proofs of its cases.
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import { within } from '../../algebra/work.js';
import type { Question, Statement } from '../../equation/question.js';
import type { CheckedCase } from '../../proof/questions/answers.js';
import type { QuestionDomain } from '../../proof/questions/question-record.js';
import { factRulesOutside, follow } from '../fact-rules/index.js';
import { hold } from '../fact-rules/translator.js';
import { alternativesOf, type Claim, fact, formulaData, isFact, polynomialOf } from '../situations/claims.js';
import { refute } from '../situations/derive.js';
import { withLaws } from '../situations/laws.js';
import { Situation } from '../situations/situation.js';
import { below, domainComparisons, StatementWriter } from '../statement.js';
import { call, list } from '../syntax.js';
import { demandSupport, Unsupported } from '../unsupported.js';
import { matchCase } from './matching.js';
import { openFacts } from './opening.js';
import { QuestionWriter } from './statement.js';
import { DENIED } from './text.js';

const MOST_STEPS = 60_000_000;

export interface StatedQuestion {
  readonly names: readonly string[];
  readonly text: string;
  readonly denied: string;
  /** The first arguments of the library's theorems. */
  readonly data: string;
  /** The provers which show that only these points answer it. */
  provers(cases: readonly CheckedCase[], points: readonly Point[]): string;
}

const domainOf = (over: QuestionDomain, variables: readonly string[]): Statement[] =>
  over === 'primes'
    ? variables.map((name) => ({
        kind: 'is',
        subject: { kind: 'variable', name },
        holds: true,
        property: { kind: 'prime' },
      }))
    : domainComparisons(over, variables);

/** The namings that an alternative rests on, in their order. */
function neededBy(claims: readonly Claim[], namings: readonly Claim[]): Claim[] {
  const mentions = (all: readonly Claim[], { terms: [w] }: Claim): boolean =>
    all.some(({ terms }) => terms.some((p) => p.degreeIn(w.span - 1) > 0));
  // A numerator is opened together with its denominator, which follows it.
  const isNeeded = (all: readonly Claim[], i: number): boolean =>
    mentions(all, namings[i]) || (namings[i].kind.endsWith('Top') && mentions(all, namings[i + 1]));
  const needed: Claim[] = [];
  for (let i = namings.length - 1; i >= 0; i--) if (isNeeded([...claims, ...needed], i)) needed.unshift(namings[i]);
  return needed;
}

export function statedQuestion({ variables, statements }: Question, over: QuestionDomain): StatedQuestion {
  const writer = new QuestionWriter({ variables, statements: [...domainOf(over, variables), ...statements] });
  const [{ text, level, formula }, { namings }] = [writer.said(), writer];
  const scopeOf = (count: number): string[] => [
    ...namings
      .slice(0, count)
      .map(({ name }) => name)
      .reverse(),
    ...variables,
  ];
  const scope = scopeOf(namings.length);
  const written = namings.map(({ operation, operands }, i) => {
    const [a, b = '(Num 0)'] = operands.map((term) => new StatementWriter(scopeOf(i)).term(term).data);
    return call('Naming', operation, a, b);
  });

  const provers = (cases: readonly CheckedCase[], points: readonly Point[]): string => {
    const proofs = cases.flatMap((entry) => (entry.kind === 'finite' ? entry.proof : []));
    const outside = [...new Set(proofs.flatMap(factRulesOutside))].sort();
    if (outside.length > 0) throw new Unsupported(outside);
    const [asked, listed] = [
      variables.map((name) => Polynomial.variable(scope.indexOf(name))),
      new Set(points.map(String)),
    ];
    const values = namings.map(({ name, operation, operands }) =>
      fact(
        `Value ${operation}`,
        Polynomial.variable(scope.indexOf(name)),
        ...operands.map((term) => polynomialOf(term, scope)),
      ),
    );
    const reached = (s: Situation): never => {
      const answer = asked.map((p) => s.now(p));
      return answer.every((p) => p.isConstant) && listed.has(answer.map((p) => p.constantTerm).join())
        ? s.endPlainly()
        : refute(s);
    };
    const start = new Situation(scope.length);
    hold(start, asked);
    const proverFor = (claims: readonly Claim[]): string =>
      start.proverIf([...claims, ...values.toReversed()], (s) =>
        openFacts(
          s,
          [...neededBy(claims, values), ...claims.filter(isFact)],
          { witnesses: [], pairs: [] },
          (piece, { witnesses }) =>
            matchCase(piece, cases, asked, witnesses, (part, index, found) =>
              follow(part, proofs[index], { values: found, reached }),
            ),
        ),
      );
    const written = within(MOST_STEPS, () => alternativesOf(formula, scope).map(proverFor));
    demandSupport(written, 'a proof that takes long to translate');
    return withLaws(list(written));
  };
  return {
    names: writer.names,
    text,
    denied: `~ ${below({ text, level }, DENIED)}`,
    data: `${variables.length} ${list(written.toReversed())} ${formulaData(formula, scope)}`,
    provers,
  };
}
