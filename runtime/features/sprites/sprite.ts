import { type Serialized, serialized } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import type { Box, Point } from '../../kernel/math/geometry.ts';
import { refuse, text } from '../../kernel/require.ts';
import { frozen } from '../../kernel/state.ts';
import { Animation, checkDirection } from '../animation/animation.ts';
import type { PlayDirection } from '../animation/clip.ts';
import { checkedArea, WHOLE_IMAGE } from '../images/image-region.ts';
import { ImageRecord } from '../sheets/image-record.ts';
import { clipOf, sourceOf } from '../sheets/sprite-sheet.ts';
import { Sheets } from '../sheets/world-sheets.ts';
import { pointArgument, SpriteBase } from './sprite-base.ts';
import { checkedHitAlpha, copySprite, readSprite, type SpriteData, STILL, writeSprite } from './sprite-data.ts';

/** An image or an animation, centred on its position. Add it to a SceneObject to show it. */
export class Sprite extends SpriteBase {
  /** @internal */
  override readonly [RECORD]: ImageRecord = new ImageRecord(this);

  /** From an image's name and a layer (default 1), or from data. With neither, it is blank. */
  constructor(image?: string | SpriteData | null, layer?: number) {
    super();
    readSprite(this[RECORD], typeof image === 'object' && image !== null ? image : { image: image ?? '', layer });
  }

  /** In world units. The image is stretched. */
  setSize(width: number | Point, height?: number): void {
    const { x, y } = pointArgument(width, height, 'setSize');
    this[RECORD].setSize(x, y);
  }

  /** Its own anchor; or else its frame's, or the centre. */
  getAnchor(): Point {
    return { x: 0.5, y: 0.5, ...(this[RECORD].anchor ?? this[RECORD].region().anchor) };
  }

  /** The point that stands at its position, and about which it turns and scales: (0, 0) is its top left, and (1, 1) its bottom right. */
  setAnchor(x: number | Point | null, y?: number): void {
    this[RECORD].setAnchor(typeof x === 'number' ? { x, y: y ?? x } : x, 'setAnchor');
  }

  /** Its size over that of its image or frame. */
  getScaleFactor(): Point {
    return this[RECORD].scale();
  }

  /** The image of the current animation, or the still one. */
  getImageName(): string {
    return this[RECORD].region().image;
  }

  /** Shows an image or a sheet's frame in place of any animation. It keeps its size, unless `resize` is true or it never had one. */
  setImageFile(image: string, resize = false): void {
    const region = frozen({ image: text(image || '', 'setImageFile: image'), area: WHOLE_IMAGE });
    this.#call(() => this[RECORD].showStill(region, resize));
  }

  /** The part of the still image that it shows, in fractions of its size. */
  getImageArea(): Box {
    return { ...this[RECORD].still.area };
  }

  /** The part of the still image to show, in fractions of its size. */
  setImageArea(minX = 0, minY = 0, maxX = 1, maxY = 1): void {
    const spriteRecord = this[RECORD];
    spriteRecord.still = frozen({
      image: spriteRecord.still.image,
      area: checkedArea({ minX, minY, maxX, maxY }, 'setImageArea'),
    });
    spriteRecord.frame = '';
    spriteRecord.changed();
  }

  /** The least alpha, from 1 to 255, that counts as a hit for the pointer. 0 or false tests the box. */
  usePixelPerfectMouseEvents(threshold: number | boolean = true): void {
    this[RECORD].hitAlpha = checkedHitAlpha(threshold);
  }

  /** On a sprite that shows nothing yet, the animation plays at once unless `dontPlay` is true. */
  addAnimation(name: string, animation: Animation, dontPlay?: boolean): void;
  /** The same, under the animation's own name. */
  addAnimation(animation: Animation, dontPlay?: boolean): void;
  addAnimation(first: string | Animation, second?: Animation | boolean, third?: boolean): void {
    const [animation, dontPlay] = typeof first === 'string' ? [second, third] : [first, second];
    if (!(animation instanceof Animation)) refuse('addAnimation: animation', 'an Animation', animation);
    const spriteRecord = this[RECORD];
    const clip = animation[RECORD];
    const name = typeof first === 'string' ? first : clip.name || `animation${spriteRecord.clips?.size ?? 0}`;
    this.#call(() => {
      spriteRecord.addClip(name, clip);
      const isFirst =
        spriteRecord.clip === null &&
        spriteRecord.still.image === '' &&
        spriteRecord.sheet === '' &&
        spriteRecord.frame === '';
      if (isFirst && !dontPlay) clip.play();
      else if (spriteRecord.clip !== clip) clip.halt('stopped');
    });
  }

  /** Whether it, or its sheet, has an animation of that name. */
  hasAnimation(name: string): boolean {
    const spriteRecord = this[RECORD];
    const sheets = spriteRecord.entity?.engine?.part(Sheets).library;
    return Boolean(spriteRecord.clips?.has(name) || (sheets && sourceOf(spriteRecord, name, sheets, false)));
  }

  /** Without a name, the current one. */
  getAnimation(name?: string): Animation | undefined {
    return (name ? clipOf(this[RECORD], name) : this[RECORD].clip)?.animation;
  }

  /** Undefined while it shows its still image. */
  getCurrentAnimation(): Animation | undefined {
    return this[RECORD].clip?.animation;
  }

  /** `default` while it shows its still image. */
  getCurrentAnimationName(): string {
    return this[RECORD].clip?.name ?? STILL;
  }

  /** An unknown name is ignored. `default` goes back to the still image. */
  playAnimation(name: string, direction?: PlayDirection): void {
    const spriteRecord = this[RECORD];
    const clip = clipOf(spriteRecord, name, true);
    const checked = checkDirection(direction, 'playAnimation');
    if (clip !== undefined) clip.play(checked);
    else if (name === STILL) this.#call(() => spriteRecord.showClip(null));
    else spriteRecord.awaitClip(name, checked);
  }

  /** Stops the current animation on its present frame. */
  stopAnimation(): void {
    this[RECORD].stopClip();
  }

  /** Carries on from where `stopAnimation` left off. */
  resumeAnimation(): void {
    this[RECORD].clip?.resume();
  }

  /** The copy belongs to no object. */
  clone(): Sprite {
    const copy = new Sprite();
    copySprite(this[RECORD], copy[RECORD]);
    return copy;
  }

  /** Its settings as data, or with `stringify` as JSON text. The named custom properties are left out. */
  serialize<Stringify extends boolean = false>(
    stringify?: Stringify,
    propertiesToExclude?: readonly string[] | null,
  ): Serialized<SpriteData, Stringify> {
    return serialized(writeSprite(this[RECORD], propertiesToExclude), stringify);
  }

  #call(work: () => void): void {
    const { entity } = this[RECORD];
    if (entity === null) work();
    else entity.call(work);
  }
}
