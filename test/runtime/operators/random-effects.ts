import fc from 'fast-check';
import { defineBehavior, loop, SceneObject, sequence, together } from 'flowstage';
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
import { box, clip, stage } from '../stage.ts';

const ACTIONS = [
  (owner, n) => owner.wait$(n * 40),
  (owner, n) => owner.interval$(30 + n * 20, n % 2 ? 10 : 0),
  (owner, n) => owner.moveTo$(n * 7, 3, 90),
  (owner, n) => owner.rotateTo$(n, 4),
  (owner, n) => owner.tween$({ position: { x: -n, y: n } }, 50 * n),
  (owner, n) => owner.fadeOut$(n / 10),
  (owner) => owner.playAnimation$('spin'),
  (owner, n) => sequence(owner.wait$(n * 20), owner.moveTo$(n, -4, 70), owner.playAnimation$('spin')),
  (owner, n) => together(owner.wait$(n * 30), loop(owner.fadeIn$(0.05), n)),
  (owner, n) => loop(sequence(owner.moveTo$(n, 0, 90), together(owner.moveTo$(0, 2, 90), owner.wait$(40)))),
];

const SOURCES = [
  ({ owner }) => owner.event$('ping'),
  ({ world }) => world.event$('ping'),
  ({ world }) => world.frame$,
  ({ world }) => world.state$,
  ({ owner }) => owner.state$,
  ({ owner }) => owner.position$,
  ({ owner }) => owner.event$('onRemoveFromScene'),
  ({ world }) => world.get('post').event$('ping'),
  ({ world }, n) => world.get('post').interval$(50 + n),
  ({ world }, n) => world.camera.moveTo$({ x: n * 9, y: 0 }, 80),
  ...ACTIONS.map(
    (action) =>
      ({ owner }, n) =>
        action(owner, n),
  ),
];

const digit = (value) => [...String(JSON.stringify(value))].reduce((sum, char) => sum + char.charCodeAt(0), 0) % 7;

const OPERATORS = [
  (n) => throttle(n * 30),
  (n) => throttle(n * 30, { trailing: true, leading: n % 2 === 0 }),
  (n) => debounce(n * 25),
  (n) => delay(n * 35),
  (n) => scan((list, value) => [digit(value), ...list].slice(0, 3), [n]),
  (n) => take(n),
  () => distinct(digit),
  () => distinctUntilChanged(),
  (n) => filter((value) => digit(value) !== n),
  () => map(digit),
  (_, { world }) => takeUntil(world.event$('stop')),
  (n, { owner }) => switchAction((value) => ACTIONS[(digit(value) + n) % ACTIONS.length](owner, digit(value))),
];

const pick = (list) => fc.tuple(fc.nat(list.length - 1), fc.nat(6));
const operators = fc.array(pick(OPERATORS), { maxLength: 2 });
const branch = fc.record({ source: pick(SOURCES), operators });
const effect = fc.record({ branches: fc.array(branch, { minLength: 1, maxLength: 3 }), operators, bare: fc.boolean() });

const NAMES = ['a', 'b', 'c'];
const bodyOf = (name, behaviors) => ({ name, behaviors, sprites: [box(8, 8, { animations: { spin: clip(4, 20) } })] });
const DEEDS = [
  (world, _, n) => world.emit('ping', n),
  (world, _, n) => world.emit('ping', { n }),
  (_, object, n) => object.process('ping', n),
  (world, _, n) => n < 2 && world.emit('stop'),
  (world, _, n) => world.update(() => ({ n })),
  (_, object, n) => object.update(() => ({ n })),
  (_, object, n) => object.moveTo(n, n, 50),
  (world, object) => world.remove(object),
  (world, object) => world.remove(object) && world.add(object),
  (world, object) => world.add(object.clone()),
  (_, object, n) => object.addBehavior(`B${n % 2}`),
  (_, object, n) => object.removeBehavior(`B${n % 2}`),
  (_, object, n) => Object.assign(object, { clock: n % 2 ? 'other' : 'main' }),
  (world, _, n) => Object.assign(world.clock('other'), { scale: n / 2 }),
  (world, _, n) => (n < 2 ? world.clock().pause() : world.clock().resume()),
  (_, object) => object.step(),
];

/** Two exact behaviours, and what is done to the world between its steps. */
export const randomEffects = fc.record({
  behaviors: fc.array(fc.array(effect, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 2 }),
  turns: fc.array(fc.record({ deed: pick(DEEDS), who: fc.nat(5), steps: fc.nat(4) }), { minLength: 12, maxLength: 25 }),
});

/** A stage whose log has every value that reaches the end of an effect, and the trace. */
export function stageFor({ behaviors }) {
  const build = (behavior, { branches, operators, bare }, label) => {
    const pipe = (source, list) => source.pipe(...list.map(([kind, n]) => OPERATORS[kind](n, behavior)));
    const sources = branches.map(({ source: [kind, n], operators }) => pipe(SOURCES[kind](behavior, n), operators));
    const whole = pipe(merge(...sources), operators);
    const show = (value) => scene.note(`${behavior.owner.getName()} ${label} ${JSON.stringify(value)}`);
    return bare && operators.length === 0 ? whole : whole.pipe(tap(show));
  };
  const classes = behaviors.map((effects, index) =>
    defineBehavior({
      name: `B${index}`,
      exact: true,
      effects: (behavior) => effects.map((each, at) => build(behavior, each, `${index}.${at}`)),
    }),
  );
  const scene = stage({ behaviors: classes });
  scene.world.trace$.subscribe(({ type, kind, id, status }) => type === 'action' && scene.note([kind, id, status]));
  return scene;
}

export function populate(world) {
  world.add(new SceneObject({ name: 'post' }));
  for (const [index, name] of NAMES.entries()) world.add(new SceneObject(bodyOf(name, [`B${index % 2}`])));
}

export function takeTurn(world, { deed: [kind, n], who, steps }) {
  const objects = world.objects().slice(1);
  if (objects.length > 0) DEEDS[kind](world, objects[who % objects.length], n);
  world.step(steps);
}
