import fc from 'fast-check';
import { Animation, defineAnimator, defineBehavior, Flipbook, FourWayWalker, SceneObject, Sprite } from 'flowstage';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { RANDOM_EVENTS, randomChart } from '../../flows/support/random-chart.ts';
import { animationData, objectData, PACK } from '../random-data.ts';
import { box, clip, stage } from '../stage.ts';
import { addStreams, randomStreams, STREAM_CALLS, STREAM_DEFINITIONS } from './random-streams.ts';

const NAMES = ['a', 'b', 'c'];
const LISTENED = [
  'onOverlap',
  'onOverlapEnd',
  'onClick',
  'onMouseIn',
  'onMouseOut',
  'onKeyDown',
  'onAnimationFrame',
  'onPathNode',
];

/** Keeps what it hears, objects and paths included, and draws random numbers. */
const Guard = defineBehavior({
  name: 'Guard',
  state: { heard: 0, last: null },
  settings: { keenness: { type: 'number', default: 1 } },
  on: Object.fromEntries(
    [...LISTENED, 'tick'].map((name) => [
      name,
      (data, { settings, state, world }) => {
        settings.keenness += 1;
        state.heard += settings.keenness + (world?.random() ?? 0);
        state.last = data;
      },
    ]),
  ),
});

const Torch = defineAnimator({
  name: 'Torch',
  image: 'folk.png',
  tileSize: 8,
  resolve: (owner) => (owner.isMoving() ? 'moving' : 'default'),
  clips: {
    default: { frames: 3, frameMs: 40, offsetMs: 'random' },
    moving: { frames: 4, frameMs: 30, playMode: 'loop-random' },
  },
});

const images = { 'hero.png': { width: 64, height: 64 }, 'folk.png': { width: 96, height: 192 } };
export const DEFINITIONS = { behaviors: [Guard, Torch], sheets: { pack: PACK }, images, allowCode: true };

const at = (n) => ({ x: (n % 61) - 30, y: (n % 47) - 23 });
const pointer = (n) => ({ screenPosition: at(n), button: n % 2 });
const flipbook = (object) => new Flipbook(object.getSprite().getAnimation('run'));

