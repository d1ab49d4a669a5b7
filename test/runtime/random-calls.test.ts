import fc from 'fast-check';
import { defineBehavior, defineNode, SceneObject } from 'flowstage';
import { defer, finalize, NEVER, tap } from 'rxjs';
import { expect, test } from 'vitest';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { KINDS } from './action-kinds.ts';
import { box, ledger, stage } from './stage.ts';

const EVENTS = [
  'onAddToScene',
  'onRemoveFromScene',
  'onMoveComplete',
  'onRotationComplete',
  'onPathNode',
  'onPathEnd',
  'onAnimationStart',
  'onAnimationEnd',
  'onFlowChartEnd',
  'onOverlap',
  'onUpdate',
  'ping',
];
const ACTIONS = KINDS.filter(([kind]) => kind !== 'chart wait');
const THROWN = 'thrown on purpose';

const CHART = {
  flow: 1,
  nodes: {
    first: { do: 'meddle', next: 'both' },
    both: { do: 'all', next: { each: ['walk', 'watch', 'contest'], done: 'first' } },
    walk: { do: 'moveBy', with: { x: 2, y: 0, speed: 60 }, next: { done: 'second', interrupted: 'second' } },
    second: { do: 'meddle' },
    watch: { do: 'linger' },
    contest: { do: 'race', next: { each: ['hear', 'rest'] } },
    hear: { do: 'waitFor', with: { event: 'onRotationComplete', timeoutMs: 70 } },
    rest: { do: 'wait', with: { ms: 40 }, next: 'third' },
    third: { do: 'meddle' },
    flinch: { do: 'wait', with: { ms: 50 }, next: 'first' },
  },
  on: { ping: 'flinch' },
};

/** Plays a script of calls. Every handler, stream and node that runs makes the next call of the script. */
function play(script) {
  const nodes = [
    defineNode({ name: 'meddle', run: () => meddle() }),
    defineNode({ name: 'linger', run: (_args, { owner }) => counted(owner.wait$(30)).pipe(tap(() => meddle())) }),
  ];
  const { world, errors } = stage({ nodes });
  const { open, faults } = ledger(world);
  const subscriptions = [];
  const leaving = new Set();
  let [next, depth, unfinished] = [0, 0, 0];
  world.clock('slow').scale = 0.7;

  const counted = (source$) =>
    defer(() => {
      unfinished += 1;
      return source$.pipe(finalize(() => unfinished--));
    });
  const quietly = () => meddle(false);
  const adds = new Map();
  const inOrder = (object) => {
    let removals = 0;
    return (name) => {
      if (removals === adds.get(object)) faults.push(`${name} came after onRemoveFromScene`);
      if (name === 'onRemoveFromScene') removals += 1;
    };
  };
  const Meddler = defineBehavior({
    name: 'Meddler',
    on: Object.fromEntries(EVENTS.map((name) => [name, () => meddle()])),
    effects: ({ owner }) => [counted(NEVER), counted(owner.event$('ping')).pipe(tap(() => meddle()))],
  });
  const objects = [0, 1, 2].map(() => {
    const object = new SceneObject({ sprites: [box()], behaviors: [Meddler] });
    const [byHandler, byStream] = [inOrder(object), inOrder(object)];
    for (const name of EVENTS) {
      object[name] = () => byHandler(name);
      object.event$(name).subscribe(() => {
        byStream(name);
        if (name !== 'onUpdate') quietly();
      });
    }
    return object;
  });
  const remove = (object) => {
    if (leaving.has(object)) return;
    leaving.add(object);
    world.remove(object);
    leaving.delete(object);
  };
  const add = (object) => {
    if (object.isInScene()) return;
    adds.set(object, (adds.get(object) ?? 0) + 1);
    world.add(object);
  };
  const action$ = (object, n) => counted(ACTIONS[n % ACTIONS.length][1](object, (n % 5) * 20));
  const calls = [
    add,
    add,
    remove,
    (object) => [remove(object), add(object)],
    (object, n) =>
      subscriptions.push(action$(object, n).subscribe({ next: quietly, complete: quietly, error: quietly })),
    (object, n) => subscriptions.push(object.run(action$(object, n).pipe(tap(() => meddle())))),
    (_object, n) => subscriptions[n % subscriptions.length]?.unsubscribe(),
    (object, n) => object.moveTo(n % 30, 0, 600),
    (object) => [object.stopMoving(), object.stopAnimation(), object.unschedule('ping')],
    (object, n) => object[n % 2 ? 'schedule' : 'interval'](1 + (n % 40), 'ping'),
    (object, n) => Object.assign(object, { clock: n % 2 ? 'slow' : 'main' }),
    (_object, n) => world.clock('slow')[n % 2 ? 'pause' : 'resume'](),
    (object, n) => object.setFlowChart(n % 4 ? CHART : null),
    () => world.emit('ping'),
    (_object, _n, mayThrow) => {
      if (mayThrow) throw new Error(THROWN);
    },
  ];
  function meddle(mayThrow = true) {
    if (next >= script.length || depth > 4) return;
    const [call, who, n] = script[next++];
    depth += 1;
    try {
      calls[call % calls.length](objects[who], n, mayThrow);
    } finally {
      depth -= 1;
    }
  }

  for (const object of objects) add(object);
  while (next < script.length) {
    quietly();
    world.step();
  }
  world.step(3);
  // What waits on an object outside the scene ends only once that has been in it.
  for (const object of objects) add(object);
  world.clear();
  world.step(2);
  const unexpected = errors.filter(({ cause }) => cause.message !== THROWN).map(({ cause }) => cause.stack);
  expect({ faults, unexpected, open: [...open], unfinished }).toEqual({
    faults: [],
    unexpected: [],
    open: [],
    unfinished: 0,
  });

  const engine = world[RECORD];
  expect(engine.clocks.flatMap((clock) => clock.tables.flatMap(({ items }) => items.filter(Boolean)))).toEqual([]);
  expect(EVENTS.flatMap((name) => engine.audience.of(name))).toEqual([]);
  for (const object of objects) {
    expect([object[RECORD].actions().length, object[RECORD].rare?.effects?.size ?? 0]).toEqual([0, 0]);
    expect(object.getFlowStatus().running).toBe(false);
  }
  const later = [];
  world.trace$.subscribe((entry) => later.push(entry));
  world.clock('slow').resume();
  world.step(20);
  expect(later).toEqual([]);
}

test('whatever handlers, streams and nodes do, each action ends once and nothing is left behind', () => {
  const call = fc.tuple(fc.nat(14), fc.nat(2), fc.nat(1000));
  fc.assert(fc.property(fc.array(call, { maxLength: 150, size: 'max' }), play), { seed: 7, numRuns: 200 });
});
