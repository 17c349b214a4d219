// What the proofs of textbook questions say, and how long they are. Each kind has a famous equation and others like it.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { explain, proofDocument } from '../../src/explain/explain.js';
import { proofLatex, proofsDocument } from '../../src/explain/formats/latex.js';
import { proseText } from '../../src/explain/formats/text.js';
import { casesBlock } from '../../src/explain/rules/alike-cases.js';
import { solve } from '../../src/solve/solve.js';
import { jsonLines } from '../samples.js';
import { lacks } from '../support.js';
import { recordOf } from './support.js';

/** The proof on one line. It must fit in so many as it is printed. */
function proofOf(text, mostLines, choices = {}) {
  const whole = explain(recordOf(text, choices));
  const proof = whole.slice(whole.indexOf('Proof.'));
  expect(proof.split('\n').length, proof).toBeLessThanOrEqual(mostLines);
  return proof.replace(/\s+/g, ' ');
}

describe('a power that is a square plus a constant', () => {
  it.each([
    ['y^2 = x^3 - 2', 'Z[√(-2)]', 'unique factorisation', '1 = v(3u^2 - 2v^2)', 'y = 5, -5'],
    ['y^2 = x^3 - 13', 'Z[√(-13)]', 'class number 2 is prime to 3', 'y = 70, -70'],
    ['u^2 + 1 = v^5', 'Z[√(-1)]', '(w + s√(-1))^5'],
  ])('%s is factored in a quadratic ring', (text, ...phrases) => {
    const proof = proofOf(text, 13, text.startsWith('u') ? { only: ['superelliptic'] } : {});
    for (const phrase of phrases) expect(proof).toContain(phrase);
    expect(proof).not.toMatch(/machine|elliptic/);
  });

  it('is not, where the exponent divides the class number', () => {
    const record = recordOf('y^2 = x^3 - 26', { only: ['superelliptic'] });
    expect(record.solutions).toHaveLength(4);
    expect(explain(record)).not.toContain('In the ring');
  });

  it('keeps the proof by the method that the user chose', () => {
    const proof = proofOf('y^2 = x^3 - 2', 16, { only: ['genus-one'] });
    expect(proof).toMatch(/\(3, 5\) has infinite order.*about 10\^\d+.*lowers this to about \d+.*by machine/);
  });
});

it.each([
  ['3x + 5y = 7', '5 = 1 · 3 + 2 and 3 = 1 · 2 + 1', "Bézout's identity 3 · 2 + 5 · (-1) = 1", '3(x + 1) = -5(y - 2)'],
  ['34a - 20b = 6', '17 = 1 · 10 + 7', '17 · 3 + (-10) · 5 = 1', 'As 17 and 10 are coprime'],
  ['6x + 10y + 15z = 1', '6 · 1 + 10 · (-2) + 15 · 1 = 1', 'integer combinations'],
  ['x^2 - 61y^2 = 1', '[7; 1, 4, 3, 1, 2, 2, 1, 3, 4, 1, 14, …]', '(29718 + 3805√61)^2 = 1766319049 + 226153980√61'],
  ['y^2 = 7x^2 + 1', '[2; 1, 1, 1, 4, …]', 'ε = 8 + 3√7', 'y + x√7 = ± ε^k'],
  ['x^2 - 2y^2 = 7', 'ε = (1 + √2)^2 = 3 + 2√2', '|y| ≤ 2'],
])('%s has the steps of the classical theory', (text, ...phrases) => {
  const proof = proofOf(text, 12);
  for (const phrase of phrases) expect(proof).toContain(phrase);
});

it.each([
  ['1/x + 1/y + 1/z = 1', 10, '1 = 1/x + 1/y + 1/z ≤ 1/4 + 1/4 + 1/4 < 1'],
  ['x + y + z = xyz', 12, '1 = 1/(xy) + 1/(xz) + 1/(yz) ≤'],
])('%s is settled by order and size', (text, mostLines, phrase) => {
  const proof = proofOf(text, mostLines, { over: 'positive' });
  expect(proof).toContain('we may assume x ≤ y ≤ z');
  expect(proof).toContain(phrase);
  expect(proof).not.toMatch(/Appendix|x ≤ 0/);
});

