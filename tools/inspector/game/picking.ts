import type { ActorReport, Point, SceneObject, Sprite, TextSprite, World } from '../../../runtime/index.ts';
import { inspectWorld } from '../../../runtime/index.ts';

type AnySprite = Sprite | TextSprite;

export function visibleSpritesOf(object: SceneObject): AnySprite[] {
  const sprites = Array.from({ length: object.getSpriteCount() }, (_, index) => object.getSprite(index) as AnySprite);
  return sprites.filter((sprite) => sprite.isVisible());
}

/** Negative if `a` is drawn in front of `b`. */
function frontFirst(world: World<object>, a: AnySprite, b: AnySprite): number {
  if (a.getLayerId() !== b.getLayerId()) return a.getLayerId() - b.getLayerId();
  const { sorting } = world.getLayer(a.getLayerId());
  const foot = (sprite: AnySprite): number => sprite.getPosition().y + sprite.getSortPoint().y * sprite.getSize().y;
  const lower = { none: 0, bottomToTop: 1, topToBottom: -1 }[sorting] * (foot(b) - foot(a));
  return lower || b.getIndexInLayer() - a.getIndexInLayer();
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
  let front: { actor: ActorReport; sprite: AnySprite } | undefined;
  for (const actor of inspectWorld(world).actors()) {
    for (const sprite of actor.object ? visibleSpritesOf(actor.object) : []) {
      if (covers(sprite, point) && (!front || frontFirst(world, sprite, front.sprite) < 0)) front = { actor, sprite };
    }
  }
  return front?.actor;
}
