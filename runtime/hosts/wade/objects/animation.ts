import { Animation as CoreAnimation } from '../../../features/animation/animation.ts';
import { HIGHEST_SPEED, writeAnimation } from '../../../features/animation/animation-data.ts';
import { Clip, PLAY_DIRECTIONS, type PlayDirection } from '../../../features/animation/clip.ts';
import { Sequencer } from '../../../features/animation/sequencer.ts';
import { regionSize } from '../../../features/images/image-region.ts';
import { serialized } from '../../../kernel/copy.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { clamp } from '../../../kernel/math/geometry.ts';
import { fullName, needImage } from '../assets/index.ts';
import { assignFields, assignProperties } from '../fields.ts';
import {
  areaOf,
  choiceOf,
  exclusionsOf,
  fieldsOf,
  isLoose,
  type Loose,
  nameOf,
  numberOr,
  pointOr,
  wholeOr,
} from '../lenient.ts';
import { blankLike, borrow, defineClass, defineViews, type Facade, giveRecord, methodsOver } from './facade.ts';
import { Showing } from './showing.ts';
import { imageSizeOf } from './sprite-records.ts';

const LAST_FRAME = 100_000;
const UNKNOWN_SIZE = { width: 1, height: 1 };

/** The record behind the drop-in's Animation. */
export class Reel extends Clip {
  /** The image as the game named it, without the base path. */
  givenImage = '';

  protected override newPlayback(fresh: boolean): Showing | null {
    const entity = this.sprite?.entity;
    const showing = entity ? new Showing(entity, this, this.sequencer as Sequencer, fresh) : null;
    this.playback = showing;
    return showing;
  }
}

/** Returns the image's full name, and has it fetched if it is missing. */
export function useImage(given: string): string {
  if (given === '') return '';
  const name = fullName(given);
  needImage(name);
  return name;
}

export function directionOf(value: unknown): PlayDirection {
  return choiceOf(PLAY_DIRECTIONS, value) ?? 'forward';
}

function speedOf(value: unknown): number {
  return clamp(numberOr(value, 20), 0, HIGHEST_SPEED);
}

function newReel(facade: object): Reel {
  return giveRecord(facade, new Reel(facade as CoreAnimation));
}

/** Frames past the last cell are allowed: they show nothing, but take their time. */
function read(clip: Reel, data: Loose): void {
  const cells = fieldsOf(data.numCells);
  clip.name = nameOf(data.name);
  clip.givenImage = nameOf(data.image || '');
  clip.image = useImage(clip.givenImage);
  if (data.imageArea) clip.area = areaOf(data.imageArea);
  clip.columns = wholeOr(cells.x, 1, 1);
  clip.rows = wholeOr(cells.y, 1, 1);
  clip.startFrame = Math.min(wholeOr(data.startFrame, 0), LAST_FRAME);
  const endFrame = data.endFrame === 0 && clip.startFrame > 0 ? undefined : data.endFrame;
  clip.endFrame = Math.min(wholeOr(endFrame, clip.cellCount - 1, clip.startFrame), LAST_FRAME);
  clip.speed = speedOf(data.speed);
  clip.looping = Boolean(data.looping);
  clip.stopped = Boolean(data.stopped);
  clip.playMode = directionOf(data.playMode);
  clip.direction = clip.playMode;
  clip.autoResize = Boolean(data.autoResize);
  clip.offset = pointOr(data.offset);
  clip.frame = clip.direction === 'reverse' ? clip.endFrame : clip.startFrame;
  assignProperties(clip.animation, data.properties);
}

/** The copy has played as far as the original, and belongs to no sprite. */
export function cloneReel(from: Reel): Reel {
  const to = newReel(blankLike(from.animation));
  Object.assign(to, from, { animation: to.animation, sprite: null, playback: null });
  assignFields(from.animation, to.animation);
  if (from.sequencer !== null) {
    to.sequencer = new Sequencer(from.sequencer.sequence);
    to.sequencer.seek(from.sequencer.count);
    to.sequencer.elapsed = from.sequencer.elapsed;
  }
  return to;
}

export function reelData(clip: Reel, exclude: string[]): object {
  return { ...writeAnimation(clip, exclude), image: clip.givenImage };
}

const core = CoreAnimation.prototype;

const methods = methodsOver<Reel>()({
  play(direction?: unknown) {
    this[RECORD].play(directionOf(direction));
  },
  setFrameNumber(frame: unknown) {
    this[RECORD].seek(wholeOr(frame, this[RECORD].frame));
  },
  setSpeed(speed: unknown) {
    core.setSpeed.call(this, speedOf(speed));
  },
  getRelativeImageName() {
    return this[RECORD].givenImage;
  },
  getImageSize() {
    const { width, height } = imageSizeOf(this[RECORD].image) ?? UNKNOWN_SIZE;
    return { x: width, y: height };
  },
  getFrameSize() {
    return regionSize(this[RECORD].region(), imageSizeOf(this[RECORD].image) ?? UNKNOWN_SIZE);
  },
  setImageArea(minX?: unknown, minY?: unknown, maxX?: unknown, maxY?: unknown) {
    this[RECORD].area = areaOf({ minX, minY, maxX, maxY });
    this[RECORD].regionsChanged();
  },
  setOffset(offset: unknown) {
    core.setOffset.call(this, pointOr(offset));
  },
  clone() {
    return cloneReel(this[RECORD]).animation;
  },
  serialize(stringify?: unknown, exclude?: unknown) {
    return serialized(reelData(this[RECORD], exclusionsOf(exclude)), stringify);
  },
});

function construct(this: Facade<Reel>, ...args: unknown[]): void {
  const [image, x, y, speed, looping, startFrame, endFrame, autoResize, offset] = args;
  const range = { numCells: { x, y }, startFrame, endFrame: endFrame || undefined };
  read(newReel(this), isLoose(image) ? image : { image, ...range, speed, looping, autoResize, offset });
}

/** WADE's Animation. */
export const Animation = defineClass(
  construct,
  'Animation',
  borrow(core, ['stop', 'resume', 'step', 'isPlaying', 'getFrameNumber', 'getFrameCount', 'getSpeed']),
  borrow(core, ['getNumCells', 'getImageName', 'getImageArea', 'getOffset']),
  methods,
);

defineViews(Animation, { name: (clip) => clip.name, sprite: (clip) => clip.sprite?.sprite });
