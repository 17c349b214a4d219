// The ways to list the solutions of a goal with powers: by size, by congruences once the small exponents are split
// off, by factoring, and last by writing bⁿ = bʳ·wᵏ, which leaves curves. Each is a line of the schedule.

import { max, min } from '../../algebra/integers.js';
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import { MAX_LIFTED_MODULUS } from '../../algebra/residues.js';
import { stepsLeft, within } from '../../algebra/work.js';
import { allEquations, type Goal, polynomialsOf, withConditions } from '../../proof/goal.js';
import type { Step } from '../../proof/rule.js';
import { combineRule } from '../../proof/rules/core/combine.js';
import {
  exponentClassesRule,
  exponentSieveRule,
  forgetPowersRule,
  powerFactorsRule,
  smallExponentsRule,
} from '../../proof/rules/exponents/exponents.js';
import { exponentsOf, leastValue, powersOf } from '../../proof/rules/exponents/powers.js';
import { Sieve } from '../../proof/rules/exponents/sieve.js';
import { factorInteger, primeCertificate } from '../../toolbox/factoring/factor-integer.js';
import { factorPolynomial } from '../../toolbox/factoring/factor-polynomial.js';
import { exactQuotient } from '../../toolbox/polynomials/polynomial-gcd.js';
import { eliminate } from '../../toolbox/polynomials/resultant.js';
import { applyStep } from '../apply.js';
import { refuteAtSight } from '../inequality/subdivide.js';
import { type Context, type Method, type Outcome, refutation } from '../method.js';
import { hasFarPoint } from './far-point.js';
import { refutingModuli, type SieveEffort } from './moduli.js';
import { otherVariables, smallZeros } from './small-exponents.js';

/** By round: the steps for one try of a sieve or of a goal without powers, and the reach of the sieve. */
const EFFORTS: readonly (SieveEffort & { readonly steps: number })[] = [
  { steps: 1e4, primes: 700, classes: 4e3 },
  { steps: 1e5, primes: 8e3, classes: 6e4 },
  { steps: 1e6, primes: 7e4, classes: 1e6 },
  { steps: 4e6, primes: 4e5, classes: 4e6 },
  { steps: 9e6, primes: 2e6, classes: 1e7 },
];
const QUICK_STEPS = 4000;
const ZEROS_TRIED = 1500;
const MOST_SMALL_VALUES = 400n;

/** Least values for some exponents, by variable. */
type Thresholds = ReadonlyMap<number, bigint>;

const atLeast = (goal: Goal, thresholds: Thresholds): Goal =>
  withConditions(goal, ...[...thresholds].map(([n, least]) => Polynomial.variable(n).sub(least)));

const isMute = (goal: Goal): boolean => new Sieve(goal).exponents.length === 0;

/** The mark of an exponent whose parity is fixed. */
const halved = (goal: Goal, exponent: number): string => `halved ${goal.variables[exponent]}`;

const way = (run: Method['run']): Method => ({
  name: 'exponents',
  summary: 'variable exponents, by congruences, factoring, size and curves',
  carries: ['power', 'coprime'],
  needsFacts: true,
  run(goal, context) {
    if (powersOf(goal).length === 0) return undefined;
    context.note('no congruence, factoring or curve bounds the exponents');
    return run(goal, context);
  },
});

const listed = (part: Goal, context: Context, marks?: readonly string[]): Outcome | undefined =>
  context.solve(part, { want: 'all', restates: true, marks, without: ['arithmetic'] });

/** A step, with the complete list of each of its cases. */
const listing = (goal: Goal, step: Step, context: Context, marks?: readonly string[]): Outcome | undefined =>
  applyStep(goal, step, 'all', (part) => listed(part, context, marks));

/** An exponent is kept if the goal says more of it than a lower bound. */
function forgetting(goal: Goal, context: Context, round: number, keepsBounded = false): Outcome | undefined {
  if (hasFarPoint(goal)) return undefined;
  const isBound = (g: Polynomial): boolean => g.degree === 1 && g.variables().length === 1;
  const telling = [
    ...allEquations(goal),
    ...goal.conditions.filter((g) => !isBound(g) || (keepsBounded && g.leadingCoefficient < 0n)),
  ];
  const kept = exponentsOf(goal).filter((n) => telling.some((p) => p.degreeIn(n) > 0));
  const degree =
    kept.length > 0 && keepsBounded
      ? Math.max(...kept.flatMap((n) => polynomialsOf(goal).map((p) => p.degreeIn(n)))) + 1
      : 0;
  // In several powers `sizes` seldom finds a bound, and takes all the steps of a short try.
  const without = new Sieve(goal).exponents.length > 1 && round <= 1 ? ['sizes'] : undefined;
  const settle = (part: Goal): Outcome | undefined => {
    const proof = refuteAtSight(part);
    return proof
      ? { kind: 'proof', proof, points: [] }
      : context.solve(part, { round, want: 'all', restates: round > 0, without });
  };
  return applyStep(goal, forgetPowersRule.step({ kept, degree }), 'all', settle);
}

