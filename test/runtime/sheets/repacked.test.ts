import { Animation, createWorld, Flipbook, parseSheet, SceneObject } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { Assets } from '../../../runtime/features/images/assets.ts';
import { pixelAt } from '../../../runtime/features/images/image-region.ts';
import { Sheets } from '../../../runtime/features/sheets/world-sheets.ts';
import { RECORD } from '../../../runtime/kernel/internals.ts';
import { aseprite, packFile, page } from './exports.ts';

const OLD = { textures: [page('old.png', 'hero', 'rock', 'run1', 'run2', 'run3')] };
const NEW = { textures: [page('p.png', 'run3', 'rock'), page('q.png', 'run2', 'run1', 'hero')] };

function worldOf(art) {
  const world = createWorld({ stepsPerSecond: 20, sheets: Array.isArray(art) ? art : { art } });
  const errors = [];
  world.error$.subscribe(({ message }) => errors.push(message));
  return Object.assign(world, { errors });
}

/** The name of the frame whose pixels an object shows. */
function shown(world, name) {
  const region = world.get(name).getSprite()[RECORD].region();
  const [{ images }, sheets] = [world[RECORD].part(Assets), world[RECORD].part(Sheets).library];
  const middle = (each) => JSON.stringify(pixelAt(each, images.get(each.image), 0.5, 0.5));
  const frames = sheets.all.flatMap((sheet) => sheet.frames).filter((frame) => frame.region.image === region.image);
  return frames.find((frame) => middle(frame.region) === middle(region))?.name ?? region.image;
}
const add = (world, name, sprite, more = {}) => world.add(new SceneObject({ name, sprites: [sprite], ...more }));

function restored(world, art, edit = (text) => text) {
  const patched = worldOf(art);
  patched.restore(edit(JSON.stringify(world.snapshot())));
  return patched;
}
function registered(world, art) {
  world.register({ sheets: Array.isArray(art) ? art : { art } });
  return world;
}
const withoutNames = (text) => text.replace(/"source":\{[^}]*\},|,"sheet":"art","frame":"\w+"(?=\}[,\]])/g, '');

const PATCHES = {
  'a restore': restored,
  'a restore of a save without names': (world, art) => restored(world, art, withoutNames),
  'registering it again': registered,
  'registering it while objects are outside': (world, art) => {
    const objects = [...world[RECORD].scene.entities.values()].map(({ object }) => object);
    for (const object of objects) world.remove(object);
    registered(world, art);
    for (const object of objects) world.add(object);
    return world;
  },
};

function loaded(world, art) {
  const patched = worldOf(art);
  for (const { object } of world[RECORD].scene.entities.values()) {
    patched.load({ scene: 1, sceneObjects: [JSON.parse(object.serialize(true))] });
  }
  return patched;
}

describe.each(Object.entries({ ...PATCHES, 'loading serialized objects': loaded }))(
  'a sheet repacked by %s',
  (_, patch) => {
    it("shows the same frames: still, in clips, in a game's own lists, and in clones", () => {
      const world = worldOf(OLD);
      const { frames, animations } = parseSheet(OLD);
      add(world, 'still', { sheet: 'art', frame: 'hero' });
      add(world, 'clip', { sheet: 'art', currentAnimation: 'run' });
      add(world, 'copied', { animations: { mine: { ...animations.run, playMode: 'reverse' } } });
      const book = add(world, 'book', {}).getSprite();
      book.addAnimation('mine', new Animation());
      new Flipbook(book.getAnimation('mine')).setFrames([frames[1].region, frames[0].region]);
      const patched = patch(world, NEW);
      patched.add(patched.get('clip').clone()).setName('clone');
      const names = ['still', 'clip', 'copied', 'book', 'clone'];
      expect(names.map((name) => shown(patched, name))).toEqual(['hero', 'run1', 'run3', 'rock', 'run1']);
      patched.get('book').playAnimation('mine');
      patched.step();
      expect(names.map((name) => shown(patched, name))).toEqual(['hero', 'run2', 'run2', 'hero', 'run2']);
      expect(patched.errors).toEqual([]);
    });
  },
);

