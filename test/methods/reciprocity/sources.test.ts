import { describe, expect, it } from 'vitest';
import { remainder } from '../../../src/algebra/residues.js';
import { printPolynomial } from '../../../src/equation/print.js';
import { completeSymbol } from '../../../src/methods/reciprocity/identities.js';
import { findObstruction } from '../../../src/methods/reciprocity/obstruction.js';
import { sampleField } from '../../../src/methods/reciprocity/samples/sample-field.js';
import {
  binaryFormValue,
  linearCoefficient,
  squarePlusConstant,
  tangentPlane,
  variableAtZero,
} from '../../../src/methods/reciprocity/sources/constructions.js';
import { entryPolynomial, splittingClass } from '../../../src/methods/reciprocity/sources/entries.js';
import { discriminantFactors, doubleCover, rationalFibres } from '../../../src/methods/reciprocity/sources/fibres.js';
import { basisOf, forEachVector, sieve, smallDiscriminants } from '../../../src/methods/reciprocity/sources/sieve.js';
import { Subject } from '../../../src/methods/reciprocity/subject.js';
import { PrimeField } from '../../../src/proof/rules/p-adic/prime-field.js';
import { demandSymbol } from '../../../src/proof/rules/reciprocity/symbol.js';
import { goalOf } from '../../support.js';

/** The candidates of a source whose identities the checker accepts. */
function symbolsFrom(source, text: string): string[] {
  const goal = goalOf(text);
  const subject = new Subject(goal.equation, 24);
  return source(subject).flatMap((candidate) => {
    const symbol = completeSymbol(goal.equation, candidate, (f) => subject.zerosOf(f));
    if (!symbol) return [];
    demandSymbol(goal, symbol);
    return [symbol.A, symbol.B].map((f) => printPolynomial(f, goal.variables)).join(', ');
  });
}

describe('the sources of symbols', () => {
  it.each([
    ['a variable set to zero', variableAtZero, 'y*(x^2 + 3) = z^2 + 1009', 'x^2 + 3, -1009'],
    ['a variable set to a constant', variableAtZero, '3 + x^2 + x^2*y + y^2 - 2*z^2 = 0', 'y + 1, 2'],
    ['a square plus a constant', (s) => squarePlusConstant(s, 100), '5 + x^2 + y^2 + x*y*z - 2*z^2 = 0', 'y^2 + 8, 3'],
    ['the value of a binary form', binaryFormValue, '2 + x^3*y + y^2 + z^2 = 0', 'x^2 - 2, -1'],
    [
      'the coefficient of a linear variable',
      linearCoefficient,
      '1 + 2*x + x*y + x^2*y + 2*z + y^2*z = 0',
      'y^2 + 2, -1',
    ],
    ['a tangent plane', (s) => tangentPlane(s, 20), '-9*x^2 + 2*x*y + 7*y^2 + 2*z^2 = 1', '9*x + 7*y, 2'],
    ['a rational fibre', (s) => rationalFibres(doubleCover(s), 0, [0, 12], 30), 'y^2 = x^3 - 3', '2*x - 3, 6'],
    ['a factor of the discriminant', (s) => discriminantFactors(doubleCover(s)), 'y^2 = x*(x^2 + 5)', 'x^2 + 5, 5'],
  ])('%s', (_name, source, text, expected) => {
    expect(symbolsFrom(source, text)).toContain(expected);
  });
});

describe('the sieve kernel', () => {
  it.each([
    ['x^4 + x*y + y^3 + 4 = 0', 1, [1, 2, 3]],
    ['(x - 2)^4 + x*y + y^3 + 4 = 0', 2, [2]],
    ['y*(x^2 - y) = z^2 + 1', 1, [1, 2]],
  ])('agrees with the definition on %s', (text, degree, heights) => {
    const subject = new Subject(goalOf(text).equation, 16);
    const [variables, discriminants] = [subject.equation.variables(), smallDiscriminants(200)];
    const vector = new Int16Array(basisOf(variables, degree).length);
    const expected = [];
    const visit = () => {
      for (let constant = -32; constant < 32; constant++) {
        const entry = { coefficients: [...vector], constant };
        const zeros = subject.zerosOf(entryPolynomial(subject, degree, entry));
        const passed = discriminants.filter((d) =>
          zeros.every(({ field }) => field.squareRoots[remainder(d, field.p)] >= 0),
        );
        if (passed.length > 0) expected.push({ ...entry, discriminants: passed });
      }
    };
    for (const height of heights) forEachVector(vector, degree === 2 ? 3 : vector.length, height, visit);
    expect(expected.length).toBeGreaterThan(0);
    expect(sieve(subject.reductions, variables, subject.centre, discriminants, { degree, heights })).toEqual(expected);
  });
});

describe('the splitting class of a conic', () => {
  it('is the same by minors as by elimination', () => {
    const [basis, vector, classes] = [basisOf([0, 1], 2), new Int16Array(5), new Set()];
    const visit = () => {
      for (let constant = -4; constant <= 4; constant++) {
        const entry = { coefficients: [...vector], constant };
        classes.add(splittingClass(basis, entry, 3));
        // A variable that does not occur leaves the class as it is.
        expect(splittingClass(basis, entry, 3)).toBe(splittingClass(basis, entry, 4));
      }
    };
    for (const height of [1, 2, 3, 4]) forEachVector(vector, 3, height, visit);
    expect([...classes]).toEqual(expect.arrayContaining([0, 1, -1, 2, -3, 5]));
  });
});

describe('obstructions among sampled signs', () => {
  const table = (samples: number, signs: bigint[], isSmall = true) => ({ samples, signs, isSmall });

  it('prefers one symbol to a product', () => {
    expect(findObstruction([table(2, [0b01n, 0b10n])])).toEqual([[0, 1]]);
    expect(findObstruction([table(2, [0b01n, 0b10n, 0b11n])])).toEqual([[2]]);
  });

  it('finds none when the signs cancel', () => {
    expect(findObstruction([table(2, [0b11n, 0b01n]), table(2, [0b11n, 0b00n])])).toBeUndefined();
  });

  it('does not take a place without samples for an obstruction', () => {
    expect(findObstruction([table(3, [0b010n, 0b100n]), table(0, [0n, 0n])])).toBeUndefined();
  });

  it('finds joint signs where no product is constant', () => {
    expect(findObstruction([table(3, [0b101n, 0b110n])])).toEqual([[0], [1]]);
  });
});

it('reads from its tables the roots of every cubic', () => {
  for (const p of [5, 7, 13]) {
    const [tabled, plain] = [sampleField(p), new PrimeField(BigInt(p))];
    const cubics = Array.from({ length: p ** 4 - p ** 3 }, (_, n) =>
      [0, 1, 2, 3].map((k) => Math.floor((n + p ** 3) / p ** k) % p),
    );
    expect(cubics.filter((f) => `${tabled.roots(f)}` !== `${plain.roots(f)}`)).toEqual([]);
  }
});
