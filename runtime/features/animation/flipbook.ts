import { RECORD } from '../../kernel/internals.ts';
import { aboveZero, atLeast, between, refuse, wholeNumber } from '../../kernel/require.ts';
import type { ImageRegion } from '../images/image-region.ts';
import { Animation } from './animation.ts';
import { checkedColorKey, checkedEvents, checkedFrames, checkedOrder, HIGHEST_SPEED } from './animation-data.ts';
import { type AnimationEvent, type Clip, meanOf } from './clip.ts';
import { framesInRange } from './frame-range.ts';

/** What `Flipbook.start` plays: a range, a sequence, or with neither the animation's own frames. */
export interface FlipbookRun {
  /** Both ends are played. They default to the ends of the animation. */
  from?: number;
  /** The last frame of the range. */
  to?: number;
  /** Default 1. Its sign alone gives the direction, and the range wraps round the animation's ends. */
  step?: number;
  /** Frame numbers, which may repeat. */
  sequence?: readonly number[];
  /** How many passes; `Infinity` has no end. With 0 or fewer, nothing starts. Defaults to the animation's own. */
  loops?: number;
}

/** Start, pause and stop controls for an Animation. It holds no state, so make one wherever you need it. */
export class Flipbook {
  /** The animation that it controls. */
  readonly animation: Animation;
  readonly #clip: Clip;

  /** Any number of flipbooks may control one animation. */
  constructor(animation: Animation) {
    if (!(animation instanceof Animation)) refuse('Flipbook: animation', 'an Animation', animation);
    this.animation = animation;
    this.#clip = animation[RECORD];
  }

  /** True while it is paused, too. */
  get playing(): boolean {
    return this.#clip.playing;
  }

  /** True between `pause` and `resume`. */
  get paused(): boolean {
    return this.#clip.paused;
  }

  /** The number of the frame that it shows, from 0. */
  get frame(): number {
    return this.#clip.frame;
  }

  /** How many frames it has; 0 once it is cleared. */
  get frameCount(): number {
    return this.#clip.cellCount === 0 ? 0 : this.animation.getFrameCount();
  }

  /** How long a frame lasts, in milliseconds; the average, if they differ. */
  get framePeriodMs(): number {
    return 1000 / this.#clip.speed;
  }

  /** Takes effect at once, even while it plays. */
  set framePeriodMs(ms: number) {
    this.animation.setSpeed(1000 / aboveZero(ms, 'framePeriodMs'));
  }

  /** A CSS hex colour that is not drawn, or empty. */
  get colorKey(): string {
    return this.#clip.colorKey;
  }

  /** A colour such as `#ff00ff`; an empty string turns it off. */
  set colorKey(color: string) {
    this.#clip.colorKey = checkedColorKey(color, 'colorKey');
    this.#clip.regionsChanged();
  }

  /** The events that it sends. They never affect how it plays. */
  get events(): readonly AnimationEvent[] {
    return this.#clip.events;
  }

  /** Any of `frame`, `loop` and `finish`. */
  set events(events: readonly AnimationEvent[]) {
    this.#clip.events = checkedEvents(events, 'events');
  }

  /** Does nothing while it is playing or paused. */
  start(run: FlipbookRun = {}): void {
    if (typeof run !== 'object' || run === null || Array.isArray(run)) refuse('start: run', 'an object', run);
    const clip = this.#clip;
    const { loops } = run;
    if (loops !== undefined && loops !== Infinity) wholeNumber(-Infinity, loops, 'start: loops');
    if (this.frameCount === 0) return;
    const frames = this.#framesOf(run);
    if (clip.playing || (loops ?? 1) <= 0) return;
    clip.direction = clip.playMode;
    const sequence = { ...clip.sequence(frames, loops), endsOnFirst: clip.endsOnFirst && frames === undefined };
    clip.call(() => clip.rewind(undefined, true, sequence)?.launch());
  }

  /** Holds the present frame. Does nothing unless it is playing. */
  pause(): void {
    this.#clip.paused = this.playing;
  }

  /** Undoes `pause`, but not `stop`. */
  resume(): void {
    this.#clip.paused = false;
  }

  /** Keeps the present frame, and sends no event. Does nothing unless it is playing. */
  stop(): void {
    if (this.playing) this.#clip.stop();
  }

  /** Shows a frame on its sprite, without starting or stopping. */
  drawFrame(frame: number): void {
    const clip = this.#clip;
    between(clip.startFrame, clip.endFrame, wholeNumber(0, frame, 'drawFrame: frame'), 'drawFrame: frame');
    clip.call(() => {
      clip.seek(frame);
      clip.sprite?.showClip(clip);
    });
  }

  /** Stops it and replaces its frames, along with any `order` or `frameDurationsMs`. An empty list clears it. */
  setFrames(frames: readonly ImageRegion[]): void {
    const clip = this.#clip;
    const checked = checkedFrames(frames, 'setFrames: frames');
    clip.call(() => {
      clip.stop();
      const range = { startFrame: 0, endFrame: Math.max(checked.length - 1, 0), frame: 0 };
      Object.assign(clip, range, { frames: checked, source: null, order: null, durationsMs: null, sequencer: null });
      clip.regionsChanged();
      clip.sprite?.framesChanged(clip);
    });
  }

  /** Adds frames after the last cell, and returns how many. A run in progress keeps to its own frames. */
  addFrames(frames: readonly ImageRegion[]): number {
    const clip = this.#clip;
    const added = checkedFrames(frames, 'addFrames: frames');
    if (added.length === 0) return 0;
    if (clip.frames === null && clip.gaps !== null && clip.imageSize() === undefined) {
      throw new Error(`addFrames: the size of "${clip.image}" is not known yet, and its margin and spacing need it`);
    }
    const isBlank = clip.frames === null && clip.image === '' && clip.cellCount === 1;
    const kept = clip.frames ?? Array.from({ length: isBlank ? 0 : clip.cellCount }, (_, i) => clip.cell(i));
    clip.frames = Object.freeze([...kept, ...added]);
    clip.source = null;
    clip.endFrame = clip.frames.length - 1;
    const { durationsMs } = clip;
    if (durationsMs !== null) {
      const length = clip.endFrame - clip.startFrame + 1;
      clip.durationsMs = Object.freeze(Array.from({ length }, (_, i) => durationsMs[i] ?? meanOf(durationsMs)));
    }
    clip.regionsChanged();
    clip.call(() => clip.sprite?.framesChanged(clip));
    return added.length;
  }

  #framesOf({ from, to, step, sequence }: FlipbookRun): readonly number[] | undefined {
    const { startFrame, endFrame, durationsMs } = this.#clip;
    const isRange = (from ?? to ?? step) !== undefined;
    if (!isRange && sequence === undefined) return undefined;
    if (isRange && sequence) throw new TypeError('start: give a sequence or a range (from, to, step), not both');
    const frames = sequence
      ? checkedOrder(sequence, startFrame, endFrame, 'start: sequence')
      : framesInRange(startFrame, endFrame, { from, to, step });
    if (durationsMs !== null) {
      const meanMs = meanOf(frames.map((frame) => durationsMs[frame - startFrame]));
      atLeast(1000 / HIGHEST_SPEED, meanMs, 'start: the average duration of its frames');
    }
    return frames;
  }
}
