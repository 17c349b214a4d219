// The descent by an isogeny of degree 2, with each quartic that it rules out, where those are few.
import { productOfClasses, type Side } from '../../../proof/rules/genus-one/group/isogeny-descent.js';
import { type Block, formula, table } from '../../document.js';
import { type Names, polynomialLatex } from '../../math.js';
import { freeLetter } from '../../naming/letters.js';
import { obstacleTo, quarticOf } from './obstacles.js';

const MOST_DIVISORS = 8;

const spanOf = (basis: readonly bigint[]): bigint[] =>
  basis.reduce((all, d) => all.concat(all.map((e) => productOfClasses(d, e))), [1n]);

const generatorsOf = ({ b, primes }: Side): bigint[] => [-1n, ...primes.filter((p) => b % p === 0n)];

/** Undefined if the quartics are too many, or if local points alone do not rule them out. */
export function isogenyDescentBlocks(sides: readonly Side[], variables: Names): Block[] | undefined {
  if (sides.some((side) => 2 ** generatorsOf(side).length > MOST_DIVISORS)) return;
  const [d, U, V, W, S, T, A, B] = ['d', 'U', 'V', 'W', 'S', 'T', 'A', 'B'].map((letter) =>
    freeLetter(variables, letter),
  );
  const plain = (latex: string): string => latex.replace(/[{}]/g, '');
  const rows = sides.flatMap((side) => {
    const kept = spanOf(side.basis);
    return spanOf(generatorsOf(side))
      .filter((e) => !kept.includes(e))
      .map((e) => [
        `$(${side.a}, ${side.b})$`,
        `$${e}$`,
        `$${polynomialLatex(quarticOf([e, side.a, side.b / e]), [U, V].map(plain))}$`,
        obstacleTo([e, side.a, side.b / e], side.primes) ?? '',
      ]);
  });
  if (rows.some((row) => row[3] === '')) return;
  const [first, second] = sides.map(({ basis }) => spanOf(basis));
  return [
    `We descend by an isogeny of degree $2$. Up to an isomorphism or an isogeny, which keep the rank, the curve is $${T}^{2} = ${S}(${S}^{2} + ${A}${S} + ${B})$ with $(${A}, ${B}) = (${sides[0].a}, ${sides[0].b})$, and our isogeny leads to the one with $(${sides[1].a}, ${sides[1].b})$. On either, a rational point with $${S} \\ne 0$ has $${S} = ${d}${U}^{2}/${V}^{2}$ for a squarefree divisor $${d}$ of $${B}$, of either sign, and coprime $${U}$ and $${V}$, and then`,
    formula(`${d}${U}^{4} + ${A}${U}^{2}${V}^{2} + (${B}/${d})${V}^{4} = ${W}^{2}.`),
    ...(rows.length > 0
      ? ['These are never squares:', table([`$(${A}, ${B})$`, `$${d}$`, 'Left side', 'Ruled out'], rows)]
      : []),
    `That leaves $${d} = ${first.join(', ')}$ on the first curve, and $${d} = ${second.join(', ')}$ on the second. By Tate's formula, $2$ to the rank is at most $${first.length} \\cdot ${second.length}/4$.`,
  ];
}
