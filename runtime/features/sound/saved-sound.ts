import type { Json } from '../../../flows/model.ts';
import { atLeast, between, oneOf, text } from '../../kernel/require.ts';
import type { SaveReader, SaveWriter } from '../../scene/stored.ts';
import { type Fader, FULL_VOLUMES, Mixer, SOUND_CHANNELS, type Voice } from './mixer.ts';

type SavedSound = Pick<Mixer, 'voices' | 'volumes'>;

export function writeSound({ engine, keys }: SaveWriter): void {
  const { voices, volumes } = engine.part(Mixer);
  const isFull = SOUND_CHANNELS.every((channel) => volumes[channel].value === 1 && volumes[channel].stepsLeft === 0);
  if (voices.length > 0 || !isFull) keys.sound = JSON.parse(JSON.stringify({ voices, volumes })) as Json;
}

const readFader = ({ value, target, stepsLeft }: Fader): Fader => ({
  value: between(0, 1, value, 'a volume'),
  target: between(0, 1, target, 'a volume'),
  stepsLeft: Math.round(atLeast(0, stepsLeft, 'the steps of a fade')),
});

const readVoice = (voice: Voice): Voice => ({
  name: text(voice.name, "a sound's name"),
  channel: oneOf(SOUND_CHANNELS, voice.channel, "a sound's channel"),
  loop: Boolean(voice.loop),
  clock: text(voice.clock, "a sound's clock"),
  steps: atLeast(0, voice.steps, "a sound's steps"),
  volume: readFader(voice.volume),
  stopping: Boolean(voice.stopping),
});

export function readSound({ engine, keys, atCommit }: SaveReader): void {
  const { voices, volumes } = (keys.sound ?? { voices: [], volumes: FULL_VOLUMES }) as unknown as SavedSound;
  const read = {
    voices: voices.map(readVoice),
    volumes: { music: readFader(volumes.music), effects: readFader(volumes.effects) },
  };
  atCommit.push(() => Object.assign(engine.part(Mixer), read));
}
