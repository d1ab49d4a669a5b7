import fc from 'fast-check';
import {
  ClickToMove,
  Draggable,
  defineBehavior,
  defineNode,
  defineSystem,
  Follow,
  KeyboardControl,
  loop,
  sequence,
  together,
} from 'flowstage';
import {
  debounce,
  delay,
  distinct,
  distinctUntilChanged,
  scan,
  switchAction,
  take,
  throttle,
} from 'flowstage/operators';
import { filter, map, merge, takeUntil, tap } from 'rxjs';
import { box, clip } from '../stage.ts';

// Actions and pipelines are planned as plain data, so that a behaviour or a node can make them again after a restore.

const at = (n) => ({ x: (n % 41) - 20, y: (n % 29) - 14 });
const number = fc.nat(600);

const ACTIONS = [
  (o, n) => o.moveTo$(at(n).x, at(n).y, 150 + n),
  (o, n) => o.wait$(n % 120),
  (o, n) => o.wait$(n % 40),
  (o, n) => o.rotateTo$(n % 6, n % 2 ? 30 : -45),
  (o, n) => o.face$(n % 6, 40),
  (o, n) => o.tween$({ position: at(n) }, n % 150, 'cubic'),
  (o, n) => (n % 2 ? o.fadeIn$(n / 4000) : o.fadeOut$(n / 4000)),
  (o) => o.playAnimation$('run'),
  (o, n) => o.followPath$('patrol', n % 2 === 0, 4),
  (o) => o.steer$('ring', 600),
  (o, n) => o.interval$(20 + (n % 60), n % 10),
];

const { plan: actionPlan } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.tuple(fc.nat(ACTIONS.length - 1), number, fc.nat(9)) },
    { weight: 2, arbitrary: fc.tuple(fc.constant('sequence'), fc.array(tie('plan'), { maxLength: 3 })) },
    { weight: 1, arbitrary: fc.tuple(fc.constant('together'), fc.array(tie('plan'), { maxLength: 3 })) },
    { weight: 1, arbitrary: fc.tuple(fc.constant('loop'), tie('plan'), fc.nat(3)) },
  ),
}));

/** One action in ten is another object's. */
function actionOf([kind, given, last], owner, world) {
  const inner = (plan) => actionOf(plan, owner, world);
  if (kind === 'sequence') return sequence(...given.map(inner));
  if (kind === 'together') return together(...given.map(inner));
  if (kind === 'loop') return last === 0 ? loop(inner(given)) : loop(inner(given), last);
  return ACTIONS[kind](last === 9 ? world.get('anchor') : owner, given);
}

const SOURCES = [
  (o) => o.event$('tick'),
  (_o, world) => world.event$('hit'),
  (_o, world) => merge(world.event$('onKeyDown'), world.event$('onMouseMove'), world.event$('alarm')),
  (o) => o.position$,
  (_o, world) => world.get('anchor').position$,
  (o) => o.state$,
  (_o, world) => world.state$,
  (_o, world) => world.frame$.pipe(map(() => world.stepCount)),
  (o, _world, n) => o.interval$(20 + (n % 60)),
  (o, world, _n, plan) => actionOf(plan, o, world),
];

/** Any value as a small number. */
const digit = (value) =>
  typeof value === 'number'
    ? Math.abs(Math.round(value)) % 7
    : digit(Object.values(value ?? {}).find(Number.isFinite) ?? 3);

const OPERATORS = [
  (n) => throttle(n % 130, { leading: n % 4 > 0, trailing: n % 3 > 0 }),
  (n) => debounce(n % 70),
  (n) => delay(n % 130),
  (n) =>
    n % 2 ? scan((total, value, index) => total + digit(value) + index, 0) : scan((all, value) => [digit(all), value]),
  (n) => take(n % 12),
  () => distinct(digit),
  (n) => (n % 2 ? distinctUntilChanged(undefined, digit) : distinctUntilChanged((a, b) => digit(a) === digit(b))),
  (n, o, world, plan) => switchAction((_, index) => ((n + index) % 5 ? actionOf(plan, o, world) : null)),
  (n) => filter((value) => digit(value) !== n % 7),
  (_n, _o, world) => takeUntil(world.event$('if')),
];

const part = (list) => fc.tuple(fc.nat(list.length - 1), number, actionPlan);
const pipelinePlan = fc.tuple(part(SOURCES), fc.array(part(OPERATORS), { maxLength: 3 }));

/** Whatever comes out of a pipeline draws a random number, so that a change of order shows too. */
const Piped = defineBehavior({
  name: 'Piped',
  exact: true,
  state: { plans: [], heard: 0 },
  effects: (behavior) =>
    behavior.state.plans.map(([[source, n, plan], operators]) => {
      const { owner, world } = behavior;
      return SOURCES[source](owner, world, n, plan).pipe(
        ...operators.map(([operator, n, plan]) => OPERATORS[operator](n, owner, world, plan)),
        tap((value) => {
          behavior.state.heard += digit(value) + world.random();
        }),
      );
    }),
});

