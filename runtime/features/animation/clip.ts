import type { Box, Point } from '../../kernel/math/geometry.ts';
import { Assets, type ImageInfo, imageSizeFor } from '../images/assets.ts';
import { BLANK_REGION, type ImageRegion, WHOLE_IMAGE } from '../images/image-region.ts';
import type { AnimatedRecord } from './animated-record.ts';
import type { Animation } from './animation.ts';
import type { AnimationData } from './animation-data.ts';
import { type Gaps, gridCell } from './grid.ts';
import { Playback } from './playback.ts';
import { type Sequence, Sequencer } from './sequencer.ts';

export const PLAY_DIRECTIONS = ['forward', 'reverse', 'ping-pong'] as const;

/** `ping-pong` is forward and then reverse, so it shows each end frame twice. */
export type PlayDirection = (typeof PLAY_DIRECTIONS)[number];

export const ANIMATION_EVENTS = ['frame', 'loop', 'finish'] as const;

/** `frame` is `onAnimationFrameEnd`, `loop` is `onAnimationLoop`, and `finish` is `onAnimationEnd`. */
export type AnimationEvent = (typeof ANIMATION_EVENTS)[number];

export const DEFAULT_EVENTS: readonly AnimationEvent[] = Object.freeze(['finish']);
const NO_OFFSET: Readonly<Point> = Object.freeze({ x: 0, y: 0 });
/** What `step` assumes outside a world. */
const DEFAULT_STEPS_PER_SECOND = 60;

/** The record behind an Animation: its frames, and how far it has played. */
export class Clip {
  static readonly rewinds = true;
  readonly animation: Animation;
  sprite: AnimatedRecord | null = null;
  name = '';
  image = '';
  area: Readonly<Box> = WHOLE_IMAGE;
  columns = 1;
  rows = 1;
  gaps: Gaps | null = null;
  /** Frames given one by one, in place of the grid. */
  frames: readonly ImageRegion[] | null = null;
  /** The sheet's clip that `frames` come from. */
  source: NonNullable<AnimationData['source']> | null = null;
  startFrame = 0;
  endFrame = 0;
  /** Frames a second. With `durationsMs`, their average. */
  speed = 20;
  /** For each frame from `startFrame` on. */
  durationsMs: readonly number[] | null = null;
  /** The frames of one pass, in place of `startFrame` to `endFrame`. */
  order: readonly number[] | null = null;
  looping = false;
  /** How many passes it plays, unless it is `looping`. */
  loops = 1;
  endsOnFirst = false;
  /** The way it plays when no direction is given. */
  playMode: PlayDirection = 'forward';
  /** The way it is playing, or last played. */
  direction: PlayDirection = 'forward';
  /** A CSS hex colour that is not drawn, or empty. */
  colorKey = '';
  events = DEFAULT_EVENTS;
  autoResize = false;
  offset = NO_OFFSET;

  /** The frame that it shows. */
  frame = 0;
  playing = false;
  /** Held on its frame. It still counts as playing. */
  paused = false;
  /** Whether its data form says that it does not start by itself. */
  stopped = false;
  /** `null` until it first plays. */
  sequencer: Sequencer | null = null;
  /** Set while it plays on a sprite that has an object. */
  playback: Playback | null = null;
  private regions: ImageRegion[] | null = null;
  /** Gaps are in pixels, so cells that have them are cut for one size of the image. */
  private cutFor: ImageInfo | undefined;

  constructor(animation: Animation) {
    this.animation = animation;
  }

  get cellCount(): number {
    return this.frames?.length ?? this.columns * this.rows;
  }

  /** Every image that it may show. */
  images(): string[] {
    return this.frames?.map(({ image }) => image) ?? [this.image];
  }

  /** The part of the image that a frame shows. In a world, the same frame gives the same object each time. */
  region(frame = this.frame): ImageRegion {
    if (this.gaps !== null && this.cutFor !== this.imageSize()) {
      this.cutFor = this.imageSize();
      this.regions = null;
    }
    this.regions ??= this.frames === null ? this.#gridRegions() : [];
    const known = this.regions?.[frame];
    if (known !== undefined) return known;
    const { frames, colorKey } = this;
    const plain = frames === null ? this.cell(frame) : (frames[frame] ?? BLANK_REGION);
    const region = colorKey === '' ? plain : { ...plain, ...{ colorKey } };
    if (this.regions !== null) this.regions[frame] = region;
    return region;
  }

  /** Call it after a change to `area`, `frames` or `colorKey`. */
  regionsChanged(): void {
    this.regions = null;
    this.sprite?.assetArrived(null);
  }

  /** Its own frames and passes, unless others are given. */
  sequence(frames = this.#pass(), passes = this.looping ? Infinity : this.loops): Sequence {
    const { durationsMs } = this;
    const beatMs = durationsMs === null ? 0 : meanOf(durationsMs);
    const beats = durationsMs && frames.map((frame) => durationsMs[frame - this.startFrame] / beatMs);
    return { frames, beats, passes, endsOnFirst: this.endsOnFirst };
  }

