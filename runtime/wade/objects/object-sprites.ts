import { RECORD } from '../../core/internals.ts';
import type { Point } from '../../math/geometry.ts';
import { containsScreenPoint } from '../../overlap/hit-test.ts';
import { Entity } from '../../scene/entity.ts';
import { SceneObject as CoreObject } from '../../scene/scene-object.ts';
import { detachSprite, offsetOf } from '../../scene/sprite-list.ts';
import type { SpriteBody } from '../../sprites/sprite-body.ts';
import { drawObjectToImage, frontFirst } from '../drawing/index.ts';
import { attempt } from '../game.ts';
import { listOf, pointOr, wholeOr } from '../lenient.ts';
import { PictureBody, poseOf } from './bodies.ts';
import { borrow, methodsOver, recordOf } from './facade.ts';
import { found } from './group.ts';
import { endLoan, listedSprites } from './lent-sprites.ts';
import { playOn } from './sprite.ts';
import { anyOverlap, bodiesOf, overlapping } from './sprite-common.ts';
import { bodyFrom, mountSprite, moveSprite, spriteFades } from './sprite-kinds.ts';

function find(entity: Entity, indexOrName: unknown): SpriteBody | undefined {
  const sprites = listedSprites(entity);
  const named =
    typeof indexOrName === 'string' && indexOrName !== '' && sprites.find(({ name }) => name === indexOrName);
  return named || sprites[Number(indexOrName || 0)];
}

/** The object's frontmost visible sprite at a point of the screen. */
export function spriteAt({ sprites }: Entity, screen: Point): SpriteBody | undefined {
  const hit = sprites.filter((body) => body.shown && attempt(() => containsScreenPoint(body, screen)));
  return hit.reverse().sort(frontFirst)[0];
}

/** It stays where it was last seen. */
function remove(entity: Entity, body: SpriteBody | undefined): void {
  if (body === undefined) return;
  endLoan(entity, body);
  if (body.entity !== entity) return;
  const [position, angle] = [body.position(), body.angle];
  detachSprite(body);
  poseOf(body)?.holdPosition(position);
  poseOf(body)?.holdAngle(angle);
}

function fade({ sprites }: Entity, kind: keyof typeof spriteFades, seconds: unknown, callback: unknown): void {
  for (const [index, { sprite }] of sprites.entries()) {
    spriteFades[kind].call(sprite, seconds, index === 0 ? callback : undefined);
  }
  if (sprites.length === 0 && typeof callback === 'function') setTimeout(callback, 0);
}

export const spriteMethods = methodsOver<Entity>()({
  ...borrow(CoreObject.prototype, ['getSpriteByName', 'getSpriteIndex', 'isVisible', 'setVisible']),
  ...borrow(CoreObject.prototype, ['isOnScreen', 'stopAnimation', 'resumeAnimation', 'isAnimating']),
  addSprite(sprite: unknown, offset?: unknown, index?: unknown) {
    const body = bodyFrom(sprite);
    return body ? mountSprite(this[RECORD], body, offset, wholeOr(index, Infinity)) : -1;
  },
  getSprite(indexOrName?: unknown) {
    return find(this[RECORD], indexOrName)?.sprite;
  },
  getSpriteCount() {
    return listedSprites(this[RECORD]).length;
  },
  removeSprite(sprite: unknown) {
    remove(this[RECORD], bodiesOf(sprite)[0]);
  },
  removeSpriteByIndex(index: unknown) {
    remove(this[RECORD], listedSprites(this[RECORD])[Number(index)]);
  },
  removeAllSprites() {
    for (const body of listedSprites(this[RECORD])) remove(this[RECORD], body);
  },
  getSpriteOffset(indexOrName?: unknown) {
    const body = find(this[RECORD], indexOrName);
    return body ? offsetOf(body) : { x: 0, y: 0, angle: 0 };
  },
  setSpriteOffset(indexOrName: unknown, offset: unknown) {
    const body = find(this[RECORD], indexOrName);
    if (body !== undefined) moveSprite(body, offset);
  },
  setSpriteOffsets(offsets: unknown) {
    for (const [index, body] of this[RECORD].sprites.entries()) moveSprite(body, listOf(offsets)[index]);
  },
  playAnimation(name: unknown, direction?: unknown) {
    for (const body of this[RECORD].sprites) if (body instanceof PictureBody) playOn(body, name, direction);
  },
  fadeIn(seconds?: unknown, callback?: unknown) {
    fade(this[RECORD], 'fadeIn', seconds, callback);
  },
  fadeOut(seconds?: unknown, callback?: unknown) {
    fade(this[RECORD], 'fadeOut', seconds, callback);
  },
  drawToImage(name: unknown, replace?: unknown) {
    drawObjectToImage(this[RECORD].object, String(name), Boolean(replace));
  },
  getSpriteAtPosition(screenPosition: unknown) {
    const body = spriteAt(this[RECORD], pointOr(screenPosition));
    const spriteIndex = body ? this[RECORD].sprites.indexOf(body) : -1;
    return { isPresent: body !== undefined, topLayer: body?.layer ?? Infinity, spriteIndex };
  },
  overlapsSprite(sprite: unknown, precision?: unknown) {
    return anyOverlap(this[RECORD].sprites, bodiesOf(sprite), precision);
  },
  overlapsObject(object: unknown, precision?: unknown) {
    return anyOverlap(this[RECORD].sprites, recordOf(object, Entity)?.sprites ?? [], precision);
  },
  getOverlappingObjects(allLayers?: unknown, precision?: unknown) {
    return found(overlapping(this[RECORD], this[RECORD].sprites, allLayers, precision));
  },
});
