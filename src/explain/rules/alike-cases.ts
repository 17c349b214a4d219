// Cases that have the same argument with other numbers are told once, and a table gives the numbers.
import { indices } from '../../algebra/integers.js';
import { type Block, type Case, type Prose, punctuated, table } from '../document.js';
import { proseText } from '../formats/text.js';

const MOST_GAPS = 9;
const WIDEST_TABLE = 92;
/** What a table and each gap in the argument ask of a reader, in characters. */
const [TABLE_COST, GAP_COST] = [120, 25];

/** Words at the even positions, and formulas or numbers at the odd ones. Undefined for cases or tables within. */
function piecesOf(given: Block, index: number, blocks: readonly Block[]): Prose[] | undefined {
  const block = punctuated(given, blocks[index + 1]);
  if (typeof block === 'string') return block.split(/(\$[^$]*\$|(?<!Appendix )\b\d+)/);
  if (block.kind !== 'formula') return undefined;
  const [, math, stop] = /^(.*?)([,.]?)$/s.exec(block.math) ?? [];
  return ['', `$${math}$`, stop];
}

const wordsOf = (pieces: readonly Prose[][]): Prose[][] => pieces.map((all) => all.filter((_, i) => i % 2 === 0));

const widthOf = (rows: readonly Prose[][]): number =>
  rows[0].reduce((sum, _, j) => sum + 2 + Math.max(...rows.map((row) => proseText(row[j]).length)), 0);

function toldOnce(group: readonly Case[]): Case | undefined {
  const all = group.map(({ blocks }) => blocks.map(piecesOf).map((pieces) => pieces ?? []));
  const gaps: Prose[][] = [];
  const argument = all[0].map((pieces, b) =>
    pieces
      .map((piece, i) => {
        const values = all.map((other) => other[b][i]);
        if (values.every((value) => value === piece)) return piece;
        const earlier = gaps.findIndex((gap) => gap.every((value, k) => value === values[k]));
        return `[${earlier >= 0 ? earlier + 1 : gaps.push(values)}]`;
      })
      .join(''),
  );
  const saved = (group.length - 1) * proseText(argument.join(' ')).length;
  if (gaps.length > MOST_GAPS || saved < TABLE_COST + GAP_COST * gaps.length) return undefined;
  const across = [['Case', ...group.map(({ label }) => label)], ...gaps.map((values, i) => [`[${i + 1}]`, ...values])];
  const down = indices(group.length + 1).map((i) => across.map((row) => row[i]));
  const fitting = [down, across].find((rows) => widthOf(rows) <= WIDEST_TABLE);
  if (!fitting) return undefined;
  const label = gaps.length > 0 ? 'Each case of the table, which fills the gaps' : 'Each case of the table';
  return { label, blocks: [...argument, table(fitting[0], fitting.slice(1))] };
}

/** The cases as a block, with each group of alike ones at the place of its first. */
export function casesBlock(cases: readonly Case[]): Block {
  const groups = new Map<string | number, Case[]>();
  const keys = cases.map((entry, i) => {
    const pieces = entry.blocks.map(piecesOf);
    const isPlain = pieces.length > 0 && pieces.every((all) => all !== undefined) && entry.label !== 'Otherwise';
    const key = isPlain ? JSON.stringify(wordsOf(pieces)) : i;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
    return key;
  });
  const joined = new Map([...groups].map(([key, group]) => [key, group.length > 1 ? toldOnce(group) : undefined]));
  return {
    kind: 'cases',
    cases: cases.flatMap((entry, i) => {
      const once = joined.get(keys[i]);
      return once ? (keys.indexOf(keys[i]) === i ? [once] : []) : [entry];
    }),
  };
}
