import type { Json } from '../../../flows/model.ts';
import type { Fields } from '../../kernel/encoded-values.ts';
import { RECORD } from '../../kernel/internals.ts';
import { aboveZero, atLeast, finite, wholeNumber } from '../../kernel/require.ts';
import { itemAt, readFields, writeFields } from '../../kernel/saved-fields.ts';
import { frozen } from '../../kernel/state.ts';
import type { ActionForms, SaveReader, SaveWriter } from '../../scene/stored.ts';
import { actionForm } from '../../scene/stored.ts';
import { Animation } from './animation.ts';
import { type AnimationData, settingsOf } from './animation-data.ts';
import type { Clip } from './clip.ts';
import { Playback } from './playback.ts';
import { type Sequence, Sequencer } from './sequencer.ts';

export interface SavedClip {
  /** An index into `animations`. */
  settings: number;
  run: Fields;
  sequencer?: Json;
  properties?: Json;
}

const CLIP_KEYS = ['playMode', 'frame', 'playing', 'paused'] as const;

export function writeClip(writer: SaveWriter, clip: Clip, place: string): SavedClip {
  const { encoder } = writer;
  const { sequencer } = clip;
  writer.noteSubclass(clip.animation, Animation, `${place}, animation "${clip.name}"`);
  const properties = writer.properties(clip.animation, `${place}, animation "${clip.name}"`);
  if (encoder.dry) return { settings: 0, run: {} };
  const settings = encoder.value(settingsOf(clip), place);
  const progress = sequencer && { sequence: sequencer.sequence, count: sequencer.count, elapsed: sequencer.elapsed };
  return {
    settings: writer.indexIn('animations', JSON.stringify(settings), () => settings),
    run: writeFields(encoder, clip, CLIP_KEYS, place),
    ...(progress && { sequencer: encoder.value(progress, place) }),
    ...properties,
  };
}

function readSequencer(reader: SaveReader, json: Json): Sequencer {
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

export function readClip(reader: SaveReader, saved: SavedClip): Clip {
  const settings = reader.decoder.value(itemAt(reader.keys.animations as Json[], saved.settings, 'animation'));
  const clip = readFields(reader.decoder, new Animation(settings as AnimationData)[RECORD], CLIP_KEYS, saved.run);
  if (saved.sequencer !== undefined || clip.playing) clip.sequencer = readSequencer(reader, saved.sequencer as Json);
  reader.fillLater(clip.animation, saved.properties);
  return clip;
}

export const animationForms: ActionForms = {
  animation: actionForm<Playback>({
    given: ({ clip, fresh }) => ({ animation: clip.animation, fresh }),
    create: (entity, { animation, fresh }) => {
      const clip = (animation as Playback['clip']['animation'])[RECORD];
      if (clip.sequencer === null) throw new TypeError('an animation plays that has not started');
      clip.playback = new Playback(entity, clip, clip.sequencer as Sequencer, fresh === true);
      return clip.playback;
    },
    outlivesWatcher: true,
    progress: ['base', 'reported'],
    lag: ({ base, reported, clip, sequencer }, elapsed, engine) =>
      Math.max(base + (elapsed * clip.speed) / engine.stepsPerSecond - sequencer.nextAt, sequencer.count - reported),
  }),
};
