import { Fade } from '../features/motion/fade.ts';
import { Sprite } from '../features/sprites/sprite.ts';
import { SpriteBase } from '../features/sprites/sprite-base.ts';
import type { SpriteData, TextSpriteData } from '../features/sprites/sprite-data.ts';
import { TextSprite } from '../features/sprites/text-sprite.ts';
import { Typing } from '../features/text/typing.ts';
import { RECORD } from '../kernel/internals.ts';
import { finite, refuse } from '../kernel/require.ts';
import type { Entity } from './entity.ts';
import type { SpriteRecord } from './sprite-record.ts';

/** Where a sprite sits on its object, on the object's own axes. */
export interface SpriteOffset {
  /** To the right of its object, in world units. */
  x: number;
  /** Below its object, in world units. */
  y: number;
  /** Added to its object's rotation, in radians. */
  angle: number;
}

/** A sprite, or its data. */
export type SpriteSource = Sprite | TextSprite | SpriteData | (TextSpriteData & { type: 'TextSprite' });

export function spriteRecordFrom(source: SpriteSource): SpriteRecord {
  if (source instanceof SpriteBase) return source[RECORD];
  if (typeof source !== 'object' || source === null)
    return refuse('a sprite', 'a Sprite, a TextSprite or data', source);
  return (source.type === 'TextSprite' ? new TextSprite(source) : new Sprite(source))[RECORD];
}

export function offsetOf(spriteRecord: SpriteRecord): SpriteOffset {
  return { x: spriteRecord.offsetX, y: spriteRecord.offsetY, angle: spriteRecord.offsetAngle };
}

export function setOffset(spriteRecord: SpriteRecord, offset: Partial<SpriteOffset> | null | undefined): void {
  const [x, y, angle] = (['x', 'y', 'angle'] as const).map((key) =>
    finite(offset?.[key] ?? 0, `sprite offset: ${key}`),
  );
  spriteRecord.offsetX = x;
  spriteRecord.offsetY = y;
  spriteRecord.offsetAngle = angle;
  spriteRecord.changed();
}

/** Returns the index that the sprite got. */
export function attachSprite(entity: Entity, spriteRecord: SpriteRecord, index = Infinity): number {
  if (entity.engine !== null) spriteRecord.prepare(entity.engine);
  if (spriteRecord.entity !== null) detachSprite(spriteRecord);
  const at = Math.min(Math.max(index, 0), entity.sprites.length);
  entity.sprites = [...entity.sprites.slice(0, at), spriteRecord, ...entity.sprites.slice(at)];
  spriteRecord.entity = entity;
  if (entity.engine !== null) spriteRecord.enterScene(entity.engine);
  if (entity.live) spriteRecord.clip?.keepPlaying();
  const { waitingFade } = spriteRecord;
  spriteRecord.waitingFade = null;
  if (waitingFade !== null) spriteRecord.fade(waitingFade);
  return at;
}

/** Its fade and its typing end. Its animation waits, and plays on if the sprite gets another object. */
export function detachSprite(spriteRecord: SpriteRecord): void {
  const { entity } = spriteRecord;
  if (entity === null) return;
  entity.call(() => {
    entity.sprites = entity.sprites.filter((other) => other !== spriteRecord);
    entity.touch();
    spriteRecord.layerOrder?.remove(spriteRecord);
    spriteRecord.entity = null;
    spriteRecord.clip?.playback?.interrupt('removed');
    for (const action of entity.actions()) {
      const needsSprite = action instanceof Fade || action instanceof Typing;
      if (needsSprite && action.settings.sprite === spriteRecord) action.interrupt('removed');
    }
  });
}
