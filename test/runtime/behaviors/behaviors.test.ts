import { defineBehavior, SceneObject } from 'flowstage';
import { defer, NEVER, tap } from 'rxjs';
import { expect, test } from 'vitest';
import { stage } from '../stage.ts';

const Counter = defineBehavior({
  name: 'Counter',
  state: { hits: 0, ticks: 0 },
  on: { hit: (damage, { state }) => void Object.assign(state, { hits: state.hits + damage }) },
  effects: ({ owner, state }) => [owner.interval$(100).pipe(tap(() => state.ticks++))],
});

function Bouncer() {
  this.bounces = 0;
  this.hit = () => this.owner.setPosition(++this.bounces, 0);
}

test('both forms mix on one object, and each instance has its own state', () => {
  const { world, add } = stage();
  const [a, b] = [add({ behaviors: [Counter, Bouncer] }), add({ behaviors: [Counter] })];
  a.process('hit', 2);
  world.emit('hit', 1);
  expect([a.getBehavior(Counter).state.hits, b.getBehavior('Counter').state.hits, a.getPosition().x]).toEqual([
    3, 1, 2,
  ]);
});

test('effects run while the owner is in the scene and has the behaviour', () => {
  const { world, add } = stage();
  const object = add();
  const { state } = object.addBehavior(Counter);
  const changes = [
    () => world.remove(object),
    () => world.add(object),
    () => object.removeBehavior('Counter'),
    () => {},
  ];
  const ticks = changes.map((change) => {
    world.step(12);
    change();
    return state.ticks;
  });
  expect(ticks).toEqual([2, 2, 4, 4]);
});

test('a behaviour that is added while its object enters starts its effects once', () => {
  const { world } = stage();
  const object = new SceneObject();
  object.run(defer(() => object.addBehavior(Counter) && NEVER));
  world.add(object);
  world.step(6);
  expect(object.getBehavior(Counter).state.ticks).toBe(1);
});

test('a name is resolved by add, which refuses an unknown one and changes nothing', () => {
  const { world, add } = stage({ behaviors: [Counter, Bouncer] });
  const object = add({ behaviors: [{ name: 'Counter', properties: { state: { hits: 5 } } }, 'Bouncer'] });
  expect([object.getBehavior().state, object.getBehaviorByIndex(1).owner]).toEqual([{ hits: 5, ticks: 0 }, object]);
  expect(() => add({ behaviors: ['Countre'] })).toThrow('did you mean Counter');
  expect(world.objects()).toEqual([object]);
});

test('a throw in a handler or in effects is reported, and the other behaviours carry on', () => {
  const { world, add, errors } = stage();
  const fail = () => JSON.parse('{');
  const object = add({
    name: 'a',
    behaviors: [defineBehavior({ name: 'Bad', on: { hit: fail }, effects: fail }), Counter],
  });
  object.process('hit', 1);
  world.step(6);
  expect(errors).toMatchObject([{ object: 'a' }, { object: 'a', event: 'hit' }]);
  expect(object.getBehavior(Counter).state).toEqual({ hits: 1, ticks: 1 });
});

test('a clone has copies of its behaviours, which act on the clone', () => {
  const { world, add } = stage();
  const original = add({ behaviors: [Counter, Bouncer] });
  original.process('hit', 1);
  const clone = world.add(original.clone());
  clone.process('hit', 1);
  expect([original, clone].map((object) => [object.getBehavior(Counter).state.hits, object.getPosition().x])).toEqual([
    [1, 1],
    [2, 2],
  ]);
});
