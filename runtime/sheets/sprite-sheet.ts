import { describeValue } from '../../flows/plain-data.ts';
import { hintAmong } from '../../flows/suggest.ts';
import { Animation } from '../animation/animation.ts';
import type { Clip } from '../animation/clip.ts';
import { RECORD } from '../core/internals.ts';
import type { ImageBody } from '../sprites/image-body.ts';
import { followSheets } from './follow-sheets.ts';
import type { SheetLibrary } from './library.ts';
import { pagesOf } from './multipack.ts';
import type { Sheet } from './sheet.ts';

function sheetOf({ sheet, frame, still }: ImageBody, sheets: SheetLibrary): Sheet | undefined {
  return sheets.sheetFor({ sheet, frame, image: still.image });
}

/** Whether all that it has ever shown came from sheets that it does not name. */
export function isBlank({ sheet, frame, still, clips }: ImageBody, sheets: SheetLibrary): boolean {
  if (sheet !== '' || frame !== '' || still.image !== '') return false;
  return [...(clips?.values() ?? [])].every(({ image, source }) => source || sheets.find(image));
}

/** For a blank sprite: the only sheet with that clip or, of several, the one that it is showing. */
function lenderOf(body: ImageBody, name: string, sheets: SheetLibrary): Sheet | undefined {
  if (!isBlank(body, sheets)) return undefined;
  const holders = sheets.withAnimation(name);
  return holders.length === 1
    ? holders[0]
    : holders.find((sheet) => pagesOf(sheet).some(({ image }) => image === body.clip?.image));
}

/** The sheet from which the sprite would get a clip. With `borrow`, a blank sprite looks in every sheet. */
export function sourceOf(body: ImageBody, name: string, sheets: SheetLibrary, borrow: boolean): Sheet | undefined {
  const sheet = sheetOf(body, sheets) ?? (borrow ? lenderOf(body, name, sheets) : undefined);
  return sheet && Object.hasOwn(sheet.animations, name) ? sheet : undefined;
}

/** A sprite's animation. One from a sheet is made on first use, so that a large sheet costs a sprite nothing. */
export function clipOf(body: ImageBody, name: string, borrow = false): Clip | undefined {
  const own = body.clips?.get(name);
  const sheets = body.entity?.engine?.assets.sheets;
  const sheet = own === undefined && sheets ? sourceOf(body, name, sheets, borrow) : undefined;
  if (sheets === undefined || sheet === undefined) return own;
  const source = Object.freeze({ sheet: sheet.name, clip: sheets.clipName(sheet, body.frame, name) });
  const data = sheet.animations[source.clip];
  const clip = new Animation(data)[RECORD];
  // They are frozen, so every sprite can share them.
  clip.frames = data.frames ?? null;
  clip.source = source;
  body.addClip(name, clip);
  return clip;
}

export function animationNames(body: ImageBody, sheets: SheetLibrary | undefined): string[] {
  const sheet = sheets && sheetOf(body, sheets);
  const sources = sheet ? [sheet] : sheets && isBlank(body, sheets) ? sheets.all : [];
  return [...new Set([...(body.clips?.keys() ?? []), ...sources.flatMap(({ animations }) => Object.keys(animations))])];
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
export function sheetFault(body: ImageBody, sheets: SheetLibrary): { field: string; message: string } | undefined {
  const { frame, awaited } = body;
  // What a sheet once had is for `followSheets` to find, or to report.
  if (body.cutFrom !== sheets && sheets.successorOf(body.cutFrom?.find(body.sheet))) return undefined;
  if (body.sheet === '' && frame === '' && !awaited?.required) return undefined;
  const sheet = sheetOf(body, sheets);
  if (body.sheet !== '' && sheet === undefined) {
    const known = sheets.all.map(({ name }) => name);
    const hint = hintAmong(body.sheet, known) || ': add it to "sheets"';
    return { field: 'sheet', message: `there is no sheet named ${describeValue(body.sheet)}${hint}` };
  }
  if (frame !== '' && !(sheet && sheets.frame(sheet, frame))) {
    const known = (sheet ? [sheet] : sheets.all).flatMap(({ frames }) => frames.map(({ name }) => name));
    const subject = sheet ? `the sheet "${sheet.name}" has no` : 'no sheet has a';
    return { field: 'frame', message: `${subject} frame named ${describeValue(frame)}${hintAmong(frame, known)}` };
  }
  if (!awaited?.required || body.clips?.has(awaited.name) || sourceOf(body, awaited.name, sheets, true))
    return undefined;
  const hint =
    lackingPack(awaited.name, sheets) ||
    ambiguity(awaited.name, sheets) ||
    hintAmong(awaited.name, animationNames(body, sheets));
  const message = `currentAnimation: the sprite has no animation named ${describeValue(awaited.name)}${hint}`;
  return { field: 'currentAnimation', message };
}

/** Turns the names that a sprite was given into a frame and a clip, now that it has a world. */
export function bindSheet(body: ImageBody, sheets: SheetLibrary): void {
  followSheets(body, sheets);
  const sheet = sheetOf(body, sheets);
  if (sheet !== undefined) {
    body.sheet = sheet.name;
    bindFrame(body, sheet, sheets);
  }
  const { awaited, sized, width, height } = body;
  if (awaited === null) return;
  body.awaited = null;
  const clip = clipOf(body, awaited.name, true);
  clip?.rewind(awaited.direction, !awaited.required)?.launch();
  if (awaited.stopped) clip?.stop();
  if (clip && sized) body.setSize(width, height);
}

function bindFrame(body: ImageBody, sheet: Sheet, sheets: SheetLibrary): void {
  const { image, area } = body.still;
  if (body.frame === '') {
    const isWhole = area.minX === 0 && area.minY === 0 && area.maxX === 1 && area.maxY === 1;
    const namesSheet = image === '' || image === sheet.image || sheets.find(image) === sheet;
    const isPage = pagesOf(sheet).some((page) => page.image === image);
    if (sheets.frame(sheet, image)) body.frame = image;
    else if (namesSheet && isWhole)
      body.frame = (sheet.frames.find(({ region }) => region.image === image) ?? sheet.frames[0]).name;
    else {
      if (namesSheet && !isPage) body.still = Object.freeze({ ...body.still, image: sheet.image });
      return;
    }
  }
  const region = sheets.frame(sheet, body.frame);
  const { colorKey } = body.still;
  if (region !== undefined) body.still = colorKey ? Object.freeze({ ...region, colorKey }) : region;
}
