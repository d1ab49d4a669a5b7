import { checksumOf, createWorld, SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { expect, test } from 'vitest';

const square = { image: 'procedural_square' };
const at = (name, x, y, more = {}) => ({ name, position: { x, y }, sprites: [square], ...more });
const level = (sceneObjects, state?) => ({ scene: 1, sceneObjects, state });
const HUD = [at('sky', 0, 0), at('score', -300, -200), at('lives', 300, -200)];
const chart = (more = '') => parseFlow(`flowchart LR\n%% name: mine\n a["wait(100)"] --> ${more} a`);

/** Plays one game, and restores its save in another. */
function across(first, second, play = (_world) => {}) {
  const [before, after] = [first, second].map((setUp) => {
    const world = createWorld();
    if (typeof setUp === 'function') setUp(world);
    else for (const scene of setUp) world.load(scene);
    return world;
  });
  play(before);
  before.step(3);
  after.restore(JSON.stringify(before.snapshot()));
  return { before, after };
}

test.each([
  [
    'moves all',
    [level([at('hero', 1, 1), at('exit', 50, 1), at('coin', 9, 9)])],
    [level([at('hero', 7, 3), at('exit', 0, 40), at('boss', 3, 3)], { hp: 9 })],
  ],
  [
    'shares a HUD',
    [level([...HUD, at('key', 5, 5), at('rat', 8, 8)])],
    [level([...HUD, at('boss', 50, 5), at('bat', 80, 8)])],
  ],
  ['is loaded beside a common scene', [level(HUD), level([at('rat', 8, 8)])], [level(HUD), level([at('boss', 1, 2)])]],
  [
    'has unnamed scenery too',
    [level([at('', 5, 5)])],
    [level([at('', 0, 9, { sprites: [{ image: 'logo.png' }] }), at('start', 0, 90)])],
  ],
  ['follows an empty scene', [level([], { a: 1 })], [level([at('start', 0, 0)])]],
])('another level that %s adds nothing to a save', (_name, first, second) => {
  const { before, after } = across(first, second);
  expect(checksumOf(after)).toBe(checksumOf(before));
});

test('a level that a patch has moved is still that level', () => {
  const shifted = (by, ...more) =>
    level([...['a', 'b', 'c', 'd'].map((name, x) => at(name, x, by)), ...more], more.length ? { gems: 0 } : {});
  const { after } = across([shifted(0)], [shifted(10, at('gem', 0, 0))]);
  expect([after.state, after.objects().length]).toEqual([{ gems: 0 }, 5]);
});

test('a patched chart finds the state and the template that code has added for it', () => {
  const { after } = across(
    (world) => world.add(new SceneObject({ name: 'miner', flowChart: chart(), state: { hp: 1 } })),
    (world) => {
      world.add(new SceneObject({ name: 'gem', isTemplate: true }));
      const flowChart = chart(`b["self.state.gems += 1"] --> c["spawn('gem')"] -->`);
      world.add(new SceneObject({ name: 'miner', flowChart, state: { hp: 5, gems: 0 } }));
    },
  );
  after.step(3);
  expect([after.get('miner').state, after.objects().length]).toEqual([{ hp: 1, gems: 1 }, 3]);
});

test.each([
  ['hidden', undefined, (coin) => coin.setVisible(false), [false, 0.3]],
  ['faded out', undefined, (coin) => coin.fadeOut(0.01), [false, 0]],
  ['shown', false, (coin) => coin.setVisible(true), [true, 0.3]],
])("a patch's new sprite follows an object that play has %s", (_name, visible, play, expected) => {
  const coin = (...more) => [level([at('coin', 0, 0, { visible, sprites: [square, ...more] })])];
  const { after } = across(coin(), coin({ ...square, name: 'glow', opacity: 0.3 }), (world) => play(world.get('coin')));
  const glow = after.get('coin').getSprite('glow');
  expect([glow.isVisible(), glow.getOpacity()]).toEqual(expected);
});
