import { applyProperties, copyFields, deepCopy, type Properties, propertiesOf } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import { type Box, clamp, type Point } from '../../kernel/math/geometry.ts';
import { between, finite, oneOf, point, text } from '../../kernel/require.ts';
import { frozen } from '../../kernel/state.ts';
import type { DrawModifier } from '../../scene/draw-modifiers.ts';
import { checkedModifiers } from '../../scene/draw-modifiers.ts';
import type { SpriteBindings, SpriteRecord } from '../../scene/sprite-record.ts';
import { Animation } from '../animation/animation.ts';
import { type AnimationData, copyClip, writeAnimation } from '../animation/animation-data.ts';
import { checkedArea, WHOLE_IMAGE } from '../images/image-region.ts';
import type { ImageRecord } from '../sheets/image-record.ts';
import type { TextRecord, TextStyle } from '../text/text-record.ts';
import { customFieldsOf } from './sprite-shape.ts';

interface CommonSpriteData {
  /** The name by which `getSprite` finds it on its object. */
  name?: string;
  /** A lower one is in front. Default 1. */
  layer?: number;
  /** Default true. */
  visible?: boolean;
  /** From 0 to 1. Default 1. */
  opacity?: number;
  /** A CSS colour that multiplies its pixels. */
  tint?: string;
  /** A factor on its size, or one for each axis. A negative one mirrors it. Default 1. */
  scale?: number | Point;
  /** The point by which sorted layers order it, in fractions of its size from its centre. */
  sortPoint?: Point;
  /** Changes to how it is drawn, such as `mirror` or `blink`. */
  drawModifiers?: readonly DrawModifier[];
  /** Expressions that its text, size, tint, opacity or visibility follow. */
  bind?: SpriteBindings;
  /** Your own fields, which are copied onto the sprite. */
  properties?: Properties;
}

/** An image sprite as data. */
export interface SpriteData extends CommonSpriteData {
  /** Marks the data as an image sprite, which is the default. */
  type?: 'Sprite';
  /** An image, a sheet's frame, or a sheet's image or file. */
  image?: string;
  /** The sheet whose animations it can play: its name, file or image. */
  sheet?: string;
  /** The frame of the sheet to show. Defaults to the first. */
  frame?: string;
  /** The part of the image to show, in fractions of its size. */
  imageArea?: Box;
  /** Defaults to the image's size. */
  size?: Point;
  /** The point of it that stands at its position, from (0, 0) at the top left to (1, 1). Default its frame's, or the centre. */
  anchor?: Point;
  /** True lets the image's size replace `size`. */
  autoResize?: boolean;
  /** Its own animations, by name. They win over its sheet's. */
  animations?: Readonly<Record<string, AnimationData>>;
  /** It starts playing unless its data has `stopped`. `default` is the still image. */
  currentAnimation?: string;
  /** The least alpha, from 1 to 255, that counts as a hit for the pointer; 0 tests the box, and true is 1. */
  pixelPerfectMouseEvents?: number | boolean;
  /** Kept for round trips; not used. */
  alwaysDraw?: boolean;
  /** Kept for round trips; not used. */
  pixelShader?: string;
  /** Kept for round trips; not used. */
  pixelShaderUniforms?: Readonly<Record<string, string>> | null;
}

/** A text sprite as data. */
export interface TextSpriteData extends CommonSpriteData, Partial<TextStyle> {
  /** Needed in an object's `sprites`, to tell it from an image sprite. */
  type?: 'TextSprite';
}

export const STILL = 'default';
const KEPT_FIELDS = ['alwaysDraw', 'pixelShader', 'pixelShaderUniforms'] as const;

export function checkedHitAlpha(threshold: number | boolean): number {
  return between(0, 255, Number(threshold), 'pixelPerfectMouseEvents');
}

function readCommon(spriteRecord: SpriteRecord, data: CommonSpriteData, place: string): void {
  spriteRecord.name = text(data.name ?? '', `${place}: name`);
  spriteRecord.layer = finite(data.layer ?? 1, `${place}: layer`);
  spriteRecord.visible = Boolean(data.visible ?? true);
  spriteRecord.opacity = between(0, 1, data.opacity ?? 1, `${place}: opacity`);
  spriteRecord.tint = text(data.tint ?? '', `${place}: tint`);
  if (data.scale !== undefined) spriteRecord.setStretch(data.scale, `${place}: scale`);
  if (data.sortPoint) spriteRecord.sortPoint = Object.freeze(point(data.sortPoint, `${place}: sortPoint`));
  if (data.drawModifiers) spriteRecord.modifiers = checkedModifiers(data.drawModifiers);
  if (data.bind) spriteRecord.bind(data.bind, place);
  applyProperties(spriteRecord.sprite, data.properties, place);
}

function writeCommon(spriteRecord: SpriteRecord, exclude?: readonly string[] | null): CommonSpriteData {
  return {
    name: spriteRecord.name,
    layer: spriteRecord.layer,
    visible: spriteRecord.visible,
    ...(spriteRecord.opacity !== 1 && { opacity: clamp(spriteRecord.opacity, 0, 1) }),
    ...(spriteRecord.tint !== '' && { tint: spriteRecord.tint }),
    ...((spriteRecord.stretch.x !== 1 || spriteRecord.stretch.y !== 1) && { scale: { ...spriteRecord.stretch } }),
    ...(spriteRecord.bound && { bind: { ...spriteRecord.bound.sources } }),
    sortPoint: { ...spriteRecord.sortPoint },
    drawModifiers: deepCopy(spriteRecord.modifiers),
    properties: propertiesOf(spriteRecord.sprite, exclude),
  };
}

