// The few lines that `dioph solve` prints by default.
import type { Solution, SolveRecord } from '../solve/record.js';
import { reasonOf } from './explain.js';

const assignment = (solution: Solution): string =>
  Object.entries(solution)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ') || 'the equation is true';

function detailsOf(record: SolveRecord): string[] {
  if (record.verdict === 'unsolvable') return [reasonOf(record) ?? ''];
  if (record.verdict === 'unknown') {
    const reached = record.tried.filter((entry) => entry.includes(': '));
    const others = record.tried.filter((entry) => !entry.includes(': '));
    const known = (record.decidable ?? []).map((theorem) => `decidable in principle: ${theorem}`);
    return [
      ...(record.timedOut ? ['the time ran out; raise --timeout'] : []),
      ...reached,
      `also tried: ${others.join(', ')}`,
      ...known,
    ];
  }
  return (record.solutions ?? [record.solution]).map(assignment);
}

export function summarise(record: SolveRecord): string {
  const claim = [record.equation, ...(record.where ?? [])].join(', ') + (record.over ? `, over ${record.over}` : '');
  const verdict = record.verdict === 'unknown' ? record.verdict : `${record.verdict} (${record.method})`;
  const details = [...detailsOf(record), ...record.trusts.map((statement) => `trusting: ${statement}`)];
  return [`${claim}: ${verdict}`, ...details.map((line) => `  ${line}`)].join('\n');
}
