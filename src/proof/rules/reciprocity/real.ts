// At the real place a symbol is −1 exactly when both its entries are negative. Each pattern of signs that a
// certificate excludes becomes conditions on the solution.
import type { Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import type { QuadraticSymbol } from './symbol.js';

type Conditions = readonly Polynomial[];

/** If the symbol has this sign at a solution, then one of these lists of conditions g ≥ 0 holds there. */
function consequences({ A, B, norm: { T, V } }: QuadraticSymbol, sign: string): Conditions[] {
  if (!B.isConstant) return sign === '+' ? [[A], [B]] : [[A.neg(), B.neg()]];
  if (B.constantTerm > 0n) return sign === '+' ? [[]] : [];
  // A·T = U² + |B|·V², so A and T do not have opposite signs. They are not both 0, since then N would be.
  const [a, t] = sign === '+' ? [A, T] : [A.neg(), T.neg()];
  return V.degree === 0 ? [[a.sub(1n), t.sub(1n)]] : [[a, t, a.add(t).sub(1n)]];
}

/** Cases that cover every solution whose signs, from the given symbol on, match none of the patterns. */
export function excludedCases(
  symbols: readonly QuadraticSymbol[],
  patterns: readonly string[],
  from = 0,
): Conditions[] {
  if (from === symbols.length) return [];
  spend(1 + 0.1 * patterns.length);
  return ['+', '-'].flatMap((sign) => {
    const matching = patterns.filter((pattern) => pattern[from] === sign);
    if (matching.length === 0) return consequences(symbols[from], sign);
    const later = excludedCases(symbols, matching, from + 1);
    if (matching.length === patterns.length) return later;
    spend(later.length * symbols.length);
    return consequences(symbols[from], sign).flatMap((conditions) => later.map((rest) => [...conditions, ...rest]));
  });
}
