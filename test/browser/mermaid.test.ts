import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { checkFlow, toMermaid } from '../../flows/index.ts';
import { resolveLimits } from '../../flows/limits.ts';
import { FaultList } from '../../flows/mermaid/read/faults.ts';
import { isOtherDiagram } from '../../flows/mermaid/read/header.ts';
import { readDiagram } from '../../flows/mermaid/read/statements.ts';
import { mermaidFences } from '../../flows/text/markdown.ts';
import { CORPUS } from '../flows/mermaid/read/corpus.ts';
import { randomChart } from '../flows/support/random-chart.ts';
import { describeInBrowser, type Site, servePage } from './support/index.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const PAGE = `
  import mermaid from 'mermaid';
  mermaid.initialize({ startOnLoad: false });
  window.outlineOf = async (text) => {
    try {
      await mermaid.parse(text);
      const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
      return {
        ids: [...db.getVertices().keys()].sort(),
        edges: db.getEdges().filter((e) => e.stroke !== 'invisible').map((e) => [e.start, e.end, e.text !== '']),
        groups: Object.fromEntries(db.getSubGraphs().map(({ id, nodes }) => [id, nodes.toSorted()])),
      };
    } catch (error) {
      return error.message;
    }
  };`;

function ourOutline(text: string) {
  const faults = new FaultList();
  const { diagram } = readDiagram(text, faults, resolveLimits());
  expect(faults.found, text).toEqual([]);
  return {
    ids: [...diagram.vertices.keys()].sort(),
    edges: diagram.edges.map(({ from, to, arrow }) => [from.id, to.id, Boolean(arrow.label?.text)]),
    groups: Object.fromEntries(diagram.subgraphs.map(({ id, members }) => [id, members.map((m) => m.id).sort()])),
  };
}

function chartsUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(node_modules$|dist$|\.)/.test(entry.name) ? [] : chartsUnder(path);
    if (/\.mmd$/i.test(path)) return readFileSync(path, 'utf8');
    return /\.md$/i.test(path) ? mermaidFences(readFileSync(path, 'utf8')).map(({ text }) => text) : [];
  });
}

const WORDS =
  `end graph flowchart flowchart-elk swimlane-beta subgraph style linkStyle classDef class interpolate _self _blank
  _parent _top call click href default direction accTitle accDescr v x o TB LR END a 1 é 歩`.split(/\s+/);
const SIGNS = [...' !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~\u0301\u0528😀𠀀'];

/** Every word and sign alone and beside a letter, and seeded mixtures. */
function candidateIds(): string[] {
  const pieces = [...WORDS, ...SIGNS];
  const piece = fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...SIGNS), fc.constantFrom(...'-.:1xé'));
  const mixtures = fc.sample(fc.array(piece, { minLength: 2, maxLength: 4 }), { seed: 5, numRuns: 200 });
  const near = pieces.flatMap((one) => [one, `a${one}`, `${one}a`, `a${one}b`, `1${one}`, `é${one}`, `${one}-a`]);
  return [...new Set(['1x.-', ...near, ...mixtures.map((parts) => parts.join(''))])];
}

describeInBrowser('real Mermaid', (browser) => {
  let site: Site;
  let page: Page;
  beforeAll(async () => {
    site = await servePage(PAGE);
    page = await browser().newPage();
    await page.goto(site.url);
  });
  afterAll(() => site?.close());

  async function expectAgreement(texts: string[]) {
    const theirs = await page.evaluate(async (all) => {
      const outlines = [];
      for (const text of all) outlines.push(await window.outlineOf(text));
      return outlines;
    }, texts);
    for (const [index, text] of texts.entries()) expect.soft(theirs[index], text).toEqual(ourOutline(text));
  }

  test('finds what the reader finds in every chart of the repository', async () => {
    const charts = chartsUnder(ROOT).filter((text) => !isOtherDiagram(text));
    expect(charts.length).toBeGreaterThan(5);
    await expectAgreement(charts);
  });

  test('finds what the reader finds in every form of the syntax', () => expectAgreement(CORPUS));

  test('finds what the reader finds in what toMermaid writes', () =>
    expectAgreement(fc.sample(randomChart(), { seed: 11, numRuns: 150 }).map((chart) => toMermaid(chart))));

  test('takes every id that checkFlow accepts, for a node and for a group', async () => {
    const chartsWith = (id) => [
      { nodes: { first: { do: 'idle', next: id }, [id]: { do: 'idle', next: 'first', on: { hit: id } } } },
      { nodes: { first: { do: 'idle' } }, groups: { [id]: { nodes: ['first'], on: { hit: 'first' } } } },
    ];
    const isValid = (chart) => checkFlow(chart).every(({ severity }) => severity !== 'error');
    const charts = candidateIds().flatMap(chartsWith).filter(isValid);
    expect(charts.length).toBeGreaterThan(500);
    await expectAgreement(charts.map((chart) => toMermaid(chart)));
  });
});
