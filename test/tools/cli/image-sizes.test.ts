import { expect, it } from 'vitest';
import { startOf } from '../../../tools/cli/faults.ts';
import { findAssets } from '../../../tools/cli/project/assets.ts';

it.each([
  ['<svg viewBox="0,0,8,4"/>', { width: 8, height: 4 }],
  ['<svg width="100%"/>', { width: 300, height: 150 }],
  [`<!--${'licence '.repeat(200)}--><svg height="9" viewBox="0 0 2 1"/>`, { width: 18, height: 9 }],
])('the command gives SVG %# the size that mount gives it', (svg, size) => {
  const url = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const found = findAssets({ scene: 1, images: [url] }, 'a.scene.json', () => startOf('a.scene.json'), {});
  expect(found).toEqual({ images: { [url]: size }, faults: [] });
});
