// The prime fields in which samples are drawn. Small ones are made once, and read the roots of a cubic from a table.
import { remainder } from '../../../algebra/residues.js';
import { spend, unmetered } from '../../../algebra/work.js';
import { PrimeField } from '../../../proof/rules/p-adic/prime-field.js';

const LARGEST_KEPT = 400;

class TabledField extends PrimeField {
  /** For each k, the t with t³ + k·(t + 1) = 0. */
  private readonly cubicRoots: number[][] = Array.from({ length: this.p }, () => []);
  private readonly cubeRoots: number[][] = Array.from({ length: this.p }, () => []);

  constructor(p: number) {
    super(BigInt(p));
    for (let t = 0; t < p - 1; t++) this.cubicRoots[this.quotient(-t * t * t, t + 1)].push(t);
    for (let t = 0; t < p; t++) this.cubeRoots[(t * t * t) % p].push(t);
  }

  /** The same list as in any `PrimeField`, for the same steps. */
  override roots(f: readonly number[]): number[] {
    if (f.length !== 4) return super.roots(f);
    const { p } = this;
    // With x = y − shift the cubic is y³ + a·y + b, and then y = t·b/a.
    const linear = this.quotient(f[1], f[3]);
    const shift = this.quotient(f[2], (3 * f[3]) % p);
    const a = remainder(linear - 3 * shift * shift, p);
    const b = remainder(this.quotient(f[0], f[3]) + shift * (2 * shift * shift - linear), p);
    if (a === 0 && b !== 0) return this.mapped(this.cubeRoots[p - b], 1, shift);
    if (b === 0) return super.roots(f);
    return this.mapped(this.cubicRoots[this.quotient(a * a * a, (b * b) % p)], this.quotient(b, a), shift);
  }

  private mapped(values: readonly number[], scale: number, shift: number): number[] {
    spend(0.005 * this.p * 4);
    const roots = values.map((t) => remainder(t * scale - shift, this.p));
    return roots.length > 1 ? roots.sort((a, b) => a - b) : roots;
  }
}

const kept = new Array<PrimeField>(LARGEST_KEPT + 1);

/** It is charged as if it were new, so that no solve depends on those before it. */
export function sampleField(p: number): PrimeField {
  if (p <= 3 || p > LARGEST_KEPT) return new PrimeField(BigInt(p));
  spend(1 + 0.04 * p);
  kept[p] ??= unmetered(() => new TabledField(p));
  return kept[p];
}
