import { Path } from 'flowstage';
import { expect, test } from 'vitest';
import { box, clip, collect } from '../../runtime/stage.ts';
import { node, start } from './charts.ts';

const looks = () => ({
  position: { x: 10, y: 0 },
  sprites: [
    box(20, 20, { animations: { wave: clip(4, 10), spin: clip(4, 10, { looping: true }) } }),
    { type: 'TextSprite' },
  ],
});
const x = (object) => object.getPosition().x;

const NODES = [
  ['moveTo', { x: 40, y: 0, speed: 60 }, 30, x, 40],
  ['moveBy', { x: 40, y: 0, speed: 60 }, 40, x, 50],
  ['rotateTo', { angle: 1, velocity: 2 }, 30, (object) => object.getRotation(), 1],
  ['face', { angle: 1.5 * Math.PI, speed: Math.PI }, 30, (object) => object.getRotation(), 1.5 * Math.PI],
  ['followPath', { path: 'route', speed: 2 }, 30, x, 77],
  ['playAnimation', { name: 'wave', direction: 'ping-pong' }, 48, (object) => object.isAnimating(), false],
  ['playAnimation', { name: 'spin' }, 0, (object) => object.isAnimating(), true],
  ['fadeIn', { seconds: 0.5 }, 30, (object) => object.getSprite().getOpacity(), 1],
  ['fadeOut', { seconds: 0.5 }, 30, (object) => object.isVisible(), false],
  [
    'tween',
    { to: { size: { x: '=2 + 2', y: 5 } }, ms: 200, easing: 'cubic' },
    12,
    (object) => object.getSprite().getSize(),
    { x: 4, y: 5 },
  ],
  ['setPosition', { x: 3, y: 4 }, 0, x, 3],
  ['setVelocity', { x: 60, y: 0 }, 0, x, 70],
  ['setVisible', { visible: false }, 0, (object) => object.isVisible(), false],
  ['setText', { text: '=6 * 7' }, 0, (object) => object.getSprite(1).getText(), '42'],
  ['call', { functionName: 'setRotation', data: 2 }, 0, (object) => object.getRotation(), 2],
];

test.each(NODES.flatMap((row) => ['actor', 'extra'].map((name) => [row[0], name, ...row.slice(1)])))(
  '%s acts on the %s',
  (kind, name, args, step, read, value) => {
    const before = ({ world, add }) => {
      world.add(new Path([{ position: { x: 0, y: 0 } }, { position: { x: 77, y: 0 } }], 'route'));
      add({ name: 'extra', ...looks() });
    };
    const { world, log, errors } = start(
      { a: node(kind, name === 'actor' ? args : { ...args, target: name }) },
      { object: looks(), before },
    );
    world.step(60);
    expect([errors, log, read(world.get(name))]).toEqual([[], [`${step} end done`], value]);
  },
);

test.each([
  [{}, ['actor']],
  [{ to: 'extra' }, ['extra']],
  [{ to: '*' }, ['world', 'actor', 'extra']],
])('emit with %o reaches %o', (to, names) => {
  const heard = [];
  const before = ({ world, add, actor }) => {
    for (const [name, source] of Object.entries({ world, actor, extra: add({ name: 'extra' }) })) {
      source.event$('x').subscribe(({ n }) => n === 2 && heard.push(name));
    }
  };
  start({ a: node('emit', { event: 'x', data: { n: '=1 + 1' }, ...to }) }, { before });
  expect(heard).toEqual(names);
});

test('spawn adds a visible clone with merged state, and remove ends the chart', () => {
  const before = ({ add }) =>
    add({ name: 'coin', isTemplate: true, sprites: [box()], state: { worth: 1, shiny: true } });
  const nodes = {
    a: node('spawn', { template: 'coin', x: 5, state: { worth: 9 } }, 'b'),
    b: node('remove', null, 'c'),
    c: node('log', { text: 'late' }),
  };
  const { world, log } = start(nodes, { before });
  const [template, coin] = world.objects();
  expect([log, template.isVisible(), coin.isVisible(), x(coin), coin.state]).toEqual([
    [],
    false,
    true,
    5,
    { worth: 9, shiny: true },
  ]);
});

test('moveCamera takes time, and playSound shows on the trace', () => {
  const { world, log } = start({
    a: node('moveCamera', { x: 30, y: 0, speed: 60 }, 'b'),
    b: node('playSound', { name: 'ding' }),
  });
  const trace = collect(world.trace$);
  world.step(60);
  expect([log, world.camera.getPosition()]).toEqual([['30 end done'], { x: 30, y: 0, z: 1 }]);
  expect(trace.filter(({ type }) => type === 'sound')).toEqual([{ step: 30, type: 'sound', name: 'ding' }]);
});
