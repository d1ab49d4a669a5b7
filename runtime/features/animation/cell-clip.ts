import type { Point } from '../../kernel/math/geometry.ts';
import { atLeast, between, oneOf, point, refuse, wholeNumber } from '../../kernel/require.ts';
import type { Sequence } from './sequencer.ts';

const PLAY_MODES = ['normal', 'reversed', 'loop', 'loop-reversed', 'loop-ping-pong', 'loop-random'] as const;
const MOST_FRAMES = 100_000;

/** `normal` and `reversed` stay on their last frame. `loop-ping-pong` shows each end frame once. */
export type PlayMode = (typeof PLAY_MODES)[number];

/** A run of tiles along one row or column of a sheet. */
export interface TileClip {
  /** The column and row of its first tile, from 0. */
  origin?: Point;
  /** How many tiles. Default 1. */
  frames?: number;
  /** Default `horizontal`. */
  direction?: 'horizontal' | 'vertical';
  /** How long each frame lasts. Default 1000. */
  frameMs?: number;
  /** Default `loop`. */
  playMode?: PlayMode;
  /** While it is not enabled, it shows what it would after this many frames. Default 0. */
  resetIndex?: number;
  /** Where its clock starts. `random` is anywhere in the first pass. Default 0. */
  offsetMs?: number | 'random';
}

const FIELDS = ['origin', 'frames', 'direction', 'frameMs', 'playMode', 'resetIndex', 'offsetMs'];

export function checkCellClip(clip: TileClip, place: string): void {
  if (typeof clip !== 'object' || clip === null) refuse(place, 'an object', clip);
  for (const key of Object.keys(clip)) oneOf(FIELDS, key, `${place}: a field`);
  const { x, y } = point(clip.origin ?? { x: 0, y: 0 }, `${place}: origin`);
  wholeNumber(0, x, `${place}: origin.x`);
  wholeNumber(0, y, `${place}: origin.y`);
  between(1, MOST_FRAMES, wholeNumber(1, clip.frames ?? 1, `${place}: frames`), `${place}: frames`);
  oneOf(['horizontal', 'vertical'], clip.direction ?? 'horizontal', `${place}: direction`);
  atLeast(0.1, clip.frameMs ?? 1000, `${place}: frameMs`);
  oneOf(PLAY_MODES, clip.playMode ?? 'loop', `${place}: playMode`);
  wholeNumber(0, clip.resetIndex ?? 0, `${place}: resetIndex`);
  if (clip.offsetMs !== 'random') atLeast(0, clip.offsetMs ?? 0, `${place}: offsetMs`);
}

export function cellSequence(count: number, mode: PlayMode): Sequence {
  const frames = Array.from({ length: count }, (_, i) => i);
  if (mode.endsWith('reversed')) frames.reverse();
  const back = mode === 'loop-ping-pong' ? frames.slice(1, -1).reverse() : [];
  return { frames: [...frames, ...back], beats: null, passes: mode.startsWith('loop') ? Infinity : 1 };
}
