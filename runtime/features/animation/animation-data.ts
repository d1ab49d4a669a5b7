import { applyProperties, copyFields, deepCopy, type Properties, propertiesOf } from '../../kernel/copy.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import { atLeast, between, oneOf, point, refuse, text, wholeNumber } from '../../kernel/require.ts';
import { frozen } from '../../kernel/state.ts';
import { checkedArea, type ImageRegion } from '../images/image-region.ts';
import {
  ANIMATION_EVENTS,
  type AnimationEvent,
  type Clip,
  DEFAULT_EVENTS,
  meanOf,
  PLAY_DIRECTIONS,
  type PlayDirection,
} from './clip.ts';
import { checkedGaps, type GridGaps } from './grid.ts';
import { Sequencer } from './sequencer.ts';

/** An animation as data. */
export interface AnimationData extends GridGaps {
  /** Marks the data as an animation. Optional. */
  type?: 'Animation';
  /** The name by which a sprite plays it. */
  name?: string;
  /** The image that holds the cells. In a sprite's data, it defaults to the sprite's. */
  image?: string;
  /** The part of the image that holds the cells, in fractions of its size. */
  imageArea?: Box;
  /** Columns and rows. Frames count along the rows, from 0. */
  numCells?: Point;
  /** Frames given one by one, each with its own image, in place of the grid. */
  frames?: readonly ImageRegion[];
  /** The sheet and clip that `frames` come from. A world that has the sheet takes them from there. */
  source?: { readonly sheet: string; readonly clip: string };
  /** The first frame that it plays. Default 0. */
  startFrame?: number;
  /** Defaults to the last cell. */
  endFrame?: number;
  /** Frames a second. Default 20. */
  speed?: number;
  /** How long each frame lasts, in place of one `speed` for all. */
  frameDurationsMs?: readonly number[];
  /** The frame numbers of one pass, from among `startFrame` to `endFrame`. They may repeat. */
  order?: readonly number[];
  /** Whether it plays for ever. Default false. */
  looping?: boolean;
  /** How many passes it plays, unless it is `looping`. Default 1. */
  loops?: number;
  /** Plays the first frame once more after the last pass, so that an `order` of 0, 1, 2, 1 comes home to 0. */
  endsOnFirst?: boolean;
  /** True keeps it from starting by itself as its sprite's current animation. */
  stopped?: boolean;
  /** The way that it plays when no direction is given. Default `forward`. */
  playMode?: PlayDirection;
  /** A CSS hex colour, such as `#ff00ff`. Pixels of exactly that colour are not drawn. */
  colorKey?: string;
  /** The events that it sends. Default `['finish']`. */
  events?: readonly AnimationEvent[];
  /** Whether playing it gives the sprite the size of a frame, at the scale that the sprite had. */
  autoResize?: boolean;
  /** Added to the sprite's position while this is its animation. */
  offset?: Point;
  /** Your own fields, which are copied onto the Animation. */
  properties?: Properties;
}

/** Each frame that falls in a step is visited, so a speed without bound would hang the step. */
export const HIGHEST_SPEED = 10_000;
const MOST_CELLS = 1_000_000;

export function checkedSpeed(speed: unknown, name: string): number {
  return between(0, HIGHEST_SPEED, speed, name);
}

export function checkedFrames(frames: readonly ImageRegion[], name: string): readonly ImageRegion[] {
  if (!Array.isArray(frames)) refuse(name, 'a list', frames);
  const checked = frames.map((region, i) => ({
    ...deepCopy(region),
    image: text(region?.image, `${name}[${i}].image`),
    area: checkedArea(region.area ?? {}, `${name}[${i}].area`),
  }));
  return frozen(checked);
}

export function checkedOrder(order: readonly number[], min: number, max: number, name: string): readonly number[] {
  if (!Array.isArray(order) || order.length === 0) refuse(name, 'a list of at least one frame number', order);
  return Object.freeze(order.map((n, i) => between(min, max, wholeNumber(0, n, `${name}[${i}]`), `${name}[${i}]`)));
}

export function checkedEvents(events: readonly AnimationEvent[], name: string): readonly AnimationEvent[] {
  if (!Array.isArray(events)) refuse(name, 'a list', events);
  return Object.freeze(events.map((event, i) => oneOf(ANIMATION_EVENTS, event, `${name}[${i}]`)));
}

