import type { Json } from '../../flows/model.ts';
import { Animation } from '../animation/animation.ts';
import { type AnimationData, settingsOf } from '../animation/animation-data.ts';
import type { Clip } from '../animation/clip.ts';
import { type Sequence, Sequencer } from '../animation/sequencer.ts';
import { RECORD } from '../core/internals.ts';
import { aboveZero, atLeast, finite, text, wholeNumber } from '../core/require.ts';
import { frozen } from '../core/state.ts';
import type { ImageBody } from '../sprites/image-body.ts';
import { checkedRegion } from '../sprites/image-region.ts';
import { Sprite } from '../sprites/sprite.ts';
import type { SpriteBody } from '../sprites/sprite-body.ts';
import { checkedModifiers } from '../sprites/sprite-data.ts';
import { DEFAULT_STYLE, TextBody, type TextStyle } from '../sprites/text-body.ts';
import { TextSprite } from '../sprites/text-sprite.ts';
import type { SavedClip, SavedSprite } from './format.ts';
import type { Reader } from './reader.ts';
import { itemAt, readFields, writeFields } from './records.ts';
import type { Writer } from './writer.ts';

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

export function writeSprite(writer: Writer, body: SpriteBody, place: string): SavedSprite {
  const { encoder, blanks } = writer;
  const properties = writer.properties(body.sprite, place);
  writer.noteSubclass(body.sprite, body instanceof TextBody ? TextSprite : Sprite, place);
  if (body.waitingFade !== null) writer.unsaved.push(`${place}: a fade that waits for the sprite to get an object`);
  if (body instanceof TextBody) {
    const style = writeFields(encoder, body.style, STYLE_KEYS, place, DEFAULT_STYLE);
    return { fields: writeFields(encoder, body, TEXT_KEYS, place, blanks.text), style, ...properties };
  }
  return {
    fields: writeFields(encoder, body as ImageBody, IMAGE_KEYS, place, blanks.image),
    ...(body.clips && { clips: Array.from(body.clips.values(), (clip) => writeClip(writer, clip, place)) }),
    ...(body.clip && { current: body.clip.name }),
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

export function readSprite(reader: Reader, saved: SavedSprite): SpriteBody {
  const { decoder } = reader;
  if (saved.style !== undefined) {
    const body = new TextSprite()[RECORD];
    body.restyle(decoder.value(saved.style) as TextStyle);
    reader.fillLater(body.sprite, saved.properties);
    const { modifiers, fixedLayout } = readFields(decoder, body, TEXT_KEYS, saved.fields);
    checkedModifiers(modifiers);
    if (fixedLayout !== null) finite(fixedLayout.width + fixedLayout.height + fixedLayout.ascent, "a text's size");
    return body;
  }
  const body = readFields(decoder, new Sprite()[RECORD], IMAGE_KEYS, saved.fields);
  checkedModifiers(body.modifiers);
  if (saved.fields.still !== undefined) body.still = checkedRegion(body.still, "a sprite's image");
  if (body.awaited !== null) text(body.awaited.name, 'the animation that a sprite waits for');
  for (const clip of (saved.clips ?? []).map((each) => readClip(reader, each))) body.addClip(clip.name, clip);
  body.clip = saved.current === undefined ? null : clipNamed(body, saved.current);
  reader.fillLater(body.sprite, saved.properties);
  return body;
}

/** Throws if the sprite has none. */
export function clipNamed(body: SpriteBody, name: unknown): Clip {
  const clip = body.clips?.get(name as string);
  if (clip === undefined) throw new RangeError(`it refers to the animation "${name}", which it does not hold`);
  return clip;
}
