import { createWorld, defineBehavior, defineNode, defineSystem, record, replay, SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { concat, finalize, interval, repeat, tap } from 'rxjs';
import { expect, test } from 'vitest';
import { SoundRequests } from '../../../runtime/features/sound/mixer.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { box, collect, stage } from '../stage.ts';

const chart = (lines, name = 'chart') => ({ ...parseFlow(`flowchart LR\n${lines}`), name });

test('objects keep their identity and subscribers; the removed come back, and the added go', () => {
  const { world, add } = stage();
  const [stays, leaves] = [add({ name: 'stays' }), add({ name: 'leaves', position: { x: 5, y: 0 } })];
  const heard = collect(leaves.event$('onMoveComplete'));
  const farewells = collect(leaves.event$('onRemoveFromScene'));
  leaves.moveTo(15, 0, 60);
  const checkpoint = world.checkpoint();
  const late = collect(stays.event$('ping'));
  for (let round = 1; round <= 3; round++) {
    world.step(10);
    expect(heard).toHaveLength(round);
    world.remove(leaves);
    const comes = add({ name: 'comes', position: { x: 7, y: 8 } });
    world.rewind(checkpoint);
    expect(world.objects()).toEqual([stays, leaves]);
    expect(world.get('leaves')).toBe(leaves);
    expect([world.stepCount, leaves.getPosition(), comes.getPosition()]).toEqual([0, { x: 5, y: 0 }, { x: 7, y: 8 }]);
    expect([comes.isInScene(), leaves.isInScene(), farewells.length]).toEqual([false, true, round]);
  }
  world.emit('ping', 1);
  expect(late).toEqual([1]);
});

test('it goes forward to a later checkpoint, and across to one of another branch', () => {
  const { world, add } = stage();
  const start = world.checkpoint();
  const branches = [1, 2].map((x) => {
    world.rewind(start);
    add({ name: 'a' }).setVelocity({ x: x * 60, y: 0 });
    world.step(5);
    return [world.checkpoint(), world.get('a'), world.snapshot()];
  });
  for (const [checkpoint, object, save] of [...branches, ...branches]) {
    world.rewind(checkpoint);
    expect(world.get('a')).toBe(object);
    expect(world.snapshot()).toEqual(save);
    world.step(3);
  }
});

test('a checkpoint outlasts a restore and a clear', () => {
  const { world, add } = stage();
  const a = add({ name: 'a', sprites: [box()] });
  a.moveTo(60, 0, 60);
  const [checkpoint, save] = [world.checkpoint(), world.snapshot()];
  for (const change of [() => world.restore(save), () => world.clear()]) {
    change();
    world.step(7);
    world.rewind(checkpoint);
    world.step(30);
    expect([world.objects(), a.getPosition().x]).toEqual([[a], 30]);
  }
});

test("a game's own data goes back in place, with its order, and no getter runs", () => {
  const { world, add } = stage();
  class Bag {
    items = ['key'];
    seen = new Map([['a', { n: 1 }]]);
  }
  const a = add({ behaviors: [Bag], state: { grid: new Uint8Array(3) } });
  let reads = 0;
  const data = { x: -0, y: Number.NaN, tags: new Set(['b', 'a']) };
  const foreign = new (class Socket {
    sent = 0;
  })();
  Object.assign(a, { data, foreign, first: 1, second: 2 });
  Object.defineProperty(data, 'lazy', { enumerable: true, get: () => reads++ });
  const bag = a.getBehavior();
  world.checkpoint();
  bag.seen.get('a').n = 2;
  const checkpoint = world.checkpoint();

  delete a.first;
  Object.assign(a, { first: 3, third: 4 });
  Object.assign(data, { x: 0, y: 1 });
  data.tags.delete('b');
  data.tags.add('b');
  bag.items.length = 0;
  bag.seen.get('a').n = 3;
  bag.seen.clear();
  a.state.grid[1] = 9;
  foreign.sent = 1;
  world.rewind(checkpoint);

  expect(Object.entries(a).slice(2)).toEqual([
    ['first', 1],
    ['second', 2],
  ]);
  expect([a.data === data, data.x, data.y, [...data.tags], reads]).toEqual([true, -0, Number.NaN, ['b', 'a'], 0]);
  expect([bag.items, [...bag.seen], [...a.state.grid]]).toEqual([['key'], [['a', { n: 2 }]], [0, 0, 0]]);
  expect(foreign.sent).toBe(1);
});

test("a system's state, data and resource go back, and its hooks hear nothing of it", () => {
  const log = [];
  const wind = defineSystem({
    name: 'wind',
    state: { gusts: 0 },
    object: { type: 'object', fields: { drag: 'number' } },
    create: () => ({ turns: 0 }),
    save: ({ resource }) => resource,
    restore: (saved) => saved,
    dispose: ({ turns }) => log.push(`freed ${turns}`),
    added: () => log.push('added'),
    removed: () => log.push('removed'),
    afterMotion({ state, resource, objects }) {
      state.gusts += 1;
      resource.turns += 1;
      for (const { data } of objects) data.drag += 1;
    },
  });
  const { world, add } = stage({ systems: [wind] });
  add({ wind: { drag: 0 } });
  world.step(2);
  const checkpoint = world.checkpoint();
  for (let round = 0; round < 2; round++) {
    add({ wind: { drag: 0 } });
    world.step(3);
    world.rewind(checkpoint);
    const { state, resource, objects } = world.system(wind);
    expect([state.gusts, resource.turns, objects.map(({ data }) => data.drag)]).toEqual([2, 2, [2]]);
  }
  expect(log).toEqual(['added', 'added', 'freed 5', 'added', 'freed 5']);
});

test('what was drawn goes back, and an image that has arrived since stays known', () => {
  const { world, add } = stage();
  const brush = add({ sprites: [box(4, 4, { image: 'procedural_square', tint: '#f00' })] });
  const waiting = add({ sprites: [{ image: 'late.png' }] });
  const empty = world.checkpoint();
  brush.getSprite().drawToImage('canvas');
  const [red, pixels] = [world.checkpoint(), world.getImage('canvas')];
  world.register({ images: { 'late.png': { width: 9, height: 9 } } });
  for (let round = 0; round < 2; round++) {
    brush.getSprite().setTint('#00f');
    brush.getSprite().drawToImage('canvas');
    expect(world.getImage('canvas')).not.toEqual(pixels);
    world.rewind(red);
    expect([world.getImage('canvas'), waiting.getSprite().getSize()]).toEqual([pixels, { x: 9, y: 9 }]);
  }
  world.rewind(empty);
  expect(world.getImage('canvas')).toBeUndefined();
});

test('steps that are played again are marked, and silent, unless the game says that they are new', () => {
  const { world, add } = stage();
  const sounds = collect(world[RECORD].part(SoundRequests).stream);
  add({ flowChart: chart(`a["wait(0)"] --> b["playSound('tick')"] --> a`) });
  const marks = [];
  world.frame$.subscribe(() => marks.push(world.replaying));
  const checkpoint = world.checkpoint();
  world.step(3);
  world.rewind(checkpoint);
  world.step(1);
  world.rewind(checkpoint);
  world.step(3);
  expect([world.replaying, sounds.length]).toEqual([false, 3]);
  world.step(1);
  expect([marks, sounds.length]).toEqual([[false, false, false, true, true, true, true, false], 4]);
  world.rewind(checkpoint, { replay: false });
  world.step(2);
  expect([world.replaying, sounds.length]).toEqual([false, 6]);
});

test('subscribers from outside learn the state and position that it went back to; effects do not hear them twice', () => {
  const { world, add } = stage({ state: { score: 0 } });
  const a = add();
  const [scores, places] = [collect(world.state$), collect(a.position$)];
  let heard = 0;
  a.run(world.state$.pipe(tap(() => heard++)));
  const checkpoint = world.checkpoint();
  world.update(() => ({ score: 5 }));
  a.setPosition({ x: 1, y: 0 });
  world.rewind(checkpoint);
  world.rewind(checkpoint);
  expect([scores.map(({ score }) => score), places.map(({ x }) => x), heard]).toEqual([[0, 5, 0], [0, 1, 0], 2]);
});

test('plain RxJS starts again or ends, as in a restore, and work on the world carries on', () => {
  const log = [];
  const Pace = defineBehavior({
    name: 'Pace',
    effects: ({ owner }) => [concat(owner.moveTo$(10, 0, 60), owner.moveTo$(0, 0, 60)).pipe(repeat())],
  });
  const hop = defineNode({ name: 'hop', run: (_, { owner }) => owner.wait$(100).pipe(tap(() => log.push('hop'))) });
  const { world, add, errors } = stage({ nodes: [hop] });
  const a = add({ behaviors: [Pace], flowChart: chart(`a["hop()"]`) });
  const ticks = collect(interval(100, world.scheduler));
  world.step(4);
  expect(world.saveGaps()).toEqual({ unsaved: world.snapshot().unsaved, restarted: world.snapshot().restarted });
  expect(world.saveGaps().restarted).toHaveLength(2);
  const checkpoint = world.checkpoint();
  a.run(a.wait$(900).pipe(finalize(() => log.push('ended'))));
  world.step(11);
  world.rewind(checkpoint);
  expect([log, ticks]).toEqual([
    ['hop', 'ended'],
    [0, 1],
  ]);
  world.step(3);
  expect([a.getPosition().x, ticks, log.length]).toEqual([7, [0, 1, 2], 2]);
  world.step(6);
  expect([a.getPosition().x, ticks.length, log, errors]).toEqual([7, 4, ['hop', 'ended', 'hop'], []]);
});

test("a promise's result arrives again, and its work is not done twice", async () => {
  let calls = 0;
  const ask = defineNode({ name: 'ask', run: async () => void calls++ });
  const { world, add } = stage({ nodes: [ask] });
  const a = add({ flowChart: chart(`a["ask()"] --> b["idle()"]`) });
  const checkpoint = world.checkpoint();
  for (let round = 0; round < 2; round++) {
    expect(a.getFlowStatus().active).toEqual(['a']);
    await Promise.resolve();
    world.step();
    expect([a.getFlowStatus().active, calls]).toEqual([['b'], 1]);
    world.rewind(checkpoint);
  }
});

test('a chart that has been reloaded since wins over the one that comes back', () => {
  const { world, add } = stage();
  const a = add({ flowChart: chart(`a["wait(100)"] --> old["idle()"]`) });
  world.step(2);
  const checkpoint = world.checkpoint();
  world.reloadFlow(chart(`a["wait(100)"] --> fresh["idle()"]`));
  world.rewind(checkpoint);
  world.step(4);
  expect(a.getFlowStatus().active).toEqual(['fresh']);
});

test('a recording is cut back to the checkpoint, and starts from a save at one older than itself', () => {
  const build = () => {
    const world = createWorld();
    world.add(new SceneObject({ flowChart: chart(`a["idle()"] -.->|on go| b["moveBy(event, 0, 60)"] --> a`) }));
    return world;
  };
  const world = build();
  const older = world.checkpoint();
  const recorder = record(world);
  const play = (x) => {
    world.input('go', x);
    world.step(10);
  };
  play(3);
  const checkpoint = world.checkpoint();
  play(4);
  world.rewind(checkpoint);
  play(5);
  expect(recorder.recording().inputs.map((input) => input.data)).toEqual([3, 5]);
  expect(replay(build, recorder.recording()).divergence).toBeUndefined();
  world.rewind(older);
  play(6);
  expect(recorder.recording().save.step).toBe(0);
  expect(replay(build, recorder.recording()).divergence).toBeUndefined();
});

test('what cannot be done is refused by name, and changes nothing', () => {
  const { world, add, errors } = stage();
  const a = add({ name: 'a' });
  const checkpoint = world.checkpoint();
  const other = createWorld();
  expect(() => other.rewind(checkpoint)).toThrow("rewind: the checkpoint of step 0 is another world's");
  expect(() => world.rewind({ step: 0 })).toThrow('rewind: checkpoint must be one from world.checkpoint()');
  expect(() => world.rewind(undefined)).toThrow('rewind: checkpoint must be');
  for (const call of [() => world.rewind(checkpoint), () => world.checkpoint()]) {
    a.onUpdate = call;
    a.listenFor('onUpdate');
    world.step();
  }
  expect(errors.map(({ cause }) => cause.message.split(' is in the middle')[0])).toEqual([
    'rewind: the world',
    'checkpoint: the world',
  ]);
  world.remove(a);
  other.add(a);
  expect(() => world.rewind(checkpoint)).toThrow('rewind: "a" is in another world now');
  const later = world.checkpoint();
  a.setPosition({ x: 4, y: 0 });
  world.rewind(later);
  expect([world.stepCount, other.get('a').getPosition().x]).toEqual([2, 4]);
  other.remove(a);
  world.afterStep(() => world.rewind(checkpoint));
  expect(world.get('a')).toBe(a);
});
