// Thue's equation F(x, y) = m, for a form of degree n ≥ 3 that is irreducible, or has no real root and no repeated one.
// Its solutions lie on sublattices where it reads G(u, v) = ±1 (forms.ts). There u/v approximates a root of G. Near a
// complex root, v is tiny. Near a real root, Baker's method bounds v (baker.ts), and below that bound u/v is a
// convergent, or v is tiny again (small-solutions.ts). No maximal order, class group or hypothesis is needed.
import { type Roots, rootEnclosures } from '../../../algebra/balls/root-enclosures.js';
import { abs } from '../../../algebra/integers.js';
import { type Compact, generatesPower, isUnit } from '../../../algebra/number-fields/compact.js';
import { type Ideal, idealWithOne } from '../../../algebra/number-fields/ideals.js';
import { type FieldElement, lowestTerms, Order, scaledBy } from '../../../algebra/number-fields/order.js';
import type { Point } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { type Codec, type Decoded, type Fields, fields, flag, integer, list, natural, optional } from '../../codec.js';
import type { Goal } from '../../goal.js';
import { factorOver } from '../../primes.js';
import { demand, reject } from '../../rejection.js';
import { defineRule } from '../../rule.js';
import { withBalls } from '../with-balls.js';
import { approachTo, reducedBits, smallForm } from './baker.js';
import {
  type Basis,
  isThueShaped,
  latticeKey,
  restrict,
  type Sublattice,
  type ThueEquation,
  thueEquationOf,
  unitLattices,
  wholePlane,
} from './forms.js';
import { type Root, rootsOn, smallSolutions } from './small-solutions.js';
import { logarithmsOf, type UnitLattice, unitLattice } from './unit-lattice.js';

export const MAX_THUE_DEGREE = 40;
export const MAX_PRECISION = 100_000;

/** The denominator, then the coefficients of 1, θ, θ², … */
const element: Codec<FieldElement> = {
  read(json, place) {
    const [denominator, ...numerator] = list(integer).read(json, place);
    demand(numerator.length > 0 && numerator.length <= MAX_THUE_DEGREE, `${place} has the wrong length`);
    demand(denominator > 0n, `${place} must start with a positive denominator`);
    return { numerator, denominator };
  },
  write: ({ numerator, denominator }) => list(integer).write([denominator, ...numerator]),
};

const reduction = fields({ pair: list(natural), scale: natural, basis: list(list(integer)), line: optional(flag) });
const lattice = fields({
  basis: list(integer),
  power: optional(integer),
  generator: optional(list(element)),
  reductions: optional(list(reduction)),
});
const shape = {
  primes: list(integer),
  precision: natural,
  order: optional(list(element)),
  units: optional(list(list(element))),
  lattices: list(lattice),
};

export type RootReduction = Decoded<typeof reduction>;
export type LatticeData = Decoded<typeof lattice>;
export type ThueData = Fields<typeof shape>;

export interface SolvedLattice {
  readonly lattice: Sublattice;
  readonly roots: readonly Root[];
  /** For each real root: Matveev's bound on log |v|, and the reduced bound on log₂ |v|. */
  readonly bounds: readonly { readonly first: bigint; readonly bits: number }[];
  readonly points: readonly Point[];
}

interface Field {
  readonly order: Order;
  readonly units: UnitLattice;
}

/** The ideal (1, θ′), where θ′ = (d·θ − b)/(a − c·θ) is the root of the form on the lattice. */
export function idealOfLattice(order: Order, { 0: a, 1: b, 2: c, 3: d }: Basis): Ideal {
  const top = order.coordinates({ numerator: [-b, d], denominator: 1n });
  const bottom = order.coordinates({ numerator: [a, -c], denominator: 1n });
  const { polynomial, cofactor } = order.characteristic(bottom.vector);
  demand(polynomial[0] !== 0n, 'the form has a rational root');
  const product = order.multiplier(cofactor)(scaledBy(top.vector, bottom.denominator));
  return idealWithOne(order, lowestTerms(product, -polynomial[0] * top.denominator));
}

