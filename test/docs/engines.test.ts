import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const page = new URL('../../docs/engines.md', import.meta.url);
const lines = readFileSync(page, 'utf8').split('\n');
const isRule = (line) => line?.startsWith('|--');
const rows = lines.filter((line, index) => line.startsWith('|') && !isRule(line) && !isRule(lines[index + 1]));

/** The strings that come just before a function: the titles of tests and of groups. */
function titlesIn(file) {
  const source = readFileSync(new URL(file, page), 'utf8');
  const found = source.matchAll(/\(\s*(['"`])((?:(?!\1).)+)\1,\s*(?:async )?\([^()]*\) =>/g);
  return [...found].map((match) => match[2]);
}

test('the page covers all four engines', () => {
  const headings = lines.filter((line) => line.startsWith('## ')).join();
  for (const engine of ['WADE', 'braingdx', 'SuperWaba', 'Torque2D']) expect(headings).toContain(engine);
  expect(rows.length).toBeGreaterThan(40);
});

test.each(rows.map((row) => [row.split('|')[1].trim(), row]))('the row "%s" names tests that exist', (_name, row) => {
  const links = [...row.matchAll(/\[([^\]]+)\]\((\.\.\/test\/\S+?\.test\.ts)\)/g)];
  expect(links).not.toEqual([]);
  for (const [, title, file] of links) expect(titlesIn(file)).toContain(title);
});
