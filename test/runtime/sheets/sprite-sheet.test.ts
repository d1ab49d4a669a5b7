import { createWorld, parseSheet, SceneObject, Sprite } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { ATLAS, aseprite, HERO } from './exports.ts';

const sheets = [parseSheet(HERO, { file: 'art/hero.json' }), ATLAS];
const stage = (...sprites) => {
  const world = createWorld({ sheets });
  const object = world.add(new SceneObject({ sprites }));
  return { world, object, sprite: object.getSprite() };
};

describe('a sprite on a sheet', () => {
  it.each([
    { sheet: 'hero' },
    { sheet: 'art/hero.json' },
    { image: 'art/hero.png' },
    { image: './art/hero.json' },
    { image: 'hero 0.aseprite' },
    { frame: 'hero 0.aseprite' },
  ])('finds its sheet by %j, shows the first frame, and plays clips by name', (data) => {
    const { world, object, sprite } = stage(data);
    expect([sprite.getImageName(), sprite.getSize(), sprite.getImageArea().maxX]).toEqual([
      'art/hero.png',
      { x: 8, y: 6 },
      0.25,
    ]);
    const seen = [];
    object
      .playAnimation$('hit')
      .subscribe({ next: (frame) => seen.push(frame), complete: () => seen.push(`at ${world.stepCount}`) });
    world.step(10);
    expect(seen).toEqual([0, 1, 'at 6']);
  });

  it('starts its currentAnimation, or one played before it had a world, at the size that it was given', () => {
    const { world, sprite } = stage({ sheet: 'strip', currentAnimation: 'spin', size: { x: 4, y: 6 } });
    const early = new SceneObject({ sprites: [{ sheet: 'hero' }] });
    const events = [];
    early.event$('onAnimationStart').subscribe(({ name }) => events.push(name));
    early.playAnimation('walk');
    world.add(early);
    const frames = () => [sprite, early.getSprite()].map((each) => each.getCurrentAnimation().getFrameNumber());
    world.step(5);
    expect([frames(), sprite.getSize(), events]).toEqual([[1, 0], { x: 4, y: 6 }, ['walk']]);
    world.step();
    expect(frames()).toEqual([0, 1]);
  });

  it('stays on the first frame of a clip that was stopped before it had a world', () => {
    const object = new SceneObject({ sprites: [{ sheet: 'hero', currentAnimation: 'hit' }] });
    object.stopAnimation();
    stage().world.add(object);
    expect([object.getSprite().getCurrentAnimationName(), object.isAnimating()]).toEqual(['hit', false]);
  });

  it('shows a frame by name, and keeps its scale between clips and frames', () => {
    const { sprite } = stage({ sheet: 'strip', frame: 'standing', size: { x: 20, y: 20 } });
    sprite.playAnimation('spin');
    expect(sprite.getSize()).toEqual({ x: 80, y: 120 });
    sprite.playAnimation('default');
    expect(sprite.getSize()).toEqual({ x: 20, y: 20 });
    sprite.setImageFile('hero 1.aseprite', true);
    expect([sprite.getImageName(), sprite.getSize(), sprite.hasAnimation('walk')]).toEqual([
      'art/hero.png',
      { x: 8, y: 6 },
      true,
    ]);
  });

  it('is shifted by its anchor, for hits and overlaps too', () => {
    const { world, object } = stage({ image: 'standing' });
    const probe = world.add(new SceneObject({ position: { x: 9, y: -9 }, sprites: [{ size: { x: 1, y: 1 } }] }));
    const hits = (x, y) => object.getSpriteAtPosition({ x, y }).isPresent;
    expect([hits(9, -9), hits(-1, 1), object.getOverlappingObjects()]).toEqual([true, false, [probe]]);
    object.setRotation(Math.PI / 2);
    expect([hits(9, -9), hits(9, 9), object.getOverlappingObjects()]).toEqual([false, true, []]);
  });

  it('is mirrored about its anchor', () => {
    const { object } = stage({ image: 'standing', drawModifiers: [{ type: 'mirror' }] });
    expect([9, -9].map((x) => object.getSpriteAtPosition({ x, y: -9 }).isPresent)).toEqual([false, true]);
  });

  it('makes a clip only on first use', () => {
    const { sprite } = stage({ sheet: 'hero' });
    expect([sprite.hasAnimation('hit'), sprite.hasAnimation('spin')]).toEqual([true, false]);
    sprite.playAnimation('walk');
    sprite.playAnimation('spin');
    expect(Object.keys(sprite.serialize().animations)).toEqual(['walk']);
  });

  it.each([
    { sheet: 'hero' },
    { image: 'turned' },
    { image: 'strip.png', currentAnimation: 'mixed' },
    { currentAnimation: 'hit' },
  ])('keeps its data through serialize and clone, in a world and outside: %j', (data) => {
    const outside = new Sprite(data).serialize();
    expect(new Sprite(outside).serialize()).toEqual(outside);
    const { sprite } = stage(data);
    const inside = sprite.serialize();
    for (const copy of [new Sprite(inside), sprite.clone(), stage(inside).sprite, stage(outside).sprite]) {
      expect(copy.serialize()).toEqual(inside);
    }
  });

  it('is refused when it names what no sheet has', () => {
    expect(() => stage({ sheet: 'heor' })).toThrow('there is no sheet named "heor": did you mean hero?');
    expect(() => stage({ sheet: 'strip', frame: 'hole' })).toThrow('the sheet "strip" has no frame named "hole"');
    expect(() => stage({ sheet: 'hero', currentAnimation: 'wakl' })).toThrow('did you mean walk?');
    expect(() => stage().object.addSprite(new Sprite({ sheet: 'x' }))).toThrow('there is no sheet named "x"');
  });

  it('finds a sheet that is registered after it was added', () => {
    const world = createWorld();
    const sprite = world.add(new SceneObject({ sprites: [{ image: 'hero.png' }] })).getSprite();
    world.register({ sheets: { man: HERO } });
    expect([sprite.getSize(), sprite.serialize().sheet]).toEqual([{ x: 8, y: 6 }, 'man']);
  });
});

