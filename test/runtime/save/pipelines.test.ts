import { defineBehavior, defineNode, Path, SceneObject, Sprite } from 'flowstage';
import * as rx from 'rxjs';
import { expect, test } from 'vitest';
import { box, clip, collect, stage } from '../stage.ts';
import { chart, reopen, wait } from './reopen.ts';

const animated = { name: 'a', sprites: [box(5, 5, { animations: { run: clip(9, 5) } })] };
const settled = () => new Promise((resolve) => setTimeout(resolve));

test('RxJS still lists what a subscription holds in _finalizers', () => {
  const [parent, child] = [new rx.Subscription(), new rx.Subscription()];
  parent.add(child);
  expect(parent._finalizers).toEqual([child]);
});

test.each(
  Object.entries({
    actions: (o) => rx.concat(o.moveTo$(90, 0, 9), o.wait$(5)).pipe(rx.repeat()),
    animation: (o) => o.playAnimation$('run'),
    events: (o) => rx.merge(o.event$('hit'), o.state$, o.position$).pipe(rx.takeUntil(o.event$('stop'))),
    switchMap: (o) => o.interval$(20).pipe(rx.switchMap(() => o.rotateTo$(3, 1))),
    timer: (_o, world) => rx.timer(500, 20, world.scheduler),
    debounceTime: (_o, world) => world.frame$.pipe(rx.debounceTime(300, world.scheduler)),
    delay: (_o, world) => world.frame$.pipe(rx.delay(300, world.scheduler)),
    throttleTime: (_o, world) => world.frame$.pipe(rx.throttleTime(300, world.scheduler)),
    bufferTime: (o, world) => o.event$('hit').pipe(rx.bufferTime(300, world.scheduler)),
    timeout: (o, world) => o.event$('hit').pipe(rx.timeout({ each: 900, scheduler: world.scheduler })),
    camera: (_o, world) => world.camera.moveTo$({ x: 500, y: 0 }, 5),
  }),
)('an effect made with %s is listed as restarted, raises no alarm, and starts once more', (_title, make) => {
  let starts = 0;
  const effects = ({ owner, world }) => [make(owner, world), rx.defer(() => rx.of(starts++))];
  const { world, add, errors } = stage();
  add({ ...animated, behaviors: [defineBehavior({ name: 'Busy', effects })] });
  world.step(5);
  const save = world.snapshot();
  expect([save.restarted, save.unsaved]).toEqual([['object "a": the effects of Busy'], []]);
  world.restore(save);
  world.step(5);
  expect([starts, errors, world.snapshot().unsaved]).toEqual([2, [], []]);
});

class Bag {}
class Stack extends Array {}
class Fancy extends Sprite {}
class Secret {
  #count = 0;
  onClick() {
    this.#count += 1;
  }
}

test.each([
  ['a subscription made with run', (o) => o.run(o.moveTo$(90, 0, 9).pipe(rx.skip(0)))],
  ['a subscription to its move', (o) => o.moveTo$(90, 0, 9).subscribe()],
  ['a subscription to its animation', (o) => o.playAnimation$('run').subscribe()],
  ["a subscription to event$('hit')", (o) => o.event$('hit').subscribe()],
  ['a subscription to state$', (o) => o.state$.subscribe()],
  ['work on world.scheduler', (_o, world) => rx.timer(90, world.scheduler).subscribe()],
  ['the callback of a fade', (o) => o.fadeOut(1, () => {})],
  ['this.onClick holds a function', (o) => Object.assign(o, { onClick() {} })],
  ['this.items.0 holds an instance of Bag', (o) => Object.assign(o, { items: [new Bag()] })],
  ['a Stack, which comes back as a plain Array', (o) => Object.assign(o, { items: new Stack() })],
  ['state.f holds a function', (o) => o.update(() => ({ f() {} }))],
  ['its class, Fancy', (o) => o.addSprite(new Fancy())],
  ['its class, Boss', (_o, world) => world.add(new (class Boss extends SceneObject {})())],
  ['its class, Road', (_o, world) => world.add(new (class Road extends Path {})())],
  ['its private #count', (o) => o.addBehavior(Secret)],
  ['its class needs a name', (o) => o.addBehavior(class {})],
])('unsaved lists %s, once, and the rest restores', (text, act) => {
  const { world, add } = stage();
  act(add(animated), world);
  const { save, world: after, errors } = reopen(world, { behaviors: [Secret] });
  expect([save.unsaved, save.restarted]).toEqual([[expect.stringContaining(text)], []]);
  after.step(9);
  expect([after.get('a').getPosition(), errors]).toEqual([{ x: 0, y: 0 }, []]);
});

