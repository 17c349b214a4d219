// Values made of given primes. Let x and y be polynomials in the variables of a goal, and let irreducible binary forms Fᵢ
// have three or more distinct roots in all. If each Fᵢ(x, y) divides a term c·∏ powers, then x : y is one of finitely many
// ratios (Mahler, 1933). With three linear forms this is the S-unit equation, and with y = 1 that of Ramanujan and Nagell.
//
// The forms take such values at the ratio in lowest terms too. There each has an S-unit β (factor.ts), in a known group
// (whole-group.ts). How near the ratio is to each real or p-adic root is bounded by linear forms in logarithms
// (places.ts). The certificate cuts those bounds into regions. In each the exponents of β lie in an ellipsoid
// (ellipsoids.ts), whose points are all tried (candidates.ts).
import { ascending, compare, divisorsOf, gcd, splitPower } from '../../../algebra/integers.js';
import { type Point, Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { unusedName } from '../../../equation/names.js';
import { type Decoded, type Fields, fields, integer, list, natural, optional, polynomial } from '../../codec.js';
import { ALL_FACTS } from '../../facts.js';
import { allEquations, coordinates, type Goal, heldPolynomial, makeGoal } from '../../goal.js';
import { factorOver } from '../../primes.js';
import { demand, reject } from '../../rejection.js';
import { type Branch, chargeCases, defineRule, demandOver } from '../../rule.js';
import { powersOf } from '../exponents/powers.js';
import { searchBox } from '../linear-forms/box-search.js';
import { PRIME_LIMIT } from '../superelliptic/echelon.js';
import { MAX_FIELD_DEGREE } from '../superelliptic/root-field.js';
import type { Form } from '../thue/forms.js';
import { withBalls } from '../with-balls.js';
import { Candidates, type Ratio } from './candidates.js';
import { Completer } from './completion.js';
import { ellipsoidOf } from './ellipsoids.js';
import { Factor } from './factor.js';
import { type Caps, Places, type Region } from './places.js';

const MOST_FACTORS = 3;
const MOST_PRIMES = 40;

const vector = list(integer);
const field = fields({ order: list(vector), ideals: list(list(vector)), generators: list(vector), torsion: vector });
const factor = fields({ form: vector, cofactor: polynomial, multipliers: list(polynomial), field: optional(field) });
const cut = fields({ place: natural, level: natural });
const search = fields({ cuts: list(cut), unseen: optional(natural), basis: list(vector) });
const coprime = optional(fields({ fact: natural, multipliers: list(list(polynomial)) }));
const shape = {
  x: polynomial,
  y: polynomial,
  primes: vector,
  factors: list(factor),
  coprime,
  ellipsoids: list(search),
};

export type FactorData = Decoded<typeof factor>;
export type Cut = Decoded<typeof cut>;
export type Search = Decoded<typeof search>;
export type SUnitData = Fields<typeof shape>;
/** What a step says before it says how to search. */
export type Statement = Omit<SUnitData, 'ellipsoids'>;

type Pair = Pick<Statement, 'x' | 'y'>;

export const formAt = (form: Form, x: Polynomial, y: Polynomial): Polynomial =>
  Polynomial.sum(
    form.map((c, k) =>
      c === 0n
        ? Polynomial.ZERO
        : x
            .pow(k)
            .mul(y.pow(form.length - 1 - k))
            .mul(c),
    ),
  );

/** At each solution it has the value of f. */
function plusMultiples(goal: Goal, f: Polynomial, multipliers: readonly Polynomial[]): Polynomial {
  const equations = allEquations(goal);
  demand(multipliers.length === equations.length, 'the equation and each equality need one multiplier');
  demandOver(goal, ...multipliers);
  return Polynomial.sum([f, ...equations.map((equation, i) => heldPolynomial(equation.mul(multipliers[i])))]);
}

export function isTermOfPowers(goal: Goal, f: Polynomial): boolean {
  spend(0.1 * goal.facts.length);
  const powers = new Set(powersOf(goal).map(({ variable }) => variable));
  return f.terms.length === 1 && f.variables().every((i) => powers.has(i));
}

/** The term of powers that the form divides. */
export function termOf(goal: Goal, { x, y }: Pair, { form, cofactor, multipliers }: FactorData): Polynomial {
  demandOver(goal, x, y, cofactor);
  demand(form.length <= MAX_FIELD_DEGREE + 1, `a factor must have degree 1 to ${MAX_FIELD_DEGREE}`);
  const term = plusMultiples(goal, formAt(form, x, y).mul(cofactor), multipliers);
  demand(isTermOfPowers(goal, term), 'a form is not shown to divide a term of powers');
  return term;
}

/** The product of the bases in a term. */
const basesIn = (goal: Goal, term: Polynomial): bigint =>
  powersOf(goal).reduce((all, { variable, base }) => (term.degreeIn(variable) > 0 ? all * base : all), 1n);

/** Its primes must all be in S. */
export const supportedPart = (goal: Goal, term: Polynomial, form: Form): bigint =>
  basesIn(goal, term) * term.leadingCoefficient * (form.length > 2 ? form[form.length - 1] : 1n);

/** Verifies the identities and the fields. */
export function placesOf(goal: Goal, statement: Statement): Places {
  const { primes, factors } = statement;
  demand(factors.length <= MOST_FACTORS, `there may be at most ${MOST_FACTORS} forms`);
  demand(primes.length > 0 && primes.length <= MOST_PRIMES, `there must be 1 to ${MOST_PRIMES} primes`);
  demand(
    ascending(primes).join() === primes.join() && primes.every((p) => p < PRIME_LIMIT),
    'the primes must ascend, and stay below 2^26',
  );
  const caps = factors.map((given): Caps => {
    const term = termOf(goal, statement, given);
    factorOver(supportedPart(goal, term, given.form), primes);
    return capsOf(goal, term, primes);
  });
  demand(factors.reduce((sum, { form }) => sum + form.length - 1, 0) >= 3, 'the forms have fewer than three roots');
  const verified = factors.map(({ form, field: given }) => new Factor(form, primes, given));
  const keys = factors.map(({ form }) => {
    const scale = form.reduce(gcd, 0n) * ((form.findLast((c) => c !== 0n) as bigint) < 0n ? -1n : 1n);
    return form.map((c) => c / scale).join();
  });
  demand(new Set(keys).size === keys.length, 'two forms have the same roots');
  return new Places(verified, caps);
}

/**
 * Each search takes the region that was set aside last. A cut sets aside its far part and goes on with its near part,
 * and what is left at the end is searched. The regions are returned, with undefined for one that is empty.
 */
function searchAll(places: Places, searches: readonly Search[], candidates: Candidates): (Region | undefined)[] {
  const pending = [places.whole];
  const searched = searches.map(({ cuts, unseen, basis }) => {
    let region: Region | undefined = pending.pop() ?? reject('there are more ellipsoids than regions');
    for (const { place, level } of cuts) {
      const { near, far } = places.cut(region ?? reject('an empty region is cut'), place, level);
      pending.push(far);
      region = near;
    }
    const ellipsoid = region && ellipsoidOf(places, region, unseen);
    if (ellipsoid) searchBox(ellipsoid.lattice, basis, candidates.visitor(ellipsoid.seen));
    return region;
  });
  demand(pending.length === 0, 'a region has no ellipsoid');
  return searched;
}

/** For each prime, the most that its valuation in a term of powers can be. */
function capsOf(goal: Goal, term: Polynomial, primes: readonly bigint[]): Caps {
  const bases = basesIn(goal, term);
  return primes.map((p) => (bases % p === 0n ? undefined : splitPower(term.leadingCoefficient, p)[0]));
}

/** What is left of a polynomial without the terms that x or y divides. */
export const withoutMultiples = (f: Polynomial, { x, y }: Pair): Polynomial =>
  f.mapCoefficients((c, monomial) => ([x, y].some((part) => Polynomial.term(c, monomial).divide(part)) ? 0n : c));

/** A number that is prime to gcd(x, y): modulo x and y, the terms of a fact of coprimality are multiples of it. */
function primeToBoth(goal: Goal, statement: Statement): bigint {
  if (!statement.coprime) return 1n;
  const fact = goal.facts[statement.coprime.fact];
  const { multipliers } = statement.coprime;
  demand(fact?.kind === 'coprime' && multipliers.length === fact.terms.length, 'no such fact of coprimality');
  return fact.terms.reduce((common, term, i) => {
    const rest = withoutMultiples(plusMultiples(goal, term, multipliers[i]), statement);
    demand(rest.isConstant, 'a coprime term is not constant modulo x and y');
    return gcd(common, rest.constantTerm);
  }, 0n);
}

/** The values that g = gcd(x, y) can have, if they are finitely many. A form of the degree n puts gⁿ in its term. */
function commonFactors(goal: Goal, statement: Statement, places: Places): bigint[] | undefined {
  const { x, y, primes } = statement;
  const limits = [
    ...places.factors.map(({ degree }, i) => ({ degree, caps: places.caps[i] })),
    ...[x, y]
      .filter((part) => isTermOfPowers(goal, part))
      .map((part) => ({ degree: 1, caps: capsOf(goal, part, primes) })),
  ];
  const stranger = primeToBoth(goal, statement);
  const orders = primes.map((p, i) =>
    stranger % p === 0n ? 0 : Math.min(...limits.map(({ degree, caps }) => Math.floor((caps[i] ?? Infinity) / degree))),
  );
  if (orders.includes(Infinity)) return undefined;
  spend(orders.reduce((count, order) => count * (order + 1), 1));
  return divisorsOf(primes.map((p, i) => [p, orders[i]]));
}

export interface Conclusion {
  readonly ratios: readonly Ratio[];
  readonly points: readonly Point[];
  /** The ratios at which the equations do not give every variable. Each leaves a case. */
  readonly open: readonly Ratio[];
}

/** The points of the goal at the ratios that the searches have found. */
export function conclude(goal: Goal, statement: Statement, places: Places, candidates: Candidates): Conclusion {
  const ratios = [...candidates.ratios.values()].sort((a, b) => compare(a[1], b[1]) || compare(a[0], b[0]));
  const scales = commonFactors(goal, statement, places)?.flatMap((g) => [g, -g]);
  const completer = new Completer(goal);
  const points: Point[] = [];
  const open = ratios.filter(([x, y]) => {
    const lists = scales?.map((g) =>
      completer.points([statement.x.sub(g * x), statement.y.sub(g * y), goal.equation, ...goal.equalities]),
    );
    if (!lists?.every((found) => found !== undefined)) return true;
    for (const point of lists.flat()) points.push(point);
    return false;
  });
  return { ratios, points, open };
}

/** Verifies a step, and returns all that it shows. */
export function solveSUnits(goal: Goal, data: SUnitData) {
  return withBalls(() => {
    const places = placesOf(goal, data);
    const candidates = new Candidates(places);
    const regions = searchAll(places, data.ellipsoids, candidates);
    return { places, regions, ...conclude(goal, data, places, candidates) };
  });
}

/** The ratio is X : Y. Where neither x nor y is a term of powers, a new variable g says so by x = X·g and y = Y·g. */
function caseAt(goal: Goal, { x, y }: Pair, [first, second]: Ratio): Branch {
  const count = goal.variables.length;
  const g = Polynomial.variable(count);
  const isPlain = isTermOfPowers(goal, x) || isTermOfPowers(goal, y);
  const [equation, ...more] = isPlain ? [x.mul(second).sub(y.mul(first))] : [x.sub(g.mul(first)), y.sub(g.mul(second))];
  const variables = isPlain ? goal.variables : [...goal.variables, unusedName(goal.variables, 'gtsr')];
  const equalities = [...more, goal.equation, ...goal.equalities];
  const lift = (point: Point): Point[] => [point.slice(0, count)];
  return { goal: makeGoal({ ...goal, variables, equation, equalities }), images: coordinates(goal), lift };
}

export const sUnitsRule = defineRule(
  's-units',
  shape,
  (goal, data) => {
    const { points, open } = solveSUnits(goal, data);
    chargeCases(open.length);
    return { points, branches: open.map((ratio) => caseAt(goal, data, ratio)) };
  },
  { carries: ALL_FACTS },
);
