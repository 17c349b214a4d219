// From a record to words. The record is checked first, so no proof is ever written for a false one.

import { unmetered } from '../algebra/work.js';
import { type CheckedRecord, verifyRecord } from '../proof/check-record.js';
import type { Solution, SolvableRecord, SolveRecord } from '../solve/record.js';
import { type AsTyped, conventionClause, domainWords, mayLackSome, predicateOf, statedText } from './claim.js';
import { type Block, formula, literal, type ProofDocument, type Prose } from './document.js';
import { proofLatex, proofsDocument } from './formats/latex.js';
import { documentText } from './formats/text.js';
import { tellInteger } from './integer-record.js';
import { solutionsLatex } from './math.js';
import { alikeNames } from './naming/clear-names.js';
import { amongVariables } from './naming/own-letters.js';
import type { Teller, Telling } from './narrator.js';
import { tellQuestion } from './questions/question-record.js';
import { tellRational } from './rational/record.js';
import { ProofTeller } from './teller.js';
import { type Advice, type Run, reportOn, type UnknownReport } from './unknown.js';

export type ProofFormat = 'text' | 'latex';

/** What is known of a solve beyond its record. */
export interface Occasion {
  readonly typed?: AsTyped;
  readonly run?: Run;
  readonly advice?: Advice;
  /** The `answer` and the solutions will stand above the proof, which then does not end with them. */
  readonly isAnswerShown?: boolean;
}

/** A longer list would bury the theorem, and ends the proof instead. */
const LONGEST_IN_A_THEOREM = 600;

export function tell(record: SolveRecord, checked: CheckedRecord, teller: Teller): Telling {
  const alike = alikeNames(variablesOf(checked));
  if (alike) {
    const cause = `${alike.join(' and ')} would be printed alike: rename one of them`;
    return { proof: [literal(`The checker accepts the record. Its proof is not written out, since ${cause}.`)] };
  }
  if (checked.kind === 'question') return tellQuestion(record, checked, teller);
  return checked.kind === 'rational' ? tellRational(record, checked, teller) : tellInteger(record, checked, teller);
}

export const variablesOf = (checked: CheckedRecord): readonly string[] => checked.claim.variables;

const itemised = (lines: readonly Prose[]): Block => ({
  kind: 'cases',
  cases: lines.map((label) => ({ label, blocks: [] })),
});

function reportBlocks({ kind, tried, next }: UnknownReport, lead: Prose): Block[] {
  const section = (title: Prose, lines: readonly string[]): Block[] =>
    lines.length > 0 ? [title, itemised(lines.map(literal))] : [];
  return [...kind.map(literal), ...section(lead, tried), ...section('What to try next:', next)];
}

/** How the theorem's sentence goes on, and how its proof ends. */
function answerOf(
  record: SolvableRecord,
  { set }: Telling,
  names: readonly string[],
  isShown = false,
): [Prose, Block[]] {
  if (set) {
    const lines = set.lines.join('; ');
    if (isShown || lines.length <= LONGEST_IN_A_THEOREM) return [`. ${set.lead}: ${lines}`, []];
    return [
      `. ${set.lead.replace(/\bthese\b/, 'those at the end of the proof')}`,
      [`${set.lead}:`, itemised(set.lines)],
    ];
  }
  if (names.length === 0 || record.extent === 'infinite') return ['', []];
  const isList = record.extent !== undefined && Boolean(record.solutions?.length);
  const solutions: Solution[] = (isList && record.solutions) || [record.solution];
  const latex = solutionsLatex(solutions, names);
  const isShort = isShown || latex.replaceAll('\\allowbreak\\', '').length <= LONGEST_IN_A_THEOREM;
  if (record.count !== undefined) {
    const how =
      'A machine counts them, by adding the terms one variable at a time and keeping the number of ways to each partial sum.';
    return ['', isShown ? [how] : [`${how} They include`, formula(`${latex}.`)]];
  }
  if (record.extent !== 'finite') {
    const ending = ['Substitution confirms', formula(`${latex}.`)];
    return isShort ? [`: $${latex}$`, ['Substitution confirms it.']] : ['', ending];
  }
  return isShort
    ? [`: $${latex}$. This list is complete`, ['Altogether, this leaves the solutions stated.']]
    : ['. The complete list ends the proof', ['Altogether, this leaves', formula(`${latex}.`)]];
}

function documentOf(record: SolveRecord, checked: CheckedRecord, occasion: Occasion): ProofDocument {
  const names = variablesOf(checked);
  const teller = new ProofTeller(names);
  const canTypeset = !alikeNames(names);
  const typed = canTypeset ? occasion.typed : undefined;
  const telling = tell(record, checked, teller);
  const subject = typed ? `$${typed.latex}$` : (telling.subject ?? literal(statedText(record)));
  const region = (!typed && telling.region) || domainWords(record);
  const claim = `${subject} ${predicateOf(record)} in ${region}`;
  const { appendices } = teller;
  const conventions = literal(conventionClause(record, typed).replace(/^; h(.*)/, ' H$1.'));
  const report = (lead: Prose): Block[] => reportBlocks(reportOn(record, checked, occasion.run, occasion.advice), lead);
  if (record.verdict === 'unknown')
    return {
      answer: [],
      statement: `${claim}.${conventions}`,
      isTheorem: false,
      proof: report('What was ruled out:'),
      appendices,
    };
  const [rest, ending] =
    record.verdict === 'solvable' && canTypeset ? answerOf(record, telling, names, occasion.isAnswerShown) : ['', []];
  const { set } = telling;
  const trusted = record.trusts?.length
    ? ` This rests on the following, unchecked: ${literal(record.trusts.join('; '))}.`
    : '';
  return {
    answer:
      record.verdict === 'solvable'
        ? [`${claim}.${conventions}${trusted}`, ...(set ? [`${set.lead}:`, itemised(set.lines)] : [])]
        : [],
    statement: `${claim}${rest}.${conventions}${trusted}`,
    isTheorem: true,
    proof: [...telling.proof, ...ending],
    remarks: mayLackSome(record)
      ? ['There may be more solutions.', ...report('Why the list is not proved complete:')]
      : [],
    appendices,
  };
}

/** The statement and proof of a record. Throws a Rejection if the checker does not accept it. */
export const proofDocument = (
  record: SolveRecord,
  occasion: Occasion = {},
  checked = verifyRecord(record),
): ProofDocument => unmetered(() => amongVariables(variablesOf(checked), () => documentOf(record, checked, occasion)));

export const writeProof = (document: ProofDocument, format: ProofFormat): string =>
  format === 'latex' ? proofsDocument([proofLatex(document)]) : documentText(document);

/** The proof of a record, as text or as a whole LaTeX document. Throws if the checker does not accept the record. */
export const explain = (record: SolveRecord, format: ProofFormat = 'text'): string =>
  writeProof(proofDocument(record), format);
