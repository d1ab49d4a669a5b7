import { RECORD } from '../../core/internals.ts';
import type { ImageRegion } from '../../sprites/image-region.ts';
import type { SpriteBody } from '../../sprites/sprite-body.ts';

/** Gets a context in world coordinates, without the sprite's own position and rotation. */
export type DrawFunction = (this: Drawable, context: CanvasRenderingContext2D) => void;

/** A game's Sprite or TextSprite, as far as drawing goes. */
export interface Drawable {
  readonly [RECORD]: SpriteBody;
  draw?: DrawFunction;
}

/** An entry of `drawModifiers`, as a game wrote it. */
export type Modifier = Readonly<Record<string, unknown>>;

/** What drawing keeps for a sprite. It is not on the sprite, where any name may be the game's. */
export interface Look {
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

const looks = new WeakMap<SpriteBody, Look>();

export function lookOf(sprite: Drawable): Look {
  const body = sprite[RECORD];
  let look = looks.get(body);
  if (look === undefined) {
    look = { modifiers: [], drawnAlpha: 0, alwaysDraw: false, revision: 0, shader: '', uniforms: null, baked: null };
    looks.set(body, look);
  }
  return look;
}

export function spriteOf(body: SpriteBody): Drawable {
  return body.sprite;
}

/** Draw functions that give the same picture for as long as their sprite stays the same. */
export const steady = new WeakSet<DrawFunction>();

export function unit(value: number): number {
  return Math.min(Math.max(value, 0), 1);
}