describe.each(Object.entries(PATCHES))('a sheet changed by %s', (_, patch) => {
  it('gives a sprite the new size of its frame, unless the game gave it one', () => {
    const world = worldOf(OLD);
    add(world, 'natural', { frame: 'hero' });
    add(world, 'sized', { frame: 'hero', size: { x: 7, y: 7 } });
    const trim = { spriteSourceSize: { x: 1, y: 0, w: 2, h: 4 }, sourceSize: { w: 4, h: 4 } };
    const hero = { frame: { x: 0, y: 0, w: 2, h: 4 }, rotated: true, ...trim };
    const patched = patch(world, { frames: { hero }, meta: { image: 'old.png', size: { w: 8, h: 2 } } });
    const sprites = ['natural', 'sized'].map((name) => patched.get(name).getSprite());
    expect(sprites.map((sprite) => sprite.getSize().x)).toEqual([4, 7]);
    expect([sprites[1].getScaleFactor().y, sprites[1][RECORD].region().rotated]).toEqual([7 / 4, true]);
  });

  it('carries on in a clip that has grown or shrunk, at the speed that the game set', () => {
    for (const [names, expected] of [
      [['run1', 'run2', 'run3', 'run4'], 'run3 run3 run4 run4 run1'],
      [['run2', 'run1'], 'run2 run2 run1 run1 run2'],
    ]) {
      const world = worldOf(OLD);
      add(world, 'a', { sheet: 'art', currentAnimation: 'run' }).getSprite().getAnimation().setSpeed(10);
      world.step(4);
      const patched = patch(world, { textures: [page('new.png', ...names)] });
      const seen = Array.from({ length: 5 }, () => [shown(patched, 'a'), patched.step()][0]);
      expect([seen.join(' '), patched.errors]).toEqual([expected, []]);
    }
  });

  it('draws nothing for a frame or clip that has gone, says so, and has it back when it returns', () => {
    const world = worldOf(OLD);
    add(world, 'still', { frame: 'hero' });
    add(world, 'clip', { frame: 'rock', currentAnimation: 'run' });
    add(world, 'idle', { frame: 'rock' }).getSprite().getAnimation('run');
    const patched = patch(world, { textures: [page('old.png', 'a', 'b', 'c', 'd', 'rock')] });
    expect(['still', 'clip', 'idle'].map((name) => shown(patched, name))).toEqual(['', '', 'rock']);
    expect(patched.errors).toEqual([
      'step 0, object "still": the sheet "art" no longer has the frame "hero", so it is not drawn',
      'step 0, object "clip": the sheet "art" no longer has the animation "run", so it is not drawn',
    ]);
    expect(patched.get('idle').getSprite().hasAnimation('run')).toBe(false);
    const fixed = restored(patched, NEW);
    expect(['still', 'clip'].map((name) => shown(fixed, name))).toEqual(['hero', 'run1']);
  });

  it('follows frames into a multipack of fewer files', () => {
    const world = worldOf([packFile('a', ['b'], ['run1']), packFile('b', ['a'], ['run2', 'hero'])]);
    add(world, 'still', { sheet: 'b', frame: 'hero' });
    add(world, 'clip', { sheet: 'b', currentAnimation: 'run' });
    const patched = patch(world, [packFile('a', [], ['hero', 'run2', 'run1'])]);
    expect([shown(patched, 'still'), shown(patched, 'clip'), patched.errors]).toEqual(['hero', 'run1', []]);
    expect(patched.get('still').getSprite().getImageName()).toBe('a.png');
  });
});

describe('a restore into a patched game', () => {
  it.each([restored, registered])('ends a chart that waits for a clip when the new clip ends: %#', (patch) => {
    const hit = (durations) => aseprite(durations, [{ name: 'hit', from: 0, to: durations.length - 1, repeat: '1' }]);
    const world = worldOf(hit([50, 50, 50]));
    const nodes = { go: { do: 'playAnimation', with: { name: 'hit' }, next: 'gone' }, gone: { do: 'remove' } };
    add(world, 'a', { sheet: 'art' }, { flowChart: { nodes } });
    world.step(1);
    const patched = restored(patch(world, hit([50, 100, 50, 200])), hit([50, 100, 50, 200]));
    patched.step(6);
    expect(patched.get('a')).toBeDefined();
    patched.step();
    expect([patched.get('a'), patched.errors]).toEqual([undefined, []]);
  });

  it('finds a sheet that has a new name by its image', () => {
    const world = worldOf(OLD);
    add(world, 'a', { sheet: 'art', frame: 'hero', currentAnimation: 'run' });
    const patched = restored(world, [{ textures: [page('old.png', 'run2', 'run1', 'hero')] }]);
    expect([shown(patched, 'a'), patched.get('a').getSprite().serialize().sheet]).toEqual(['run1', 'old']);
  });

  it('changes nothing if the sheet is the same', () => {
    const world = worldOf(OLD);
    const animation = add(world, 'a', { sheet: 'art', currentAnimation: 'run' }).getSprite().getAnimation();
    animation.setSpeed(7);
    world.step(5);
    expect(restored(world, OLD).snapshot()).toEqual(world.snapshot());
  });
});
