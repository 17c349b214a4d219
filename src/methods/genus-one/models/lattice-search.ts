// Rational points of height up to B on a plane cubic, in about B steps (Elkies, Rational points near curves, 2000).
// The points (1 : U/w : V/w) near a short arc of the real curve have (w, U, V) in a thin box, whose integer vectors a
// reduced basis lists. Doubles guide the search, which may miss points; those that it gives are exact.
import { exponentOf } from '../../../algebra/monomial.js';
import type { Point, Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { primitiveVector } from '../../../toolbox/linear/lattices.js';

const CELLS = 128;
const ROOT_GRID = 48;
const MARGIN = 1.05;
/** An eighth of the volume of a box. */
const VOLUME = 1;
const LEAST_CURVATURE = 0.02;
const LARGEST_MULTIPLE = 4;
/** Just under 1, so that two vectors never trade places for ever. */
const DAMPING = 0.98;
const STEPS_FOR_A_BOX = 0.5;
const CHARTS = ['012', '021', '102', '120', '201', '210'].map((order) => [...order].map(Number));

/** The curve where one coordinate is 1, with u and v in [−1, 1] and a slope of at most about 1. */
class Chart {
  /** The coefficient of uⁱvʲ is at 4i + j. */
  private readonly real = new Float64Array(16);
  private readonly wrapped = new Int32Array(16);
  /** Three integer vectors (w, U, V), and their images in the coordinates of the current box. */
  private readonly basis = new Float64Array([1, 0, 0, 0, 1, 0, 0, 0, 1]);
  private readonly images = new Float64Array(9);
  readonly found: Point[] = [];

  constructor(
    private readonly form: Polynomial,
    private readonly axes: readonly number[],
    private readonly height: number,
  ) {
    for (const { coefficient, monomial } of form.terms) {
      const position = 4 * exponentOf(monomial, axes[1]) + exponentOf(monomial, axes[2]);
      this.real[position] = Number(coefficient);
      this.wrapped[position] = Number(BigInt.asIntN(32, coefficient));
    }
  }

  private valueAt(u: number, v: number): number {
    const c = this.real;
    const free = c[0] + u * (c[4] + u * (c[8] + u * c[12]));
    return free + v * (c[1] + u * (c[5] + u * c[9]) + v * (c[2] + u * c[6] + v * c[3]));
  }

  /** Follows each branch that crosses the middle of a cell to both ends of the cell. */
  searchCell(middle: number): void {
    spend(2);
    const step = (2 * MARGIN) / ROOT_GRID;
    for (let k = 0; k < ROOT_GRID; k++) {
      const low = k * step - MARGIN;
      const [below, above] = [this.valueAt(middle, low), this.valueAt(middle, low + step)];
      if (below > 0 === above > 0) continue;
      for (const direction of [-1, 1]) this.follow(middle, low + (step * below) / (below - above), direction);
    }
  }

  private follow(start: number, guess: number, direction: number): void {
    const { real: c, height } = this;
    let [u, v, half] = [start, guess, 0];
    for (let count = 0; Math.abs(u - start) < 1 / CELLS + half; count++) {
      let fv = 0;
      for (let round = count === 0 ? 6 : 1; round > 0; round--) {
        fv = c[1] + u * (c[5] + u * c[9]) + v * (2 * (c[2] + u * c[6]) + 3 * v * c[3]);
        v -= this.valueAt(u, v) / fv;
      }
      const slope = -(c[4] + u * (2 * c[8] + 3 * u * c[12]) + v * (c[5] + 2 * u * c[9] + v * c[6])) / fv;
      if (!(Math.abs(slope) < (count === 0 ? MARGIN : 4))) return;
      const fuu = c[8] + 3 * u * c[12] + v * c[9];
      const fuv = c[5] + 2 * (u * c[9] + v * c[6]);
      const bend = (-2 * (fuu + slope * (fuv + slope * (c[2] + u * c[6] + 3 * v * c[3])))) / fv;
      const curvature = Math.abs(bend) + LEAST_CURVATURE;
      if (count % 64 === 0) {
        spend(64 * STEPS_FOR_A_BOX);
        half = 4 / height;
        while (curvature * (half * height) * (half * height) * (half * height) > 4 * VOLUME) half *= 0.95;
      }
      this.reduce(u, v + (bend * half * half) / 4, slope, half, (curvature * half * half) / 4);
      const move = 1.98 * direction * half;
      u += move;
      v += move * (slope + (bend * move) / 2);
    }
  }

  /** Takes from each vector in turn about the nearest multiples of the other two, until none moves. */
  private shorten(): void {
    const { basis: b, images: m } = this;
    let p = 0;
    let q = 3;
    let overP = 1 / (m[0] * m[0] + m[1] * m[1] + m[2] * m[2]);
    let overQ = 1 / (m[3] * m[3] + m[4] * m[4] + m[5] * m[5]);
    for (let turn = 0, settled = 0; settled < 3 && turn < 600; turn++) {
      const r = 9 - p - q;
      const first = Math.floor(DAMPING * overP * (m[r] * m[p] + m[r + 1] * m[p + 1] + m[r + 2] * m[p + 2]) + 0.5);
      let x = m[r] - first * m[p];
      let y = m[r + 1] - first * m[p + 1];
      let z = m[r + 2] - first * m[p + 2];
      const second = Math.floor(DAMPING * overQ * (x * m[q] + y * m[q + 1] + z * m[q + 2]) + 0.5);
      m[r] = x -= second * m[q];
      m[r + 1] = y -= second * m[q + 1];
      m[r + 2] = z -= second * m[q + 2];
      b[r] -= first * b[p] + second * b[q];
      b[r + 1] -= first * b[p + 1] + second * b[q + 1];
      b[r + 2] -= first * b[p + 2] + second * b[q + 2];
      // Arithmetic in place of a branch that nothing could predict.
      settled = (settled + 1) * +(first * first + second * second === 0);
      p = q;
      q = r;
      overP = overQ;
      overQ = 1 / (x * x + y * y + z * z);
    }
  }

  /** The box is |w| ≤ height, |U − uw| ≤ half·height, and at most thickness·height from the line. */
  private reduce(u: number, v: number, slope: number, half: number, thickness: number): void {
    const { basis: b, images: m, height } = this;
    for (let i = 0; i < 9; i += 3) {
      const along = b[i + 1] - u * b[i];
      m[i] = b[i] / height;
      m[i + 1] = along / (half * height);
      m[i + 2] = (b[i + 2] - v * b[i] - slope * along) / (thickness * height);
    }
    this.shorten();
    this.enumerate();
  }

  /** By Cramer's rule, the rows of the inverse bound the multiples of the basis that stay in the box. */
  private enumerate(): void {
    const m = this.images;
    const volume = Math.abs(
      m[0] * (m[4] * m[8] - m[5] * m[7]) + m[1] * (m[5] * m[6] - m[3] * m[8]) + m[2] * (m[3] * m[7] - m[4] * m[6]),
    );
    const first = this.reachAgainst(3, 6, volume);
    const second = this.reachAgainst(6, 0, volume);
    const third = this.reachAgainst(0, 3, volume);
    const m6 = m[6],
      m7 = m[7],
      m8 = m[8];
    for (let i = 0; i <= first; i++) {
      for (let j = i === 0 ? 0 : -second; j <= second; j++) {
        const w = i * m[0] + j * m[3];
        const along = i * m[1] + j * m[4];
        const across = i * m[2] + j * m[5];
        for (let k = i === 0 && j === 0 ? 1 : -third; k <= third; k++) {
          const depth = Math.abs(w + k * m6);
          const isInside =
            +(depth <= 1) & +(Math.abs(along + k * m7) <= depth) & +(Math.abs(across + k * m8) <= MARGIN * depth);
          if (isInside) this.test(i, j, k);
        }
      }
    }
  }

  private reachAgainst(p: number, q: number, volume: number): number {
    const m = this.images;
    const minors =
      Math.abs(m[p + 1] * m[q + 2] - m[p + 2] * m[q + 1]) +
      Math.abs(m[p + 2] * m[q] - m[p] * m[q + 2]) +
      Math.abs(m[p] * m[q + 1] - m[p + 1] * m[q]);
    return Math.min(LARGEST_MULTIPLE, Math.floor(minors / volume));
  }

  /** First modulo 2³². */
  private test(i: number, j: number, k: number): void {
    const { basis: b, wrapped: c } = this;
    const { imul } = Math;
    const w = i * b[0] + j * b[3] + k * b[6];
    const u = i * b[1] + j * b[4] + k * b[7];
    const v = i * b[2] + j * b[5] + k * b[8];
    const ww = imul(w, w);
    const free = imul(imul(c[0], w) + imul(c[4], u), ww) + imul(imul(c[8], w) + imul(c[12], u), imul(u, u));
    const linear = imul(c[1], ww) + imul(imul(c[5], w) + imul(c[9], u), u);
    const square = imul(c[2], w) + imul(c[6], u) + imul(c[3], v);
    if (((free + imul(linear + imul(square, v), v)) | 0) !== 0) return;
    const point = [0, 1, 2].map((axis) => BigInt([w, u, v][this.axes.indexOf(axis)]));
    if (point.some(Boolean) && this.form.evaluate(point) === 0n) this.found.push(primitiveVector(point));
  }
}

/** Most of the points up to a height, some more than once. Past 2²⁴ the boxes are thinner than doubles can tell. */
export function* pointsOnCubic(form: Polynomial, height: number): Generator<Point> {
  for (const axes of CHARTS) {
    const chart = new Chart(form, axes, height);
    for (let cell = 0; cell < CELLS; cell++) {
      chart.searchCell((2 * cell + 1) / CELLS - 1);
      yield* chart.found.splice(0);
    }
  }
}
