import type { Engine } from '../../scene/engine.ts';
import { Assets, type HeldImage } from './assets.ts';

/** Drawing edits pixels in place, but replaces the image's record. So one copy for each record is enough. */
const copies = new WeakMap<HeldImage, Uint8ClampedArray>();

/** What the game drew goes back. What the world has learnt of files and fonts stays: its host will not say it again. */
export function noteImages(engine: Engine): () => void {
  const assets = engine.part(Assets);
  const [images, fonts] = [new Map(assets.images), new Map(assets.fonts)];
  for (const image of images.values()) {
    if (image.drawn && image.data && !copies.has(image)) copies.set(image, image.data.slice());
  }
  return () => {
    let hasNews = [...assets.fonts].some(([font, metrics]) => fonts.get(font) !== metrics);
    for (const name of new Set([...images.keys(), ...assets.images.keys()])) {
      const [then, now] = [images.get(name), assets.images.get(name)];
      const pixels = then && copies.get(then);
      if (then === now || (pixels && now && copies.get(now) === pixels)) continue;
      if (then && pixels) {
        const image = { ...then, data: pixels.slice() };
        copies.set(image, pixels);
        assets.images.set(name, image);
      } else if (!now?.drawn) hasNews = true;
      else if (then) assets.images.set(name, then);
      else assets.images.delete(name);
      assets.revision += 1;
    }
    if (hasNews) assets.tellSprites(null);
  };
}