/** With the whole effort only if no power is in the equation. */
export const powersAsUnknowns = way((goal, context) =>
  isMute(goal) ? forgetting(goal, context, context.round) : within(QUICK_STEPS, () => forgetting(goal, context, 0)),
);

/** Puts first an equation that has powers, and as few other variables as elimination can leave. */
export const powersInOtherEquation = way((goal, context) => {
  const equations = allEquations(goal);
  const as = (equation: Polynomial): Goal => ({ ...goal, equation });
  const rank = (e: Polynomial): number =>
    new Sieve(as(e)).exponents.length === 0 ? Infinity : otherVariables(as(e)).length;
  const units = (pairs: Record<number, Polynomial>): Polynomial[] =>
    equations.map((_, i) => pairs[i] ?? Polynomial.ZERO);
  const options = equations.slice(1).flatMap((e, i) => {
    const shared = otherVariables(goal)
      .filter((x) => e.degreeIn(x) > 0)
      .slice(0, 1);
    const eliminations = shared.map((x) => eliminate(goal.equation, e, x));
    return [
      ...eliminations.map(({ result, left, right }) => ({
        rank: rank(result),
        multipliers: units({ 0: left, [i + 1]: right }),
      })),
      { rank: rank(e), multipliers: units({ [i + 1]: Polynomial.ONE }) },
    ];
  });
  const [best] = options.filter((option) => option.rank < rank(goal.equation)).sort((a, b) => a.rank - b.rank);
  return best && listing(goal, combineRule.step(best), context);
});

/** Splits off the small values of each exponent in turn. `large` settles the goal in which all are large. */
function splitting(
  goal: Goal,
  thresholds: Thresholds,
  context: Context,
  large: (rest: Goal) => Outcome | undefined,
): Outcome | undefined {
  const open = [...thresholds].find(([n, below]) => leastValue(goal, n) < below);
  if (!open) return large(goal);
  const [variable, below] = open;
  const count = Number(below - leastValue(goal, variable));
  return applyStep(goal, smallExponentsRule.step({ variable, below }), 'all', (part, index) =>
    index < count ? listed(part, context) : splitting(part, thresholds, context, large),
  );
}

/** Thresholds that leave out the known zeros: none, for the bases of one prime, or for all the bases. */
function thresholdsFor(
  goal: Goal,
  round: number,
  exponents: readonly number[],
  primes: readonly number[],
  zeros: readonly Point[],
): Thresholds[] {
  const sharing = (p: number): number[] =>
    exponents.filter((n) => powersOf(goal).some(({ exponent, base }) => exponent === n && base % BigInt(p) === 0n));
  const groups = [...new Map([...primes.map(sharing), exponents].map((group) => [group.join(), group])).values()];
  const clearing = (group: readonly number[]): bigint =>
    zeros.reduce((most, zero) => max(most, group.map((n) => zero[n]).reduce(min) + 1n), 1n);
  const stages = [0n, 1n, 2n, 4n].slice(0, 3 + round).flatMap((extra) =>
    groups
      .map((group) => ({ group, below: clearing(group) + extra }))
      .sort((a, b) => a.group.length * Number(a.below) - b.group.length * Number(b.below))
      .map(({ group, below }) => new Map(group.map((n) => [n, below]))),
  );
  const isNew = (stage: Thresholds): boolean =>
    [...stage].some(([n, below]) => leastValue(goal, n) < below && below < 40n);
  return [...(zeros.length === 0 ? [new Map()] : []), ...stages.filter(isNew)];
}

export const exponentSieve = way((goal, context) => {
  const { exponents } = new Sieve(goal);
  if (exponents.length === 0) return undefined;
  const bases = powersOf(goal).filter(({ exponent }) => exponents.includes(exponent));
  const factors = bases.flatMap(({ base }) => within(QUICK_STEPS, () => factorInteger(base)) ?? []);
  const primes = [...new Set(factors.map(([p]) => Number(p)))].filter((p) => p <= MAX_LIFTED_MODULUS);
  const zeros = smallZeros(goal, ZEROS_TRIED);
  const solved = zeros.map((zero) => exponents.map((n) => zero[n]));
  for (const thresholds of thresholdsFor(goal, context.round, exponents, primes, zeros)) {
    const moduli = within(EFFORTS[context.round].steps, () =>
      refutingModuli(new Sieve(atLeast(goal, thresholds)), primes, solved, EFFORTS[context.round]),
    );
    if (moduli) return splitting(goal, thresholds, context, () => refutation(exponentSieveRule.step({ moduli })));
  }
  return undefined;
});

