import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Polynomial } from '../../src/algebra/polynomial.js';
import { explain } from '../../src/explain/explain.js';
import { quarticAtPoint } from '../../src/explain/rules/curves/quartic-forms.js';
import { weierstrassOf } from '../../src/proof/rules/curves/mordell.js';
import { binaryForm, hessian, invariants } from '../../src/proof/rules/curves/quartic-forms.js';
import { solve } from '../../src/solve/solve.js';
import { seededRandom } from '../../src/toolbox/random.js';
import { jsonLines } from '../support.js';

const samples = jsonLines(readFileSync('test/fixtures/records-format-1.jsonl', 'utf8'));
const flat = (record) => explain(record).replace(/\s+/g, ' ');
const proofBy = (rule: string, equation = '') =>
  flat(samples.find((r) => r.equation.includes(equation) && JSON.stringify(r).includes(`"rule":"${rule}"`)));
const conicProof = (equation: string) => flat(solve(equation, { only: ['conic'] }));

describe('a written proof gives its decisive step', () => {
  it('lists the principal cycle, and the form that is not on it', () => {
    const text = conicProof('x^2 - 34y^2 = -1');
    expect(text).toContain('(1, 10, -9) → (-9, 8, 2) → (2, 8, -9) → (-9, 10, 1) → (1, 10, -9)');
    expect(text).toContain('does not hold (-1, 10, 9)');
  });

  it('gives the fundamental unit where the cycle holds the form', () => {
    const record = solve('x^2 - 34y^2 = 2', { only: ['conic'], where: ['x >= 7', 'x <= 400'] });
    expect(flat(record)).toContain('unit 35 + 6√34');
  });

  it('leaves a long cycle to the machine, and says so', () => {
    expect(conicProof('x^2 - 100000007y^2 = -1')).toMatch(/more than 200 forms.*by machine/);
  });

  it.each([
    ['mordell', 'y^2 - 7', /u\^4 - 6xu\^2 v\^2 - 8yuv\^3 - 3x\^2 v\^4.*7u\^4 - 8uv\^3 .* fails modulo 4/],
    ['rank-zero', '', /finds 8 forms.*6U\^4 - 36U\^3 V .* has a rational root/],
    ['cubic-characters', 'z^3', /3 α ≡ 1 \+ 2√\(-3\) \(mod 9\) 2/],
    ['cubic-characters', 'y^2*z', /α_1 ≡ 4 \(mod 7\) and τ_2 ≡ 1 \(mod 7\) \(2, 0\)/],
    ['reciprocity', '365', /Modulo 16 the equation leaves only \(u \+ v, u - v\) ≡ \(1, 7\)/],
    ['descent', 'x*y*z', /at a least solution one coordinate is at most t\^\* = 3 in absolute value/],
    ['symbol-sums', '', /only a machine can follow/],
    ['two-monomials', '', /powers 2e_y \+ 1 and 2e_x/],
    ['inert', '', /\d+ more such steps, in Appendix A, end in a contradiction/],
  ])('for %s on %s', (rule, equation, step) => expect(proofBy(rule, equation)).toMatch(step));

  it("writes a quartic at a point that has the invariants and the Hessian of Mordell's rule", () => {
    const random = seededRandom(1);
    const draw = () => BigInt(random(19) - 9) || 1n;
    for (let trial = 0; trial < 100; trial++) {
      const y = trial % 2;
      const term = (i: number, j: number) => Polynomial.term(draw(), y === 1 ? [i, j] : [j, i]);
      const body = Polynomial.sum([term(0, 2), term(1, 1), term(0, 1), term(3, 0), term(2, 0), term(1, 0)]);
      const point = [draw(), draw()];
      const curve = body.sub(body.evaluate(point));
      const model = weierstrassOf(curve, y);
      if (!model) continue;
      const form = quarticAtPoint(curve, y)
        .map((coefficient) => coefficient.evaluate(point))
        .reverse();
      expect(invariants(form)).toEqual([model.I, model.J]);
      expect(hessian(binaryForm(form)).evaluate([1n, 0n])).toBe(model.level.evaluate(point));
    }
  });
});

it('states only the strongest of the bounds on a variable', () => {
  const text = flat(solve('2^n = n^2', { all: true, over: 'positive', effort: 'quick' }));
  expect(text).toContain('Then w = n^2 with n ≥ 5 and ');
  expect(text).not.toContain('n ≥ 0');
});
