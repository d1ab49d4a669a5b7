import { checksumOf, defineBehavior, Path, record, replay } from 'flowstage';
import { tap } from 'rxjs';
import { expect, test } from 'vitest';
import { box, stage } from '../stage.ts';
import { chart, reopen } from './reopen.ts';

class Keeper {
  held = null;
  give(data) {
    this.held = data;
  }
}
const OPTIONS = { behaviors: [Keeper] };
const heldIn = (world) => world.get('a').getBehavior().held;
const varsIn = (world) => world.get('a').getFlowStatus().vars;

/** Each puts a value somewhere, and finds it again two steps later. */
const PLACES = {
  'world state': [(_a, v, world) => world.update((d) => (d.v = v)), (world) => world.state.v],
  'object state': [(a, v) => a.update(() => ({ v })), (world) => world.get('a').clone().state.v],
  'a custom field': [(a, v) => Object.assign(a, { v }), (world) => world.get('a').clone().v],
  'serialized data': [(a, v) => Object.assign(a, { v }), (world) => world.get('a').serialize().properties.v],
  "a behaviour's field": [(a, v) => a.process('give', v), heldIn],
  "a timer's data": [(a, v) => a.schedule(20, 'give', v), heldIn],
  'queued input': [(_a, v, world) => world.input('give', v), heldIn],
  "a sprite's field": [(a, v) => Object.assign(a.getSprite(), { v }), (world) => world.get('a').getSprite().v],
  "a path's field": [(_a, v, w) => Object.assign(w.add(new Path([], 'p')), { v }), (w) => w.getPath('p').v],
  "a path's node": [
    (_a, v, world) => world.add(new Path([{ properties: { v } }], 'p')),
    (world) => world.getPath('p').getNode().properties.v,
  ],
  'an event, and a variable': [(a, v) => a.process('hear', v), (world) => varsIn(world).v],
};

const LISTENER = chart(
  {
    hear: { do: 'waitFor', with: { event: 'hear' }, next: 'nap' },
    nap: { do: 'wait', with: { ms: 20 }, next: 'keep' },
    keep: { do: 'set', with: { 'vars.v': '=event' }, next: 'rest' },
    rest: { do: 'idle' },
  },
  { vars: { v: null } },
);

function throughSaves(place, value) {
  const [put, find] = PLACES[place];
  const { world, add } = stage(OPTIONS);
  put(add({ name: 'a', sprites: [box()], behaviors: [Keeper], flowChart: LISTENER }), value, world);
  const first = reopen(world, OPTIONS);
  for (const each of [world, first.world]) each.step(2);
  const second = reopen(first.world, OPTIONS);
  expect([first.save.unsaved, first.errors, checksumOf(second.world)]).toEqual([[], [], checksumOf(world)]);
  return find(second.world);
}

test.each(Object.keys(PLACES))('a long linked list is saved in %s', (place) => {
  // Well past what the stack holds.
  const length = 20_000;
  let list = null;
  for (let i = 0; i < length; i++) list = { next: list };
  let found = 0;
  for (let link = throughSaves(place, list); link !== null; link = link.next) found++;
  expect(found).toBe(length);
});

// A path refuses such a node, since it could not blend it.
const UNBLENDED = Object.keys(PLACES).filter((place) => place !== "a path's node");

test.each(UNBLENDED)('a list doubled 40 times is saved in %s, and is still shared', (place) => {
  let list: unknown = 1;
  for (let i = 0; i < 40; i++) list = [list, list];
  let depth = 0;
  for (let part = throughSaves(place, list); part !== 1 && part[0] === part[1]; part = part[0]) depth++;
  expect(depth).toBe(40);
});

function afterSave(held) {
  const { world, add } = stage();
  add({ name: 'a' }).held = held;
  const { world: later, save } = reopen(world);
  return { held: later.get('a').held, unsaved: save.unsaved };
}

test('a ring of Maps and Sets closes again', () => {
  const ring = Array.from({ length: 5000 }, () => new Map());
  for (const [i, map] of ring.entries()) map.set('next', new Set([ring[(i + 1) % ring.length]]));
  const { held } = afterSave(ring[0]);
  let steps = 1;
  for (let [map] = held.get('next'); map !== held; [map] = map.get('next')) steps++;
  expect(steps).toBe(5000);
});

test('deep and shared input is recorded whole', () => {
  const build = () => {
    const { world, add } = stage(OPTIONS);
    add({ name: 'a', behaviors: [Keeper] });
    return world;
  };
  let data: unknown = 1;
  for (let i = 0; i < 8000; i++) data = [data, data];
  const world = build();
  const recorder = record(world);
  world.input('give', data);
  world.step();
  const result = replay(build, JSON.stringify(recorder.stop()));
  const [left, right] = heldIn(result.world);
  expect([result.divergence, left === right]).toEqual([undefined, true]);
});

