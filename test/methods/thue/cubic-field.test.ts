import { expect, it } from 'vitest';
import { generatesPower, isUnit } from '../../../src/algebra/number-fields/compact.js';
import { findFieldData } from '../../../src/methods/thue/certificate.js';
import { rootsOfSmallCubic, smallCubicField } from '../../../src/methods/thue/cubic-field.js';
import { cubicDiscriminant, maximalForm, orderOfMaximal } from '../../../src/methods/thue/cubic-order.js';
import { reduceForm } from '../../../src/methods/thue/reduce-form.js';
import { formOn, unitLattices } from '../../../src/proof/rules/thue/forms.js';
import { idealOfLattice } from '../../../src/proof/rules/thue/thue.js';
import { unitLattice } from '../../../src/proof/rules/thue/unit-lattice.js';
import { factorInteger } from '../../../src/toolbox/factoring/factor-integer.js';
import { absoluteDiscriminant, ringOfIntegers } from '../../../src/toolbox/number-fields/maximal-order.js';
import { randomThueEquations } from './random-forms.js';

const cubics = randomThueEquations(120, 3).filter(({ form }) => form.length === 4);

it('finds the ring of integers that round 2 finds', () => {
  for (const [i, { form }] of cubics.entries()) {
    const moved = formOn(form, [BigInt(1 + (i % 12)), BigInt(i % 5), 0n, BigInt(1 + (i % 7))]);
    const maximal = maximalForm(moved);
    const { discriminant } = ringOfIntegers(form);
    expect(cubicDiscriminant(maximal.form)).toBe(discriminant);
    expect(absoluteDiscriminant(orderOfMaximal(moved, maximal))).toBe(discriminant);
  }
});

it('finds generators, and units as small as those of the general search', () => {
  for (const equation of cubics) {
    const { form, value } = equation;
    const lattices = unitLattices(equation, factorInteger(value)).map(reduceForm);
    const known = rootsOfSmallCubic(equation, lattices);
    const { order, units, powers } = smallCubicField(form, known, lattices);
    expect(units.every((unit) => isUnit(order, unit))).toBe(true);
    lattices.forEach(({ basis }, i) => {
      expect(generatesPower(order, powers[i].generator, idealOfLattice(order, basis), powers[i].power)).toBe(true);
    });
    const regulator = (system) => unitLattice(system, known.roots).regulator.toNumber();
    expect(regulator(units)).toBeLessThan(1.001 * regulator(findFieldData(form, [], []).units));
  }
});

it.each([
  ['a quartic', [-2n, 0n, 0n, 0n, 1n]],
  ['a large discriminant', [-100_003n, 0n, 0n, 1n]],
])('leaves %s to the general search', (_, form) => {
  expect(rootsOfSmallCubic({ form, value: 1n }, [])).toBeUndefined();
});
