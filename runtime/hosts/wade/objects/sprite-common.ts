import { View } from '../../../features/camera/view.ts';
import { containsScreenPoint } from '../../../features/overlaps/hit-test.ts';
import { overlappingEntities, spritesOverlap } from '../../../features/overlaps/queries.ts';
import { SpriteBase } from '../../../features/sprites/sprite-base.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { boundsOf } from '../../../kernel/math/shapes.ts';
import type { Entity } from '../../../scene/entity.ts';
import { SpriteRecord } from '../../../scene/sprite-record.ts';
import { assignFields } from '../fields.ts';
import { attempt, engine, wade } from '../game.ts';
import { type Loose, nameOf, numberOr, pointOr, precisionOf, wholeOr } from '../lenient.ts';
import { borrow, methodsOver, recordOf } from './facade.ts';
import { found } from './group.ts';
import type { PosedRecord } from './sprite-records.ts';

export function layerOf(id: unknown): number {
  return numberOr(id, 0) || numberOr(wade.defaultLayer, 1);
}

export function readCommon(spriteRecord: PosedRecord, data: Loose): void {
  spriteRecord.name = nameOf(data.name);
  spriteRecord.layer = layerOf(data.layer);
  spriteRecord.visible = data.visible === undefined || Boolean(data.visible);
  if (data.sortPoint) spriteRecord.sortPoint = pointOr(data.sortPoint);
}

export function copyCommon(from: PosedRecord, to: PosedRecord): void {
  const { name, layer, visible, opacity, tint, sortPoint, modifiers } = from;
  Object.assign(to, { name, layer, visible, opacity, tint, sortPoint, modifiers });
  to.pose.holdPosition(from.position());
  to.pose.holdAngle(from.angle);
  assignFields(from.sprite, to.sprite);
}

/** Sprites need not be in the scene to ask: games try a place before they add something there. */
export function overlapping(
  owner: Entity | null,
  sprites: readonly SpriteRecord[],
  allLayers: unknown,
  precision: unknown,
): Entity[] {
  const asker = owner?.engine ? owner : engine.worldEntity;
  const others = attempt(() => overlappingEntities(asker, sprites, Boolean(allLayers), precisionOf(precision))) ?? [];
  // The core's index leaves templates out. To a game they are merely hidden, and hidden sprites overlap.
  for (const entity of engine.scene.entities.values()) {
    if (!entity.template || entity === owner) continue;
    const meets = (ours: SpriteRecord): boolean => {
      const theirs = entity.sprites.filter(({ layer }) => allLayers || layer === ours.layer);
      return anyOverlap([ours], theirs, precision);
    };
    if (sprites.some(meets)) others.push(entity);
  }
  return others.sort((a, b) => a.id - b.id);
}

export function anyOverlap(
  ours: readonly SpriteRecord[],
  theirs: readonly SpriteRecord[],
  precision: unknown,
): boolean {
  const exactness = precisionOf(precision);
  return attempt(() => ours.some((a) => theirs.some((b) => spritesOverlap(a, b, exactness)))) ?? false;
}

export function spriteRecordsOf(sprite: unknown): SpriteRecord[] {
  const spriteRecord = recordOf(sprite, SpriteRecord);
  return spriteRecord ? [spriteRecord] : [];
}

const core = SpriteBase.prototype;

/** What Sprite and TextSprite share, apart from drawing. */
export const commonMethods = methodsOver<PosedRecord>()({
  ...borrow(core, ['getName', 'getSceneObject', 'getPosition', 'getRotation', 'getSize', 'isVisible', 'setVisible']),
  ...borrow(core, ['getLayerId', 'getSortPoint', 'bringToFront', 'pushToBack', 'getIndexInLayer', 'isOnScreen']),
  setName(name: unknown) {
    this[RECORD].name = nameOf(name);
  },
  setPosition(x: unknown, y?: unknown) {
    this[RECORD].pose.holdPosition(pointOr(x, y, this[RECORD].position()));
  },
  setRotation(rotation: unknown) {
    this[RECORD].pose.holdAngle(numberOr(rotation, 0));
  },
  setSortPoint(x: unknown, y?: unknown) {
    core.setSortPoint.call(this, pointOr(x, y));
  },
  getLayer() {
    return { id: this[RECORD].layer };
  },
  putBehindSprite(sprite: unknown) {
    const other = recordOf(sprite, SpriteRecord);
    if (other?.layer === this[RECORD].layer) core.putBehindSprite.call(this, other.sprite as SpriteBase);
  },
  setIndexInLayer(index: unknown) {
    core.setIndexInLayer.call(this, wholeOr(index, 0));
    return core.getIndexInLayer.call(this);
  },
  containsScreenPoint(point: unknown) {
    return attempt(() => containsScreenPoint(this[RECORD], pointOr(point))) ?? false;
  },
  getScreenBoundingBox() {
    const { minX, minY, maxX, maxY } = boundsOf(this[RECORD].rectangle());
    const from = engine.part(View).toScreen(this[RECORD].layer, { x: minX, y: minY });
    const to = engine.part(View).toScreen(this[RECORD].layer, { x: maxX, y: maxY });
    return { minX: from.x, minY: from.y, maxX: to.x, maxY: to.y };
  },
  overlapsSprite(sprite: unknown, precision?: unknown) {
    return anyOverlap([this[RECORD]], spriteRecordsOf(sprite), precision);
  },
  getOverlappingObjects(allLayers?: unknown, precision?: unknown) {
    return found(overlapping(this[RECORD].entity, [this[RECORD]], allLayers, precision));
  },
});

export const commonViews = {
  boundingBox: (spriteRecord: SpriteRecord) => boundsOf(spriteRecord.rectangle()),
  _position: (spriteRecord: SpriteRecord) => spriteRecord.position(),
  _size: (spriteRecord: SpriteRecord) => spriteRecord.size(),
};
