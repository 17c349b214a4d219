/** Sentences, with mathematics between dollar signs in the part of LaTeX that `formats/text.ts` knows. The rest is plain text. */
export type Prose = string;

export interface Case {
  readonly label: Prose;
  readonly blocks: readonly Block[];
}

export type Block =
  | Prose
  /** A formula on a line of its own, without dollar signs. */
  | { readonly kind: 'formula'; readonly math: string }
  | { readonly kind: 'cases'; readonly cases: readonly Case[] }
  | { readonly kind: 'table'; readonly header: readonly Prose[]; readonly rows: readonly (readonly Prose[])[] };

export interface Section {
  readonly title: Prose;
  readonly blocks: readonly Block[];
}

/** A statement and its proof, ready to be set as text, LaTeX or a page. */
export interface ProofDocument {
  /** The claim without its solutions, for a page that lists those itself. */
  readonly answer: readonly Block[];
  readonly statement: Prose;
  /** False if nothing is proved, and the blocks only report what was tried. */
  readonly isTheorem: boolean;
  readonly proof: readonly Block[];
  /** What follows the proof, and is no part of it. */
  readonly remarks?: readonly Block[];
  readonly appendices: readonly Section[];
}

export const formula = (math: string): Block => ({ kind: 'formula', math });
export const table = (header: readonly Prose[], rows: readonly (readonly Prose[])[]): Block => ({
  kind: 'table',
  header,
  rows,
});

/** Text from outside, made safe to put into prose: it can open no formula and hold no control character. */
export const literal = (text: string): Prose => text.replace(/[$\p{Cc}]/gu, '?');

/** Maps the plain and the mathematical stretches of some prose. */
export function mapProse<T>(prose: Prose, plain: (text: string) => T, math: (latex: string) => T): T[] {
  return prose.split('$').map((stretch, i) => (i % 2 === 0 ? plain(stretch) : math(stretch)));
}

/** A formula that ends a sentence takes a full stop. */
export function punctuated(block: Block, next: Block | undefined): Block {
  const isOpen = typeof block !== 'string' && block.kind === 'formula' && /[\w)}]$/.test(block.math);
  return isOpen && typeof next === 'string' && /^[A-Z]/.test(next) ? formula(`${block.math}.`) : block;
}

/** Joins neighbouring prose into paragraphs, so that a chain of short steps reads as one. */
export function paragraphs(blocks: readonly Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks.filter((entry) => entry !== '')) {
    const last = joined.at(-1);
    if (typeof block === 'string' && typeof last === 'string' && last.length + block.length < 420) {
      joined[joined.length - 1] = `${last} ${block}`;
    } else joined.push(block);
  }
  return joined.map((block, i) => punctuated(block, joined[i + 1]));
}

export const uncapitalised = (prose: Prose): Prose =>
  prose.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

/** "a, b and c". */
export function listed(items: readonly Prose[], conjunction = 'and'): Prose {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export const powerProse = (n: number): Prose => (n === 2 ? 'square' : n === 3 ? 'cube' : `$${n}$-th power`);

/** The same for formulas. */
export const inline = (formulas: readonly (string | bigint | number)[]): Prose =>
  listed(formulas.map((latex) => `$${latex}$`));
