import type { ActorReport, Point, SceneObject, Sprite, TextSprite, World } from '../../../runtime/index.ts';
import { inspectWorld } from '../../../runtime/index.ts';

/** The share of the screen's width and height from which a sprite counts as filling it. */
const FILLING = 0.9;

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

function fillsScreen(world: World<object>, sprite: AnySprite): boolean {
  const { minX, minY, maxX, maxY } = sprite.boundingBox;
  const from = world.worldToScreen({ x: minX, y: minY }, sprite.getLayerId());
  const to = world.worldToScreen({ x: maxX, y: maxY }, sprite.getLayerId());
  return to.x - from.x >= FILLING * world.size.x && to.y - from.y >= FILLING * world.size.y;
}

/**
 * The frontmost object under a click on the game's canvas. A sprite that fills the screen, such as a floor or a veil
 * of light, would catch every click, so it counts only where there is no other.
 */
export function actorAt(world: World<object>, canvas: HTMLElement, click: MouseEvent): ActorReport | undefined {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const scale = Math.min(width / world.size.x, height / world.size.y);
  const point = { x: (click.clientX - left - width / 2) / scale, y: (click.clientY - top - height / 2) / scale };
  const { actors, frontFirst } = inspectWorld(world);
  const hits = actors()
    .flatMap((actor) => (actor.object ? visibleSpritesOf(actor.object) : []).map((sprite) => ({ actor, sprite })))
    .filter(({ sprite }) => covers(sprite, point))
    .sort((a, b) => frontFirst(a.sprite, b.sprite));
  return (hits.find(({ sprite }) => !fillsScreen(world, sprite)) ?? hits[0])?.actor;
}
