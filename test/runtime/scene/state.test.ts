import { checksumOf, createWorld, defineBehavior, SceneObject } from 'flowstage';
import { current, original } from 'immer';
import { Subject } from 'rxjs';
import { expect, test } from 'vitest';
import { chart, reopen } from '../save/reopen.ts';
import { collect, stage } from '../stage.ts';

class Bag {
  items: unknown[] = [];
  inner = { last: null };
  get count() {
    return this.items.length;
  }
}

const home = { x: 1, y: 2 };
const sword = { name: 'sword' };

function equip(draft, item) {
  draft.weapon = item.name;
  return item;
}

test.each([
  ['a field', (d) => (d.target = home)],
  ['a nested field', (d) => (d.deep.target = home)],
  ['an item of a list', (d) => (d.list[0] = home)],
  ['two fields', (d) => (d.target = d.deep.target = home)],
  ['a field inside a Map', (d) => (d.units.get('a').target = home)],
  ['a field found by iterating a Map', (d) => ([...d.units.values()][0].target = home)],
  ['a field of a member of a Set', (d) => ([...d.crew][0].target = home)],
  ['a member of a Set', (d) => d.crew.add(home) && home],
  ['a field of an instance', (d) => (d.bag.inner.last = home)],
  ['something else, through a helper', (d) => equip(d, sword)],
  ['a deletion', (d) => delete d.absent && home],
])('a recipe that assigns %s and returns a value never replaces the state', (_title, recipe) => {
  const state = { hp: 3, deep: {}, list: [], units: new Map([['a', {}]]), crew: new Set([{}]), bag: new Bag() };
  const hero = new SceneObject({ state });
  hero.update(recipe);
  const once = hero.state;
  hero.update(recipe);
  expect(hero.state).toEqual(once);
  expect(hero.state.hp).toBe(3);
});

test.each([
  ['a new object', () => () => ({ hp: 1 })],
  ['a part of the old state', (world) => () => world.state.earlier],
  ['the original of a part', () => (d) => original(d).earlier],
  ['a value from a Map', () => (d) => current(d.slots.get('one'))],
  ['a spread of a part', () => (d) => ({ ...d.earlier })],
])('a recipe that writes nothing and returns %s replaces the state', (_title, recipeFor) => {
  const world = createWorld({ state: { hp: 3, earlier: { hp: 1 }, slots: new Map([['one', { hp: 1 }]]) } });
  world.update(recipeFor(world));
  expect(world.state).toEqual({ hp: 1 });
});

test('parts of a draft keep their identity, and none is left in the state', () => {
  const world = createWorld({ state: { list: [{ n: 1 }, { n: 2 }], map: new Map(), set: new Set() } });
  world.update((d) => {
    const [first, second] = d.list;
    d.found = d.list.indexOf(second);
    d.box = { first };
    d.map.set('k', first);
    d.set.add(first);
    d.list.reverse();
    first.n = 5;
  });
  const { list, box, map, set, found } = world.state;
  expect([found, list]).toEqual([1, [{ n: 2 }, { n: 5 }]]);
  for (const held of [box.first, map.get('k'), [...set][0]]) expect(held).toBe(list[1]);
  world.update((d) => ({ ...d, more: 1 }));
  expect(world.state.list).toBe(list);
});

test('Maps and Sets change through update alone, count in the checksum, and come back from a save', () => {
  const world = createWorld({ state: { seen: new Set(['hall']), stock: new Map([['縄', { n: 1 }]]) } });
  const [states, before] = [collect(world.state$), checksumOf(world)];
  world.update((d) => void d.stock.get('縄').n++);
  world.update((d) => d.seen.add('hall'));
  expect(states.map(({ stock }) => stock.get('縄').n)).toEqual([1, 2]);
  expect(checksumOf(world)).not.toBe(before);
  const { world: later, save } = reopen(world);
  expect([save.unsaved, checksumOf(later)]).toEqual([[], checksumOf(world)]);
  for (const { state } of [world, later]) expect(() => state.seen.add('attic')).toThrow();
  later.update((d) => d.seen.delete('hall'));
  expect(later.state.seen.size).toBe(0);
});

