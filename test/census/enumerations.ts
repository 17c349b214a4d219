import { expect } from 'vitest';
import { countClasses, type SizeCounts } from '../../src/census/counting/count.js';
import { enumerateClasses } from '../../src/census/generating/enumerate.js';
import { describeSelection, type Selection } from '../../src/census/selection.js';
import { size } from '../../src/equation/measures.js';
import { printEquation } from '../../src/equation/print.js';
import { membersOf, naivePolynomials, termsOf } from './naive.js';

export const named = (selections: Selection[]) => selections.map((s) => [describeSelection(s), s] as const);

export function expectCounted(selection: Selection): void {
  const bySize: SizeCounts = {};
  for (const { polynomial } of enumerateClasses(selection)) {
    const h = Number(size(polynomial));
    bySize[h] = (bySize[h] ?? 0) + 1;
  }
  expect(bySize, describeSelection(selection)).toEqual(countClasses(selection).bySize);
}

export function expectEachClassOnce(selection: Selection): void {
  const classes = [...enumerateClasses(selection)];
  for (let n = selection.variables ?? 0; n <= (selection.variables ?? selection.maxVariables ?? 0); n++) {
    const unmet = naivePolynomials(selection, n);
    const repeated = classes.filter(({ polynomial, variables }) => {
      if (variables.length !== n) return false;
      return [...membersOf(termsOf(polynomial, n), n)].filter((member) => unmet.delete(member)).length === 0;
    });
    expect(repeated.map(({ polynomial, variables }) => printEquation(polynomial, variables))).toEqual([]);
    expect([...unmet]).toEqual([]);
  }
  expect(classes.length).toBe(countClasses(selection).total);
}
