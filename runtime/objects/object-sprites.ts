import type { Observable } from 'rxjs';
import { checkDirection } from '../features/animation/animation.ts';
import type { PlayDirection } from '../features/animation/clip.ts';
import { View } from '../features/camera/view.ts';
import { Fade } from '../features/motion/fade.ts';
import { FADE } from '../features/motion/streams.ts';
import { containsScreenPoint } from '../features/overlaps/hit-test.ts';
import { checkPrecision, overlappingEntities, type Precision, spritesOverlap } from '../features/overlaps/queries.ts';
import { drawToImage } from '../features/pixels/draw-to-image.ts';
import { imageRecordsOf } from '../features/sheets/image-record.ts';
import { clipsNamed } from '../features/sprites/object-clips.ts';
import { PLAY } from '../features/sprites/object-playback.ts';
import type { Sprite } from '../features/sprites/sprite.ts';
import { isOnScreen, type SpriteBase, spriteRecordOf } from '../features/sprites/sprite-base.ts';
import { STILL } from '../features/sprites/sprite-data.ts';
import type { TextSprite } from '../features/sprites/text-sprite.ts';
import { RECORD } from '../kernel/internals.ts';
import type { Point } from '../kernel/math/geometry.ts';
import { atLeast, point, refuse, wholeNumber } from '../kernel/require.ts';
import { actionStream } from '../scene/action-stream.ts';
import type { Entity } from '../scene/entity.ts';
import { attachSprite, detachSprite, offsetOf, type SpriteOffset, setOffset } from '../scene/sprite-list.ts';
import type { SpriteRecord } from '../scene/sprite-record.ts';
import { ObjectMotion } from './object-motion.ts';
import type { SceneObject } from './scene-object.ts';

/** What `getSpriteAtPosition` finds. */
export interface SpriteAtPosition {
  /** Whether any of its visible sprites is there. */
  isPresent: boolean;
  /** Infinity if there is none. */
  topLayer: number;
  /** -1 if there is none. */
  spriteIndex: number;
}

function find({ sprites }: Entity, indexOrName: number | string | undefined): SpriteRecord | undefined {
  if (typeof indexOrName !== 'string' || indexOrName === '') return sprites[Number(indexOrName || 0)];
  return sprites.find((spriteRecord) => spriteRecord.name === indexOrName);
}

function existing(entity: Entity, indexOrName: number | string | undefined, method: string): SpriteRecord {
  return find(entity, indexOrName) ?? refuse(`${method}: indexOrName`, `a sprite of "${entity.label}"`, indexOrName);
}

/** The part of a SceneObject that shows: its sprites, their animations and fades, and what they overlap. */
export abstract class ObjectSprites<State extends object> extends ObjectMotion<State> {
  /** Returns the index that the sprite got. */
  addSprite(sprite: Sprite | TextSprite, offset?: Partial<SpriteOffset> | null, index?: number): number {
    const spriteRecord = spriteRecordOf(sprite, 'addSprite: sprite');
    if (index !== undefined) wholeNumber(0, index, 'addSprite: index');
    setOffset(spriteRecord, offset);
    return attachSprite(this[RECORD], spriteRecord, index);
  }

  /** By index or name; the first by default. For text, write `getSprite<TextSprite>()`. */
  getSprite<Kind extends SpriteBase = Sprite>(indexOrName?: number | string): Kind | undefined {
    return find(this[RECORD], indexOrName)?.sprite as Kind | undefined;
  }

  /** The first of its sprites with that name. */
  getSpriteByName<Kind extends SpriteBase = Sprite>(name: string): Kind | undefined {
    return this[RECORD].sprites.find((spriteRecord) => spriteRecord.name === name)?.sprite as Kind | undefined;
  }

  /** How many sprites it has. */
  getSpriteCount(): number {
    return this[RECORD].sprites.length;
  }

  /** -1 if the sprite is not one of its own. */
  getSpriteIndex(sprite: Sprite | TextSprite): number {
    return this[RECORD].sprites.indexOf(sprite?.[RECORD]);
  }

  /** Does nothing if the sprite is not one of its own. */
  removeSprite(sprite: Sprite | TextSprite): void {
    if (sprite?.[RECORD]?.entity === this[RECORD]) detachSprite(sprite[RECORD]);
  }

  /** Does nothing if there is no sprite at that index. */
  removeSpriteByIndex(index: number): void {
    const spriteRecord = this[RECORD].sprites[index];
    if (spriteRecord !== undefined) detachSprite(spriteRecord);
  }

  /** Leaves it with no sprites. */
  removeAllSprites(): void {
    for (const spriteRecord of this[RECORD].sprites) detachSprite(spriteRecord);
  }

  /** Where a sprite sits on it; the first by default. Throws if there is no such sprite. */
  getSpriteOffset(indexOrName?: number | string): SpriteOffset {
    return offsetOf(existing(this[RECORD], indexOrName, 'getSpriteOffset'));
  }

  /** The offset turns with the object. A field that is left out is 0. */
  setSpriteOffset(indexOrName: number | string, offset: Partial<SpriteOffset>): void {
    setOffset(existing(this[RECORD], indexOrName, 'setSpriteOffset'), offset);
  }

  /** One offset for each sprite, in order. */
  setSpriteOffsets(spriteOffsets: Partial<SpriteOffset> | readonly Partial<SpriteOffset>[]): void {
    const offsets = [spriteOffsets].flat();
    for (const [index, spriteRecord] of this[RECORD].sprites.entries()) setOffset(spriteRecord, offsets[index]);
  }

