import { defineAnimator, SaveError } from 'flowstage';
import { expect, test } from 'vitest';
import { box, stage } from '../stage.ts';
import { mutator, seeded, verdictOn } from './mutations.ts';
import { chart, reopen, wait } from './reopen.ts';
import { RICH_DEFINITIONS, richScene } from './rich-scene.ts';

const Torch = defineAnimator({ name: 'Torch', image: 'folk.png', tileSize: 32, clips: { default: { frames: 3 } } });
const DEFINITIONS = { ...RICH_DEFINITIONS, behaviors: [...RICH_DEFINITIONS.behaviors, Torch] };

function readyScene() {
  const { world, add } = stage({ ...DEFINITIONS, images: { 'folk.png': { width: 96, height: 192 } } });
  const home = Object.freeze(Object.assign(Object.create(null), { holes: new Array(2), seen: new Set([1]) }));
  const late = add({ name: 'late', state: { home, again: home } });
  const hero = add({ name: 'hero', sprites: [box(40)], behaviors: ['KeyboardControl', 'Draggable', 'ClickToMove'] });
  late.addBehavior('ClickToMove');
  delete late.addBehavior('Counter').state.bumps;
  const follow = { name: 'Follow', properties: { state: { target: 'hero' } } };
  add({ position: { x: 90, y: 0 }, sprites: [{ image: 'folk.png' }], behaviors: [follow, 'FourWayWalker'] });
  const every = { do: 'forEach', with: { list: [[1], [2]], as: 'it' }, next: { each: 'nap' } };
  const torch = add({ behaviors: [Torch], flowChart: chart({ every, nap: wait(200) }, { vars: { it: null } }) });
  torch.home = home;
  torch.tween({ position: { x: 9, y: 9 }, opacity: 0.5, properties: { glow: 2 } }, 900);
  const type = { do: 'typeText', with: { text: 'שלום world', speed: 9 } };
  const sign = add({ sprites: [{ type: 'TextSprite', text: '' }], flowChart: chart({ type }, { name: 'sign' }) });
  sign.fadeOut(2);
  world.camera.follow(hero);
  world.input('onMouseDown', { screenPosition: { x: 1, y: 1 }, button: 0 });
  world.input('onKeyDown', { keyName: 'up' });
  world.step(3);
  return world;
}

const SAVES = { rich: (await richScene()).world.snapshot(), ready: readyScene().snapshot() };

function running() {
  const scene = stage(DEFINITIONS);
  scene.add({ name: 'a' }).moveTo(90, 0, 60);
  scene.world.step(3);
  return scene;
}

// SAVE_MUTATIONS and SAVE_SEED make a longer search.
test.each(Object.keys(SAVES))(
  'a mutated %s save is refused and changes nothing, or runs with no internal error',
  (name) => {
    expect(verdictOn(SAVES[name], running())).toBe('ran');
    const mutate = mutator(JSON.stringify(SAVES[name]), seeded(Number(process.env.SAVE_SEED ?? 1)));
    const verdicts = new Map();
    for (let count = Number(process.env.SAVE_MUTATIONS ?? 150); count > 0; count--) {
      const { save, change } = mutate();
      verdicts.set(verdictOn(save, running()).split('\n', 2).join(), change);
    }
    expect([verdicts.delete('ran'), verdicts.delete('refused')]).toEqual([true, true]);
    expect(Array.from(verdicts, ([verdict, change]) => `${change}: ${verdict}`)).toEqual([]);
  },
  600_000,
);

const objectWith = (save, name) => save.objects.find(({ behaviors }) => behaviors?.some((each) => each.name === name));
const stateOf = (save, name) => objectWith(save, name).behaviors.find((each) => each.name === name).fields.state;
const loopOf = (save) => objectWith(save, 'Torch').flow.thread.activity;

function addSecondMove(save) {
  const { actions } = objectWith(save, 'Follow');
  actions.push({ ...actions[0], id: ++save.counts.actions });
}

test.each([
  ['two moves on one object', addSecondMove, /a move and a move at once/],
  ['a list of forEach that is too short', (save) => loopOf(save).items.list.pop(), /list of forEach/],
  ['a forEach with no list', (save) => Object.assign(loopOf(save), { items: null }), /loop's items/],
  ['a speed below 0', (save) => Object.assign(stateOf(save, 'Follow'), { speed: -1 }), /Follow: speed/],
  ['keys that are no list', (save) => Object.assign(stateOf(save, 'KeyboardControl'), { up: {} }), /state.up/],
  ['a grip that is no point', (save) => Object.assign(stateOf(save, 'Draggable'), { grip: {} }), /state.grip/],
  ['a walker with no origin', (save) => Object.assign(stateOf(save, 'FourWayWalker'), { origin: null }), /origin/],
  ['a walker with half a frame', (save) => Object.assign(stateOf(save, 'FourWayWalker'), { frames: 0.5 }), /frames/],
  ['a sprite with no area', (save) => delete objectWith(save, 'Follow').sprites[0].fields.still.area, /still/],
  ['an animator with text for time', (save) => Object.assign(stateOf(save, 'Torch'), { ticks: '1' }), /ticks/],
  ['a shared value that is itself', (save) => save.shared.fill({ $: 'shared', id: 0 }), /stands for nothing/],
])('a save with %s is refused', (_title, damage, message) => {
  const save = structuredClone(SAVES.ready);
  damage(save);
  expect(() => running().world.restore(save)).toThrow(SaveError);
  expect(() => running().world.restore(save)).toThrow(message);
});

test('a setting that the game itself put out of range is no damage', () => {
  const { world, add } = stage();
  Object.assign(add({ name: 'a' }).addBehavior('ClickToMove').state, { enabled: false, speed: 0, mine: 1 });
  expect(reopen(world).world.get('a').getBehavior().state).toEqual({ enabled: false, speed: 0, mine: 1 });
});
