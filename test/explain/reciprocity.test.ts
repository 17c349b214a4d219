import { describe, expect, it } from 'vitest';
import { explain } from '../../src/explain/explain.js';
import { solve } from '../../src/solve/solve.js';

const proofOf = (text: string, effort = 'normal'): string => explain(solve(text, { only: ['reciprocity'], effort }));
const flat = (text: string): string => text.replace(/\s+/g, ' ');

describe('proofs by reciprocity in words', () => {
  it('fit on half a page for the smallest equation', () => {
    const text = proofOf('y(x^2 - y) = z^2 + 1');
    expect(text.split('\n').length).toBeLessThan(15);
    expect(text).toContain('y(x^2 - y) = z^2 + 1');
    expect(flat(text)).toContain('Modulo 8 the equation leaves only y ≡ 3, 6, so (y, -1)_2 = -1.');
  });

  it('say why common divisors do no harm', () => {
    expect(flat(proofOf('y^2 + z^2 = x^4 - 4'))).toContain('because (x^2 + 2) - (x^2 - 2) = 4');
  });

  it('tabulate joint signs', () => {
    expect(flat(proofOf('x^3 + 2*x*y + y^2 + x + 7 = 0'))).toContain('2 (1, 1), (1, -1) or (-1, 1) ∞ (-1, -1)');
  });

  it('give both identities of two polynomial entries', () => {
    expect(flat(proofOf('x^4 + 2*x + y^3 + y = 4', 'deep'))).toMatch(/Each is of the form .* divides both A and B/);
  }, 60_000);
});
