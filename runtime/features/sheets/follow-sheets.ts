import { frozen } from '../../kernel/state.ts';
import type { Clip } from '../animation/clip.ts';
import type { ImageInfo } from '../images/assets.ts';
import { BLANK_REGION, type ImageRegion, regionSize } from '../images/image-region.ts';
import { takeFrames } from './follow-clip.ts';
import { inOneSize } from './frames.ts';
import type { ImageRecord } from './image-record.ts';
import type { SheetLibrary } from './library.ts';
import { lookAlike, lookOf } from './region-names.ts';
import type { Sheet } from './sheet.ts';

// A sprite holds the names of its frames and clips, and its rectangles are only what those names last meant.

/** Gives a clip that was made of a sheet's rectangles their names: those from older saves, and a game's own lists. */
function nameFrames(clip: Clip, sheets: SheetLibrary): void {
  const { frames } = clip;
  if (frames === null || clip.source !== null || !frames.some(({ image, frame }) => !frame && sheets.sizeOf(image)))
    return;
  // A list of the game's own may happen to be a clip's frames, but it is not set up as the sheet's clips are.
  const isWhole = clip.autoResize && clip.startFrame === 0 && clip.endFrame === frames.length - 1;
  const sheet = isWhole ? sheets.find(frames[0].image) : undefined;
  // Packers merge equal frames, so several clips may look alike. Its own name is the best guess.
  const name =
    sheet &&
    [clip.name, ...Object.keys(sheet.animations)].find((each) => lookAlike(frames, sheet.animations[each]?.frames));
  if (name !== undefined) clip.source = Object.freeze({ sheet: (sheet as Sheet).name, clip: name });
  else clip.frames = frozen(frames.map((region) => (region.frame ? region : { ...region, ...sheets.nameOf(region) })));
}

/** The sheet of that name if it `has` the thing, or else one to which the thing has moved since `before`. */
function holder(
  name: string,
  before: SheetLibrary,
  now: SheetLibrary,
  has: (sheet: Sheet, sheets: SheetLibrary) => unknown,
) {
  const isHolder = (sheet: Sheet | undefined, sheets: SheetLibrary): boolean => Boolean(sheet && has(sheet, sheets));
  const own = now.find(name) ?? now.successorOf(name, before);
  if (isHolder(own, now)) return own;
  return now.all.find((sheet) => isHolder(sheet, now) && !isHolder(before.find(sheet.name), before));
}

/** Returns what it lacks, if anything. Frames that have gone show nothing, and keep their time. */
function followClip(clip: Clip, before: SheetLibrary, now: SheetLibrary): string | undefined {
  nameFrames(clip, before);
  const { source, frames } = clip;
  if (frames === null) return undefined;
  let lack: string | undefined;
  // In a world that never had the sheet, the rectangles are all that there is to go by.
  const isKnown = (name: string): unknown => now.find(name) ?? now.successorOf(name, before);
  if (source !== null) {
    const sheet = holder(source.sheet, before, now, ({ animations }) => Object.hasOwn(animations, source.clip));
    const [was, is] = [before.find(source.sheet), sheet].map((each) => each?.animations[source.clip]);
    if (sheet && is) {
      if (is.frames !== frames) takeFrames(clip, is, lookAlike(frames, was?.frames) ? was : undefined);
      if (sheet.name !== source.sheet) clip.source = Object.freeze({ ...source, sheet: sheet.name });
    } else if (isKnown(source.sheet) && frames.some(({ image }) => image)) {
      lack = `the sheet "${source.sheet}" no longer has the animation "${source.clip}"`;
      Object.assign(clip, { image: '', frames: Object.freeze(frames.map(() => BLANK_REGION)) });
    }
  } else if (frames.some(({ frame }) => frame)) {
    const regions = frames.map((region): ImageRegion => {
      const { sheet = '', frame, colorKey } = region;
      if (!frame || !isKnown(sheet)) return region;
      const found = holder(sheet, before, now, (each, sheets) => sheets.frame(each, frame));
      const fresh = now.frame(found, frame);
      if (fresh === undefined && region.image !== '') lack = `the sheet "${sheet}" no longer has the frame "${frame}"`;
      const isCurrent = fresh && (lookOf(fresh) === lookOf(region) || now.nameOf(region)?.frame === frame);
      return isCurrent
        ? region
        : { ...(fresh ?? BLANK_REGION), sheet: found?.name ?? sheet, frame, ...(colorKey && { colorKey }) };
    });
    const isSized = clip.autoResize && regions.every(({ image }) => now.sizeOf(image));
    if (!lookAlike(regions, frames))
      clip.frames = frozen(isSized ? inOneSize(regions, (image) => now.sizeOf(image) as ImageInfo) : regions);
  }
  if (clip.frames !== frames) clip.regionsChanged();
  return lack;
}

