import type { NodeSignature } from './signature.ts';

const name = { type: 'string', names: 'sound' } as const;
const fade = { type: 'number', min: 0, default: 0, doc: 'In milliseconds.' } as const;
const options = {
  type: 'object',
  optional: true,
  keys: ['volume', 'loop', 'fade', 'clock'],
  doc: 'Any of `volume` (0 to 1), `loop`, `fade` (milliseconds) and `clock`.',
} as const;

export const soundSignatures = {
  playSound: {
    name: 'playSound',
    doc: 'Plays a sound, once or in a loop, where the world is mounted.',
    args: { name, options },
    instant: true,
  },
  stopSound: {
    name: 'stopSound',
    doc: 'Stops a sound; or, with no name, all but the music.',
    args: { name: { ...name, optional: true }, fade },
    instant: true,
  },
  playMusic: {
    name: 'playMusic',
    doc: 'Loops a piece of music, in place of any other. If it is playing already, it carries on.',
    args: { name, options },
    instant: true,
  },
  stopMusic: { name: 'stopMusic', doc: 'Stops the music.', args: { fade }, instant: true },
  setVolume: {
    name: 'setVolume',
    doc: 'Sets the volume of the music, or of all other sounds.',
    args: {
      channel: { type: 'string', oneOf: ['music', 'effects'], doc: 'Which sounds.' },
      volume: { type: 'number', min: 0, doc: 'From 0 to 1.' },
      fade,
    },
    instant: true,
  },
} as const satisfies Record<string, NodeSignature>;