/** What a game may do between steps. Each takes an object, a number and the world. */
const CALLS = [
  (o, n) => o.moveTo(at(n).x, at(n).y, 40 + n),
  (o, n) => o.setVelocity(at(n)),
  (o, n) => o.setPosition(at(n)),
  (o, n) => (n % 2 ? o.rotateTo(n, (n % 7) - 3.5) : o.face(n, 5)),
  (o, n) => o.setAngularVelocity(n % 3),
  (o, n) => o.setPath('patrol', n % 2 === 0, 1 + (n % 3)),
  (o, n, world) => world.getPath('ring').attachObject(o, 200, { force: 40, orient: n % 2 === 0, maxLoop: n % 3 }),
  (o, n) => o.tween({ position: at(n), rotation: 2 }, n, 'cubic'),
  (o, n) => o.tween({ size: { x: 5, y: 40 }, properties: { glow: n } }, n),
  (o, n) => (n % 3 ? o : o.getSprite())[n % 2 ? 'fadeIn' : 'fadeOut'](n / 1000),
  (o, n) => o.playAnimation(n % 2 ? 'run' : 'spin', ['forward', 'reverse', 'ping-pong'][n % 3]),
  (o, n) => (n % 2 ? o.stopAnimation() : o.resumeAnimation()),
  (o, n) => flipbook(o).start({ sequence: [2, 0, 0, 1], loops: 1 + (n % 3) }),
  (o, n) => flipbook(o)[n % 3 ? 'pause' : 'resume'](),
  (o, n) => Object.assign(flipbook(o), { framePeriodMs: 5 + (n % 50), events: ['frame', 'loop'] }),
  (o, n) => (n % 4 ? flipbook(o).drawFrame(n % 3) : flipbook(o).setFrames([])),
  (o, n, _world, game) => o.getSprite().addAnimation('extra', new Animation(game.animation), n % 2 === 0),
  (o, n) => o.schedule(n, 'tick', { n }),
  (o, n) => o.interval(5 + (n % 90), 'tick', [n], n % 20),
  (o, n) => Object.assign(o, { clock: ['main', 'slow', 'late'][n % 3] }),
  (_o, n, world) => Object.assign(world.clock(n % 3 ? 'slow' : 'main'), { scale: [0.3, 1, 2.5, 0.7, 0][n % 5] }),
  (_o, n, world) => world.clock(n % 5 ? 'slow' : 'late')[n % 2 ? 'pause' : 'resume'](),
  (_o, n, world) => world.camera.moveTo({ ...at(n), ...(n % 2 && { z: 2 }) }, 90),
  (o, n, world) => world.camera.follow(o, { inertia: 0.5, offset: at(n) }),
  (_o, n, world) => [world.camera.setBounds({ minX: -n }), world.setLayer(1, { sorting: 'bottomToTop' })],
  (o, n, world) => world.add(o.clone(at(n).x, at(n).y)),
  (o, _n, world) => Object.assign(world.objects()[0], { gone: o }) && world.remove(o),
  (_o, _n, world) => world.add(world.objects()[0].gone),
  (o, n) => o.setAsTemplate(n % 2 === 0),
  (_o, n, world) => world.input(['onClick', 'onMouseMove', 'onMouseDown', 'onMouseUp'][n % 4], pointer(n)),
  (_o, n, world) => world.input(n % 3 ? 'onKeyDown' : 'onKeyUp', { keyName: 'ab'[n % 2] }),
  (_o, n, world) => world.input('onResize', { width: 100 + n, height: 300 }),
  (_o, n, world) => world[n % 2 ? 'input' : 'emit'](RANDOM_EVENTS[n % RANDOM_EVENTS.length], { level: n % 3 }),
  (o, n) => o.update((draft) => Object.assign(draft, { n, self: o }) && undefined),
  (o, n) => o[n % 2 ? 'listenFor' : 'stopListeningFor'](LISTENED[n % LISTENED.length]),
  (o, n, _world, game) => o.setFlowChart(game.charts[n % 3]),
  (_o, n, world, game) => world.runFlowChart(game.charts[n % 3]),
  (_o, n, world) => world.getPath('patrol').debugDraw(n % 4 > 0, 2),
  (o, n, world) => world.getPath('patrol').addNode({ position: at(n), duration: 0.1, properties: { by: o } }),
  (_o, n, world) => world.getPath(n % 2 ? 'patrol' : 'ring').removeNode(0),
  (o, n) => (n % 2 ? o.removeSpriteByIndex(0) : o.addSprite(new Sprite(box(9)), at(n))),
  (o, n) => (n % 2 ? o.getSprite().pushToBack() : o.setAlignment('left', 'top')),
  (_o, n, world) => world.clock(n % 5 ? 'slow' : 'main').pause({ blockInput: true }),
  (_o, n, world) => world.input('onControl', { control: n % 3 ? 'pad:x' : 'hit', value: n % 2 }),
  (_o, n, world) => world.input('onControl', { control: 'pad:leftStick', value: { x: (n % 3) / 2, y: 0 } }),
  (_o, n, world) => (n % 3 ? world.rebind('hit', ['b', 'pad:x'][n % 2]) : world.resetControls()),
  (o) => o.step(),
  (_o, n, world) => [world.playMusic(`tune${n % 2}`, { fade: n }), world.setVolume('music', (n % 3) / 2, n)],
  (_o, n, world) => (n % 2 ? world.playSound('hum', { loop: true, clock: 'slow' }) : world.stopSound('hum', n)),
  (o, n) =>
    o.tween([{ x: n }, { y: n, scale: 2 }, { tint: 'red' }][n % 3], n, ['back', 'bounce-out', 'elastic-in'][n % 3]),
  (o, n) => [o.getSprite().setScale(n % 3, -1), o.getSprite().setAnchor(n % 2, 0)],
  (o, n, { camera }) => [
    camera.follow(o, { deadZone: { x: n, y: 9 } }),
    camera.shake(n),
    camera.setViewBounds({ maxX: n }),
  ],
  (o, n) => o[n % 3 ? 'addTag' : 'removeTag']('foe'),
  (o, n) => [o.setSwept(n % 2 === 0), o.setOverlapTags(n % 3 ? null : ['foe'])],
  (o, n, world) => o.setParent(n % 4 ? world.objects()[n % 3] : null),
  (o, n) => o.setVisible(n % 2 === 0),
  (o, n, world) => (n % 3 ? o.setPersistent(n % 5 > 0) : world.changeScene('next')),
  (o, n, world) => o.moveTo(world.nearest('foe', o)?.getPosition().x ?? 0, 0, 40 + n),
  (o, n) =>
    o.getSprite().setBindings([{ width: '=5 + (self.state.n ?? 0) % 9' }, { visible: '=self.x > 0' }, null][n % 3]),
];

const named = (name) => (chart) => ({ ...chart, name });
const names = { objects: NAMES, paths: ['patrol', 'ring'], animations: ['run', 'spin'], controls: ['hit'] };
const ALL_CALLS = [...CALLS, ...STREAM_CALLS];
const scriptOf = (call) =>
  fc.array(fc.array(fc.tuple(call, fc.nat(7), fc.nat(600)), { maxLength: 4 }), { minLength: 40, maxLength: 40 });

