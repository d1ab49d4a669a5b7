import type { Json } from '../../../flows/model.ts';
import { RECORD } from '../../kernel/internals.ts';
import { aboveZero, atLeast, finite, text, wholeNumber } from '../../kernel/require.ts';
import { itemAt, readFields, writeFields } from '../../kernel/saved-fields.ts';
import { frozen } from '../../kernel/state.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import type { SavedClip, SavedSprite } from '../../storage/saves/format.ts';
import type { Reader } from '../../storage/saves/reader.ts';
import type { Writer } from '../../storage/saves/writer.ts';
import { Animation } from '../animation/animation.ts';
import { type AnimationData, settingsOf } from '../animation/animation-data.ts';
import type { Clip } from '../animation/clip.ts';
import type { ImageRecord } from '../animation/image-record.ts';
import { type Sequence, Sequencer } from '../animation/sequencer.ts';
import { checkedRegion } from '../images/image-region.ts';
import { DEFAULT_STYLE, TextRecord, type TextStyle } from '../text/text-record.ts';
import { Sprite } from './sprite.ts';
import { checkedModifiers } from './sprite-data.ts';
import { TextSprite } from './text-sprite.ts';

const SPRITE_KEYS = [
  ...(['name', 'layer', 'order', 'visible', 'opacity', 'fullOpacity', 'tint'] as const),
  ...(['offsetX', 'offsetY', 'offsetAngle', 'sortPoint', 'modifiers'] as const),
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
    'hitAlpha',
    'kept',
  ] as const),
];
const TEXT_KEYS = [...SPRITE_KEYS, 'fixedLayout' as const];
const STYLE_KEYS = Object.keys(DEFAULT_STYLE) as (keyof TextStyle)[];
const CLIP_KEYS = ['playMode', 'frame', 'playing', 'paused'] as const;

function writeClip(writer: Writer, clip: Clip, place: string): SavedClip {
  const { encoder } = writer;
  const { sequencer } = clip;
  writer.noteSubclass(clip.animation, Animation, `${place}, animation "${clip.name}"`);
  const settings = encoder.value(settingsOf(clip), place);
  const progress = sequencer && { sequence: sequencer.sequence, count: sequencer.count, elapsed: sequencer.elapsed };
  return {
    settings: writer.animations.indexOf(JSON.stringify(settings), () => settings),
    run: writeFields(encoder, clip, CLIP_KEYS, place),
    ...(progress && { sequencer: encoder.value(progress, place) }),
    ...writer.properties(clip.animation, `${place}, animation "${clip.name}"`),
  };
}

export function writeSprite(writer: Writer, spriteRecord: SpriteRecord, place: string): SavedSprite {
  const { encoder, blanks } = writer;
  const properties = writer.properties(spriteRecord.sprite, place);
  writer.noteSubclass(spriteRecord.sprite, spriteRecord instanceof TextRecord ? TextSprite : Sprite, place);
  if (spriteRecord.waitingFade !== null)
    writer.unsaved.push(`${place}: a fade that waits for the sprite to get an object`);
  if (spriteRecord instanceof TextRecord) {
    const style = writeFields(encoder, spriteRecord.style, STYLE_KEYS, place, DEFAULT_STYLE);
    return { fields: writeFields(encoder, spriteRecord, TEXT_KEYS, place, blanks.text), style, ...properties };
  }
  return {
    fields: writeFields(encoder, spriteRecord as ImageRecord, IMAGE_KEYS, place, blanks.image),
    ...(spriteRecord.clips && {
      clips: Array.from(spriteRecord.clips.values(), (clip) => writeClip(writer, clip, place)),
    }),
    ...(spriteRecord.clip && { current: spriteRecord.clip.name }),
    ...properties,
  };
}

function readSequencer(reader: Reader, json: Json): Sequencer {
  const { sequence, count, elapsed } = reader.decoder.value(json) as Sequencer;
  wholeNumber(1, sequence.frames.length, "the length of an animation's sequence");
  for (const frame of sequence.frames) wholeNumber(0, frame, "an animation's frame");
  const { beats } = sequence;
  if (beats !== null) {
    const total = sequence.frames.reduce((sum, _frame, at) => sum + atLeast(0, beats[at], "a frame's length"), 0);
    if (sequence.passes !== 1) aboveZero(total, "the length of an animation's pass");
  }
  if (sequence.passes !== Infinity) wholeNumber(1, sequence.passes, "an animation's passes");
  const sequencer = new Sequencer(frozen(sequence as Sequence));
  sequencer.seek(wholeNumber(0, count, "an animation's count"));
  sequencer.elapsed = finite(elapsed, "an animation's time");
  return sequencer;
}

function readClip(reader: Reader, saved: SavedClip): Clip {
  const settings = reader.decoder.value(itemAt(reader.data.animations, saved.settings, 'animation'));
  const clip = readFields(reader.decoder, new Animation(settings as AnimationData)[RECORD], CLIP_KEYS, saved.run);
  if (saved.sequencer !== undefined || clip.playing) clip.sequencer = readSequencer(reader, saved.sequencer as Json);
  reader.fillLater(clip.animation, saved.properties);
  return clip;
}

export function readSprite(reader: Reader, saved: SavedSprite): SpriteRecord {
  const { decoder } = reader;
  if (saved.style !== undefined) {
    const spriteRecord = new TextSprite()[RECORD];
    spriteRecord.restyle(decoder.value(saved.style) as TextStyle);
    reader.fillLater(spriteRecord.sprite, saved.properties);
    const { modifiers, fixedLayout } = readFields(decoder, spriteRecord, TEXT_KEYS, saved.fields);
    checkedModifiers(modifiers);
    if (fixedLayout !== null) finite(fixedLayout.width + fixedLayout.height + fixedLayout.ascent, "a text's size");
    return spriteRecord;
  }
  const spriteRecord = readFields(decoder, new Sprite()[RECORD], IMAGE_KEYS, saved.fields);
  checkedModifiers(spriteRecord.modifiers);
  if (saved.fields.still !== undefined) spriteRecord.still = checkedRegion(spriteRecord.still, "a sprite's image");
  if (spriteRecord.awaited !== null) text(spriteRecord.awaited.name, 'the animation that a sprite waits for');
  for (const clip of (saved.clips ?? []).map((each) => readClip(reader, each))) spriteRecord.addClip(clip.name, clip);
  spriteRecord.clip = saved.current === undefined ? null : clipNamed(spriteRecord, saved.current);
  reader.fillLater(spriteRecord.sprite, saved.properties);
  return spriteRecord;
}

/** Throws if the sprite has none. */
export function clipNamed(spriteRecord: SpriteRecord, name: unknown): Clip {
  const clip = spriteRecord.clips?.get(name as string);
  if (clip === undefined) throw new RangeError(`it refers to the animation "${name}", which it does not hold`);
  return clip;
}
