import { describeValue } from '../../flows/plain-data.ts';
import type { DataFault, DataPlace, KeyPath } from '../../flows/problem.ts';
import { shapeFaults } from '../../flows/shape.ts';
import { didYouMean } from '../../flows/suggest.ts';
import type { Position } from '../../flows/text/source-error.ts';
import type { AnimationData } from '../animation/animation-data.ts';
import { frozen } from '../core/state.ts';
import type { ImageInfo } from '../sprites/assets.ts';
import { numberedRuns, playingOf } from './clips.ts';
import { type ExportedFrame, type ExportedSheet, exportSchema } from './export-schema.ts';
import { imageBeside, stemOf, tidyPath } from './file-names.ts';
import { inOneSize, regionOf, storedBox } from './frames.ts';
import type { NamedFrame, SheetOptions, SheetReading } from './sheet.ts';

const LONGEST_ORDER = 100_000;

type Locate = (place: DataPlace) => Position;

interface Entry {
  readonly name: string;
  readonly path: KeyPath;
  readonly exported: ExportedFrame;
}

/** Reads the data of an export. `locate` tells the order of its text, which an object forgets for keys such as "10". */
export function readSheet(given: unknown, options: SheetOptions = {}, locate?: Locate): SheetReading {
  const faults = shapeFaults(exportSchema, given);
  if (faults.length > 0) return { faults };
  const data = given as ExportedSheet;
  const { meta = {} } = data;
  const file = tidyPath(options.file ?? '');
  const image = options.image || imageBeside(file, meta.image);
  const size = meta.size ? { width: meta.size.w, height: meta.size.h } : options.size;
  const entries = entriesOf(data, locate);
  if (image === '') faults.push({ path: ['meta', 'image'], message: 'the sheet names no image: give it "meta.image"' });
  if (size === undefined) {
    faults.push({ path: ['meta', 'size'], message: 'the size of the image is not known: give the sheet "meta.size"' });
  }
  const allFaults = faults.concat(frameFaults(entries, size), clipFaults(data, entries));
  if (size === undefined || allFaults.length > 0) return { faults: allFaults };

  const name = options.name || stemOf(file || (/^data:/i.test(image) ? 'sheet' : image));
  const scale = Number(meta.scale ?? 1);
  const frames = entries.map(({ name, exported }) => ({ name, region: regionOf(exported, image, size, scale) }));
  const { speed = 20 } = options;
  const animations = new Map<string, AnimationData>();
  for (const [wanted, positions, playing] of clipsOf(data, frames, name, entries[0].exported.duration !== undefined)) {
    const durations = positions.map((position) => entries[position].exported.duration);
    const regions = positions.map((position) => frames[position].region);
    let unique = wanted;
    for (let count = 2; animations.has(unique); count++) unique = `${wanted}#${count}`;
    animations.set(unique, {
      name: unique,
      image,
      frames: inOneSize(regions, size),
      ...(durations.some(Boolean) ? { frameDurationsMs: durations.map((ms) => ms ?? 1000 / speed) } : { speed }),
      autoResize: true,
      ...playing,
    });
  }
  const parts = { name, file, image, size: { width: size.width, height: size.height }, frames };
  return { sheet: frozen({ type: 'Sheet' as const, ...parts, animations: Object.fromEntries(animations) }), faults };
}

function entriesOf({ frames }: ExportedSheet, locate?: Locate): Entry[] {
  const isList = Array.isArray(frames);
  const entries = Object.entries(frames).map(([key, exported]) => ({
    name: isList ? (exported.filename ?? key) : key,
    path: ['frames', isList ? Number(key) : key],
    exported,
  }));
  if (isList || locate === undefined || !entries.some(({ name }) => /^\d+$/.test(name))) return entries;
  return entries
    .map((entry) => ({ ...entry, ...locate(entry) }))
    .sort((a, b) => a.line - b.line || a.column - b.column);
}

function frameFaults(entries: readonly Entry[], size: ImageInfo | undefined): DataFault[] {
  if (entries.length === 0) return [{ path: ['frames'], message: 'the sheet has no frames' }];
  return entries.flatMap(({ name, path, exported }) => {
    const { minX, minY, maxX, maxY } = storedBox(exported);
    if (!size || (minX >= 0 && minY >= 0 && maxX <= size.width && maxY <= size.height)) return [];
    const message = `frame ${describeValue(name)} runs from ${minX}, ${minY} to ${maxX}, ${maxY}, outside the image of ${size.width} by ${size.height}`;
    return [{ path: [...path, 'frame'], message }];
  });
}

function clipFaults({ meta, animations = {} }: ExportedSheet, entries: readonly Entry[]): DataFault[] {
  const faults: DataFault[] = [];
  for (const [index, { name, from, to, direction, repeat }] of (meta?.frameTags ?? []).entries()) {
    const report = (key: string, text: string) =>
      faults.push({ path: ['meta', 'frameTags', index, key], message: `tag ${describeValue(name)} ${text}` });
    if (to >= entries.length) report('to', `ends at frame ${to}, but the last frame is ${entries.length - 1}`);
    else if (from > to) report('from', `starts at frame ${from}, after its end at ${to}`);
    else if (direction?.startsWith('pingpong') && Number(repeat) * (to - from) > LONGEST_ORDER) {
      report('repeat', `would show more than ${LONGEST_ORDER} frames: leave out "repeat" to loop`);
    }
  }
  const known = new Set(entries.map(({ name }) => name));
  for (const [clip, names] of Object.entries(animations)) {
    for (const [index, name] of names.entries()) {
      if (known.has(name)) continue;
      const message = `animation ${describeValue(clip)}: the sheet has no frame named ${describeValue(name)}${didYouMean(name, known)}`;
      faults.push({ path: ['animations', clip, index], message });
    }
  }
  return faults;
}

type ClipPlan = [name: string, positions: number[], playing: AnimationData];

function clipsOf(data: ExportedSheet, frames: readonly NamedFrame[], sheetName: string, isTimed: boolean): ClipPlan[] {
  const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);
  const loop = ([name, positions]: [string, number[]]): ClipPlan => [name, positions, { looping: true }];
  const names = frames.map(({ name }) => name);
  const positionOf = new Map(names.map((name, position) => [name, position] as const).reverse());
  const declared = [
    ...(data.meta?.frameTags ?? []).map((tag): ClipPlan => [tag.name, range(tag.from, tag.to), playingOf(tag)]),
    ...Object.entries(data.animations ?? {}).map(([name, list]) =>
      loop([name, list.map((frame) => positionOf.get(frame) as number)]),
    ),
  ];
  if (declared.length > 0) return declared;
  const runs = numberedRuns(names, sheetName);
  if (!isTimed) return runs.map(loop);
  // Frames with durations are a timeline, which plays whole.
  return [loop([sheetName, range(0, names.length - 1)]), ...runs.filter(([name]) => name !== sheetName).map(loop)];
}
