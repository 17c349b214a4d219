// A ray of a polyhedral cone, by the simplex method in floating point. The ray itself is then recomputed exactly.
import { indices } from '../../algebra/integers.js';
import { spend } from '../../algebra/work.js';
import { seededRandom } from '../random.js';
import { nullSpace } from './linear-algebra.js';

/** One unknown: its entries in the rows where they are not zero. */
export interface Column {
  readonly rows: readonly number[];
  readonly entries: readonly bigint[];
}

const TOLERANCE = 1e-9;
const PIVOTS_A_ROW = 6;
const STEPS_AN_ENTRY = 0.0015;

/** Leaves out the unknowns that a row without negative entries forces to be zero, and the rows that then say nothing. */
function presolve(columns: readonly Column[], height: number): { rows: number[]; unknowns: number[] } {
  let unknowns = indices(columns.length);
  for (;;) {
    const [negative, positive] = [new Uint8Array(height), new Uint8Array(height)];
    for (const j of unknowns) {
      const { rows, entries } = columns[j];
      spend(0.02 * rows.length);
      for (let k = 0; k < rows.length; k++) (entries[k] < 0n ? negative : positive)[rows[k]] = 1;
    }
    if (!negative[0]) return { rows: [], unknowns: [] };
    const kept = unknowns.filter((j) => columns[j].rows.every((row) => negative[row]));
    if (kept.length === unknowns.length) return { rows: indices(height).filter((i) => !i || positive[i]), unknowns };
    unknowns = kept;
  }
}

/** Scales rows and columns in turn, so that the entries of each straddle 1. */
function equilibrate(table: Float64Array[], width: number): void {
  for (let pass = 0; pass < 2; pass++) {
    const [low, high] = [new Float64Array(width).fill(Infinity), new Float64Array(width)];
    for (const row of table) {
      let least = Infinity;
      let most = 0;
      for (let j = 0; j < width; j++) {
        if (row[j] === 0) continue;
        least = Math.min(least, Math.abs(row[j]));
        most = Math.max(most, Math.abs(row[j]));
      }
      const scale = 1 / Math.sqrt(least * most);
      for (let j = 0; j < width; j++) {
        if (row[j] === 0) continue;
        row[j] *= scale;
        low[j] = Math.min(low[j], Math.abs(row[j]));
        high[j] = Math.max(high[j], Math.abs(row[j]));
      }
    }
    for (const row of table) for (let j = 0; j < width; j++) if (row[j] !== 0) row[j] /= Math.sqrt(low[j] * high[j]);
  }
}

function pivot(table: Float64Array[], leaving: number, entering: number): void {
  const source = table[leaving];
  const inverse = 1 / source[entering];
  source[entering] = 1;
  const used: number[] = [];
  for (let j = 0; j < source.length; j++) {
    source[j] *= inverse;
    if (source[j] !== 0) used.push(j);
  }
  let changed = 2;
  for (const row of table) {
    const factor = row[entering];
    if (row === source || factor === 0) continue;
    changed++;
    row[entering] = 0;
    for (let k = 0; k < used.length; k++) {
      const j = used[k];
      const change = factor * source[j];
      const value = row[j] - change;
      // What is left after cancellation is rounding error.
      row[j] = Math.abs(value) < 1e-11 * Math.abs(change) ? 0 : value;
    }
  }
  spend(0.3 + 0.01 * (source.length + table.length) + STEPS_AN_ENTRY * changed * used.length);
}

/**
 * Minimises row 0 under rows ≤ small random numbers, which makes the origin feasible and no vertex degenerate.
 * If there is no minimum, returns the unknowns of the unbounded edge and the rows that are tight along it.
 */
