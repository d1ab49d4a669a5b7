import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assertFlow, checkFlow } from '../../../flows/check/index.ts';
import { FlowError } from '../../../flows/index.ts';

const guard = {
  flow: 1,
  name: 'guard',
  vars: { laps: 0 },
  start: 'walk',
  nodes: {
    walk: { do: 'moveBy', with: { x: 120, y: 0, speed: 60 }, next: 'rest' },
    rest: { do: 'wait', with: { ms: 500 }, next: 'count' },
    count: { do: 'set', with: { 'vars.laps': '=vars.laps + 1' }, next: 'tired' },
    tired: { do: 'branch', with: { if: '=vars.laps >= 3' }, next: { yes: 'sleep', no: 'walk' } },
    sleep: { do: 'playAnimation', with: { name: 'sleep' } },
    chase: { do: 'moveTo', with: { x: '=event.x', y: '=event.y', speed: 200 }, next: 'walk' },
  },
  groups: { patrol: { nodes: ['walk', 'rest'], on: { alarm: { to: 'chase', if: '=event.level > 1' } } } },
};
const wait = (next) => ({ do: 'wait', with: { ms: 1 }, next });
const mark = (next) => ({ do: 'mark', next });
const all = (each, done) => ({ do: 'all', next: done ? { each, done } : { each } });
const branch = (next) => ({ do: 'branch', with: { if: '=time > 1' }, next });
const one = (node, rest) => ({ nodes: { a: node }, ...rest });
const errorsOf = (chart, options) => checkFlow(chart, options).filter(({ severity }) => severity === 'error');

function expectOneError(chart, message, path, options) {
  const found = errorsOf(chart, options).map((problem) => [problem.message, problem.path.join('/')]);
  expect(found).toEqual([[expect.stringContaining(message), path]]);
}

test('a sound chart has no problems', () => {
  expect(checkFlow(guard)).toEqual([]);
});

test.each([
  [null, 'must be a chart', ''],
  [{}, '"nodes" is missing', 'nodes'],
  [{ nodes: {} }, 'no nodes', 'nodes'],
  [{ nodes: [mark()] }, 'not a list', 'nodes'],
  [{ flow: 2, boxes: [] }, 'newer format', 'flow'],
  [one(mark(), { strat: 'a' }), 'did you mean start?', 'strat'],
  [one(mark(), { toString: 1 }), 'unknown key toString', 'toString'],
  [one({ do: 'mark', nxet: 'a' }), 'did you mean next?', 'nodes/a/nxet'],
  [one({}), '"do" is missing', 'nodes/a/do'],
  [one({ do: 'wait', with: [1] }), 'must be an object', 'nodes/a/with'],
  [one(wait({ done: 1 })), 'must be a node id', 'nodes/a/next/done'],
  [one(mark(), { on: { hit: [{ to: 'a', when: '=1' }] } }), 'unknown key when', 'on/hit/0/when'],
  [one(mark(), { vars: { at: new Map() } }), 'JSON can hold', 'vars/at'],
  [one(mark(), { vars: JSON.parse('{"a":{"__proto__":1}}') }), 'not allowed', 'vars/a/__proto__'],
  [{ nodes: { constructor: mark() } }, 'not allowed', 'nodes/constructor'],
  [one({ do: 'movTo' }), 'movTo: did you mean moveTo?', 'nodes/a/do'],
  [one({ do: 'toString' }), 'unknown node kind', 'nodes/a/do'],
  [{ nodes: { walk: wait('wlak') } }, 'did you mean walk?', 'nodes/walk/next'],
  [one(wait('valueOf')), 'unknown node valueOf', 'nodes/a/next'],
  [one(mark(), { start: 'b' }), 'unknown node b', 'start'],
  [one({ do: 'fadeIn', with: { second: 1 } }), 'did you mean seconds?', 'nodes/a/with/second'],
  [one({ do: 'wait' }), 'missing argument ms', 'nodes/a/do'],
  [one({ do: 'wait', with: { ms: -1 } }), 'at least 0', 'nodes/a/with/ms'],
  [one({ do: 'wait', with: { ms: Number.NaN } }), 'not NaN', 'nodes/a/with/ms'],
  [one({ do: 'wait', with: { ms: 'event.ms' } }), 'starts with one =', 'nodes/a/with/ms'],
  [one({ do: 'branch', with: { if: 'time > 1' } }), 'write "=time > 1"', 'nodes/a/with/if'],
  [one(mark(), { on: { hit: { to: 'a', if: 'time' } } }), 'must start with one =', 'on/hit/if'],
  [one({ do: 'log', with: { text: { b: ['=vars.n'] } } }), 'undeclared variable vars.n', 'nodes/a/with/text/b/0'],
  [one({ do: 'set', with: { 'vars.lap': 1 } }, { vars: { laps: 0 } }), 'did you mean laps?', 'nodes/a/with/vars.lap'],
  [one(branch({ yse: 'a' })), 'did you mean yes?', 'nodes/a/next/yse'],
  [one(wait({ done: ['a'] })), 'only each takes a list', 'nodes/a/next/done'],
  [one({ do: 'random', with: { weights: { b: 1 } } }), 'no edge', 'nodes/a/with/weights/b'],
  [{ nodes: { end: mark() } }, 'reserved by Mermaid', 'nodes/end'],
  [one(mark(), { groups: { a: { nodes: [] } } }), 'id of a node too', 'groups/a'],
  [one(mark(), { groups: { g: { nodes: ['b'] } } }), 'unknown node or group', 'groups/g/nodes/0'],
  [one(mark(), { groups: { g: { nodes: ['a'] }, h: { nodes: ['a'] } } }), 'group g already', 'groups/h/nodes/0'],
  [one(mark(), { groups: { g: { nodes: ['a', 'h'] }, h: { nodes: ['g'] } } }), 'g in h in g', 'groups/g'],
])('%j is one error: %s', (chart, message, path) => expectOneError(chart, message, path));