test('state, fields and variables that hold one value still do, and a chart knows its own constants', () => {
  const { world, add } = stage();
  const flowChart = chart({ rest: { do: 'idle' } }, { vars: { route: [1] } });
  const { route } = add({ name: 'a', flowChart }).getFlowStatus().vars;
  const home = { x: 1 };
  world.update(() => ({ one: home, two: home, route }));
  world.get('a').home = home;
  const later = reopen(world).world;
  const { state } = later;
  expect([state.one === state.two, state.one === later.get('a').home]).toEqual([true, true]);
  expect(later.add(later.get('a').clone()).getFlowStatus().vars.route).toBe(state.route);
});

test('locks, null prototypes, holes and fields on lists are kept', () => {
  const holes = Object.assign(new Array(1e9), { 5: 'x', cursor: 2 });
  const given = [Object.freeze({ open: [] }), Object.seal({ n: 1 }), Object.create(null), holes, BigInt64Array.of(5n)];
  const { held, unsaved } = afterSave(given);
  const [frozen, sealed, bare, list, numbers] = held;
  expect(unsaved).toEqual([]);
  expect([frozen, frozen.open, sealed].map(Object.isFrozen)).toEqual([true, false, false]);
  expect([Object.isSealed(sealed), Object.getPrototypeOf(bare), numbers[0]]).toEqual([true, null, 5n]);
  expect([list.length, ...Object.keys(list)]).toEqual([1e9, '5', 'cursor']);
});

const endless = () => Object.defineProperty({}, 'next', { get: endless, enumerable: true });
const bytes = new Uint8Array(8);

test.each([
  ['next holds a getter', endless()],
  ['a getter', Object.defineProperty({}, 'bad', { get: () => JSON.parse('{'), enumerable: true })],
  ['not enumerable', Object.defineProperty({}, 'hidden', { value: 1 })],
  ['read-only', Object.defineProperty({}, 'fixed', { value: 1, enumerable: true })],
  ['under a symbol', { [Symbol('tag')]: 1 }],
  ['shares its buffer', [bytes, new Uint32Array(bytes.buffer)]],
  ['fields on a Map', Object.assign(new Map(), { note: 1 })],
])('unsaved lists what would change: %s', (text, value) => {
  expect(afterSave(value).unsaved[0]).toContain(text);
});

test("a getter that a behaviour's constructor makes is made again; one on an object is listed", () => {
  class Meter {
    n = 1;
    constructor() {
      Object.defineProperty(this, 'twice', { get: () => this.n * 2, enumerable: true });
    }
  }
  const { world, add } = stage();
  Object.defineProperty(add({ name: 'a', behaviors: [Meter] }), 'size', { get: () => 1, enumerable: true });
  const { world: later, save } = reopen(world, { behaviors: [Meter] });
  expect(save.unsaved).toEqual([expect.stringContaining('this.size holds a getter')]);
  expect(Object.assign(later.get('a').getBehavior(), { n: 4 }).twice).toBe(8);
});

test('deleted fields stay deleted, in their order, while those of a patch take their first values', () => {
  const bag = (state) => defineBehavior({ name: 'Bag', state });
  const guard = (more) =>
    class Guard {
      constructor() {
        Object.assign(this, { first: 1, shield: 3, last: 1, ...more });
      }
    };
  const { world, add } = stage();
  const a = add({ name: 'a', behaviors: [bag({ potion: 1, gold: 2 }), guard({})] });
  delete a.getBehavior('Bag').state.potion;
  for (const key of ['first', 'shield']) delete a.getBehavior('Guard')[key];
  a.getBehavior('Guard').first = 2;
  const patched = { behaviors: [bag({ potion: 1, gold: 0, gem: 7 }), guard({ helmet: 1 })] };
  const b = reopen(reopen(world, patched).world, patched).world.get('a');
  expect(b.getBehavior('Bag').state).toEqual({ gold: 2, gem: 7 });
  expect(Object.keys(b.getBehavior('Guard')).filter((key) => key !== 'owner')).toEqual(['helmet', 'last', 'first']);
  expect(b.clone().getBehavior('Guard')).not.toHaveProperty('shield');
});

test('effects are subscribed in the order in which they were, save after save', () => {
  const heard = [];
  const Ear = defineBehavior({
    name: 'Ear',
    effects: ({ owner, world }) => [world.frame$.pipe(tap(() => heard.push(owner.getName())))],
  });
  const { world, add } = stage();
  const [a, b, c] = ['a', 'b', 'c'].map((name) => add({ name }));
  for (const object of [c, a, b, a]) object.addBehavior(Ear);
  reopen(reopen(world, { behaviors: [Ear] }).world, { behaviors: [Ear] }).world.step();
  expect(heard).toEqual(['c', 'a', 'b', 'a']);
});
