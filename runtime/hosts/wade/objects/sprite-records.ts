import type { Clip } from '../../../features/animation/clip.ts';
import { imageSizeFor } from '../../../features/images/assets.ts';
import { regionSize } from '../../../features/images/image-region.ts';
import { ImageRecord } from '../../../features/sheets/image-record.ts';
import type { SpriteBase } from '../../../features/sprites/sprite-base.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { engine } from '../game.ts';

/** A position and an angle that a game gave to the sprite itself. Each holds until the owner's next changes. */
export class Pose {
  #position: { at: Point; ownerX?: number; ownerY?: number; ownerRotation?: number } | null = null;
  #angle: { at: number; ownerRotation?: number } | null = null;
  readonly #spriteRecord: SpriteRecord;

  constructor(spriteRecord: SpriteRecord) {
    this.#spriteRecord = spriteRecord;
  }

  holdPosition(at: Point): void {
    const { entity } = this.#spriteRecord;
    this.#position = { at, ownerX: entity?.x, ownerY: entity?.y, ownerRotation: entity?.rotation };
    this.#spriteRecord.changed();
  }

  holdAngle(at: number): void {
    this.#angle = { at, ownerRotation: this.#spriteRecord.entity?.rotation };
    this.#spriteRecord.changed();
  }

  releasePosition(): void {
    this.#position = null;
  }

  release(): void {
    this.#position = null;
    this.#angle = null;
  }

  position(): Point | undefined {
    const held = this.#position;
    if (held === null) return undefined;
    const { entity } = this.#spriteRecord;
    if (held.ownerX === entity?.x && held.ownerY === entity?.y && held.ownerRotation === entity?.rotation) {
      return { ...held.at };
    }
    this.#position = null;
    return undefined;
  }

  angle(): number | undefined {
    if (this.#angle?.ownerRotation !== this.#spriteRecord.entity?.rotation) this.#angle = null;
    return this.#angle?.at;
  }
}

/** The page has one world, so sizes are known outside the scene too. */
export function imageSizeOf(name: string): { width: number; height: number } | undefined {
  return imageSizeFor(engine.worldEntity, name);
}

/** The record behind the drop-in's Sprite. */
export class PictureRecord extends ImageRecord {
  declare readonly sprite: SpriteBase;
  readonly pose: Pose = new Pose(this);
  /** The still image as the game named it, without the base path. */
  givenImage = '';
  /** A sprite from a record has a scale factor of 1, whatever its size, until it is resized or animated. */
  unscaled = false;

  override position(): Point {
    return this.pose.position() ?? super.position();
  }

  override get angle(): number {
    return this.pose.angle() ?? super.angle;
  }

  override naturalSize(): Point | undefined {
    const region = this.region();
    const image = imageSizeOf(region.image);
    return image && regionSize(region, image);
  }

  override size(): Point {
    // Only sprites in the scene are told when their image arrives.
    if (!this.sized && !this.entity?.engine) this.assetArrived(null);
    return super.size();
  }

  override setSize(width: number, height: number): void {
    this.unscaled = false;
    super.setSize(width, height);
  }

  override scale(): Point {
    return this.unscaled ? { x: 1, y: 1 } : super.scale();
  }

  override showClip(clip: Clip | null): void {
    super.showClip(clip);
    if (clip !== null) this.unscaled = false;
  }

  /** There are no sheets that could turn out to have it. */
  override awaitClip(): void {}
}

/** The record behind the drop-in's TextSprite. */
export class LabelRecord extends TextRecord {
  declare readonly sprite: SpriteBase;
  readonly pose: Pose = new Pose(this);

  override position(): Point {
    return this.pose.position() ?? super.position();
  }

  override get angle(): number {
    return this.pose.angle() ?? super.angle;
  }
}

export type PosedRecord = PictureRecord | LabelRecord;

export function poseOf(spriteRecord: SpriteRecord): Pose | undefined {
  return (spriteRecord as Partial<PosedRecord>).pose;
}
