import { GameError } from '../../kernel/errors.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { contains } from '../../kernel/math/shapes.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { View } from '../camera/view.ts';
import { Assets } from '../images/assets.ts';
import { alphaAt, showsImage, stencilOf } from '../pixels/stencil.ts';
import { SpatialIndex } from './spatial-index.ts';

/** An object under a point of the screen. */
export interface Hit {
  readonly entity: Entity;
  /** Its frontmost sprite there. */
  readonly sprite: SpriteRecord;
  /** The point in the world of that sprite's layer. */
  readonly point: Point;
}

/** Outside a scene, screen and world are the same. */
export function containsScreenPoint(sprite: SpriteRecord, screen: Point): boolean {
  const engine = sprite.entity?.engine;
  const rectangle = sprite.rectangle();
  const point = engine?.part(View).toWorld(sprite.layer, screen) ?? screen;
  if (!contains(rectangle, point)) return false;
  if (!showsImage(sprite) || sprite.hitAlpha === 0) return true;
  const stencil = stencilOf(sprite, rectangle, engine?.part(Assets));
  return stencil !== undefined && alphaAt(stencil, point) >= sprite.hitAlpha;
}

/** Missing pixels are an error of that one object: the pointer goes on to the others. */
function isHit(sprite: SpriteRecord, screen: Point, { faults, stepCount }: Engine, reports: boolean): boolean {
  try {
    return sprite.shown && containsScreenPoint(sprite, screen);
  } catch (error) {
    if (reports) faults.report(new GameError(error, stepCount, { object: sprite.entity?.label }));
    return false;
  }
}

/** Whether `hitsOf` would list the object. */
export function isUnder(engine: Engine, screen: Point, { sprites }: Entity): boolean {
  for (let i = 0; i < sprites.length; i++) if (isHit(sprites[i], screen, engine, false)) return true;
  return false;
}

function spritesNear(engine: Engine, screen: Point): SpriteRecord[] {
  const [index, view] = [engine.part(SpatialIndex), engine.part(View)];
  return index.layers().flatMap((layer) => {
    const { x, y } = view.toWorld(layer, screen);
    return index.query(layer, { minX: x, minY: y, maxX: x, maxY: y });
  });
}

function hitsAmong(engine: Engine, sprites: SpriteRecord[], screen: Point, reports: boolean): Hit[] {
  const view = engine.part(View);
  const hits = new Map<Entity, Hit>();
  for (const sprite of sprites.sort((a, b) => view.frontFirst(a, b))) {
    const entity = sprite.entity as Entity;
    if (hits.has(entity) || !isHit(sprite, screen, engine, reports)) continue;
    hits.set(entity, { entity, sprite, point: view.toWorld(sprite.layer, screen) });
  }
  return [...hits.values()];
}

/** The objects that have a visible sprite under the point, front to back. */
export function hitsAt(engine: Engine, screen: Point): Hit[] {
  return hitsAmong(engine, spritesNear(engine, screen), screen, true);
}

/** `hitsAt` for a few objects, without the index, which costs as much as there are moving objects. */
export function hitsOf(engine: Engine, screen: Point, entities: readonly Entity[]): Hit[] {
  return hitsAmong(
    engine,
    entities.flatMap((entity) => entity.sprites),
    screen,
    false,
  );
}

/** `hitsAt` for the objects that pass a test. Like `hitsOf` it is asked at every step, and so reports no errors. */
export function hitsWhere(engine: Engine, screen: Point, isWanted: (entity: Entity) => boolean): Hit[] {
  const sprites = spritesNear(engine, screen).filter((sprite) => isWanted(sprite.entity as Entity));
  return hitsAmong(engine, sprites, screen, false);
}
