import type { ImageRegion } from '../../../features/images/image-region.ts';
import { RECORD } from '../../../kernel/internals.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';

/** Gets a context in world coordinates, without the sprite's own position and rotation. */
export type DrawFunction = (this: Drawable, context: CanvasRenderingContext2D) => void;

/** A game's Sprite or TextSprite, as far as drawing goes. */
export interface Drawable {
  readonly [RECORD]: SpriteRecord;
  draw?: DrawFunction;
}

/** An entry of `drawModifiers`, as a game wrote it. */
export type Modifier = Readonly<Record<string, unknown>>;

/** What drawing keeps for a sprite. It is not on the sprite, where any name may be the game's. */
export interface DrawSettings {
  modifiers: readonly Modifier[];
  drawnAlpha: number;
  alwaysDraw: boolean;
  /** Goes up with each change that the sprite's record does not show. */
  revision: number;
  shader: string;
  /** Name to GLSL type. */
  uniforms: Readonly<Record<string, string>> | null;
  /** What `cache` made. It shows for as long as the sprite keeps that region. */
  baked: { readonly canvas: HTMLCanvasElement; readonly region: ImageRegion } | null;
}

const looks = new WeakMap<SpriteRecord, DrawSettings>();

export function drawSettingsOf(sprite: Drawable): DrawSettings {
  const spriteRecord = sprite[RECORD];
  let look = looks.get(spriteRecord);
  if (look === undefined) {
    look = { modifiers: [], drawnAlpha: 0, alwaysDraw: false, revision: 0, shader: '', uniforms: null, baked: null };
    looks.set(spriteRecord, look);
  }
  return look;
}

export function spriteOf(spriteRecord: SpriteRecord): Drawable {
  return spriteRecord.sprite as Drawable;
}

/** Draw functions that give the same picture for as long as their sprite stays the same. */
export const steady = new WeakSet<DrawFunction>();

export function unit(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
