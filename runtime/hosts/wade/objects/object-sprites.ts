import { containsScreenPoint } from '../../../features/overlaps/hit-test.ts';
import { RECORD } from '../../../kernel/internals.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import { SceneObject as CoreObject } from '../../../objects/scene-object.ts';
import { Entity } from '../../../scene/entity.ts';
import { detachSprite, offsetOf } from '../../../scene/sprite-list.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { drawObjectToImage, frontFirst } from '../drawing/index.ts';
import { attempt } from '../game.ts';
import { listOf, pointOr, wholeOr } from '../lenient.ts';
import { borrow, methodsOver, recordOf } from './facade.ts';
import { found } from './group.ts';
import { endLoan, listedSprites } from './lent-sprites.ts';
import { playOn } from './sprite.ts';
import { anyOverlap, overlapping, spriteRecordsOf } from './sprite-common.ts';
import { mountSprite, moveSprite, spriteFades, spriteRecordFrom } from './sprite-kinds.ts';
import { PictureRecord, poseOf } from './sprite-records.ts';

function find(entity: Entity, indexOrName: unknown): SpriteRecord | undefined {
  const sprites = listedSprites(entity);
  const named =
    typeof indexOrName === 'string' && indexOrName !== '' && sprites.find(({ name }) => name === indexOrName);
  return named || sprites[Number(indexOrName || 0)];
}

/** The object's frontmost visible sprite at a point of the screen. */
export function spriteAt({ sprites }: Entity, screen: Point): SpriteRecord | undefined {
  const hit = sprites.filter(
    (spriteRecord) => spriteRecord.shown && attempt(() => containsScreenPoint(spriteRecord, screen)),
  );
  return hit.reverse().sort(frontFirst)[0];
}

/** It stays where it was last seen. */
function remove(entity: Entity, spriteRecord: SpriteRecord | undefined): void {
  if (spriteRecord === undefined) return;
  endLoan(entity, spriteRecord);
  if (spriteRecord.entity !== entity) return;
  const [position, angle] = [spriteRecord.position(), spriteRecord.angle];
  detachSprite(spriteRecord);
  poseOf(spriteRecord)?.holdPosition(position);
  poseOf(spriteRecord)?.holdAngle(angle);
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
    const spriteRecord = spriteRecordFrom(sprite);
    return spriteRecord ? mountSprite(this[RECORD], spriteRecord, offset, wholeOr(index, Infinity)) : -1;
  },
  getSprite(indexOrName?: unknown) {
    return find(this[RECORD], indexOrName)?.sprite;
  },
  getSpriteCount() {
    return listedSprites(this[RECORD]).length;
  },
  removeSprite(sprite: unknown) {
    remove(this[RECORD], spriteRecordsOf(sprite)[0]);
  },
  removeSpriteByIndex(index: unknown) {
    remove(this[RECORD], listedSprites(this[RECORD])[Number(index)]);
  },
  removeAllSprites() {
    for (const spriteRecord of listedSprites(this[RECORD])) remove(this[RECORD], spriteRecord);
  },
  getSpriteOffset(indexOrName?: unknown) {
    const spriteRecord = find(this[RECORD], indexOrName);
    return spriteRecord ? offsetOf(spriteRecord) : { x: 0, y: 0, angle: 0 };
  },
  setSpriteOffset(indexOrName: unknown, offset: unknown) {
    const spriteRecord = find(this[RECORD], indexOrName);
    if (spriteRecord !== undefined) moveSprite(spriteRecord, offset);
  },
  setSpriteOffsets(offsets: unknown) {
    for (const [index, spriteRecord] of this[RECORD].sprites.entries())
      moveSprite(spriteRecord, listOf(offsets)[index]);
  },
  playAnimation(name: unknown, direction?: unknown) {
    for (const spriteRecord of this[RECORD].sprites)
      if (spriteRecord instanceof PictureRecord) playOn(spriteRecord, name, direction);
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
    const spriteRecord = spriteAt(this[RECORD], pointOr(screenPosition));
    const spriteIndex = spriteRecord ? this[RECORD].sprites.indexOf(spriteRecord) : -1;
    return { isPresent: spriteRecord !== undefined, topLayer: spriteRecord?.layer ?? Infinity, spriteIndex };
  },
  overlapsSprite(sprite: unknown, precision?: unknown) {
    return anyOverlap(this[RECORD].sprites, spriteRecordsOf(sprite), precision);
  },
  overlapsObject(object: unknown, precision?: unknown) {
    return anyOverlap(this[RECORD].sprites, recordOf(object, Entity)?.sprites ?? [], precision);
  },
  getOverlappingObjects(allLayers?: unknown, precision?: unknown) {
    return found(overlapping(this[RECORD], this[RECORD].sprites, allLayers, precision));
  },
});
