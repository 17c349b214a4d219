// Answers a question by way of its cases. They take turns, round by round, so that a hard one does not hide an easy one.
import type { Point } from '../../algebra/polynomial.js';
import { within } from '../../algebra/work.js';
import { InputError } from '../../equation/errors.js';
import type { Question } from '../../equation/question.js';
import { expanding } from '../../equation/system.js';
import { printStatement } from '../../input/print.js';
import { smallSearch } from '../../methods/elementary/small-search.js';
import { readStated } from '../../proof/claim.js';
import { integer } from '../../proof/codec.js';
import { withFormat } from '../../proof/format.js';
import { distinctPoints, type Goal } from '../../proof/goal.js';
import { answerFrom, casesOf } from '../../proof/questions/cases.js';
import {
  domainGoal,
  projectedFamilies,
  questionSize,
  verifyQuestionRecord,
} from '../../proof/questions/question-record.js';
import { Rejection } from '../../proof/rejection.js';
import { comparePoints } from '../../toolbox/sieves/box-points.js';
import type { Engine } from '../engine.js';
import { atRoot } from '../engine.js';
import { questionDomain, type SolveOptions } from '../options.js';
import type { RecordHead, SolutionFamily, SolvableRecord, SolveRecord, UnknownRecord } from '../record.js';
import { type Enquiry, inRounds } from '../rounds.js';
import { FIRST_FEW, LONGEST_LIST, NO_LISTING, partialList } from '../sets/listing.js';
import { someCaseRestates } from '../sets/restating.js';
import { named } from '../write-record.js';
import { answersInBox } from './box-answers.js';
import { casesInTurn } from './cases-in-turn.js';
import { CaseState } from './settle-case.js';

const DERIVATION_STEPS = 5e6;
/** By round, the steps for trying points on the question itself. */
const BOX_STEPS = [3e3, 5e4, 5e5, 3e6, 1e7];
const SAMPLE_STEPS = [2e5, 0, 5e6, 0, 5e7];
/** By round, how many cases may stay open before the rest are passed over. */
const MOST_OPEN = [200, 24, 4, 4, 4];

/** The question as the checker will read it, so that both derive the same cases. Throws an InputError if it cannot. */
function stated(typed: Question, options: SolveOptions): { head: RecordHead; question: Question } {
  const [equation, ...where] = expanding(() => typed.statements.map((statement) => printStatement(statement)));
  const [variables, over] = [[...typed.variables], questionDomain(options.over)];
  const narrowing = { ...(over !== 'integers' && { over }), ...(where.length > 0 && { where }) };
  try {
    return readStated(
      { equation, where, variables, size: 0 },
      (question) => {
        const size = integer.write(questionSize(question)) as number | string;
        const text = [equation, ...where].join(', ');
        return {
          head: withFormat<RecordHead>({ format: 2, question: text, equation, variables, size, ...narrowing }),
          question,
        };
      },
      true,
    );
  } catch (error) {
    throw error instanceof Rejection ? new InputError(`written out in a record, ${error.message}`) : error;
  }
}

export class QuestionEnquiry implements Enquiry {
  private readonly head: RecordHead;
  private readonly question: Question;
  private readonly domain: Goal;
  private readonly options: SolveOptions;
  /** The cases with a solution whose whole set was not found. */
  private failures = 0;
  /** Absent if they could not be derived. */
  private cases?: readonly CaseState[];
  private sampled: readonly CaseState[] = [];
  private readonly remarks: string[] = [];
  private box = NO_LISTING;
  private isDerived = false;

  constructor(
    typed: Question,
    private readonly engine: Engine,
  ) {
    this.options = engine.options;
    ({ head: this.head, question: this.question } = stated(typed, this.options));
    this.domain = domainGoal(typed, questionDomain(this.options.over));
  }

  private derive(): void {
    if (this.isDerived) return;
    this.isDerived = true;
    this.engine.announce('splitting the question into cases');
    try {
      const cases = within(DERIVATION_STEPS, () => casesOf(this.question, this.domain));
      this.cases = cases?.map((derived) => new CaseState(derived, this.engine));
      if (!cases) this.remarks.push('cases: splitting it into cases takes too long');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.remarks.push(`cases: ${error.message}`);
    }
  }

  private get points(): Point[] {
    const found = (this.cases ?? this.sampled).flatMap(({ derived, points }) =>
      points.map((p) => answerFrom(derived, p, this.question)),
    );
    return distinctPoints([...this.box.points, ...found]).sort(comparePoints);
  }

  private get isFinite(): boolean {
    return this.cases?.every((state) => state.isFinite) ?? false;
  }

  private get isInfinite(): boolean {
    return this.cases?.some((state) => state.isInfinite) ?? false;
  }

  private search(round: number, enough: number): void {
    this.engine.announce('trying small values');
    const box = answersInBox(this.question, this.domain, BOX_STEPS[round], enough);
    if (box.points.length >= this.box.points.length) this.box = box;
  }

  /** The method of the longest proof is the one that did the work. */
  private evidence(): Pick<SolvableRecord, 'method' | 'trusts'> & Required<Pick<SolvableRecord, 'certificate'>> {
    const cases = this.cases ?? [];
    const weight = ({ entry, isInfinite }: CaseState): number =>
      isInfinite ? Infinity : JSON.stringify(entry ?? '').length;
    const [main] = cases.filter(({ entry }) => entry).sort((a, b) => weight(b) - weight(a) || 0);
    const certificate = { rule: 'cases', cases: cases.map(({ entry }) => entry ?? null) };
    return {
      method: main?.method ?? 'cases',
      certificate,
      trusts: [...new Set(cases.flatMap(({ trusts }) => trusts))],
    };
  }

