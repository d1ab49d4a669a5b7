import { RECORD } from '../core/internals.ts';
import { finite, refuse } from '../core/require.ts';
import { Fade } from '../motion/fade.ts';
import { Sprite } from '../sprites/sprite.ts';
import { SpriteBase } from '../sprites/sprite-base.ts';
import type { SpriteBody } from '../sprites/sprite-body.ts';
import type { SpriteData, TextSpriteData } from '../sprites/sprite-data.ts';
import { TextSprite } from '../sprites/text-sprite.ts';
import { Typing } from '../sprites/typing.ts';
import type { Entity } from './entity.ts';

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

export function bodyFrom(source: SpriteSource): SpriteBody {
  if (source instanceof SpriteBase) return source[RECORD];
  if (typeof source !== 'object' || source === null)
    return refuse('a sprite', 'a Sprite, a TextSprite or data', source);
  return (source.type === 'TextSprite' ? new TextSprite(source) : new Sprite(source))[RECORD];
}

export function offsetOf(body: SpriteBody): SpriteOffset {
  return { x: body.offsetX, y: body.offsetY, angle: body.offsetAngle };
}

export function setOffset(body: SpriteBody, offset: Partial<SpriteOffset> | null | undefined): void {
  const [x, y, angle] = (['x', 'y', 'angle'] as const).map((key) =>
    finite(offset?.[key] ?? 0, `sprite offset: ${key}`),
  );
  body.offsetX = x;
  body.offsetY = y;
  body.offsetAngle = angle;
  body.changed();
}

/** Returns the index that the sprite got. */
export function attachSprite(entity: Entity, body: SpriteBody, index = Infinity): number {
  if (entity.engine !== null) body.prepare(entity.engine);
  if (body.entity !== null) detachSprite(body);
  const at = Math.min(Math.max(index, 0), entity.sprites.length);
  entity.sprites = [...entity.sprites.slice(0, at), body, ...entity.sprites.slice(at)];
  body.entity = entity;
  if (entity.engine !== null) body.enterScene(entity.engine);
  if (entity.live) body.clip?.keepPlaying();
  const { waitingFade } = body;
  body.waitingFade = null;
  if (waitingFade !== null) body.fade(waitingFade);
  return at;
}

/** Its fade and its typing end. Its animation waits, and plays on if the sprite gets another object. */
export function detachSprite(body: SpriteBody): void {
  const { entity } = body;
  if (entity === null) return;
  entity.call(() => {
    entity.sprites = entity.sprites.filter((other) => other !== body);
    entity.touch();
    body.layerOrder?.remove(body);
    body.entity = null;
    body.clip?.playback?.interrupt('removed');
    for (const action of entity.actions()) {
      const needsSprite = action instanceof Fade || action instanceof Typing;
      if (needsSprite && action.settings.sprite === body) action.interrupt('removed');
    }
  });
}
