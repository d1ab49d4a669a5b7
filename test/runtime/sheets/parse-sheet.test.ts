import { createWorld, parseSheet, SceneObject, SheetError } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { pixelAt, regionSize } from '../../../runtime/features/images/image-region.ts';
import { ATLAS, aseprite, HERO, inHashForm } from './exports.ts';

/** The frame shown in each of the first steps, at 100 ms a step, until the clip ends. */
function shown(sheet, name, steps = 12) {
  const world = createWorld({ stepsPerSecond: 10, sheets: [sheet] });
  const object = world.add(new SceneObject());
  object.playAnimation(name);
  let frames = '';
  for (; frames.length < steps && object.isAnimating(); world.step()) {
    frames += object.getSprite().getCurrentAnimation().getFrameNumber();
  }
  return frames;
}

const atlasOf = (...names) => ({
  frames: names.map((filename, x) => ({ filename, frame: { x, y: 0, w: 1, h: 1 } })),
  meta: { image: 'a.png', size: { w: 8, h: 1 } },
});
const columnsOf = ({ frames }) => frames.map(({ area }) => area.minX * 8);

describe('an Aseprite sheet', () => {
  it.each([
    ['forward', undefined, '012012012012'],
    ['forward', '0', '012012012012'],
    ['forward', '2', '012012'],
    ['reverse', undefined, '210210210210'],
    ['reverse', 1, '210'],
    ['pingpong', undefined, '012101210121'],
    ['pingpong', '1', '012'],
    ['pingpong', '2', '01210'],
    ['pingpong', '3', '0121012'],
    ['pingpong', '4', '012101210'],
    ['pingpong_reverse', undefined, '210121012101'],
    ['pingpong_reverse', '2', '21012'],
    ['pingpong_reverse', '3', '2101210'],
  ])('plays a %s tag with the repeat %s as %s', (direction, repeat, frames) => {
    expect(shown(aseprite([100, 100, 100, 100], [{ name: 'a', from: 1, to: 3, direction, repeat }]), 'a')).toBe(frames);
  });

  it('shows each frame for its own duration', () => {
    const tags = [{ name: 'a', from: 0, to: 2, direction: 'pingpong', repeat: '2' }];
    expect(shown(aseprite([100, 300, 200], tags), 'a')).toBe('0111221110');
  });

  it('numbers a tag whose name is taken, and plays a sheet without tags under its own name', () => {
    const tags = ['fall', 'fall', '__proto__'].map((name, i) => ({ name, from: i, to: i }));
    expect(Object.keys(parseSheet(aseprite([1, 2, 3], tags)).animations)).toEqual(['fall', 'fall#2', '__proto__']);
    expect(shown(parseSheet(aseprite([100, 200]), { name: 'coin' }), 'coin', 6)).toBe('011011');
  });

  it('reads the hash form as the array form, in the order of the text even for numeric keys', () => {
    expect(parseSheet(JSON.stringify(inHashForm(HERO)))).toEqual(parseSheet(HERO));
    const text = JSON.stringify(inHashForm(HERO)).replace(/hero (\d)\.aseprite/g, (_, n) => String(9 - n));
    expect(parseSheet(text).frames.map(({ name }) => name)).toEqual(['9', '8', '7', '6']);
    expect(parseSheet(text).animations).toEqual(parseSheet(HERO).animations);
  });

  it('finds its image beside its file, whatever path the artist had', () => {
    const imageOf = (image) => parseSheet(aseprite([1], [], image), { file: './art/a.json' }).image;
    expect(['b.png', '../b.png', 'C:\\me\\b.png', ''].map(imageOf)).toEqual([
      'art/b.png',
      'b.png',
      'art/b.png',
      'art/a.png',
    ]);
  });
});

describe('a TexturePacker sheet', () => {
  it('gives a trimmed and rotated frame its upright size, and finds its pixels', () => {
    const { frames, size } = parseSheet(ATLAS);
    const { region } = frames[2];
    const at = (x, y) => pixelAt(region, size, (x + 0.5) / 40, (y + 0.5) / 60);
    expect(regionSize(region, size)).toEqual({ x: 40, y: 60 });
    expect([at(26, 2), at(35, 31), at(25, 2), at(26, 32)]).toEqual([
      { x: 29, y: 0 },
      { x: 0, y: 9 },
      undefined,
      undefined,
    ]);
  });

  it('divides sizes by its scale, and keeps the size of a frame that was trimmed to nothing', () => {
    const empty = { ...ATLAS.frames.trimmed, frame: { x: 0, y: 0, w: 0, h: 0 } };
    const { frames, size } = parseSheet({ frames: { empty }, meta: { ...ATLAS.meta, scale: '0.5' } });
    expect(regionSize(frames[0].region, size)).toEqual({ x: 80, y: 120 });
  });

  it('makes clips from numbered names, in the order of their numbers', () => {
    const { animations } = parseSheet(atlasOf('run_10.png', 'run_2.png', 'sky', 'a/b/001', 'a/b/002', 'lone1'));
    expect(Object.keys(animations)).toEqual(['run', 'a/b']);
    expect(columnsOf(animations.run)).toEqual([1, 0]);
  });

  it('stretches no frame of a clip whose frames differ in size', () => {
    const { animations, size } = parseSheet(ATLAS);
    const [whole, standing] = animations.mixed.frames;
    expect([regionSize(whole, size), regionSize(standing, size)]).toEqual(Array(2).fill({ x: 30, y: 15 }));
    expect(standing.trim).toEqual({ minX: 0.5, minY: 0, maxX: 25 / 30, maxY: 10 / 15 });
  });
});

describe('a faulty sheet', () => {
  it.each([
    [[], 'the top level must be a sheet'],
    [{ meta: {} }, 'frames: "frames" is missing'],
    [{ ...HERO, frames: [] }, 'frames: the sheet has no frames'],
    [{ frames: HERO.frames }, 'meta.size: the size of the image is not known'],
    [aseprite([0]), 'frames[0].duration: "duration" must be at least 1 ms'],
    [aseprite([1], [{ name: 'a', from: 0, to: 1 }]), 'meta.frameTags[0].to: tag "a" ends at frame 1'],
    [aseprite([1, 1], [{ name: 'a', from: 1, to: 0 }]), 'tag "a" starts at frame 1, after its end'],
    [aseprite([1], [{ name: 'a', from: 0, to: 0, direction: 'up' }]), '"direction" must be one of forward'],
    [aseprite([1], [{ name: 'a', from: 0, to: 0, repeat: 'x' }]), '"repeat" must be a count'],
    [{ ...ATLAS, animations: { a: ['turnd'] } }, 'no frame named "turnd": did you mean turned?'],
    [{ ...ATLAS, meta: { image: 'a.png', size: { w: 29, h: 10 } } }, 'frames.turned.frame: frame "turned" runs from'],
    ['{\n "frames": [,', 'a.json:2:13: expected a value'],
    ['{\n "frames": 3 }', 'a.json:2:12: "frames" must be a list of frames'],
  ])('is refused with its place and cause: %#', (given, message) => {
    expect(() => parseSheet(given, { file: 'a.json' })).toThrow(message);
    expect(() => parseSheet(given)).toThrow(SheetError);
  });
});