/** An exponent may be bounded by its conditions, or because its power outgrows the rest. */
export const exponentSize = way((goal, context) => {
  for (const n of exponentsOf(goal)) {
    const least = leastValue(goal, n);
    const refuting = (below: bigint): Outcome | undefined => {
      const outcome = within(QUICK_STEPS + EFFORTS[context.round].steps / 20, () =>
        forgetting(atLeast(goal, new Map([[n, below]])), context, Math.min(1, context.round), true),
      );
      return outcome?.kind === 'proof' && outcome.points.length === 0 ? outcome : undefined;
    };
    const stated = goal.conditions.map((g) => g.add(Polynomial.variable(n))).filter((gap) => gap.isConstant);
    let [low, high] = [least, stated.length > 0 ? stated[0].constantTerm + 1n : least + MOST_SMALL_VALUES];
    let best = high - least < 50n * MOST_SMALL_VALUES ? refuting(high) : undefined;
    while (best && high - low > 1n + (high - least) / 4n) {
      const middle = low + (high - low + 2n) / 4n;
      const lower = refuting(middle);
      [low, high, best] = lower ? [low, middle, lower] : [middle, high, best];
    }
    if (best) return splitting(goal, new Map([[n, high]]), context, () => best);
  }
  return undefined;
});

/** Some term of powers equals a product. */
export const powerFactors = way((goal, context) => {
  const others = otherVariables(goal);
  if (context.marks.includes('factored') || isMute(goal) || others.length === 0) return undefined;
  for (const { coefficient, monomial } of goal.equation.terms) {
    const term = Polynomial.term(coefficient, monomial);
    const bases = powersOf(goal).filter(({ variable }) => term.degreeIn(variable) > 0);
    if (bases.length === 0 || bases.length < term.variables().length) continue;
    const product = goal.equation.sub(term);
    const { factors } = factorPolynomial(product);
    const left = factors.find(({ factor }) => others.some((x) => factor.degreeIn(x) > 0))?.factor;
    if (!left || (factors.length === 1 && factors[0].exponent === 1)) continue;
    const primes = primeCertificate(bases.reduce((all, { base }) => all * base, coefficient));
    const step = powerFactorsRule.step({ left, right: exactQuotient(product, left), primes });
    const outcome = listing(goal, step, context, ['factored']);
    if (outcome) return outcome;
  }
  return undefined;
});

/** Where the exponent is even its power is a square, and where it is odd a congruence may do. */
export const exponentParity = way((goal, context) => {
  const [x, another] = otherVariables(goal);
  if (
    x === undefined ||
    another !== undefined ||
    goal.equation.degreeIn(x) % 2 === 1 ||
    context.marks.includes('in class')
  )
    return undefined;
  const open = new Sieve(goal).exponents.filter((n) => !context.marks.includes(halved(goal, n)));
  for (const [i, variable] of open.entries()) {
    const marks = open.slice(0, i + 1).map((n) => halved(goal, n));
    const outcome = within(stepsLeft() * (i === open.length - 1 ? 1 : 0.7), () =>
      listing(goal, exponentClassesRule.step({ variable, modulus: 2 }), context, marks),
    );
    if (outcome) return outcome;
  }
  return undefined;
});

/** In two unknowns, a high enough power of w makes the equation a curve with finitely many integer points. */
export const powerCurves = way((goal, context) => {
  const { round } = context;
  const [{ exponents }, others] = [new Sieve(goal), otherVariables(goal)];
  const unknowns = goal.equation.variables().length;
  if (unknowns !== 2 || exponents.length + others.length !== 2) return undefined;
  // Two powers that only have to balance do so along a whole line of exponents, or nowhere.
  const { terms, constantTerm } = goal.equation;
  if (others.length === 0 && terms.length === 2 && constantTerm === 0n) return undefined;
  const degrees = goal.equation.variables().map((i) => goal.equation.degreeIn(i));
  if (others.some((x) => goal.equation.degreeIn(x) === 1)) return undefined;
  if (Math.min(...degrees) >= 2 && Math.max(...degrees) >= 3) return forgetting(goal, context, round);
  if (context.marks.some((mark) => mark.startsWith('halved'))) return undefined;
  const [variable] = exponents.filter((n) =>
    powersOf(goal).some((p) => p.exponent === n && goal.equation.degreeIn(p.variable) < 3),
  );
  const modulus = others.some((x) => goal.equation.degreeIn(x) >= 4) ? 2 : 3;
  return listing(goal, exponentClassesRule.step({ variable, modulus }), context, ['in class']);
});
