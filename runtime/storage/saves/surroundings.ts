import { portableMessageOf } from '../../../flows/error-text.ts';
import type { Json } from '../../../flows/model.ts';
import { type CameraPosition, checkFollowing, checkTarget } from '../../features/camera/camera.ts';
import { type LayerSettings, View } from '../../features/camera/view.ts';
import { checkFontMetrics, type FontMetrics } from '../../features/images/assets.ts';
import { packPixels, unpackPixels } from '../../features/images/packed-pixels.ts';
import { checkedPixels } from '../../features/images/pixels.ts';
import { readDevices, type SavedDevices, writeDevices } from '../../features/input/saved-input.ts';
import { readSavedSheets } from '../../features/sheets/saved-sheets.ts';
import type { Sheet } from '../../features/sheets/sheet.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import { aboveZero, refuse, text, wholeNumber } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import { checkInput, type Input, type Inputs, PROMISE_INPUT, type PromiseResult } from '../../scene/inputs.ts';
import type { Reader } from './reader.ts';
import type { Writer } from './writer.ts';

// What a world holds besides its scene. Each `read` checks its part, and leaves the changes to `reader.atCommit`.

interface SavedView {
  size: Point;
  layers: [id: number, settings: LayerSettings][];
  camera: CameraPosition;
  bounds: Partial<Box> | null;
  following: { object: SceneObject; inertia: number; offset: Point } | null;
}

export function writeView({ engine: { view }, encoder }: Writer): Json {
  const { following, bounds } = view.camera;
  const saved: SavedView = {
    size: { x: view.width, y: view.height },
    layers: [...view.layers],
    camera: view.camera.getPosition(),
    bounds,
    following: following && { object: following.entity.object, inertia: following.inertia, offset: following.offset },
  };
  return encoder.value(saved, 'the view');
}

export function readView({ engine, decoder, data, atCommit }: Reader): void {
  const { size, layers, camera, bounds, following } = decoder.value(data.view) as SavedView;
  const trial = new View(engine);
  for (const [id, settings] of layers) trial.setLayer(id, settings);
  trial.camera.setBounds(bounds);
  const [width, height] = [aboveZero(size.x, 'the width'), aboveZero(size.y, 'the height')];
  const rig = {
    ...checkTarget(camera, 'camera'),
    z: aboveZero(camera.z, 'z'),
    following: following === null ? null : checkFollowing(following),
  };
  atCommit.push(() => {
    Object.assign(engine.view, { width, height, orderCount: data.counts.sprites });
    engine.view.layers.clear();
    for (const [id, settings] of trial.layers) engine.view.layers.set(id, settings);
    Object.assign(engine.view.camera, { ...rig, bounds: trial.camera.bounds });
  });
}

interface SavedInput extends SavedDevices {
  waiting: Input[];
  last: Inputs['last'];
}

/** A rejection is kept as its message. */
export function storableInput(input: Input): Input {
  if (input.name !== PROMISE_INPUT) return input;
  const { ticket, outcome, error } = input.data as PromiseResult;
  const result = error === undefined ? outcome !== undefined && { outcome } : { error: portableMessageOf(error) };
  return { name: input.name, data: { ticket, ...result } };
}

export function writeInput({ engine, encoder }: Writer): Json {
  const { inputs } = engine;
  const saved: SavedInput = {
    waiting: inputs.waiting.map(storableInput),
    last: inputs.last,
    ...writeDevices(engine),
  };
  return encoder.value(saved, 'input', 'exact');
}

export function readInput({ engine, decoder, data, atCommit }: Reader): void {
  const saved = decoder.value(data.input) as SavedInput;
  if (!Array.isArray(saved.waiting)) refuse('the input that is waiting', 'a list', saved.waiting);
  for (const input of saved.waiting) checkInput(text(input.name, 'the name of an input'), input.data);
  wholeNumber(-1, saved.last.step, 'the step of the last input');
  atCommit.push(() => engine.inputs.reset(saved.waiting, saved.last, data.counts.promises), readDevices(engine, saved));
}

interface SavedAssets {
  /** Only an image that the game drew has `pixels`. */
  images: [name: string, { width: number; height: number; pixels?: string }][];
  fonts: [font: string, FontMetrics][];
  sheets: readonly Sheet[];
}

const byName = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number => (a < b ? -1 : 1);

export function writeAssets({ engine: { assets }, encoder }: Writer): Json {
  const saved: SavedAssets = {
    images: [...assets.images]
      .sort(byName)
      .map(([name, { width, height, data, drawn }]) => [
        name,
        { width, height, ...(drawn && data && { pixels: packPixels(data) }) },
      ]),
    fonts: [...assets.fonts].sort(byName),
    sheets: assets.sheets.given,
  };
  return encoder.value(saved, 'assets');
}

/** What the world has learnt of its files and fonts since the save stays known: its host will not say it again. */
export function readAssets(reader: Reader): void {
  const { decoder, data, atCommit } = reader;
  const { assets } = reader.engine;
  const { images, fonts, sheets } = decoder.value(data.assets) as SavedAssets;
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
    reader.hasNewAssets = [...assets.images.keys()].some((name) => !known.has(name));
    assets.revision += 1;
    for (const [name, image] of held) if ('drawn' in image || !assets.images.has(name)) assets.setImage(name, image);
    for (const [font, metrics] of fonts) if (!assets.fonts.has(font)) assets.setFont(font, metrics);
  });
  readSavedSheets(reader, sheets);
}
