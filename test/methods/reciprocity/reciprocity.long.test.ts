import { expect, it } from 'vitest';
import { corpus, disguises } from '../../support.js';
import { expectRefuted, ROUTES } from './refuted.js';

it.each(ROUTES)(
  "refutes the paper's equations of route %s, also in disguise",
  (route) => {
    for (const { equation } of corpus('paper', route))
      for (const text of [equation, ...disguises(equation, 1)]) expectRefuted(text);
  },
  120_000,
);

it("refutes the surfaces that the paper's program left", () => {
  const rows = corpus('paper', 'open-in-paper').filter((row) => row.note?.startsWith('A quadratic symbol'));
  expect(rows.length).toBeGreaterThan(0);
  for (const { equation } of rows) expectRefuted(equation);
}, 120_000);

it('refutes the quartic curves at deep effort', () => {
  const proofs = corpus('curves', 'quadratic').map(({ equation }) => expectRefuted(equation, 3));
  expect(proofs.some(({ symbols }) => symbols.some(({ B }) => !B.isConstant))).toBe(true);
}, 240_000);