/** The equation on each of the given bases, which must be those of the lattices that the checker finds, in any order. */
function givenLattices(equation: ThueEquation, { primes, lattices }: ThueData): Sublattice[] {
  const needed = new Set(
    unitLattices(equation, factorOver(equation.value, primes)).map(({ basis }) => latticeKey(basis)),
  );
  const given = lattices.map(({ basis: [a, b, c, d, extra] }) => {
    demand(d !== undefined && extra === undefined, 'a sublattice needs a basis of four numbers');
    const found = restrict(wholePlane(equation), [a, b, c, d]);
    demand(found && abs(found.value) === 1n && a * d !== b * c, 'the equation is not G = ±1 on a given sublattice');
    demand(needed.delete(latticeKey(found.basis)), 'a sublattice is repeated, or is not needed');
    return found;
  });
  demand(needed.size === 0, 'a sublattice is missing');
  return given;
}

function verifiedField({ form }: ThueEquation, roots: Roots, data: ThueData): Field {
  const order = Order.spannedBy(form, data.order ?? []) ?? reject('the basis is not that of an order');
  const units: readonly Compact[] = data.units ?? [];
  demand(
    units.every((unit) => isUnit(order, unit)),
    'a number given as a unit is not one',
  );
  return { order, units: unitLattice(units, roots) };
}

function boundsOn(
  { form, basis }: Sublattice,
  roots: readonly Root[],
  { order, units }: Field,
  data: LatticeData,
): SolvedLattice['bounds'] {
  const { power = 0n, generator = [], reductions = [] } = data;
  demand(power >= 1n, 'a sublattice needs a positive power');
  demand(
    generatesPower(order, generator, idealOfLattice(order, basis), power),
    'a generator does not generate that power of its ideal',
  );
  demand(reductions.length === units.roots.real.length, 'each real root needs one reduction');
  const equation = { form, roots, power, generator: logarithmsOf(generator, units.roots), units };
  return reductions.map((given, place) => {
    const small = smallForm(approachTo(equation, place), given.pair);
    demand(given.scale <= MAX_PRECISION, 'a scale is out of range');
    return { first: small.firstBound, bits: reducedBits(small, given, given.line) };
  });
}

/** The written proof quotes the field and the generators, so they may be given only where they are verified. */
function demandNoField({ order, units, lattices }: ThueData): void {
  const isBare = lattices.every(({ power, generator, reductions }) => (power ?? generator ?? reductions) === undefined);
  demand(isBare && !order && !units, 'a field is given, but the equation needs none');
}

/** Verifies a step, and returns all that it shows. */
export function solveThue(goal: Goal, data: ThueData): { units?: UnitLattice; lattices: SolvedLattice[] } {
  demand(isThueShaped(goal), 'the equation is not a binary form equal to a nonzero constant');
  demand(goal.equation.degree <= MAX_THUE_DEGREE, 'the degree is out of range');
  demand(data.precision >= 32 && data.precision <= MAX_PRECISION, 'the precision is out of range');
  const equation = thueEquationOf(goal);
  demand(equation.form.at(-1) !== 0n, 'the form has a rational root');
  const lattices = givenLattices(equation, data);
  if (lattices.length === 0) {
    demandNoField(data);
    return { lattices: [] };
  }
  return withBalls(() => {
    const ofField = rootEnclosures(equation.form, data.precision);
    const field = ofField.real.length > 0 ? verifiedField(equation, ofField, data) : undefined;
    if (!field) demandNoField(data);
    const solved = lattices.map((lattice, i) => {
      spend(20);
      const roots = rootsOn(ofField, lattice.form, lattice.basis);
      const bounds = field ? boundsOn(lattice, roots, field, data.lattices[i]) : [];
      const bits = bounds.map((bound) => bound.bits);
      return { lattice, roots, bounds, points: smallSolutions(lattice, roots, bits) };
    });
    return { units: field?.units, lattices: solved };
  });
}

export const thueRule = defineRule('thue', shape, (goal, data) => ({
  points: solveThue(goal, data).lattices.flatMap(({ points }) => points),
}));
