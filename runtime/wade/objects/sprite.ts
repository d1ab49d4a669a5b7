import { serialized } from '../../core/copy.ts';
import { RECORD } from '../../core/internals.ts';
import { clamp } from '../../math/geometry.ts';
import { WHOLE_IMAGE } from '../../sprites/image-region.ts';
import { Sprite as CoreSprite } from '../../sprites/sprite.ts';
import { STILL, writeSprite } from '../../sprites/sprite-data.ts';
import { copyDrawing, drawingData, startDrawing } from '../drawing/index.ts';
import { assignProperties } from '../fields.ts';
import { areaOf, exclusionsOf, fieldsOf, isLoose, type Loose, nameOf, numberOr, pointOr } from '../lenient.ts';
import { Animation, cloneReel, directionOf, Reel, reelData, useImage } from './animation.ts';
import { PictureBody } from './bodies.ts';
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

function newBody(facade: object): PictureBody {
  return giveRecord(facade, new PictureBody(facade as CoreSprite));
}

function hitAlphaOf(threshold: unknown): number {
  return clamp(numberOr(threshold, 0), 0, 255);
}

/** An animation has one sprite and one name, so one that a game uses twice is copied. */
function addClip(body: PictureBody, name: string, given: Reel): Reel {
  const isTaken = given.sprite !== null && (given.sprite !== body || given.name !== name);
  const clip = isTaken ? cloneReel(given) : given;
  const wasCurrent = body.clip !== null && body.clip !== clip && body.clip.name === name;
  body.addClip(name, clip);
  if (wasCurrent) body.showClip(clip);
  return clip;
}

function read(body: PictureBody, data: Loose): void {
  readCommon(body, data);
  body.givenImage = nameOf(data.image || '');
  body.still = { image: useImage(body.givenImage), area: data.imageArea ? areaOf(data.imageArea) : WHOLE_IMAGE };
  body.hitAlpha = hitAlphaOf(data.pixelPerfectMouseEvents);
  body.assetArrived(null);
  const hasImage = body.givenImage !== '' || Object.keys(fieldsOf(data.animations)).length > 0;
  if (data.size && !(data.autoResize && hasImage)) {
    const { x, y } = pointOr(data.size, undefined, body.size());
    body.setSize(x, y);
    body.unscaled = true;
  }
  for (const [name, source] of Object.entries(fieldsOf(data.animations))) {
    addClip(body, name, recordOf(source, Reel) ?? new Animation(fieldsOf(source))[RECORD]);
  }
  // With no still image, the first animation is all that there is to show.
  const first = body.givenImage === '' ? body.clips?.values().next().value : undefined;
  const clip = body.clips?.get(nameOf(data.currentAnimation || STILL)) ?? (data.currentAnimation ? undefined : first);
  if (clip?.stopped) body.showClip(clip);
  else clip?.play(undefined, false);
  assignProperties(body.sprite, data.properties);
}

export function clonePicture(from: PictureBody): PictureBody {
  const to = newBody(blankLike(from.sprite));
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

export function pictureData(body: PictureBody, exclude: string[]): object {
  const animations = [...(body.clips ?? [])].map(([name, clip]) => [name, reelData(clip as Reel, exclude)]);
  const own = { image: body.givenImage, animations: Object.fromEntries(animations) };
  return { ...writeSprite(body, exclude), ...own, ...drawingData(body.sprite) };
}

/** To a game, the still image is one more animation. */
function animationOf(body: PictureBody, name: unknown): unknown {
  const wanted = name ? String(name) : (body.clip?.name ?? STILL);
  const clip = body.clips?.get(wanted);
  if (clip !== undefined || wanted !== STILL) return clip?.animation;
  return new Animation({ name: STILL, image: body.givenImage, imageArea: body.still.area });
}

export function playOn(body: PictureBody, name: unknown, direction: unknown): void {
  const clip = body.clips?.get(String(name));
  if (clip !== undefined) clip.play(directionOf(direction));
  else if (name === STILL) body.showClip(null);
}

const core = CoreSprite.prototype;

const methods = methodsOver<PictureBody>()({
  setSize(width: unknown, height?: unknown) {
    const { x, y } = pointOr(width, height, this[RECORD].size());
    this[RECORD].setSize(x, y);
  },
  setLayer(id: unknown) {
    core.setLayer.call(this, layerOf(id));
  },
  setImageFile(image: unknown, resize?: unknown) {
    const body = this[RECORD];
    body.givenImage = nameOf(image || '');
    body.showStill({ image: useImage(body.givenImage), area: WHOLE_IMAGE }, Boolean(resize));
    body.clips?.delete(STILL);
  },
  setImageArea(minX?: unknown, minY?: unknown, maxX?: unknown, maxY?: unknown) {
    const body = this[RECORD];
    body.still = { image: body.still.image, area: areaOf({ minX, minY, maxX, maxY }) };
    body.changed();
  },
  usePixelPerfectMouseEvents(threshold: unknown = 1) {
    this[RECORD].hitAlpha = hitAlphaOf(threshold);
  },
  isUsingPixelPerfectMouseEvents() {
    return this[RECORD].hitAlpha > 0;
  },
  addAnimation(...args: unknown[]) {
    const body = this[RECORD];
    const [name, animation, dontPlay] = recordOf(args[0], Reel) ? [undefined, ...args] : args;
    const given = recordOf(animation, Reel);
    if (given === undefined) return;
    const isFirst = body.clip === null && body.still.image === '';
    const clip = addClip(body, nameOf(name) || given.name || `animation${body.clips?.size ?? 0}`, given);
    if (isFirst && !dontPlay) clip.play();
    else if (body.clip !== clip) clip.halt('stopped');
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

function construct(this: Facade<PictureBody>, image?: unknown, layer?: unknown): void {
  const body = newBody(this);
  read(body, isLoose(image) ? image : { image, layer });
  startDrawing(body.sprite, isLoose(image) ? image : undefined);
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
