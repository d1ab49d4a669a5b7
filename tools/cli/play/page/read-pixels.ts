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

/** It blocks the page, for a run that went on without the pixels would depend on the network. Mostly they are cached. */
function fetchNow(url: URL): Uint8Array {
  const request = new XMLHttpRequest();
  request.open('GET', url, false);
  request.overrideMimeType('text/plain; charset=x-user-defined');
  request.send();
  return Uint8Array.from(request.responseText, (character) => character.charCodeAt(0));
}

/**
 * Handlers may need pixels while the scene loads, which is before it is mounted. `mount` reports what is missing.
 * A PNG that is among the `later` images can be decoded at any moment, so it is fetched only if its pixels are asked for.
 */
export async function fetchPixels(
  urls: Readonly<Record<string, string>>,
  later: ReadonlySet<string>,
  baseUrl: string,
  onProgress: (fraction: number) => void,
): Promise<PixelReader> {
  const readers = new Map<string, () => Pixels>();
  const mayWait = (name: string): boolean => later.has(name) && /\.png$/i.test(name) && Object.hasOwn(urls, name);
  const files = Object.entries(urls).filter(([name]) => !mayWait(name));
  await Promise.allSettled(
    files.map(async ([name, url]) => {
      readers.set(name, await readerOf(name, url, baseUrl));
      onProgress(readers.size / files.length);
    }),
  );
  return (name) => (mayWait(name) ? decodePng(fetchNow(new URL(urls[name], baseUrl))) : readers.get(name)?.());
}
