// Builds the data of the `thue` rule: the field once, then a generator and reduced lattices for each sublattice.
import { Imprecise } from '../../algebra/balls/ball.js';
import { type Roots, rootEnclosures } from '../../algebra/balls/root-enclosures.js';
import { abs, bitLength, indices } from '../../algebra/integers.js';
import type { Compact } from '../../algebra/number-fields/compact.js';
import type { Order } from '../../algebra/number-fields/order.js';
import type { Point } from '../../algebra/polynomial.js';
import { within } from '../../algebra/work.js';
import { Rejection, unlessRejected } from '../../proof/rejection.js';
import { approximationLattice } from '../../proof/rules/linear-forms/lattice-bound.js';
import { type Approach, approachTo, reducedBits, type SmallForm, smallForm } from '../../proof/rules/thue/baker.js';
import type { Form, Sublattice } from '../../proof/rules/thue/forms.js';
import { rootsOn, smallSolutions } from '../../proof/rules/thue/small-solutions.js';
import {
  idealOfLattice,
  type LatticeData,
  MAX_PRECISION,
  type RootReduction,
  type ThueData,
} from '../../proof/rules/thue/thue.js';
import { logarithmsOf, type UnitLattice, unitLattice } from '../../proof/rules/thue/unit-lattice.js';
import { expectedScale, lll, roughReduction } from '../../toolbox/linear/lll.js';
import { Geometry, type KnownRoots } from '../../toolbox/number-fields/geometry.js';
import { ringOfIntegers } from '../../toolbox/number-fields/maximal-order.js';
import { type PrincipalPower, UnitSearch } from '../../toolbox/number-fields/unit-search.js';

/** From here on relations are dear, and it pays to see first whether the units are small, as in parametrised families. */
const LARGE_DISCRIMINANT = 10n ** 18n;
const HOPELESS_DISCRIMINANT = 10n ** 40n;
/** In a small cubic field a few primes mostly give the whole class group. If they do not, the search has no end. */
const FEW_PRIMES = { discriminant: 1n << 28n, bound: 19, steps: 20_000, stepsForAnIdeal: 1000 };
/** Bits of precision beyond what is needed, so that a later checker may round a little differently. */
const SPARE_BITS = 24;
const EXTRA_SCALES = [0, 8, 24, 60];

export interface FieldData {
  readonly order: Order;
  readonly units: readonly Compact[];
  /** One for each sublattice. */
  readonly powers: readonly PrincipalPower[];
}

export function findFieldData(
  form: Form,
  primes: readonly bigint[],
  lattices: readonly Sublattice[],
): FieldData | undefined {
  const { order, discriminant } = ringOfIntegers(form, primes);
  const geometry = new Geometry(order);
  const ideals = lattices.map(({ basis }) => idealOfLattice(order, basis));
  const by = (search: UnitSearch): FieldData | undefined => {
    const units = search.units();
    const powers: PrincipalPower[] = [];
    for (const ideal of ideals) {
      const found = units && search.principalPower(ideal);
      if (!found) return undefined;
      powers.push(found);
    }
    return units && { order, units, powers };
  };
  if (order.degree === 3 && discriminant < FEW_PRIMES.discriminant) {
    const steps = FEW_PRIMES.steps + FEW_PRIMES.stepsForAnIdeal * ideals.length;
    const found = within(steps, () => by(new UnitSearch(geometry, discriminant, FEW_PRIMES.bound)));
    if (found) return found;
  }
  const small = discriminant > LARGE_DISCRIMINANT ? by(new UnitSearch(geometry, discriminant, 1)) : undefined;
  return small ?? (discriminant < HOPELESS_DISCRIMINANT ? by(new UnitSearch(geometry, discriminant)) : undefined);
}

/** Pairs of units, the most promising first. The first of a pair must have an exponent that grows with the solution. */
function pairsOf({ exponents }: Approach): number[][] {
  const growth = exponents.map(({ slope }) => Math.abs(slope.toNumber()));
  const [first, ...others] = indices(growth.length).sort((i, j) => growth[j] - growth[i]);
  return others.length === 0 ? [[first]] : others.map((second) => [first, second]);
}

