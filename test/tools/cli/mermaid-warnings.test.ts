import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mermaidSlips, mermaidWarnings } from '../../../tools/analysis/mermaid/index.ts';
import { findFaults } from '../../../tools/cli/check/check.ts';
import { readBytes } from '../../../tools/cli/project/files.ts';
import { MISDRAWN, WELL_DRAWN } from '../../flows/support/misdrawn.ts';
import { folderWith, ROOT } from './command.ts';

it.each(MISDRAWN)('warns of %j', (text, words) => {
  expect(mermaidSlips(text).map(({ message }) => message)).toContainEqual(expect.stringContaining(words));
});

it.each(WELL_DRAWN)('is silent about %j', (text) => expect(mermaidSlips(text)).toEqual([]));

it('is silent about the examples and the manual', () => {
  const files = ['examples', 'docs'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(ROOT, folder, name)),
  );
  const charts = files.filter((file) => /\.mmd$|(charts|nodes|tutorial)\.md$/.test(file));
  expect(charts.length).toBeGreaterThan(5);
  expect(charts.flatMap((file) => mermaidWarnings(file, readBytes(file, {}), {}))).toEqual([]);
});

it('counts edges and characters as Mermaid does', () => {
  const edges = (count: number) => `graph\n${'a --> b\n'.repeat(count - 4)}a & b ~~~ c & d`;
  expect(mermaidSlips(edges(500))).toEqual([]);
  expect(mermaidSlips(edges(501))[0].message).toContain('past 500 edges');
  const long = (length: number) => `graph\n%% ${'x'.repeat(999)}\na([${'x'.repeat(length - 11)}])`;
  expect(mermaidSlips(long(50_000))).toEqual([]);
  expect(mermaidSlips(long(50_001))[0].message).toContain('past 50000 characters');
});

it('places a warning in the Markdown that a scene uses', async () => {
  const folder = folderWith({
    'game.scene.json': { scene: 1, flowChart: 'cast.md' },
    'cast.md': '# Cast\n\n```mermaid\n---\ntitle: Go\n---\ngraph TD\n  a{"time<world.end"}\n```\n',
  });
  expect(await findFaults([join(folder, 'game.scene.json')])).toEqual([
    {
      file: join(folder, 'cast.md'),
      line: 8,
      column: 10,
      endLine: 8,
      endColumn: 11,
      code: 'mermaid-differs',
      severity: 'warning',
      message: expect.stringContaining('<world'),
    },
  ]);
});
