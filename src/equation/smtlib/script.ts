// An SMT-LIB script as a list of requests. The whole script is read first, so an error comes before any answer.
import { Polynomial } from '../../algebra/polynomial.js';
import { whole } from '../fraction.js';
import { LIMITS } from '../limits.js';
import { expanding, type ParsedEquation, type Statement } from '../parse.js';
import { atomOf, type Expression, itemsOf, printExpression, readExpressions, refuse, symbolOf } from './expressions.js';
import { integerTerm, statementsOf, type Value, valueOfTerm } from './terms.js';

/** A term as the script wrote it. */
export interface Asked {
  readonly text: string;
  readonly polynomial: Polynomial;
}

export type Request =
  | { readonly command: 'check-sat'; readonly problem: ParsedEquation; readonly constants: readonly Asked[] }
  | { readonly command: 'get-model' }
  | { readonly command: 'get-value'; readonly terms: readonly Asked[] };

const IGNORED = ['set-logic', 'set-info', 'set-option'];

/** Whether a line that opens a file, comments aside, is SMT-LIB and not an equation. */
export const opensScript = (line: string): boolean =>
  /^\s*\(\s*(set-(logic|info|option)|declare-|define-|assert\b|check-sat)/.test(line);

/** Records allow fewer names than SMT-LIB does. */
function variableNames(constants: readonly Asked[]): string[] {
  const names = constants.map(({ text }) => text);
  return names.every((name) => /^[A-Za-z]\w{0,99}$/.test(name)) ? names : names.map((_, i) => `x_${i + 1}`);
}

function problemOf(statements: readonly Statement[], constants: readonly Asked[]): ParsedEquation {
  const equations = statements.filter((s) => s.isEquality).map((s) => s.polynomial);
  const [polynomial = Polynomial.ZERO, ...equalities] = equations.sort((a, b) => b.degree - a.degree);
  const conditions = statements.filter((s) => !s.isEquality).map((s) => s.polynomial);
  return { polynomial, variables: variableNames(constants), equalities, conditions };
}

function readCommands(commands: readonly Expression[]): Request[] {
  const scope = new Map<string, Value>();
  const constants: Asked[] = [];
  const statements: Statement[] = [];
  const requests: Request[] = [];
  const define = (name: Expression, parameters: readonly Expression[], value: () => Value): void => {
    if (parameters.length > 0) refuse(name, 'functions with arguments are not supported');
    if (scope.has(symbolOf(name))) refuse(name, `${symbolOf(name)} is declared twice`);
    scope.set(symbolOf(name), value());
  };
  const declare = (name: Expression, parameters: readonly Expression[], sort: Expression): void => {
    if (atomOf(sort) !== 'Int') refuse(sort, `the sort ${printExpression(sort)} is not supported, only Int`);
    if (constants.length === LIMITS.variables) refuse(name, `past the limit of ${LIMITS.variables} variables`);
    const polynomial = Polynomial.variable(constants.length);
    define(name, parameters, () => whole(polynomial));
    constants.push({ text: printExpression(name), polynomial });
  };
  const checkSat = (): Request => ({
    command: 'check-sat',
    problem: problemOf(statements, constants),
    constants: [...constants],
  });
  const asked = (term: Expression): Asked => ({
    text: printExpression(term),
    polynomial: integerTerm(term, scope).numerator,
  });
  const handlers: Record<string, (...operands: Expression[]) => unknown> = {
    'declare-const': (name, sort) => declare(name, [], sort),
    'declare-fun': (name, parameters, sort) => declare(name, itemsOf(parameters), sort),
    'define-fun': (name, parameters, _sort, body) => define(name, itemsOf(parameters), () => valueOfTerm(body, scope)),
    assert: (formula) => statementsOf(formula, scope).map((statement) => statements.push(statement)),
    'check-sat': () => requests.push(checkSat()),
    'get-model': () => requests.push({ command: 'get-model' }),
    'get-value': (terms) => requests.push({ command: 'get-value', terms: itemsOf(terms).map(asked) }),
  };
  for (const command of commands) {
    const [head, ...operands] = itemsOf(command);
    const name = atomOf(head) ?? refuse(command, 'expected a command');
    if (name === 'exit') break;
    if (IGNORED.includes(name)) continue;
    if (!Object.hasOwn(handlers, name)) refuse(command, `the command ${name} is not supported`);
    if (operands.length !== handlers[name].length) refuse(command, `${name} takes ${handlers[name].length} operands`);
    handlers[name](...operands);
  }
  return requests.some(({ command }) => command === 'check-sat') ? requests : [checkSat(), ...requests];
}

export const readScript = (source: string): Request[] => expanding(() => readCommands(readExpressions(source)));