function reduceAt(
  small: SmallForm,
  pair: number[],
  scale: number,
): { reduction: RootReduction; bits: number } | undefined {
  const { coefficients, limits } = small;
  if (coefficients.some((c) => c.sub(c.centre()).magnitude > -scale - SPARE_BITS))
    throw new Imprecise('a coefficient is rough');
  const generators = approximationLattice([{ coefficients }], limits, scale);
  const by = (basis: bigint[][], line?: true): ReturnType<typeof reduceAt> => {
    const bits = unlessRejected(() => reducedBits(small, { scale, basis }, line));
    return bits !== undefined && bits <= scale ? { reduction: { pair, scale, basis, line }, bits } : undefined;
  };
  const quick = by(roughReduction(generators));
  if (quick) return quick;
  const { change } = lll(generators);
  return by(change) ?? by(change, true);
}

/** A pair whose slopes have a rational ratio gives no bound, which is common in a field with a subfield. */
function reduceApproach(approach: Approach): { reduction: RootReduction; bits: number } | undefined {
  for (const extra of EXTRA_SCALES) {
    for (const pair of pairsOf(approach)) {
      const small = smallForm(approach, pair);
      const found = reduceAt(small, pair, expectedScale(small.limits) + extra);
      if (found) return found;
    }
  }
  return undefined;
}

interface Solved<Data> {
  readonly data: Data;
  readonly points: readonly Point[];
}

function solveLattice(
  lattice: Sublattice,
  ofField: Roots,
  units?: UnitLattice,
  principal?: PrincipalPower,
): Solved<LatticeData> | undefined {
  const { form, basis } = lattice;
  const roots = rootsOn(ofField, form, basis);
  if (!units || !principal) return { data: { basis }, points: smallSolutions(lattice, roots, []) };
  const equation = {
    form,
    roots,
    units,
    power: principal.power,
    generator: logarithmsOf(principal.generator, ofField),
  };
  const reduced = ofField.real.map((_, place) => reduceApproach(approachTo(equation, place)));
  if (!reduced.every((entry) => entry !== undefined)) return undefined;
  return {
    data: { basis, ...principal, reductions: reduced.map(({ reduction }) => reduction) },
    points: smallSolutions(
      lattice,
      roots,
      reduced.map(({ bits }) => bits),
    ),
  };
}

/** Bits that are lost in passing from the roots of F to those of the forms on the sublattices. */
export const bitsLost = (lattices: readonly Sublattice[]): number =>
  lattices.reduce(
    (most, { basis: [a, b, c, d] }) => Math.max(most, 2 * bitLength(abs(a) + abs(b) + abs(c) + abs(d))),
    0,
  );

/** A guess that mostly suffices. Matveev's bound has about 20 bits a unit, and the scale is about its square. */
function firstPrecision(lattices: readonly Sublattice[], field?: FieldData): number {
  if (!field) return 96 + bitsLost(lattices);
  const ofUnits = field.units.reduce((bits, unit) => bits + 4 * unit.length + 2 * field.order.degree + 36, 0);
  return 340 + ofUnits + bitsLost(lattices);
}

/** The data and the solutions, at the first precision that is enough. `field` is absent if there is no real root. */
export function thueCertificate(
  form: Form,
  primes: readonly bigint[],
  lattices: readonly Sublattice[],
  field?: FieldData,
  known?: KnownRoots,
): Solved<ThueData> | undefined {
  const first = known?.precision ?? firstPrecision(lattices, field);
  for (
    let precision = first;
    precision <= Math.min(16 * first, MAX_PRECISION);
    precision = Math.ceil(1.5 * precision)
  ) {
    try {
      const roots = precision === known?.precision ? known.roots : rootEnclosures(form, precision);
      const units = field && unitLattice(field.units, roots);
      const solved = lattices.map((lattice, i) => solveLattice(lattice, roots, units, field?.powers[i]));
      if (!solved.every((entry) => entry !== undefined)) return undefined;
      const data = {
        primes,
        precision,
        order: field?.order.basis,
        units: field?.units,
        lattices: solved.map((entry) => entry.data),
      };
      return { data, points: solved.flatMap(({ points }) => points) };
    } catch (error) {
      if (!(error instanceof Imprecise || error instanceof Rejection)) throw error;
    }
  }
  return undefined;
}
