// Finds the identity of an inequality leaf: at sight, or by linear programming over monomial multiples.
import { indices } from '../../algebra/integers.js';
import { type Monomial, monomialDegree, withExponent } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { spend } from '../../algebra/work.js';
import {
  isNonnegativeMonomial,
  isPlainlyNegative,
  type Leaf,
  type LeafTerm,
} from '../../proof/rules/inequality/leaf.js';
import { type Column, negativeCombination } from '../../toolbox/linear/simplex.js';
import type { Region } from './region.js';

/** A leaf that needs no search: one statement has the wrong sign term by term. */
export function plainLeaf({ shifts, frame, vanishing, conditions }: Region): Leaf | undefined {
  const broken = conditions.find(({ value }) => isPlainlyNegative(value, frame));
  if (broken) return { shifts, terms: [{ factor: Polynomial.ONE, conditions: [broken.index] }], multipliers: [] };
  for (const [index, f] of vanishing.entries()) {
    const sign = f.constantTerm > 0n ? -1n : 1n;
    if (!isPlainlyNegative(sign > 0n ? f : f.neg(), frame)) continue;
    return {
      shifts,
      terms: [],
      multipliers: [...indices(index).map(() => Polynomial.ZERO), Polynomial.constant(sign)],
    };
  }
  return undefined;
}

/** A polynomial known to be ≥ 0, and why; or else ± the equation at a position. */
type Generator = { readonly value: Polynomial } & (
  | Omit<LeafTerm, 'factor'>
  | { readonly equation: number; readonly sign: bigint }
);

/** The squares that completing the square, in one variable after another, brings out of f. */
function completedSquares(f: Polynomial): Polynomial[] {
  const squares: Polynomial[] = [];
  let rest = f;
  for (const variable of f.variables()) {
    if (f.degreeIn(variable) === 2) squares.push(f.derivative(variable).primitive());
    if (rest.degreeIn(variable) !== 2) continue;
    const [c, b, a] = rest.coefficientsIn(variable);
    if (!a.isConstant) continue;
    squares.push(rest.derivative(variable).primitive());
    rest = a.mul(c).mul(4n).sub(b.pow(2)).primitive();
  }
  return squares;
}

/** (m ± n)² for the monomials whose squares are terms of f, over their gcd. */
function binomialSquares(f: Polynomial): Polynomial[] {
  const roots = f.terms
    .filter(({ monomial }) => monomial.every((exponent) => exponent % 2 === 0))
    .map(({ monomial }) =>
      Polynomial.term(
        1n,
        monomial.map((exponent) => exponent / 2),
      ),
    );
  return roots.flatMap((m, i) => roots.slice(0, i).flatMap((n) => [n.add(m), n.sub(m)]));
}

function generatorsOf({ vanishing, conditions, frame }: Region, degree: number, rich: boolean): Generator[] {
  const generators: Generator[] = vanishing.flatMap((f, equation) =>
    f.isZero ? [] : [1n, -1n].map((sign) => ({ value: f.mul(sign), equation, sign })),
  );
  conditions.forEach((g, i) => {
    generators.push({ value: g.value, conditions: [g.index] });
    for (const h of rich ? conditions.slice(0, i + 1) : []) {
      if (g.value.degree + h.value.degree > degree) continue;
      generators.push({ value: g.value.mul(h.value), conditions: [h.index, g.index] });
    }
  });
  const statements = [...vanishing, ...conditions.map((g) => g.value)].filter((f) => f.degree >= 2);
  const hasFreeVariable = statements.some((f) => f.terms.some((term) => !isNonnegativeMonomial(term.monomial, frame)));
  if (!rich && !hasFreeVariable) return generators;
  const squares = statements.flatMap((f) => [...completedSquares(f), ...(rich ? binomialSquares(f) : [])]);
  for (const square of new Map(squares.map((s) => [s.key(), s])).values()) {
    if (square.terms.length > 1 && 2 * square.degree <= degree) {
      generators.push({ value: square.pow(2), conditions: [], square });
    }
  }
  return generators;
}

/** The monomials up to a degree, in which each variable has an exponent that its stride divides. */
function monomialsUpTo(degree: number, strides: ReadonlyMap<number, number>): Monomial[] {
  let monomials: Monomial[] = degree < 0 ? [] : [[]];
  for (const [variable, stride] of strides) {
    const longer: Monomial[] = [];
    for (const monomial of monomials) {
      const room = degree - monomialDegree(monomial);
      spend(0.15 * (room + 1));
      for (let k = 0; k <= room; k += stride) longer.push(k ? withExponent(monomial, variable, k) : monomial);
    }
    monomials = longer;
  }
  return monomials;
}

