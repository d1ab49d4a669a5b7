import { SceneObject } from 'flowstage';
import { expect, test } from 'vitest';
import { collect, ledger, stage } from '../../runtime/stage.ts';
import { chart, logOf, node, say, start, wait } from './charts.ts';

test.each([
  [4, 'node'],
  [3, 'inner'],
  [2, 'outer'],
  [1, 'chart'],
  [0, null],
])('the innermost edge that matches level %d wins: %s', (level, winner) => {
  const edge = (to, least) => ({ alarm: { to, if: `=event.level >= ${least}` } });
  const targets = Object.fromEntries(['node', 'inner', 'outer', 'chart'].map((name) => [`by_${name}`, say(name)]));
  const { world, actor, log } = start(
    { walk: node('moveTo', { x: 60, y: 0, speed: 60 }, null, edge('by_node', 4)), ...targets },
    {
      groups: {
        inner: { nodes: ['walk'], on: edge('by_inner', 3) },
        outer: { nodes: ['inner'], on: edge('by_outer', 2) },
      },
      on: edge('by_chart', 1),
    },
  );
  const moves = collect(actor.event$('onMoveComplete'));
  world.step(10);
  world.emit('alarm', { level });
  world.step(100);
  expect(log).toEqual(winner ? [`10 ${winner}`, '10 end done'] : ['60 end done']);
  expect([actor.getPosition().x, moves.length]).toEqual(winner ? [10, 0] : [60, 1]);
});

test('an edge around all cancels every branch and sub-chart inside it', () => {
  const sub = chart({ a: wait(500, 'b'), b: say('sub') }, { name: 'sub' });
  const nodes = {
    a: node('all', null, { each: ['b', 'c'] }, { x: 'out' }),
    b: wait(500, 'd'),
    c: node('run', { flow: 'sub' }),
    d: say('branch'),
    out: say('=event'),
  };
  const { world, log } = start(nodes, { world: { flows: [sub] } });
  world.emit('x', 7);
  world.step(60);
  expect(log).toEqual(['0 7', '0 end done']);
});

test('an edge inside a sub-chart hears broadcasts, and wins over those around it', () => {
  const sub = chart({ a: node('idle', null, null, { x: 'b' }), b: say('inner') }, { name: 'sub' });
  const { world, log } = start(
    { a: node('run', { flow: 'sub' }), b: say('outer') },
    { on: { x: 'b' }, world: { flows: [sub] } },
  );
  world.emit('x');
  expect(log).toEqual(['0 inner', '0 end done']);
});

test('every branch that waits for an event gets it, and no node hears the event that led to it', () => {
  const hear = (next) => node('waitFor', { event: 'x' }, next);
  const { world, actor, log } = start({
    a: node('all', null, { each: ['b', 'c'] }),
    b: hear('d'),
    c: hear('e'),
    d: say('b', 'again'),
    e: say('c'),
    again: hear(),
  });
  world.emit('x');
  expect([log, actor.getFlowStatus().active]).toEqual([['0 b', '0 c'], ['again']]);
});

test('a chart gets its own emit once it has come to rest', () => {
  const nodes = { a: node('emit', { event: 'x' }, 'b'), b: say('on', 'c'), c: node('waitFor', { event: 'x' }) };
  expect(logOf(nodes)).toEqual(['0 on', '0 end done']);
});

test('a chart that has not started takes no edge', () => {
  const { world, add, errors } = stage();
  const { open } = ledger(world);
  const flowChart = chart({ a: wait(100), b: wait(9000) }, { on: { x: 'b' } });
  const object = new SceneObject({ flowChart });
  add().spawnOne = () => [world.emit('x'), world.add(object)];
  world.objects()[0].process('spawnOne');
  expect([object.getFlowStatus().active, open.size, errors]).toEqual([['a'], 1, []]);
});

test.each([
  ['replaced', (actor) => actor.moveTo(0, 9, 1)],
  ['stopped', (actor) => actor.stopMoving()],
])('a move that is %s takes its interrupted edge', (_reason, interrupt) => {
  const { actor, log } = start({
    a: node('moveTo', { x: 9, y: 0, speed: 1 }, { done: 'b', interrupted: 'c' }),
    b: say('there'),
    c: say('cut'),
  });
  interrupt(actor);
  expect(log).toEqual(['0 cut', '0 end done']);
});

test('on removal no further node starts, but a chart that directs the object is told', () => {
  const walk = (target) => ({
    a: node('moveTo', { x: 9, y: 0, speed: 1, ...target }, { interrupted: 'b' }),
    b: say('cut'),
  });
  const own = start(walk());
  own.world.remove('actor');
  const other = start(walk({ target: 'extra' }), { before: ({ add }) => add({ name: 'extra' }) });
  other.world.remove('extra');
  expect([own.log, other.log]).toEqual([[], ['0 cut', '0 end done']]);
});

test('a new chart cancels the old one, and a faulty one leaves it running', () => {
  const { world, actor, log } = start({ a: wait(100, 'b'), b: say('old') });
  expect(() => actor.setFlowChart(chart({ a: node('wiat', { ms: 1 }) }))).toThrow('wait');
  expect(actor.getFlowStatus().active).toEqual(['a']);
  actor.setFlowChart(chart({ a: wait(200) }));
  world.step(60);
  expect(log).toEqual(['12 end done']);
});
