import { Color } from 'pixi.js';
import { atLeast, between, oneOf, refuse, text } from '../../kernel/require.ts';
import type { RestoreOptions } from '../../storage/saves/reader.ts';

/** Names that are their own URLs, or name to URL. */
export type AssetList = readonly string[] | Readonly<Record<string, string>>;

/** How many of the files that `mount` waits for have arrived. */
export interface LoadProgress {
  /** The files that have arrived so far. */
  loaded: number;
  /** All the images and sounds that it waits for. */
  total: number;
}

/** Two keys that save the game in the browser and load it again. */
export interface QuickSaveOptions {
  /** The game's name for `saveSlots`. The slot is `quick`. */
  name: string;
  /** A `keyName`. Default `k`. */
  saveKey?: string;
  /** A `keyName`. Default `l`. */
  loadKey?: string;
  /** Names the node to go to in place of one that a patch has removed, as for `world.restore`. */
  migrate?: RestoreOptions['migrate'];
}

/** How a world is shown and heard. */
export interface MountOptions {
  /** The folder that URLs are relative to. Default: the page's. */
  baseUrl?: string | URL;
  /** Images to load first, besides those that the scene names. */
  images?: AssetList;
  /** Sounds to load first. Others load when they are first played. In the scene `cave`, `cave:drip` wins over `drip`. */
  sounds?: AssetList;
  /** Called before the first file, and after each; and again if a later scene has to wait for its files. */
  onProgress?: (progress: LoadProgress) => void;
  /** Gets what goes wrong after mounting, such as a missing file. Default: reported as an uncaught error. */
  onError?: (error: unknown) => void;
  /** A CSS colour. Default `transparent`. */
  background?: string | number;
  /** `letterbox` (default) keeps `world.size` and scales it to fit. `resize` follows the element, with `onResize`. */
  fit?: 'letterbox' | 'resize';
  /** Default true. False leaves stepping to you. */
  autoStep?: boolean;
  /** Keys come from the whole `page` (default), or only while the canvas has the `focus`. */
  keyboard?: 'page' | 'focus';
  /** True reports every finger and button. By default a second press is ignored, and a pinch is a wheel. */
  multitouch?: boolean;
  /** How far from its press a release is still a click, in screen units. Default 5. */
  clickTolerance?: number;
  /** The part of a stick's travel that counts as rest, from 0 to 0.9. Default 0.2. */
  deadZone?: number;
  /** A name for the game, under which the browser keeps the player's bindings between visits. */
  keepControls?: string;
  /** False gives the world no pointer, key or gamepad events. Default true. */
  input?: boolean;
  /** Switches on quick-save and quick-load, and shows their keys. The game does not hear those keys. */
  quickSave?: QuickSaveOptions;
}

export interface Settings
  extends Required<Omit<MountOptions, 'baseUrl' | 'images' | 'sounds' | 'background' | 'quickSave' | 'keepControls'>> {
  keepControls: string | undefined;
  quickSave: Required<QuickSaveOptions> | undefined;
  baseUrl: URL;
  images: ReadonlyMap<string, string>;
  sounds: ReadonlyMap<string, string>;
  background: Color;
}

export function colorOf(value: string | number, name: string): Color {
  try {
    return new Color(value);
  } catch {
    return refuse(name, 'a CSS colour', value);
  }
}

function urlsOf(list: AssetList, name: string): Map<string, string> {
  if (typeof list !== 'object') refuse(name, 'a list of names, or an object of name to URL', list);
  const entries = Array.isArray(list) ? list.map((file) => [file, file]) : Object.entries(list);
  return new Map(entries.map(([key, url]) => [key, text(url, `${name}: each URL`)]));
}

function folderOf(baseUrl: string | URL): URL {
  const url = new URL(baseUrl, document.baseURI);
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url;
}

function callback<Callback>(value: Callback, name: string): Callback {
  return typeof value === 'function' ? value : refuse(name, 'a function', value);
}

function quickSaveOf(given: QuickSaveOptions): Required<QuickSaveOptions> {
  const name = text(given.name, 'mount: quickSave.name');
  const saveKey = text(given.saveKey ?? 'k', 'mount: quickSave.saveKey').toLowerCase();
  const loadKey = text(given.loadKey ?? 'l', 'mount: quickSave.loadKey').toLowerCase();
  if (saveKey === loadKey) refuse('mount: quickSave.loadKey', 'another key than saveKey', loadKey);
  for (const key of Object.keys(given))
    oneOf(['name', 'saveKey', 'loadKey', 'migrate'], key, 'each option of quickSave');
  return { name, saveKey, loadKey, migrate: callback(given.migrate ?? (() => undefined), 'mount: quickSave.migrate') };
}

export function settingsOf(options: MountOptions): Settings {
  const settings: Settings = {
    baseUrl: options.baseUrl ? folderOf(options.baseUrl) : new URL(document.baseURI),
    images: urlsOf(options.images ?? [], 'mount: images'),
    sounds: urlsOf(options.sounds ?? [], 'mount: sounds'),
    onProgress: callback(options.onProgress ?? (() => {}), 'mount: onProgress'),
    onError: callback(options.onError ?? ((error) => reportError(error)), 'mount: onError'),
    background: colorOf(options.background ?? 'transparent', 'mount: background'),
    fit: oneOf(['letterbox', 'resize'], options.fit ?? 'letterbox', 'mount: fit'),
    autoStep: options.autoStep ?? true,
    keyboard: oneOf(['page', 'focus'], options.keyboard ?? 'page', 'mount: keyboard'),
    multitouch: options.multitouch ?? false,
    clickTolerance: atLeast(0, options.clickTolerance ?? 5, 'mount: clickTolerance'),
    deadZone: between(0, 0.9, options.deadZone ?? 0.2, 'mount: deadZone'),
    keepControls: options.keepControls === undefined ? undefined : text(options.keepControls, 'mount: keepControls'),
    input: options.input ?? true,
    quickSave: options.quickSave ? quickSaveOf(options.quickSave) : undefined,
  };
  for (const key of Object.keys(options)) oneOf(Object.keys(settings), key, 'each option of mount');
  return settings;
}
