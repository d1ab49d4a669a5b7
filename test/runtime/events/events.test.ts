import { createWorld, GameError, SceneObject } from 'flowstage';
import { expect, test } from 'vitest';
import { clip, collect, stage } from '../stage.ts';

test.each(['world', 'object'])('all listeners of a %s see a cause before its effect', (kind) => {
  const { world, add, log } = stage();
  const source = kind === 'world' ? world : add();
  const send = (name) => (kind === 'world' ? world.emit(name) : source.process(name));
  source.event$('hit').subscribe(() => send('dead'));
  for (const name of ['hit', 'dead']) source.event$(name).subscribe(() => log.push(name));
  send('hit');
  expect(log).toEqual(['hit', 'dead']);
});

test('process calls the object, then every behaviour, then streams', () => {
  const { add, log } = stage();
  const behavior = (name) =>
    class {
      hit = () => log.push(name);
    };
  const object = add({ behaviors: [behavior('first'), behavior('second')] });
  object.event$('hit').subscribe(() => log.push('stream'));
  object.hit = () => log.push('own');
  expect(object.process('hit')).toBe(true);
  expect([log, object.process('miss')]).toEqual([['own', 'first', 'second', 'stream'], false]);
});

test('emit reaches objects that listen by handler, stream, listenFor or chart, and no others', () => {
  const { world, add, log } = stage();
  const [byHandler, byStream, deaf, late] = [add(), add(), add(), add()];
  const byChart = add({ flowChart: { flow: 1, nodes: { a: { do: 'waitFor', with: { event: 'bell' } } } } });
  byHandler.bell = (n) => log.push(`handler ${n}`);
  byStream.event$('bell').subscribe((n) => log.push(`stream ${n}`));
  deaf.bell = () => log.push('deaf');
  deaf.stopListeningFor('bell');
  world.emit('bell', 1);
  late.bell = (n) => log.push(`late ${n}`);
  late.listenFor('bell');
  world.remove(byStream);
  world.emit('bell', 2);
  expect(log).toEqual(['handler 1', 'stream 1', 'handler 2', 'late 2']);
  expect(byChart.getFlowStatus().outcome).toBe('done');
});

test('onRemoveFromScene is the last event, even in the middle of another', () => {
  const { world, add, log } = stage();
  const object = add({
    behaviors: [
      class {
        hit = () => log.push('hit');
        onRemoveFromScene = () => log.push('gone');
      },
    ],
  });
  object.hit = () => world.remove(object);
  object.moveTo(5, 5, 1);
  object.onMoveComplete = () => log.push('moved');
  object.process('hit');
  expect(log).toEqual(['gone']);
});

test('with nobody on error$, a call finishes its work and then throws', () => {
  const world = createWorld();
  const [a, b] = ['A', 'B'].map((name) => world.add(new SceneObject({ name })));
  a.onUpdate = () => world.stepCount === 10 && JSON.parse('{');
  b.setVelocity(60, 0);
  expect(() => world.step(60)).toThrow(GameError);
  expect(b.getPosition().x).toBe(60);
  expect(() => world.step()).not.toThrow();
});

test('a world cannot be stepped from its own handler', () => {
  const { world, add, errors } = stage();
  add().onUpdate = () => world.step();
  world.step();
  expect([world.stepCount, errors[0].message]).toEqual([1, expect.stringContaining('cannot be stepped')]);
});

const instant = { flow: 1, nodes: { a: { do: 'mark' } } };
const echo = (heard, event) => ({
  flow: 1,
  nodes: { a: { do: 'idle' }, b: { do: 'emit', with: { event, to: '*' }, next: 'a' } },
  on: { [heard]: 'b' },
});

/** Each sets up a chain of events that has no end. `work` counts the calls of the game's own code. */
const STORMS = Object.entries({
  'a handler that calls itself twice': ({ add }, work) => {
    const object = add();
    object.x = () => [work(), object.process('x'), object.process('x')];
  },
  'a handler that fills the call stack before the limit': ({ add }, work) => {
    const object = add();
    const burrow = (depth) => (depth > 0 ? [burrow(depth - 1)] : object.process('x'));
    object.x = () => [work(), burrow(200), burrow(200)];
  },
  '300 handlers that each emit': ({ world, add }, work) => {
    for (let i = 0; i < 300; i++) add().x = () => [work(), world.emit('x')];
  },
  '100 streams that each emit': ({ world, add }, work) => {
    for (let i = 0; i < 100; i++)
      add()
        .event$('x')
        .subscribe(() => [work(), world.emit('x')]);
  },
  'a stream that emits twice': ({ world }, work) =>
    world.event$('x').subscribe(() => [work(), world.emit('x'), world.emit('x')]),
  'two charts that answer each other': ({ add }) => [
    add({ flowChart: echo('x', 'y') }),
    add({ flowChart: echo('y', 'x') }),
  ],
  'a state that changes itself': ({ world }, work) => {
    const grow = () => [
      work(),
      world.update((draft) => {
        draft.n = (draft.n ?? 0) + 1;
      }),
    ];
    world.state$.subscribe((state) => state.n && grow());
    world.event$('x').subscribe(grow);
  },
  'a move that is stopped and restarted': ({ add }) => {
    const object = add();
    object.x = object.onMoveComplete = () => [object.moveTo(9, 9, 1), object.stopMoving()];
  },
  'a chart that is set again at its end': ({ add }) => {
    const object = add();
    object.x = object.onFlowChartEnd = () => object.setFlowChart(instant);
  },
  'objects that add objects': ({ world, add }, work) => {
    class Breeder {
      onAddToScene = () => [work(), add({ behaviors: [Breeder] }), add({ behaviors: [Breeder] })];
    }
    world.event$('x').subscribe(() => add({ behaviors: [Breeder] }));
  },
  'a template that spawns two of itself': ({ world, add }) => {
    const spawn = { do: 'spawn', with: { template: 'cell' } };
    const cell = add({
      name: 'cell',
      isTemplate: true,
      flowChart: { flow: 1, nodes: { a: { ...spawn, next: 'b' }, b: spawn } },
    });
    world.event$('x').subscribe(() => world.add(cell.clone()));
  },
});

