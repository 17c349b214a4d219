import { unmetered } from '../../algebra/work.js';
import { FORM_VARIABLES, refuteForm, withDenominator } from '../../proof/rational/rules/superelliptic.js';
import type { SuperellipticData } from '../../proof/rules/superelliptic/superelliptic.js';
import { type Block, formula } from '../document.js';
import { nameLatex, polynomialLatex } from '../math.js';
import { freeNames } from '../naming/letters.js';
import type { Teller } from '../narrator.js';
import { classesProse, shapeLatex } from '../rules/superelliptic/index.js';

/** The descent that leaves a superelliptic curve no rational point. */
export function descentBlocks(variables: readonly string[], data: SuperellipticData, teller: Teller): Block[] {
  const names = freeNames(variables, FORM_VARIABLES);
  const [X, Y, Z] = names.map(nameLatex);
  const form = withDenominator(data);
  const groups = unmetered(() => refuteForm(data));
  return [
    `The equation reads $${shapeLatex(variables, data)}$. Write $${polynomialLatex(data.arguments[0], variables)} = ${X}/${Z}$ in lowest terms. Then for some rational $${Y}$,`,
    formula(shapeLatex(names, form)),
    'The right side is not zero, since it has no linear factor over the rationals.',
    ...classesProse(names, form, groups, teller),
  ];
}
