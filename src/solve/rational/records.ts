// `--over rationals`: the same walk through the cases with growing budgets, and the records that the checker accepts.
import { Polynomial } from '../../algebra/polynomial.js';
import { within } from '../../algebra/work.js';
import { size } from '../../equation/measures.js';
import { printEquation, printPolynomial } from '../../equation/print.js';
import type { RationalSystem } from '../../equation/rational-system.js';
import { cancelled } from '../../methods/rational/curves/plane-curves.js';
import { byHeight, Harvest } from '../../methods/rational/harvest.js';
import { HEIGHT_SIEVE, RATIONAL_METHODS } from '../../methods/rational/labels.js';
import { sieveByHeight } from '../../methods/rational/sieve.js';
import { integer } from '../../proof/codec.js';
import { checkRationalProof } from '../../proof/rational/checker.js';
import { type RationalFamily, writeRationalFamily } from '../../proof/rational/families.js';
import type { RationalPoint } from '../../proof/rational/fractions.js';
import { rationalGoal } from '../../proof/rational/goal.js';
import { verifyRationalRecord } from '../../proof/rational/record.js';
import type { RationalProof } from '../../proof/rational/rule.js';
import { writeCertificate } from '../../proof/rule.js';
import { atRoot, type Engine } from '../engine.js';
import type { RecordHead, Solution, SolveRecord, UnknownRecord } from '../record.js';
import { type Enquiry, inRounds } from '../rounds.js';
import { RATIONAL_WALK } from '../schedule.js';
import { FIRST_FEW, NO_LISTING } from '../sets/listing.js';
import { namedFractions } from './iterate.js';

const STEPS_FOR_SMALL_POINTS = 3000;

function rationalHead({ variables, equations, conditions }: RationalSystem): RecordHead {
  const [first = Polynomial.ZERO, ...others] = equations;
  const where = [
    ...others.map((equation) => printEquation(equation, variables)),
    ...conditions.map(({ polynomial, relation }) => `${printPolynomial(polynomial, variables)} ${relation} 0`),
  ];
  return {
    format: 2,
    equation: printEquation(first, variables),
    variables: [...variables],
    size: integer.write(size(first)) as number | string,
    over: 'rationals',
    ...(where.length > 0 && { where }),
  };
}

/** In lowest terms, and with parameters that no variable shares a name with. */
function presentable(family: RationalFamily, variables: readonly string[]): RationalFamily {
  const unused = (stems: readonly string[], count: number): string[] => {
    const numbered = Array.from({ length: count + variables.length }, (_, i) => `${stems[0]}${i + 1}`);
    const plain = stems.filter((name) => !variables.includes(name));
    return (plain.length >= count ? plain : numbered.filter((name) => !variables.includes(name))).slice(0, count);
  };
  const onCurve = family.curve ? unused(['X', 'Y', 'U', 'V'], 2) : [];
  const parameters = [...onCurve, ...unused(['t', 's', 'r'], family.parameters.length - onCurve.length)];
  return { ...family, parameters, values: family.values.map(cancelled) };
}

