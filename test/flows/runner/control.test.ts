import { SceneObject } from 'flowstage';
import { expect, test } from 'vitest';
import { stage } from '../../runtime/stage.ts';
import { chart, logOf, node, say, start, wait } from './charts.ts';

test('a patrol walks, rests and counts its laps on whole steps', () => {
  const { world, actor, log } = start(
    {
      walk: node('moveBy', { x: 120, y: 0, speed: 60 }, 'rest'),
      rest: wait(500, 'count'),
      count: node('set', { 'vars.laps': '=vars.laps + 1' }, 'tired'),
      tired: node('branch', { if: '=vars.laps >= 3' }, { no: 'walk' }),
    },
    { vars: { laps: 0 } },
  );
  world.step(280);
  expect(actor.getFlowStatus()).toEqual({ running: true, active: ['rest'], vars: { laps: 1 }, outcome: undefined });
  world.step(300);
  expect([log, actor.getPosition().x]).toEqual([['450 end done'], 360]);
  expect(actor.getFlowStatus()).toEqual({ running: false, active: [], vars: { laps: 3 }, outcome: 'done' });
});

test('a chart starts afresh each time its object is added, and objects share no variables', () => {
  const { world } = stage();
  const flowChart = chart(
    { a: node('set', { 'vars.bag.n': '=vars.bag.n + 1' }, 'b'), b: node('idle') },
    { vars: { bag: { n: 0 } } },
  );
  const objects = [0, 1].map(() => world.add(new SceneObject({ flowChart })));
  world.remove(objects[0]);
  expect(objects[0].getFlowStatus().running).toBe(false);
  world.add(objects[0]);
  for (const object of objects)
    expect(object.getFlowStatus()).toMatchObject({ active: ['b'], vars: { bag: { n: 1 } } });
});

test('set writes variables, own state and world state, in order', () => {
  const places = { 'vars.n': 2, 'self.state.hp': '=self.state.hp - vars.n', 'world.score': '=self.state.hp * 10' };
  const { world, actor } = start({ a: node('set', places) }, { vars: { n: 0 }, object: { state: { hp: 5 } } });
  expect([actor.state, world.state]).toEqual([{ hp: 3 }, { score: 30 }]);
});

test('expressions read other objects and the time, and data is never evaluated', () => {
  const { world, log } = start(
    {
      a: node('waitFor', { event: 'x' }, 'b'),
      b: say('=event', 'c'),
      c: say('=distance(self, objects.far) + time', 'd'),
      d: say('==1'),
    },
    { before: ({ add }) => add({ name: 'far', position: { x: 3, y: 4 } }) },
  );
  world.step(6);
  world.emit('x', '=1 + 1');
  expect(log).toEqual(['6 =1 + 1', '6 105', '6 =1', '6 end done']);
});

test('waitFor passes over events that fail its condition, and times out', () => {
  const { world, log } = start({
    a: node('waitFor', { event: 'x', timeoutMs: 500, if: '=event > 1' }, { done: 'got', timeout: 'late' }),
    got: say('=event', 'a'),
    late: say('late'),
  });
  world.step(10);
  world.emit('x', 1);
  world.emit('x', 2);
  world.step(100);
  expect(log).toEqual(['10 2', '40 late', '40 end done']);
});

test.each([
  ['=true', 1],
  ['=time >= 500', 30],
])('waitUntil %s ends at step %d', (condition, step) => {
  expect(logOf({ a: node('waitUntil', { if: condition }) }, 60)).toEqual([`${step} end done`]);
});

test.each([
  ['red', 'red'],
  [2, 'two'],
  ['blue', 'other'],
  ['constructor', 'other'],
])('switch on %s goes to %s', (value, text) => {
  const nodes = {
    a: node('switch', { value: '=vars.v' }, { red: 'r', 2: 't', default: 'o' }),
    r: say('red'),
    t: say('two'),
    o: say('other'),
  };
  expect(logOf(nodes, 0, { vars: { v: value } })[0]).toBe(`0 ${text}`);
});

