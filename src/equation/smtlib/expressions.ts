// The S-expressions of an SMT-LIB script.
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';

/** A symbol, numeral or string, or else a list. `place` is its line and column. */
export type Expression = { readonly place: string } & (
  | { readonly atom: string }
  | { readonly items: readonly Expression[] }
);

export function refuse({ place }: { readonly place: string }, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}

export const atomOf = (expression: Expression | undefined): string | undefined =>
  expression && 'atom' in expression ? expression.atom : undefined;

export const itemsOf = (expression: Expression): readonly Expression[] =>
  'items' in expression ? expression.items : refuse(expression, 'expected a list in brackets');

/** |x| and x are the same symbol. */
export const symbolOf = (expression: Expression): string =>
  (atomOf(expression) ?? refuse(expression, 'expected a name')).replace(/^\|(.*)\|$/s, '$1');

export const printExpression = (expression: Expression): string =>
  'atom' in expression ? expression.atom : `(${expression.items.map(printExpression).join(' ')})`;

const TOKEN = /\s+|;[^\n]*|[()]|\|[^|]*\||(?:"[^"]*")+|[^\s()|";]+|[|"]/g;

export function readExpressions(source: string): Expression[] {
  if (source.length > LIMITS.characters) throw new InputError(`past the limit of ${LIMITS.characters} characters`);
  const open: { place: string; items: Expression[] }[] = [{ place: '', items: [] }];
  let [line, lineStart] = [1, 0];
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    const here = { place: `line ${line}, column ${index - lineStart + 1}` };
    if (token.includes('\n'))
      [line, lineStart] = [line + token.split('\n').length - 1, index + token.lastIndexOf('\n') + 1];
    if (token === '|' || token === '"') refuse(here, `this ${token} is never closed`);
    if (token === '(') {
      if (open.push({ ...here, items: [] }) > LIMITS.nesting)
        refuse(here, `past the nesting limit of ${LIMITS.nesting}`);
    } else if (!/^[\s;]/.test(token)) {
      const expression = token === ')' ? open.pop() : { ...here, atom: token };
      if (!expression || open.length === 0) refuse(here, 'this bracket closes nothing');
      open[open.length - 1].items.push(expression);
    }
  }
  return open.length === 1 ? open[0].items : refuse(open[open.length - 1], 'unclosed bracket');
}
