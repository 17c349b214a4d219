import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseQuestion } from '../../src/input/parse.js';
import { checkRecord } from '../../src/proof/check-record.js';
import { solve } from '../../src/solve/solve.js';
import { dioph, lacks } from '../support.js';
import { address, dir, downloaded, enter, page, withPage, withServer } from './browser.js';

withServer();

describe('the server', () => {
  async function statusOf(path, options = {}) {
    const [response] = await once(request(address, { path, ...options }).end(), 'response');
    response.resume();
    return response.statusCode;
  }

  it('listens on loopback, and serves its own files and the census only', async () => {
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    for (const path of ['/', '/api/census', '/api/records?size=15', '/api/records/0'])
      expect(await statusOf(path), path).toBe(200);
    for (const path of [
      '/../dioph.js',
      '/%2e%2e/dioph.js',
      '/..%2fdioph.js',
      '/api/records/1e99',
      '/api/records/length',
    ]) {
      expect(await statusOf(path), path).toBe(404);
    }
    expect(await statusOf('/', { method: 'POST' })).toBe(405);
    expect(await statusOf('/', { headers: { host: 'elsewhere.example' } })).toBe(403);
  });

  it('names a folder that is no census', () => {
    expect(dioph(['serve', join(dir, 'absent')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('absent'),
    });
  });
});

describe('the help on the page', () => {
  const help = readFileSync(new URL('../../web/index.html', import.meta.url), 'utf8');

  it('shows only input that is read', () => {
    const samples = [...help.matchAll(/<code>(.*?)<\/code>/g)].map(([, text]) => text.replaceAll('&lt;', '<'));
    expect(samples.length).toBeGreaterThan(15);
    for (const sample of samples) expect(() => parseQuestion(sample), sample).not.toThrow();
  });
});

describe.skipIf(lacks('chromium'))('the page in Chromium', () => {
  withPage();

  it('opens with less than 40 kB, and has no Census tab on a plain host', async () => {
    await page.route('**/api/census', (route) => route.fulfill({ contentType: 'text/html', body: '<p>Home</p>' }));
    await page.reload({ waitUntil: 'networkidle' });
    const sizes = await page.evaluate(() => performance.getEntries().map((entry) => entry.decodedBodySize ?? 0));
    const bytes = sizes.reduce((sum, size) => sum + size);
    expect(bytes).toBeGreaterThan(10_000);
    expect(bytes).toBeLessThan(40_000);
    expect(await page.isVisible('#to-census')).toBe(false);
  });

  it('solves by keyboard alone, with downloads and a link that gives the same', async () => {
    await page.waitForSelector('#to-census');
    for (let presses = 0; presses < 3; presses++) await page.keyboard.press('Tab');
    await page.keyboard.type('y(x^2-y)=z^2+1');
    expect(await page.textContent('#preview .note')).toMatch('size H = 17');
    await page.keyboard.press('Enter');
    expect(await page.textContent('#verdict')).toBe('No solution');
    expect(checkRecord(JSON.parse(await downloaded('Download certificate')))).toEqual({ accepted: true });
    expect(await downloaded('Download LaTeX')).toMatch(/^\\documentclass/);
    expect(await downloaded('Download Coq')).toContain('forall x y z : Z, y*(x^2 - y) <> z^2 + 1.');
    const proof = await page.textContent('.proof');
    await page.reload();
    expect(await page.textContent('.proof')).toBe(proof);
  });

  it('plots a curve with its integer points, within the width of a phone', async () => {
    await page.setViewportSize({ width: 360, height: 700 });
    await enter('x^2 + y^2 = 25');
    await page.waitForSelector('.plot');
    expect(await page.locator('.plot circle').count()).toBe(12);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  });

  it('lists all the solutions when the words ask for them', async () => {
    await page.uncheck('[name=all]');
    await enter('Find all positive integers x, y such that xy = 6');
    expect(await page.textContent('.answer')).toMatch('has exactly 4 solutions in positive integers');
  });

  it('shows progress, stops, and goes on working', async () => {
    await page.selectOption('[name=effort]', 'deep');
    await enter('x^3 + y^3 + z^3 = 114');
    await page.getByText(/Working, .*round/).waitFor();
    await page.click('#stop');
    expect(await page.textContent('#status')).toBe('Stopped.');
    await enter('2x = 4');
    expect(await page.textContent('#verdict')).toBe('Solvable');
  });

  it('names the place of bad input, and keeps what was typed', async () => {
    await enter('x^^2 = 1');
    expect(await page.textContent('#error:not(:empty)')).toBe('column 3: expected an exponent');
    expect(await page.inputValue('#equation')).toBe('x^^2 = 1');
    expect(await page.innerHTML('.place')).toBe('x^<mark>^</mark>2 = 1');
    expect(await page.isVisible('.fault')).toBe(false);
  });

  it('keeps markup as text, typed or dropped', async () => {
    const markup = '<img src=x onerror="document.title=1">';
    await enter(markup);
    await page.waitForSelector('#error:not(:empty)');
    const record = { ...solve('2x = 1'), method: markup };
    await page.setInputFiles('#file', {
      name: 'a.json',
      mimeType: 'text/plain',
      buffer: Buffer.from(JSON.stringify(record)),
    });
    expect(await page.textContent('#result h2')).toMatch(markup);
    expect(await page.locator('img').count()).toBe(0);
  });

  it('rejects a forged certificate that is dropped on it', async () => {
    const forged = JSON.stringify({ ...solve('2xy + 1'), equation: 'x*y + 1 = 0' });
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'forged.json'));
      return transfer;
    }, forged);
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    expect(await page.textContent('#checked')).toMatch('rejects one record');
    expect(await page.textContent('#result')).toMatch('there is a solution modulo 2');
  });

  it('charts the census, filters it, and opens a proof', async () => {
    await page.click('#to-census');
    await page.waitForSelector('#rows tr');
    expect(await page.locator('.bars').count()).toBe(2);
    expect(await page.locator('.families li').count()).toBeGreaterThan(0);
    await page.selectOption('[name=method]', 'congruence');
    await page.fill('[name=size]', '9');
    const expected = dioph(['list', dir, '--method', 'congruence', '--size', '9', '--json'])
      .stdout.trim()
      .split('\n').length;
    await page.getByText(`1 to ${expected} of ${expected}`, { exact: true }).waitFor();
    await page.click('#rows a');
    expect(await page.textContent('#verdict')).toBe('No solution');
    expect(await page.textContent('.proof')).toMatch('Proof.');
  });
});