test.each(STORMS)('%s ends with one error, and the next step runs', (_name, setUp) => {
  const scene = stage();
  const { world, add, errors } = scene;
  let calls = 0;
  setUp(scene, () => calls++);
  const bystander = add();
  bystander.moveTo(3, 0, 60);
  const arrivals = collect(bystander.event$('onMoveComplete'));
  world.input('x');
  world.step(3);
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining('limits.eventDepth')]);
  expect(arrivals).toEqual([{ arrived: true }]);
  expect(calls + world.objects().length).toBeLessThan(2_000_000);
});

test('a long chain within the limit, and a wide one, are no fault', () => {
  const { world, errors } = stage();
  const seen = collect(world.event$('x'));
  world.event$('x').subscribe((n) => n > 0 && world.emit('x', n - 1));
  world.emit('x', 900);
  world.event$('wide').subscribe(() => {
    for (let i = 0; i < 200_000; i++) world.emit('x', 0);
  });
  world.emit('wide');
  expect([seen.length, errors]).toEqual([200_901, []]);
});

test.each(['world', 'object'])('the state of a %s is immutable, and its stream starts with the present', (kind) => {
  const given = { hp: 3, bag: [] };
  const { world, add } = stage({ state: given });
  const holder = kind === 'world' ? world : add({ state: given });
  const seen = collect(holder.state$);
  holder.update((draft) => draft.hp--);
  holder.update(() => {});
  expect(seen.map(({ hp }) => hp)).toEqual([3, 2]);
  expect([Object.isFrozen(holder.state.bag), Object.isFrozen(given), seen[0].bag === seen[1].bag]).toEqual([
    true,
    false,
    true,
  ]);
});

test.each(['world', 'object'])('a late subscriber to the state of a %s never sees an older one', (kind) => {
  const { world, add } = stage({ state: { n: 0 } });
  const holder = kind === 'world' ? world : add({ state: { n: 0 } });
  const early = collect(holder.state$);
  let late = [];
  world.event$('go').subscribe(() => {
    holder.update(() => ({ n: 1 }));
    holder.update(() => ({ n: 2 }));
    late = collect(holder.state$);
    holder.update(() => ({ n: 3 }));
  });
  world.emit('go');
  expect([early, late].map((states) => states.map(({ n }) => n))).toEqual([
    [0, 1, 2, 3],
    [2, 3],
  ]);
});

test('streams outlive removal, and complete when the world is disposed', () => {
  const { world, add, watch, log } = stage();
  const object = add();
  const added = collect(object.event$('onAddToScene'));
  for (const source$ of [object.event$('x'), object.state$, object.position$, world.frame$, world.trace$])
    watch(source$);
  world.remove(object);
  world.add(object, 'again');
  watch(object.wait$(100));
  world.dispose();
  expect([added, log]).toEqual([['again'], ['0 removed', ...Array(5).fill('0 done')]]);
  expect(() => world.step()).toThrow('disposed');
});

test('a world may be disposed from a handler', () => {
  const { world, add, errors } = stage();
  add().onUpdate = () => world.dispose();
  add().onUpdate = () => JSON.parse('{');
  world.step(5);
  expect([world.stepCount, world.objects(), errors]).toEqual([1, [], []]);
});

test('onAddToScene comes before the events of what effects start', () => {
  const { world, log } = stage();
  const object = new SceneObject({ sprites: [{ animations: { a: clip(2, 10) } }] });
  for (const name of ['onAddToScene', 'onAnimationStart']) object[name] = () => log.push(name);
  object.run(object.playAnimation$('a'));
  world.add(object);
  expect(log).toEqual(['onAddToScene', 'onAnimationStart']);
});

test('a broadcast does not reach an object that was added after it was sent', () => {
  const { world } = stage();
  const late = new SceneObject();
  const heard = collect(late.event$('x'));
  world.event$('x').subscribe((n) => n === 1 && world.add(late));
  world.emit('x', 1);
  world.emit('x', 2);
  expect(heard).toEqual([2]);
});