function followStill(spriteRecord: ImageRecord, before: SheetLibrary, now: SheetLibrary): string | undefined {
  const { sheet: name, frame, still } = spriteRecord;
  const old = before === now ? undefined : before.find(name);
  const successor = old && now.successorOf(name, before);
  if (old === undefined || successor === undefined) return undefined;
  let sheet = holder(name, before, now, (each, sheets) => sheets.frame(each, frame));
  // A sprite that only plays clips was given the first frame, whatever that is called.
  if (sheet === undefined && (frame === '' || (spriteRecord.clip !== null && frame === old.frames[0].name))) {
    sheet = successor;
    if (frame !== '') spriteRecord.frame = sheet.frames[0].name;
  }
  spriteRecord.sheet = (sheet ?? successor).name;
  if (frame === '') return undefined;
  const region = now.frame(sheet, spriteRecord.frame);
  const was = before.frame(old, frame);
  if (region === undefined) spriteRecord.still = BLANK_REGION;
  else if (!was || lookOf(was) !== lookOf(region))
    spriteRecord.still = still.colorKey ? Object.freeze({ ...region, colorKey: still.colorKey }) : region;
  return region || !was ? undefined : `the sheet "${name}" no longer has the frame "${frame}"`;
}

/**
 * Cuts a sprite's frames and clips afresh from its world's sheets, or `only` a clip that is new to it.
 * What it shows and they lack is reported as an error.
 */
export function followSheets(spriteRecord: ImageRecord, now: SheetLibrary, only?: Clip): void {
  const before = spriteRecord.cutFrom ?? now;
  spriteRecord.cutFrom = now;
  if (now.all.length === 0 || (before === now && spriteRecord.clips === null)) return;
  const sizeIn = (sheets: SheetLibrary) => {
    const image = before === now ? undefined : sheets.sizeOf(spriteRecord.region().image);
    return image && regionSize(spriteRecord.region(), image);
  };
  const was = sizeIn(before);
  const { width, height, sized } = spriteRecord;
  const lacks = [followStill(spriteRecord, before, now)];
  for (const clip of only && before === now ? [only] : (spriteRecord.clips?.values() ?? [])) {
    const lack = followClip(clip, before, now);
    // One that the sheet gave it, and that it does not show, is simply forgotten.
    if (lack && clip !== spriteRecord.clip && clip !== only && clip.source?.clip.endsWith(clip.name)) {
      spriteRecord.clips?.delete(clip.name);
      clip.sprite = null;
    } else lacks.push(lack);
  }
  const is = sizeIn(now);
  // It keeps a size that the game gave it.
  if (sized && was?.x === width && was.y === height && is) spriteRecord.setSize(is.x, is.y);
  else if (before !== now) spriteRecord.assetArrived(null);
  for (const lack of lacks)
    if (lack)
      spriteRecord.entity?.engine?.fault(new Error(`${lack}, so it is not drawn`), undefined, spriteRecord.entity);
}
