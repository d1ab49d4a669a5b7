import type { Clip } from '../animation/clip.ts';
import type { Point } from '../math/geometry.ts';
import type { Rectangle } from '../overlap/shapes.ts';
import { imageSizeFor } from './assets.ts';
import { BLANK_REGION, type ImageRegion, regionSize } from './image-region.ts';
import { SpriteBody } from './sprite-body.ts';

/** The record behind a Sprite. */
export class ImageBody extends SpriteBody {
  still: ImageRegion = BLANK_REGION;
  width = 1;
  height = 1;
  /** False while it waits to take its size from its image. */
  sized = false;
  /** Its size over its image's, as last known. */
  scaleX = 1;
  scaleY = 1;
  /** The least alpha, from 1 to 255, that counts as a hit for the pointer; 0 tests the box. */
  hitAlpha = 0;
  /** Fields of its data form that the runtime keeps, but does not use. */
  kept: Readonly<Record<string, unknown>> | null = null;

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

  rectangle(): Rectangle {
    const { x, y } = this.position();
    return { x, y, halfWidth: Math.abs(this.width) / 2, halfHeight: Math.abs(this.height) / 2, angle: this.angle };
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

  override showClip(clip: Clip | null): void {
    if (clip === this.clip) return;
    if (clip?.autoResize) {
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
    if (resize) Object.assign(this, { sized: false, scaleX: 1, scaleY: 1 });
    this.showClip(null);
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
  }
}
