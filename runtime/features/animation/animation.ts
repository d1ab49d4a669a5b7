import { type Serialized, serialized } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import { between, oneOf, point, wholeNumber } from '../../kernel/require.ts';
import { imageSizeFor } from '../images/assets.ts';
import { checkedArea, regionSize } from '../images/image-region.ts';
import { type AnimationData, checkedSpeed, copyClip, readAnimation, writeAnimation } from './animation-data.ts';
import { Clip, PLAY_DIRECTIONS, type PlayDirection } from './clip.ts';

export function checkDirection(direction: unknown, method: string): PlayDirection | undefined {
  return direction ? oneOf(PLAY_DIRECTIONS, direction, `${method}: direction`) : undefined;
}

/** Frames cut from one image in equal cells, or listed one by one. Add it to a sprite to show it. */
export class Animation {
  /** @internal */
  readonly [RECORD]: Clip = new Clip(this);

  /** Throws if the data is invalid. */
  constructor(data?: AnimationData);
  /** A grid of cells, 1 by 1 by default. `speed` is in frames a second, and defaults to 20. */
  constructor(
    image?: string | null,
    numCellsX?: number,
    numCellsY?: number,
    speed?: number,
    looping?: boolean,
    startFrame?: number,
    endFrame?: number,
    autoResize?: boolean,
    offset?: Point,
  );
  constructor(
    image?: AnimationData | string | null,
    x = 1,
    y = 1,
    speed?: number,
    looping?: boolean,
    startFrame?: number,
    endFrame?: number,
    autoResize?: boolean,
    offset?: Point,
  ) {
    if (typeof image === 'object' && image !== null) readAnimation(this[RECORD], image);
    else {
      const range = { numCells: { x, y }, startFrame, endFrame: endFrame || undefined };
      readAnimation(this[RECORD], { image: image ?? '', ...range, speed, looping, autoResize, offset });
    }
  }

  /** Plays from the start. The direction defaults to the `playMode` of its data, or else `forward`. */
  play(direction?: PlayDirection): void {
    this[RECORD].play(checkDirection(direction, 'play'));
  }

  /** Stops on the present frame. */
  stop(): void {
    this[RECORD].stop();
  }

  /** Carries on from where it was stopped. */
  resume(): void {
    this[RECORD].resume();
  }

  /** Advances it by one step's time. A world does so by itself, so there this is an extra step. */
  step(): void {
    this[RECORD].step();
  }

  /** True from `play` until it ends or is stopped. */
  isPlaying(): boolean {
    return this[RECORD].playing;
  }

  /** The cell that it shows. */
  getFrameNumber(): number {
    return this[RECORD].frame;
  }

  /** Shows that cell, counted from 0. If it is playing, it carries on from there. */
  setFrameNumber(frameNumber: number): void {
    const clip = this[RECORD];
    const name = 'setFrameNumber: frameNumber';
    clip.seek(between(0, clip.cellCount - 1, wholeNumber(0, frameNumber, name), name));
  }

  /** The number of frames from `startFrame` to `endFrame`. */
  getFrameCount(): number {
    return this[RECORD].endFrame - this[RECORD].startFrame + 1;
  }

  /** Frames a second. */
  getSpeed(): number {
    return this[RECORD].speed;
  }

  /** The part of the present frame that has been shown is kept. */
  setSpeed(speed: number): void {
    const clip = this[RECORD];
    clip.speed = checkedSpeed(speed, 'setSpeed: speed');
    clip.playback?.displaced();
  }

  /** The columns and rows of its grid. */
  getNumCells(): Point {
    return { x: this[RECORD].columns, y: this[RECORD].rows };
  }

  /** The image of the frame that it shows. */
  getImageName(): string {
    return this[RECORD].region().image;
  }

  /** The same as `getImageName`. */
  getRelativeImageName(): string {
    return this.getImageName();
  }

  /** 1 by 1 until a world knows the image. */
  getImageSize(): Point {
    const { width = 1, height = 1 } = imageSizeFor(this[RECORD].sprite?.entity, this.getImageName()) ?? {};
    return { x: width, y: height };
  }

  /** The untrimmed size of the frame that it shows, in world units. */
  getFrameSize(): Point {
    const clip = this[RECORD];
    return regionSize(clip.region(), imageSizeFor(clip.sprite?.entity, this.getImageName()) ?? { width: 1, height: 1 });
  }

  /** The part of the image that holds the cells, in fractions of its size. */
  getImageArea(): Box {
    return { ...this[RECORD].area };
  }

  /** The part of the image that holds the cells, in fractions of its size. */
  setImageArea(minX = 0, minY = 0, maxX = 1, maxY = 1): void {
    this[RECORD].area = checkedArea({ minX, minY, maxX, maxY }, 'setImageArea');
    this[RECORD].regionsChanged();
  }

  /** How far it moves its sprite, in world units. */
  getOffset(): Point {
    return { ...this[RECORD].offset };
  }

  /** Moves the sprite by this much while this is its animation. */
  setOffset(offset: Partial<Point>): void {
    this[RECORD].offset = point({ x: 0, y: 0, ...offset }, 'setOffset: offset');
    this[RECORD].sprite?.changed();
  }

  /** The copy belongs to no sprite. */
  clone(): Animation {
    return copyClip(this[RECORD], new Animation()[RECORD]).animation;
  }

  /** Its settings as data, or with `stringify` as JSON text. The named custom properties are left out. */
  serialize<Stringify extends boolean = false>(
    stringify?: Stringify,
    propertiesToExclude?: readonly string[] | null,
  ): Serialized<AnimationData, Stringify> {
    return serialized(writeAnimation(this[RECORD], propertiesToExclude), stringify);
  }
}
