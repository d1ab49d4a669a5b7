import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { layOutChart } from '../../../tools/chart-picture/layout.ts';
import { insideOf } from '../../../tools/chart-picture/outlines.ts';
import { toSvg } from '../../../tools/chart-picture/svg.ts';
import { wrap } from '../../../tools/chart-picture/text.ts';
import { randomChart } from '../../flows/support/random-chart.ts';

const overlaps = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 - 0.01 && Math.abs(a.y - b.y) < (a.height + b.height) / 2 - 0.01;
const grown = (box, by) => ({ ...box, width: box.width + by, height: box.height + by });
const holds = (outer, inner) =>
  insideOf({ ...outer, width: outer.width - inner.width + 1, height: outer.height - inner.height + 1 })(inner);
const forRandomCharts = (test) => fc.assert(fc.property(randomChart(), test), { seed: 3, numRuns: 40 });
const chain = (length, more = (_index) => ({})) => ({
  name: 'long',
  nodes: Object.fromEntries(
    Array.from({ length }, (_, i) => [
      `n${i}`,
      { do: 'wait', with: { ms: 1 }, next: `n${(i + 1) % length}`, ...more(i) },
    ]),
  ),
});

describe('the layout of a chart', () => {
  it('keeps nodes and labels apart, in the picture and in their groups', () => {
    forRandomCharts((chart) => {
      const { nodes, groups, edges, width, height } = layOutChart(chart);
      const boxes = [...nodes, ...edges.flatMap(({ labelBox }) => labelBox ?? [])];
      const whole = { x: width / 2, y: height / 2, width, height };
      expect([...boxes, ...groups].filter((box) => !holds(whole, box))).toEqual([]);
      expect(boxes.filter((a, index) => boxes.slice(0, index).some((b) => overlaps(a, b)))).toEqual([]);
      const byId = new Map([...nodes, ...groups].map((box) => [box.id, box]));
      for (const group of groups) {
        expect(chart.groups[group.id].nodes.filter((id) => !holds(group, byId.get(id)))).toEqual([]);
      }
    });
  });

  it('ends each edge on the outline of its target', () => {
    forRandomCharts((chart) => {
      const { nodes, edges, start } = layOutChart(chart);
      for (const { to, points } of [...edges, { to: chart.start, points: start }]) {
        const node = nodes.find(({ id }) => id === to);
        expect(insideOf(grown(node, 2), node.shape)(points.at(-1))).toBe(true);
        expect(insideOf(grown(node, -2), node.shape)(points.at(-1))).toBe(false);
      }
    });
  });

  it('takes ids that are special to objects, and empty groups', () => {
    const nodes = { toString: { do: 'mark', next: 'start' }, start: { do: 'idle' } };
    const picture = layOutChart({ nodes, groups: { valueOf: { nodes: [], on: { go: 'start' } } } });
    expect(toSvg([picture])).not.toMatch(/NaN|undefined/);
    expect(picture.nodes.map(({ id }) => id)).toEqual(['toString', 'start']);
  });

  it('refuses by name a chart with too many nodes, or too many long edges', () => {
    expect(() => layOutChart(chain(2000))).toThrow(/"long" is too large to lay out: it has 2000 nodes/);
    expect(() => layOutChart(chain(300, () => ({ on: { again: 'n0' } })))).toThrow(/too large.*passes a row/);
  });

  it('wraps text at spaces, counts wide characters twice, and cuts what is very long', () => {
    expect(wrap('moveTo(event.x, event.y, 200)', 20)).toEqual(['moveTo(event.x,', 'event.y, 200)']);
    expect(wrap('警報警報', 4)).toEqual(['警報', '警報']);
    expect(wrap('x'.repeat(1000), 4, 2)).toEqual(['xxxx', 'xxx…']);
  });
});

describe('the SVG of a chart', () => {
  it('marks each node with its id, and lets no text become markup', () => {
    forRandomCharts((chart) => {
      const svg = toSvg([layOutChart(chart)]);
      expect([...svg.matchAll(/data-node="(.*?)"/g)].map(([, id]) => id)).toEqual(Object.keys(chart.nodes));
      expect(svg).not.toMatch(/<(?!\/?(svg|title|style|g|rect|text|path|polygon|circle)\b)|&(?!(amp|lt|gt|quot);)|NaN/);
      expect(svg.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    });
  });
});
