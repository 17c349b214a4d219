// The cycle of reduced forms, which tells whether an indefinite form takes the value 1.

import { abs, floorSqrt } from '../../../algebra/integers.js';
import { distinctBy } from '../../../proof/goal.js';
import {
  discriminantOf,
  divideForm,
  type Form,
  productOfSteps,
  reduceIndefinite,
} from '../../../proof/rules/conics/binary/forms.js';
import type { Representation } from '../../../proof/rules/conics/binary/sublattices.js';
import { type Block, formula, inline, type Prose } from '../../document.js';
import { tupleLatex } from '../../math.js';
import { own } from '../../naming/own-letters.js';
import type { Teller } from '../../narrator.js';
import { BY_MACHINE, MOST_ENTRIES_SHOWN, shown } from '../by-machine.js';

const MOST_FORMS_NAMED = 8;

/** The forms of the principal cycle and the steps between them, unless they are too many to show. */
function principalCycle(discriminant: bigint): { forms: Form[]; steps: bigint[] } | undefined {
  const root = floorSqrt(discriminant);
  const middle = root - ((root + discriminant) & 1n);
  const forms: Form[] = [[1n, middle, (middle * middle - discriminant) / 4n]];
  const steps: bigint[] = [];
  while (forms.length <= MOST_ENTRIES_SHOWN) {
    const [a, b, c] = forms[forms.length - 1];
    const k = (root + b) / (2n * c);
    steps.push(k);
    if (c === 1n) return { forms, steps };
    forms.push([c, 2n * c * k - b, (c * k - b) * k + a]);
  }
  return undefined;
}

function unitLatex(discriminant: bigint, steps: bigint[]): string {
  const [p, , r, s] = productOfSteps(steps);
  const [t, u] = [abs(p + s), abs(r)];
  const sum = (a: bigint, b: bigint, d: bigint): string => `${a} + ${b === 1n ? '' : b}\\sqrt{${d}}`;
  if (discriminant % 4n === 0n) return sum(t / 2n, u, discriminant / 4n);
  return t % 2n === 0n ? sum(t / 2n, u / 2n, discriminant) : `(${sum(t, u, discriminant)})/2`;
}

function formsProse(forms: readonly Form[]): Prose {
  return forms.length > MOST_FORMS_NAMED ? `${forms.length} forms` : inline(forms.map(tupleLatex));
}

/** Decides the equations form = ±1. `isMet` is false only if the blocks show that none has a solution. */
export function cycleBlocks(units: readonly Representation[], teller: Teller): { blocks: Block[]; isMet: boolean } {
  const reduced = units.map(
    ({ form, basis, value }) => reduceIndefinite({ form: divideForm(form, value), basis }).form,
  );
  const wanted = distinctBy(reduced, (form) => form.join());
  const discriminant = discriminantOf(wanted[0]);
  const sign = units.some(({ value }) => value < 0n) ? 'a change of sign and ' : '';
  const opening = [
    own`Write $(a, b, c)$ for $aX^{2} + bXY + cY^{2}$. After ${sign}Gauss's reduction, the question is whether ${formsProse(wanted)} can be $1$.`,
    'A reduced indefinite form takes the value $1$ exactly if it lies on the cycle of the principal form.',
  ];
  const cycle = principalCycle(discriminant);
  if (!cycle) {
    const walk = `For the discriminant $${discriminant}$ that cycle has more than ${MOST_ENTRIES_SHOWN} forms. Going round it${BY_MACHINE} finds all the solutions, up to sign and powers of the fundamental unit.`;
    return { blocks: [...opening, walk], isMet: true };
  }
  const { forms, steps } = cycle;
  const listing = formula([...forms, forms[0]].map((form) => tupleLatex(form)).join(' \\to '));
  const met = wanted.filter((form) => forms.some((other) => other.join() === form.join()));
  const conclusion =
    met.length === 0
      ? `It does not hold ${wanted.length === 1 ? formsProse(wanted) : 'any of the forms in question'}.`
      : `It holds ${formsProse(met)}. The steps along it give the solutions, up to sign and powers of the unit $${unitLatex(discriminant, steps)}$ that a whole turn gives.`;
  const size = `For the discriminant $${discriminant}$ that cycle has ${forms.length} forms`;
  return {
    blocks: [...opening, ...shown(size, 'The principal cycle', [listing], forms.length, teller), conclusion],
    isMet: met.length > 0,
  };
}