  /** Whether any sprite is visible or, with `checkAllSprites`, all are. For a group: whether it shows its children. */
  isVisible(checkAllSprites = false): boolean {
    const { sprites, rare, template } = this[RECORD];
    if (sprites.length === 0 && rare?.family?.children.length) return rare.family.shows && !template;
    return sprites.length > 0 && sprites[checkAllSprites ? 'every' : 'some']((spriteRecord) => spriteRecord.shown);
  }

  /** Shows or hides all its sprites. */
  setVisible(toggle: boolean): void {
    this[RECORD].setVisible(Boolean(toggle));
  }

  /** Whether a visible sprite's box meets the screen. */
  isOnScreen(): boolean {
    return this[RECORD].sprites.some((spriteRecord) => spriteRecord.shown && isOnScreen(spriteRecord));
  }

  /** Shows every sprite, and fades it in to its own full opacity over `time` seconds: from 0, unless the object is partly faded. */
  fadeIn(time = 1, callback?: () => void): void {
    new Fade(this[RECORD], { to: 1, seconds: atLeast(0, time, 'fadeIn: time'), sprite: null, callback }).launch();
  }

  /** Takes every sprite's opacity from where it is to 0 in `time` seconds, then hides it. */
  fadeOut(time = 1, callback?: () => void): void {
    new Fade(this[RECORD], { to: 0, seconds: atLeast(0, time, 'fadeOut: time'), sprite: null, callback }).launch();
  }

  /** `fadeIn`, on subscription. Emits the opacity at each step. */
  fadeIn$(time = 1): Observable<number> {
    return actionStream(FADE, this[RECORD], 1, time);
  }

  /** `fadeOut`, on subscription. Emits the opacity at each step. */
  fadeOut$(time = 1): Observable<number> {
    return actionStream(FADE, this[RECORD], 0, time);
  }

  /** Plays it from the start on every sprite that has it. An unknown name is ignored. */
  playAnimation(name: string, direction?: PlayDirection): void {
    const entity = this[RECORD];
    const checked = checkDirection(direction, 'playAnimation');
    entity.call(() => {
      if (name === STILL)
        for (const spriteRecord of imageRecordsOf(entity))
          if (!spriteRecord.clips?.has(name)) spriteRecord.showClip(null);
      const clips = clipsNamed(entity, name);
      for (const clip of clips) clip.play(checked);
      if (clips.length === 0 && name !== STILL)
        for (const spriteRecord of imageRecordsOf(entity)) spriteRecord.awaitClip(name, checked);
    });
  }

  /** `playAnimation`, on subscription. Emits each frame as it comes. An unknown name is an error. */
  playAnimation$(name: string, direction?: PlayDirection): Observable<number> {
    return actionStream(PLAY, this[RECORD], name, direction);
  }

  /** Stops each sprite's animation on its present frame. */
  stopAnimation(): void {
    for (const spriteRecord of imageRecordsOf(this[RECORD])) spriteRecord.stopClip();
  }

  /** Carries on each sprite's animation from where it was stopped. */
  resumeAnimation(): void {
    for (const spriteRecord of imageRecordsOf(this[RECORD])) spriteRecord.clip?.resume();
  }

  /** Whether any of its sprites is playing an animation. */
  isAnimating(): boolean {
    return imageRecordsOf(this[RECORD]).some((spriteRecord) => spriteRecord.clip?.playing === true);
  }

  /** Its frontmost visible sprite at a point of the screen. */
  getSpriteAtPosition(screenPosition: Point): SpriteAtPosition {
    const { sprites, engine } = this[RECORD];
    const screen = point(screenPosition, 'getSpriteAtPosition: screenPosition');
    const hit = sprites
      .filter((spriteRecord) => spriteRecord.shown && containsScreenPoint(spriteRecord, screen))
      .reverse();
    const [top] = hit.sort((a, b) => engine?.part(View).frontFirst(a, b) ?? a.layer - b.layer);
    return { isPresent: top !== undefined, topLayer: top?.layer ?? Infinity, spriteIndex: sprites.indexOf(top) };
  }

  /** Draws its visible sprites on a named image, its position at the centre: over what is there, unless `replace` is true. */
  drawToImage(imageName: string, replace = false): void {
    const { engine, sprites, x, y } = this[RECORD];
    drawToImage(engine, { sprites, centre: { x, y }, name: imageName, replace });
  }

  /** Whether any of its sprites overlaps that one. */
  overlapsSprite(sprite: Sprite | TextSprite, precision?: Precision): boolean {
    const other = spriteRecordOf(sprite, 'overlapsSprite: sprite');
    const exactness = checkPrecision(precision, 'overlapsSprite');
    return this[RECORD].sprites.some((spriteRecord) => spritesOverlap(spriteRecord, other, exactness));
  }

  /** Whether any of its sprites overlaps any of the other object's. */
  overlapsObject(object: SceneObject<object>, precision?: Precision): boolean {
    const others = object?.[RECORD]?.sprites ?? refuse('overlapsObject: object', 'a SceneObject', object);
    const exactness = checkPrecision(precision, 'overlapsObject');
    return this[RECORD].sprites.some((spriteRecord) =>
      others.some((other) => spritesOverlap(spriteRecord, other, exactness)),
    );
  }

  /** In the order of the scene. Only sprites on the same layer count, unless `searchAllLayers` is true. */
  getOverlappingObjects(searchAllLayers = false, precision?: Precision): SceneObject[] {
    const entity = this[RECORD];
    const exactness = checkPrecision(precision, 'getOverlappingObjects');
    return overlappingEntities(entity, entity.sprites, searchAllLayers, exactness).map((other) => other.object);
  }
}
