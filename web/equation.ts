import { length, size } from '../src/equation/measures.js';
import { parseEquation } from '../src/equation/parse.js';
import { conditionLatex, polynomialLatex } from '../src/explain/math.js';
import { html, math } from './dom.js';

/** An equation with its conditions, as the solver reads it. Throws an InputError if it cannot. */
export function typeset(text: string): HTMLElement {
  const { polynomial, variables, equalities, conditions } = parseEquation(text);
  const equations = [polynomial, ...equalities].map((e) => `${polynomialLatex(e, variables)} = 0`);
  return math([...equations, ...conditions.map((g) => conditionLatex(g, variables))].join(',\\quad '));
}

/** What shows under the field while someone types. */
export function previewNodes(text: string): HTMLElement[] {
  if (text.trim() === '') return [];
  try {
    const { polynomial } = parseEquation(text);
    const measures = `size H = ${`${size(polynomial)}`.replace(/^(\d{40})\d+$/, '$1…')}, length l = ${Number(length(polynomial).toFixed(2))}`;
    return [typeset(text), html('p', { class: 'note' }, measures)];
  } catch (error) {
    return [html('p', { class: 'note' }, (error as Error).message)];
  }
}
