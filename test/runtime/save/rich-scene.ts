import {
  Animation,
  defineBehavior,
  defineNode,
  Flipbook,
  FourWayWalker,
  Path,
  Sprite,
  SteeringPath,
  TextSprite,
} from 'flowstage';
import { PACK } from '../random-data.ts';
import { box, clip, stage } from '../stage.ts';
import { chart, wait } from './reopen.ts';

const Counter = defineBehavior({
  name: 'Counter',
  state: { ticks: 0, bumps: 0 },
  on: { tick: (_data, { state }) => void state.ticks++, onOverlap: (_data, { state }) => void state.bumps++ },
});
const ask = defineNode({ name: 'ask', run: () => Promise.resolve() });

/** All that a world needs in order to open the save of the rich scene. */
export const RICH_DEFINITIONS = { behaviors: [Counter], nodes: [ask], allowCode: true };

const BRANCHES = {
  rest: { do: 'idle' },
  walk: { do: 'moveBy', with: { x: 60, y: 0, speed: 60 } },
  act: { do: 'playAnimation', with: { name: 'run' } },
  hear: { do: 'waitFor', with: { event: 'alarm', timeoutMs: 900 } },
  watch: { do: 'waitUntil', with: { if: '=self.x > 30', timeoutMs: 900 } },
  thrice: { do: 'repeat', with: { times: 3 }, next: { each: 'nap' } },
  every: { do: 'forEach', with: { list: ['p', 'q'], as: 'item' }, next: { each: 'doze' } },
  contest: { do: 'race', next: { each: ['short', 'long'] } },
  deeper: { do: 'run', with: { flow: 'sub' } },
  question: { do: 'ask' },
  order: { do: 'fadeOut', with: { seconds: 1, target: 'sign' } },
};
const BUSY = chart(
  {
    first: { do: 'waitFor', with: { event: 'go' }, next: 'fork' },
    fork: { do: 'all', next: { each: Object.keys(BRANCHES) } },
    ...{ ...BRANCHES, nap: wait(120), doze: wait(300), short: wait(400), long: wait(800) },
  },
  { vars: { n: 1 } },
);

function addMovers({ world, add }) {
  const nodes = [0, 50, 20].map((x, i) => ({ position: { x, y: 200 + i * 30 }, duration: 0.4, distance: 5 }));
  const way = Object.assign(world.add(new Path(nodes, 'way')), { note: 'kept' });
  way.debugDraw(true, 3);
  add({ name: 'follower' }).setPath('way');
  world.add(new SteeringPath(nodes, 'ring')).attachObject(add({ name: 'boat' }), 200, { force: 30, orient: true });
  const drifter = add({
    name: 'drifter',
    clock: 'slow',
    sprites: [{ image: 'folk.png', layer: 2 }],
    behaviors: [FourWayWalker],
  });
  drifter.setVelocity(10, -4);
  drifter.rotateTo(3, 2);
  const ghost = add({ name: 'ghost', sprites: [box(9, 9, { sheet: 'pack', frame: 'walk1.png', layer: 2 })] });
  ghost.tween({ position: { x: -80, y: 5 } }, 700, 'cubic');
  ghost.getSprite().fadeOut(0.8);
}

function addOddities({ world, add }, hero) {
  const looks = {
    name: 'hat',
    opacity: 0.5,
    tint: 'red',
    visible: false,
    sortPoint: { x: 0, y: 0.5 },
    alwaysDraw: true,
  };
  const more = { drawModifiers: [{ type: 'mirror' }], pixelPerfectMouseEvents: 9, properties: { worn: true } };
  const mould = add({
    name: 'mould',
    isTemplate: true,
    sprites: [{ image: 'late.png', ...looks, ...more }],
    spriteOffsets: [{ x: 1, y: 2, angle: 3 }],
    alignment: { x: 'left', y: 'top' },
    addToScene: { autoListen: false, params: 4 },
    path: 'way',
  });
  mould.moveTo(5, 5, 5);
  mould.importFunctions({ greet: '() => "hello"' });
  const text = new TextSprite('Score', '20px serif', 'red', 'right', 2);
  const sign = add({
    name: 'sign',
    flowChart: chart({ over: { do: 'finish', with: { outcome: 'won' } } }, { name: 'brief' }),
  });
  sign.addSprite(text);
  text.setShadow('black', 1, 2, 3);
  text.setOutline(1, 'blue');
  text.setMaxWidth(90);
  text.setLineSpacing(1.5);
  text.setMaxLines(3);
  text.setFirstLine(1);
  text.scaleBounds(2, 3);
  text.setFixedSize();
  text.setText('Score: 7');
  const gone = add({ name: 'gone', sprites: [box(2, 2, { image: 'procedural_square' })] });
  gone.drawToImage('stamp');
  world.remove(gone);
  const loose = new Sprite();
  loose.setSize(4, 4);
  loose.playAnimation('unknown');
  const run = Object.assign(hero.getSprite().getAnimation('run'), { cue: 1 });
  const ring = [undefined, NaN, -0, 5n, new Map([[1, new Set([2])]]), Uint8Array.of(7), { $: 1 }];
  ring.push(ring);
  const things = [
    gone,
    loose,
    hero.getSprite(),
    run,
    new Flipbook(run),
    hero.getBehavior(),
    new Path(),
    world,
    world.camera,
  ];
  Object.assign(hero, { ring, things });
}

/** A world at step 10 that holds every kind of action, activity and value. */
export async function richScene() {
  const flows = [chart({ nap: wait(600) }, { name: 'sub', vars: { depth: 1 } })];
  const images = { 'folk.png': { width: 96, height: 192 } };
  const scene = stage({ ...RICH_DEFINITIONS, flows, images, sheets: { pack: PACK }, state: { score: 7 } });
  const { world, add } = scene;
  world.clock('slow').scale = 0.5;
  world.clock('menu').pause();
  const sprites = [box(20, 20, { animations: { run: clip(8, 10) } })];
  const hero = add({ name: 'hero', sprites, behaviors: [Counter], state: { hp: 3 }, flowChart: BUSY });
  hero.getSprite().addAnimation('blink', new Animation({ numCells: { x: 2, y: 1 }, frameDurationsMs: [9, 30] }), true);
  for (const x of [5, 60]) add({ position: { x, y: 0 }, sprites: [box(10)] });
  addMovers(scene);
  addOddities(scene, hero);
  hero.schedule(500, 'tick', { once: true });
  hero.interval(100, 'tick', undefined, 30);
  add({
    name: 'runner',
    sprites: [
      box(16, 16, {
        image: 'folk.png',
        layer: 2,
        animations: { run: clip(3, 5, { image: 'folk.png', autoResize: true }) },
      }),
    ],
  }).playAnimation('run');
  new Flipbook(world.get('runner').getSprite().getAnimation('run')).pause();
  hero.listenFor('onMouseIn');
  world.runFlowChart(chart({ nap: wait(700) }));
  world.setLayer(2, { sorting: 'bottomToTop' });
  world.camera.setBounds({ maxX: 500 });
  world.camera.moveTo({ x: 40, y: 0, z: 2 }, 50);
  world.input('onKeyDown', { keyName: 'a' });
  world.input('onMouseDown', { screenPosition: { x: 0, y: 0 }, button: 0 });
  world.input('flowstage:font', { font: '20px serif', lineHeight: 22, ascent: 16, widths: { S: 11 } });
  world.input('go', { level: 2 });
  world.step(10);
  await new Promise((resolve) => setTimeout(resolve));
  world.input('alarm');
  return scene;
}
