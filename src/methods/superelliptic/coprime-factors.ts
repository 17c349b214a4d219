// Curves c·yⁿ = G(x)·H(x). Each factor is an n-th power up to a few primes, so the points lie over those of some curves
// d·uⁿ = G(x) of lower genus. For n = 2 and G of degree 3 or 4 these have genus one.
import { gcd, indices, mod, powerMod } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { evaluateDense } from '../../algebra/roots.js';
import { spend, stepsLeft, within } from '../../algebra/work.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import { keepRule } from '../../proof/rules/core/arrange.js';
import { combineRule } from '../../proof/rules/core/combine.js';
import { congruenceRule } from '../../proof/rules/core/congruence.js';
import {
  type CoprimeFactorsData,
  commonMultiple,
  coprimeFactorsRule,
  twistsOf,
} from '../../proof/rules/superelliptic/coprime-factors.js';
import { MAX_EXPONENT } from '../../proof/rules/superelliptic/superelliptic.js';
import { completePower } from '../../toolbox/curves/superelliptic.js';
import { factorInteger, primeCertificate } from '../../toolbox/factoring/factor-integer.js';
import { factorPolynomial } from '../../toolbox/factoring/factor-polynomial.js';
import { freshNames } from '../../toolbox/names.js';
import { exactQuotient } from '../../toolbox/polynomials/polynomial-gcd.js';
import { eliminate } from '../../toolbox/polynomials/resultant.js';
import { isPlaneCurve } from '../curves/plane.js';
import { throughImage } from '../genus-one/quotients.js';
import { tryInTurn } from '../in-turn.js';
import type { Context, Method, Outcome } from '../method.js';

const HIGHEST_DEGREE = 24;
const MOST_SUBSETS = 200;
const MOST_CASES = 1024;
const SPLITS_TRIED = 3;
/** Prime powers, in the order in which they are tried. The checker's work grows with the cube of the prime. */
const MODULI = [3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32, 49, 64, 81].map(BigInt);
const STEPS_FOR_A_CONGRUENCE = 100_000;

interface Split {
  readonly data: Omit<CoprimeFactorsData, 'primes'>;
  /** Its primes are certified only if the split is tried. */
  readonly support: bigint;
  readonly x: number;
  /** Those of d·uⁿ = G and of e·vⁿ = H. */
  readonly genera: readonly number[];
  readonly cases: number;
}

type Part = { readonly factor: Polynomial; readonly exponent: number };

/** By Riemann and Hurwitz. It is negative or too low if the curve is reducible, which only puts the split last. */
function genusOver(parts: readonly Part[], n: number): number {
  const defect = (multiplicity: number): number => n - Number(gcd(BigInt(n), BigInt(multiplicity)));
  const degree = parts.reduce((sum, { factor, exponent }) => sum + factor.degree * exponent, 0);
  const finite = parts.reduce((sum, { factor, exponent }) => sum + factor.degree * defect(exponent), 0);
  return (finite + defect(degree)) / 2 - n + 1;
}

/** The proper subsets with at most four members, the small ones first. */
function subsetsOf(parts: readonly Part[]): Part[][] {
  const subsets: number[][] = [[]];
  for (const subset of subsets) {
    if (subset.length === Math.min(4, parts.length - 1) || subsets.length > MOST_SUBSETS) break;
    for (let i = (subset.at(-1) ?? -1) + 1; i < parts.length; i++) subsets.push([...subset, i]);
  }
  return subsets.slice(1).map((subset) => subset.map((i) => parts[i]));
}

