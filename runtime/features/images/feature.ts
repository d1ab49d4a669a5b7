import { aboveZero, text } from '../../kernel/require.ts';
import type { Feature } from '../../scene/feature.ts';
import { FONT_INPUT, IMAGE_INPUT } from '../../scene/inputs.ts';
import type { FontMetrics, ImageInfo } from './assets.ts';
import { Assets, checkFontMetrics } from './assets.ts';
import { noteImages } from './rewound-images.ts';
import { readAssets, tellOfNewImages, writeAssets } from './saved-assets.ts';

/** What the simulation knows of images and fonts: their sizes, which the host sends as input, and pixels. */
export const images: Feature = {
  name: 'images',

  checkInput(name, data) {
    if (name === FONT_INPUT) checkFontMetrics(data);
    if (name !== IMAGE_INPUT) return;
    aboveZero(data.width, `input ${name}: width`);
    aboveZero(data.height, `input ${name}: height`);
    text(data.name, `input ${name}: name`);
  },
  takeInput(engine, name, data) {
    if (name === IMAGE_INPUT) {
      const { name: image, width, height } = data as ImageInfo & { name: string };
      engine.part(Assets).imageArrived(image, { width, height });
    } else if (name === FONT_INPUT) {
      const { font, ...metrics } = data as FontMetrics & { font: string };
      engine.part(Assets).setFont(font, metrics);
    }
    return name === IMAGE_INPUT || name === FONT_INPUT;
  },

  savedKeys: ['assets'],
  save(writer) {
    writer.keys.assets = writeAssets(writer);
  },
  restore: readAssets,
  restored: tellOfNewImages,
  checkpoint: noteImages,
};
