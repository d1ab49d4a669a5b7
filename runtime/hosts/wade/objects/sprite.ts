import { WHOLE_IMAGE } from '../../../features/images/image-region.ts';
import { Sprite as CoreSprite } from '../../../features/sprites/sprite.ts';
import { STILL, writeSprite } from '../../../features/sprites/sprite-data.ts';
import { serialized } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { clamp } from '../../../kernel/math/geometry.ts';
import { copyDrawing, drawingData, startDrawing } from '../drawing/index.ts';
import { assignProperties } from '../fields.ts';
import { areaOf, exclusionsOf, fieldsOf, isLoose, type Loose, nameOf, numberOr, pointOr } from '../lenient.ts';
import { Animation, cloneReel, directionOf, Reel, reelData, useImage } from './animation.ts';
import {
  blankLike,
  borrow,
  defineClass,
  defineViews,
  type Facade,
  giveRecord,
  methodsOver,
  recordOf,
} from './facade.ts';
import { animationHooks } from './showing.ts';
import { commonMethods, commonViews, copyCommon, layerOf, readCommon } from './sprite-common.ts';
import { PictureRecord } from './sprite-records.ts';

function newSpriteRecord(facade: object): PictureRecord {
  return giveRecord(facade, new PictureRecord(facade as CoreSprite));
}

function hitAlphaOf(threshold: unknown): number {
  return clamp(numberOr(threshold, 0), 0, 255);
}

/** An animation has one sprite and one name, so one that a game uses twice is copied. */
function addClip(record: PictureRecord, name: string, given: Reel): Reel {
  const isTaken = given.sprite !== null && (given.sprite !== record || given.name !== name);
  const clip = isTaken ? cloneReel(given) : given;
  const wasCurrent = record.clip !== null && record.clip !== clip && record.clip.name === name;
  record.addClip(name, clip);
  if (wasCurrent) record.showClip(clip);
  return clip;
}

function read(record: PictureRecord, data: Loose): void {
  readCommon(record, data);
  record.givenImage = nameOf(data.image || '');
  record.still = { image: useImage(record.givenImage), area: data.imageArea ? areaOf(data.imageArea) : WHOLE_IMAGE };
  record.hitAlpha = hitAlphaOf(data.pixelPerfectMouseEvents);
  record.assetArrived(null);
  const hasImage = record.givenImage !== '' || Object.keys(fieldsOf(data.animations)).length > 0;
  if (data.size && !(data.autoResize && hasImage)) {
    const { x, y } = pointOr(data.size, undefined, record.size());
    record.setSize(x, y);
    record.unscaled = true;
  }
  for (const [name, source] of Object.entries(fieldsOf(data.animations))) {
    addClip(record, name, recordOf(source, Reel) ?? new Animation(fieldsOf(source))[RECORD]);
  }
  // With no still image, the first animation is all that there is to show.
  const first = record.givenImage === '' ? record.clips?.values().next().value : undefined;
  const clip = record.clips?.get(nameOf(data.currentAnimation || STILL)) ?? (data.currentAnimation ? undefined : first);
  if (clip?.stopped) record.showClip(clip);
  else clip?.play(undefined, false);
  assignProperties(record.sprite, data.properties);
}

export function clonePicture(from: PictureRecord): PictureRecord {
  const to = newSpriteRecord(blankLike(from.sprite));
  const { still, givenImage, width, height, sized, scaleX, scaleY, unscaled, hitAlpha } = from;
  Object.assign(to, { still, givenImage, width, height, sized, scaleX, scaleY, unscaled, hitAlpha });
  for (const [name, clip] of from.clips ?? []) {
    const copy = addClip(to, name, cloneReel(clip as Reel));
    if (clip === from.clip) to.clip = copy;
  }
  copyCommon(from, to);
  copyDrawing(from.sprite, to.sprite);
  return to;
}

