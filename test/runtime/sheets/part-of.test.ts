import { expect, test } from 'vitest';
import { partOf, pixelAt } from '../../../runtime/features/images/image-region.ts';

const box = (minX, minY, maxX, maxY) => ({ minX, minY, maxX, maxY });
const size = { width: 64, height: 64 };
const points = [0.03, 0.27, 0.52, 0.77, 0.97].flatMap((u, _, all) => all.map((v) => [u, v]));

test.each(
  [false, true].flatMap((rotated) => [undefined, box(0.25, 0.125, 0.75, 1)].map((trim) => ({ rotated, trim }))),
)('a part of a frame shows the pixels that the frame has there: %j', (packing) => {
  const frame = { image: 'atlas.png', area: box(0.25, 0.5, 0.75, 0.75), ...packing };
  for (const part of [box(0, 0, 0.5, 1), box(0.5, 0.25, 1, 0.5), box(0.875, 0, 1, 1)]) {
    const region = partOf(frame, part);
    for (const [u, v] of points) {
      const [across, down] = [part.minX + u * (part.maxX - part.minX), part.minY + v * (part.maxY - part.minY)];
      expect(region.image === '' ? undefined : pixelAt(region, size, u, v)).toEqual(pixelAt(frame, size, across, down));
    }
  }
});
