import { RECORD } from '../../../runtime/core/internals.ts';
import type { ActorReport, Point, SceneObject, Sprite, TextSprite, World } from '../../../runtime/index.ts';
import { inspectWorld } from '../../../runtime/index.ts';

type AnySprite = Sprite | TextSprite;

export function visibleSpritesOf(object: SceneObject): AnySprite[] {
  const sprites = Array.from({ length: object.getSpriteCount() }, (_, index) => object.getSprite(index) as AnySprite);
  return sprites.filter((sprite) => sprite.isVisible());
}

function covers(sprite: AnySprite, point: Point): boolean {
  try {
    return sprite.getOpacity() > 0 && sprite.containsScreenPoint(point);
  } catch {
    // Its pixels have not arrived, so nothing of it is drawn.
    return false;
  }
}

/** The frontmost object under a click on the game's canvas. */
export function actorAt(world: World<object>, canvas: HTMLElement, click: MouseEvent): ActorReport | undefined {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const scale = Math.min(width / world.size.x, height / world.size.y);
  const point = { x: (click.clientX - left - width / 2) / scale, y: (click.clientY - top - height / 2) / scale };
  const { view } = world[RECORD];
  let front: { actor: ActorReport; sprite: AnySprite } | undefined;
  for (const actor of inspectWorld(world).actors()) {
    for (const sprite of actor.object ? visibleSpritesOf(actor.object) : []) {
      if (covers(sprite, point) && (!front || view.frontFirst(sprite[RECORD], front.sprite[RECORD]) < 0))
        front = { actor, sprite };
    }
  }
  return front?.actor;
}