test('faults of shape and of meaning are reported together, each with its node', () => {
  const nodes = { a: { do: 'wait', x: 1, y: 2, next: 'z' }, b: 5, c: { do: 'log', with: { text: '=1 + nope' } } };
  const problems = checkFlow({ nodes });
  expect(problems.map(({ node }) => node).sort()).toEqual(['a', 'a', 'a', 'a', 'b', 'c']);
  expect(problems.find(({ node }) => node === 'c').offset).toBe(5);
  expect(() => assertFlow({ name: 'bad', nodes })).toThrow(/Chart "bad" has 6 errors:.*node "c"/s);
  expect(() => assertFlow({ nodes })).toThrow(FlowError);
});

test('an unreachable node is a warning, which does not stop a chart from loading', () => {
  const chart = { nodes: { a: mark(), b: mark() } };
  expect(checkFlow(chart)).toMatchObject([{ severity: 'warning', node: 'b' }]);
  expect(() => assertFlow(chart)).not.toThrow();
});

test('forEach declares its variable, and state takes new keys', () => {
  const nodes = {
    a: { do: 'forEach', with: { list: [1], as: 'item' }, next: { each: 'b' } },
    b: { do: 'set', with: { 'world.last': '=vars.item', 'self.state.seen': true }, next: 'a' },
  };
  expect(checkFlow({ nodes })).toEqual([]);
});

test('a custom kind is checked like a built-in one', () => {
  const nodes = [{ name: 'roll', args: { sides: 'number' }, outcomes: ['six'] }];
  expect(checkFlow(one({ do: 'roll', with: { sides: 6 }, next: { six: 'a' } }), { nodes })).toEqual([]);
  expectOneError(one({ do: 'roll', with: { sides: '6' } }), 'must be a number', 'nodes/a/with/sides', { nodes });
});

describe('a run node', () => {
  const flows = [{ name: 'door', vars: { key: 0 }, nodes: { a: { do: 'finish', with: { outcome: 'open' } } } }];
  const run = (given, next) => one({ do: 'run', with: { flow: 'door', ...given }, next }, { name: 'me' });

  test('may name a given chart, its own, or any if none are given', () => {
    expect(checkFlow(run({ vars: { key: 1 } }, { open: 'a', done: 'a' }), { flows })).toEqual([]);
    expect(checkFlow(run({ flow: 'me' }), { flows })).toEqual([]);
    expect(checkFlow(run({ flow: 'other' }))).toEqual([]);
  });

  test.each([
    [run({ flow: 'dor' }), 'did you mean door?', 'nodes/a/with/flow'],
    [run({ vars: { kye: 1 } }), 'did you mean key?', 'nodes/a/with/vars/kye'],
    [run({}, { shut: 'a' }), 'never finishes with shut', 'nodes/a/next/shut'],
  ])('must agree with the sub-chart: %j', (chart, message, path) => expectOneError(chart, message, path, { flows }));
});

describe('a loop', () => {
  const repeat = (next) => ({ do: 'repeat', with: { times: 2 }, next });
  test.each([
    { a: mark('a') },
    { s: mark('a'), a: mark('b'), b: branch({ yes: 'a', no: 'b' }) },
    { a: repeat({ each: 'b', done: 'a' }), b: mark() },
  ])('that takes no time and has no way out is an error: %j', (nodes) => {
    expectOneError({ nodes }, 'no way out', 'nodes/a');
  });

  test.each([
    { a: mark('b'), b: wait('a') },
    { a: mark('b'), b: branch({ yes: 'a' }) },
    { a: { do: 'switch', with: { value: '=time' }, next: { 1: 'a' } } },
    { a: repeat({ each: 'b' }), b: mark('a') },
    { a: repeat({ each: 'b', done: 'a' }), b: wait() },
  ])('that waits or can end is legal: %j', (nodes) => {
    expect(checkFlow({ nodes })).toEqual([]);
  });
});

