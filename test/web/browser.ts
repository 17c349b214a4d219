import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { dioph, EXECUTABLE } from '../support.js';

export let dir;
export let address;
export let page;

/** Serves a small census to the tests of a file. */
export function withServer() {
  let server;
  beforeAll(async () => {
    dir = join(mkdtempSync(join(tmpdir(), 'dioph-')), 'census');
    expect(
      dioph(['census', '--max-size', '17', '--max-variables', '3', '--effort', 'quick', '--out', dir]).status,
    ).toBe(0);
    server = spawn(process.execPath, [EXECUTABLE, 'serve', dir, '--port', '0']);
    address = `${(await once(server.stdout, 'data'))[0]}`.trim();
  });
  afterAll(() => server.kill());
}

/** Gives each test a fresh page, which must meet no error and ask no other host. */
export function withPage() {
  let browser;
  let troubles;

  beforeAll(async () => {
    const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  });
  afterAll(() => browser.close());
  beforeEach(async () => {
    page = await browser.newPage();
    troubles = [];
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
    page.on('request', (sent) => sent.url().replace('blob:', '').startsWith(address) || troubles.push(sent.url()));
    await page.goto(address);
  });
  afterEach(async () => {
    expect(await page.locator('.katex-error').count()).toBe(0);
    await page.close();
    expect(troubles).toEqual([]);
  });
}

export async function enter(equation) {
  await page.fill('#equation', equation);
  await page.keyboard.press('Enter');
}

export const rows = () =>
  page.$$eval('#solutions tbody tr', (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));

export async function downloaded(label) {
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByText(label).click()]);
  return readFileSync(await file.path(), 'utf8');
}
