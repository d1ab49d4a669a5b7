import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { resolveLimits } from '../../flows/limits.ts';
import { ROOT, textOf } from './manual.ts';

const FROZEN = 'test/fixtures/formats';
const page = textOf('docs/formats.md');

test('the page gives every limit with its default', () => {
  const rows = Array.from(page.matchAll(/^\| `(\w+)` \| ([\d,]+) \|/gm));
  const listed = Object.fromEntries(rows.map(([, name, value]) => [name, Number(value.replaceAll(',', ''))]));
  expect(listed).toEqual(resolveLimits());
});

test('the page names every frozen sample', () => {
  const samples = readdirSync(join(ROOT, FROZEN)).filter((name) => /^v\d+\./.test(name));
  expect(samples.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

// The samples stand for files that users already have. Never edit them.
test('the frozen Mermaid chart reads as the frozen JSON chart', () => {
  expect(parseFlow(textOf(`${FROZEN}/v1.mmd`))).toEqual(parseFlow(textOf(`${FROZEN}/v1.flow.json`)));
});
