// Plain text, Unicode, Python and LaTeX spellings all become the same few tokens.
import { refuseAt } from '../../equation/errors.js';
import type { Property } from '../../equation/question.js';
import { FILLER } from '../frame/frame.js';
import { CONNECTIVES, TERM_FUNCTIONS, TEST_FUNCTIONS } from './functions.js';
import { demandNoRemark, lettersOf, plainLetters } from './letters.js';
import { NUMBER_SETS, type Numbers, numbersAt } from './number-sets.js';
import { matchAt, plainWords } from './patterns.js';
import { phraseAt, symbolAt } from './phrases.js';
import { MARK_CAUSES, RELATION_WORDS, SYMBOLS } from './spellings.js';

/** The blank before a token: none, one space, several, or a tab, a new line or \quad. */
export type Gap = 0 | 1 | 2 | 3;

export interface Token {
  readonly kind: 'number' | 'variable' | 'symbol' | 'end';
  readonly text: string;
  readonly column: number;
  readonly gap: Gap;
  /** Of a phrase, its words in lower case; of a function, its name; of any other symbol, its spelling. */
  readonly wording?: string;
  /** Of the symbol `in`. */
  readonly numbers?: Numbers;
  /** Of the symbol `is`. */
  readonly predicate?: { readonly property: Property; readonly holds: boolean };
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵃᵇᶜᵏᵐⁿˣʸᶻ';
const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

const BLANK = /(?:[\s\u200b-\u200f\u2060-\u2062]|\\ |\\q?quad(?![a-z]))+/y;
const COMPOUND =
  /\\(?:left|right) ?(?:\||\\[lr]?vert(?![a-z]))|\\not ?(?:[=|]|\\equiv|\\mid)|\+\/-|-\/\+|&=&|===|=\/=|\.\.\.?|\\\[(?:Element|(?:Less|Greater|Not)?Equal)\]/y;
const CALL = /(?:(?:sympy|sp|math|Math|np)\.)?([A-Za-z]\w{1,20})(?= ?[([]|\u2060+[([])|\\[a-z]{3,10}(?![a-z])|√/y;
const TWO_ARGUMENTS = /mod\([^,]{1,200},/y;
/** No phrase begins so. Trying them on a mere xy would take milliseconds, to compile their patterns. */
const PLAIN_PRODUCT = /[u-z]{2}/y;
const INVERTED_VERB = /(?:is|are|does|do)(?=[\s$])/y;
const SQUARE_METHOD = /\.is_square\(\)/y;
const PRIME_METHOD = /\.is_prime\(\)/y;
const NUMBER = /[1-9]\d{0,2}(?:(?:_|\\,)\d{3})+(?![\d.])|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE]\d+)?/y;
const PLAIN_MARK = /[-+*^=](?=[\w (])/y;
const SINGLE_SPACE = / (?=[-+*^=\w(])/y;
const WORD = /[A-Za-z]+|\\[A-Za-z]+|[α-ω]/y;
const IDENTIFIER = /[A-Za-z]\w{0,100}/y;
const INDEX = /_\{\s*([A-Za-z0-9]+)\s*\}|_(\d+|[A-Za-z])|(\d+)|([₀-₉]+)|\[(\d+)\]|\[\[(\d+)\]\]/y;
const SUPERSCRIPT = new RegExp(`[${SUPERSCRIPTS}]+`, 'y');
const NEGATION = /~(?:=(?!~)|Eq\(|Ne\(|\((?=[^()]{1,200}(?:==|[<>])))/y;
const CLOSING_MARK = /[.?](?:[\s$\u2060]|\\[\])])*$/y;
const STYLED = /[\u{1d400}-\u{1d7ff}\u210e\uff10-\uff19\uff21-\uff3a\uff41-\uff5a]+/gu;

/** Italic and full-width letters become plain, and keep the columns of what follows them. */
const unstyled = (text: string): string =>
  text.replace(STYLED, (run) => run.normalize('NFKC').padStart(run.length, FILLER));

function gapOf(blank: string): Gap {
  if (/[\t\n]|quad/.test(blank)) return 3;
  return Math.min(2, blank.replace(/[\\\u200b-\u200f\u2060-\u2062]/g, '').length) as Gap;
}

const endsOperand = (token: Token | undefined): boolean =>
  !!token && (token.kind !== 'symbol' || [')', ']', '}', ')|', '⌋', '⌉', '!'].includes(token.text));

class Tokenizer {
  readonly tokens: Token[] = [];
  private at = 0;
  private gap: Gap = 0;
  private depth = 0;
  private plain?: Set<string>;
  /** With no bar alone, || is "or" even where no spaces surround it. */
  private readonly hasOnlyDoubleBars: boolean;
  /** Whoever writes * between factors may well use longer names. */
  private readonly hasStars: boolean;

  constructor(
    private readonly source: string,
    private readonly declared: readonly string[],
    private readonly isInverted: boolean,
  ) {
    this.hasOnlyDoubleBars = !source.replaceAll('||', '').includes('|');
    this.hasStars = /[^*]\*[^*]/.test(source);
    while (this.at < source.length) if (!this.readCommon()) this.readToken();
  }

  private peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.source) ? this.source.slice(this.at, pattern.lastIndex) : undefined;
  }

  private get followsOperand(): boolean {
    return endsOperand(this.tokens.at(-1));
  }

  /** Whether a relation has been read since the last joint. Before one, & could be an operation on bits. */
  private get followsStatement(): boolean {
    const last = this.tokens.findLast(({ text }) => /^(?:[<>!]?=|[<>,]|and|or)$/.test(text));
    return this.followsOperand && /[<>=]/.test(last?.text ?? '');
  }

  private emit(kind: Token['kind'], text: string, length: number, extras?: Partial<Token>): void {
    if (text) {
      const wording = kind === 'symbol' ? this.source.slice(this.at, this.at + length) : undefined;
      this.tokens.push({ kind, text, column: this.at + 1, gap: this.gap, wording, ...extras });
      this.gap = 0;
      this.depth += '([{'.includes(text) ? 1 : ')]}'.includes(text) ? -1 : 0;
    }
    this.at += length;
  }

  private refuse(cause: string): never {
    return refuseAt(this.at + 1, cause);
  }

  /** Most of a polynomial, read without trying all else that could start there. */
  private readCommon(): boolean {
    const digits = this.peek(NUMBER);
    const mark = digits ? undefined : this.peek(PLAIN_MARK);
    if (digits) this.readNumber(digits);
    else if (mark) this.emit('symbol', mark, 1);
    else if (this.peek(SINGLE_SPACE)) {
      this.gap ||= 1;
      this.at++;
    } else return false;
    return true;
  }

  private readToken(): void {
    const blank = this.peek(BLANK);
    if (blank === ' \\ ' && this.followsOperand && this.peek(/...[\w(]/y) && !/\\[a-z]|\$/.test(this.source))
      this.refuse('\\ could be a space or a division with rounding; leave it out, or write /');
    if (blank) {
      this.gap = Math.max(this.gap, gapOf(blank)) as Gap;
      this.at += blank.length;
      return;
    }
    const identifier = this.declared.length > 0 ? this.peek(IDENTIFIER) : undefined;
    if (identifier && this.declared.includes(identifier)) this.emit('variable', identifier, identifier.length);
    else if (!this.readCall() && !this.readPhrase()) this.readPlain();
  }

  private readCall(): boolean {
    const [whole, name = whole] = matchAt(CALL, this.source, this.at) ?? [''];
    const isConnective = CONNECTIVES.has(name) && !this.followsOperand;
    const symbol = TERM_FUNCTIONS.has(name) ? 'call' : TEST_FUNCTIONS.has(name) || isConnective ? 'test' : undefined;
    if (!symbol || (name === 'mod' && !this.peek(TWO_ARGUMENTS))) return false;
    this.emit('symbol', symbol, whole.length, { wording: name });
    if (name.endsWith('binom')) this.readBareArguments();
    if (name === '\\sqrt' && this.peek(/\s*\[/y)) this.refuse('only square roots are supported');
    if (name === '\\sqrt' || name === '√') this.readBareRadicand();
    return true;
  }

  /** The longest phrase that starts here. */
  private readPhrase(): boolean {
    const { source, at } = this;
    if (!/^(?:[A-Za-z][a-z]|[∈\\]|[aA][\s$]|s\.)/.test(source.slice(at, at + 2))) return false;
    if (matchAt(PLAIN_PRODUCT, source, at)) return false;
    // In 2a square, the letter is no article.
    if (/^an?\b/.test(source.slice(at, at + 3)) && this.gap === 0 && this.followsOperand) return false;
    const verb = this.isInverted ? this.peek(INVERTED_VERB) : undefined;
    const [phrase] = [
      numbersAt(source, at),
      phraseAt(source, at),
      symbolAt(source, at),
      verb && { symbol: 'where', length: verb.length },
    ]
      .flatMap((found) => found || [])
      .sort((a, b) => b.length - a.length);
    if (!phrase) return false;
    const wording = plainWords(source.slice(at, at + phrase.length));
    if ('numbers' in phrase) this.emit('symbol', 'in', phrase.length, { numbers: phrase.numbers, wording });
    else if ('symbol' in phrase) this.emit('symbol', phrase.symbol, phrase.length, { wording });
    else this.emit('symbol', 'is', phrase.length, { predicate: phrase, wording });
    return true;
  }

  private readPlain(): void {
    const [compound, word] = [this.peek(COMPOUND), this.peek(WORD)];
    const raised = this.peek(SUPERSCRIPT);
    if (compound) this.emit('symbol', SYMBOLS.get(compound.replace(' ', '')) ?? '', compound.length);
    else if (word) this.readWord(word);
    else if (raised) this.readSuperscript(raised);
    else this.readMark();
  }

  private readNumber(digits: string): void {
    if (/^[1-9]\d{0,2}\.000$/.test(digits)) this.refuse('this point could part thousands; leave it out, or the zeros');
    if (/^[1-9]\d*\.[1-9]\d*$/.test(digits) && this.source[this.at + digits.length] === '^')
      this.refuse('this point could mean a product; write *, or put the decimal in brackets');
    if (this.peek(/0[xbo]\d[\da-f]/iy)) this.refuse('numbers are read in decimal only; for a product with 0, write *');
    this.emit('number', digits.replace(/_|\\,/g, ''), digits.length);
  }

  private readWord(word: string): void {
    const isBetweenTerms =
      this.gap > 0 && (this.followsOperand || this.tokens.at(-1)?.text === '|') && this.peek(/\w\w\s+[-\w(]/y);
    const [spelled, set] = [
      SYMBOLS.get(word) ?? (isBetweenTerms ? RELATION_WORDS.get(word) : undefined),
      NUMBER_SETS.get(word),
    ];
    if (spelled !== undefined) this.emit('symbol', spelled, word.length);
    else if (set && word.length > 2) this.emit('symbol', 'in', word.length, { numbers: { set, qualities: [] } });
    else if (word === 'in' && this.peek(/in ?(?:\\?[{[(]|range\(|-?\d+ ?\.\.)/y)) this.emit('symbol', 'among', 2);
    else if (word === 'in' && this.tokens.length < 9 && this.tokens[0]?.wording === 'for')
      this.emit('symbol', 'where', 2, { wording: 'of' });
    else if (this.peek(/[Rr]ange[([]/y) && this.tokens.at(-1)?.text.endsWith('among'))
      this.emit('symbol', word, word.length);
    else this.readVariables(word);
    if (spelled === 'frac') this.readBareArguments();
  }

  /** LaTeX takes one character for an argument that has no braces. */
  private readBareArguments(): void {
    for (let k = 0; k < 2 && this.peek(/ ?\w/y); k++) {
      if (this.source[this.at] === ' ') this.at++;
      this.emit('symbol', '{', 0);
      this.emit(this.peek(/\d/y) ? 'number' : 'variable', this.source[this.at], 1);
      this.emit('symbol', '}', 0);
    }
  }

  /** √2 and \sqrt x. How far the root reaches in √2x, or in \sqrt 12, is unclear. */
  private readBareRadicand(): void {
    if (!this.peek(/ ?\w/y)) return;
    const isSign = this.source[this.at - 1] === '√';
    const bare = this.peek(isSign ? / ?(?:\d+|[A-Za-z])(?![\w.^(!/*²³])/y : / ?[A-Za-z\d](?![\w.^!])/y);
    if (!bare) this.refuse('it is unclear how far this root reaches; put what is under it in brackets');
    this.emit('symbol', '(', 0);
    this.emit(/\d/.test(bare) ? 'number' : 'variable', bare.trim(), bare.length);
    this.emit('symbol', ')', 0);
  }

  private readVariables(word: string): void {
    const isExponent = this.tokens.at(-1)?.text === '^';
    if (word.length > 1) this.plain ??= plainLetters(this.source);
    const following = this.source.slice(this.at + word.length, this.at + word.length + 5);
    const letters = lettersOf(word, following, this.at + 1, this.plain ?? new Set());
    if (letters.length > 1 && this.gap > 0 && this.followsOperand)
      demandNoRemark(word, following, this.at + 1, this.plain ?? new Set());
    if (letters.length > 1 && isExponent) this.refuse('it is unclear where this exponent ends; put it in brackets');
    const start = this.at;
    for (const letter of letters) this.emit('variable', letter, letters.length === 1 ? word.length : 1);
    INDEX.lastIndex = this.at;
    const index = INDEX.exec(this.source);
    // In 2^a3^b, the 3 is a base.
    if (!index || (isExponent && index[3] && this.source[this.at + index[0].length] === '^')) return;
    if (letters.length > 1 && index[3] && this.hasStars)
      refuseAt(start + 1, `${word}${index[3]} could be one name or a product; declare the name, or write *`);
    const [last] = this.tokens.splice(-1);
    const suffix =
      index[3] ??
      `_${index[1] ?? index[2] ?? index[5] ?? index[6] ?? [...index[4]].map((c) => SUBSCRIPTS.indexOf(c)).join('')}`;
    if (
      /[A-Za-z]/.test(index[2] ?? '') &&
      /^[A-Za-z](?!_)/.test(this.source.slice(INDEX.lastIndex, INDEX.lastIndex + 2))
    )
      refuseAt(last.column, 'it is unclear where this index ends; put it in braces, or declare the name');
    if (suffix.length > 50) refuseAt(last.column, 'the name of this variable is too long');
    this.tokens.push({ ...last, text: last.text + suffix });
    this.at += index[0].length;
  }

  private readSuperscript(raised: string): void {
    const pieces = raised.normalize('NFKC').replaceAll('−', '-').match(/\d+|./g) ?? [];
    if (/[+-]/.test(pieces[pieces.length - 1])) this.refuse('expected an exponent');
    this.emit('symbol', '^', 0);
    this.emit('symbol', '{', 0);
    for (const piece of pieces)
      this.emit(/\d/.test(piece) ? 'number' : /\w/.test(piece) ? 'variable' : 'symbol', piece, piece.length);
    this.emit('symbol', '}', 0);
  }

  private readMark(): void {
    const { source, at } = this;
    const around = source.slice(Math.max(0, at - 1), at + 3);
    if (source.startsWith('||', at) && (this.hasOnlyDoubleBars || /^\s\|\|\s$/.test(around))) {
      this.emit('symbol', 'or', 2);
      return;
    }
    // Elsewhere +- may be the sum of a negative term, as programs write it.
    if (source.startsWith('+-', at) && (/=$/.test(this.tokens.at(-1)?.text ?? '') || /^\s\+-\s$/.test(around))) {
      this.emit('symbol', '±', 2);
      return;
    }
    if (this.peek(NEGATION)) this.refuse('~ could be a space or mean "not"; leave it out, or write !=');
    if (/^\d%\s/.test(around)) this.refuse('% could be a percentage or a remainder; write /100, or a space before it');
    if (this.depth <= 0 && /^\d,\d/.test(around) && source[at] === ',')
      this.refuse('a comma between digits; leave it out of a number, or put a space after it before a condition');
    if (this.followsOperand && this.peek(/!==/y)) this.refuse('write != for "differs", or "n! ==" for a factorial');
    if (this.followsOperand && this.peek(/!!/y))
      this.refuse('double factorials are not supported; write (n!)! for one of a factorial');
    if (this.followsOperand && this.gap > 0 && this.peek(/!(?![=|])/y))
      this.refuse('for a factorial, leave out the space before this');
    if (this.readPunctuation()) return;
    const cause = MARK_CAUSES.find(([pattern]) => pattern.test(source.slice(at, at + 40)))?.[1];
    if (cause) this.refuse(cause);
    const spelled = [source.slice(at, at + 2), source[at]].find((s) => SYMBOLS.has(s));
    if (spelled) this.emit('symbol', SYMBOLS.get(spelled) ?? '', spelled.length);
    else if (this.peek(CLOSING_MARK)) this.at = source.length;
    else
      this.refuse(`${JSON.stringify(String.fromCodePoint(source.codePointAt(at) ?? 0))} has no place in an equation`);
  }

  /** The marks whose meaning depends on what follows them. */
  private readPunctuation(): boolean {
    const { at } = this;
    if (this.followsOperand && this.peek(/!(?![=|])/y)) this.emit('symbol', '!', 1);
    else if (this.peek(PRIME_METHOD))
      this.emit('symbol', 'is', '.is_prime()'.length, { predicate: { property: { kind: 'prime' }, holds: true } });
    else if (this.peek(/:(?=[\s$\\])/y)) this.emit('symbol', 'where', 1);
    else if (this.peek(/\.(?=[\s$]+(?:Find|Determine|Solve)\b)/y)) this.emit('symbol', ',', 1);
    else if (this.peek(/&(?![&=])/y) && this.followsStatement) this.emit('symbol', 'and', 1);
    else if (this.peek(SQUARE_METHOD))
      this.emit('symbol', 'is', '.is_square()'.length, {
        predicate: { property: { kind: 'perfect-power', exponent: 2 }, holds: true },
      });
    return this.at > at;
  }
}

const CONTINUES = ['=', '<', '<=', '>', '>=', '≡', 'and', 'or', ',', 'where'];

/** The end of a row of LaTeX parts two statements, unless the next row carries on. */
function withRows(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (const [i, token] of tokens.entries()) {
    const [before, after] = [joined.at(-1)?.text ?? ',', tokens[i + 1]?.text ?? ','];
    const isJoint = token.text === '\\\\' || token.text === ',';
    if (token.text === ',' && after === 'or' && joined.some(({ text }) => text === ','))
      refuseAt(token.column, 'it is unclear how far this "or" reaches; write or between all the alternatives');
    if (isJoint && (after === 'and' || after === 'or')) continue;
    if (token.text !== '\\\\') joined.push(token);
    else if (![before, after].some((text) => CONTINUES.includes(text))) joined.push({ ...token, text: ',' });
  }
  return joined.at(-1)?.text === ',' ? joined.slice(0, -1) : joined;
}

/** Mathematica's (x | y) ∈ Integers and Element[x | y, Integers] list their variables with bars. */
function withListedBars(tokens: readonly Token[]): Token[] {
  const listed = [...tokens];
  for (const [i, { text, wording }] of tokens.entries()) {
    if (
      text !== 'in' ||
      !/(?:Integers|Rationals|Primes)$/i.test(wording ?? '') ||
      ![')', ','].includes(tokens[i - 1]?.text)
    )
      continue;
    let first = i - 2;
    while (tokens[first]?.kind === 'variable' && tokens[first - 1]?.text === '|') first -= 2;
    const opens =
      tokens[i - 1].text === ')' ? tokens[first - 1]?.text === '(' : tokens[first - 2]?.wording === 'Element';
    for (let bar = first + 1; opens && bar < i - 2; bar += 2) listed[bar] = { ...tokens[bar], text: ',' };
  }
  return listed;
}

/** A `declared` name is read as one variable, however many letters it has. An inverted sentence has its verb first. */
export function tokenize(source: string, declared: readonly string[], isInverted: boolean): Token[] {
  const { tokens } = new Tokenizer(unstyled(source), declared, isInverted);
  return [...withRows(withListedBars(tokens)), { kind: 'end', text: '', column: source.trimEnd().length + 1, gap: 0 }];
}
