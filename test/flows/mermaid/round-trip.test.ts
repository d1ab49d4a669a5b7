import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { defineFlow, parseFlow, toMermaid } from '../../../flows/index.ts';
import { box, clip, stage } from '../../runtime/stage.ts';
import { RANDOM_EVENTS, randomChart } from '../support/random-chart.ts';

const charts = randomChart({
  objects: ['other'],
  paths: ['beat'],
  animations: ['wave'],
  flows: ['nap'],
  controls: ['jump'],
});
const inputs = fc.array(fc.record({ after: fc.nat(12), name: fc.constantFrom(...RANDOM_EVENTS), level: fc.nat(3) }), {
  maxLength: 6,
});
const NAP = { name: 'nap', nodes: { doze: { do: 'wait', with: { ms: 40 } } } };

function runOf(chart, events) {
  const { world, add, errors } = stage({ seed: 5, flows: [NAP] });
  const trace = [];
  world.load({
    scene: 1,
    controls: { jump: ['space'] },
    paths: [{ name: 'beat', nodes: [{ position: { x: 0, y: 0 }, duration: 0.1 }, { position: { x: 9, y: 9 } }] }],
  });
  world.trace$.subscribe((entry) => trace.push(JSON.stringify(entry)));
  add({ name: 'other' });
  const actor = add({ name: 'actor', sprites: [box(20, 20, { animations: { wave: clip(3, 30) } })] });
  actor.setFlowChart(chart);
  for (const { after, name, level } of events) {
    world.step(after);
    world.input(name, { level });
  }
  world.step(30);
  const faults = errors.map(({ message }) => message);
  return { trace, faults, state: world.state, place: actor.getPosition(), status: actor.getFlowStatus() };
}

describe('a random chart', () => {
  it('comes back from Mermaid as it was', () => {
    const comesBack = (chart) => void expect(parseFlow(toMermaid(chart))).toEqual(chart);
    fc.assert(fc.property(charts, comesBack), { seed: 1, numRuns: 500 });
  });

  it('is written the same way again', () => {
    const isFixed = (chart) => void expect(toMermaid(parseFlow(toMermaid(chart)))).toBe(toMermaid(chart));
    fc.assert(fc.property(charts, isFixed), { seed: 2, numRuns: 300 });
  });

  it('comes back whatever the order of its nodes', () => {
    const shuffled = charts.chain((chart) => {
      const entries = Object.entries(chart.nodes);
      const orders = fc.shuffledSubarray(entries, { minLength: entries.length });
      return orders.map((order) => ({ ...chart, nodes: Object.fromEntries(order) }));
    });
    const comesBack = (chart) => {
      const text = toMermaid(chart);
      expect(parseFlow(text)).toEqual(chart);
      expect(toMermaid(parseFlow(text))).toBe(text);
    };
    fc.assert(fc.property(shuffled, comesBack), { seed: 4, numRuns: 200 });
  });

  it('runs the same as JSON, as Mermaid and as code', () => {
    let entries = 0;
    const runsTheSame = (chart, events) => {
      const fromCode = runOf(defineFlow(chart), events);
      expect(runOf(parseFlow(JSON.stringify(chart)), events)).toEqual(fromCode);
      expect(runOf(parseFlow(toMermaid(chart)), events)).toEqual(fromCode);
      entries += fromCode.trace.length;
    };
    fc.assert(fc.property(charts, inputs, runsTheSame), { seed: 3, numRuns: 150 });
    expect(entries).toBeGreaterThan(2000);
  });
});
