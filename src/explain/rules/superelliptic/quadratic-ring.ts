// The descent on xⁿ = t² + D as a textbook tells it, where D is squarefree and 1 or 2 modulo 4, and the odd prime n does
// not divide the class number of Z[√−D]. Then there is one class, and its Thue equation factors.
import { abs, ascending, gcd, indices } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { integerRoots } from '../../../algebra/roots.js';
import type { CheckedProof } from '../../../proof/checker.js';
import type { PowerShape } from '../../../proof/rules/superelliptic/superelliptic.js';
import { type Block, formula, inline, type Prose, powerProse } from '../../document.js';
import { equationLatex, factorLatex, found, latexIn, nameLatex, polynomialLatex, powerLatex } from '../../math.js';
import { newNames } from '../../naming/letters.js';

const LARGEST_RADICAND = 10_000n;
const LARGEST_EXPONENT = 7;

/** The reduced forms (a, 2b, c) of discriminant −4D. */
function classNumber(D: bigint): number {
  let count = 0;
  for (let a = 1n; 3n * a * a <= 4n * D; a++) {
    for (let b = 0n; 2n * b <= a; b++) {
      const c = (b * b + D) / a;
      if (a * c === b * b + D && c >= a && gcd(gcd(a, 2n * b), c) === 1n)
        count += b === 0n || 2n * b === a || a === c ? 1 : 2;
    }
  }
  return count;
}

function radicandOf({ weight, value, exponent, arguments: given }: PowerShape): bigint | undefined {
  const D = value[0] * weight;
  const isShaped =
    abs(weight) === 1n && given.length === 1 && value.length === 3 && value[1] === 0n && value[2] === weight;
  if (!isShaped || exponent === 2 || exponent > LARGEST_EXPONENT || D < 1n || D > LARGEST_RADICAND || D % 4n === 3n)
    return;
  for (let k = 2n; k * k <= D; k++) if (D % (k * k) === 0n) return;
  return classNumber(D) % exponent === 0 ? undefined : D;
}

function whyAPower(D: bigint, n: number): Prose {
  const [power, classes] = [powerProse(n), classNumber(D)];
  const units = `The units ${D === 1n ? '$\\pm 1$ and $\\pm\\sqrt{-1}$' : '$\\pm 1$'} are ${power}s`;
  return classes === 1
    ? `This ring has unique factorisation, so each factor is a unit times a ${power}. ${units}`
    : `So each generates the ${power} of an ideal. That ideal is principal, since the class number $${classes}$ is prime to $${n}$. ${units}`;
}

/** The whole argument, if the equation is of this kind. */
export function quadraticRingBlocks(node: CheckedProof, shape: PowerShape): Block[] | undefined {
  const D = radicandOf(shape);
  if (D === undefined) return;
  const { variables } = node.goal;
  const [n, root, names] = [shape.exponent, `\\sqrt{-${D}}`, newNames(variables, 2)];
  const [t, x, [u, v]] = [latexIn(node, shape.arguments[0]), latexIn(node, shape.base), names.map(nameLatex)];
  const [U, V] = [0, 1].map((i) => Polynomial.variable(i));
  const [real, imaginary] = indices(n).reduce(
    ([a, b]) => [a.mul(U).sub(b.mul(V).mul(D)), a.mul(V).add(b.mul(U))],
    [Polynomial.ONE, Polynomial.ZERO],
  );
  const cases = [1n, -1n].map((sign) => {
    const rest = imaginary.substitute(1, sign).sub(1n);
    const roots = integerRoots(rest.toDense());
    const values = ascending(roots.map((value) => real.evaluate([value, sign])));
    const outcome =
      roots.length === 0
        ? 'which has no integer root'
        : `so $${u} = ${roots.join(', ')}$ and $${t} = ${roots.map((value) => real.evaluate([value, sign])).join(', ')}$`;
    return { values, label: `$${v} = ${sign}$`, blocks: [`Then $${equationLatex(rest, names)}$, ${outcome}.`] };
  });
  // The story must end where the checker does.
  const isTold = (point: readonly bigint[]): boolean =>
    cases.some(({ values }) => values.includes(shape.arguments[0].evaluate(point)));
  if (!node.solutions.every(isTold)) return;
  const square = powerLatex(shape.arguments[0], 2, variables);
  const shared =
    D <= 2n ? '' : ` A prime of both $${x}$ and $${D}$ would divide $${t}$, and then its square would divide $${D}$.`;
  return [
    `In the ring $\\mathbb{Z}[${root}]$ the equation reads`,
    formula(`(${t} + ${root})(${t} - ${root}) = ${powerLatex(shape.base, n, variables)}.`),
    `Since $${square} + ${D}$ is never a multiple of $4$, $${x}$ is odd.${shared} A prime that divides both factors divides ${inline([`2${root}`, x])}, whose norms are coprime. So the factors are coprime.`,
    `${whyAPower(D, n)}, so $${t} + ${root} = (${u} + ${v}${root})^{${n}}$ for some integers $${u}$ and $${v}$. That is,`,
    formula(
      `${t} = ${polynomialLatex(real, names)}, \\qquad 1 = ${v}${factorLatex(imaginary.divide(V) as Polynomial, names)}.`,
    ),
    { kind: 'cases', cases: cases.map(({ label, blocks }) => ({ label, blocks })) },
    `This gives ${found(node.solutions, variables, '')}.`,
  ];
}
