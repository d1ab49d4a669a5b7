import { describeValue } from '../../../flows/plain-data.ts';
import { hintAmong } from '../../../flows/suggest.ts';
import { RECORD } from '../../kernel/internals.ts';
import { Animation } from '../animation/animation.ts';
import type { Clip } from '../animation/clip.ts';
import { followSheets } from './follow-sheets.ts';
import type { ImageRecord } from './image-record.ts';
import type { SheetLibrary } from './library.ts';
import { pagesOf } from './multipack.ts';
import type { Sheet } from './sheet.ts';
import { Sheets } from './world-sheets.ts';

function sheetOf({ sheet, frame, still }: ImageRecord, sheets: SheetLibrary): Sheet | undefined {
  return sheets.sheetFor({ sheet, frame, image: still.image });
}

/** Whether all that it has ever shown came from sheets that it does not name. */
export function isBlank({ sheet, frame, still, clips }: ImageRecord, sheets: SheetLibrary): boolean {
  if (sheet !== '' || frame !== '' || still.image !== '') return false;
  return [...(clips?.values() ?? [])].every(({ image, source }) => source || sheets.find(image));
}

/** For a blank sprite: the only sheet with that clip or, of several, the one that it is showing. */
function lenderOf(spriteRecord: ImageRecord, name: string, sheets: SheetLibrary): Sheet | undefined {
  if (!isBlank(spriteRecord, sheets)) return undefined;
  const holders = sheets.withAnimation(name);
  return holders.length === 1
    ? holders[0]
    : holders.find((sheet) => pagesOf(sheet).some(({ image }) => image === spriteRecord.clip?.image));
}

/** The sheet from which the sprite would get a clip. With `borrow`, a blank sprite looks in every sheet. */
export function sourceOf(
  spriteRecord: ImageRecord,
  name: string,
  sheets: SheetLibrary,
  borrow: boolean,
): Sheet | undefined {
  const sheet = sheetOf(spriteRecord, sheets) ?? (borrow ? lenderOf(spriteRecord, name, sheets) : undefined);
  return sheet && Object.hasOwn(sheet.animations, name) ? sheet : undefined;
}

/** A sprite's animation. One from a sheet is made on first use, so that a large sheet costs a sprite nothing. */
export function clipOf(spriteRecord: ImageRecord, name: string, borrow = false): Clip | undefined {
  const own = spriteRecord.clips?.get(name);
  const sheets = spriteRecord.entity?.engine?.part(Sheets).library;
  const sheet = own === undefined && sheets ? sourceOf(spriteRecord, name, sheets, borrow) : undefined;
  if (sheets === undefined || sheet === undefined) return own;
  const source = Object.freeze({ sheet: sheet.name, clip: sheets.clipName(sheet, spriteRecord.frame, name) });
  const data = sheet.animations[source.clip];
  const clip = new Animation(data)[RECORD];
  // They are frozen, so every sprite can share them.
  clip.frames = data.frames ?? null;
  clip.source = source;
  spriteRecord.addClip(name, clip);
  return clip;
}

export function animationNames(spriteRecord: ImageRecord, sheets: SheetLibrary | undefined): string[] {
  const sheet = sheets && sheetOf(spriteRecord, sheets);
  const sources = sheet ? [sheet] : sheets && isBlank(spriteRecord, sheets) ? sheets.all : [];
  return [
    ...new Set([
      ...(spriteRecord.clips?.keys() ?? []),
      ...sources.flatMap(({ animations }) => Object.keys(animations)),
    ]),
  ];
}

/** Advice for a name that a blank sprite cannot play because several sheets have it; otherwise empty. */
export function ambiguity(name: string, sheets: SheetLibrary | undefined): string {
  const holders = sheets?.withAnimation(name).map((sheet) => sheet.name) ?? [];
  return holders.length > 1 ? `: the sheets ${holders.join(', ')} each have one, so give its sprite a "sheet"` : '';
}

