import { max } from '../../algebra/integers.js';
import { unmetered } from '../../algebra/work.js';
import type { CheckedProof } from '../../proof/checker.js';
import {
  type BiluHanrotData,
  biluHanrotRule,
  type SolvedClass,
  solveCurve,
} from '../../proof/rules/bilu-hanrot/bilu-hanrot.js';
import { commonLead } from '../../proof/rules/bilu-hanrot/branches.js';
import { type Block, formula, type Prose, table } from '../document.js';
import { found, latexIn } from '../math.js';
import { own } from '../naming/own-letters.js';
import { narrator, type Teller } from '../narrator.js';
import { BY_MACHINE } from './by-machine.js';
import { classesProse, shapeLatex } from './superelliptic/index.js';

const ROWS_IN_PLACE = 8;

const powerOfTen = (bound: bigint): string => `10^{${`${bound}`.length}}`;

function classTable(data: BiluHanrotData, solved: readonly SolvedClass[], teller: Teller): Block[] {
  const isBounded = data.limit === undefined;
  const rows = data.classes.flatMap(({ field, branches }, i) => {
    if (branches.length === 0) return [];
    const { bounds } = solved[i];
    const firsts = bounds.flatMap(({ first }) => first ?? []);
    const ofBaker = [
      `$${field?.generator.length}$`,
      `$${field?.divisors?.units.length ?? 0}$`,
      firsts.length > 0 ? `$${powerOfTen(firsts.reduce(max))}$` : 'not needed',
      `$2^{${Math.max(...bounds.map(({ bits }) => bits))}}$`,
    ];
    const boxes = branches.reduce((sum, branch) => sum + branch.boxes.length, 0);
    return [[`$${i + 1}$`, `$${branches.length}$`, ...(isBounded ? ofBaker : []), `$${boxes}$`]];
  });
  const ofBaker = [own`Degree of $L$`, 'Units', own`$\\log |X|$ below`, own`$|X|$ at most`];
  const block = table(['Class', 'Branches', ...(isBounded ? ofBaker : []), 'Boxes'], rows);
  return rows.length <= ROWS_IN_PLACE ? [block] : [`${teller.appendix('The classes', [block])} has the figures.`];
}

function boundBlocks(n: number, solved: readonly SolvedClass[]): Block[] {
  const root = n === 2 ? '\\sqrt' : `\\sqrt[${n}]`;
  const bounds = solved.flatMap((entry) => entry.bounds);
  return [
    'For two of the roots, the number',
    formula(
      own`\\eta = \\left(${root}{X - \\omega_{\\mu}} - ${root}{X - \\omega_{\\nu}}\\right)^{${n}} (\\omega_{\\mu} - \\omega_{\\nu})^{${n}}`,
    ),
    own`is an integer of an algebra $L$ that depends only on the class, and it divides $(\\omega_{\\mu} - \\omega_{\\nu})^{${2 * n}}$. On a branch, each conjugate of $\\eta$ is a known constant times $X$ or $X^{${1 - n}}$, with a relative error of the order of $1/X$.`,
    ...(bounds.some(({ first }) => first === undefined)
      ? [own`Where those powers do not cancel in the norm of $\\eta$, that norm bounds $X$.`]
      : []),
    ...(bounds.some(({ first }) => first !== undefined)
      ? [
          own`The certificate gives independent units of $L$, and generators of powers of the ideals that can divide $\\eta$. Up to a subfield, a power of $\\eta$ is a product of them, and Dimitrov's theorem (2019) bounds that power. Two conjugates then give a small nonzero linear form in logarithms. Matveev's theorem (2000) bounds $\\log |X|$, and lattice reduction brings that down to a bound on $|X|$.`,
        ]
      : []),
  ];
}

const pointsProse = ({ solutions, goal }: CheckedProof): Prose => found(solutions, goal.variables);

export const biluHanrotNarrator = narrator(biluHanrotRule, {
  reason(node, data) {
    const count = data.classes.length;
    const opening = `Descent on $${shapeLatex(node.goal.variables, data)}$ leaves ${count === 1 ? 'one class' : `${count || 'no'} classes`}`;
    const how =
      data.limit === undefined && data.classes.some(({ field }) => field?.divisors)
        ? ", Baker's method bounds the points"
        : '';
    return `${opening}${how}, and a search by the method of Bilu and Hanrot finds ${pointsProse(node)}.`;
  },
  tell(node, data, teller) {
    const { variables } = node.goal;
    const { exponent, limit, search } = data;
    const { groups, classes } = unmetered(() => solveCurve(node.goal, data));
    const [argument] = data.arguments;
    const lead = commonLead(groups.map(({ field }) => field));
    const x = latexIn(node, argument);
    const large = [
      own`Put $X = ${latexIn(node, argument.mul(lead))}$, and let $\\omega_{1}, \\omega_{2}, \\ldots$ be the values of $X$ at the complex roots of those factors. We follow Bilu and Hanrot (1998). In a class, $X - \\omega = \\delta \\xi^{${exponent}}$ for a point $\\xi$ of a lattice. For large $|X|$, a branch is a choice of the root that $\\xi$ is at each $\\omega_{\\mu}$.`,
      ...(data.classes.some(({ branches }) => branches.length === 0)
        ? [
            own`A class whose $\\delta$ has both signs at the real places has no branch, since there $X$ lies between two roots.`,
          ]
        : []),
      ...(limit === undefined ? boundBlocks(exponent, classes) : [`Suppose first that $|${x}| \\le ${limit}$.`]),
      own`On a branch, $\\xi$ times a root of $\\delta$ is a polynomial in $\\omega$ whose coefficients shrink like the powers of $1/X$. So for $X$ in a long range, $\\xi$ lies in a very thin box. A reduced basis shows that the box holds only multiples of one vector, which fix $X$. Such boxes cover all from $2^{${search}}$ up to the bound${BY_MACHINE}.`,
      ...classTable(data, classes, teller),
    ];
    const hasBranches = data.classes.some(({ branches }) => branches.length > 0);
    const small = own`So $X = ${latexIn(node, argument.mul(lead))}$ is small, for in any class that is left it lies between two roots.`;
    return [
      'Write the equation as',
      formula(shapeLatex(variables, data)),
      `The integer roots of the right side are tried directly. Suppose that it is not zero.`,
      ...classesProse(variables, data, groups, teller),
      ...(hasBranches ? large : [small]),
      ...(limit === undefined
        ? []
        : [
            `The values with $|${x}| > ${limit}$ fall into two cases.`,
            ...teller.cases(node.cases, [`$${x} > ${limit}$`, `$${x} < ${-limit}$`]),
          ]),
      own`Trying each $|X| \\le 2^{${search}}$${hasBranches ? ', and the values that the boxes leave,' : ''} gives ${pointsProse(node)}.`,
    ];
  },
});
