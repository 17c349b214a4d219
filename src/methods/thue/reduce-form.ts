// Reduction of a binary form by its Bombieri norm, Σ cₖ²·k!·(n − k)!. Rotations keep that norm, and its logarithm is
// convex on the upper half plane, so shears and swaps lead to near its least value. No roots are needed.
import { floorDiv, longest, productCost, words } from '../../algebra/integers.js';
import { spend } from '../../algebra/work.js';
import { type Basis, composeBases, type Form, type Sublattice } from '../../proof/rules/thue/forms.js';

const SWAP: Basis = [0n, 1n, 1n, 0n];

const factorials = [1n];

export function bombieriNorm(form: Form): bigint {
  spend(0.2 * form.length * longest(form));
  while (factorials.length < form.length)
    factorials.push(factorials[factorials.length - 1] * BigInt(factorials.length));
  let sum = 0n;
  for (let k = 0; k < form.length; k++) sum += form[k] * form[k] * factorials[k] * factorials[form.length - 1 - k];
  return sum;
}

/** The form at (u + shear·v, v), by Horner's rule. */
function sheared(form: Form, shear: bigint): Form {
  const length = words(shear);
  spend(0.5 + form.length ** 2 * productCost(length, longest(form) + form.length * length));
  const result = form.slice();
  for (let i = 1; i < form.length; i++) for (let k = form.length - 1; k >= i; k--) result[k - 1] += shear * result[k];
  return result;
}

/** A k for which u ↦ u + k·v makes the form smaller, or zero. */
function bestShear(form: Form): bigint {
  const degree = form.length - 1;
  let best = { shear: 0n, norm: bombieriNorm(form) };
  const improves = (shear: bigint): boolean => {
    const norm = bombieriNorm(sheared(form, shear));
    const isBetter = norm < best.norm;
    if (isBetter) best = { shear, norm };
    return isBetter;
  };
  const divisor = BigInt(degree) * form[degree];
  const centroid = floorDiv(divisor - 2n * form[degree - 1], 2n * divisor);
  if (centroid !== 0n && improves(centroid)) return centroid;
  for (let shear = improves(1n) ? 2n : -1n; improves(shear); ) shear *= 2n;
  return best.shear;
}

/** The same lattice, on a basis that makes the form small. The form must have no rational root. */
export function reduceForm(lattice: Sublattice): Sublattice {
  let { form, basis } = lattice;
  // Each idle turn swaps the variables, so the last two leave them as they were.
  for (let idle = 0; idle < 2; ) {
    const shear = bestShear(form);
    form = shear === 0n ? form.toReversed() : sheared(form, shear);
    basis = composeBases(basis, shear === 0n ? SWAP : [1n, shear, 0n, 1n]);
    idle = shear === 0n ? idle + 1 : 0;
  }
  return { ...lattice, form, basis };
}
