import type { Json } from '../../../flows/model.ts';
import { isPlainObject } from '../../../flows/plain-data.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import { RECORD } from '../../kernel/internals.ts';
import { finite, refuse, text } from '../../kernel/require.ts';
import { itemAt, readFields, writeFields } from '../../kernel/saved-fields.ts';
import { checkedModifiers } from '../../scene/draw-modifiers.ts';
import type { CustomKind } from '../../scene/sprite-record.ts';
import { SpriteRecord } from '../../scene/sprite-record.ts';
import type { SaveReader, SaveWriter } from '../../scene/stored.ts';
import type { Animation } from '../animation/animation.ts';
import { Clip } from '../animation/clip.ts';
import { Flipbook } from '../animation/flipbook.ts';
import type { SavedClip } from '../animation/saved-clips.ts';
import { readClip, writeClip } from '../animation/saved-clips.ts';
import { checkedRegion } from '../images/image-region.ts';
import { SavedSheets } from '../sheets/feature.ts';
import type { ImageRecord } from '../sheets/image-record.ts';
import { DEFAULT_STYLE, TextRecord, type TextStyle } from '../text/text-record.ts';
import { Sprite } from './sprite.ts';
import { TextSprite } from './text-sprite.ts';

export interface SavedSprite {
  fields: Fields;
  /** Only a text sprite has one. */
  style?: Fields;
  clips?: SavedClip[];
  current?: string;
  /** Its kind and that kind's fields, if a system has added it. */
  custom?: Json;
  properties?: Json;
}

/** A field that is the same as on these is left out. */
class Blanks {
  readonly image = new Sprite()[RECORD];
  readonly text = new TextSprite()[RECORD];
}

/** The sprites of a save that belong to no object, and are only referred to. */
export class LooseSprites {
  readonly all: readonly SpriteRecord[];

  constructor(reader: SaveReader) {
    this.all = (reader.keys.sprites as unknown as SavedSprite[]).map((saved) => readSprite(reader, saved));
  }
}

const SPRITE_KEYS = [
  ...(['name', 'layer', 'order', 'visible', 'opacity', 'fullOpacity', 'tint'] as const),
  ...(['offsetX', 'offsetY', 'offsetAngle', 'sortPoint', 'modifiers', 'bound', 'stretch'] as const),
];
const IMAGE_KEYS = [
  ...SPRITE_KEYS,
  ...([
    'still',
    'sheet',
    'frame',
    'awaited',
    'width',
    'height',
    'sized',
    'scaleX',
    'scaleY',
    'anchor',
    'hitAlpha',
    'kept',
  ] as const),
];
const TEXT_KEYS = [...SPRITE_KEYS, 'fixedLayout' as const];
const STYLE_KEYS = Object.keys(DEFAULT_STYLE) as (keyof TextStyle)[];

export function writeSprite(writer: SaveWriter, spriteRecord: SpriteRecord, place: string): SavedSprite {
  const { encoder } = writer;
  const blanks = writer.part(Blanks);
  const properties = writer.properties(spriteRecord.sprite, place);
  writer.noteSubclass(spriteRecord.sprite, spriteRecord instanceof TextRecord ? TextSprite : Sprite, place);
  if (spriteRecord.onceAttached !== null)
    writer.unsaved.push(`${place}: a fade that waits for the sprite to get an object`);
  if (spriteRecord instanceof TextRecord) {
    const style = writeFields(encoder, spriteRecord.style, STYLE_KEYS, place, DEFAULT_STYLE);
    return { fields: writeFields(encoder, spriteRecord, TEXT_KEYS, place, blanks.text), style, ...properties };
  }
  const image = spriteRecord as ImageRecord;
  return {
    fields: writeFields(encoder, image, IMAGE_KEYS, place, blanks.image),
    ...(image.clips && {
      clips: Array.from(image.clips.values(), (clip) => writeClip(writer, clip, place)),
    }),
    ...(image.custom && { custom: encoder.value(image.custom, place, 'exact') }),
    ...(image.clip && { current: image.clip.name }),
    ...properties,
  };
}