const parts = {
  seed: fc.nat(),
  sub: randomChart({ ...names, maxNodes: 3 }).map(named('sub')),
  charts: fc.tuple(...NAMES.map((name) => randomChart({ ...names, flows: ['sub'], maxNodes: 5 }).map(named(name)))),
  extras: fc.array(objectData, { maxLength: 2 }),
  animation: animationData,
  script: scriptOf(fc.nat(CALLS.length - 1)),
};

/** A scene, and the calls to make before each step. */
export const randomGame = fc.record(parts);

/** The same, with combinators, operators, custom nodes, a system and the ready-made behaviours. */
export const randomStreamGame = fc.record({
  ...parts,
  streams: randomStreams,
  script: scriptOf(fc.oneof(fc.nat(CALLS.length - 1), fc.integer({ min: CALLS.length, max: ALL_CALLS.length - 1 }))),
});

/** A call that the world refuses is part of the run too. */
function attempt(scene, work) {
  try {
    work();
  } catch (error) {
    scene.trace.push(`refused: ${error.message}`);
  }
}

function brief(_key, value) {
  if (value instanceof Error) return value.message;
  const record = value?.[RECORD];
  return record ? `<${record.name} ${record.id}>` : value;
}

const nodes = [1, 200, 333, 90].map((n) => ({ position: at(n), duration: 0.12, distance: 8 }));
const paths = [
  { name: 'patrol', nodes },
  { type: 'SteeringPath', name: 'ring', nodes },
];
const NEXT_SCENE = {
  scene: 1,
  state: { score: 5, visits: 1 },
  paths,
  sceneObjects: NAMES.map((name, index) => ({ name, position: at(index * 31), sprites: [box(12)] })),
};

/** A world that has the definitions and nothing else. Its `trace` is a list of text. */
export function blankScene(options = {}) {
  const scene = { ...stage({ ...DEFINITIONS, scenes: { next: NEXT_SCENE }, ...options }), trace: [] };
  scene.world.trace$.subscribe((entry) => scene.trace.push(JSON.stringify(entry, brief)));
  return scene;
}

/** The options that a game needs besides `DEFINITIONS`. */
export const optionsFor = ({ streams }) =>
  streams && { ...STREAM_DEFINITIONS, behaviors: [...DEFINITIONS.behaviors, ...STREAM_DEFINITIONS.behaviors] };

export function startGame(game) {
  const scene = blankScene({ ...optionsFor(game), seed: game.seed, flows: [game.sub], state: { score: 0 } });
  const { world } = scene;
  world.load({ scene: 1, controls: { hit: ['a', 'mouse:left'], alarm: ['pad:leftStick'] }, paths });
  const animations = { run: clip(4, 25), spin: clip(3, 17, { looping: true }) };
  for (const [index, name] of NAMES.entries()) {
    const sprites = [box(20, 20, { image: 'folk.png', animations })];
    const behaviors = [Guard, ...[[], [FourWayWalker], [Torch]][index]];
    scene.add({ name, position: at(index * 17), sprites, behaviors });
  }
  for (const [index, name] of NAMES.entries()) attempt(scene, () => world.get(name).setFlowChart(game.charts[index]));
  for (const data of game.extras) attempt(scene, () => world.add(new SceneObject(data, { allowCode: true })));
  if (game.streams) addStreams(scene, game.streams);
  return scene;
}

/** What a player could see, read without the help of a snapshot. */
function appearance(world) {
  const objects = world.objects().map((object) => {
    const sprites = object[RECORD].sprites.map((body) => [body.rectangle(), body.opacity, body.order, body.region?.()]);
    return [object.getPosition(), object.getVelocity(), object.getRotation(), object.getFlowStatus(), sprites];
  });
  const input = [
    world.isKeyDown('a'),
    world.isMouseDown(),
    world.getMousePosition(),
    world.held('hit'),
    world.axis('alarm'),
  ];
  const drawing = world.getPath('patrol')?.getDebugDrawObject();
  return [...objects.flat(), world.camera.getPosition(), world.size, input, [drawing]].map((part) =>
    JSON.stringify(part, brief),
  );
}

/** Each turn is a step and then some calls, so that a save after it finds fresh actions and queued input. */
export function play(scene, game, from, to) {
  const { world } = scene;
  for (const turn of game.script.slice(from, to)) {
    world.step();
    for (const [call, who, n] of turn) {
      const objects = world.objects().filter((object) => object.getName() !== 'anchor');
      attempt(scene, () => ALL_CALLS[call](objects[who % objects.length], n, world, game));
    }
    scene.trace.push(...appearance(world));
  }
}