describe('an object with a blank sprite or none', () => {
  it.each([[[]], [[{}]]])('gets the clip that just one sheet has: %j', (sprites) => {
    const { object } = stage(...sprites);
    object.playAnimation('walk');
    object.playAnimation('spin');
    expect([object.getSpriteCount(), object.isAnimating(), object.getSprite().getSize()]).toEqual([
      1,
      true,
      { x: 40, y: 60 },
    ]);
  });

  it('is told which sheets have the name when several do', () => {
    const { world, object } = stage();
    world.register({ sheets: [aseprite([1], [{ name: 'walk', from: 0, to: 0 }], 'orc.png')] });
    expect(() => object.run(object.playAnimation$('walk'))).toThrow('the sheets hero, orc each have one');
  });
});

describe('world.load', () => {
  const scene = (name, sprite, more) => ({
    scene: 1,
    sheets: [HERO],
    sceneObjects: [
      { name: 'a', sprites: [sprite], flowChart: { nodes: { go: { do: 'playAnimation', with: { name } } } } },
    ],
    ...more,
  });

  it('reads inline sheets, whose clips the playAnimation node plays', () => {
    const world = createWorld();
    world.load(scene('hit', { image: 'hero.png' }));
    world.step(5);
    expect(world.get('a').getFlowStatus().running).toBe(true);
    world.step();
    expect(world.get('a').getFlowStatus().running).toBe(false);
  });

  it('refuses a faulty sheet, a file name and an unknown clip, and keeps none of the sheets', () => {
    const world = createWorld();
    expect(() => world.load(scene('hit', {}, { sheets: [aseprite([0])] }))).toThrow(
      /1 error:\n {2}sheets\[0\].frames\[0\]/,
    );
    expect(() => world.load(scene('hit', {}, { sheets: ['a.json'] }))).toThrow('a world reads no files');
    expect(() => world.load(scene('hti', { sheet: 'hero' }))).toThrow('no animation named "hti": did you mean hit?');
    expect(() => world.add(new SceneObject({ sprites: [{ sheet: 'hero' }] }))).toThrow('there is no sheet');
  });
});
