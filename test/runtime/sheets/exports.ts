/** An Aseprite export of frames of 8 by 6 in a row, one for each duration. */
export function aseprite(durations, frameTags = [], image = 'hero.png') {
  const frames = durations.map((duration, i) => ({
    filename: `hero ${i}.aseprite`,
    frame: { x: i * 8, y: 0, w: 8, h: 6 },
    duration,
  }));
  return { frames, meta: { image, size: { w: durations.length * 8, h: 6 }, scale: '1', frameTags } };
}

export function inHashForm(sheet) {
  return { ...sheet, frames: Object.fromEntries(sheet.frames.map(({ filename, ...frame }) => [filename, frame])) };
}

export const HERO = aseprite(
  [100, 200, 50, 50],
  [
    { name: 'walk', from: 0, to: 1 },
    { name: 'hit', from: 2, to: 3, repeat: '1' },
  ],
);

const trimmedTo = (x, y, w, h) => ({ trimmed: true, spriteSourceSize: { x, y, w, h }, sourceSize: { w: 40, h: 60 } });

/** Cuts an image of three squares of 10 pixels, side by side. */
export const ATLAS = {
  frames: {
    whole: { frame: { x: 0, y: 0, w: 30, h: 10 } },
    trimmed: { frame: { x: 0, y: 0, w: 20, h: 10 }, ...trimmedTo(4, 8, 20, 10) },
    turned: { frame: { x: 0, y: 0, w: 10, h: 30 }, rotated: true, ...trimmedTo(26, 2, 10, 30) },
    standing: { frame: { x: 20, y: 0, w: 10, h: 10 }, anchor: { x: 0, y: 1 } },
  },
  animations: { spin: ['trimmed', 'turned'], mixed: ['whole', 'standing'] },
  meta: { image: 'strip.png', size: { w: 30, h: 10 } },
};

/** Frames of one pixel, in a row. */
export const row = (...names) => names.map((filename, x) => ({ filename, frame: { x, y: 0, w: 1, h: 1 } }));

/** One page of the `textures` form. */
export const page = (image, ...names) => ({ image, size: { w: names.length, h: 1 }, frames: row(...names) });

/** One file of a multipack. */
export function packFile(name, others, names, animations) {
  const { frames, ...meta } = page(`${name}.png`, ...names);
  return { frames, animations, meta: { ...meta, related_multi_packs: others.map((other) => `${other}.json`) } };
}
