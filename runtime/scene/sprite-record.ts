import type { Clip } from '../features/animation/clip.ts';
import { Fade, type FadeSettings } from '../features/motion/fade.ts';
import type { SpriteBase } from '../features/sprites/sprite-base.ts';
import type { DrawModifier } from '../features/sprites/sprite-data.ts';
import type { Point } from '../kernel/math/geometry.ts';
import { cos, sin } from '../kernel/math/portable.ts';
import type { Rectangle } from '../kernel/math/shapes.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import type { LayerOrder } from './layer-order.ts';

const CENTRE: Readonly<Point> = Object.freeze({ x: 0, y: 0 });
const NO_MODIFIERS: readonly DrawModifier[] = Object.freeze([]);

/** The record behind a Sprite or TextSprite: what the two share. */
export abstract class SpriteRecord {
  readonly sprite: SpriteBase;
  entity: Entity | null = null;
  name = '';
  layer = 1;
  /** Inside a layer, a greater one is in front. */
  order = 0;
  layerOrder: LayerOrder | null = null;
  visible = true;
  opacity = 1;
  /** The opacity that it comes back to after its object has faded out. */
  fullOpacity = 1;
  /** A CSS colour that multiplies its pixels, or empty. */
  tint = '';
  /** From its object, on the object's own axes; or from the origin, if it has no object. */
  offsetX = 0;
  offsetY = 0;
  offsetAngle = 0;
  sortPoint = CENTRE;
  modifiers = NO_MODIFIERS;
  /** Text sprites have no animations. */
  clips: Map<string, Clip> | null = null;
  /** The current animation; `null` shows the still image. */
  clip: Clip | null = null;
  /** A fade that was asked for before the sprite had an object. */
  waitingFade: FadeSettings | null = null;

  constructor(sprite: SpriteBase) {
    this.sprite = sprite;
  }

  abstract size(): Point;

  /** For paths and tweens. */
  abstract setSize(width: number, height: number): void;

  /** The area that it covers in the world. */
  abstract rectangle(): Rectangle;

  /** Called when the world learns the size of an image or font, and with `null` on entering a scene. */
  abstract assetArrived(name: string | null): void;

  /** Makes one of its animations the current one. */
  showClip(_clip: Clip | null): void {}

  /** Called when one of its animations has been given frames, which may be a sheet's. */
  framesChanged(_clip: Clip): void {}

  /** A template's sprites are hidden while it is in a scene, but its clones' are not. */
  get shown(): boolean {
    return this.visible && !(this.entity?.template && this.entity.engine !== null);
  }

  get angle(): number {
    return (this.entity?.rotation ?? 0) + this.offsetAngle;
  }

  position(): Point {
    const { entity, clip } = this;
    const x = this.offsetX + (clip?.offset.x ?? 0);
    const y = this.offsetY + (clip?.offset.y ?? 0);
    if (entity === null) return { x, y };
    if (x === 0 && y === 0) return { x: entity.x, y: entity.y };
    const c = cos(entity.rotation);
    const s = sin(entity.rotation);
    return { x: entity.x + x * c - y * s, y: entity.y + x * s + y * c };
  }

  /** Changes the offset so that the sprite comes to a world position. */
  place(x: number, y: number): void {
    const now = this.position();
    const c = cos(this.entity?.rotation ?? 0);
    const s = sin(this.entity?.rotation ?? 0);
    this.offsetX += (x - now.x) * c + (y - now.y) * s;
    this.offsetY += (y - now.y) * c - (x - now.x) * s;
    this.changed();
  }

  /** The point that `sortPoint` is measured from. */
  centre(): Point {
    return this.position();
  }

  /** What sorted layers compare. */
  sortKey(): number {
    return this.centre().y + this.sortPoint.y * this.size().y;
  }

  setVisible(visible: boolean): void {
    // Showing a sprite that has faded out must show something.
    if (visible && !this.visible && this.opacity === 0) this.opacity = this.fullOpacity;
    this.visible = visible;
    this.changed();
  }

  fade(settings: Omit<FadeSettings, 'sprite'>): void {
    if (this.entity === null) this.waitingFade = { ...settings, sprite: this };
    else new Fade(this.entity, { ...settings, sprite: this }).launch();
  }

  /** Goes to the front of its layer, or with -1 to the back. */
  toFront(side: 1 | -1 = 1): void {
    const view = this.entity?.engine?.view;
    this.layerOrder?.remove(this);
    if (view) this.order = side * ++view.orderCount;
    view?.orders.get(this.layer)?.insert(this, side > 0 ? Infinity : 0);
    this.changed();
  }

  stopClip(): void {
    this.clip?.stop();
  }

  /** Throws if it names something that the world does not have. */
  prepare(_engine: Engine): void {}

  enterScene(_engine: Engine): void {
    this.toFront();
    this.assetArrived(null);
  }

  changed(): void {
    this.entity?.touch();
  }
}
