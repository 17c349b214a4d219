// The integral binary quartics with given invariants, up to GL₂(Z), after Birch and Swinnerton-Dyer.
//
// Over the reals such a form is F₀∘M, with det M = 1 and F₀ = αu⁴ + γu²v² ± αv⁴, where 2γ is a root of φ³ − 3Iφ + J
// and 12α² = |I − γ²|. Reducing the definite form |M(u, v)|² gives |M(1, 0)|⁴ ≤ 4/3. So the leading coefficients of
// the form and of its Hessian are at most 4/3 of the largest values of F₀ and of its Hessian on the unit circle.
import { abs, ceilDiv, exactRoot, floorDiv } from '../../algebra/integers.js';
import { rootSeparators } from '../../algebra/roots.js';
import { spend } from '../../algebra/work.js';

/** a·u⁴ + b·u³v + c·u²v² + d·uv³ + e·v⁴. */
export type Quartic = readonly [a: bigint, b: bigint, c: bigint, d: bigint, e: bigint];

export function invariants([a, b, c, d, e]: Quartic): [I: bigint, J: bigint] {
  return [
    12n * a * e - 3n * b * d + c * c,
    72n * a * c * e + 9n * b * c * d - 27n * (a * d * d + e * b * b) - 2n * c ** 3n,
  ];
}

export function hessian([a, b, c, d, e]: Quartic): Quartic {
  const middle = 2n * (24n * a * e + 3n * b * d - 2n * c * c);
  return [
    8n * a * c - 3n * b * b,
    4n * (6n * a * d - b * c),
    middle,
    4n * (6n * b * e - c * d),
    8n * c * e - 3n * d * d,
  ];
}

export const valueAt = (form: Quartic, u: bigint, v: bigint): bigint =>
  form.reduce((sum, coefficient, k) => sum + coefficient * u ** BigInt(4 - k) * v ** BigInt(k), 0n);

/** Bounds on |a| and on |8ac − 3b²|. Rounding is covered by taking φ a unit too far either way, and by a margin. */
function reductionBounds(I: bigint, J: bigint): [bigint, bigint] {
  const resolvent = (phi: bigint): bigint => phi ** 3n - 3n * I * phi + J;
  const marks = rootSeparators([J, -3n * I, 0n, 1n]).slice(1, -1);
  const isNearRoot = (phi: bigint): boolean =>
    I > 0n && J * J < 4n * I ** 3n ? true : resolvent(phi - 1n) * resolvent(phi + 1n) <= 0n;
  let [lead, hessianLead] = [0, 0];
  for (const phi of marks.filter(isNearRoot)) {
    const gamma = (Number(abs(phi)) + 1) / 2;
    const alpha = Math.sqrt((Math.abs(Number(4n * I - phi * phi)) / 4 + gamma) / 12);
    lead = Math.max(lead, alpha, (2 * alpha + gamma) / 4);
    hessianLead = Math.max(hessianLead, 8 * alpha * gamma, 4 * alpha * gamma + 12 * alpha * alpha + gamma * gamma);
  }
  return [BigInt(Math.ceil(1.34 * lead)), BigInt(Math.ceil(1.34 * hessianLead))];
}

/** At least one form of each class with these invariants in which 4 divides b and d and 2 divides c. */
export function evenQuartics(I: bigint, J: bigint): Quartic[] {
  const [leadBound, hessianBound] = reductionBounds(I, J);
  spend((0.15 * Number(leadBound) * Number(hessianBound)) / 8);
  const forms: Quartic[] = [];
  const keep = (form: Quartic): void => {
    const [formI, formJ] = invariants(form);
    if (formI === I && formJ === J && form[3] % 4n === 0n) forms.push(form);
  };
  for (let a = -leadBound; a <= leadBound; a++) {
    for (let b = 0n; a !== 0n && b <= 2n * abs(a); b += 4n) {
      const ends = [-hessianBound, hessianBound].map((H) => H + 3n * b * b);
      const [low, high] = a > 0n ? ends : ends.reverse();
      for (let c = 2n * ceilDiv(low, 16n * a), last = floorDiv(high, 8n * a); c <= last; c += 2n) {
        // The syzygy among the leading coefficients of the covariants gives d.
        const H = 8n * a * c - 3n * b * b;
        const syzygy = H * (48n * I * a * a - H * H) - 64n * J * a ** 3n;
        const root = syzygy >= 0n && syzygy % 27n === 0n ? exactRoot(syzygy / 27n, 2) : undefined;
        for (const R of root === undefined ? [] : new Set([root, -root])) {
          const d = (R - b ** 3n + 4n * a * b * c) / (8n * a * a);
          keep([a, b, c, d, (I + 3n * b * d - c * c) / (12n * a)]);
        }
      }
    }
  }
  for (let b = 4n; 3n * b * b <= hessianBound; b += 4n) {
    for (let c = 0n; c < 3n * b; c += 2n) {
      const d = (c * c - I) / (3n * b);
      keep([0n, b, c, d, (9n * b * c * d - 2n * c ** 3n - J) / (27n * b * b)]);
    }
  }
  return forms;
}
