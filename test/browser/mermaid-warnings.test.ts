import { createRequire } from 'node:module';
import fc from 'fast-check';
import type { Page } from 'playwright-core';
import { beforeAll, expect, it } from 'vitest';
import { idFault } from '../../flows/check/check-ids.ts';
import { toMermaid } from '../../flows/index.ts';
import { resolveLimits } from '../../flows/limits.ts';
import { FaultList } from '../../flows/mermaid/read/faults.ts';
import { readDiagram } from '../../flows/mermaid/read/statements.ts';
import { chartEdges } from '../../flows/mermaid/write-edges.ts';
import { mermaidSlips } from '../../tools/analysis/mermaid/index.ts';
import { MISDRAWN, WELL_DRAWN } from '../flows/support/misdrawn.ts';
import { randomChart } from '../flows/support/random-chart.ts';
import { randomMermaid } from '../flows/support/random-mermaid.ts';
import { describeInBrowser } from './support/browser.ts';

/** Set these to search further than the suite does. */
const seed = Number(process.env.MERMAID_SEED ?? 1);
const numRuns = Number(process.env.MERMAID_RUNS ?? 300);

/** HTML shows no NUL, and blanks and line breaks in its own way. */
const shown = (text = '') => text.replaceAll('\0', '').replace(/[\s\ufffd]/g, '');

function outline(nodes: string[][], edges: string[][], groups: string[][]): string[] {
  return [
    ...nodes.map(([id, text]) => `${id}: ${shown(text)}`),
    ...edges.map(([from, to, text]) => `${from} > ${to}: ${shown(text)}`),
    ...groups.map(([text, ...members]) => `${shown(text)} holds ${members.sort()}`),
  ].sort();
}

/** What runs. Undefined for a text that has errors already. */
function ours(text: string): string[] | undefined {
  const faults = new FaultList();
  try {
    const { vertices, edges, subgraphs } = readDiagram(text, faults, resolveLimits()).diagram;
    const groups = new Set(subgraphs.map(({ id }) => id as string));
    const nodes = [...vertices.values()].filter(({ id }) => !groups.has(id));
    const hasError =
      faults.found.length > 0 ||
      nodes.some(({ id }) => id !== 'anywhere' && idFault(id, false)) ||
      [...groups].some((id) => idFault(id, true) || id.includes('#') || vertices.get(id)?.label) ||
      edges.some(
        ({ from, to }) => groups.has(to.id) || !vertices.has(to.id) || !(vertices.has(from.id) || groups.has(from.id)),
      );
    if (hasError || nodes.length === 0 || groups.size < subgraphs.length) return undefined;
    return outline(
      nodes.map(({ id, label }) => [id, label?.text ?? id]),
      edges.map(({ from, to, arrow }) => [from.id, to.id, arrow.label?.text ?? '']),
      subgraphs
        .filter(({ members }) => members.length > 0)
        .map(({ id, title, members }) => [title?.text ?? (id as string), ...members.map((each) => each.id)]),
    );
  } catch {
    return undefined;
  }
}

function hasNoTwinLoops(chart): boolean {
  const loops = chartEdges(chart, resolveLimits()).flatMap(({ from, to }) => (from === to ? from : []));
  return new Set(loops).size === loops.length;
}

/** Runs in the page. The ids come from Mermaid's parser, and every text from the picture. */
async function drawInPage(source: string) {
  const { mermaid } = globalThis;
  try {
    document.body.innerHTML = '';
    document.body.innerHTML = (await mermaid.render('m', source)).svg;
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
    const textOf = (element) => element?.textContent ?? 'NOT DRAWN';
    const all = (selector) => [...document.querySelectorAll(selector)];
    // Mermaid also lists the text of an accTitle among the members.
    const isDrawn = (id) => db.getVertices().has(id) || db.getSubGraphs().some((group) => group.id === id);
    const groups = db.getSubGraphs().map(({ id, nodes }) => ({ id, nodes: nodes.filter(isDrawn) }));
    return [
      [...db.getVertices().values()]
        .filter(({ id }) => groups.every((group) => group.id !== id))
        .map(({ id, domId }) => [
          id,
          textOf(all('g.nodes g[id]').find((node) => node.id.replace(/^m-|\d+$/g, '') === domId.replace(/\d+$/, ''))),
        ]),
      db
        .getEdges()
        .filter(({ stroke }) => stroke !== 'invisible')
        .map(({ id, start, end, text }) => {
          const labels = all('g.edgeLabel g.label').filter(({ dataset }) => dataset.id === id);
          return [start, end, text === '' ? '' : textOf(labels[0])];
        }),
      groups
        .filter(({ nodes }) => nodes.length > 0)
        .map(({ id, nodes }) => [textOf(all('g.cluster').find((group) => group.id === `m-${id}`)), ...nodes]),
    ];
  } catch (error) {
    return String(error.message).slice(0, 200);
  }
}

describeInBrowser('the warnings about Mermaid', (browser) => {
  let page: Page;
  beforeAll(async () => {
    page = await browser().newPage();
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
  });

  async function compare(texts: string[]) {
    const results = [];
    for (const text of texts) {
      const runs = ours(text);
      if (runs === undefined) continue;
      const picture = await page.evaluate(drawInPage, text);
      const drawn = typeof picture === 'string' ? [picture] : outline(...picture);
      const differs = [
        ...drawn.filter((line) => !runs.includes(line)),
        ...runs.filter((line) => !drawn.includes(line)),
      ];
      const warnings = mermaidSlips(text).map(({ message }) => message);
      results.push({ text, differs, isRight: String(drawn) === String(runs), warnings });
    }
    return results;
  }

  it('come wherever a hand-written chart is not drawn as it runs, and seldom elsewhere', {
    timeout: 600_000,
  }, async () => {
    const results = await compare(fc.sample(randomMermaid, { seed, numRuns }));
    const right = results.filter(({ isRight }) => isRight);
    const wrong = results.filter(({ isRight }) => !isRight);
    expect(Math.min(right.length, wrong.length)).toBeGreaterThan(numRuns / 10);
    expect(wrong.filter(({ warnings }) => warnings.length === 0)).toEqual([]);
    expect(right.filter(({ warnings }) => warnings.length > 0).length).toBeLessThan(right.length / 10);
  });

  it('are true of each example', async () => {
    const verdicts = await compare([...MISDRAWN.map(([text]) => text), ...WELL_DRAWN]);
    expect(verdicts.filter(({ isRight }) => isRight).map(({ text }) => text)).toEqual(WELL_DRAWN);
    expect(verdicts).toHaveLength(MISDRAWN.length + WELL_DRAWN.length);
  });

  it('never come for what toMermaid writes, which is drawn as it runs', { timeout: 600_000 }, async () => {
    // No spelling makes Mermaid draw two edges from a node to itself.
    const texts = fc
      .sample(randomChart().filter(hasNoTwinLoops), { seed, numRuns: numRuns / 20 })
      .map((chart) => toMermaid(chart));
    const results = await compare(texts);
    expect(results).toHaveLength(texts.length);
    expect(results.filter(({ isRight, warnings }) => !isRight || warnings.length > 0)).toEqual([]);
  });
});