/** What a walk has shown, the best first. */
function* claimsOf(harvest: Harvest, proof: RationalProof | undefined, engine: Engine): Generator<object> {
  const { options } = engine;
  const { goal, points, families } = harvest;
  // A walk for one solution keeps no family that could be stated.
  const wantsAll = harvest.wishes.want === 'all';
  const isInfinite = wantsAll && harvest.isInfinite;
  const named = (point: RationalPoint): Solution => namedFractions(point, goal.variables);
  const certificate = proof && writeCertificate(proof);
  const deepest = RATIONAL_METHODS.findLast((method) => harvest.used.has(method))?.name;
  const isListed = certificate && families.length === 0;
  const method = (proof && (options.all || points.length === 0) && deepest) || harvest.method;
  const finite = options.all && { extent: 'finite', solutions: points.map(named) };
  if (points.length === 0) {
    if (isListed) yield { verdict: 'unsolvable', method, certificate, trusts: [], ...finite };
    return;
  }
  const solvable = { verdict: 'solvable', method, solution: named(points[0]), trusts: [] };
  if (!options.all) return yield solvable;
  if (isListed && wantsAll) yield { ...solvable, ...finite, certificate };
  const solutions = points.slice(0, options.limit ?? (isInfinite ? FIRST_FEW : Infinity)).map(named);
  const infinite = (some: readonly RationalFamily[]) => ({
    ...solvable,
    extent: 'infinite',
    solutions,
    families: some.map((family) => writeRationalFamily(presentable(family, goal.variables), goal.variables)),
  });
  // All of space, where it meets the conditions, is the question again.
  const restates =
    goal.equations.every((f) => f.isZero) && goal.conditions.some(({ polynomial }) => polynomial.degree > 1);
  const whole =
    isInfinite && certificate && !restates && engine.checked(method, () => checkRationalProof(goal, certificate));
  if (whole)
    yield { ...infinite(families), exhaustive: { points: whole.points.toSorted(byHeight).map(named), certificate } };
  if (isInfinite)
    yield infinite(families.filter(({ witness }) => witness).map((family) => ({ ...family, torsion: undefined })));
  const searched = solutions.length === points.length && harvest.notes.get('height-sieve');
  yield { ...solvable, extent: 'partial', solutions, searched: searched || NO_LISTING.region };
}

export class RationalEnquiry implements Enquiry {
  private readonly head: RecordHead;
  private isInfinite = false;
  /** The walk before, whose points are kept. */
  private earlier?: Harvest;

  constructor(
    private readonly system: RationalSystem,
    private readonly engine: Engine,
  ) {
    this.head = rationalHead(system);
  }

  private smallPoints(round: number, want: 'one' | 'all'): Harvest {
    const { engine } = this;
    const { limit = FIRST_FEW } = engine.options;
    const harvest = new Harvest(rationalGoal(this.system), {
      want,
      samples: 2 * limit,
      allows: (method, isRoot) => engine.allows(method, { ...atRoot(round, 'one'), isRoot }),
      note: (method, reach) => engine.note(method, reach),
    });
    within(harvest.wishes.allows(HEIGHT_SIEVE, true) ? STEPS_FOR_SMALL_POINTS : 0, () => {
      for (const point of sieveByHeight(harvest.goal, () => {})) {
        harvest.add(point, HEIGHT_SIEVE.name);
        if (harvest.isDone) return;
      }
    });
    for (const point of this.earlier?.points ?? []) harvest.add(point, `${this.earlier?.method}`);
    this.earlier = harvest;
    return harvest;
  }

  private *walk(round: number, want: 'one' | 'all'): Generator<SolveRecord, boolean> {
    const { head, engine } = this;
    const [, steps] = RATIONAL_WALK;
    if (!steps[round]) return false;
    const harvest = this.smallPoints(round, want);
    const proof = engine.run(RATIONAL_WALK, harvest, atRoot(round, 'one'));
    for (const claim of claimsOf(harvest, proof, engine)) {
      const record = { ...head, ...claim } as SolveRecord;
      if (!engine.checked(`${record.method}`, () => verifyRationalRecord({ ...record }))) continue;
      const isFinal = want === 'one' || record.extent === 'finite' || 'exhaustive' in record;
      if (isFinal || !this.isInfinite) yield record;
      this.isInfinite ||= record.extent === 'infinite';
      return isFinal;
    }
    return false;
  }

  /** A plain solve comes first, so that `all` never knows less. */
  *round(round: number): Generator<SolveRecord, boolean> {
    const { engine } = this;
    if (!(yield* this.walk(round, 'one'))) return false;
    if (!engine.options.all || !this.earlier?.points.length) return true;
    engine.forgetAttempts();
    yield* inRounds(engine.lastRound, (later) => this.walk(later, 'all'), round);
    return true;
  }

  unknown(): UnknownRecord {
    return { ...this.head, verdict: 'unknown', tried: this.engine.tried(), trusts: [] };
  }
}