/** Advice for a clip that needs more files of its multipack; otherwise empty. */
export function lackingPack(name: string, sheets: SheetLibrary | undefined): string {
  const pack = sheets?.all.find(
    (sheet) => sheet.pack && Object.hasOwn(sheet.pack.animations, name) && !Object.hasOwn(sheet.animations, name),
  )?.pack;
  return pack ? `: some of its frames are in ${pack.files.join(' or ')}, so add that to "sheets"` : '';
}

/** What a sprite names that the sheets do not have, and the field that names it. */
export function sheetFault(
  spriteRecord: ImageRecord,
  sheets: SheetLibrary,
): { field: string; message: string } | undefined {
  const { frame, awaited, cutFrom } = spriteRecord;
  // What a sheet once had is for `followSheets` to find, or to report.
  if (cutFrom && cutFrom !== sheets && sheets.successorOf(spriteRecord.sheet, cutFrom)) return undefined;
  if (spriteRecord.sheet === '' && frame === '' && !awaited?.required) return undefined;
  const sheet = sheetOf(spriteRecord, sheets);
  if (spriteRecord.sheet !== '' && sheet === undefined) {
    const known = sheets.all.map(({ name }) => name);
    const hint = hintAmong(spriteRecord.sheet, known) || ': add it to "sheets"';
    return { field: 'sheet', message: `there is no sheet named ${describeValue(spriteRecord.sheet)}${hint}` };
  }
  if (frame !== '' && !(sheet && sheets.frame(sheet, frame))) {
    const known = (sheet ? [sheet] : sheets.all).flatMap(({ frames }) => frames.map(({ name }) => name));
    const subject = sheet ? `the sheet "${sheet.name}" has no` : 'no sheet has a';
    return { field: 'frame', message: `${subject} frame named ${describeValue(frame)}${hintAmong(frame, known)}` };
  }
  if (!awaited?.required || spriteRecord.clips?.has(awaited.name) || sourceOf(spriteRecord, awaited.name, sheets, true))
    return undefined;
  const hint =
    lackingPack(awaited.name, sheets) ||
    ambiguity(awaited.name, sheets) ||
    hintAmong(awaited.name, animationNames(spriteRecord, sheets));
  const message = `currentAnimation: the sprite has no animation named ${describeValue(awaited.name)}${hint}`;
  return { field: 'currentAnimation', message };
}

/** Turns the names that a sprite was given into a frame and a clip, now that it has a world. */
export function bindSheet(spriteRecord: ImageRecord, sheets: SheetLibrary): void {
  followSheets(spriteRecord, sheets);
  const sheet = sheetOf(spriteRecord, sheets);
  if (sheet !== undefined) {
    spriteRecord.sheet = sheet.name;
    bindFrame(spriteRecord, sheet, sheets);
  }
  const { awaited, sized, width, height } = spriteRecord;
  if (awaited === null) return;
  spriteRecord.awaited = null;
  const clip = clipOf(spriteRecord, awaited.name, true);
  clip?.rewind(awaited.direction, !awaited.required)?.launch();
  if (awaited.stopped) clip?.stop();
  if (clip && sized) spriteRecord.setSize(width, height);
}

function bindFrame(spriteRecord: ImageRecord, sheet: Sheet, sheets: SheetLibrary): void {
  const { image, area } = spriteRecord.still;
  if (spriteRecord.frame === '') {
    const isWhole = area.minX === 0 && area.minY === 0 && area.maxX === 1 && area.maxY === 1;
    const namesSheet = image === '' || image === sheet.image || sheets.find(image) === sheet;
    const isPage = pagesOf(sheet).some((page) => page.image === image);
    if (sheets.frame(sheet, image)) spriteRecord.frame = image;
    else if (namesSheet && isWhole)
      spriteRecord.frame = (sheet.frames.find(({ region }) => region.image === image) ?? sheet.frames[0]).name;
    else {
      if (namesSheet && !isPage) spriteRecord.still = Object.freeze({ ...spriteRecord.still, image: sheet.image });
      return;
    }
  }
  const region = sheets.frame(sheet, spriteRecord.frame);
  const { colorKey } = spriteRecord.still;
  if (region !== undefined) spriteRecord.still = colorKey ? Object.freeze({ ...region, colorKey }) : region;
}
