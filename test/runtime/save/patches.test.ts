import { defineBehavior, SaveError } from 'flowstage';
import { expect, test } from 'vitest';
import { stage } from '../stage.ts';
import { chart, reopen, wait } from './reopen.ts';

const walk = (x, next?) => ({ do: 'moveBy', with: { x, y: 0, speed: 60 }, ...(next && { next }) });
const idle = { do: 'idle' };
const GUARD = chart({ walk: walk(60, 'rest'), rest: idle }, { vars: { laps: 1 } });

/** Half way through its walk. */
function saved(flowChart = GUARD, flows = []) {
  const { world, add } = stage({ flows });
  add({ name: 'a', flowChart });
  world.step(30);
  return world;
}

function after(world, steps) {
  world.step(steps);
  return [world.get('a').getPosition().x, ...world.get('a').getFlowStatus().active];
}

test('an unchanged node carries on, and then follows the new edges with the new variables', () => {
  const patched = chart({ walk: walk(60, 'sleep'), sleep: idle }, { vars: { laps: 9, mood: 'calm' } });
  const { world } = reopen(saved(), { flows: [patched] });
  expect([after(world, 29), after(world, 1)]).toEqual([
    [59, 'walk'],
    [60, 'sleep'],
  ]);
  expect(world.get('a').getFlowStatus().vars).toEqual({ laps: 1, mood: 'calm' });
});

test('the chart of a freshly loaded scene wins over the saved one', () => {
  const { world } = stage();
  world.load({ scene: 1, sceneObjects: [{ flowChart: chart({ walk: walk(60, 'sleep'), sleep: idle }) }] });
  world.restore(saved().snapshot());
  expect(after(world, 30)).toEqual([60, 'sleep']);
});

test('a changed node starts again, and its old action is gone', () => {
  const { world } = reopen(saved(), { flows: [chart({ walk: wait(500, 'rest'), rest: idle })] });
  expect([after(world, 29), after(world, 1)]).toEqual([
    [30, 'walk'],
    [30, 'rest'],
  ]);
});

const RENAMED = chart({ walks: walk(60, 'rest'), rest: idle });

test.each([
  [undefined, /"a" was at node "walk" of chart "guard", which is gone.*walks/],
  [() => 'nowhere', /migrate gave "nowhere"/],
])('a missing node is named, and nothing changes', (migrate, message) => {
  const { world, add } = stage({ flows: [RENAMED] });
  add({ name: 'other' }).moveTo(9, 9, 9);
  const before = world.snapshot();
  const restore = () => world.restore(saved().snapshot(), { migrate });
  expect(restore).toThrow(SaveError);
  expect(restore).toThrow(message);
  expect(world.snapshot()).toEqual(before);
});

test('migrate takes a renamed node on in mid-move, and may change the variables', () => {
  const migrate = ({ chart, node, object, vars }) => {
    vars.from = [chart, node, object];
    return 'walks';
  };
  const { world } = reopen(saved(), { flows: [RENAMED] }, { migrate });
  expect(after(world, 30)).toEqual([60, 'rest']);
  expect(world.get('a').getFlowStatus().vars.from).toEqual(['guard', 'walk', 'a']);
});

test('an edited sub-chart is patched under a caller that is not', () => {
  const sub = (outcome) =>
    chart({ walk: walk(60, 'over'), over: { do: 'finish', with: { outcome } } }, { name: 'sub' });
  const caller = chart({ go: { do: 'run', with: { flow: 'sub' }, next: { done: 'rest' } }, rest: idle });
  const { world } = reopen(saved(caller, [sub('lost')]), { flows: [sub('done')] });
  expect(after(world, 30)).toEqual([60, 'rest']);
});

const fork = (each, kind = 'all') =>
  chart({
    both: { do: kind, next: { each, done: 'rest' } },
    rest: idle,
    ...Object.fromEntries(each.map((id) => [id, id === 'walk' ? walk(60) : wait(2000)])),
  });

test('running branches carry on, and an added one waits for the next entry', () => {
  const { world } = reopen(saved(fork(['walk', 'nap'])), { flows: [fork(['walk', 'nap', 'hum'])] });
  expect([after(world, 30), after(world, 60)]).toEqual([
    [60, 'nap'],
    [60, 'rest'],
  ]);
});

test('a branch that is gone is named, unless its fork has changed and starts again', () => {
  const world = saved(fork(['walk', 'nap']));
  expect(() => reopen(world, { flows: [fork(['walk', 'hum'])] })).toThrow(/node "nap"/);
  expect(after(reopen(world, { flows: [fork(['walk', 'hum'], 'race')] }).world, 60)).toEqual([90, 'rest']);
});

test('a removed object keeps the variables that its chart ended with', () => {
  const { world, add } = stage();
  const gone = add({ flowChart: chart({ count: { do: 'set', with: { 'vars.n': 4 } } }, { vars: { n: 0 } }) });
  world.remove(gone);
  add({ name: 'a' }).gone = gone;
  expect(reopen(world).world.get('a').gone.getFlowStatus()).toMatchObject({ vars: { n: 4 }, outcome: 'done' });
});

test('a behaviour gains the new fields of its state, and a missing one is named', () => {
  const { world, add } = stage();
  add({ name: 'a', behaviors: [defineBehavior({ name: 'Hp', state: { hp: 3 } })] }).getBehavior().state.hp = 1;
  const behaviors = [defineBehavior({ name: 'Hp', state: { hp: 5, armour: 2 } })];
  expect(reopen(world, { behaviors }).world.get('a').getBehavior().state).toEqual({ hp: 1, armour: 2 });
  expect(() => reopen(world)).toThrow(/needs the behaviour "Hp"/);
});

test('a chart that many objects use is stored once, even if each has a copy', () => {
  const { world, add } = stage();
  for (let i = 0; i < 50; i++) add({ flowChart: structuredClone(GUARD) });
  expect(JSON.stringify(world.snapshot()).split('moveBy').length - 1).toBe(1);
});
