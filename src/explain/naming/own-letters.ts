// A narrator has customary letters of its own, such as p for a prime or E for a curve. Where a variable has the same
// letter, the narrator's takes a prime, which no variable can have.
import { GREEK } from '../../equation/names.js';
import { mapProse } from '../document.js';
import { type Names, nameLatex } from '../math.js';

/** The variables from the theorem down to the step that is being told. Telling is synchronous. */
let inScope: Names = [];

export const variablesInScope = (): Names => inScope;

export function amongVariables<T>(variables: Names, tell: () => T): T {
  const outer = inScope;
  inScope = [...new Set([...outer, ...variables])];
  try {
    return tell();
  } finally {
    inScope = outer;
  }
}

/** An index does not set a variable apart, since narrators add indices too. */
const isTaken = (letter: string): boolean => inScope.some((name) => /^[A-Za-z]+/.exec(name)?.[0] === letter);

/** A narrator's letter, as the name of a variable. */
export const ownName = (letter: string): string => (isTaken(letter) ? `${letter}'` : letter);

const TOKEN = /\\(?:math[a-z]+|text|operatorname)\{[^}]*\}|\\[A-Za-z]+|[A-Za-z]/g;

const primed = (latex: string): string =>
  latex.replace(TOKEN, (token) => {
    const letter = token.replace(/^\\(?:var(?=epsilon))?/, '');
    if (!(token.length === 1 || GREEK.includes(letter)) || !isTaken(letter)) return token;
    return token.startsWith('\\var') ? `{${token}'}` : nameLatex(ownName(letter));
  });

const GAP = '\0';

/**
 * The tag of a template in whose fixed text every letter of a formula is the narrator's. What it interpolates stays as it
 * is. A template without dollar signs is one formula.
 */
export function own(fixed: TemplateStringsArray, ...values: readonly unknown[]): string {
  const text = fixed.join(GAP);
  const clear = text.includes('$') ? mapProse(text, (words) => words, primed).join('$') : primed(text);
  return clear.split(GAP).reduce((all, next, i) => `${all}${values[i - 1]}${next}`);
}