function unboundedEdge(table: Float64Array[], width: number): { support: number[]; tight: number[] } | undefined {
  const random = seededRandom(1);
  for (let i = 1; i < table.length; i++) table[i][width] = 1 + random(2 ** 20) / 2 ** 20;
  // An unknown is labelled by its column, and a slack by minus its row.
  const [basic, nonbasic] = [table.map((_, i) => -i), indices(width)];
  const cost = table[0];
  for (let count = PIVOTS_A_ROW * table.length + 20; count > 0; count--) {
    let [entering, steepest] = [-1, 0];
    for (let j = 0; j < width; j++) {
      if (!(cost[j] < -TOLERANCE)) continue;
      let [length, blocked] = [1, false];
      for (let i = 1; i < table.length; i++) {
        length += table[i][j] * table[i][j];
        if (table[i][j] > TOLERANCE) blocked = true;
      }
      spend(2 * STEPS_AN_ENTRY * table.length);
      if (!blocked) {
        const moving = [nonbasic[j], ...basic.filter((_, i) => i > 0 && table[i][j] < 0)];
        const tight = indices(table.length).filter((i) => i > 0 && !moving.includes(-i));
        return { support: moving.filter((label) => label >= 0), tight };
      }
      const slope = (cost[j] * cost[j]) / length;
      if (slope > steepest) [entering, steepest] = [j, slope];
    }
    if (entering < 0) return undefined;
    let [leaving, least] = [-1, Infinity];
    for (let i = 1; i < table.length; i++) {
      const entry = table[i][entering];
      if (entry > TOLERANCE && table[i][width] / entry < least) [leaving, least] = [i, table[i][width] / entry];
    }
    if (leaving < 0) return undefined;
    pivot(table, leaving, entering);
    [basic[leaving], nonbasic[entering]] = [nonbasic[entering], basic[leaving]];
  }
  return undefined;
}

function exactRay(columns: readonly Column[], tight: readonly number[], height: number): bigint[] | undefined {
  spend(0.05 * height * columns.length);
  const matrix = indices(height).map(() => columns.map(() => 0n));
  columns.forEach(({ rows, entries }, j) => {
    for (let k = 0; k < rows.length; k++) matrix[rows[k]][j] = entries[k];
  });
  const equations = tight.map((i) => matrix[i]).filter((row) => row.some((entry) => entry !== 0n));
  const [vector] = equations.length > 0 ? nullSpace(equations) : [columns.map(() => 1n)];
  if (!vector) return undefined;
  const ray = vector.some((weight) => weight < 0n) ? vector.map((weight) => -weight) : vector;
  const holds = (row: bigint[], i: number): boolean =>
    row.reduce((sum, entry, j) => sum + entry * ray[j], i === 0 ? 1n : 0n) <= 0n;
  return ray.every((weight) => weight >= 0n) && matrix.every(holds) ? ray : undefined;
}

/**
 * Positive integer weights for some of the columns, whose sum is negative in row 0 and ≤ 0 in the others.
 * A result is exact, but rounding may miss one.
 */
export function negativeCombination(columns: readonly Column[], height: number): Map<number, bigint> | undefined {
  const { rows, unknowns } = presolve(columns, height);
  if (unknowns.length === 0) return undefined;
  const width = unknowns.length;
  spend(3 + 0.3 * rows.length + 8 * STEPS_AN_ENTRY * rows.length * width);
  const storage = new Float64Array(rows.length * (width + 1));
  const table = rows.map((_, i) => storage.subarray(i * (width + 1), (i + 1) * (width + 1)));
  const position = new Int32Array(height).fill(-1);
  for (let i = 0; i < rows.length; i++) position[rows[i]] = i;
  unknowns.forEach((unknown, j) => {
    const column = columns[unknown];
    for (let k = 0; k < column.rows.length; k++) {
      if (position[column.rows[k]] >= 0) table[position[column.rows[k]]][j] = Number(column.entries[k]);
    }
  });
  equilibrate(table, width);
  const edge = unboundedEdge(table, width);
  if (!edge) return undefined;
  const support = edge.support.map((j) => unknowns[j]);
  const tight = edge.tight.map((i) => rows[i]);
  const ray = exactRay(
    support.map((j) => columns[j]),
    tight,
    height,
  );
  return ray && new Map(support.flatMap((j, k) => (ray[k] > 0n ? [[j, ray[k]]] : [])));
}
