import type { Json } from '../../../flows/model.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import { aboveZero, text } from '../../kernel/require.ts';
import type { SaveReader, SaveWriter } from '../../scene/stored.ts';
import type { FontMetrics } from './assets.ts';
import { Assets, checkFontMetrics } from './assets.ts';
import { packPixels, unpackPixels } from './packed-pixels.ts';
import { checkedPixels } from './pixels.ts';

interface SavedAssets {
  /** Only an image that the game drew has `pixels`. */
  images: [name: string, { width: number; height: number; pixels?: string }][];
  fonts: [font: string, FontMetrics][];
}

const byName = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number => (a < b ? -1 : 1);

export function writeAssets({ engine, encoder }: SaveWriter): Json {
  const assets = engine.part(Assets);
  const saved: SavedAssets = {
    images: [...assets.images]
      .sort(byName)
      .map(([name, { width, height, data, drawn }]) => [
        name,
        { width, height, ...(drawn && data && { pixels: packPixels(data) }) },
      ]),
    fonts: [...assets.fonts].sort(byName),
  };
  return encoder.value(saved, 'assets');
}

/** What the world has learnt of its files and fonts since the save stays known: its host will not say it again. */
export function readAssets(reader: SaveReader): void {
  const { decoder, keys, atCommit } = reader;
  const assets = reader.engine.part(Assets);
  const { images, fonts } = decoder.value({ ...(keys.assets as Fields), sheets: null }) as SavedAssets;
  for (const [font, metrics] of fonts) checkFontMetrics({ ...metrics, font });
  const held = images.map(([name, { width, height, pixels }]) => {
    text(name, "an image's name");
    const size = {
      width: aboveZero(width, `the width of "${name}"`),
      height: aboveZero(height, `the height of "${name}"`),
    };
    if (pixels === undefined) return [name, size] as const;
    const bytes = unpackPixels(pixels, size.width * size.height);
    return [name, { ...checkedPixels({ ...size, data: bytes }, name), drawn: true }] as const;
  });
  atCommit.push(() => {
    for (const [name, image] of assets.images) if (image.drawn) assets.images.delete(name);
    const known = new Set(held.map(([name]) => name));
    reader.part(News).hasNewImages = [...assets.images.keys()].some((name) => !known.has(name));
    assets.revision += 1;
    for (const [name, image] of held) if ('drawn' in image || !assets.images.has(name)) assets.setImage(name, image);
    for (const [font, metrics] of fonts) if (!assets.fonts.has(font)) assets.setFont(font, metrics);
  });
}

class News {
  /** Whether the world knows of images that it did not when the save was made. */
  hasNewImages = false;
}

/** An image may have arrived since the save, and the host will not say so again. */
export function tellOfNewImages(reader: SaveReader): void {
  if (reader.part(News).hasNewImages) reader.engine.part(Assets).tellSprites(null);
}
