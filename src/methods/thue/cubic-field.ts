// The units and generators of a small cubic field, for a fraction of what the general search takes.
import { rootEnclosures } from '../../algebra/balls/root-enclosures.js';
import { bitLength } from '../../algebra/integers.js';
import type { Compact } from '../../algebra/number-fields/compact.js';
import { type Ideal, wholeOrder } from '../../algebra/number-fields/ideals.js';
import type { Form, Sublattice, ThueEquation } from '../../proof/rules/thue/forms.js';
import { movedRoots } from '../../proof/rules/thue/small-solutions.js';
import { idealOfLattice } from '../../proof/rules/thue/thue.js';
import { compactGenerator } from '../../toolbox/number-fields/compact-search.js';
import { Geometry, type KnownRoots, presentationOf } from '../../toolbox/number-fields/geometry.js';
import { fieldElement } from '../../toolbox/number-fields/maximal-order.js';
import type { PrincipalPower } from '../../toolbox/number-fields/unit-search.js';
import { bitsLost, type FieldData, findFieldData } from './certificate.js';
import { cubicDiscriminant, maximalForm, orderOfMaximal } from './cubic-order.js';
import { FormRelations } from './form-relations.js';
import { reduceForm } from './reduce-form.js';

/** The bounds on the primes of the relations. The second is for the large values on some sublattices. */
const BOUNDS = [61, 250];

/** Past these, too few values of the form, or of those on the sublattices, are smooth. */
const MOST_BITS = { discriminant: 32, value: 24 };

/** To a precision that mostly serves the certificate too. Undefined for any other equation. */
export function rootsOfSmallCubic(
  { form, value }: ThueEquation,
  lattices: readonly Sublattice[],
): KnownRoots | undefined {
  if (form.length !== 4 || bitLength(value) > MOST_BITS.value) return undefined;
  const bits = bitLength(cubicDiscriminant(form));
  if (bits > MOST_BITS.discriminant) return undefined;
  const precision = Math.max(440, 18 * bits) + bitsLost(lattices);
  return { roots: rootEnclosures(form, precision), precision };
}

export function smallCubicField(form: Form, known: KnownRoots, lattices: readonly Sublattice[]): FieldData | undefined {
  const maximal = maximalForm(form);
  const reduced = reduceForm({ ...maximal, value: 1n });
  const roots = movedRoots(known.roots, reduced.basis).map(({ re, im }) => ({ re: re.toNumber(), im: im.toNumber() }));
  const order = orderOfMaximal(form, maximal);
  const geometry = new Geometry(order, presentationOf(order, known), false);
  const generatorOf = (ideal: Ideal, power: bigint, logs: readonly number[]): Compact | undefined =>
    compactGenerator(geometry, ideal, power, logs.slice(0, geometry.placeCount))?.map((factor) =>
      fieldElement(order, factor),
    );
  let units: (Compact | undefined)[] | undefined;
  const powers: PrincipalPower[] = [];
  for (const bound of BOUNDS) {
    const relations = new FormRelations(reduced, roots, bound);
    if (relations.units.length !== geometry.placeCount - 1) continue;
    units ??= relations.units.map((logs) => generatorOf(wholeOrder(order), 0n, logs));
    if (!units.every((unit) => unit !== undefined)) return undefined;
    for (const lattice of lattices.slice(powers.length)) {
      const found = relations.principalPower(lattice);
      const generator = found && generatorOf(idealOfLattice(order, lattice.basis), found.power, found.logs);
      if (!generator) break;
      powers.push({ power: found.power, generator });
    }
    if (powers.length === lattices.length) return { order, units, powers };
  }
  // Generators are written in θ, so those of both searches serve on either basis of the ring of integers.
  const rest = powers.length > 0 ? findFieldData(form, [], lattices.slice(powers.length)) : undefined;
  return rest && { ...rest, powers: [...powers, ...rest.powers] };
}
