// A proof as a whole document that plain pdflatex compiles.
import manifest from '../../../package.json' with { type: 'json' };
import { type Block, mapProse, type ProofDocument, type Prose, paragraphs } from '../document.js';
import { referencesOf } from './references.js';

const PREAMBLE = String.raw`\documentclass[11pt]{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath,amssymb,amsthm,longtable}
\newtheorem*{theorem}{Theorem}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\sloppy`;

const REPLACEMENTS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\^{}',
  '~': '\\~{}',
  '<': '$<$',
  '>': '$>$',
  '|': '$|$',
  '–': '--',
  '—': '---',
  '−': '$-$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '·': '$\\cdot$',
  '…': '\\dots{}',
  '’': "'",
  é: "\\'e",
  ö: '\\"o',
  ä: '\\"a',
  Ü: '\\"U',
};

const escaped = (text: string): string =>
  text.replace(/[\\^~<>|&%#_{}]|[^ -~]/gu, (c) => REPLACEMENTS[c] ?? ('&%#_{}'.includes(c) ? `\\${c}` : '?'));

/** A number too long for a line may break anywhere. */
const breakable = (latex: string): string => `$${latex.replace(/\d{60}(?=\d)/g, '$&\\allowbreak\n')}$`;

export const proseLatex = (prose: Prose): string => mapProse(prose, escaped, breakable).join('');

function tableLatex(header: readonly Prose[], rows: readonly (readonly Prose[])[]): string {
  const widths = header.map((_, j) =>
    [header, ...rows].reduce((widest, row) => Math.max(widest, Math.min(row[j].length, 120)), 6),
  );
  const total = widths.reduce((sum, width) => sum + width, 0);
  const share = (width: number): string => (((1 - 0.03 * header.length) * width) / total).toFixed(2);
  const layout = widths.map((width) => (total < 90 ? 'l' : `p{${share(width)}\\textwidth}`)).join('');
  const line = (row: readonly Prose[]): string => `{}${row.map(proseLatex).join(' & ')} \\\\`;
  return [
    `\\begin{longtable}{${layout}}`,
    `${line(header)} \\hline \\endhead`,
    ...rows.map(line),
    '\\end{longtable}',
  ].join('\n');
}

function blocksLatex(blocks: readonly Block[], depth: number): string {
  const parts = paragraphs(blocks).map((block) => {
    if (typeof block === 'string') return proseLatex(block);
    if (block.kind === 'formula') return `{\\centering ${breakable(block.math)}\\par}`;
    if (block.kind === 'table') return tableLatex(block.header, block.rows);
    // Lists nest only four deep in LaTeX, so cases are indented paragraphs.
    const indent = `\\leftskip=${1.2 * Math.min(depth + 1, 10)}em`;
    const cases = block.cases.map(
      ({ label, blocks: inner }) => `\\leavevmode\\llap{--\\ }${blocksLatex([`${label}.`, ...inner], depth + 1)}`,
    );
    return `{${indent} ${cases.join('\n\n')}\\par}`;
  });
  return parts.join('\n\n');
}

export const latexDocument = (body: readonly string[]): string =>
  [PREAMBLE, '\\begin{document}', ...body, '\\end{document}'].join('\n');

const COLOPHON = String.raw`\par\bigskip{\footnotesize Written by dioph ${manifest.version} from a record that its checker accepts.
To repeat the check, give \texttt{dioph solve} the same question and options with \texttt{-{}-json}, save the record, and run
\texttt{dioph check} on that file.\par}`;

/** A document of proofs, which says where they come from. */
export const proofsDocument = (proofs: readonly string[]): string => latexDocument([...proofs, COLOPHON]);

function referencesLatex(document: ProofDocument): string[] {
  const entries = referencesOf(document).map((source, i) => `[${i + 1}] ${proseLatex(source)}`);
  return entries.length > 0 ? [`{\\footnotesize\\textbf{References}\n\n${entries.join('\n\n')}\\par}`] : [];
}

/** The theorem, its proof, its appendices and its references, to stand inside a document. */
export function proofLatex(document: ProofDocument): string {
  const { statement, isTheorem, proof, remarks = [], appendices } = document;
  const [claim, body] = [proseLatex(statement), blocksLatex(proof, 0)];
  const main = isTheorem
    ? `\\begin{theorem}\n${claim}\n\\end{theorem}\n\\begin{proof}\n${body}\n\\end{proof}`
    : `${claim}\n\n${body}`;
  return [
    main,
    ...(remarks.length > 0 ? [blocksLatex(remarks, 0)] : []),
    ...appendices.map(({ title, blocks }) => `\\subsubsection*{${proseLatex(title)}}\n${blocksLatex(blocks, 0)}`),
    ...referencesLatex(document),
  ].join('\n\n');
}
