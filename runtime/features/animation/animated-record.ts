import { cos, sin } from '../../../flows/math/portable.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import type { Rectangle } from '../../kernel/math/shapes.ts';
import { point } from '../../kernel/require.ts';
import { settledEffect } from '../../scene/draw-modifiers.ts';
import type { Engine } from '../../scene/engine.ts';
import { SpriteRecord } from '../../scene/sprite-record.ts';
import { Assets, imageSizeFor } from '../images/assets.ts';
import { BLANK_REGION, type ImageRegion, regionSize } from '../images/image-region.ts';
import type { Clip, PlayDirection } from './clip.ts';
import { checkGrid } from './grid.ts';

/** An animation that was asked for before the sprite had a world, and that a sheet may turn out to have. */
export interface AwaitedClip {
  readonly name: string;
  readonly direction?: PlayDirection;
  /** True for the `currentAnimation` of its data, which it is an error to lack. */
  readonly required: boolean;
  readonly stopped?: boolean;
}

/** A sprite that shows a still image, or one of its animations. */
export abstract class AnimatedRecord extends SpriteRecord {
  clips: Map<string, Clip> | null = null;
  /** The current animation; `null` shows the still image. */
  clip: Clip | null = null;
  still: ImageRegion = BLANK_REGION;
  /** The name of the sheet's frame that is its still image, or empty. */
  frame = '';
  awaited: AwaitedClip | null = null;
  width = 1;
  height = 1;
  /** False while it waits to take its size from its image. */
  sized = false;
  /** Its size over its image's, as last known. */
  scaleX = 1;
  scaleY = 1;
  /** The point of it that stands at its position, in fractions of its size. `null` leaves that to its frame. */
  anchor: Readonly<Point> | null = null;
  /** The least alpha, from 1 to 255, that counts as a hit for the pointer; 0 tests the box. */
  hitAlpha = 0;
  /** Fields of its data form that the runtime keeps, but does not use. */
  kept: Readonly<Record<string, unknown>> | null = null;

  /** Called when one of its animations has been given frames. */
  abstract framesChanged(clip: Clip): void;

  protected abstract stillChanged(): void;

  override get frameOffset(): Readonly<Point> {
    return this.clip === null ? super.frameOffset : this.clip.offset;
  }

  override carryOn(): void {
    this.clip?.keepPlaying();
  }

  override detached(): void {
    this.clip?.playback?.interrupt('removed');
  }

  /** What it shows now. */
  region(): ImageRegion {
    return this.clip === null ? this.still : this.clip.region();
  }

  /** The size of what it shows, in pixels, if that is known. */
  naturalSize(): Point | undefined {
    const region = this.region();
    const image = imageSizeFor(this.entity, region.image);
    return image && regionSize(region, image);
  }

  size(): Point {
    return { x: this.width, y: this.height };
  }

  setSize(width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.sized = true;
    this.changed();
  }

  setAnchor(anchor: Point | null, name: string): void {
    this.anchor = anchor === null ? null : Object.freeze(point(anchor, name));
    this.changed();
  }

  rectangle(): Rectangle {
    const { x, y } = this.centre();
    const { width, height, stretch, angle } = this;
    return { x, y, halfWidth: Math.abs(width * stretch.x) / 2, halfHeight: Math.abs(height * stretch.y) / 2, angle };
  }

  /** Its position, unless it or its frame has an anchor. */
  override centre(): Point {
    const position = this.position();
    const anchor = this.anchor ?? this.region().anchor;
    if (anchor === undefined) return position;
    // Mirroring is about the anchor.
    const { signX, signY } = settledEffect(this.modifiers);
    const x = (0.5 - anchor.x) * this.width * signX * this.stretch.x;
    const y = (0.5 - anchor.y) * this.height * signY * this.stretch.y;
    const c = cos(this.angle);
    const s = sin(this.angle);
    return { x: position.x + x * c - y * s, y: position.y + x * s + y * c };
  }

  override prepare(engine: Engine): void {
    super.prepare(engine);
    if (this.clips) for (const clip of this.clips.values()) checkGrid(clip, engine.part(Assets).images.get(clip.image));
  }

  stopClip(): void {
    this.awaited &&= { ...this.awaited, stopped: true };
    this.clip?.stop();
  }

  /** Notes a clip that it does not have, in case its world's sheets do. */
  awaitClip(name: string, direction?: PlayDirection): void {
    if (!this.entity?.engine) this.awaited = { name, direction, required: false };
  }

  assetArrived(name: string | null): void {
    if (name !== null && name !== this.region().image) return;
    const natural = this.sized ? undefined : this.naturalSize();
    if (natural !== undefined) this.setSize(natural.x * this.scaleX, natural.y * this.scaleY);
    else this.changed();
  }

  scale(): Point {
    const natural = this.sized ? this.naturalSize() : undefined;
    if (!natural?.x || !natural.y) return { x: this.scaleX, y: this.scaleY };
    return { x: this.width / natural.x, y: this.height / natural.y };
  }

  /** Makes one of its animations the current one. */
  showClip(clip: Clip | null): void {
    this.awaited = null;
    if (clip === this.clip) return;
    // A blank sprite has no scale to keep, so a sheet's clip takes the size that the sprite was given.
    const fillsBlank = this.sized && clip?.frames && this.region().image === '';
    if (clip === null ? this.frame !== '' && this.clip?.autoResize : clip.autoResize && !fillsBlank) {
      ({ x: this.scaleX, y: this.scaleY } = this.scale());
      this.sized = false;
    }
    this.clip?.halt('replaced');
    this.clip = clip;
    this.assetArrived(null);
  }

  /** Shows a still image in place of any animation. */
  showStill(region: ImageRegion, resize: boolean): void {
    this.still = region;
    this.frame = '';
    if (resize) Object.assign(this, { sized: false, scaleX: 1, scaleY: 1 });
    this.showClip(null);
    this.stillChanged();
    this.assetArrived(null);
  }

  /** An animation of the same name is replaced. */
  addClip(name: string, clip: Clip): void {
    if (clip.sprite !== null && (clip.sprite !== this || clip.name !== name)) {
      throw new Error(`addAnimation: "${name}" belongs to a sprite already; add a clone of it`);
    }
    this.clips ??= new Map();
    const replaced = this.clips.get(name);
    if (replaced === clip) return;
    if (replaced !== undefined) {
      if (this.clip === replaced) this.showClip(null);
      replaced.sprite = null;
    }
    clip.name = name;
    clip.sprite = this;
    this.clips.set(name, clip);
    this.framesChanged(clip);
  }
}
