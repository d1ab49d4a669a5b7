import { Container, Sprite } from 'pixi.js';
import type { Crowd } from './crowd.ts';

/** A pixi sprite that knows its place in a layer: by `rank`, and then by `order`. */
export class RankedSprite extends Sprite {
  rank = 0;
  order = 0;
  /** Set while a crowd draws it. */
  crowd: Crowd | null = null;
  slot = 0;
}

/** Several pixi sprites that share one place in a layer. */
export class RankedGroup extends Container<Sprite> {
  rank = 0;
  order = 0;
  readonly crowd = null;
}

export type Ranked = RankedSprite | RankedGroup;
