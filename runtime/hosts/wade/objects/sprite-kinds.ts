import { RECORD } from '../../../kernel/internals.ts';
import type { Entity } from '../../../scene/entity.ts';
import { attachSprite, setOffset } from '../../../scene/sprite-list.ts';
import { SpriteRecord } from '../../../scene/sprite-record.ts';
import { installDrawing } from '../drawing/index.ts';
import { fieldsOf, isLoose, numberOr, pointOr } from '../lenient.ts';
import { recordOf } from './facade.ts';
import { loansOf, noteTransfer } from './lent-sprites.ts';
import { clonePicture, pictureData, Sprite } from './sprite.ts';
import { LabelRecord, PictureRecord, poseOf } from './sprite-records.ts';
import { cloneLabel, labelData, TextSprite } from './text-sprite.ts';

installDrawing(Sprite.prototype, TextSprite.prototype);

type Fade = (this: unknown, seconds: unknown, callback: unknown) => void;

/** Taken now, since a game may replace the methods. */
export const spriteFades = { fadeIn: Sprite.prototype.fadeIn as Fade, fadeOut: Sprite.prototype.fadeOut as Fade };

/** From a sprite or its record. */
export function spriteRecordFrom(source: unknown): SpriteRecord | undefined {
  const spriteRecord = recordOf(source, SpriteRecord);
  if (spriteRecord !== undefined || !isLoose(source)) return spriteRecord;
  return (source.type === 'TextSprite' ? new TextSprite(source) : new Sprite(source))[RECORD];
}

export function moveSprite(spriteRecord: SpriteRecord, offset: unknown): void {
  poseOf(spriteRecord)?.release();
  setOffset(spriteRecord, { ...pointOr(fieldsOf(offset)), angle: numberOr(fieldsOf(offset).angle, 0) });
}

/** Returns the index that the sprite got. */
export function mountSprite(entity: Entity, spriteRecord: SpriteRecord, offset: unknown, index?: number): number {
  noteTransfer(spriteRecord, entity);
  moveSprite(spriteRecord, offset);
  return attachSprite(entity, spriteRecord, index);
}

/** Takes back the sprites that an object shares with others. */
export function reclaimSprites(entity: Entity): void {
  for (const { spriteRecord, offset, index } of loansOf(entity)) mountSprite(entity, spriteRecord, offset, index);
}

/** A Flowstage sprite, which a game may have added through the core's view of an object, sees to itself. */
function coreSprite(spriteRecord: SpriteRecord) {
  return spriteRecord.sprite as unknown as { clone(): { [RECORD]: SpriteRecord }; serialize(): object };
}

export function cloneSpriteRecord(spriteRecord: SpriteRecord): SpriteRecord {
  if (spriteRecord instanceof PictureRecord) return clonePicture(spriteRecord);
  return spriteRecord instanceof LabelRecord ? cloneLabel(spriteRecord) : coreSprite(spriteRecord).clone()[RECORD];
}

export function spriteRecordData(spriteRecord: SpriteRecord, exclude: string[]): object {
  if (spriteRecord instanceof PictureRecord) return pictureData(spriteRecord, exclude);
  return spriteRecord instanceof LabelRecord ? labelData(spriteRecord, exclude) : coreSprite(spriteRecord).serialize();
}