  /** How long its present sequence lasts in all. */
  seconds(): number {
    return (this.sequencer ?? new Sequencer(this.sequence())).totalBeats / this.speed;
  }

  /** Goes to its first frame and becomes its sprite's animation. Returns the playback to launch, if it has an object. */
  rewind(direction: PlayDirection = this.playMode, fresh = true, sequence?: Sequence): Playback | null {
    this.halt('replaced');
    this.direction = direction;
    this.sequencer = new Sequencer(sequence ?? this.sequence());
    this.sprite?.showClip(this);
    this.playing = true;
    this.stopped = false;
    this.showPresentFrame();
    return this.newPlayback(fresh);
  }

  play(direction?: PlayDirection, fresh = true): void {
    this.call(() => this.rewind(direction, fresh)?.launch());
  }

  stop(): void {
    this.stopped = true;
    this.call(() => this.halt('stopped'));
  }

  /** One that has played to its end stays there. One that has never played starts. */
  resume(): void {
    this.paused = false;
    if (this.playing || this.sequencer?.finished) return;
    this.sequencer ??= new Sequencer(this.sequence());
    this.call(() => {
      this.sprite?.showClip(this);
      this.playing = true;
      this.stopped = false;
      this.keepPlaying();
    });
  }

  halt(reason: 'replaced' | 'stopped'): void {
    this.playing = false;
    this.paused = false;
    this.playback?.interrupt(reason);
  }

  /** Takes one step's time, on top of whatever its clock gives it. */
  step(): void {
    const { sequencer, playback } = this;
    if (!this.playing || this.paused || sequencer === null) return;
    if (playback?.phase === 'running') {
      this.call(() => playback.stepAhead());
      return;
    }
    const entity = this.sprite?.entity;
    const rate = this.speed / (entity?.engine?.stepsPerSecond ?? DEFAULT_STEPS_PER_SECOND);
    sequencer.elapsed += rate;
    if (!sequencer.passFrames({ rate })) return;
    this.showPresentFrame();
    if (!sequencer.finished) return;
    this.playback = null;
    playback?.finishUnstarted();
    if (this.events.includes('finish')) entity?.process('onAnimationEnd', { name: this.name }, false);
  }

  /** Gives it a playback if it should have one, now that its sprite has an object or its object a scene. */
  keepPlaying(): void {
    if (this.playing && this.playback === null) this.newPlayback(false)?.launch();
  }

  /** Shows a frame; if the sequence has it, playing carries on from there. */
  seek(frame: number): void {
    this.sequencer ??= new Sequencer(this.sequence());
    const { count, sequence, finished } = this.sequencer;
    const { frames } = sequence;
    const passStart = finished ? 0 : Math.min(Math.floor(count / frames.length), sequence.passes - 1) * frames.length;
    // On the way back of a ping-pong, the same frame is found on the way back.
    const returning = this.direction === 'ping-pong' && count - passStart >= frames.length / 2 && !finished;
    const position = returning ? frames.lastIndexOf(frame) : frames.indexOf(frame);
    if (position >= 0) this.sequencer.seek(passStart + position);
    this.frame = frame;
    this.playback?.displaced();
    this.sprite?.changed();
  }

  showPresentFrame(): void {
    const sequencer = this.sequencer as Sequencer;
    this.frame = sequencer.frameAt(sequencer.count);
    if (sequencer.finished) {
      this.playing = false;
      this.stopped = true;
    }
    this.sprite?.entity?.touchFrame();
  }

  call(work: () => void): void {
    const entity = this.sprite?.entity;
    if (entity) entity.call(work);
    else work();
  }

  imageSize(): ImageInfo | undefined {
    return imageSizeFor(this.sprite?.entity, this.image);
  }

  cell(frame: number): ImageRegion {
    return gridCell(this, frame, this.imageSize());
  }

  #gridRegions(): ImageRegion[] | null {
    const assets = this.sprite?.entity?.engine?.part(Assets);
    if (assets === undefined) return null;
    if (this.gaps !== null) return [];
    const { minX, minY, maxX, maxY } = this.area;
    return assets.regionsOf([this.columns, this.rows, minX, minY, maxX, maxY, this.colorKey, this.image].join());
  }

  #pass(): readonly number[] {
    const { startFrame, endFrame } = this;
    const forward = this.order ?? Array.from({ length: endFrame - startFrame + 1 }, (_, i) => startFrame + i);
    const reverse = [...forward].reverse();
    return { forward, reverse, 'ping-pong': [...forward, ...reverse] }[this.direction];
  }

  protected newPlayback(fresh: boolean): Playback | null {
    const entity = this.sprite?.entity;
    this.playback = entity ? new Playback(entity, this, this.sequencer as Sequencer, fresh) : null;
    return this.playback;
  }
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
