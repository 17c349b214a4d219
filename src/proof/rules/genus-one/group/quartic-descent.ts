// The 2-descent by quartics. E(Q)/2E(Q) has 2^rank elements for each rational point of order 1 or 2.
//
// Two quartics are the same class of the Selmer group exactly if the product of their z = 3(4aφ − H) is a square in
// Q[φ], and z is a square for the trivial class (Cremona and Fisher, On the equivalence of binary quartics).
//
// The class of a rational point is orthogonal to the Selmer group under the Cassels–Tate pairing. Let z₁z₂z₃ = m², and
// let γ be the coefficient of φ² in (m/z₁)·√(G(1, 0)·G(u, v)), where G = 4φg₁ − Hessian. Then the pairing of g₁ and g₂ is
// the product over all places of the Hilbert symbols (g₂(1, 0), γ(P)), at local points P of g₁ (Fisher, On binary
// quartics and the Cassels–Tate pairing). At a good prime from 11 on, some P makes a primitive γ a unit.
import { evaluateForm, restrictForm } from '../../../../algebra/elliptic/binary-forms.js';
import type { Curve } from '../../../../algebra/elliptic/curve.js';
import { hilbertSymbol } from '../../../../algebra/hilbert.js';
import { abs, gcd, indices, jacobi, mod } from '../../../../algebra/integers.js';
import { primesUpTo } from '../../../../algebra/primality.js';
import { smallPrimeFactors, valueModulo } from '../../../../algebra/residues.js';
import { type Dense, integerRoots } from '../../../../algebra/roots.js';
import { spend } from '../../../../algebra/work.js';
import { demand } from '../../../rejection.js';
import type { Quartic } from '../../curves/quartic-forms.js';
import { hasRealPoint, localPoint, localPointOff, realPointOff } from './local-points.js';
import { reducedQuartics } from './reduced-quartics.js';
import { ResolventAlgebra } from './resolvent-algebra.js';

/** Equivalent quartics. `signs` are quadratic characters of z, or 0: they only spare exact tests that would fail. */
export interface SelmerClass {
  readonly forms: Quartic[];
  readonly z: Dense;
  readonly signs: readonly number[];
}

export const hessianOf = ([e, d, c, b, a]: Quartic): Quartic => [
  8n * c * e - 3n * d * d,
  24n * b * e - 4n * c * d,
  48n * a * e + 6n * b * d - 4n * c * c,
  24n * a * d - 4n * b * c,
  8n * a * c - 3n * b * b,
];

/** An integral quartic with the invariants of a curve has a p-adic point at each odd prime of good reduction. */
const isLocallySoluble = (g: Quartic, badPrimes: readonly bigint[]): boolean =>
  hasRealPoint(g) && [...new Set([2n, ...badPrimes])].every((p) => localPoint(g, p));

/** An equivalent form whose z is a unit, which is so if R ≠ 0, and whose first coefficient is not 0. */
function withUnit(form: Quartic): Quartic {
  let g = form;
  while (g[4] === 0n || g[3] ** 3n + 8n * g[4] ** 2n * g[1] === 4n * g[4] * g[3] * g[2]) {
    g = restrictForm(g.toReversed(), 1n, 1n).toReversed();
  }
  return g;
}

export class QuarticDescent {
  /** The Selmer classes that were met, but for the trivial one. Those of rational points are all there. */
  readonly classes: readonly SelmerClass[];
  private readonly twoTorsion: number;
  private readonly algebra: ResolventAlgebra;

  constructor(
    curve: Curve,
    private readonly badPrimes: readonly bigint[],
  ) {
    const resolvent = [2n * curve.c6, -3n * curve.c4, 0n, 1n];
    this.twoTorsion = integerRoots(resolvent).length + 1;
    this.algebra = new ResolventAlgebra(curve.c4, 2n * curve.c6);
    const places = primesUpTo(53)
      .slice(2)
      .filter((p) => curve.discriminant % BigInt(p) !== 0n)
      .flatMap((p) => {
        spend(0.05 * p);
        const reduced = resolvent.map((c) => Number(mod(c, BigInt(p))));
        const roots = indices(p).filter((root) => valueModulo(reduced, root, p) === 0);
        return roots.map((root) => [BigInt(root), BigInt(p)]);
      });
    const met: SelmerClass[] = [{ forms: [], z: [1n, 0n, 0n], signs: places.map(() => 1) }];
    for (const form of reducedQuartics(curve).map(withUnit)) {
      const z = [-3n * hessianOf(form)[4], 12n * form[4], 0n];
      const fresh = { forms: [form], z, signs: places.map(([root, p]) => jacobi(z[0] + z[1] * root, p)) };
      const known = met.find((other) => this.rootOfProduct(fresh, other));
      if (known) known.forms.push(form);
      else met.push(fresh);
    }
    this.classes = met.slice(1).filter(({ forms }) => isLocallySoluble(forms[0], badPrimes));
  }

  private rootOfProduct(...classes: SelmerClass[]): Dense | undefined {
    spend(0.5);
    if (classes[0].signs.some((_, i) => classes.reduce((sign, { signs }) => sign * signs[i], 1) < 0)) return undefined;
    return this.algebra.squareRoot(classes.map(({ z }) => z).reduce((x, y) => this.algebra.mul(x, y)));
  }

  /** The form γ, made primitive. */
  private pairingForm({ forms: [g], z }: SelmerClass, m: Dense): Dense {
    const { algebra } = this;
    const G = hessianOf(g).map((coefficient, k) => [-coefficient, 4n * g[k], 0n]);
    const root = [[G[2][0] + 4n * algebra.I, G[2][1], -4n], G[3].map((c) => 3n * c), G[4].map((c) => 6n * c)];
    const multiplier = algebra.mul(m, algebra.adjugate(z));
    const gamma = root.map((coefficient) => algebra.mul(multiplier, coefficient)[2]);
    const content = gamma.reduce(gcd);
    demand(content !== 0n, 'the form of the Cassels–Tate pairing vanishes');
    return gamma.map((coefficient) => coefficient / content);
  }

  private pairsNegatively(first: SelmerClass, second: SelmerClass): boolean {
    for (const third of first === second ? [] : this.classes) {
      const m = this.rootOfProduct(first, second, third);
      if (!m) continue;
      const [g, lead] = [first.forms[0], second.forms[0][4]];
      const gamma = this.pairingForm(first, m);
      spend(Math.sqrt(Number(abs(lead))) / 100);
      demand(abs(lead) < 2n ** 53n, 'a quartic is too large for the Cassels–Tate pairing');
      const primes = new Set([2n, 3n, 5n, 7n, ...this.badPrimes, ...smallPrimeFactors(Number(abs(lead))).map(BigInt)]);
      const symbols = [...primes].map((p) =>
        hilbertSymbol(lead, evaluateForm(gamma, ...localPointOff(g, p, gamma)), p),
      );
      if (lead < 0n && evaluateForm(gamma, ...realPointOff(g, gamma)) < 0n) symbols.push(-1);
      return symbols.filter((symbol) => symbol < 0).length % 2 === 1;
    }
    return false;
  }

  /** The classes that the Cassels–Tate pairing does not exclude. */
  orthogonalClasses(): SelmerClass[] {
    return this.classes.filter((first) => !this.classes.some((second) => this.pairsNegatively(first, second)));
  }

  /** The bound on the rank, if no other class has a rational point. */
  rankOf(classes: readonly SelmerClass[]): number {
    return Math.clz32(this.twoTorsion) - Math.clz32(classes.length + 1);
  }
}
