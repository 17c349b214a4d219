import type { SolveRecord } from '../src/solve/record.js';
import { button, download, html } from './dom.js';
import type { CheckReport, Presented } from './messages.js';
import { plotFigure } from './plot.js';
import { proofNode } from './proof.js';

const HEADLINES = { solvable: 'Solvable', unsolvable: 'No solution', unknown: 'Unknown' };
const SOLUTIONS_SHOWN = 100;

function solutionList({ solutions, extent, searched }: SolveRecord): HTMLElement[] {
  if (!solutions?.length) return [];
  const title =
    extent === 'finite'
      ? 'All the solutions'
      : extent === 'infinite'
        ? 'Some of infinitely many solutions'
        : 'Solutions found';
  const names = Object.keys(solutions[0]);
  const rows = solutions
    .slice(0, SOLUTIONS_SHOWN)
    .map((solution) => html('tr', {}, ...names.map((name) => html('td', {}, solution[name]))));
  const notes = [
    ...(extent === 'partial' ? [`There may be more. Searched: ${searched}.`] : []),
    ...(solutions.length > SOLUTIONS_SHOWN ? [`The certificate has all ${solutions.length}.`] : []),
  ];
  const table = html('table', {}, html('tr', {}, ...names.map((name) => html('th', {}, name))), ...rows);
  return [
    html('h3', {}, title),
    ...notes.map((note) => html('p', { class: 'note' }, note)),
    html('div', { class: 'scroll' }, table),
  ];
}

export function resultNodes({ record, document, latex, plot }: Presented, link?: string): HTMLElement[] {
  const facts = [
    ...(record.size === undefined ? [] : [`size ${record.size}`]),
    ...(record.verdict === 'unknown' ? [] : [`method ${record.method}`]),
  ];
  const actions = [
    button('Download certificate', () => download('certificate.json', `${JSON.stringify(record)}\n`)),
    button('Download LaTeX', () => download('proof.tex', latex)),
    ...(link ? [html('a', { href: link }, 'Link to this query')] : []),
  ];
  return [
    html(
      'h2',
      {},
      html('span', { id: 'verdict', class: record.verdict }, HEADLINES[record.verdict]),
      ' ',
      html('small', {}, facts.join(', ')),
    ),
    proofNode(document),
    ...(plot ? [plotFigure(plot)] : []),
    ...solutionList(record),
    html('p', { class: 'row' }, ...actions),
  ];
}

export function reportNodes({ accepted, rejected, reasons, trusting }: CheckReport): HTMLElement[] {
  const records = (count: number): string => (count === 1 ? 'one record' : `${count} records`);
  const outcome =
    rejected === 0
      ? `The checker accepts ${records(accepted)}`
      : `The checker rejects ${records(rejected)}, and accepts ${accepted}`;
  const caveat = trusting > 0 ? `; ${records(trusting)} on another program's word` : '';
  return [
    html('p', { id: 'checked', class: rejected === 0 ? 'accepted' : 'rejected' }, `${outcome}${caveat}.`),
    ...reasons.map((reason) => html('p', { class: 'rejected' }, reason)),
  ];
}
