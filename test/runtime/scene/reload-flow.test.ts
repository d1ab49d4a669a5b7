import { FlowError, inspectWorld } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { describe, expect, test } from 'vitest';
import { ledger, stage } from '../stage.ts';

const chart = (body, name = 'guard') => parseFlow(`flowchart LR\n${body}`, { name });
const FIRST = '%% vars: { laps: 0 }\n count["vars.laps += 1"] --> walk["moveTo(60, 0, 60)"] --> rest["idle()"]';

function walking(options = {}) {
  const set = stage(options);
  const books = ledger(set.world);
  const guard = set.add({ name: 'guard', flowChart: chart(FIRST) });
  set.world.step(30);
  return { ...set, ...books, guard };
}

describe('reloadFlow', () => {
  test('an unchanged node carries on, takes its new edge, and keeps the variables', () => {
    const { world, guard } = walking();
    world.reloadFlow(chart('%% vars: { laps: 0, mood: "calm" }\n walk["moveTo(60, 0, 60)"] --> nap["wait(900)"]'));
    world.step(30);
    expect(guard.getFlowStatus()).toMatchObject({ active: ['nap'], vars: { laps: 1, mood: 'calm' } });
  });

  test('an active node that changed starts again', () => {
    const { world, guard, open } = walking();
    world.reloadFlow(chart(FIRST.replace('60, 0, 60', '0, 0, 120')));
    world.step(15);
    expect([guard.getPosition().x, guard.getFlowStatus().vars.laps, open.size]).toEqual([0, 1, 0]);
  });

  test('if an active node is gone, the chart starts again with its variables', () => {
    const { world, guard } = walking();
    world.reloadFlow(chart(FIRST.replace('walk[', 'stroll[')));
    expect(guard.getFlowStatus()).toMatchObject({ active: ['stroll'], vars: { laps: 2 } });
  });

  test('a faulty or nameless chart is refused, and the old one runs on', () => {
    const { world, guard } = walking();
    expect(() => world.reloadFlow({ name: 'guard', nodes: { walk: { do: 'movTo' } } })).toThrow(FlowError);
    expect(() => world.reloadFlow({ nodes: { a: { do: 'idle' } } })).toThrow(/name/);
    world.step(30);
    expect(guard.getFlowStatus().active).toEqual(['rest']);
  });

  test('new event edges are heard, and templates and later clones get the new chart', () => {
    const { world, guard, add } = walking();
    const template = add({ isTemplate: true, flowChart: chart(FIRST) });
    world.emit('alarm');
    world.reloadFlow(chart(`${FIRST}\n anywhere -.->|on alarm| hide["idle()"]`));
    const clone = world.add(template.clone());
    world.emit('alarm');
    expect([guard, clone].map((object) => object.getFlowStatus().active)).toEqual([['hide'], ['hide']]);
  });

  test('it reaches sub-charts, parallel branches and charts of the scene', () => {
    const part = (ms) => chart(`both["all()"] -->|each| a["wait(1000)"] & b["wait(${ms})"]`, 'part');
    const { world, errors } = stage({ flows: [part(5000)] });
    const run = world.runFlowChart(chart('go["run(\'part\')"]', 'main'));
    world.step(30);
    world.reloadFlow(part(100));
    world.step(29);
    expect(run.getFlowStatus().running).toBe(true);
    world.step();
    expect([run.getFlowStatus().outcome, errors]).toEqual(['done', []]);
  });

  test('it may be called from a node of the chart itself', () => {
    const { world, add, errors } = stage();
    const source = (last) => chart(`nap["wait(0)"] --> ask["call('edit')"] --> rest["wait(0)"] --> ${last}["idle()"]`);
    const guard = add({ flowChart: source('old') });
    guard.edit = () => world.reloadFlow(source('fresh'));
    world.step(2);
    expect([guard.getFlowStatus().active, errors]).toEqual([['fresh'], []]);
  });
});

test('inspectWorld reports each branch with its sub-chart, variables and progress', () => {
  const part = chart(
    '%% vars: { n: 1 }\n both["all()"] -->|each| a["wait(1000)"] & b["tween({ rotation: 1 }, 2000)"] & c["idle()"]',
    'part',
  );
  const { world, add } = stage({ flows: [part] });
  const hero = add({ flowChart: chart('go["run(\'part\')"]', 'main') });
  world.step(30);
  const [actor] = inspectWorld(world).actors();
  expect(actor.object).toBe(hero);
  expect(
    actor.branches().map(({ chart, node, via, vars, progress }) => [chart.name, node, via, vars, progress]),
  ).toEqual([
    ['main', 'go', [], {}, undefined],
    ['part', 'both', ['go'], { n: 1 }, undefined],
    ['part', 'a', ['go'], { n: 1 }, expect.closeTo(0.5)],
    ['part', 'b', ['go'], { n: 1 }, 0.25],
    ['part', 'c', ['go'], { n: 1 }, undefined],
  ]);
});