describe('parallel branches', () => {
  test.each([
    [{ f: all(['a', 'b']), a: wait('b'), b: wait() }, 'crosses', 'nodes/a/next'],
    [{ f: all(['a', 'b']), a: wait('c'), b: wait('c'), c: wait() }, 'crosses', 'nodes/b/next'],
    [{ f: all(['a', 'b']), a: { do: 'idle', on: { go: 'b' } }, b: wait() }, 'crosses', 'nodes/a/on/go'],
    [{ f: all(['a', 'b']), a: wait('f'), b: wait() }, 'leads back', 'nodes/a/next'],
    [
      { f: all(['a', 'b'], 'c'), a: wait('d'), b: wait(), c: wait('d'), d: wait('f') },
      'follows its done',
      'nodes/a/next',
    ],
    [{ f: all(['a', 'a']), a: wait() }, 'listed twice', 'nodes/f/next/each/1'],
  ])('keep to themselves: %j', (nodes, message, path) => expectOneError({ nodes }, message, path));

  test('may loop, nest, and be used again by a later fork', () => {
    const nodes = {
      f: all(['a', 'g'], 'h'),
      g: all(['b', 'c']),
      h: all(['a', 'b'], 'f'),
      a: wait('a'),
      b: wait(),
      c: wait(),
    };
    expect(checkFlow({ nodes })).toEqual([]);
  });

  test("own a group's event edges only if they hold the whole group", () => {
    const nodes = { f: all(['a', 'b'], 'c'), a: wait(), b: wait(), c: wait() };
    const chart = (members) => ({ nodes, groups: { g: { nodes: members, on: { hit: 'c' } } } });
    expect(checkFlow(chart(['f', 'a', 'b']))).toEqual([]);
    expectOneError(chart(['a']), 'follows its done', 'groups/g/on/hit');
  });
});

describe('size', () => {
  const chain = (count, make) => ({
    nodes: Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, make(`n${(i + 1) % count}`)])),
  });

  test('a chart at the limit is checked without recursion, and one over it is refused', () => {
    expectOneError(chain(50_000, mark), 'no way out', 'nodes/n0');
    expectOneError(chain(50_001, mark), 'limits.chartNodes', 'nodes');
  });

  test('nesting of groups and of values is limited', () => {
    const groups = Object.fromEntries(
      Array.from({ length: 200 }, (_, i) => [`g${i}`, { nodes: [i ? `g${i - 1}` : 'a'] }]),
    );
    expectOneError(one(mark(), { groups }), 'limits.nesting', 'groups/g99');
    const text = {};
    Object.assign(text, { a: text, b: text });
    expectOneError(one({ do: 'log', with: { text } }), 'contains itself', 'nodes/a/with/text');
  });
});

test('any damage to a chart gives problems of its own, never a failure of the check', () => {
  const places = (value) =>
    typeof value === 'object' ? Object.entries(value).flatMap(([key, item]) => [[value, key], ...places(item)]) : [];
  const junk = fc.oneof(
    fc.anything({ maxDepth: 2 }),
    fc.constantFrom('all', 'run', 'random', 'forEach', 'walk', 'patrol'),
  );
  const keys = fc.option(fc.constantFrom('constructor', 'each', 'on', 'next', 'nodes', 'to'), { freq: 2 });
  const survives = (edits) => {
    const chart = structuredClone(guard);
    const spots = places(chart);
    for (const [index, key, value] of edits)
      spots[index % spots.length][0][key ?? spots[index % spots.length][1]] = value;
    expect(checkFlow(chart, { flows: [] }).filter(({ message }) => message.includes('could not be checked'))).toEqual(
      [],
    );
  };
  fc.assert(fc.property(fc.array(fc.tuple(fc.nat(), keys, junk), { maxLength: 4 }), survives), {
    seed: 3,
    numRuns: 4000,
  });
});

test('a condition in quotes gets a warning, since it is always true', () => {
  const waitUntil = (condition) => checkFlow({ nodes: { a: { do: 'waitUntil', with: { if: condition } } } });
  expect(waitUntil("='world.ready'")).toMatchObject([{ severity: 'warning', node: 'a' }]);
  expect(waitUntil("='a' == world.mode")).toEqual([]);
});

test("an address in the place of an event's data gets a warning", () => {
  const emit = (args) => checkFlow({ nodes: { a: { do: 'emit', with: { event: 'alarm', ...args } } } });
  expect(emit({ data: { to: '*' } })).toMatchObject([{ severity: 'warning', node: 'a' }]);
  expect(emit({ data: { level: 1 }, to: '*' })).toEqual([]);
});