const charge = defineNode({
  name: 'charge',
  args: { ms: 'number' },
  outcomes: ['done', 'fizzled'],
  start: ({ ms }) => ({ left: ms, sparks: [] }),
  step(progress, { deltaMs, world }) {
    progress.sparks.push(world.random());
    progress.left -= deltaMs;
    if (progress.left <= 0) return progress.sparks[0] < 0.3 ? 'fizzled' : 'done';
  },
});

const perform = defineNode({
  name: 'perform',
  args: { plan: 'string' },
  run: ({ plan }, { owner, world }) => actionOf(JSON.parse(plan), owner, world),
});

const wind = defineSystem({
  name: 'wind',
  state: { gusts: [] },
  object: { type: 'object', fields: { drift: { type: 'number', default: 0 } } },
  afterInput({ state, world }) {
    if (world.random() < 0.2) state.gusts = [...state.gusts.slice(-2), world.stepCount];
  },
  place({ state, stepSeconds }, { object, data, to }) {
    data.drift += state.gusts.length;
    to.x += (data.drift % 50) * stepSeconds(object);
  },
});

export const STREAM_DEFINITIONS = { behaviors: [Piped], nodes: [charge, perform], systems: [wind] };

const performer = (plan, n) => ({
  flow: 1,
  // A restore would take another chart of the same name for a patch of this one.
  name: `performer ${n}`,
  nodes: {
    act: { do: 'perform', with: { plan: JSON.stringify(plan) }, next: { done: 'load', interrupted: 'load' } },
    load: { do: 'charge', with: { ms: n % 150 }, next: { done: 'act', fizzled: 'load' } },
  },
  on: { alarm: 'load' },
});

const READY = [ClickToMove, Draggable, KeyboardControl, Follow];
const give = (object, { name }, state) => object.addBehavior({ name, properties: { state } });
const KEYS = ['left', 'up', 'right', 'down'];

/** As the calls of `random-game.ts`. */
export const STREAM_CALLS = [
  (o, n, world, { streams }) => o.run(actionOf(streams.actions[n % 4], o, world)),
  (o, n, world, { streams }) => o.run(actionOf(streams.actions[n % 4], o, world)),
  (o, n, _world, { streams }) => o.setFlowChart(performer(streams.actions[n % 4], n)),
  (o, n, _world, { streams }) => give(o, Piped, { plans: streams.pipelines[n % 3] }),
  (o, n) => o.removeBehavior(n % 3 ? 'Piped' : READY[n % 4].name),
  (o, n) => give(o, READY[n % 4], n % 4 === 3 ? { target: 'anchor' } : {}),
  (o, n) => o.process('tick', { n }),
  (_o, n, world) => world.input(n % 3 ? 'hit' : 'alarm', { n }),
  (_o, n, world) => world.update((draft) => void Object.assign(draft, { score: n })),
  (_o, n, world) => world.input(n % 3 ? 'onKeyDown' : 'onKeyUp', { keyName: KEYS[n % 4] }),
  (o, _n, world) => world.input('onMouseDown', { screenPosition: world.worldToScreen(o.getPosition()), button: 0 }),
  (_o, n, world) =>
    world.input(['onMouseMove', 'onMouseMove', 'onMouseUp', 'onClick'][n % 4], { screenPosition: at(n), button: 0 }),
];

export const randomStreams = fc.record({
  actions: fc.array(actionPlan, { minLength: 4, maxLength: 4 }),
  pipelines: fc.array(fc.array(pipelinePlan, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 3 }),
});

/** `anchor` is never removed, since an effect that names it must find the same object after a restore. */
export function addStreams({ world, add }, { actions, pipelines }) {
  const sprites = [box(20, 20, { animations: { run: clip(4, 40), spin: clip(3, 17, { looping: true }) } })];
  const anchor = add({ name: 'anchor', sprites });
  anchor.run(loop(sequence(anchor.moveTo$(9, 0, 90), anchor.wait$(50), anchor.moveTo$(0, 4, 120))));
  for (const [index, Ready] of READY.entries()) {
    const object = add({ name: `ready${index}`, position: at(index * 11), sprites, ...(index === 0 && { wind: {} }) });
    give(object, Ready, Ready === Follow ? { target: 'anchor', distance: 5 } : {});
    if (index < 3) give(object, Piped, { plans: pipelines[index] });
    if (index === 1) object.run(actionOf(actions[0], object, world));
    if (index === 2) object.setFlowChart(performer(actions[1], 60));
  }
}
