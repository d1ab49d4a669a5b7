import { defineNode, FlowError } from 'flowstage';
import { EMPTY, finalize, map, NEVER, of, throwError } from 'rxjs';
import { expect, test } from 'vitest';
import { chart, logOf, node, say, start, wait } from './charts.ts';

const custom = (run, more = {}) => ({
  world: { nodes: [defineNode({ name: 'custom', outcomes: ['hit'], run, ...more })] },
});
const settled = () => new Promise((resolve) => setImmediate(resolve));
const BOOM = new Error('boom');
const WIRED = { a: node('custom', null, { hit: 'b', error: 'c' }), b: say('hit'), c: say('=event.message') };

test.each([
  ['nothing', () => {}, ['0 end done']],
  ['an outcome', () => 'hit', ['0 hit', '0 end done']],
  ['an Observable that ends at once', () => of('hit'), ['0 hit', '0 end done']],
  ['an empty Observable', () => EMPTY, ['0 end done']],
  ['an action', (_args, { owner }) => owner.wait$(100).pipe(map(() => 'hit')), ['6 hit', '6 end done']],
  ['an Observable that fails', () => throwError(() => BOOM), ['0 boom', '0 end done']],
])('a custom node may return %s', (_what, run, log) => {
  expect(logOf(WIRED, 10, custom(run))).toEqual(log);
});

test.each([
  [() => Promise.resolve('hit'), '4 hit'],
  [() => Promise.reject(BOOM), '4 boom'],
])('the result of a promise arrives at the start of the next step', async (run, line) => {
  const { world, log } = start(WIRED, custom(run));
  world.step(3);
  await settled();
  expect(log).toEqual([]);
  world.step();
  expect(log).toEqual([line, '4 end done']);
});

test('removal unsubscribes an Observable node, and leaves a promise to settle unheard', async () => {
  const ended = [];
  const runs = [
    () => NEVER.pipe(finalize(() => ended.push('stream'))),
    () => Promise.resolve().then(() => void ended.push('promise')),
  ];
  for (const run of runs) {
    const { world, log, errors } = start(WIRED, custom(run));
    world.remove('actor');
    await settled();
    world.step();
    expect([log, errors]).toEqual([[], []]);
  }
  expect(ended).toEqual(['stream', 'promise']);
});

test('a custom node gets its arguments, with defaults, and may write variables', () => {
  const args = { n: 'number', by: { type: 'number', default: 2 } };
  const options = custom(({ n, by }, { vars }) => void Object.assign(vars, { out: n * by }), { args });
  expect(
    logOf({ a: node('custom', { n: '=1 + 2' }, 'b'), b: say('=vars.out') }, 0, { ...options, vars: { out: 0 } })[0],
  ).toBe('0 6');
});

test.each([
  ['a throw', node('custom'), 'boom'],
  ['a computed argument that is refused', wait('=0 - vars.n'), 'ms'],
  ['a speed of 0', node('moveTo', { x: 1, y: 1, speed: '=vars.n - 1' }), 'speed'],
  ['a missing target', node('setPosition', { x: 1, y: 1, target: 'actr' }), '"actor"'],
  ['a missing path', node('followPath', { path: 'route' }), '"route"'],
  ['a missing animation', node('playAnimation', { name: 'wave' }), '"wave"'],
  ['a missing text', node('setText', { text: 'x' }), 'no text sprite'],
])('%s stops the chart, with one error that names the place', (_what, bad, text) => {
  const nodes = {
    first: wait(50, 'both'),
    both: node('all', null, { each: ['slow', 'bad'] }),
    slow: wait(100, 'late'),
    late: say('late'),
    bad,
  };
  const options = custom(() => {
    throw BOOM;
  });
  const { world, log, errors } = start(nodes, { ...options, name: 'job', vars: { n: 1 } });
  world.step(60);
  expect(errors).toMatchObject([
    { object: 'actor', chart: 'job', node: 'bad', step: 3, message: expect.stringContaining(text) },
  ]);
  expect(log).toEqual(['3 end error']);
});

test('an outcome that a kind does not declare is an error', () => {
  expect(
    start(
      { a: node('custom') },
      custom(() => 'hti'),
    ).errors[0].message,
  ).toContain('"hti"');
});

test('the error edge of a run node takes a fault of its sub-chart', () => {
  const sub = chart({ bad: node('followPath', { path: 'none' }) }, { name: 'sub' });
  const nodes = { a: node('run', { flow: 'sub' }, { error: 'b' }), b: say('=event.node') };
  expect(logOf(nodes, 0, { world: { flows: [sub] } })).toEqual(['0 bad', '0 end done']);
});

test('a loop in which no node takes time is refused at load, if that is provable', () => {
  expect(() => start({ a: node('mark', null, 'b'), b: say('x', 'a') })).toThrow(FlowError);
});

const again = (nodes) => ({ world: { flows: [chart(nodes, { name: 'again' })] } });
const recur = (next) => node('run', { flow: '=self.name == "" ? "" : "again"' }, next);

test.each([
  [
    'a loop',
    { ping: node('branch', { if: '=self.x == 0' }, { yes: 'pong' }), pong: node('mark', null, 'ping') },
    {},
    /nodesPerStep.*(ping, pong|pong, ping)/,
  ],
  ['a huge repeat', { a: node('repeat', { times: 1e12 }, { each: 'b' }), b: node('mark') }, {}, /nodesPerStep/],
  ['a loop through an Observable', { a: node('custom', null, 'a') }, custom(() => EMPTY), /nodesPerStep/],
  [
    'a loop through its own event',
    { a: node('emit', { event: 'x' }, 'b'), b: node('waitFor', { event: 'x' }, 'a') },
    {},
    /eventDepth/,
  ],
  ['a sub-chart that runs itself', { a: recur() }, again({ a: recur() }), /nesting/],
  [
    'a sub-chart that runs itself twice',
    { a: recur() },
    again({ a: node('all', null, { each: ['b', 'c'] }), b: recur(), c: recur() }),
    /nesting/,
  ],
  ['a sub-chart that retries itself', { a: recur() }, again({ a: recur({ error: 'b' }), b: recur() }), /nodesPerStep/],
  [
    'a node that sets its own chart',
    { a: node('custom') },
    custom((_args, { owner }) => owner.setFlowChart(owner.getFlowChart())),
    /limits\./,
  ],
  [
    'two branches that fight over one move',
    {
      a: node('all', null, { each: ['b', 'c'] }),
      b: node('moveTo', { x: 9, y: 0, speed: 1 }, { interrupted: 'b' }),
      c: node('moveTo', { x: 0, y: 9, speed: 1 }, { interrupted: 'c' }),
    },
    {},
    /limits\./,
  ],
])('%s that never rests gives one error, and the next step runs', (_what, nodes, options, message) => {
  const { world, add, errors } = start(nodes, options);
  const bystander = add();
  bystander.setVelocity(60, 0);
  world.step(3);
  expect(errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
  expect(bystander.getPosition().x).toBe(3);
});

test('the limit on nodes is an option, and counts one step at a time', () => {
  const nodes = { a: node('repeat', { times: 8 }, { each: 'b', done: 'c' }), b: node('mark'), c: wait(0, 'a') };
  expect(logOf(nodes, 100, { world: { limits: { nodesPerStep: 10 } } })).toEqual([]);
  expect(() => logOf(nodes, 0, { world: { limits: { nodesPerStep: 9 } } })).toThrow('more than 9 nodes');
});