function splitsIn(goal: Goal, y: number): Split[] {
  const form = completePower(goal.equation, y);
  if (!form || form.value.degree > HIGHEST_DEGREE || form.value.isConstant) return [];
  const [x, parts] = [1 - y, factorPolynomial(form.value).factors];
  const exponents = indices(MAX_EXPONENT + 1).filter((n) => n >= 2 && form.exponent % n === 0);
  const common = gcd(form.weight, form.value.content()) * (form.weight < 0n ? -1n : 1n);
  const [weight, value] = [form.weight / common, exactQuotient(form.value, common)];
  return exponents.flatMap((n) =>
    subsetsOf(parts).flatMap((chosen) => {
      const genera = [chosen, parts.filter((part) => !chosen.includes(part))].map((side) => genusOver(side, n));
      if (genera[0] < 1 || genera[0] >= genusOver(parts, n) || (genera[1] >= 1 && genera[1] < genera[0])) return [];
      const first = Polynomial.product(chosen.map(({ factor, exponent }) => factor.pow(exponent)));
      const factors = [first, exactQuotient(value, first)];
      const { result, left, right } = eliminate(factors[0], factors[1], x);
      const content = gcd(left.content(), right.content());
      const support = (weight * result.constantTerm) / content;
      const data = {
        weight,
        base: form.base.pow(form.exponent / n),
        exponent: n,
        factors,
        multipliers: [left, right].map((multiplier) => exactQuotient(multiplier, content)),
        names: freshNames(goal.variables, 2),
      };
      return [{ data, support, x, genera, cases: n ** factorInteger(support).length }];
    }),
  );
}

/** A modulus at which no x makes both factors the given multiples of powers. */
function obstructingModulus({ factors, exponent }: CoprimeFactorsData, twist: readonly bigint[]): bigint | undefined {
  const dense = factors.map((factor) => factor.toDense());
  return MODULI.find((m) => {
    spend(Number(m));
    const residues = indices(Number(m)).map(BigInt);
    const powers = residues.map((u) => powerMod(u, BigInt(exponent), m));
    const values = twist.map((d) => new Set(powers.map((w) => mod(d * w, m))));
    return !residues.some((x) => dense.every((f, i) => values[i].has(mod(evaluateDense(f, x), m))));
  });
}

function byCongruence(goal: Goal, modulus: bigint, context: Context): Outcome | undefined {
  const step = keepRule.step({ conditions: [], equalities: [0] });
  return context.apply(goal, step, (pair) => context.apply(pair, congruenceRule.step({ modulus })));
}

/** Lists the points of the curve of one factor, which the case has as its equation or as its first equality. */
function byCurve(goal: Goal, x: number, side: number, context: Context): Outcome | undefined {
  const equations = allEquations(goal);
  const plane = equations[side].renumber((i) => (i === x ? 0 : 1));
  const settle = throughImage(goal, { forward: [x, 2 + side].map(Polynomial.variable), plane }, context);
  if (side === 0 || !settle) return settle?.(goal);
  const multipliers = equations.map((_, i) => (i === side ? Polynomial.ONE : Polynomial.ZERO));
  return context.apply(goal, combineRule.step({ multipliers }), settle);
}

function bySplit(goal: Goal, split: Split, context: Context): Outcome | undefined {
  const { x, genera } = split;
  const data = { ...split.data, primes: primeCertificate(split.support) };
  const twists = twistsOf(data);
  let isOpen = false;
  context.note(`two factors with common divisors of ${commonMultiple(data)} give curves that were not all solved`);
  return context.apply(goal, coprimeFactorsRule.step(data), (subgoal, index) => {
    if (isOpen) return undefined;
    const modulus = obstructingModulus(data, twists[index]);
    const outcome =
      (modulus ? within(STEPS_FOR_A_CONGRUENCE, () => byCongruence(subgoal, modulus, context)) : undefined) ??
      within(stepsLeft() * 0.7, () => byCurve(subgoal, x, 0, context)) ??
      (genera[1] >= 1 ? within(stepsLeft() / 2, () => byCurve(subgoal, x, 1, context)) : undefined);
    isOpen = !outcome;
    return outcome;
  });
}

export const coprimeFactors: Method = {
  name: 'coprime-factors',
  summary: 'c·yⁿ = G(x)·H(x), where each factor is nearly a power and gives a curve of lower genus',
  run(goal, context) {
    if (!isPlaneCurve(goal) || goal.equation.degree < 4) return undefined;
    const splits = [0, 1]
      .flatMap((y) => splitsIn(goal, y))
      .filter(({ cases }) => cases <= MOST_CASES)
      .sort(
        (a, b) => a.genera[0] - b.genera[0] || a.cases - b.cases || a.data.factors[0].degree - b.data.factors[0].degree,
      )
      .slice(0, SPLITS_TRIED);
    return tryInTurn(splits, (split) => bySplit(goal, split, context));
  },
};
