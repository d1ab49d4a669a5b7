import { hasPngSignature } from 'fast-png';
import type { PixelReader, Pixels } from '../../../../runtime/features/images/pixels.ts';
import { readImage } from '../../../../runtime/hosts/pixi/assets/canvas.ts';
import { loadImage } from '../../../../runtime/hosts/pixi/assets/load-image.ts';
import { decodePng } from '../../game/png.ts';

/** A PNG goes through the decoder of `run`, because browsers round 16-bit samples each in their own way. */
async function readerOf(name: string, url: string, baseUrl: string): Promise<() => Pixels> {
  const bytes = new Uint8Array(await (await fetch(new URL(url, baseUrl))).arrayBuffer());
  if (hasPngSignature(bytes)) return () => decodePng(bytes);
  const image = await loadImage(name, url, baseUrl);
  return () => readImage(image);
}

/** Handlers may need pixels while the scene loads, which is before it is mounted. `mount` reports what is missing. */
export async function fetchPixels(
  urls: Readonly<Record<string, string>>,
  baseUrl: string,
  onProgress: (fraction: number) => void,
): Promise<PixelReader> {
  const readers = new Map<string, () => Pixels>();
  const files = Object.entries(urls);
  await Promise.allSettled(
    files.map(async ([name, url]) => {
      readers.set(name, await readerOf(name, url, baseUrl));
      onProgress(readers.size / files.length);
    }),
  );
  return (name) => readers.get(name)?.();
}
