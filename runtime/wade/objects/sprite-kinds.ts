import { RECORD } from '../../core/internals.ts';
import type { Entity } from '../../scene/entity.ts';
import { attachSprite, setOffset } from '../../scene/sprite-list.ts';
import { SpriteBody } from '../../sprites/sprite-body.ts';
import { installDrawing } from '../drawing/index.ts';
import { fieldsOf, isLoose, numberOr, pointOr } from '../lenient.ts';
import { LabelBody, PictureBody, poseOf } from './bodies.ts';
import { recordOf } from './facade.ts';
import { loansOf, noteTransfer } from './lent-sprites.ts';
import { clonePicture, pictureData, Sprite } from './sprite.ts';
import { cloneLabel, labelData, TextSprite } from './text-sprite.ts';

installDrawing(Sprite.prototype, TextSprite.prototype);

type Fade = (this: unknown, seconds: unknown, callback: unknown) => void;

/** Taken now, since a game may replace the methods. */
export const spriteFades = { fadeIn: Sprite.prototype.fadeIn as Fade, fadeOut: Sprite.prototype.fadeOut as Fade };

/** From a sprite or its record. */
export function bodyFrom(source: unknown): SpriteBody | undefined {
  const body = recordOf(source, SpriteBody);
  if (body !== undefined || !isLoose(source)) return body;
  return (source.type === 'TextSprite' ? new TextSprite(source) : new Sprite(source))[RECORD];
}

export function moveSprite(body: SpriteBody, offset: unknown): void {
  poseOf(body)?.release();
  setOffset(body, { ...pointOr(fieldsOf(offset)), angle: numberOr(fieldsOf(offset).angle, 0) });
}

/** Returns the index that the sprite got. */
export function mountSprite(entity: Entity, body: SpriteBody, offset: unknown, index?: number): number {
  noteTransfer(body, entity);
  moveSprite(body, offset);
  return attachSprite(entity, body, index);
}

/** Takes back the sprites that an object shares with others. */
export function reclaimSprites(entity: Entity): void {
  for (const { body, offset, index } of loansOf(entity)) mountSprite(entity, body, offset, index);
}

/** A Flowstage sprite, which a game may have added through the core's view of an object, sees to itself. */
function coreSprite(body: SpriteBody) {
  return body.sprite as unknown as { clone(): { [RECORD]: SpriteBody }; serialize(): object };
}

export function cloneBody(body: SpriteBody): SpriteBody {
  if (body instanceof PictureBody) return clonePicture(body);
  return body instanceof LabelBody ? cloneLabel(body) : coreSprite(body).clone()[RECORD];
}

export function bodyData(body: SpriteBody, exclude: string[]): object {
  if (body instanceof PictureBody) return pictureData(body, exclude);
  return body instanceof LabelBody ? labelData(body, exclude) : coreSprite(body).serialize();
}