function checkCommon(spriteRecord: SpriteRecord): void {
  const { modifiers, bound } = spriteRecord;
  checkedModifiers(modifiers);
  if (bound === null) return;
  if (!isPlainObject(bound.sources) || !isPlainObject(bound.shown)) refuse("a sprite's bindings", 'whole', bound);
  spriteRecord.bind(bound.sources, 'a sprite');
  spriteRecord.bound = bound;
}

export function readSprite(reader: SaveReader, saved: SavedSprite): SpriteRecord {
  const { decoder } = reader;
  if (saved.style !== undefined) {
    const spriteRecord = new TextSprite()[RECORD];
    spriteRecord.restyle(decoder.value(saved.style) as TextStyle);
    reader.fillLater(spriteRecord.sprite, saved.properties);
    const { fixedLayout } = readFields(decoder, spriteRecord, TEXT_KEYS, saved.fields);
    checkCommon(spriteRecord);
    if (fixedLayout !== null) finite(fixedLayout.width + fixedLayout.height + fixedLayout.ascent, "a text's size");
    return spriteRecord;
  }
  const spriteRecord = readFields(decoder, new Sprite()[RECORD], IMAGE_KEYS, saved.fields);
  checkCommon(spriteRecord);
  spriteRecord.setAnchor(spriteRecord.anchor, "a sprite's anchor");
  if (saved.fields.still !== undefined) spriteRecord.still = checkedRegion(spriteRecord.still, "a sprite's image");
  if (spriteRecord.awaited !== null) text(spriteRecord.awaited.name, 'the animation that a sprite waits for');
  for (const clip of (saved.clips ?? []).map((each) => readClip(reader, each))) spriteRecord.addClip(clip.name, clip);
  if (saved.custom !== undefined) {
    reader.whenObjectsExist(() => {
      const { type, given, data } = decoder.value(saved.custom) as CustomKind;
      if (!isPlainObject(given ?? data)) refuse(`the fields of a ${text(type, "a sprite's type")}`, 'an object', data);
      spriteRecord.custom = given ? { type, given } : { type, data };
    });
  }
  spriteRecord.cutFrom = reader.part(SavedSheets).library;
  spriteRecord.clip = saved.current === undefined ? null : clipNamed(spriteRecord, saved.current);
  reader.fillLater(spriteRecord.sprite, saved.properties);
  return spriteRecord;
}

/** Throws if the sprite has none. */
function clipNamed(spriteRecord: SpriteRecord, name: unknown): Clip {
  const clip = (spriteRecord as ImageRecord).clips?.get(name as string);
  if (clip === undefined) throw new RangeError(`it refers to the animation "${name}", which it does not hold`);
  return clip;
}

function placeOf(sprite: SpriteRecord, writer: SaveWriter): Fields {
  const { entity } = sprite;
  if (entity !== null) return { object: writer.objectIndex(entity), index: entity.sprites.indexOf(sprite) };
  return { index: writer.indexIn('sprites', sprite, () => writeSprite(writer, sprite, 'a sprite of no object')) };
}

/** The stored form of a sprite, or of one of its animations or flipbooks. */
export function referToSprite(instance: object, writer: SaveWriter): Json | undefined {
  const record = (instance as { [RECORD]?: unknown })[RECORD];
  if (instance instanceof Flipbook) {
    const animation = referToSprite(instance.animation, writer);
    return animation && { $: 'flipbook', animation };
  }
  if (record instanceof SpriteRecord) return { $: 'sprite', ...placeOf(record, writer) };
  if (!(record instanceof Clip && record.sprite)) return undefined;
  return { $: 'animation', ...placeOf(record.sprite, writer), name: record.name };
}

export function resolveSprite({ $: kind, object, index, name, animation }: Fields, reader: SaveReader): unknown {
  if (kind === 'flipbook') return new Flipbook(reader.decoder.value(animation) as Animation);
  if (kind !== 'sprite' && kind !== 'animation') return undefined;
  const sprites =
    object === undefined ? reader.part(LooseSprites).all : itemAt(reader.entities, object, 'object').sprites;
  const record = itemAt(sprites, index, 'sprite');
  return kind === 'sprite' ? record.sprite : clipNamed(record, name).animation;
}
