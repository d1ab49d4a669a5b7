import { RECORD } from '../../kernel/internals.ts';
import { refuse } from '../../kernel/require.ts';
import type { CoreObjectData } from '../../scene/object-data.ts';
import type { SpriteOffset } from '../../scene/sprite-list.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { Sprite } from './sprite.ts';
import { SpriteBase } from './sprite-base.ts';
import type { SpriteData, TextSpriteData } from './sprite-data.ts';
import { TextSprite } from './text-sprite.ts';

/** A sprite, or its data. */
export type SpriteSource =
  | SystemSpriteKinds[keyof SystemSpriteKinds]
  | Sprite
  | TextSprite
  | SpriteData
  | (TextSpriteData & { type: 'TextSprite' });

/** The data of the kinds of sprite that systems add, by `type`. Fill it in with `declare module 'flowstage'`. */
// biome-ignore lint/suspicious/noEmptyInterface: systems add to it
export interface SystemSpriteKinds {}

export function spriteRecordFrom(source: SpriteSource): SpriteRecord {
  if (source instanceof SpriteBase) return source[RECORD];
  if (typeof source !== 'object' || source === null)
    return refuse('a sprite', 'a Sprite, a TextSprite or data', source);
  return (source.type === 'TextSprite' ? new TextSprite(source) : new Sprite(source as SpriteData))[RECORD];
}

export interface SpriteKeys {
  /** Sprites, or their data. Later ones are drawn in front. */
  sprites?: readonly SpriteSource[];
  /** One for each sprite. */
  spriteOffsets?: readonly Partial<SpriteOffset>[];
  /** Overrides that of every sprite. */
  visible?: boolean;
}

export type ObjectWithSprites = CoreObjectData & SpriteKeys;
