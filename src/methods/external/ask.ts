// The questions that PARI is asked. Only integers go into a script, never a user's text.
import type { Point } from '../../algebra/polynomial.js';
import type { Dense } from '../../algebra/roots.js';
import { secondsLeft } from '../../algebra/work.js';
import type { Context } from '../method.js';

const secondsFor = (round: number): number => Math.min(round > 2 ? 60 : 8, secondsLeft());

/** Evaluates a GP expression whose value is a vector of vectors of integers. */
function ask(expression: string, { pari, round, note }: Context): bigint[][] | undefined {
  const answer = pari?.(`{my(rows = ${expression}); print("rows ", rows, " end")}\n`, secondsFor(round));
  if (!answer) return undefined;
  const rows = 'output' in answer ? /^rows \[((?:\[[-\d, ]*\](?:, )?)*)\] end$/m.exec(answer.output)?.[1] : undefined;
  if (rows === undefined) note('failure' in answer ? answer.failure : 'PARI/GP gave an answer that could not be read');
  return rows === undefined
    ? undefined
    : (rows.match(/\[.*?\]/g) ?? []).map((row) => (row.match(/-?\d+/g) ?? []).map(BigInt));
}

/**
 * The solutions of form(X/Y)·Y^degree = value, where the form's last coefficient is not zero. `thueinit` with flag 1
 * certifies its class group and units, and so needs no GRH.
 */
export const askThue = (form: Dense, value: bigint, grh: boolean, context: Context): Point[] | undefined =>
  ask(`thue(thueinit(Polrev([${form}]), ${grh ? 0 : 1}), ${value})`, context);

/**
 * The abscissae of all the rational points of y² = x³ + a₂x² + a₄x + a₆, if its rank is 0; they are integers
 * (Nagell and Lutz). The 2-descent in `ellrank` uses a class group that is not certified, so this assumes GRH.
 */
export function askRankZero([a6, a4, a2]: Dense, context: Context): bigint[] | undefined {
  const torsion =
    'my(T = elltors(E), L = [[0]]); for(i = 1, #T[2], L = concat([[elladd(E, P, ellmul(E, T[3][i], k)) | P <- L] | k <- [0..T[2][i] - 1]]))';
  const rows = ask(
    `((E) -> ${torsion}; concat([[ellrank(E)[2]]], [[P[1]] | P <- L, #P == 2]))(ellinit([0, ${a2}, 0, ${a4}, ${a6}]))`,
    context,
  );
  if (rows && rows[0][0] > 0n) context.note(`the rank may be as high as ${rows[0][0]}`);
  return rows?.[0][0] === 0n ? rows.slice(1).map(([x]) => x) : undefined;
}
