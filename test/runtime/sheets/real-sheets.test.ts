import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createWorld, parseSheet, SceneObject } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { pixelAt, regionSize } from '../../../runtime/features/images/image-region.ts';

// Other people's exports, which are kept outside the project. `.ci/run` says where.
const FOLDER = process.env.REAL_SHEETS ?? '';

const loop = (...frames) => ({ frames, loops: true });
const once = (...frames) => ({ frames, loops: false });
const COMPLEX = {
  start: loop(0, 1, 2),
  forward: loop(0, 1),
  'ping-pong': loop(2, 3),
  reverse: loop(5, 4),
  end: loop(6, 7, 8),
  red: loop(6, 7),
};
const POSES = {
  idle: 0,
  jump: 1,
  fall: 2,
  duck: 3,
  'fall#2': 4,
  kick: 15,
  talk: 18,
  slide: 19,
  hang: 20,
  skid: 21,
  back: 22,
  stand: 23,
};
const TWICE = { climb: 5, cheer: 7, walk: 9, hold: 11, action: 13 };
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([key, n]) => [key, change(n)]));

/** The clips of each, as positions in its list of frames, read off the files. */
const CLIPS = {
  'aseprite-array-complex': COMPLEX,
  'aseprite-hash-complex': COMPLEX,
  'aseprite-hash-beetle': { Loop: loop(0, 1, 2, 1), 'Animation 2': loop(2, 1) },
  'aseprite-array-repeat': {
    ...mapValues(POSES, loop),
    ...mapValues(TWICE, (n) => once(n, n + 1, n, n + 1)),
    swim: loop(16, 17),
  },
  'aseprite-array-pingpong-reverse': { Tag1: loop(0), Tag2: once(0, 0) },
  'aseprite-hash-deliveryman': { idle: loop(0, 1), walk: loop(2, 3, 4, 5) },
  'aseprite-hash-digits': { '0123456789': loop(0, 1, 2, 3, 4, 5, 6, 7, 8, 9) },
  'texturepacker-hash-animations': { star: loop(1, 2, 3, 4) },
  'texturepacker-hash-trim': { paws: loop(1, 2) },
  'texturepacker-array-cityscene': { 'capguy/walk': loop(1, 2, 3, 4, 5, 6, 7, 8) },
};

function read(folder) {
  const file = readdirSync(join(FOLDER, folder)).find((name) => name.endsWith('.json'));
  const text = readFileSync(join(FOLDER, folder, file), 'utf8');
  const { frames, meta } = JSON.parse(text);
  return { sheet: parseSheet(text, { file }), exported: Object.values(frames), meta };
}

describe.skipIf(FOLDER === '').each(Object.entries(CLIPS))('the export %s', (folder, clips) => {
  it('has each frame at its size, with its corners on the right pixels', () => {
    const { sheet, exported, meta } = read(folder);
    expect(sheet.frames).toHaveLength(exported.length);
    for (const [i, { frame, rotated, spriteSourceSize: kept, sourceSize: whole }] of exported.entries()) {
      const { region } = sheet.frames[i];
      const at = (x, y) => pixelAt(region, sheet.size, (kept.x + x + 0.5) / whole.w, (kept.y + y + 0.5) / whole.h);
      const { x, y, w, h } = frame;
      const corners = rotated
        ? [
            { x: x + h - 1, y },
            { x, y: y + w - 1 },
          ]
        : [
            { x, y },
            { x: x + w - 1, y: y + h - 1 },
          ];
      expect(regionSize(region, sheet.size)).toEqual({ x: whole.w / meta.scale, y: whole.h / meta.scale });
      expect([at(0, 0), at(w - 1, h - 1), at(-1, 0), at(0, h)]).toEqual([...corners, undefined, undefined]);
    }
  });

  it('plays each clip with the right frames, to the millisecond', () => {
    const { sheet, exported, meta } = read(folder);
    expect(Object.keys(sheet.animations).sort()).toEqual(Object.keys(clips).sort());
    for (const [name, { frames, loops }] of Object.entries(clips)) {
      let time = 0;
      const expected = (loops ? [...frames, ...frames] : frames).map((position) => {
        const { frame, duration = 50 } = exported[position];
        time += duration;
        return [time - duration, frame.x, frame.y];
      });
      const world = createWorld({ stepsPerSecond: 1000, sheets: [sheet] });
      const object = world.add(new SceneObject({ sprites: [{ sheet: sheet.name }] }));
      const seen = [];
      object.playAnimation$(name).subscribe((frame) => {
        const { area } = sheet.animations[name].frames[frame];
        seen.push([world.stepCount, Math.round(area.minX * meta.size.w), Math.round(area.minY * meta.size.h)]);
      });
      world.step(time - 1);
      expect([name, seen, object.isAnimating()]).toEqual([name, expected, true]);
      world.step();
      expect([name, object.isAnimating()]).toEqual([name, loops]);
    }
  });
});