function copyCommon(from: SpriteRecord, to: SpriteRecord): void {
  const { name, layer, visible, opacity, tint, offsetX, offsetY, offsetAngle, sortPoint, modifiers } = from;
  Object.assign(to, { name, layer, visible, opacity, tint, offsetX, offsetY, offsetAngle, sortPoint, modifiers });
  to.fullOpacity = from.fullOpacity;
  to.bound = from.bound;
  to.stretch = from.stretch;
  copyFields(from.sprite, to.sprite);
}

export function readSprite(spriteRecord: ImageRecord, data: SpriteData): void {
  readCommon(spriteRecord, data, 'Sprite');
  const { type } = data as { type?: unknown };
  if (typeof type === 'string' && type !== 'Sprite' && type !== 'TextSprite') {
    spriteRecord.custom = { type, given: customFieldsOf(data) };
  }
  if (data.image || data.imageArea) {
    const area = data.imageArea ? checkedArea(data.imageArea, 'Sprite: imageArea') : WHOLE_IMAGE;
    spriteRecord.still = frozen({ image: text(data.image || '', 'Sprite: image'), area });
  }
  spriteRecord.sheet = text(data.sheet ?? '', 'Sprite: sheet');
  spriteRecord.frame = text(data.frame ?? '', 'Sprite: frame');
  if (data.anchor) spriteRecord.setAnchor(data.anchor, 'Sprite: anchor');
  spriteRecord.hitAlpha = checkedHitAlpha(data.pixelPerfectMouseEvents ?? 0);
  const kept = KEPT_FIELDS.filter((key) => data[key]).map((key) => [key, data[key]]);
  if (kept.length > 0) spriteRecord.kept = frozen(deepCopy(Object.fromEntries(kept)));

  for (const [name, animation] of Object.entries(data.animations ?? {})) {
    const source =
      animation instanceof Animation ? animation : new Animation({ image: data.image, ...animation, name });
    spriteRecord.addClip(name, source[RECORD]);
  }
  // With no still image, the first animation is all that there is to show.
  const hasStill = data.image || data.sheet || data.frame;
  const current = data.currentAnimation ?? (hasStill ? STILL : (spriteRecord.clips?.keys().next().value ?? STILL));
  const clip = spriteRecord.clips?.get(current);
  if (clip === undefined && current !== STILL && current !== '') {
    // Only a world knows the clips of a sheet.
    if (spriteRecord.clips && !data.sheet) oneOf([STILL, ...spriteRecord.clips.keys()], current, 'currentAnimation');
    spriteRecord.awaited = { name: text(current, 'currentAnimation'), required: true };
  }
  if (clip?.stopped) spriteRecord.showClip(clip);
  else clip?.play(undefined, false);

  if (data.size) {
    const { x, y } = point(data.size, 'Sprite: size');
    spriteRecord.setSize(x, y);
  }
  if (data.autoResize) spriteRecord.sized = false;
  spriteRecord.assetArrived(null);
}

export function writeSprite(spriteRecord: ImageRecord, exclude?: readonly string[] | null): SpriteData {
  const animations = [...(spriteRecord.clips ?? [])].map(([name, clip]) => [name, writeAnimation(clip, exclude)]);
  return {
    type: 'Sprite',
    image: spriteRecord.still.image,
    imageArea: { ...spriteRecord.still.area },
    ...(spriteRecord.sheet !== '' && { sheet: spriteRecord.sheet }),
    ...(spriteRecord.frame !== '' && { frame: spriteRecord.frame }),
    size: spriteRecord.size(),
    ...(spriteRecord.anchor && { anchor: { ...spriteRecord.anchor } }),
    autoResize: !spriteRecord.sized,
    animations: Object.fromEntries(animations),
    currentAnimation: spriteRecord.awaited?.required ? spriteRecord.awaited.name : (spriteRecord.clip?.name ?? STILL),
    pixelPerfectMouseEvents: spriteRecord.hitAlpha,
    ...deepCopy(spriteRecord.kept),
    ...(spriteRecord.custom?.data && {
      ...deepCopy(spriteRecord.custom.data),
      type: spriteRecord.custom.type as 'Sprite',
    }),
    ...writeCommon(spriteRecord, exclude),
  };
}

export function copySprite(from: ImageRecord, to: ImageRecord): void {
  copyCommon(from, to);
  const { still, sheet, frame, awaited, width, height, sized, scaleX, scaleY, hitAlpha, kept } = from;
  Object.assign(to, { still, sheet, frame, width, height, sized, scaleX, scaleY, hitAlpha, kept });
  to.anchor = from.anchor;
  to.cutFrom = from.cutFrom;
  to.custom = deepCopy(from.custom);
  to.awaited = awaited && { ...awaited };
  for (const [name, clip] of from.clips ?? []) {
    const copy = copyClip(clip, new Animation()[RECORD]);
    copy.frames = clip.frames;
    to.addClip(name, copy);
    if (clip === from.clip) to.clip = copy;
  }
}

export function readText(spriteRecord: TextRecord, data: TextSpriteData): void {
  readCommon(spriteRecord, data, 'TextSprite');
  spriteRecord.restyle(data);
}

export function writeText(spriteRecord: TextRecord, exclude?: readonly string[] | null): TextSpriteData {
  return { type: 'TextSprite', ...deepCopy(spriteRecord.style), ...writeCommon(spriteRecord, exclude) };
}

export function copyText(from: TextRecord, to: TextRecord): void {
  copyCommon(from, to);
  to.style = from.style;
  to.fixedLayout = from.fixedLayout;
}
