// Recursive descent over the tokens of one polynomial expression.
import { Polynomial } from '../algebra/polynomial.js';
import { refuseAt } from './errors.js';
import { decimal, type Fraction, negated, powerOf, productOf, quotientOf, sumOf, whole } from './fraction.js';
import { LIMITS } from './limits.js';
import type { Token } from './tokens.js';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

const placeOf = (token: Token): string => `column ${token.column}`;

export class ExpressionReader {
  private at = 0;
  private nesting = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly variables: readonly string[],
  ) {}

  get next(): Token {
    return this.tokens[this.at];
  }

  /** Consumes the next token if it is one of these symbols. */
  take(...symbols: string[]): Token | undefined {
    return this.next.kind === 'symbol' && symbols.includes(this.next.text) ? this.tokens[this.at++] : undefined;
  }

  sum(): Fraction {
    const start = this.next;
    const summands = [this.product()];
    for (let sign = this.take('+', '-'); sign; sign = this.take('+', '-')) {
      summands.push(sign.text === '-' ? negated(this.product()) : this.product());
    }
    return sumOf(summands, placeOf(start));
  }

  private product(): Fraction {
    let value = this.signed('a number, a variable or a bracket');
    for (;;) {
      const { kind, text, column } = this.next;
      const operator = this.take('*', '/');
      if (!operator && kind !== 'variable' && kind !== 'number' && text !== 'frac' && !CLOSERS.has(text)) return value;
      if (kind === 'number' && this.tokens[this.at - 1].kind !== 'symbol') {
        refuseAt(column, 'expected an operator before this number');
      }
      const factor = this.signed('a number, a variable or a bracket');
      value = (operator?.text === '/' ? quotientOf : productOf)(value, factor, `column ${column}`);
    }
  }

  private signed(expected: string): Fraction {
    if (++this.nesting > LIMITS.nesting + 1) refuseAt(this.next.column, `past the nesting limit of ${LIMITS.nesting}`);
    let negative = false;
    for (let sign = this.take('+', '-'); sign; sign = this.take('+', '-')) negative = negative !== (sign.text === '-');
    let value = this.atom(expected);
    const caret = this.take('^');
    if (caret) value = powerOf(value, this.signed('an exponent'), placeOf(caret));
    this.nesting--;
    return negative ? negated(value) : value;
  }

  private atom(expected: string): Fraction {
    const token = this.next;
    const closer = CLOSERS.get(token.text);
    if (token.kind === 'end' || (token.kind === 'symbol' && !closer && token.text !== 'frac')) {
      refuseAt(token.column, `expected ${expected}`);
    }
    this.at++;
    if (token.kind === 'number') return decimal(token.text, placeOf(token));
    if (token.kind === 'variable') return whole(Polynomial.variable(this.variables.indexOf(token.text)));
    if (!closer) return quotientOf(this.braced(), this.braced(), placeOf(token));
    const inner = this.sum();
    if (!this.take(closer))
      refuseAt(token.column, `unclosed bracket: expected ${closer} at column ${this.next.column}`);
    return inner;
  }

  private braced(): Fraction {
    if (this.next.text !== '{') refuseAt(this.next.column, 'expected { after \\frac');
    return this.atom('{');
  }
}
