// The manual names all that the product offers, and its links lead somewhere. package.test.ts runs its examples.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import * as library from '../src/index.js';
import * as nodeLibrary from '../src/node.js';
import { ALL_RULES } from '../src/proof/checker.js';
import { DESCRIPTION_STEPS } from '../src/proof/descriptions/description.js';

const read = (page) => readFileSync(page, 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const missingFrom = (text, names) => names.filter((name) => !new RegExp(`[\` []${name}(?![\\w-])`).test(text));
const namesOf = (things) => things.map(({ name }) => name);

it('lists exactly the methods and the rules that exist', () => {
  const rows = read('docs/referees/methods.md')
    .split('\n\n')
    .find((block) => block.startsWith('| Subject'))
    .split('\n')
    .map((row) => row.split('|'));
  const column = (i) => rows.flatMap((cells) => cells[i].match(/(?<=`)[\w-]+(?=`)/g) ?? []).sort();
  expect(column(2)).toEqual(namesOf(library.methods()).sort());
  expect(column(3)).toEqual(ALL_RULES.map(({ name }) => name).sort());
});

it('has the rules of descriptions', () => {
  const lacking = (page, rules) => namesOf(rules).filter((name) => !read(page).includes(`\`${name}\``));
  expect(lacking('docs/referees/infinite-sets.md', DESCRIPTION_STEPS)).toEqual([]);
});

it('has every export', () => {
  expect(missingFrom(read('docs/library.md'), Object.keys({ ...library, ...nodeLibrary }))).toEqual([]);
});

it('has every command and flag', () => {
  const help = (...command) => execFileSync(process.execPath, ['dist/dioph.cjs', ...command, '--help']).toString();
  const commands = help().match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
  const flags = new Set(commands.flatMap((command) => help(command).match(/(?<=^ {2})--[a-z-]+/gm)));
  expect(flags).toContain('--effort');
  expect(missingFrom(read('docs/command-line.md'), commands)).toEqual([]);
  expect(missingFrom(PAGES.map(read).join('\n'), [...flags])).toEqual([]);
});

it('links only to headings that exist', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)].map(([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(({ target, anchor }) => !anchorsOf(target).includes(anchor))).toEqual([]);
});

it('leads from the README to every page', () => {
  const linked = ['README.md', 'docs/referees/methods.md'].flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]+\.md)/g)].map(([, file]) => join(dirname(page), file)),
  );
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});

it('names only files that exist, and is named by the code only where it has a page', () => {
  const code = ['src', 'web', 'bench', 'scripts', 'coq'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => /\.(ts|js|gp|v|html)$/.test(name) && !name.includes('node_modules'))
      .map((name) => join(folder, name)),
  );
  const paths = [
    ...PAGES.flatMap((page) => read(page).match(/(?<=`)(src|test|bench|scripts|docs|coq)\/[\w./-]*(?=`)/g) ?? []),
    ...code.flatMap((file) => read(file).match(/\bdocs\/[\w/-]+\.md/g) ?? []),
  ];
  expect(paths).toContain('src/solve/schedule.ts');
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
