// Plain text, Unicode, Python and LaTeX spellings all become the same few tokens.
import { InputError, refuseAt } from './errors.js';
import { LIMITS } from './limits.js';

export interface Token {
  readonly kind: 'number' | 'variable' | 'symbol' | 'end';
  readonly text: string;
  readonly column: number;
}

const SPELLINGS: Record<string, string> = {
  '+': '+ ＋',
  '-': '- − – — ‐ ‑ －',
  '*': '* · × ⋅ ∙ ∗ • \\cdot \\times \\ast',
  '/': '/ ÷ ⁄ ∕ \\div',
  '^': '^ ** ˆ',
  '=': '= == ＝ &=',
  '<': '< \\lt',
  '>': '> \\gt',
  '<=': '<= ≤ ⩽ \\le \\leq \\leqslant',
  '>=': '>= ≥ ⩾ \\ge \\geq \\geqslant',
  '!=': '!= <> ≠ \\ne \\neq',
  ',': ', ; && ∧ \\land \\wedge and',
  '(': '( （',
  ')': ') ）',
  '[': '[',
  ']': ']',
  '{': '{ \\{',
  '}': '} \\}',
  frac: '\\frac \\dfrac \\tfrac',
  '': '$ \\( \\) \\[ \\] \\left \\right \\big \\Big \\bigl \\bigr \\Bigl \\Bigr \\, \\; \\! \\: \\quad \\qquad \\displaystyle ~',
};
const SYMBOLS = new Map(Object.entries(SPELLINGS).flatMap(([text, all]) => all.split(' ').map((s) => [s, text])));

const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega';
export const GREEK = GREEK_NAMES.split(' ');
const FUNCTION =
  /(?:arc)?(?:sinh?|cosh?|tanh?)$|sqrt|cbrt|floor|ceil|factorial|binom|^(?:cot|sec|csc|log|exp|abs|max|min|mod|gcd|lcm|pow|root|sum|prod|sign|sgn|round)$/i;
const PROSE = /^(?:or|not|if|in|for|with|when|where|over|such|solve|find|positive|integers?)$/i;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';
const translate = (text: string, from: string): string => [...text].map((c) => '0123456789-'[from.indexOf(c)]).join('');

const BLANK = /(?:[\s\u200b-\u200f\u2060-\u2062]|\\ )+|\\(?:begin|end)\{(?:equation|align|displaymath)\*?\}/y;
const NUMBER = /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE]\d+)?/y;
const WORD = /[A-Za-z]+|\\[A-Za-z]+|[α-ω]/y;
const IDENTIFIER = /[A-Za-z]\w{0,100}/y;
const INDEX = /_\{\s*([A-Za-z0-9]+)\s*\}|_(\d+|[A-Za-z])|(\d+)|([₀-₉]+)/y;
const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁻]+/y;

/** The variables that a run of letters stands for: one Greek name, or one for each letter. */
function lettersOf(word: string, next: string, column: number): string[] {
  const name = /^[α-ω]$/.test(word) ? GREEK[word.charCodeAt(0) - 'α'.charCodeAt(0)] : word.replace('\\', '');
  if (FUNCTION.test(name) || (/^l[ng]$/.test(name) && (next === '(' || word !== name))) {
    refuseAt(
      column,
      `${name} is a function name, and only polynomials are allowed; for a product, write * between letters`,
    );
  }
  if (name === 'pi') refuseAt(column, 'pi is not an integer; for a product, write p*i');
  // Two letters like xi are more likely a product, unless they are spelled in Greek or LaTeX.
  if (GREEK.includes(name) && (name.length > 2 || word !== name)) return [name];
  if (word !== name) refuseAt(column, `unknown command ${word.slice(0, 30)}`);
  return [...name];
}

/** A `declared` name is read as one variable, however many letters it has. */
export function tokenize(source: string, declared: readonly string[] = []): Token[] {
  if (source.length > LIMITS.characters) throw new InputError(`past the limit of ${LIMITS.characters} characters`);
  const tokens: Token[] = [];
  const hasEq = source.includes('Eq(');
  let at = 0;
  const peek = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(source);
  };
  const emit = (kind: Token['kind'], text: string, length: number): void => {
    if (text) tokens.push({ kind, text, column: at + 1 });
    at += length;
  };
  const readIndex = (): void => {
    const index = peek(INDEX);
    if (!index) return;
    const { text, column } = tokens[tokens.length - 1];
    const suffix = index[3] ?? `_${index[1] ?? index[2] ?? translate(index[4], SUBSCRIPTS)}`;
    if (suffix.length > 50) refuseAt(column, 'the name of this variable is too long');
    tokens[tokens.length - 1] = { kind: 'variable', text: text + suffix, column };
    at += index[0].length;
  };
  const readWord = (word: string): void => {
    const identifier = declared.length > 0 ? peek(IDENTIFIER)?.[0] : undefined;
    const spelled = SYMBOLS.get(word);
    if (identifier && declared.includes(identifier)) emit('variable', identifier, identifier.length);
    else if (spelled !== undefined) emit('symbol', spelled, word.length);
    else if (word === 'Eq' && source[at + 2] === '(') emit('symbol', 'Eq', 2);
    else if (PROSE.test(word) && !/\S/.test(source[at + word.length] ?? '')) {
      refuseAt(at + 1, `"${word}" looks like a word; put a comma before a condition, and * between letters`);
    } else {
      const letters = lettersOf(word, source[at + word.length], at + 1);
      for (const letter of letters) emit('variable', letter, letters.length === 1 ? word.length : 1);
      readIndex();
    }
  };
  const readOther = (): void => {
    const spelled = [source.slice(at, at + 2), source[at]].find((s) => SYMBOLS.has(s));
    if (spelled === ',' && !hasEq && /^\d,\d$/.test(source.slice(at - 1, at + 2))) {
      refuseAt(at + 1, 'a comma between digits; leave it out of a number, or put a space after it before a condition');
    }
    if (spelled) emit('symbol', SYMBOLS.get(spelled) ?? '', spelled.length);
    else if (/^[.?][\s$]*(?:\\[\])]\s*)?$/.test(source.slice(at))) at = source.length;
    else if (source[at] === '\ufffd') refuseAt(at + 1, 'this character is not valid UTF-8; save the file as UTF-8');
    else {
      const character = JSON.stringify(String.fromCodePoint(source.codePointAt(at) ?? 0));
      refuseAt(at + 1, `${character} has no place in a polynomial equation`);
    }
  };
  const readSuperscript = (raised: string): void => {
    if (!/^⁻?[^⁻]+$/.test(raised)) refuseAt(at + 1, 'expected an exponent');
    emit('symbol', '^', 0);
    if (raised.startsWith('⁻')) emit('symbol', '-', 0);
    emit('number', translate(raised.replace('⁻', ''), SUPERSCRIPTS), raised.length);
  };
  const readers: [RegExp, (match: string) => void][] = [
    [WORD, readWord],
    [NUMBER, (digits) => emit('number', digits, digits.length)],
    [BLANK, (blank) => emit('end', '', blank.length)],
    [SUPERSCRIPT, readSuperscript],
  ];
  while (at < source.length) {
    const matched = readers.some(([pattern, read]) => {
      const match = peek(pattern);
      if (match) read(match[0]);
      return match !== null;
    });
    if (!matched) readOther();
  }
  if (tokens.at(-1)?.text === ',') tokens.pop();
  return [...tokens, { kind: 'end', text: '', column: source.trimEnd().length + 1 }];
}
