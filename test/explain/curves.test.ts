import { expect, it } from 'vitest';
import { explain } from '../../src/explain/explain.js';
import { solve } from '../../src/solve/solve.js';

it.each([
  ['y^2 + y = x^4 - 3', 'runge', 'x^2 - 1 < y < x^2'],
  ['x^3 + x^2 y^2 + y^3 = 7', 'runge', 'leaves 2 values'],
  ['x^4 + y^4 + x y = 20', 'runge', 'no real point'],
  ['(20x + 7y)(x^3 + 7x^2 y - 31y^3) + 63x^2 y + 22y^3 + 91y^2 = 5', 'runge', 'stretches'],
  ['(x^2 + y + 1)^2 = 2(y^2 - x + 3)^2', 'conjugate-components', 'no rational zero'],
  ['y^2 = (x^2 + 1)^2 (34x^2 - 1)', 'normalisation', 'u^2 = 34x^2 - 1'],
  ['y^2 = x^3 - 3', 'mordell', 'I = 0 and J = 5184'],
  ['x^3 + x^2 y + y^3 + y + 3 = 0', 'jacobian', 'has rank 0'],
])(
  'the proof for %s by %s says "%s"',
  (equation, method, phrase) => {
    expect(explain(solve(equation, { only: [method] })).replace(/\s+/g, ' ')).toContain(phrase);
  },
  60_000,
);
