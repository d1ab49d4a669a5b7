import { describeValue, isContainer, isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import { withCode } from '../../../flows/problem.ts';
import { deepCopy } from '../../kernel/copy.ts';
import { messageOf } from '../../kernel/errors.ts';
import { aboveZero, refuse, text } from '../../kernel/require.ts';
import { frozen } from '../../kernel/state.ts';
import { Animation } from '../animation/animation.ts';
import { checkedRegion } from '../images/image-region.ts';
import { SheetLibrary } from './library.ts';
import { isFile, joinPacks, pagesOf } from './multipack.ts';
import { readSheet, unknownFrames } from './read-sheet.ts';
import type { Sheet, SheetReading } from './sheet.ts';

/** The items of `sheets`, each with its index or its name. */
export function sheetSlots(sources: unknown): [key: number | string, source: unknown][] {
  if (Array.isArray(sources)) return [...sources.entries()];
  return isContainer(sources) ? Object.entries(sources) : [];
}

/** Reads the `sheets` of a scene or of a world's definitions. The paths of errors start at `sheets`. */
export function readSheets(sources: unknown): { sheets: Sheet[]; faults: DataFault[] } {
  const sheets = new Map<string, Sheet>();
  const keys = new Map<string, number | string>();
  const allFaults = sheetSlots(sources).flatMap(([key, source]) => {
    const { sheet, faults } = readSource(source, typeof key === 'string' ? key : undefined);
    if (sheet && sheets.has(sheet.name)) {
      faults.push({
        path: [],
        code: 'duplicate-name',
        message: `two sheets are named "${sheet.name}": give "sheets" as an object, by name`,
      });
    } else if (sheet) {
      sheets.set(sheet.name, sheet);
      keys.set(sheet.name, key);
    }
    return faults.map((fault) => ({ ...fault, path: ['sheets', key, ...fault.path] }));
  });
  const read = [...sheets.values()];
  for (const { name, pack, frames } of joinPacks(read)) {
    // The rest of a multipack may be registered later. Once it is all here, a frame that none of it has is a mistake.
    if (!pack?.files.every((file) => read.some((other) => isFile(other, file)))) continue;
    for (const { path, message } of unknownFrames(
      pack.animations,
      frames.map((frame) => frame.name),
    )) {
      allFaults.push({ path: ['sheets', keys.get(name) as string, ...path], message });
    }
  }
  return { sheets: read, faults: withCode('invalid-sheet', allFaults) };
}

/** Undefined if one of the sheets cannot be read. */
export function libraryOf(sources: unknown): SheetLibrary | undefined {
  const { sheets, faults } = readSheets(sources);
  return faults.length === 0 ? new SheetLibrary(sheets) : undefined;
}

function readSource(source: unknown, name: string | undefined): SheetReading {
  if (typeof source === 'string') {
    const message = `${describeValue(source)} is text, and a world reads no files: put the sheet's data here (parseSheet reads one), or use the flowstage command`;
    return { faults: [{ path: [], code: 'file-not-inlined', message }] };
  }
  if (!isPlainObject(source) || source.type !== 'Sheet') return readSheet(source, { name });
  try {
    return { sheet: checkedSheet({ ...(source as unknown as Sheet), ...(name && { name }) }), faults: [] };
  } catch (error) {
    return { faults: [{ path: [], message: messageOf(error) }] };
  }
}

/** What `parseSheet` made may since have been through a file. */
export function checkedSheet(sheet: Sheet): Sheet {
  const { pack, frames, animations } = sheet;
  for (const key of ['name', 'file', 'image'] as const) text(sheet[key], key);
  for (const { image, size } of [sheet, ...pagesOf(sheet)]) {
    text(image, 'the image of a page');
    for (const key of ['width', 'height'] as const) aboveZero(size?.[key], `size.${key}`);
  }
  if (pack !== undefined) {
    for (const name of [...pack.files, ...Object.values(pack.animations).flat()]) text(name, 'each name in pack');
    aboveZero(pack.speed, 'pack.speed');
  }
  if (!Array.isArray(frames) || frames.length === 0) refuse('frames', 'a list of at least one frame', frames);
  const checked = frames.map((frame) => ({
    ...frame,
    region: checkedRegion(frame?.region, `frame "${text(frame?.name, 'the name of a frame')}"`),
  }));
  if (!isPlainObject(animations)) refuse('animations', 'an object', animations);
  for (const animation of Object.values(sheet.animations)) new Animation(animation);
  return frozen(deepCopy({ ...sheet, frames: checked }));
}