  remarksOnList(): string[] {
    const { cases = [], remarks } = this;
    const open = cases.filter(({ entry }) => !entry);
    return cases.length > 1 ? [...remarks, `cases: ${open.length} of its ${cases.length} cases stayed open`] : remarks;
  }

  unknown(): UnknownRecord {
    const { head, box } = this;
    const searched = box === NO_LISTING ? [] : [`small-search: no solution with ${box.region}`];
    const others = this.engine.tried().filter((line) => box === NO_LISTING || !line.startsWith('small-search'));
    return {
      ...head,
      verdict: 'unknown',
      tried: [...this.remarksOnList(), ...searched, ...others],
      trusts: [],
    };
  }

  /** All that is known so far. */
  private record(): SolveRecord {
    const { head, points, cases = this.sampled, options } = this;
    const solutions = points.map((point) => named(point, head.variables));
    const listing = partialList(this.box, points, head.variables, options.limit);
    const listed = solutions.slice(0, listing.points.length);
    const partial = options.all ? { extent: 'partial' as const, solutions: listed, searched: listing.region } : {};
    const finite = options.all ? { extent: 'finite' as const, solutions } : {};
    if (points.length === 0)
      return this.isFinite
        ? { ...head, verdict: 'unsolvable', ...this.evidence(), ...finite }
        : { ...this.unknown(), ...partial };
    const method =
      this.box.points.length > 0 ? 'small-search' : (cases.find((state) => state.points.length > 0)?.method ?? '');
    const solved = { ...head, verdict: 'solvable' as const, method, solution: solutions[0] };
    if (options.all && this.isFinite) return { ...solved, ...finite, ...this.evidence() };
    if (!this.isInfinite) return { ...solved, ...partial, trusts: [] };
    const families = cases.flatMap(({ entry, derived, isInfinite }) =>
      isInfinite ? projectedFamilies(entry?.families, derived, this.question) : [],
    );
    const limit = options.limit ?? FIRST_FEW;
    const isExhaustive = cases.every((state) => state.isFinite || state.isDescribed);
    return {
      ...solved,
      extent: 'infinite',
      solutions: solutions.slice(0, limit),
      ...(this.box.points.length < limit && { searched: this.box.region }),
      ...(families.length > 0 && { families: families as SolutionFamily[] }),
      ...(isExhaustive && { exhaustive: { byCases: true as const } }),
      ...this.evidence(),
    };
  }

  private *checked(): Generator<SolveRecord> {
    const record = withFormat(this.record());
    const checked = this.engine.checked('cases', () => verifyQuestionRecord({ ...record }));
    if (checked && 'exhaustive' in record && someCaseRestates(checked)) delete record.exhaustive;
    if (checked) yield record;
  }

  /** Gives one round to each case that has neither a solution nor a proof, and yields those with a new solution. */
  private *decided(round: number): Generator<CaseState> {
    let open = 0;
    for (const state of this.cases ?? []) {
      if (state.entry || state.isPursued) continue;
      // Once a case has resisted no list is complete, so a long proof for another is of no use.
      const onlySearches = this.failures > 0 && round > 1 && state.derived.goal.facts.length > 0;
      if (state.points.length === 0) state.decide(round, 'one', onlySearches);
      if (state.points.length > 0) yield state;
      else if (!state.entry && ++open >= MOST_OPEN[round]) return;
    }
  }

  /** Where the cases are too many to list, a solution may still lie in one of the first. */
  private sample(round: number): void {
    within(SAMPLE_STEPS[round], () => {
      for (const derived of casesInTurn(this.question, this.domain)) {
        const state = new CaseState(derived, this.engine);
        state.decide(0);
        this.sampled = state.points.length > 0 ? [state] : [];
        if (this.sampled.length > 0) return;
      }
    });
  }

  private towardsOne(round: number): boolean {
    const isDone = (): boolean => this.isFinite || this.points.length > 0;
    if (this.engine.allows(smallSearch, atRoot(round, 'one'))) this.search(round, 1);
    if (!isDone()) this.derive();
    if (!isDone() && this.cases) this.decided(round).next();
    else if (!isDone()) this.sample(round);
    return isDone();
  }

  private *towardsAll(round: number): Generator<SolveRecord, boolean> {
    if (round === 0) {
      this.search(0, LONGEST_LIST);
      yield* this.checked();
      this.derive();
    }
    for (const state of this.decided(round)) {
      // Once a case has resisted, only an infinite one can still settle the question.
      const lastRound = Math.min(this.engine.lastRound, this.failures > 3 ? 0 : this.failures > 0 ? 1 : Infinity);
      for (const _ of state.entry ? [] : state.complete(lastRound))
        if (this.isInfinite ? state.isInfinite : !state.entry) yield* this.checked();
      if (!state.entry) this.failures++;
      if (state.isInfinite) yield* this.checked();
      if (this.isInfinite && (this.failures > 0 || (state.isInfinite && !state.isDescribed))) break;
    }
    if (this.cases?.every(({ entry }) => entry) || (this.isInfinite && (this.failures > 0 || round > 0))) return true;
    this.search(round, LONGEST_LIST);
    yield* this.checked();
    return false;
  }

  *round(round: number): Generator<SolveRecord, boolean> {
    if (!this.towardsOne(round)) return false;
    if (!this.options.all || this.isFinite) return true;
    // So far this is a plain solve, and its answer is safe before the longer work begins.
    yield* this.checked();
    this.engine.forgetAttempts();
    yield* inRounds(this.engine.lastRound, (later) => this.towardsAll(later));
    return true;
  }

  close(): Iterable<SolveRecord> {
    if (this.isInfinite) this.search(1, this.options.limit ?? FIRST_FEW);
    return this.checked();
  }
}
