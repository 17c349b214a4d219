// Integer polynomial terms, and conjunctions of comparisons between them.
import { Polynomial } from '../../algebra/polynomial.js';
import { spend } from '../../algebra/work.js';
import { decimal, type Fraction, negated, powerOf, productOf, sumOf, whole } from '../fraction.js';
import { type Statement, statementOf } from '../parse.js';
import { atomOf, type Expression, itemsOf, refuse, symbolOf } from './expressions.js';

interface Comparison {
  readonly left: Fraction;
  readonly relation: string;
  readonly right: Fraction;
  readonly place: string;
}

/** An integer term, or comparisons that all hold. */
export type Value = Fraction | readonly Comparison[];
export type Scope = ReadonlyMap<string, Value>;

const NEGATIONS: Record<string, string> = { '=': '!=', '!=': '=', '<': '>=', '>=': '<', '>': '<=', '<=': '>' };

const isFormula = (value: Value): value is readonly Comparison[] => Array.isArray(value);

export function integerTerm(expression: Expression, scope: Scope): Fraction {
  const value = valueOfTerm(expression, scope);
  return isFormula(value) ? refuse(expression, 'expected an integer; comparing formulas is not supported') : value;
}

function comparisons(expression: Expression, scope: Scope): readonly Comparison[] {
  const value = valueOfTerm(expression, scope);
  spend(isFormula(value) ? value.length : 0);
  return isFormula(value) ? value : refuse(expression, 'expected a formula, not an integer');
}

export const statementsOf = (expression: Expression, scope: Scope): Statement[] =>
  comparisons(expression, scope).map(({ left, relation, right, place }) => statementOf(left, relation, right, place));

function atomValue(expression: Expression, scope: Scope): Value {
  const [{ place }, name, zero] = [expression, symbolOf(expression), whole(Polynomial.ZERO)];
  // The symbol |5| may be declared, but 5 stays a numeral.
  const known = /^\d/.test(atomOf(expression) ?? '') ? undefined : scope.get(name);
  if (known) return known;
  if (/^\d+$/.test(name)) return decimal(name, place);
  if (/^-\d+$/.test(name)) return negated(decimal(name.slice(1), place));
  if (name === 'true' || name === 'false')
    return [{ left: zero, relation: name === 'true' ? '=' : '!=', right: zero, place }];
  return refuse(
    expression,
    /^[\d#"]/.test(name) ? `the literal ${name} is not supported, only integers` : `${name} is not declared`,
  );
}

function bound(bindings: Expression, scope: Scope): Scope {
  spend(scope.size);
  const entries = itemsOf(bindings).map((binding): [string, Value] => {
    const [name, term, extra] = itemsOf(binding);
    return term && !extra ? [symbolOf(name), valueOfTerm(term, scope)] : refuse(binding, 'expected a name and a term');
  });
  return new Map([...scope, ...entries]);
}

export function valueOfTerm(expression: Expression, scope: Scope): Value {
  if ('atom' in expression) return atomValue(expression, scope);
  const { place, items } = expression;
  const [head, ...operands] = items;
  const operator = atomOf(head) ?? refuse(expression, 'indexed and empty terms are not supported');
  const integers = (least: number): Fraction[] =>
    operands.length >= least
      ? operands.map((operand) => integerTerm(operand, scope))
      : refuse(expression, `${operator} needs more operands`);
  switch (operator) {
    case '+':
      return sumOf(integers(1), place);
    case '-':
      return sumOf(
        integers(1).map((term, i) => (i > 0 || operands.length === 1 ? negated(term) : term)),
        place,
      );
    case '*':
      return integers(1).reduce((left, right) => productOf(left, right, place));
    case '^':
    case '**':
      return integers(2).reduceRight((exponent, base) => powerOf(base, exponent, place));
    case '=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return integers(2).flatMap((right, i, terms) =>
        i > 0 ? [{ left: terms[i - 1], relation: operator, right, place }] : [],
      );
    case 'distinct':
      spend(operands.length ** 2);
      return integers(2).flatMap((right, i, terms) =>
        terms.slice(0, i).map((left) => ({ left, relation: '!=', right, place })),
      );
    case 'and':
      return operands.flatMap((operand) => comparisons(operand, scope));
    case 'not': {
      const [only, another] = operands.length === 1 ? comparisons(operands[0], scope) : [];
      return only && !another
        ? [{ ...only, relation: NEGATIONS[only.relation] }]
        : refuse(expression, 'not is supported only on a single comparison');
    }
    case 'let':
      return operands.length === 2
        ? valueOfTerm(operands[1], bound(operands[0], scope))
        : refuse(expression, 'let needs bindings and a term');
    case '!':
      return valueOfTerm(operands[0] ?? refuse(expression, '! needs a term'), scope);
    default:
      return refuse(expression, `${operator} is not supported`);
  }
}
