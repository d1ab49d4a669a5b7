import type { Point } from '../../kernel/math/geometry.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { World } from '../../world.ts';

/** Where a point of the screen lies on the layer of an object's first sprite. */
export function onLayerOf(owner: SceneObject, world: World, screenPosition: Point): Point {
  return world.screenToWorld(screenPosition, owner.getSprite(0)?.getLayerId());
}