export function pictureData(record: PictureRecord, exclude: string[]): object {
  const animations = [...(record.clips ?? [])].map(([name, clip]) => [name, reelData(clip as Reel, exclude)]);
  const own = { image: record.givenImage, animations: Object.fromEntries(animations) };
  return { ...writeSprite(record, exclude), ...own, ...drawingData(record.sprite) };
}

/** To a game, the still image is one more animation. */
function animationOf(record: PictureRecord, name: unknown): unknown {
  const wanted = name ? String(name) : (record.clip?.name ?? STILL);
  const clip = record.clips?.get(wanted);
  if (clip !== undefined || wanted !== STILL) return clip?.animation;
  return new Animation({ name: STILL, image: record.givenImage, imageArea: record.still.area });
}

export function playOn(record: PictureRecord, name: unknown, direction: unknown): void {
  const clip = record.clips?.get(String(name));
  if (clip !== undefined) clip.play(directionOf(direction));
  else if (name === STILL) record.showClip(null);
}

const core = CoreSprite.prototype;

const methods = methodsOver<PictureRecord>()({
  setSize(width: unknown, height?: unknown) {
    const { x, y } = pointOr(width, height, this[RECORD].size());
    this[RECORD].setSize(x, y);
  },
  setLayer(id: unknown) {
    core.setLayer.call(this, layerOf(id));
  },
  setImageFile(image: unknown, resize?: unknown) {
    const record = this[RECORD];
    record.givenImage = nameOf(image || '');
    record.showStill({ image: useImage(record.givenImage), area: WHOLE_IMAGE }, Boolean(resize));
    record.clips?.delete(STILL);
  },
  setImageArea(minX?: unknown, minY?: unknown, maxX?: unknown, maxY?: unknown) {
    const record = this[RECORD];
    record.still = { image: record.still.image, area: areaOf({ minX, minY, maxX, maxY }) };
    record.changed();
  },
  usePixelPerfectMouseEvents(threshold: unknown = 1) {
    this[RECORD].hitAlpha = hitAlphaOf(threshold);
  },
  isUsingPixelPerfectMouseEvents() {
    return this[RECORD].hitAlpha > 0;
  },
  addAnimation(...args: unknown[]) {
    const record = this[RECORD];
    const [name, animation, dontPlay] = recordOf(args[0], Reel) ? [undefined, ...args] : args;
    const given = recordOf(animation, Reel);
    if (given === undefined) return;
    const isFirst = record.clip === null && record.still.image === '';
    const clip = addClip(record, nameOf(name) || given.name || `animation${record.clips?.size ?? 0}`, given);
    if (isFirst && !dontPlay) clip.play();
    else if (record.clip !== clip) clip.halt('stopped');
  },
  playAnimation(name: unknown, direction?: unknown) {
    playOn(this[RECORD], name, direction);
  },
  hasAnimation(name: unknown) {
    return name === STILL || (this[RECORD].clips?.has(String(name)) ?? false);
  },
  getAnimation(name?: unknown) {
    return animationOf(this[RECORD], name);
  },
  getCurrentAnimation() {
    return animationOf(this[RECORD], undefined);
  },
  clone() {
    return clonePicture(this[RECORD]).sprite;
  },
  serialize(stringify?: unknown, exclude?: unknown) {
    return serialized(pictureData(this[RECORD], exclusionsOf(exclude)), stringify);
  },
});

function construct(this: Facade<PictureRecord>, image?: unknown, layer?: unknown): void {
  const record = newSpriteRecord(this);
  read(record, isLoose(image) ? image : { image, layer });
  startDrawing(record.sprite, isLoose(image) ? image : undefined);
}

/** WADE's Sprite. */
export const Sprite = defineClass(
  construct,
  'Sprite',
  commonMethods,
  animationHooks,
  borrow(core, ['getScaleFactor', 'getImageName', 'getImageArea', 'getCurrentAnimationName']),
  borrow(core, ['stopAnimation', 'resumeAnimation']),
  methods,
);

defineViews(Sprite, commonViews);
