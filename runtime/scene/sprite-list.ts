import { finite } from '../kernel/require.ts';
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

export function offsetOf(sprite: SpriteRecord): SpriteOffset {
  return { x: sprite.offsetX, y: sprite.offsetY, angle: sprite.offsetAngle };
}

export function setOffset(sprite: SpriteRecord, offset: Partial<SpriteOffset> | null | undefined): void {
  const [x, y, angle] = (['x', 'y', 'angle'] as const).map((key) =>
    finite(offset?.[key] ?? 0, `sprite offset: ${key}`),
  );
  sprite.offsetX = x;
  sprite.offsetY = y;
  sprite.offsetAngle = angle;
  sprite.changed();
}

/** Returns the index that the sprite got. */
export function attachSprite(entity: Entity, sprite: SpriteRecord, index = Infinity): number {
  if (entity.engine !== null) sprite.prepare(entity.engine);
  if (sprite.entity !== null) detachSprite(sprite);
  const at = Math.min(Math.max(index, 0), entity.sprites.length);
  entity.sprites = [...entity.sprites.slice(0, at), sprite, ...entity.sprites.slice(at)];
  sprite.entity = entity;
  for (let action = entity.newest; action !== null; action = action.older) action.spritesChanged();
  if (entity.engine !== null) sprite.enterScene(entity.engine);
  if (entity.live) sprite.carryOn();
  sprite.announceBindings();
  const { onceAttached } = sprite;
  sprite.onceAttached = null;
  onceAttached?.(entity);
  return at;
}

/** Its fade and its typing end. Its animation waits, and plays on if the sprite gets another object. */
export function detachSprite(sprite: SpriteRecord): void {
  const { entity } = sprite;
  if (entity === null) return;
  entity.call(() => {
    entity.sprites = entity.sprites.filter((other) => other !== sprite);
    entity.touch();
    sprite.layerOrder?.remove(sprite);
    sprite.entity = null;
    for (const action of entity.actions()) action.spritesChanged();
    sprite.detached();
    for (const action of entity.actions()) if (action.needs(sprite)) action.interrupt('removed');
  });
}
