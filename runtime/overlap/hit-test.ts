import type { Engine } from '../core/engine.ts';
import type { Point } from '../math/geometry.ts';
import type { Entity } from '../scene/entity.ts';
import type { SpriteBody } from '../sprites/sprite-body.ts';
import { contains } from './shapes.ts';

/** An object under a point of the screen. */
export interface Hit {
  readonly entity: Entity;
  /** Its frontmost sprite there. */
  readonly sprite: SpriteBody;
  /** The point in the world of that sprite's layer. */
  readonly point: Point;
}

/** Outside a scene, screen and world are the same. */
export function containsScreenPoint(sprite: SpriteBody, screen: Point): boolean {
  return contains(sprite.rectangle(), sprite.entity?.engine?.view.toWorld(sprite.layer, screen) ?? screen);
}

/** The objects that have a visible sprite under the point, front to back. */
export function hitsAt({ index, view }: Engine, screen: Point): Hit[] {
  const sprites = index.layers().flatMap((layer) => {
    const { x, y } = view.toWorld(layer, screen);
    return index.query(layer, { minX: x, minY: y, maxX: x, maxY: y });
  });
  const hits = new Map<Entity, Hit>();
  for (const sprite of sprites.sort((a, b) => view.frontFirst(a, b))) {
    const entity = sprite.entity as Entity;
    if (hits.has(entity) || !sprite.shown || !containsScreenPoint(sprite, screen)) continue;
    hits.set(entity, { entity, sprite, point: view.toWorld(sprite.layer, screen) });
  }
  return [...hits.values()];
}
