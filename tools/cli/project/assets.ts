import { realpathSync } from 'node:fs';
import { dirname, extname, isAbsolute, relative, resolve, sep } from 'node:path';
import { hasPngSignature } from 'fast-png';
import { imageSize } from 'image-size';
import type { Limits } from '../../../flows/limits.ts';
import { isContainer } from '../../../flows/plain-data.ts';
import type { KeyPath } from '../../../flows/problem.ts';
import type { ImageInfo } from '../../../runtime/features/images/assets.ts';
import type { PixelReader } from '../../../runtime/features/images/pixels.ts';
import { imageNames } from '../../../runtime/hosts/pixi/assets/image-names.ts';
import { svgSize } from '../../../runtime/hosts/pixi/assets/svg-size.ts';
import type { NamedFile } from '../../../runtime/kernel/data-spec.ts';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import type { SceneData } from '../../../runtime/objects/data.ts';
import { type Fault, faultsOf, InputError, type Place, startOf } from '../faults.ts';
import { isUrl } from '../game/build-world.ts';
import { decodePng } from '../game/png.ts';
import { besideFile, isFile, type Locate, readBytes } from './files.ts';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.svg': 'image/svg+xml',
  '.wav': 'audio/wav',
  '.mp3': 'audio/mpeg',
  '.ogg': 'audio/ogg',
  '.opus': 'audio/ogg',
  '.m4a': 'audio/mp4',
  '.aac': 'audio/aac',
  '.flac': 'audio/flac',
  '.webm': 'audio/webm',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.ttf': 'font/ttf',
  '.otf': 'font/otf',
};

/** As many as a browser's canvas holds. */
const MOST_PIXELS = 16_384 * 16_384;

export interface Assets {
  readonly images: Record<string, ImageInfo>;
  /** Images and sounds that cannot be had. A headless run can do without them. */
  readonly faults: Fault[];
}

export function mediaTypeOf(file: string): string | undefined {
  return MEDIA_TYPES[extname(file).toLowerCase()];
}

/** Why a file is not one of the game's own assets, or undefined if it is. Throws if the file does not exist. */
export function whyNotAsset(folder: string, file: string): string | undefined {
  // Both as it is named and as it really is, so that a link leads nowhere that a name could not.
  for (const path of [relative(resolve(folder), resolve(file)), relative(realpathSync(folder), realpathSync(file))]) {
    const parts = path.split(sep);
    if (parts[0] === '..' || isAbsolute(path)) return "it is outside the scene's folder";
    if (parts.some((part) => part.startsWith('.'))) return 'it is a hidden file, or in a hidden folder';
    if (mediaTypeOf(path) === undefined) return 'its extension is not that of an image, a sound or a font';
  }
  return undefined;
}

/** Measures the images that a scene names, and makes sure that its sounds are there. */
export function findAssets(
  scene: SceneData,
  sceneFile: string,
  locate: Locate,
  limits: Partial<Limits>,
  ofSystems: readonly NamedFile[] = [],
): Assets {
  const images = new Map<string, ImageInfo>();
  const faults: Fault[] = [];
  const visit = (name: string, path: KeyPath, use?: (bytes: Uint8Array, namedAt: () => Place) => void): void => {
    // The command fetches nothing, so only the browser learns of what is on the web.
    if (/^https?:/i.test(name)) return;
    const namedAt = (): Place => locate({ path });
    try {
      const bytes = isUrl(name) ? bytesOfDataUrl(name) : readAsset(sceneFile, name, limits, namedAt);
      use?.(bytes, namedAt);
    } catch (error) {
      faults.push(...faultsOf(error));
    }
  };
  for (const [name, path] of imageNames(scene, ofSystems)) {
    visit(name, path, (bytes, namedAt) => images.set(name, measure(name, bytes, namedAt)));
  }
  for (const [key, name] of Object.entries(isContainer(scene.sounds) ? scene.sounds : [])) {
    if (typeof name === 'string' && name !== '') visit(name, ['sounds', key]);
  }
  return { images: Object.fromEntries(images), faults };
}

/** Decodes a game's images, each when a world first needs its pixels. */
export function pixelReader(sceneFile: string, limits: Partial<Limits>): PixelReader {
  return (name) => {
    try {
      if (/^https?:/i.test(name)) throw new Error('the command fetches nothing from the web');
      const bytes = isUrl(name) ? bytesOfDataUrl(name) : readAsset(sceneFile, name, limits, () => startOf(sceneFile));
      if (!hasPngSignature(bytes)) throw new Error('without a browser, only PNG files are decoded');
      const { width, height } = imageSize(bytes);
      if (width * height > MOST_PIXELS) throw new Error(`at ${width} by ${height}, it is too large`);
      return decodePng(bytes);
    } catch (cause) {
      const why = cause instanceof InputError ? faultsOf(cause)[0].message : messageOf(cause);
      throw new Error(`the pixels of the image "${name.slice(0, 200)}" could not be read: ${why}`, { cause });
    }
  };
}

/** Whether a sound plays under this name: the scene lists it, or it is a URL or a file beside the scene. */
export function hasSound({ sounds }: SceneData, sceneFile: string, name: string): boolean {
  return soundNames(sounds).includes(name) || isUrl(name) || isFile(besideFile(sceneFile, name));
}

export function soundNames(sounds: SceneData['sounds']): string[] {
  return Array.isArray(sounds) ? sounds.map(String) : Object.keys(sounds ?? {});
}

function readAsset(sceneFile: string, name: string, limits: Partial<Limits>, namedAt: () => Place): Uint8Array {
  const file = besideFile(sceneFile, name);
  const bytes = readBytes(file, limits, namedAt);
  const cause = isAbsolute(name) ? 'name it relative to the scene file' : whyNotAsset(dirname(sceneFile), file);
  if (cause === undefined) return bytes;
  throw new InputError([{ ...namedAt(), code: 'invalid-asset', message: `${name} cannot be an asset: ${cause}` }]);
}

function bytesOfDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const body = url.slice(comma + 1);
  if (/;base64$/i.test(url.slice(0, comma))) return Buffer.from(body, 'base64');
  return Buffer.from(body.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
}

function looksLikeXml(bytes: Uint8Array): boolean {
  return /^\s*(<|$)/.test(new TextDecoder().decode(bytes.subarray(0, 64)));
}

function measure(name: string, bytes: Uint8Array, namedAt: () => Place): ImageInfo {
  try {
    const svg = looksLikeXml(bytes) ? svgSize(new TextDecoder().decode(bytes)) : undefined;
    const { width, height, orientation = 1 } = svg ? { ...svg, orientation: 1 } : imageSize(bytes);
    // Browsers turn a photograph upright, which for these orientations swaps its sides.
    if (width > 0 && height > 0) return orientation >= 5 ? { width: height, height: width } : { width, height };
  } catch {
    // Said below, in the user's terms.
  }
  throw new InputError([
    { ...namedAt(), code: 'invalid-asset', message: `${name.slice(0, 200)} is damaged, or is not an image` },
  ]);
}