/** How many such monomials there are, for each degree up to this one. */
function monomialCounts(degree: number, strides: readonly number[]): number[] {
  spend(0.01 * degree * strides.length);
  const counts = new Array<number>(degree + 1).fill(1);
  for (const stride of strides) for (let d = stride; d <= degree; d++) counts[d] += counts[d - stride];
  return counts;
}

const MAX_COLUMNS = 1500;

/** The linear program has a row for each monomial, and a second, negated, for one whose sign is unknown. */
function columnMaker(region: Region, variables: readonly number[], degree: number) {
  const place: number[] = [];
  for (const [i, variable] of variables.entries()) place[variable] = i ? place[variables[i - 1]] * (degree + 1) : 1;
  const keyOf = (monomial: Monomial): number => monomial.reduce((key, k, i) => (k ? key + k * place[i] : key), 0);
  const free = variables.filter((variable) => !region.frame.nonnegative.has(variable));
  const hasUnknownSign = (key: number): boolean => free.some((v) => (Math.floor(key / place[v]) % (degree + 1)) % 2);
  const rowsOf = new Map([[0, [0]]]);
  let height = 1;
  const column = (f: Polynomial, keys: readonly number[], offset: number): Column => {
    spend(0.1 + 0.06 * keys.length);
    const rows: number[] = [];
    const entries: bigint[] = [];
    for (let k = 0; k < keys.length; k++) {
      const key = keys[k] + offset;
      let own = rowsOf.get(key);
      if (!own) {
        own = hasUnknownSign(key) ? [height++, height++] : [height++];
        rowsOf.set(key, own);
      }
      for (let copy = 0; copy < own.length; copy++) {
        rows.push(own[copy]);
        entries.push(copy ? -f.terms[k].coefficient : f.terms[k].coefficient);
      }
    }
    return { rows, entries };
  };
  return { keyOf, column, height: () => height };
}

/** A leaf whose products have at most the given degree. A rich search adds more squares, and pairs of conditions. */
export function searchLeaf(region: Region, degree: number, rich: boolean): Leaf | undefined {
  const { shifts, frame, vanishing } = region;
  const statements = [...vanishing, ...region.conditions.map((g) => g.value)];
  const variables = [...new Set(statements.flatMap((f) => f.variables()))];
  if ((degree + 1) ** variables.length > Number.MAX_SAFE_INTEGER) return undefined;
  const occursOddly = (v: number): boolean => statements.some((f) => f.terms.some((t) => t.monomial[v] % 2 === 1));
  const strides = new Map(variables.map((v) => [v, frame.nonnegative.has(v) || occursOddly(v) ? 1 : 2]));
  const signedStrides = variables.map((v) => (frame.nonnegative.has(v) ? 1 : 2));
  const [all, signed] = [[...strides.values()], signedStrides].map((own) => monomialCounts(degree, own));
  const generators = generatorsOf(region, degree, rich).filter(({ value }) => value.degree <= degree);
  const width = generators.reduce((sum, g) => sum + ('equation' in g ? all : signed)[degree - g.value.degree], 0);
  if (width > MAX_COLUMNS) return undefined;
  const { keyOf, column, height } = columnMaker(region, variables, degree);
  const multiples: Monomial[][] = [];
  const columns: Column[] = [];
  const sources: [Generator, Monomial][] = [];
  for (const generator of generators) {
    const room = degree - generator.value.degree;
    multiples[room] ??= monomialsUpTo(room, strides);
    const keys = generator.value.terms.map((term) => keyOf(term.monomial));
    for (const monomial of multiples[room]) {
      if (!('equation' in generator || isNonnegativeMonomial(monomial, frame))) continue;
      columns.push(column(generator.value, keys, keyOf(monomial)));
      sources.push([generator, monomial]);
    }
  }
  const weights = negativeCombination(columns, height());
  if (!weights) return undefined;
  const factors = new Map<Generator, Polynomial>();
  for (const [j, weight] of weights) {
    const [generator, monomial] = sources[j];
    factors.set(generator, Polynomial.term(weight, monomial).add(factors.get(generator) ?? 0n));
  }
  const multipliers = vanishing.map(() => Polynomial.ZERO);
  const terms: LeafTerm[] = [];
  for (const [source, factor] of factors) {
    if ('equation' in source) multipliers[source.equation] = multipliers[source.equation].add(factor.mul(source.sign));
    else terms.push({ factor, conditions: source.conditions, square: source.square });
  }
  return { shifts, terms, multipliers };
}