test('a chart reads and sets the entries of a Map, and the members of a Set', () => {
  const { world, add, errors } = stage({ state: { stock: new Map([['rope', { n: 1 }]]), seen: new Set(['hall']) } });
  const first = world.state;
  const writes = {
    'world.stock.rope.n': '=world.stock.rope.n + 1',
    'world.stock[7]': '=world.stock.size',
    'world.seen.cellar': '=world.seen.hall',
    'world.seen.hall': false,
    'world.seen.attic': 3,
  };
  add({ flowChart: chart({ write: { do: 'set', with: writes } }) });
  expect([[...world.state.stock], [...world.state.seen]]).toEqual([
    [
      ['rope', { n: 2 }],
      [7, 1],
    ],
    ['cellar'],
  ]);
  expect([first.stock.size, [...first.seen]]).toEqual([1, ['hall']]);
  expect(errors.map(String)).toEqual([expect.stringMatching(/true or false/)]);
});

test('serialize keeps a Map, and refuses to lose it in text', () => {
  const hero = new SceneObject({ state: { stock: new Map([['rope', 1]]) } });
  expect(new SceneObject(hero.serialize()).state.stock.get('rope')).toBe(1);
  expect(() => hero.serialize(true)).toThrow(/"stock" holds a Map/);
});

const unfreezable = () => ({
  cells: new Uint8Array(2),
  inMap: new Map([['k', new Float32Array(1)]]),
  born: new Date(0),
  view: new DataView(new ArrayBuffer(1)),
  bag: new Bag(),
});
const look = ({ cells, inMap, born, view, bag }) => [cells[0], inMap.get('k')[0], +born, view.getUint8(0), bag.count];

function scribble({ cells, inMap, born, view, bag }) {
  cells[0] = 1;
  inMap.get('k')[0] = 1;
  born.setTime(1);
  view.setUint8(0, 1);
  bag.items.push(1);
}

function cloned(state) {
  const template = new SceneObject({ state, isTemplate: true });
  return [template.clone(), template.clone(), template];
}

function spawned(state) {
  const { world, add } = stage();
  add({ name: 'mould', state, isTemplate: true });
  const spawn = { do: 'spawn', with: { template: 'mould' } };
  world.runFlowChart(chart({ one: { ...spawn, next: 'two' }, two: spawn }));
  return world.objects().reverse();
}

function loaded(state) {
  const scene = { scene: 1, state };
  const worlds = [createWorld(), createWorld()];
  for (const world of worlds) world.load(scene);
  return [...worlds, scene];
}

function behaviors(state) {
  const first = new SceneObject({ behaviors: [defineBehavior({ name: 'Holder', state })] });
  return [first.clone().getBehavior(), first.getBehavior(), { state }];
}

test.each([
  ['clones of a template', cloned],
  ['spawned objects', spawned],
  ['worlds made from one options object', (state) => [createWorld({ state }), createWorld({ state }), { state }]],
  ['worlds that load one scene', loaded],
  ['instances of a behaviour', behaviors],
])('%s share nothing that cannot be frozen', (_title, make) => {
  const [first, ...others] = make(unfreezable());
  scribble(first.state);
  expect(look(first.state)).toEqual([1, 1, 1, 1, 1]);
  expect(others.map(({ state }) => look(state))).toEqual([
    [0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0],
  ]);
});

test('a clone shares frozen state, and what has an identity or hidden parts', () => {
  class Vault {
    #gold = 1;
    count() {
      return this.#gold;
    }
  }
  class Brain {}
  const { world, add } = stage();
  const friend = add({ behaviors: [Brain] });
  const things = [friend, friend.getBehavior(), world, world.camera, world.clock(), new Vault(), new Subject()];
  const plain = add({ state: { things } });
  expect(plain.clone().state).toBe(plain.state);
  const { state } = add({ state: { things, cells: new Uint8Array(1) } }).clone();
  for (const [index, thing] of things.entries()) expect(state.things[index]).toBe(thing);
});

test('a copied Map is still keyed by the objects beside it', () => {
  const key = {};
  const { state } = new SceneObject({ state: { prices: new Map([[key, 5]]), key, cells: new Uint8Array(1) } }).clone();
  expect(state.prices.get(state.key)).toBe(5);
});

test('a member of a Set that is read back from the draft can be deleted', () => {
  const world = createWorld({ state: { all: new Set([{ n: 1 }]), chosen: null } });
  world.update((draft) => {
    draft.chosen = [...draft.all][0];
    draft.all.delete(draft.chosen);
  });
  expect(world.state).toEqual({ all: new Set(), chosen: { n: 1 } });
});

test('a recipe that sorts a sorted list can still return a new state', () => {
  const world = createWorld({ state: { scores: [1, 2], best: 0 } });
  world.update((draft) => ({ ...draft, best: draft.scores.sort().at(-1) }));
  expect(world.state.best).toBe(2);
});
