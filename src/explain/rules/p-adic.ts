// What the proofs by cubic characters and by sums of symbols write alike.

import { abs } from '../../algebra/integers.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import type { Place } from '../../proof/rules/p-adic/places.js';
import { type Block, listed, type Prose, table } from '../document.js';
import { factorLatex, type Names, polynomialLatex, productLatex, tupleLatex } from '../math.js';
import { own } from '../naming/own-letters.js';

export const signedSum = (terms: readonly (readonly [coefficient: bigint, factors: readonly string[]])[]): string =>
  terms
    .filter(([coefficient]) => coefficient !== 0n)
    .map(([c, factors]) => `${c < 0n ? '-' : '+'} ${productLatex([`${abs(c)}`, ...factors])}`)
    .join(' ')
    .replace(/^\+ /, '')
    .replace(/^- /, '-');

/** f as a factor with its sign taken out, for `signedSum`. */
export function signedFactor(f: Polynomial, names: Names, ...others: string[]): [bigint, string[]] {
  const content = f.leadingCoefficient < 0n ? -f.content() : f.content();
  return [content, [factorLatex(f.divide(content) ?? f, names), ...others]];
}

export const isVoid = (values: Place['values']): boolean =>
  values.length === 1 && values[0].every((value) => value === 0);

const setLatex = (values: Place['values']): Prose =>
  listed(
    values.map((vector) => `$${tupleLatex(vector.map(String))}$`),
    'or',
  ) || 'none';

export function valueTable(rows: readonly (readonly [Prose, Place['values']])[], symbols: readonly string[]): Block {
  return table(
    [own`$p$`, `$${tupleLatex(symbols.map((name) => own`${name}(p)`))}$`],
    rows.map(([p, values]) => [p, setLatex(values)]),
  );
}

export const symbolNames = (letter: string, count: number): string[] =>
  Array.from({ length: count }, (_, i) => (count === 1 ? letter : `${letter}_{${i + 1}}`));

/** f + g·root. */
export const surdLatex = (f: Polynomial, g: Polynomial, root: string, names: Names): string =>
  surdsLatex(f, [[g, root]], names);

/** The same with several roots. */
export function surdsLatex(f: Polynomial, parts: readonly (readonly [Polynomial, string])[], names: Names): string {
  const first = polynomialLatex(f, names);
  const others = parts.filter(([g]) => !g.isZero);
  if (others.length === 0) return first;
  const second = signedSum(others.map(([g, root]) => signedFactor(g, names, root)));
  return f.isZero ? second : `${first} ${second.startsWith('-') ? `- ${second.slice(1)}` : `+ ${second}`}`;
}