test('random follows its weights and its seed', () => {
  const nodes = {
    loop: node('repeat', { times: 1000 }, { each: 'pick' }),
    pick: node('random', { weights: { x: 3, z: 0 } }, { x: 'x', y: 'y', z: 'z' }),
    ...Object.fromEntries(['x', 'y', 'z'].map((id) => [id, say(id)])),
  };
  const [first, again, other] = [1, 1, 2].map((seed) => logOf(nodes, 0, { world: { seed } }));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  expect(Math.abs(first.filter((line) => line === '0 x').length - 750)).toBeLessThan(50);
  expect(first).not.toContain('0 z');
});

test.each([undefined, 'loop'])('a loop runs its body to the end each time, with a last edge to %s', (back) => {
  const nodes = {
    loop: node('forEach', { list: [5, 6], as: 'n' }, { each: 'rest' }),
    rest: wait(100, 'tell'),
    tell: say('=vars.n', back),
  };
  expect(logOf(nodes, 60, { vars: { n: 0 } })).toEqual(['6 5', '12 6', '12 end done']);
});

test('a loop of no passes is done at once, and loops nest', () => {
  const nodes = (times) => ({
    a: node('repeat', { times }, { each: 'b' }),
    b: node('repeat', { times: 3 }, { each: 'c' }),
    c: say('x'),
  });
  expect([logOf(nodes(0)).length, logOf(nodes(2)).length]).toEqual([1, 7]);
});

test('all is done once, after its last branch', () => {
  const nodes = {
    a: node('all', null, { each: ['now', 'half', 'whole'], done: 'b' }),
    now: say('now'),
    half: wait(500),
    whole: wait(1000),
    b: say('all'),
  };
  const { world, actor, log } = start(nodes);
  expect(actor.getFlowStatus().active).toEqual(['half', 'whole']);
  world.step(600);
  expect(log).toEqual(['0 now', '60 all', '60 end done']);
});

test('race is done with its first branch, and cancels the rest where they stand', () => {
  const nodes = {
    a: node('race', null, { each: ['walk', 'half', 'tie'] }),
    walk: node('moveTo', { x: 99, y: 0, speed: 60 }),
    half: wait(500),
    tie: wait(500, 'b'),
    b: say('tie'),
  };
  const { world, actor, log } = start(nodes);
  world.step(200);
  expect([log, actor.getPosition().x]).toEqual([['30 end done'], 30]);
});

test('finish ends every branch, with its outcome', () => {
  const nodes = {
    a: node('all', null, { each: ['b', 'c'] }),
    b: wait(100, 'f'),
    f: node('finish', { outcome: 'won' }),
    c: wait(200, 'd'),
    d: say('late'),
  };
  expect(logOf(nodes, 60)).toEqual(['6 end won']);
});

test('a sub-chart has its own variables, and its finish gives the outcome', () => {
  const sub = chart(
    { a: wait('=vars.ms', 'b'), b: node('finish', { outcome: 'late' }) },
    { name: 'sub', vars: { ms: 1 } },
  );
  const nodes = { go: node('run', { flow: 'sub', vars: { ms: '=vars.ms * 2' } }, { late: 'b' }), b: say('=vars.ms') };
  const { world, actor, log } = start(nodes, { vars: { ms: 50 }, world: { flows: [sub] } });
  expect(actor.getFlowStatus().active).toEqual(['go']);
  world.step(60);
  expect(log).toEqual(['6 50', '6 end done']);
});

test('a chart of the scene directs objects by name, hears the world, and can be stopped', () => {
  const { world, add, errors } = stage();
  const hero = add({ name: 'hero' });
  const cutscene = world.runFlowChart(
    chart({ a: node('waitFor', { event: 'go' }, 'b'), b: node('moveTo', { x: 99, y: 0, speed: 60, target: 'hero' }) }),
  );
  world.emit('go');
  world.step(10);
  expect([cutscene.getFlowStatus().active, world.objects()]).toEqual([['b'], [hero]]);
  cutscene.stop();
  world.step(10);
  expect([hero.getPosition().x, cutscene.getFlowStatus().running, errors]).toEqual([10, false, []]);
});
