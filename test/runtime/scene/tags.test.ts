import fc from 'fast-check';
import { SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';
import { reopen } from '../save/reopen.ts';
import { box, collect, stage } from '../stage.ts';

const names = (objects) => objects.map((object) => object.getName());

test('queries find live objects, oldest first, through clones, saves and rewinds', () => {
  const { world, add } = stage();
  const [a, b] = [add({ name: 'a' }), add({ name: 'b', tags: ['敵'] })];
  add({ name: 'mould', tags: ['敵'], isTemplate: true });
  expect(names(world.tagged('敵'))).toEqual(['b']);
  a.addTag('敵');
  world.spawn('mould');
  const checkpoint = world.checkpoint();
  for (const each of [world, reopen(world).world]) expect(names(each.tagged('敵'))).toEqual(['a', 'b', 'mould#4']);
  b.removeTag('敵');
  world.remove(a);
  expect([names(world.tagged('敵')), a.hasTag('敵'), b.getTags()]).toEqual([['mould#4'], true, []]);
  world.rewind(checkpoint);
  expect(names(world.tagged('敵'))).toEqual(['a', 'b', 'mould#4']);
  expect(new SceneObject(a.serialize()).getTags()).toEqual(['敵']);
  expect(() => a.addTag('')).toThrow('addTag: tag must be text that is not empty');
});

test("a game's own handler named like a new method is still the only one called", () => {
  const heard = [];
  class Own {
    addTag = (data) => void heard.push(data);
  }
  const object = stage().add({ behaviors: [Own] });
  object.process('addTag', 7);
  expect([heard, object.getTags()]).toEqual([[7], []]);
});

test('nearest agrees with a search of everything, however objects move, come and go', () => {
  const property = fc.property(fc.nat(), fc.constantFrom(3, 40, 300), fc.constantFrom(6, 2000), (seed, count, side) => {
    const { world, add } = stage({ seed });
    const number = () => Math.floor(world.random() * side);
    const anyOne = () => world.objects()[Math.floor(world.random() * world.objects().length)];
    const changes = [
      () => add({ tags: ['x'], position: { x: number(), y: number() } }).setVelocity(number(), -number()),
      () => anyOne().setPosition(number(), number() * (world.random() < 0.1 ? 1e4 : 1)),
      () => anyOne().tween({ position: { x: number(), y: 0 } }, 100),
      () => [world.remove(anyOne()), add({ tags: ['x'] })],
      () => anyOne()[world.random() < 0.5 ? 'addTag' : 'removeTag']('x'),
      () => anyOne().step(),
      () => world.step(),
    ];
    for (let i = 0; i < count; i++) changes[0]();
    for (let turn = 0; turn < 150; turn++) {
      changes[Math.floor(world.random() * changes.length)]();
      const [from, radius] = [anyOne(), turn % 3 ? Infinity : side / 5];
      const squared = (other) => {
        const [a, b] = [from.getPosition(), other.getPosition()];
        return (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
      };
      const all = world
        .objects()
        .filter((each) => each !== from && each.hasTag('x') && squared(each) <= radius * radius);
      expect(world.nearest('x', from, radius) === all.sort((a, b) => squared(a) - squared(b))[0]).toBe(true);
    }
  });
  fc.assert(property, { seed: 17, numRuns: 30 });
});

const others = (object, event) => {
  const heard = [];
  object.event$(event).subscribe(({ otherObject }) => heard.push(otherObject.getName()));
  return heard;
};

test('overlapTags hears of its tags alone, on any layer', () => {
  const { world, add } = stage();
  const heard = others(add({ sprites: [box()], overlapTags: ['foe'] }), 'onOverlap');
  add({ name: 'friend', sprites: [box()] });
  add({ name: 'bat', tags: ['foe'], sprites: [box(9, 9, { layer: 4 })] });
  world.step(2);
  expect(heard).toEqual(['bat']);
});

test('onOverlapEnd comes when they part, and when the other is removed, even across a save', () => {
  const { world, add } = stage({ state: { left: [] } });
  const flowChart = parseFlow(
    'flowchart LR\n a["idle()"] -.->|on onOverlapEnd| b["world.left.push(event.otherObject.name)"] --> a',
  );
  add({ name: 'pad', sprites: [box()], flowChart });
  const [walker, ghost] = [add({ name: 'walker', sprites: [box()] }), add({ name: 'ghost', sprites: [box()] })];
  walker.setVelocity(600, 0);
  world.step(3);
  expect(world.state.left).toEqual(['walker']);
  world.remove(ghost);
  for (const each of [reopen(world).world, world]) {
    each.step(2);
    expect(each.state.left).toEqual(['walker', 'ghost']);
  }
});

test('a swept bullet never passes a thin wall unheard, and meets the nearer of two first', () => {
  const hits = [true, false].map((swept) => {
    let count = 0;
    for (let start = 0; start < 20; start++) {
      const { world, add } = stage();
      add({ name: 'far', position: { x: 106, y: 0 }, sprites: [box(2, 50)] });
      const wall = others(add({ name: 'near', position: { x: 100, y: 0 }, sprites: [box(2, 50)] }), 'onOverlap');
      add({ name: 'aside', position: { x: 50, y: 9 }, sprites: [box(2, 2)] });
      const bullet = add({ name: 'bullet', swept, position: { x: start, y: 0 }, sprites: [box(2, 2)] });
      const heard = others(bullet, 'onOverlap');
      bullet.setVelocity(1200, 0);
      world.step(10);
      if (swept) expect([heard, wall]).toEqual([['near', 'far'], ['bullet']]);
      count += wall.length;
    }
    return count;
  });
  expect(hits).toEqual([20, 5]);
});

test('a jump sweeps nothing', () => {
  const { world, add } = stage();
  add({ position: { x: 50, y: 0 }, sprites: [box()] });
  const bullet = add({ swept: true, sprites: [box(2)] });
  const heard = collect(bullet.event$('onOverlap'));
  world.step();
  bullet.setPosition(100, 0);
  world.step();
  expect(heard).toEqual([]);
});

test.each([false, true])('no query finds an object that is being removed (queried before: %s)', (wasQueried) => {
  const { world, add } = stage();
  const [a] = [add({ tags: ['foe', 'big'] }), add({ name: 'b', tags: ['foe'] })];
  if (wasQueried) world.tagged('foe');
  const seen = [];
  a.onRemoveFromScene = () => {
    seen.push(...names(world.tagged('foe')));
    a.removeTag('big');
  };
  world.remove(a);
  expect([seen, world.tagged('big')]).toEqual([['b'], []]);
});

test('an overlap that was never told of has no end', () => {
  const { world, add } = stage();
  const [a, , c] = ['a', 'b', 'c'].map((name) => add({ name, sprites: [box()] }));
  a.onOverlap = () => world.remove(c);
  const ends = collect(a.event$('onOverlapEnd'));
  world.step(3);
  expect(ends).toEqual([]);
});

test('a swept object that jumps after its move meets what lay on its way, and nothing beside its new place', () => {
  const { world, add } = stage();
  const flowChart = parseFlow('flowchart LR\n a["moveTo(100, 0, 6000)"] --> b["setPosition(100, 300)"]');
  const met = collect(add({ swept: true, sprites: [box(2)], flowChart }).event$('onOverlap'));
  for (const y of [0, 300]) add({ name: `wall ${y}`, position: { x: 50, y }, sprites: [box(2)] });
  world.step(3);
  expect(names(met.map(({ otherObject }) => otherObject))).toEqual(['wall 0']);
});
