// Binary forms, and the sublattices on which F(x, y) = m becomes G(u, v) = ±1.
//
// Let F be primitive, and let a prime p divide m. A solution is a zero of F modulo p, so it lies on one of the lines of
// zeros, or is the origin. On each such sublattice the form has a content, which must divide m and is cancelled.
import { abs, type Factorisation, indices, longest, mod, productCost, words } from '../../../algebra/integers.js';
import { hold } from '../../../algebra/memory.js';
import { reduceMod, rootsMod } from '../../../algebra/modular-polynomial.js';
import { contentWith, dividedBy } from '../../../algebra/number-fields/order.js';
import type { Dense } from '../../../algebra/roots.js';
import { spend } from '../../../algebra/work.js';
import type { Goal } from '../../goal.js';

/** The entry k is the coefficient of xᵏ·yⁿ⁻ᵏ, so that this is also the polynomial F(x, 1). */
export type Form = Dense;

/** [a, b, c, d] for x = a·u + b·v and y = c·u + d·v. */
export type Basis = readonly [bigint, bigint, bigint, bigint];

export interface ThueEquation {
  readonly form: Form;
  readonly value: bigint;
}

/** On the lattice, the equation is form(u, v) = value. */
export interface Sublattice extends ThueEquation {
  readonly basis: Basis;
}

export const isThueShaped = ({ variables, equation }: Goal): boolean =>
  variables.length === 2 &&
  equation.degree >= 3 &&
  equation.constantTerm !== 0n &&
  equation.sub(equation.constantTerm).isHomogeneous;

export function thueEquationOf({ equation }: Goal): ThueEquation {
  const { degree } = equation;
  spend(degree * equation.terms.length);
  const form = indices(degree + 1).map((k) => equation.coefficient([k, degree - k]));
  return { form, value: -equation.constantTerm };
}

export function formValue(form: Form, u: bigint, v: bigint): bigint {
  const length = words(u) + words(v);
  spend(3 * form.length * productCost(length, longest(form) + (form.length * length) / 2));
  let value = 0n;
  let power = 1n;
  for (let k = form.length - 1; k >= 0; k--, power *= v) value = value * u + form[k] * power;
  return value;
}

function timesLinear(f: Form, high: bigint, low: bigint): bigint[] {
  const product = [f[0] * low];
  for (let k = 1; k < f.length; k++) product.push(f[k] * low + f[k - 1] * high);
  product.push(f[f.length - 1] * high);
  return product;
}

export function formOn(form: Form, basis: Basis): Form {
  const length = longest(basis);
  spend(1 + 3 * form.length ** 2 * productCost(length + longest(form), longest(form) + form.length * length));
  let value = [form[form.length - 1]];
  let power: Form = [1n];
  for (let k = form.length - 2; k >= 0; k--) {
    power = timesLinear(power, basis[2], basis[3]);
    value = timesLinear(value, basis[0], basis[1]);
    for (let j = 0; j < value.length; j++) value[j] += form[k] * power[j];
  }
  return value;
}

export function composeBases(left: Basis, right: Basis): Basis {
  spend(8 * productCost(longest(left), longest(right)));
  const { 0: a, 1: b, 2: c, 3: d } = left;
  const { 0: e, 1: f, 2: g, 3: h } = right;
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}

/** The equation on a sublattice, with the content cancelled. Undefined if the content does not divide the value. */
export function restrict(parent: Sublattice, basis: Basis): Sublattice | undefined {
  const form = formOn(parent.form, basis);
  const content = contentWith(0n, form);
  spend(2 * productCost(words(parent.value), words(content)));
  if (content === 0n || parent.value % content !== 0n) return undefined;
  return {
    form: dividedBy(form, content),
    value: parent.value / content,
    basis: composeBases(parent.basis, basis),
  };
}

export function zeroLattices(form: Form, p: bigint): Basis[] {
  const f = reduceMod(form, p);
  const lattices = rootsMod(f, p).map((root): Basis => [p, root, 0n, 1n]);
  if (f.length < form.length) lattices.push([1n, 0n, 0n, p]);
  return lattices.length > 0 ? lattices : [[p, 0n, 0n, p]];
}

/** Two bases have the same key exactly when they span the same lattice, which must be of rank 2. */
export function latticeKey(basis: Basis): string {
  let { 0: a, 1: b, 2: c, 3: d } = basis;
  for (const cost = 0.2 + 4 * productCost(longest(basis), longest(basis)); c !== 0n; spend(cost)) {
    const quotient = d / c;
    const top = b - quotient * a;
    const bottom = d - quotient * c;
    b = a;
    d = c;
    a = top;
    c = bottom;
  }
  spend(1 + longest(basis));
  return `${abs(a).toString(32)},${mod(d < 0n ? -b : b, abs(a)).toString(32)},${abs(d).toString(32)}`;
}

function withoutPrime(start: Sublattice, p: bigint): Sublattice[] {
  const done: Sublattice[] = [];
  const seen = new Set<string>();
  const pending = [start];
  for (let next = pending.pop(); next; next = pending.pop()) {
    spend(5);
    const key = latticeKey(next.basis);
    if (seen.has(key)) continue;
    seen.add(key);
    hold(300 + key.length + (next.form.length + 5) * (24 + 8 * longest([...next.form, next.value])));
    if (next.value % p !== 0n) done.push(next);
    else {
      for (const basis of zeroLattices(next.form, p)) {
        const child = restrict(next, basis);
        if (child) pending.push(child);
      }
    }
  }
  return done;
}

export const wholePlane = (equation: ThueEquation): Sublattice => ({ ...equation, basis: [1n, 0n, 0n, 1n] });

/** Lattices that hold all the solutions, on each of which the form is primitive and the value is ±1. */
export function unitLattices(equation: ThueEquation, primesOfValue: Factorisation): Sublattice[] {
  const plane = wholePlane(equation);
  const primitive = restrict(plane, plane.basis);
  // The largest prime has the dearest roots, so it is taken while there is only one lattice.
  return primesOfValue.reduceRight<Sublattice[]>(
    (lattices, [p]) => lattices.flatMap((lattice) => withoutPrime(lattice, p)),
    primitive ? [primitive] : [],
  );
}