export function checkedColorKey(color: string, name: string): string {
  return /^(#([\da-f]{3}){1,2})?$/i.test(text(color, name)) ? color : refuse(name, 'a colour such as "#ff00ff"', color);
}

export function readAnimation(clip: Clip, data: AnimationData): void {
  clip.name = text(data.name ?? '', 'Animation: name');
  const place = clip.name === '' ? 'Animation' : `animation "${clip.name}"`;
  clip.image = text(data.image || '', `${place}: image`);
  if (data.imageArea) clip.area = checkedArea(data.imageArea, `${place}: imageArea`);
  clip.columns = wholeNumber(1, data.numCells?.x ?? 1, `${place}: numCells.x`);
  clip.rows = wholeNumber(1, data.numCells?.y ?? 1, `${place}: numCells.y`);
  if ((data.margin ?? data.spacing) !== undefined) clip.gaps = checkedGaps(data, place);
  if (data.frames) clip.frames = checkedFrames(data.frames, `${place}: frames`);
  if (data.frames && data.source) {
    const [sheet, name] = (['sheet', 'clip'] as const).map((key) =>
      text(data.source?.[key], `${place}: source.${key}`),
    );
    clip.source = Object.freeze({ sheet, clip: name });
  }
  const lastCell = between(1, MOST_CELLS, clip.cellCount || 1, `${place}: the number of cells`) - 1;
  const frame = (value: number, min: number, name: string): number =>
    between(min, lastCell, wholeNumber(0, value, `${place}: ${name}`), `${place}: ${name}`);
  clip.startFrame = frame(data.startFrame ?? 0, 0, 'startFrame');
  // An `endFrame` of 0 cannot be meant for a clip that starts later: it stands for "left out".
  const endFrame = data.endFrame === 0 && clip.startFrame > 0 ? lastCell : (data.endFrame ?? lastCell);
  clip.endFrame = frame(endFrame, clip.startFrame, 'endFrame');
  if (data.order) clip.order = checkedOrder(data.order, clip.startFrame, clip.endFrame, `${place}: order`);
  clip.loops = wholeNumber(1, data.loops ?? 1, `${place}: loops`);
  clip.endsOnFirst = Boolean(data.endsOnFirst);

  const durations = data.frameDurationsMs;
  if (durations !== undefined) {
    const count = clip.endFrame - clip.startFrame + 1;
    if (!Array.isArray(durations) || durations.length !== count) {
      refuse(`${place}: frameDurationsMs`, `a list of ${count} times, one for each frame`, durations);
    }
    clip.durationsMs = Object.freeze(durations.map((ms, i) => atLeast(0, ms, `${place}: frameDurationsMs[${i}]`)));
    const played = clip.order?.map((n) => durations[n - clip.startFrame]) ?? durations;
    atLeast(1000 / HIGHEST_SPEED, meanOf(played), `${place}: the average of frameDurationsMs`);
  }
  clip.speed = checkedSpeed(data.speed ?? (durations ? 1000 / meanOf(durations) : 20), `${place}: speed`);
  clip.looping = Boolean(data.looping);
  clip.stopped = Boolean(data.stopped);
  clip.playMode = oneOf(PLAY_DIRECTIONS, data.playMode || 'forward', `${place}: playMode`);
  clip.direction = clip.playMode;
  clip.colorKey = checkedColorKey(data.colorKey ?? '', `${place}: colorKey`);
  if (data.events) clip.events = checkedEvents(data.events, `${place}: events`);
  clip.autoResize = Boolean(data.autoResize);
  if (data.offset) clip.offset = point({ x: 0, y: 0, ...(data.offset as Partial<Point>) }, `${place}: offset`);
  clip.frame =
    clip.direction === 'reverse' ? (clip.order?.at(-1) ?? clip.endFrame) : (clip.order?.[0] ?? clip.startFrame);
  applyProperties(clip.animation, data.properties, place);
}

export function settingsOf(clip: Clip): AnimationData {
  return {
    type: 'Animation',
    name: clip.name,
    startFrame: clip.startFrame,
    endFrame: clip.endFrame,
    numCells: { x: clip.columns, y: clip.rows },
    image: clip.image,
    imageArea: { ...clip.area },
    ...(clip.gaps && deepCopy(clip.gaps)),
    speed: clip.speed,
    ...(clip.durationsMs && { frameDurationsMs: [...clip.durationsMs] }),
    ...(clip.frames && { frames: deepCopy(clip.frames) }),
    ...(clip.source && { source: { ...clip.source } }),
    ...(clip.order && { order: [...clip.order] }),
    ...(clip.loops !== 1 && { loops: clip.loops }),
    ...(clip.endsOnFirst && { endsOnFirst: true }),
    ...(clip.colorKey !== '' && { colorKey: clip.colorKey }),
    ...(clip.events !== DEFAULT_EVENTS && { events: [...clip.events] }),
    looping: clip.looping,
    playMode: clip.direction,
    autoResize: clip.autoResize,
    offset: { ...clip.offset },
    stopped: clip.stopped,
  };
}

export function writeAnimation(clip: Clip, exclude?: readonly string[] | null): AnimationData {
  return { ...settingsOf(clip), properties: propertiesOf(clip.animation, exclude) };
}

/** Makes a blank clip like another, as far as that has played. */
export function copyClip(from: Clip, to: Clip): Clip {
  readAnimation(to, settingsOf(from));
  copyFields(from.animation, to.animation);
  to.playMode = from.playMode;
  to.frame = from.frame;
  to.playing = from.playing;
  to.paused = from.paused;
  if (from.sequencer !== null) {
    to.sequencer = new Sequencer(frozen(from.sequencer.sequence));
    to.sequencer.seek(from.sequencer.count);
    to.sequencer.elapsed = from.sequencer.elapsed;
  }
  return to;
}
