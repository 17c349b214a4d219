import type { Polynomial } from '../algebra/polynomial.js';
import { unmetered, within } from '../algebra/work.js';
import { InputError, refuseAt } from './errors.js';
import { ExpressionReader } from './expression.js';
import { type Fraction, negated, sumOf } from './fraction.js';
import { LIMITS } from './limits.js';
import { type Token, tokenize } from './tokens.js';

/** polynomial = 0, with the side conditions that came with it: each equality = 0, and each condition ≥ 0. */
export interface ParsedEquation {
  readonly polynomial: Polynomial;
  readonly variables: readonly string[];
  readonly equalities: readonly Polynomial[];
  readonly conditions: readonly Polynomial[];
}

export interface Statement {
  readonly polynomial: Polynomial;
  readonly isEquality: boolean;
}

const RELATIONS = ['=', '<', '<=', '>', '>=', '!='];
const EXPANSION_STEPS = 2_000_000;

/** `left relation right` as one polynomial that is zero, or nonnegative, at the same integer points. */
export function statementOf(left: Fraction, relation: string, right: Fraction, place: string): Statement {
  const difference = sumOf([left, negated(right)], place).numerator;
  if (relation === '!=') return { polynomial: difference.pow(2).sub(1n), isEquality: false };
  const oriented = relation.startsWith('<') ? difference.neg() : difference;
  return { polynomial: relation.endsWith('=') ? oriented : oriented.sub(1n), isEquality: relation === '=' };
}

/** Runs the expansion of some input, and refuses it if that takes too long. */
export function expanding<T extends object>(task: () => T): T {
  const result = unmetered(() => within(EXPANSION_STEPS, task));
  if (!result) throw new InputError('past the limit on the work of expanding; give fewer terms or lower powers');
  return result;
}

/** SymPy's Eq(left, right), after the name. */
function readEq(reader: ExpressionReader): Statement {
  const { column } = reader.next;
  reader.take('(');
  const left = reader.sum();
  if (!reader.take(',')) refuseAt(reader.next.column, 'expected the second side of Eq');
  const right = reader.sum();
  if (!reader.take(')')) refuseAt(column, 'unclosed bracket');
  return statementOf(left, '=', right, `column ${column}`);
}

/** A chain such as 0 < x <= y. The `listed` variables share its first relation, as in x, y > 0. */
function readChain(reader: ExpressionReader, first: Fraction, listed: Fraction[]): Statement[] {
  const statements: Statement[] = [];
  let lefts = [...listed.splice(0), first];
  for (let relation = reader.take(...RELATIONS); relation; relation = reader.take(...RELATIONS)) {
    if (relation.text === '=' && statements.some((statement) => statement.isEquality)) {
      refuseAt(relation.column, 'more than one equals sign');
    }
    if (relation.text === '=' && lefts.length > 1) refuseAt(relation.column, 'only an inequality may follow a list');
    const right = reader.sum();
    for (const left of lefts) statements.push(statementOf(left, relation.text, right, `column ${relation.column}`));
    lefts = [right];
  }
  return statements;
}

function readStatements(tokens: readonly Token[], variables: readonly string[], needsRelation: boolean): Statement[] {
  if (tokens.length === 1) throw new InputError(`column 1: expected ${needsRelation ? 'a condition' : 'an equation'}`);
  const reader = new ExpressionReader(tokens, variables);
  const statements: Statement[] = [];
  const listed: Fraction[] = [];
  do {
    if (listed.length === 0 && reader.take('Eq')) statements.push(readEq(reader));
    else {
      const first = reader.sum();
      const { text, kind, column } = reader.next;
      const isVariable = first.numerator.degree === 1 && first.numerator.terms.length === 1;
      if (RELATIONS.includes(text)) statements.push(...readChain(reader, first, listed));
      else if (text === ',' && isVariable) listed.push(first);
      else if (statements.length + listed.length === 0 && !needsRelation)
        statements.push({ polynomial: first.numerator, isEquality: true });
      else if (kind === 'end' || text === ',') refuseAt(column, 'expected a relation such as >= in this condition');
    }
  } while (reader.take(','));
  const { kind, text, column } = reader.next;
  if (kind !== 'end') refuseAt(column, ')]}'.includes(text) ? 'this bracket closes nothing' : `unexpected ${text}`);
  return statements;
}

/** Alphabetical, with x2 before x10. */
export function compareNames(a: string, b: string): number {
  const [left, right] = [a, b].map((name) => name.replace(/\d+/g, (digits) => digits.padStart(50, '0')) + name);
  return left < right ? -1 : 1;
}

function variablesOf(sources: readonly (readonly Token[])[], declared: readonly string[]): string[] {
  const tokens = sources.flat();
  const found = new Set(tokens.filter((token) => token.kind === 'variable').map((token) => token.text));
  const names = [...declared, ...[...found].filter((name) => !declared.includes(name)).sort(compareNames)];
  if (names.length > LIMITS.variables) throw new InputError(`past the limit of ${LIMITS.variables} variables`);
  const scientific = tokens.find((token) => token.kind === 'number' && /e/i.test(token.text));
  if (scientific && names.some((name) => /^e\d+$/i.test(name))) {
    refuseAt(scientific.column, `${scientific.text} could be a number or a product; write 10^ or *`);
  }
  return names;
}

function inCondition<T>(text: string, task: () => T): T {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`in the condition ${JSON.stringify(text.slice(0, 60))}, ${error.message}`);
  }
}

/**
 * Reads an equation, with any conditions after it or in `where`. An expression alone is set to zero.
 * The `declared` variables come first and may have names of several letters; the others are in alphabetical order.
 */
export function parseEquation(
  text: string,
  where: readonly string[] = [],
  declared: readonly string[] = [],
): ParsedEquation {
  const tokens = tokenize(text, declared);
  const extra = where.map((condition) => inCondition(condition, () => tokenize(condition, declared)));
  const variables = variablesOf([tokens, ...extra], declared);
  const statements = expanding(() => [
    ...readStatements(tokens, variables, false),
    ...extra.flatMap((condition, i) => inCondition(where[i], () => readStatements(condition, variables, true))),
  ]);
  const equations = statements.filter((s) => s.isEquality).map((s) => s.polynomial);
  const conditions = statements.filter((s) => !s.isEquality).map((s) => s.polynomial);
  if (equations.length === 0) throw new InputError('column 1: expected an equation, but found only inequalities');
  // A variable that only an inequality mentions is most likely a slip, and would make that condition void.
  const isStray = (i: number): boolean => i >= declared.length && equations.every((e) => e.degreeIn(i) <= 0);
  const stray = conditions.flatMap((g) => g.variables()).find(isStray);
  if (stray !== undefined && !equations[0].isZero) {
    throw new InputError(`a condition mentions ${variables[stray]}, which is not in the equation`);
  }
  return { polynomial: equations[0], variables, equalities: equations.slice(1), conditions };
}
