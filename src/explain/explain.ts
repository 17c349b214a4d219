// From a record to words. The record is checked first, so no proof is ever written for a false one.
import type { Point } from '../algebra/polynomial.js';
import { unmetered } from '../algebra/work.js';
import { type CheckedRecord, verifyRecord } from '../proof/check-record.js';
import type { Solution, SolveRecord, UnknownRecord } from '../solve/record.js';
import { type Block, formula, listed, literal, type ProofDocument, type Prose } from './document.js';
import { familyProse } from './families.js';
import { latexDocument, proofLatex } from './latex.js';
import { conditionLatex, equationLatex, pointsLatex } from './math.js';
import { ProofTeller } from './teller.js';
import { documentText, proseText } from './text.js';

export type ProofFormat = 'text' | 'latex';

const DOMAIN_WORDS = {
  integers: 'integers',
  positive: 'positive integers',
  nonnegative: 'nonnegative integers',
  nonzero: 'integers, not all zero',
};

const pointOf = (solution: Solution, variables: readonly string[]): Point =>
  variables.map((name) => BigInt(solution[name]));

function statementOf(record: SolveRecord, { claim }: CheckedRecord, predicate: Prose): Prose {
  const { polynomial, variables, equalities, conditions } = claim;
  const sides = [
    ...equalities.map((e) => equationLatex(e, variables)),
    ...conditions.map((g) => conditionLatex(g, variables)),
  ];
  const region = sides.length > 0 ? ` with ${listed(sides.map((side) => `$${side}$`))}` : '';
  return `The equation $${equationLatex(polynomial, variables)}$ ${predicate} in ${DOMAIN_WORDS[record.over ?? 'integers']}${region}.`;
}

function reportOf({ tried = [], decidable = [], timedOut }: UnknownRecord): Block[] {
  const cases = tried.map((entry) => ({ label: literal(`${entry}`), blocks: [] }));
  const known = decidable.length > 0 ? [`An algorithm exists in principle: ${literal(decidable.join('; '))}.`] : [];
  return [
    timedOut ? 'The time ran out. These methods were tried.' : 'These methods were tried.',
    { kind: 'cases', cases },
    ...known,
  ];
}

function infinitude({ goal, families, general }: CheckedRecord): Block[] {
  const itemised = (all: CheckedRecord['families']): Block => ({
    kind: 'cases',
    cases: all.map((family) => ({ label: familyProse(family, goal.variables), blocks: [] })),
  });
  const blocks = ['Substitution shows that these are solutions, and they grow without bound.', itemised(families)];
  if (!general) return blocks;
  const theory = goal.equation.degree === 1 ? "Euclid's algorithm" : 'The theory of binary quadratic forms';
  return [
    ...blocks,
    ...(general === families
      ? [`${theory} shows that there are no others.`]
      : [`${theory} shows that every solution is among the following.`, itemised(general)]),
  ];
}

function documentOf(record: SolveRecord, checked: CheckedRecord): ProofDocument {
  const { proof, claim } = checked;
  const teller = new ProofTeller();
  const written = (predicate: Prose, blocks: Block[]): ProofDocument => {
    const trusted = proof?.trusts.length
      ? [`This rests on the following, unchecked: ${literal(proof.trusts.join('; '))}.`]
      : [];
    const statement = statementOf(record, checked, predicate);
    return {
      statement,
      isTheorem: record.verdict !== 'unknown',
      proof: [...blocks, ...trusted],
      appendices: teller.appendices,
    };
  };
  if (record.verdict === 'unknown') return written('is not settled', reportOf(record));
  if (record.verdict === 'unsolvable') return written('has no solution', proof ? teller.tell(proof) : []);
  if (claim.variables.length === 0) return written('holds', ['There is nothing to choose.']);
  if (proof) {
    const points = (record.solutions ?? []).map((solution) => pointOf(solution, claim.variables));
    const all = pointsLatex(points, claim.variables);
    const count = points.length === 1 ? 'one solution' : `${points.length} solutions`;
    return written(`has exactly ${count}`, [...teller.tell(proof), 'Altogether, this leaves', formula(`${all}.`)]);
  }
  if (checked.families.length > 0) return written('has infinitely many solutions', infinitude(checked));
  const found = pointsLatex([pointOf(record.solution, claim.variables)], claim.variables);
  return written('has a solution', ['Substitution shows that one is', formula(`${found}.`)]);
}

/** The statement and proof of a record. Throws a Rejection if the checker does not accept it. */
export const proofDocument = (record: SolveRecord): ProofDocument =>
  unmetered(() => documentOf(record, verifyRecord(record)));

/** The proof of a record, as text or as a whole LaTeX document. Throws if the checker does not accept the record. */
export function explain(record: SolveRecord, format: ProofFormat = 'text'): string {
  const document = proofDocument(record);
  return format === 'latex' ? latexDocument([proofLatex(document)]) : documentText(document);
}

/** The main idea of a record's certificate in a sentence or two, if it has one. */
export function reasonOf(record: SolveRecord): string | undefined {
  const { proof } = verifyRecord(record);
  return proof && proseText(unmetered(() => new ProofTeller().reason(proof)));
}
