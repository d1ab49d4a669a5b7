import { readFileSync } from 'node:fs';
import { createWorld } from 'flowstage';
import { checkFlow, parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { FUNCTIONS } from '../../flows/expressions/functions.ts';
import { EXAMPLE_SCENE, EXAMPLES, mermaidOf, SUB_CHART } from '../../scripts/node-reference/examples.ts';
import { FUNCTION_EXAMPLES } from '../../scripts/node-reference/function-examples.ts';
import { nodeReference } from '../../scripts/node-reference/page.ts';

test('the reference of nodes is up to date: run npm run docs', () => {
  const written = readFileSync(new URL('../../docs/nodes.md', import.meta.url), 'utf8');
  expect(written.replaceAll('\r\n', '\n')).toBe(nodeReference());
});

test.each(Object.entries(EXAMPLES))('the example of %s does what the reference says', (kind, example) => {
  const flows = [parseFlow(mermaidOf(SUB_CHART))];
  const chart = parseFlow(mermaidOf(example.chart));
  expect(checkFlow(chart, { flows })).toEqual([]);

  const world = createWorld({ flows });
  world.load(EXAMPLE_SCENE);
  const hero = world.get('hero');
  const entered = [];
  const logs = [];
  world.trace$.subscribe((entry) => {
    if (entry.type === 'enter' && entry.via.length === 0) entered.push(chart.nodes[entry.node]?.do);
    if (entry.type === 'log') logs.push(entry.text);
  });
  hero.setFlowChart(chart);
  while (hero.getFlowStatus().running && world.stepCount < 600) {
    world.step();
    if (world.stepCount === example.event?.step) hero.process(example.event.name, example.event.data);
  }

  expect(entered).toContain(kind);
  expect(world.stepCount).toBe(example.ends);
  expect(logs).toEqual(example.logs ? [example.logs] : []);
  if (example.leaves) {
    hero.setFlowChart({ nodes: { say: { do: 'log', with: { text: `=${example.leaves}` } } } });
    expect(logs.at(-1)).toBe('true');
  }
});

test.each(Object.keys(FUNCTIONS))('the example of the function %s gives what the reference says', (name) => {
  const { expression, gives } = FUNCTION_EXAMPLES[name];
  const world = createWorld();
  world.load(EXAMPLE_SCENE);
  world.get('hero').setFlowChart({ nodes: { note: { do: 'set', with: { 'world.value': `=${expression}` } } } });
  expect(expression).toContain(`${name}(`);
  expect(world.state.value).toEqual(gives);
});
