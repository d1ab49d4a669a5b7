import { createWorld, type FlowChart } from 'flowstage';
import { afterEach, expect, test, vi } from 'vitest';
import { FlowLibrary } from '../../../flows/library.ts';
import { Entity } from '../../../runtime/scene/entity.ts';

const idle = (name: string): FlowChart => ({ name, nodes: { [name]: { do: 'idle' } } });
const many = <Item>(make: (index: number) => Item): Item[] => Array.from({ length: 200 }, (_, index) => make(index));
afterEach(() => vi.restoreAllMocks());

test("a flowChart may name one of the world's flows, or of the scene's, which win", () => {
  const world = createWorld({ flows: [idle('npc'), { ...idle('old'), name: 'boss' }, idle('rules')] });
  const sceneObjects = [
    { name: 'baker', flowChart: 'npc' },
    { name: 'ogre', flowChart: 'boss' },
  ];
  world.load({ scene: 1, flows: [idle('boss')], sceneObjects, flowChart: 'rules' });
  expect(world.objects().map((object) => object.getFlowStatus().active)).toEqual([['npc'], ['boss']]);
  expect(JSON.stringify(world.snapshot())).toContain('"node":"rules"');
  expect(sceneObjects[0].flowChart).toBe('npc');
});

test('an unknown name is an error with a hint', () => {
  const world = createWorld({ flows: [idle('guard')] });
  expect(() => world.load({ scene: 1, sceneObjects: [{ flowChart: 'gaurd' }] })).toThrow(
    'sceneObjects[0].flowChart: there is no chart named "gaurd": did you mean guard?',
  );
});

test('charts that are refused leave the registered ones as they were', () => {
  const world = createWorld({ flows: [idle('npc')] });
  const broken = { name: 'npc', nodes: { a: { do: 'run', with: { flow: 'extar' } } } };
  expect(() => world.register({ flows: [idle('extra'), broken] })).toThrow('did you mean extra?');
  expect(() => world.load({ scene: 1, flowChart: 'extra' })).toThrow('no chart named');
  world.load({ scene: 1, sceneObjects: [{ name: 'baker', flowChart: 'npc' }] });
  expect(world.get('baker')?.getFlowStatus().active).toEqual(['npc']);
});

test('loading, registering and reloading a chart never lists the others', () => {
  const listings = vi.spyOn(FlowLibrary.prototype, 'registered');
  const flows = many((i) => ({ name: `f${i}`, nodes: { a: { do: 'run', with: { flow: 'leaf' } } } }));
  const world = createWorld({ flows: [idle('leaf')] });
  world.load({ scene: 1, flows });
  for (const chart of flows) world.register({ flows: [{ ...chart, vars: { n: 1 } }] });
  for (const chart of flows) world.reloadFlow({ ...chart, vars: { n: 2 } });
  expect(listings).not.toHaveBeenCalled();
});

test("a scene chart's end, and its events, reach only the charts that wait for them", () => {
  const world = createWorld({ state: { ends: 0 } });
  const count = { do: 'set', with: { 'world.ends': '=world.ends + 1' }, next: 'a' };
  world.runFlowChart({ nodes: { a: { do: 'waitFor', with: { event: 'onFlowChartEnd' }, next: 'count' }, count } });
  const nodes = { a: { do: 'wait', with: { ms: 10 }, next: 'b' }, b: { do: 'emit', with: { event: 'bye' } } };
  many(() => world.runFlowChart({ nodes }));
  const deliveries = vi.spyOn(Entity.prototype, 'receive');
  world.step();
  expect([world.state.ends, deliveries.mock.calls.length]).toEqual([200, 200]);
});

test('a scene chart hears what a newly registered version of its sub-chart waits for', () => {
  const world = createWorld({ flows: [{ name: 'sub', nodes: { a: { do: 'wait', with: { ms: 10 } } } }] });
  const run = { do: 'run', with: { flow: 'sub' } };
  const chart = world.runFlowChart({ nodes: { first: { ...run, next: 'second' }, second: run } });
  world.emit('onBlur');
  world.register({ flows: [{ name: 'sub', nodes: { a: { do: 'waitFor', with: { event: 'onBlur' } } } }] });
  world.step();
  world.emit('onBlur');
  expect(chart.getFlowStatus().outcome).toBe('done');
});
