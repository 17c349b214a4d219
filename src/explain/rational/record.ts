import type { RationalFamily } from '../../proof/rational/families.js';
import type { CheckedRationalRecord } from '../../proof/rational/record.js';
import type { SolveRecord } from '../../solve/record.js';
import { domainBeside } from '../claim.js';
import { type Block, listed, type Prose } from '../document.js';
import { nameLatex, tupleLatex } from '../math.js';
import { clearParameters } from '../naming/clear-names.js';
import { amongVariables } from '../naming/own-letters.js';
import type { Teller, Telling } from '../narrator.js';
import { curvePointsProse, weierstrassLatex } from '../rules/genus-one/group.js';
import { withClearRationalLetters } from './letters.js';
import { comparisonLatex, equationsProse, ratioLatex, rationalPointsLatex } from './math.js';
import { reasonOf, tellRationalProof } from './steps.js';

function groupProse({ generators, torsion }: RationalFamily): Prose {
  const points = curvePointsProse(generators);
  if (!torsion)
    return `which ${generators.length > 1 ? 'has the points' : 'has the point'} ${points} of infinite order`;
  const finite =
    torsion.length > 0
      ? `the torsion point${torsion.length > 1 ? 's' : ''} ${curvePointsProse(torsion)}`
      : 'no torsion';
  return `whose group has rank $${generators.length}$, ${generators.length > 1 ? 'generators' : 'the generator'} ${points}, and ${finite}`;
}

function familyProse(family: RationalFamily, variables: readonly string[]): Prose {
  const { values, curve } = family;
  const parameters = clearParameters(family.parameters, variables);
  const map = `$${tupleLatex(variables.map(nameLatex))} = ${tupleLatex(values.map((value) => ratioLatex(value, parameters)))}$`;
  const free = parameters.slice(curve ? 2 : 0).map((name) => `$${nameLatex(name)}$`);
  const ranges = [
    ...(free.length > 0 ? [`rational ${listed(free)}`] : []),
    ...(curve ? [`the rational points of $${weierstrassLatex(curve, parameters)}$, ${groupProse(family)}`] : []),
  ];
  return `${map} for ${ranges.join(' and ')}`;
}

function tellInfinite({ claim, families, proof }: CheckedRationalRecord, teller: Teller): Telling {
  const { variables, conditions } = claim;
  const lines = families.map((family) => familyProse(family, variables));
  if (proof?.points.length) lines.push(`$${rationalPointsLatex(proof.points, variables)}$`);
  const hasDenominator = families.some(({ values }) => values.some(({ bottom }) => !bottom.isConstant));
  const caveats = [
    ...(hasDenominator ? ['are defined'] : []),
    ...(conditions.length > 0 ? ['meet the conditions'] : []),
  ];
  const lead = `${proof ? 'They are exactly these' : 'Among them are these'}${caveats.length > 0 ? `, where they ${listed(caveats)}` : ''}`;
  const density =
    conditions.length > 0
      ? ' The conditions hold strictly at one member, and so at the infinitely many members close to it.'
      : ' They are infinitely many, since the map is not constant.';
  const witness: Block = `Substitution shows that the stated values solve the equation.${density}`;
  return {
    set: { lead, lines },
    get proof() {
      return [...(proof ? tellRationalProof(withClearRationalLetters(proof), teller) : []), witness];
    },
  };
}

export function tellRational(_record: SolveRecord, checked: CheckedRationalRecord, teller: Teller): Telling {
  const { claim, families, proof } = checked;
  const sides = listed(claim.conditions.map((condition) => `$${comparisonLatex(condition, claim.variables)}$`));
  const subject = `The ${claim.equations.length > 1 ? 'system' : 'equation'} ${equationsProse(claim) || '$0 = 0$'}`;
  const shown = [...claim.equations, ...claim.conditions.map(({ polynomial }) => polynomial)];
  const region = domainBeside(shown, claim.variables, 'rationals') + (sides && ` with ${sides}`);
  if (families.length > 0) return Object.assign(tellInfinite(checked, teller), { subject, region });
  if (!proof) return { subject, region, proof: [] };
  return {
    subject,
    region,
    reason:
      amongVariables(claim.variables, () => reasonOf(withClearRationalLetters(proof))) ??
      'Solving for one variable after another leaves nothing that meets all the equations and conditions.',
    get proof() {
      return tellRationalProof(withClearRationalLetters(proof), teller);
    },
  };
}
