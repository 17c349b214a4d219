// The published work that a proof rests on. A narrator names a theorem, and this finds where it is printed.
import type { Block, ProofDocument, Prose } from '../document.js';

const SILVERMAN = 'J. H. Silverman, The Arithmetic of Elliptic Curves, 2nd ed., Springer (2009).';
const IRELAND_ROSEN =
  'K. Ireland and M. Rosen, A Classical Introduction to Modern Number Theory, 2nd ed., Springer (1990).';

/** The words by which a proof calls on a source, and the source. */
const SOURCES: readonly (readonly [RegExp, Prose])[] = [
  [
    /manner of Bilu and Hanrot/,
    'Yu. Bilu and G. Hanrot, Solving Thue equations of high degree, J. Number Theory 60 (1996).',
  ],
  [
    /(?<!manner of )Bilu and Hanrot/,
    "Yu. Bilu and G. Hanrot, Solving superelliptic Diophantine equations by Baker's method, Compositio Math. 112 (1998).",
  ],
  [
    /binary quartics/,
    'J. E. Cremona, Algorithms for Modular Elliptic Curves, 2nd ed., Cambridge University Press (1997).',
  ],
  [
    /David's theorem/,
    'S. David, Minorations de formes linéaires de logarithmes elliptiques, Mém. Soc. Math. France 62 (1995).',
  ],
  [/Dimitrov/, 'V. Dimitrov, A proof of the Schinzel–Zassenhaus conjecture on polynomials, arXiv:1912.12545 (2019).'],
  [
    /isogeny of degree[^.]*Cassels–Tate/,
    'T. Fisher, Higher descents on an elliptic curve with a rational 2-torsion point, Math. Comp. 86 (2017).',
  ],
  [
    /binary quartics[^.]*Cassels–Tate/,
    'T. Fisher, On binary quartics and the Cassels–Tate pairing, Res. Number Theory 8 (2022).',
  ],
  [/Friedman/, 'E. Friedman, Analytic formulas for the regulator of a number field, Invent. Math. 98 (1989).'],
  [/Gauss's reduction/, 'C. F. Gauss, Disquisitiones Arithmeticae (1801), Section V.'],
  [
    /Lagrange's theorem on Pell/,
    'I. Niven, H. S. Zuckerman and H. L. Montgomery, An Introduction to the Theory of Numbers, 5th ed., Wiley (1991), Chapter 7.',
  ],
  [
    /cubic reciprocity|cubic residue symbol|theorem of Dirichlet on progressions|ring has unique factorisation|class number/i,
    IRELAND_ROSEN,
  ],
  [
    /Matveev/,
    'E. M. Matveev, An explicit lower bound for a homogeneous rational linear form in the logarithms of algebraic numbers II, Izv. Math. 64 (2000).',
  ],
  [/Minkowski's bound|Dirichlet's theorem/, 'J. Neukirch, Algebraic Number Theory, Springer (1999), Chapter I.'],
  [
    /Mordell's ascent/,
    'L. J. Mordell, The congruence $ax^3 + by^3 + c \\equiv 0$ (mod $xy$), and integer solutions of cubic equations in three variables, Acta Math. 88 (1952).',
  ],
  [
    /Runge/,
    'C. Runge, Über ganzzahlige Lösungen von Gleichungen zwischen zwei Veränderlichen, J. reine angew. Math. 100 (1887).',
  ],
  [
    /Hilbert symbol|Hilbert's reciprocity|product formula/,
    'J.-P. Serre, A Course in Arithmetic, Springer (1973), Chapter III.',
  ],
  [/isogeny|Nagell and Lutz/, SILVERMAN],
  [/Tate's formula/, 'J. H. Silverman and J. T. Tate, Rational Points on Elliptic Curves, 2nd ed., Springer (2015).'],
  [/de Weger/, 'B. M. M. de Weger, Algorithms for Diophantine equations, CWI Tract 65 (1989).'],
  [/\bYu \(2007\)/, 'K. Yu, p-adic logarithmic forms and group varieties III, Forum Math. 19 (2007).'],
];

function wordsOf(block: Block): Prose[] {
  if (typeof block === 'string') return [block];
  if (block.kind === 'formula') return [];
  return block.kind === 'table' ? block.rows.flat() : block.cases.flatMap(({ blocks }) => blocks.flatMap(wordsOf));
}

export function referencesOf({ isTheorem, proof, appendices }: ProofDocument): Prose[] {
  const words = isTheorem ? [...proof, ...appendices.flatMap(({ blocks }) => blocks)].flatMap(wordsOf).join(' ') : '';
  return SOURCES.flatMap(([name, source]) => (name.test(words) ? [source] : []));
}
