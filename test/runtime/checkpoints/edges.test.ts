import { createWorld, defineBehavior, loop, SaveError, SceneObject, sequence } from 'flowstage';
import { tap } from 'rxjs';
import { expect, test } from 'vitest';
import { stage } from '../stage.ts';

test('a clock that was first used after the checkpoint still controls its objects', () => {
  const { world, add } = stage();
  const hero = add({ name: 'hero' });
  hero.moveTo(600, 0, 60);
  const [early, save] = [world.checkpoint(), world.snapshot()];
  const slow = world.clock('slow');
  slow.scale = 0.5;
  hero.clock = 'slow';
  world.step(10);
  const late = world.checkpoint();

  world.rewind(early);
  expect(world.snapshot()).toEqual(save);
  world.step(2);
  hero.clock = 'slow';
  slow.pause();
  world.step(10);
  expect(hero.getPosition().x).toBeCloseTo(2);

  world.rewind(late);
  world.step(10);
  expect(hero.getPosition().x).toBeCloseTo(10);
  expect(world.clock('slow')).toBe(slow);
});

test('data that a state has frozen since can be changed again, and is still shared', () => {
  const { world, add } = stage();
  const [hero, pet] = [add({ name: 'hero' }), add({ name: 'pet' })];
  hero.bag = { items: ['key'], seen: new Set([1]), counts: new Map([['a', { n: 1 }]]) };
  pet.items = hero.bag.items;
  const [open, save] = [world.checkpoint(), world.snapshot()];
  const finish = () => {
    hero.bag.items.push('gem');
    hero.bag.counts.get('a').n += 1;
    world.update((state) => {
      state.result = hero.bag;
    });
  };
  finish();
  const [frozen, finished] = [world.checkpoint(), world.snapshot()];
  for (let round = 0; round < 2; round++) {
    world.rewind(open);
    expect(world.snapshot()).toEqual(save);
    expect(pet.items).toBe(hero.bag.items);
    const again = world.checkpoint();
    finish();
    world.rewind(again);
    finish();
    expect(world.snapshot()).toEqual(finished);
    world.rewind(frozen);
    expect(world.snapshot()).toEqual(finished);
  }
});

test("the payload of a loop's process$ goes back", () => {
  const { world, add } = stage();
  const hero = add({ name: 'hero' });
  const counts: number[] = [];
  hero.hit = (data) => void counts.push(data.count++);
  hero.run(loop(sequence(hero.wait$(10), hero.process$('hit', { count: 0 }))));
  world.step(2);
  const checkpoint = world.checkpoint();
  world.step(2);
  world.rewind(checkpoint);
  world.step(2);
  expect(counts).toEqual([0, 1, 2, 3, 2, 3]);
});

test('a world that a subscriber disposes during a rewind stays empty', () => {
  const { world, add } = stage();
  const hero = add({ name: 'hero' });
  const checkpoint = world.checkpoint();
  hero.moveTo$(9, 9, 1).subscribe({ error: () => world.dispose() });
  world.rewind(checkpoint);
  expect(world.objects()).toEqual([]);
});

test('exact effects that are built from random numbers get the same ones after each restore', () => {
  const shots: string[] = [];
  const Gun = defineBehavior({
    name: 'Gun',
    exact: true,
    effects({ owner, world }) {
      const [period, power] = [100 + world.random() * 200, world.random()];
      return [owner.interval$(period).pipe(tap(() => shots.push(`${world.stepCount} ${power} ${world.random()}`)))];
    },
  });
  const world = createWorld({ behaviors: [Gun] });
  world.add(new SceneObject({ behaviors: [Gun] }));
  const save = world.snapshot();
  world.step(60);
  const unbroken = shots.splice(0);
  expect(unbroken.length).toBeGreaterThan(2);

  world.restore(save);
  world.step(30);
  world.restore(JSON.stringify(world.snapshot()));
  world.step(30);
  expect(shots).toEqual(unbroken);
  expect(() => world.restore(JSON.stringify(save).replace('"effectsRandom":[', '$&0,'))).toThrow(SaveError);
});
