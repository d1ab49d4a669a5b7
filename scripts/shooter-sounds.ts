// Writes the sounds of examples/shooter, which has no code of its own. Run it with `npx tsx scripts/shooter-sounds.ts`.
import { writeFileSync } from 'node:fs';
import { RATE, tune, wav } from '../examples/night-watch/art/sounds.ts';

const BEAT = 0.24;
/** In semitones from the A above middle C: a chord for each bar. */
const CHORDS = [
  [0, 3, 7],
  [-4, 0, 3],
  [3, 7, 10],
  [-2, 2, 5],
];

const sample = (seconds: number, at: (time: number) => number): Uint8Array =>
  wav(Float32Array.from({ length: Math.round(seconds * RATE) }, (_, i) => at(i / RATE)));

const wave = (cycles: number): number => Math.sin(2 * Math.PI * cycles);
const hertz = (note: number): number => 440 * 2 ** (note / 12);
/** The same at every run. */
const noise = (time: number): number => ((Math.sin(time * 91_731) * 43_758) % 1) * 0.8;
/** Rises at once, and has died away when `length` is up. */
const pluck = (time: number, length: number): number => Math.min(time * 400, 1) * (1 - time / length) ** 2;

function music(time: number): number {
  const beat = Math.floor(time / BEAT);
  const chord = CHORDS[Math.floor(beat / 8) % CHORDS.length];
  const [inBeat, inHalf] = [time % BEAT, time % (BEAT / 2)];
  const low = hertz(chord[0] - 36 + (beat % 2) * 12) * inBeat;
  const bass = (wave(low) + wave(2 * low) / 2 + wave(3 * low) / 3) * pluck(inBeat, BEAT);
  const lead = wave(hertz(chord[[0, 1, 2, 1][Math.floor((2 * time) / BEAT) % 4]]) * inHalf) * pluck(inHalf, BEAT / 2);
  const drum = beat % 2 === 0 ? wave(6 * (1 - Math.exp(-25 * inBeat))) : noise(time) * Math.exp(-30 * inBeat) * 0.5;
  return 0.2 * bass + 0.1 * lead + 0.3 * drum * pluck(inBeat, BEAT);
}

const sounds = {
  music: sample(8 * BEAT * CHORDS.length, music),
  shot: sample(0.12, (time) => 0.25 * wave(45 * (1 - Math.exp(-22 * time))) * pluck(time, 0.12)),
  boom: sample(0.4, (time) => 0.35 * (noise(Math.floor(time * 2500)) + wave(55 * time)) * pluck(time, 0.4)),
  hurt: tune([-17, -23], 0.07, 0.8),
  bonus: tune([7, 12, 19], 0.06),
};

for (const [name, bytes] of Object.entries(sounds))
  writeFileSync(new URL(`../examples/shooter/assets/${name}.wav`, import.meta.url), bytes);