it("Ramanujan and Nagell's equation is argued once, in the user's variables", () => {
  const proof = proofOf('x^2 + 7 = 2^n', 22);
  expect(proof.match(/Matveev/g)).toHaveLength(1);
  expect(proof).toMatch(/\(θ \+ 1\)\/2.*fewer than 10\^\d+ digits.*by machine.*\(n, x\) = .*\(15, 181\)/);
  expect(proof).not.toContain('(1, 5)');
});

it.each([
  ['x^4 + y^4 = z^2', 'r^4 - 4s^4 = t^2', 'So y = 0 or x = 0.'],
  ['x^4 - y^4 = z^2', 'r^4 + 4s^4 = t^2', 'So y = 0 or x = ± y.'],
  ['a^4 + 2b^4 = c^2', 'r^4 - 8s^4 = t^2', 'So b = 0.'],
  ['x^4 + y^4 = 2z^2, x > y', 'r^4 - s^4 = t^2', 'only x = ± y'],
  ['y^2 = x^3 + 1', 'r^4 + 6r^2 s^2 - 3s^4 = t^2', '(2, 3)'],
])('%s shows its descent', (text, ...phrases) => {
  const proof = proofOf(text, 32, { over: 'positive' });
  expect(proof).toMatch(/infinite descent.*max\(r, s\) least.*solves \(2\).*solves \(1\).*is smaller than \(r, s\)/);
  for (const phrase of phrases) expect(proof).toContain(phrase);
  expect(proof).not.toMatch(/No solution\.|rank|isogeny|machine/);
});

it('names the coordinates of a curve where they are not in the order of the variables', () => {
  const proof = (text) => proofOf(text, 45, { over: 'rationals' });
  expect(proof('x^2 = y^3 + 4y')).toMatch(/its points as \(y, x\)\..*\(2, 4\)/);
  expect(proof('y^2 = x^3 + 4x')).not.toContain('its points as');
});

