// A proof for the terminal. Mathematics keeps `^` and `_`, so that it can be pasted back into the solver.
import { GREEK } from '../../equation/names.js';
import { type Block, mapProse, type ProofDocument, type Prose, paragraphs } from '../document.js';

const WIDTH = 100;
const NO_BREAK = '\u00a0';

const SYMBOLS =
  'ge:≥ geq:≥ le:≤ leq:≤ ne:≠ neq:≠ equiv:≡ pm:± mp:∓ cdot:· times:× mid:| nmid:∤ infty:∞ in:∈ notin:∉ to:→ mapsto:↦ ldots:… dots:… cdots:… sum:Σ prod:∏ Delta:Δ Sigma:Σ Omega:Ω Phi:Φ approx:≈ lvert:| rvert:| langle:⟨ rangle:⟩ lfloor:⌊ rfloor:⌋ lceil:⌈ rceil:⌉ partial:∂ nabla:∇ subset:⊂ setminus:∖ circ:∘ ell:ℓ varepsilon:ε varphi:φ bmod:mod ast:* left: right: allowbreak: big: bigl: bigr: displaystyle:';
const COMMANDS = new Map([
  ...SYMBOLS.split(' ').map((entry) => entry.split(':') as [string, string]),
  ...GREEK.map((name, i): [string, string] => [name, String.fromCharCode('α'.charCodeAt(0) + i)]),
]);

const grouped = (text: string): string => (/^\p{L}$|^\d+$|^[*∞]$/u.test(text) ? text : `(${text})`);

const STARTS_A_FACTOR = /^(?:[\w({]|\\(?:left|t?frac|sqrt))$/;

const WITH_ARGUMENTS: Record<string, (next: () => string) => string> = {
  frac: (next) => `${grouped(next())}/${grouped(next())}`,
  tfrac: (next) => `${grouped(next())}/${grouped(next())}`,
  sqrt(next) {
    const first = next();
    if (first !== '[') return `√${grouped(first)}`;
    let index = '';
    for (let digit = next(); digit !== ']' && digit !== ''; digit = next()) index += digit;
    return `${grouped(next())}^(1/${index})`;
  },
  pmod: (next) => `(mod ${next()})`,
  overline: (next) => `conj(${next()})`,
  bar: (next) => `conj(${next()})`,
  ...Object.fromEntries(
    ['mathit', 'mathrm', 'mathbb', 'mathbf', 'mathfrak', 'text', 'operatorname'].map((name) => [
      name,
      (next: () => string) => next(),
    ]),
  ),
};

/** The commands above become their symbols; any other, such as \gcd, becomes its name. */
function mathText(latex: string): string {
  const tokens = latex.match(/\\[A-Za-z]+|\\.|./gs) ?? [];
  let at = 0;
  const next = (): string => {
    while (tokens[at] === ' ') at++;
    return item();
  };
  const item = (): string => {
    const token = tokens[at++] ?? '';
    if (token === '{') return until('}');
    if (token === '^' || token === '_') {
      const script = next();
      const follows = /^[A-Za-z{]$/.test(tokens[at] ?? '') ? NO_BREAK : '';
      return token + (token === '_' && /^\w+$/.test(script) ? script : grouped(script)) + follows;
    }
    if (!token.startsWith('\\')) return token;
    const name = token.slice(1);
    if (/^(?:[ ,;:]|q?quad)$/.test(name)) return ' ';
    if (!Object.hasOwn(WITH_ARGUMENTS, name)) return COMMANDS.get(name) ?? name.replace('!', '');
    const text = WITH_ARGUMENTS[name](next);
    // A factor after a fraction would be read as part of its denominator.
    const following = tokens[tokens[at] === ' ' ? at + 1 : at] ?? '';
    return name.endsWith('frac') && STARTS_A_FACTOR.test(following) ? `(${text})` : text;
  };
  const until = (end?: string): string => {
    let text = '';
    while (at < tokens.length && tokens[at] !== end) text += item();
    at++;
    return text;
  };
  return until()
    .replaceAll(NO_BREAK, ' ')
    .replace(/ +/g, ' ')
    .replace(/\bnot ?≡/g, '≢')
    .trimEnd();
}

/** Prose as one line of plain text. */
export const proseText = (prose: Prose): string => mapProse(prose, (text) => text, mathText).join('');

function wrapped(prose: Prose, indent: string): string[] {
  // A short formula stays on one line.
  const glued = (latex: string): string =>
    mathText(latex).length < 40 ? mathText(latex).replaceAll(' ', NO_BREAK) : mathText(latex);
  const lines: string[] = [];
  for (const word of mapProse(prose, (text) => text, glued)
    .join('')
    .split(' ')) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines.map((line) => line.replaceAll(NO_BREAK, ' '));
}

/** Rows as aligned columns. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, j) => rows.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  return rows.map((row) =>
    row
      .map((cell, j) => cell.padEnd(widths[j]))
      .join('  ')
      .trimEnd(),
  );
}

function blockLines(blocks: readonly Block[], indent: string): string[] {
  return paragraphs(blocks).flatMap((block) => {
    if (typeof block === 'string') return wrapped(block, indent);
    if (block.kind === 'formula') return wrapped(`$${block.math}$`, `${indent}    `);
    if (block.kind === 'table')
      return columns([block.header, ...block.rows].map((row) => row.map(proseText))).map(
        (line) => `${indent}  ${line}`,
      );
    return block.cases.flatMap(({ label, blocks: inner }) => {
      const [first, ...rest] = blockLines([`${label}.`, ...inner], `${indent}  `);
      return [`${indent}- ${first.trimStart()}`, ...rest];
    });
  });
}

export function documentText({ statement, isTheorem, proof, remarks = [], appendices }: ProofDocument): string {
  const body = blockLines(isTheorem ? ['Proof.', ...proof] : proof, '').join('\n') + (isTheorem ? ' ∎' : '');
  const extras = appendices.map(({ title, blocks }) => [proseText(title), ...blockLines(blocks, '')].join('\n'));
  if (remarks.length > 0) extras.push(blockLines(remarks, '').join('\n'));
  return [wrapped(isTheorem ? `Theorem. ${statement}` : statement, '').join('\n'), body, ...extras].join('\n\n');
}