test('what lies upstream of share is listed as unsaved, since RxJS does not say who else holds it', () => {
  const { world, add } = stage();
  const effects = ({ owner }) => [owner.interval$(20).pipe(rx.share())];
  add({ name: 'a', behaviors: [defineBehavior({ name: 'Busy', effects })] });
  expect(world.snapshot().unsaved).toEqual(['object "a": a subscription to its interval']);
});

test('what has ended, and what is subscribed to the world, is not listed', () => {
  const { world, add } = stage();
  const a = add();
  a.run(a.wait$(5));
  a.event$('hit').subscribe().unsubscribe();
  world.frame$.subscribe();
  world.step();
  expect(world.snapshot()).toMatchObject({ unsaved: [], restarted: [] });
});

test('an Observable node starts again', () => {
  const nodes = [defineNode({ name: 'doze', run: (_args, { owner }) => owner.wait$(500).pipe(rx.skip(0)) })];
  const { world, add } = stage({ nodes });
  add({ name: 'a', flowChart: chart({ nap: { do: 'doze' } }) });
  world.step(20);
  const { save, world: after } = reopen(world, { nodes });
  expect([save.restarted, save.unsaved]).toEqual([['object "a": node "nap" of chart "guard"'], []]);
  const runningAfter = (steps) => after.step(steps) ?? after.get('a').getFlowStatus().running;
  expect([runningAfter(29), runningAfter(1)]).toEqual([true, false]);
});

function asking() {
  const asked = [];
  const run = () => new Promise((resolve, reject) => asked.push({ resolve, reject }));
  const scene = stage({ nodes: [defineNode({ name: 'ask', outcomes: ['yes'], run })] });
  const ask = { do: 'ask', next: { yes: 'glad', error: 'sad' } };
  scene.add({ name: 'a', flowChart: chart({ ask, glad: wait(900), sad: wait(900) }) });
  const activeNext = () => scene.world.step() ?? scene.world.get('a').getFlowStatus().active;
  return { ...scene, asked, activeNext };
}

test('a pending promise node asks again, and the old answer reaches nobody', async () => {
  const { world, asked, activeNext } = asking();
  const save = world.snapshot();
  world.restore(save);
  asked[0].resolve('yes');
  await settled();
  expect([save.restarted.length, asked.length, activeNext()]).toEqual([1, 2, ['ask']]);
  asked[1].resolve('yes');
  await settled();
  expect(activeNext()).toEqual(['glad']);
});

test.each([
  ['resolve', 'glad'],
  ['reject', 'sad'],
])('a promise that did %s before the save is not asked again', async (way, node) => {
  const { world, asked, activeNext } = asking();
  asked[0][way]('yes');
  await settled();
  const save = world.snapshot();
  world.restore(JSON.stringify(save));
  expect([save.restarted, asked.length, activeNext()]).toEqual([[], 1, [node]]);
});

test("the world's subscribers and clocks outlive a restore to step 0, and those of old actions are told", () => {
  const { world, add, watch, log, note } = stage({ state: { score: 0 } });
  const old = add({ name: 'a' });
  const save = world.snapshot();
  const [states, frames, menu] = [collect(world.state$), collect(world.frame$), world.clock('menu')];
  old.onRemoveFromScene = () => note('farewell');
  watch(old.wait$(900), 'wait ');
  watch(rx.timer(50, world.scheduler), 'timer ');
  menu.pause();
  world.update(() => ({ score: 1 }));
  world.step(2);
  world.restore(save);
  expect([old.isInScene(), menu.paused, world.clock('menu') === menu]).toEqual([false, false, true]);
  world.step(2);
  expect([states.map(({ score }) => score), frames]).toEqual([
    [0, 1, 0],
    [1, 2, 1, 2],
  ]);
  expect(log).toEqual(['2 wait removed', '1 timer done']);
});

test('a handler saves through queueMicrotask, and is refused otherwise', async () => {
  const { world, add, errors } = stage();
  const saves = [];
  world.event$('checkpoint').subscribe(() => queueMicrotask(() => saves.push(world.snapshot())));
  add().checkpoint = () => world.snapshot();
  world.emit('checkpoint');
  await settled();
  expect([saves.length, errors[0].message]).toEqual([1, expect.stringContaining('queueMicrotask')]);
});