it('a curve of rank 1 has the quartics of its isogeny', () => {
  expect(proofOf('y^2 = x^3 + 8x', 32)).toMatch(/never squares.*Tate's formula.*rank is at most 1/);
});

it('a product that is a constant keeps its proof by divisors', () => {
  expect(proofOf('1/x + 1/y = 1/6', 8, { over: 'positive' })).toContain('(x - 6)(y - 6) = 36');
});

it.each([
  [
    'n^2 = 2^n',
    'As n ≥ 5, we have 2^n ≥ 32 · 2^(n - 5). Since log 2 > 2/3, the exponential series gives',
    'arithmetic',
  ],
  ['2^n = 3n + 4', 'the first 3 terms of w = 2^5(1 + 1)^(n - 5), by the binomial theorem', 'exponents'],
])('%s derives its bound on growth', (text, phrase, method) => {
  expect(proofOf(text, 12, { over: 'positive', only: [method] })).toContain(phrase);
});

it('cases with one argument are told once, with a table', () => {
  const blocks = (m, f) => [
    `Modulo ${m} the left side of $${f} = 0$ is never zero, as a look at each of the residues of the variables shows, and so this case has no solution.`,
  ];
  const cases = [
    { label: '$x = 0$', blocks: blocks(7, 'y^{2} + 1') },
    { label: '$x = 1$', blocks: ['Another argument.'] },
    { label: '$x = 2$', blocks: blocks(5, 'y^{2} + 2') },
    { label: '$x = 3$', blocks: blocks(11, 'y^{2} + 3') },
  ];
  const [once, other, ...rest] = casesBlock(cases).cases;
  expect([other, rest]).toEqual([cases[1], []]);
  expect(once.blocks[0]).toMatch(/^Modulo \[1\] the left side of \[2\] is never zero/);
  expect(once.blocks[1].rows).toEqual([
    ['$x = 0$', '7', '$y^{2} + 1 = 0$'],
    ['$x = 2$', '5', '$y^{2} + 2 = 0$'],
    ['$x = 3$', '11', '$y^{2} + 3 = 0$'],
  ]);
});

it.each([
  ['3^x - 2^y = 1', 'Then 2^y = 0, which is impossible.', 'Then 2^y = 8, so y = 3.'],
  ['5^a - 2^b = 1', 'Then 2^b = 0, which is impossible.', 'Then 2^b = 4, so b = 2.'],
])('%s has no proof of the obvious', (text, ...phrases) => {
  const proof = proofOf(text, 15);
  for (const phrase of phrases) expect(proof).toContain(phrase);
  expect(proof).not.toMatch(/-\(-|> 0/);
});

describe('in LaTeX', () => {
  it('a proof has references, the version, and the way to check it', () => {
    const latex = explain(solve('x^3 - 2y^3 = 1', { all: true, only: ['thue'] }), 'latex');
    expect(latex).toMatch(/References.*Thue equations of high degree.*Invent\. Math\. 98.*Izv\. Math\. 64/s);
    expect(latex).toContain(`dioph ${manifest.version}`);
    expect(latex).toContain('dioph check');
    expect(explain(solve('x^2 = 4y + 3'), 'latex')).not.toContain('References');
  });

  it('a second descent by an isogeny cites the paper on that descent', () => {
    const latex = explain(solve('y^2 = x^3 + 17x', { over: 'rationals', all: true }), 'latex');
    expect(latex).toContain('Higher descents on an elliptic curve');
    expect(latex).not.toContain('On binary quartics');
  });

  it.skipIf(lacks('pdflatex'))('the proof of every fixture compiles (needs pdflatex)', { timeout: 300_000 }, () => {
    const files = readdirSync('test/fixtures').filter((name) => name.endsWith('.jsonl'));
    const records = files.flatMap((name) => jsonLines(readFileSync(`test/fixtures/${name}`, 'utf8')));
    const others = ['y^2 = x^3 - 13', 'x^2 - 61y^2 = 1', '3x + 5y = 7', 'P^2 = E^3 + 1', 'n^2 = 2^n'].map((text) =>
      recordOf(text),
    );
    const cwd = mkdtempSync(join(tmpdir(), 'dioph-'));
    writeFileSync(
      join(cwd, 'all.tex'),
      proofsDocument([...records, ...others].map((record) => proofLatex(proofDocument(record)))),
    );
    const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', '-no-shell-escape', 'all.tex'], {
      cwd,
      encoding: 'utf8',
      input: '',
    });
    expect(status, stdout.slice(-1500)).toBe(0);
  });
});

it('a factor after a fraction is not read as part of its denominator', () => {
  expect(proseText(String.raw`$\frac{2 - a}{a}\left(2 - b\right) + \frac{1}{b} + 1$`)).toBe(
    '((2 - a)/a)(2 - b) + 1/b + 1',
  );
});

it('writes a higher root in text', () => {
  expect(proseText(String.raw`$\sqrt[3]{x - 1} + \sqrt{2}$`)).toBe('(x - 1)^(1/3) + √2');
});

it('says what follows from comparing two powers, and skips a comparison that is decided', () => {
  const [record] = jsonLines(readFileSync('test/fixtures/records-compare-powers.jsonl', 'utf8'));
  expect(explain(record).replace(/\s+/g, ' ')).toContain('b > a. Then 2^b ≥ 2 · 2^a, since the exponent is larger');
  const proof = proofOf('3^a < 2^a', 8, { over: 'nonnegative', only: ['compare-powers'] });
  expect(proof).toContain('by the binomial theorem');
  expect(proof).not.toMatch(/a [<>] a/);
});
