// The few lines that `dioph solve` prints by default. The answer comes first.
import { unmetered } from '../algebra/work.js';
import { verifyRecord } from '../proof/check-record.js';
import type { Solution, SolvableRecord, SolveRecord } from '../solve/record.js';
import {
  type AsTyped,
  type Claim,
  conventionClause,
  domainWords,
  mayLackSome,
  predicateOf,
  statedText,
} from './claim.js';
import { type Occasion, tell } from './explain.js';
import { proseText } from './formats/text.js';
import type { Telling } from './narrator.js';
import { ProofTeller } from './teller.js';
import { hasTrivialLook, reportOn, shortfall, type UnknownReport } from './unknown.js';

const assignment = (solution: Solution): string =>
  Object.entries(solution)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ') || 'the equation is true';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${title}:`, ...indented(lines)] : [];

const MOST_LINES = 30;

const shortened = (lines: readonly string[]): readonly string[] =>
  lines.length > MOST_LINES
    ? [...lines.slice(0, MOST_LINES), `… and ${lines.length - MOST_LINES} more; --json or --proof text gives them all`]
    : lines;

const tellingOf = (record: SolveRecord): Telling =>
  unmetered(() => tell(record, verifyRecord(record), new ProofTeller()));

function solutionLines(record: SolvableRecord): string[] {
  const { solution, solutions = [solution], extent, searched, exhaustive } = record;
  const points = solutions.map(assignment);
  if (!extent) return points;
  if (extent === 'finite') return [...points, 'This list is proved complete.'];
  if (record.count !== undefined) return [...points, 'The number is proved. These are only some of them.'];
  if (extent === 'partial') return [...points, `There may be more.${searched ? ` Searched: ${searched}` : ''}`];
  const { set } = tellingOf(record);
  return [
    ...(set ? section(proseText(set.lead), shortened(set.lines).map(proseText)) : []),
    ...section(exhaustive && !searched ? 'The first few' : 'Some small ones', points),
  ];
}

const reportLines = ({ kind, tried, next }: UnknownReport, title: string): string[] => [
  ...kind,
  ...section(title, tried),
  ...section('To try next', next),
];

function hintOf({ over }: SolveRecord): string {
  const narrower = over === 'rationals' ? 'a condition such as "> 0" on each variable' : '--over positive';
  return `This one has a zero; --all asks for every solution, and ${narrower} for a positive one.`;
}

function stopLines({ timedOut, interrupted }: SolveRecord): string[] {
  if (timedOut) return ['The time ran out; a longer --timeout may go further.'];
  return interrupted ? ['It was interrupted; a longer run may go further.'] : [];
}

function detailsOf(record: SolveRecord, { run }: Occasion): string[] {
  const report = (title: string): string[] => reportLines(reportOn(record, verifyRecord(record), run), title);
  if (record.verdict === 'unknown') return report('Ruled out');
  const { reason } = record.verdict === 'unsolvable' ? tellingOf(record) : {};
  return [
    ...(record.verdict === 'solvable' ? solutionLines(record) : reason ? [proseText(reason)] : []),
    ...(run && hasTrivialLook(record) ? [hintOf(record)] : []),
    ...shortfall(record, run?.limit),
    ...(mayLackSome(record) ? report('Why the list is not proved complete') : stopLines(record)),
    ...record.trusts.map((statement) => `Trusting ${statement}`),
  ];
}

/** The verdict, then the whole claim. */
export function headline(record: Claim, typed?: AsTyped): string {
  const verdict = record.verdict === 'unknown' ? record.verdict : `${record.verdict} (${record.method})`;
  return `${verdict}: ${typed?.text ?? statedText(record)} ${predicateOf(record)} in ${domainWords(record)}${conventionClause(record, typed)}`;
}

export const summarise = (record: SolveRecord, occasion: Occasion = {}): string =>
  [headline(record, occasion.typed), ...indented(detailsOf(record, occasion))].join('\n');
