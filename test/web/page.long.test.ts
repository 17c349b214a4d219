import { describe, expect, it } from 'vitest';
import { lacks } from '../support.js';
import { address, downloaded, enter, page, rows, withPage, withServer } from './browser.js';

withServer();

describe.skipIf(lacks('chromium'))('the page in Chromium', () => {
  withPage();

  it('decides every example', async () => {
    for (const example of await page.locator('#examples a').all()) {
      await example.click();
      await page.waitForFunction(
        (q) => document.querySelector('input').value === q,
        await example.getAttribute('title'),
      );
      expect(await page.textContent('#verdict')).not.toBe('Unknown');
    }
  });

  it('puts the answer first, and shows every digit of it on a phone', async () => {
    await page.setViewportSize({ width: 320, height: 700 });
    await enter('x^2 - 61y^2 = 1, x > 0, y > 0');
    await page.waitForSelector('#verdict');
    expect((await rows())[0]).toEqual(['1766319049', '226153980']);
    const hidden = await page.$$eval('#result, #result > *, #solutions td', (nodes) =>
      nodes.filter((node) => node.scrollWidth > node.clientWidth + 1).map((node) => node.textContent),
    );
    expect(hidden).toEqual([]);
    const top = async (selector) => (await page.locator(selector).boundingBox()).y;
    expect(await top('#solutions')).toBeLessThan(await top('.proof'));
  });

  it('proves the sixteen points of an elliptic curve', async () => {
    await enter('y^2 = x^3 + 17');
    expect(await page.textContent('.answer')).toMatch('has exactly 16 solutions in integers');
    expect(await rows()).toHaveLength(16);
    expect(await page.textContent('#result')).not.toMatch(/378661.*378661.*378661|16 solutions.*16 solutions/s);
  });

  it('states a family once, and prefers an elementary proof', async () => {
    await enter('x^2 - 2y^2 = 1');
    expect(await page.textContent('.answer')).toMatch('by repeating');
    expect(await page.textContent('.proof')).not.toMatch('all that follows by repeating');
    await enter('y^2 = x^3 - 2');
    await page.getByText('has exactly 2 solutions').waitFor();
    await page.getByText('Done in').waitFor();
    expect(await page.textContent('.proof')).toMatch('\\sqrt{-2}');
    await page.getByText('Download Coq').click();
    expect(await page.textContent('#coq-note:not(:empty)')).toMatch('There is no Coq file');
  });

  it('keeps a long list out of the proof, and shows the rest of it on request', async () => {
    await enter('xy = 5040');
    expect(await page.textContent('.answer')).toMatch('has exactly 120 solutions');
    expect(await rows()).toHaveLength(20);
    expect(await page.textContent('.proof')).not.toMatch('(70, 72)');
    await page.getByText('Show all').click();
    expect(new Set((await rows()).filter(([x, y]) => x * y === 5040).map(String)).size).toBe(120);
    expect(await downloaded('Download LaTeX')).toMatch('(70, 72)');
  });

  it('names its own controls in advice', async () => {
    await page.selectOption('[name=effort]', 'quick');
    await enter('x^3 + y^3 + z^3 = 114');
    expect(await page.textContent('.proof')).toMatch('setting Effort to normal');
    expect(await page.textContent('#result')).not.toMatch(/--|dioph /);
    await enter('width = 3');
    expect(await page.textContent('#error:not(:empty)')).toMatch('“Long names”');
  });

  it('points past a zero, lists solutions as it works, and says why a stopped list is partial', async () => {
    await page.uncheck('[name=all]');
    await enter('x^2 - 61y^2 = 1');
    await page.getByText('This one has a zero').waitFor();
    await page.goto(`${address}#${new URLSearchParams({ q: 'x^3 + y^3 + z^3 = 3', all: '1', effort: 'deep' })}`);
    await page.getByText(/Working, .*families, round [2-5].*so far: no infinite family/).waitFor();
    expect(await page.textContent('#result')).toMatch('Found so far');
    expect(await rows()).toContainEqual(['4', '4', '-5']);
    await page.click('#stop');
    await page.getByText('Why the list is not proved complete').waitFor();
    expect(await rows()).toHaveLength(4);
  });
});
