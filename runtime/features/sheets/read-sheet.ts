import { describeValue } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import { withCode } from '../../../flows/problem.ts';
import { shapeFaults } from '../../../flows/shape.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import { deepCopy } from '../../kernel/copy.ts';
import { frozen } from '../../kernel/state.ts';
import type { AnimationData } from '../animation/animation-data.ts';
import type { ImageInfo } from '../images/assets.ts';
import { clipData, numberedRuns } from './clips.ts';
import { type ExportedSheet, exportSchema } from './export-schema.ts';
import { imageBeside, stemOf, tidyPath } from './file-names.ts';
import { emptied, regionOf } from './frames.ts';
import { readPages, type SheetFile } from './pages.ts';
import type { Sheet, SheetOptions, SheetReading } from './sheet.ts';
import { type ClipPlan, readTags } from './tag-clips.ts';

/** Reads the data of an export. */
export function readSheet(given: unknown, options: SheetOptions = {}, source: SheetFile = {}): SheetReading {
  const misshapen = shapeFaults(exportSchema, given);
  if (misshapen.length > 0) return { faults: misshapen };
  const data = given as ExportedSheet;
  const file = tidyPath(options.file ?? '');
  const { pages, entries, faults: pageFaults } = readPages(data, file, options, source);
  if (entries.length === 0) return { faults: withCode('invalid-sheet', pageFaults) };

  const [{ image, size }] = pages;
  const name = options.name || stemOf(file || (/^data:/i.test(image) ? 'sheet' : image));
  const names = entries.map((entry) => entry.name);
  const related = relatedFiles(data, file);
  const lists = { ...data.animations };
  const tags = readTags(names, data.meta, name);
  const faults = [...pageFaults, ...tags.faults, ...(related.length > 0 ? [] : unknownFrames(lists, names))];
  if (faults.length > 0) return { faults: withCode('invalid-sheet', faults) };

  const frames = entries.map(({ name, exported, page, scale }, position) => ({
    name,
    region: regionOf(exported, page, scale),
    ...(tags.parts[position] && { part: tags.parts[position] }),
  }));
  const { speed = 20 } = options;
  const sizeOf = (wanted: string): ImageInfo => pages.find((page) => page.image === wanted)?.size ?? size;
  const isTimed = entries[0].exported.duration != null;
  const declared = [...tags.plans, ...listed(lists, names)];
  const isDeclared = Object.keys(lists).length > 0 || Boolean(data.meta?.frameTags?.length);
  const animations = new Map<string, AnimationData>();
  for (const plan of isDeclared ? declared : implied(names, name, isTimed, declared)) {
    const timed = plan.slots.map(({ position, isEmpty }) => {
      const { exported, page, scale } = entries[position];
      const region = isEmpty ? regionOf(emptied(exported), page, scale) : frames[position].region;
      return { region, duration: exported.duration ?? undefined };
    });
    let unique = plan.name;
    for (let count = 2; animations.has(unique); count++) unique = `${plan.name}#${count}`;
    animations.set(unique, clipData(unique, timed, speed, sizeOf, plan.playing));
  }
  const sheet: Sheet = {
    ...{ type: 'Sheet', name, file, image, size, frames, animations: Object.fromEntries(animations) },
    ...(pages.length > 1 && { pages }),
    ...(related.length > 0 && { pack: { files: related, animations: deepCopy(lists), speed } }),
  };
  return { sheet: frozen(sheet), faults };
}

function relatedFiles({ meta }: ExportedSheet, file: string): string[] {
  const given = meta?.related_multi_packs;
  const files = Array.isArray(given) ? given.filter((other) => other && typeof other === 'string') : [];
  return files.map((other) => imageBeside(file, other));
}

type Lists = Readonly<Record<string, readonly string[]>>;

/** The frames that an export's `animations` name, and that are not among `names`. */
export function unknownFrames(lists: Lists, names: readonly string[]): DataFault[] {
  const known = new Set(names);
  return Object.entries(lists).flatMap(([clip, list]) =>
    list.flatMap((name, index) => {
      if (known.has(name)) return [];
      const message = `animation ${describeValue(clip)}: the sheet has no frame named ${describeValue(name)}${didYouMean(name, known)}`;
      return [{ path: ['animations', clip, index], message }];
    }),
  );
}

const planOf = ([name, positions]: [string, number[]]): ClipPlan => ({
  name,
  slots: positions.map((position) => ({ position })),
});

/** A list that runs on into other files of a multipack waits for them. */
function listed(lists: Lists, names: readonly string[]): ClipPlan[] {
  const positions = new Map(names.map((name, position) => [name, position] as const).reverse());
  return Object.entries(lists)
    .filter(([, list]) => list.every((name) => positions.has(name)))
    .map(([name, list]) => planOf([name, list.map((frame) => positions.get(frame) as number)]));
}

/** The clips of an export that declares none. Frames with durations are a timeline, which plays whole. */
function implied(names: readonly string[], sheetName: string, isTimed: boolean, layers: ClipPlan[]): ClipPlan[] {
  const runs = numberedRuns(names, sheetName).map(planOf);
  if (!isTimed) return runs;
  const whole = layers.length > 0 ? layers : [planOf([sheetName, [...names.keys()]])];
  return [...whole, ...runs.filter(({ name }) => name !== sheetName)];
}
