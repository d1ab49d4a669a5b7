import { getWebAudioContext, isWebAudioSupported, playAudio, sounds, stopAudio } from './audio.ts';
import { fonts, jsons, loadScript, scripts, texts } from './files.ts';
import { getImage, getImageData, imageOf, images, putImageData, setImage, unloadImage } from './images.ts';
import { setLoadingBar, setLoadingImages } from './loading-screen.ts';
import { fullName, getBasePath, setBasePath } from './names.ts';
import { callBack, loadingPercentage, type Request, type Status, type Store } from './store.ts';

export { configureAudio, isWebAudioSupported, playAudio, resumeAudio } from './audio.ts';
export { runScript } from './files.ts';
export { hold, isHeld } from './hold.ts';
export { type ImageSource, imageChanged$, imageOf, needImage, setImage } from './images.ts';
export { setLoadingBar, showLoading } from './loading-screen.ts';
export { fullName, setBasePath } from './names.ts';
export { callBack } from './store.ts';

const STORES = { image: images, audio: sounds, font: fonts, json: jsons, text: texts, script: scripts };

export type AssetKind = keyof typeof STORES;
type AssetOf<Kind extends AssetKind> = (typeof STORES)[Kind] extends Store<infer Asset> ? Asset : never;

/** Never rejects: a failure is logged, and gives undefined. A script gives its text, and is not run. */
export function load<Kind extends AssetKind>(
  kind: Kind,
  name: string,
  request: Request = {},
): Promise<AssetOf<Kind> | undefined> {
  // A procedural image is made on first use, and never fetched.
  if (kind === 'image') imageOf(fullName(name));
  return STORES[kind].load(name, request) as Promise<AssetOf<Kind> | undefined>;
}

/** Sounds and fonts that are there already call back at once. */
function loadUnlessThere(kind: 'audio' | 'font', name: string, request: Request): void {
  if (STORES[kind].status(name) === 'ok') callBack(request.onLoad, STORES[kind].get(name), fullName(name));
  else void load(kind, name, request);
}

function loaders(blocking: boolean) {
  const intoHolder =
    (kind: 'json' | 'text') =>
    (name: string, holder?: { data?: unknown } | null, callback?: unknown, force?: unknown, onError?: unknown) => {
      const onLoad = (data: unknown, full: string): void => {
        if (Object(holder) === holder && holder) holder.data = data;
        callBack(callback, data, full);
      };
      void load(kind, name, { blocking, force, onLoad, onError });
    };
  const calls = {
    Image: (name: string, onLoad?: unknown, onError?: unknown) => {
      void load('image', name, { blocking, onLoad, onError });
    },
    Images: (names?: string[]) => {
      for (const name of Object.values(names ?? [])) void load('image', name, { blocking });
    },
    Audio: (name: string, autoplay?: unknown, loop?: unknown, callback?: unknown, onError?: unknown) => {
      const onLoad = (...args: unknown[]): void => {
        if (autoplay) playAudio(name, loop);
        callBack(callback, ...args);
      };
      loadUnlessThere('audio', name, { blocking, onLoad, onError });
    },
    Font: (name: string, onLoad?: unknown, onError?: unknown) =>
      loadUnlessThere('font', name, { blocking, onLoad, onError }),
    Script: (name: string, onLoad?: unknown, force?: unknown, onError?: unknown, dontRun?: unknown) => {
      void loadScript(name, { blocking, force, onLoad, onError }, dontRun);
    },
    Json: intoHolder('json'),
    Text: intoHolder('text'),
  };
  const verb = blocking ? 'load' : 'preload';
  return Object.fromEntries(Object.entries(calls).map(([kind, call]) => [verb + kind, call]));
}

function getLoadingStatus(name: string): Status {
  imageOf(fullName(name));
  const statuses = Object.values(STORES).map((store) => store.status(name));
  return statuses.find((status) => status !== 'unknown') ?? 'unknown';
}

export const members = {
  ...loaders(true),
  ...loaders(false),
  getBasePath,
  setBasePath,
  getFullPathAndFileName: fullName,
  getLoadingStatus,
  getLoadingPercentage: loadingPercentage,
  setLoadingBar,
  setLoadingImages,
  getImage,
  setImage,
  getImageData,
  putImageData,
  unloadImage,
  unloadAllImages: () => [...images.assets.keys()].forEach(unloadImage),
  getJson: (name: string) => jsons.get(name),
  setJson: (name: string, data: unknown) => jsons.set(name, data),
  getText: (name: string) => texts.get(name),
  setText: (name: string, text: string) => texts.set(name, text),
  getScript: (name: string) => scripts.get(name),
  setScript: (name: string, text: string) => scripts.set(name, text),
  getAudio: (name: string) => sounds.get(name),
  setAudio: (name: string, sound: AudioBuffer) => sounds.set(name, sound),
  playAudio,
  playAudioIfAvailable: playAudio,
  stopAudio,
  unloadAudio: (name: string) => sounds.assets.delete(fullName(name)),
  unloadAllAudio: () => sounds.assets.clear(),
  isWebAudioSupported,
  getWebAudioContext,
};
