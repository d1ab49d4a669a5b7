import { Subject } from 'rxjs';
import { atLeast, between, oneOf, text } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';

export const SOUND_CHANNELS = ['music', 'effects'] as const;

/** Each has a volume of its own, which multiplies that of its sounds. */
export type SoundChannel = (typeof SOUND_CHANNELS)[number];

/** How a sound or a piece of music plays. */
export interface SoundOptions {
  /** From 0 to 1. Default 1. */
  readonly volume?: number;
  /** True repeats it until it is stopped. Default true for music, and false for other sounds. */
  readonly loop?: boolean;
  /** How long it takes to reach its volume, in milliseconds. Music that it replaces fades out meanwhile. Default 0. */
  readonly fade?: number;
  /** Music or a loop waits while this clock is paused. Default `main`, or in a chart the clock of its object. */
  readonly clock?: string;
}

const OPTIONS = ['volume', 'loop', 'fade', 'clock'];

/** A volume on its way to `target`. */
export interface Fader {
  readonly value: number;
  readonly target: number;
  readonly stepsLeft: number;
}

/** Music or a loop. It lasts, and so is part of the world. */
export interface Voice {
  readonly name: string;
  readonly channel: SoundChannel;
  readonly loop: boolean;
  readonly clock: string;
  /** The steps for which it has played. */
  steps: number;
  volume: Fader;
  /** True if it ends with its fade. */
  readonly stopping: boolean;
}

/** For sounds that play once, of which the world keeps nothing. A `stop` with no name is for all. */
export type SoundRequest =
  | { readonly type: 'play'; readonly name: string; readonly volume: number; readonly fade: number }
  | { readonly type: 'stop'; readonly name: string | undefined; readonly fade: number };

export class SoundRequests {
  readonly stream = new Subject<SoundRequest>();
}

const steady = (value: number): Fader => ({ value, target: value, stepsLeft: 0 });

export const FULL_VOLUMES: Readonly<Record<SoundChannel, Fader>> = Object.freeze({
  music: steady(1),
  effects: steady(1),
});

function stepped(fader: Fader): Fader {
  const { value, target, stepsLeft } = fader;
  if (stepsLeft === 0) return fader;
  return stepsLeft === 1
    ? steady(target)
    : { value: value + (target - value) / stepsLeft, target, stepsLeft: stepsLeft - 1 };
}

const isOver = ({ stopping, volume }: Voice): boolean => stopping && volume.stepsLeft === 0;

/** The simulation only says what is to be heard. A host reads it, and plays that. */
export class Mixer {
  static readonly rewinds = true;
  // Both are replaced, never edited; but a step edits each voice, so as to allocate nothing.
  voices: readonly Voice[] = [];
  volumes = FULL_VOLUMES;
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** What is playing already carries on, at the new volume. */
  play(channel: SoundChannel, name: string, options: SoundOptions, place: string): void {
    text(name, `${place}: name`);
    for (const key of Object.keys(options)) oneOf(OPTIONS, key, `${place}: each key of options`);
    const volume = between(0, 1, options.volume ?? 1, `${place}: volume`);
    const fade = atLeast(0, options.fade ?? 0, `${place}: fade`);
    const clock = text(options.clock ?? 'main', `${place}: clock`);
    const loop = Boolean(options.loop ?? channel === 'music');
    if (this.#engine.tracing) this.#engine.trace(null, { type: 'sound', name });
    if (channel === 'effects' && !loop) {
      this.#request({ type: 'play', name, volume, fade });
      return;
    }
    const same = this.voices.find((voice) => voice.channel === channel && voice.name === name);
    const before = loop && same?.loop ? same : undefined;
    this.voices = this.voices.filter((voice) => voice !== same);
    if (channel === 'music') this.stop(channel, undefined, fade, place);
    const fader = this.#fader(before?.volume.value ?? 0, volume, fade);
    this.voices = [
      ...this.voices,
      { name, channel, loop, clock, steps: before?.steps ?? 0, volume: fader, stopping: false },
    ];
  }

  stop(channel: SoundChannel, name: string | undefined, fade: number, place: string): void {
    if (name !== undefined) text(name, `${place}: name`);
    atLeast(0, fade, `${place}: fade`);
    if (channel === 'effects') this.#request({ type: 'stop', name, fade });
    const ending = (voice: Voice): Voice =>
      voice.channel === channel && voice.name === (name ?? voice.name)
        ? { ...voice, volume: this.#fader(voice.volume.value, 0, fade), stopping: true }
        : voice;
    this.voices = this.voices.map(ending).filter((voice) => !isOver(voice));
  }

  volumeOf(channel: SoundChannel, place: string): number {
    return this.volumes[oneOf(SOUND_CHANNELS, channel, `${place}: channel`)].value;
  }

  setVolume(channel: SoundChannel, volume: number, fade: number): void {
    const from = this.volumeOf(channel, 'setVolume');
    const fader = this.#fader(from, between(0, 1, volume, 'setVolume: volume'), atLeast(0, fade, 'setVolume: fade'));
    this.volumes = { ...this.volumes, [channel]: fader };
  }

  isPaused(voice: Voice): boolean {
    const { paused, scale } = this.#engine.clock(voice.clock);
    return paused || scale === 0;
  }

  /** Fades go on in a pause, so that a pause menu can use them. */
  step(): void {
    const { music, effects } = this.volumes;
    if (music.stepsLeft + effects.stepsLeft > 0) this.volumes = { music: stepped(music), effects: stepped(effects) };
    const { voices } = this;
    for (let i = 0; i < voices.length; i++) {
      if (!this.isPaused(voices[i])) voices[i].steps += 1;
      voices[i].volume = stepped(voices[i].volume);
    }
    if (voices.some(isOver)) this.voices = voices.filter((voice) => !isOver(voice));
  }

  #fader(value: number, target: number, ms: number): Fader {
    const stepsLeft = Math.round(this.#engine.ticksIn(ms));
    return stepsLeft === 0 ? steady(target) : { value, target, stepsLeft };
  }

  #request(request: SoundRequest): void {
    if (this.#engine.replayUntil < 0) this.#engine.part(SoundRequests).stream.next(request);
  }
}
