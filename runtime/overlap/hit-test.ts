import type { Engine } from '../core/engine.ts';
import { GameError } from '../core/faults.ts';
import type { Point } from '../math/geometry.ts';
import { alphaAt, showsImage, stencilOf } from '../pixels/stencil.ts';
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
  const engine = sprite.entity?.engine;
  const rectangle = sprite.rectangle();
  const point = engine?.view.toWorld(sprite.layer, screen) ?? screen;
  if (!contains(rectangle, point)) return false;
  if (!showsImage(sprite) || sprite.hitAlpha === 0) return true;
  const stencil = stencilOf(sprite, rectangle, engine?.assets);
  return stencil !== undefined && alphaAt(stencil, point) >= sprite.hitAlpha;
}

/** Missing pixels are a fault of that one object: the pointer goes on to the others. */
function isHit(sprite: SpriteBody, screen: Point, { faults, stepCount }: Engine): boolean {
  try {
    return containsScreenPoint(sprite, screen);
  } catch (error) {
    faults.report(new GameError(error, stepCount, { object: sprite.entity?.label }));
    return false;
  }
}

/** The objects that have a visible sprite under the point, front to back. */
export function hitsAt(engine: Engine, screen: Point): Hit[] {
  const { index, view } = engine;
  const sprites = index.layers().flatMap((layer) => {
    const { x, y } = view.toWorld(layer, screen);
    return index.query(layer, { minX: x, minY: y, maxX: x, maxY: y });
  });
  const hits = new Map<Entity, Hit>();
  for (const sprite of sprites.sort((a, b) => view.frontFirst(a, b))) {
    const entity = sprite.entity as Entity;
    if (hits.has(entity) || !sprite.shown || !isHit(sprite, screen, engine)) continue;
    hits.set(entity, { entity, sprite, point: view.toWorld(sprite.layer, screen) });
  }
  return [...hits.values()];
}
