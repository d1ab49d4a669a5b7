import type { Texture } from 'pixi.js';
import { AnimatedRecord } from '../../../features/animation/animated-record.ts';
import type { ImageRegion } from '../../../features/images/image-region.ts';
import { clamp, type Point } from '../../../kernel/math/geometry.ts';
import type { DrawModifier, ModifierEffect } from '../../../scene/draw-modifiers.ts';
import type { Entity } from '../../../scene/entity.ts';
import type { GameClock } from '../../../scene/game-clock.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import type { Fonts } from '../assets/fonts.ts';
import type { Images } from '../assets/images.ts';
import type { Host } from '../host.ts';
import { colorOf } from '../options.ts';
import type { Layer } from './layer.ts';
import type { Layers } from './layers.ts';
import { type Ranked, RankedSprite } from './ranked.ts';

/** A region, ready to show. */
export interface Cel {
  readonly smoothing: boolean;
  readonly texture: Texture;
  readonly anchor: Readonly<Point>;
  /** Of the texture. Negative where the region runs backwards, which mirrors it. */
  readonly width: number;
  readonly height: number;
}

/** What every view draws with. */
export interface Studio {
  readonly host: Host;
  readonly images: Images;
  readonly fonts: Fonts;
  readonly layers: Layers;
  /** What each region was last shown with. */
  readonly cels: WeakMap<ImageRegion, Cel>;
  /** One for all sprites, each of which reads it at once. */
  readonly effect: ModifierEffect;
}

/** Keeps one pixi sprite, or a group, like one sprite of the world. */
export abstract class SpriteView<Kind extends SpriteRecord = SpriteRecord, Node extends Ranked = RankedSprite> {
  readonly spriteRecord: Kind;
  /** The factor that its draw modifiers put on its opacity. */
  effectAlpha = 1;
  protected readonly studio: Studio;
  protected readonly node: Node;
  /** Set by `dress`: world units to a pixel of the texture. */
  protected scaleX = 1;
  protected scaleY = 1;
  /** Set by `dress`: from its position to the point about which it turns, and on down to its sort point. */
  protected pivotX = 0;
  protected pivotY = 0;
  protected sortOffset = 0;
  #layer: Layer | null = null;
  #offsetX = 0;
  #offsetY = 0;
  #offsetAngle = 0;
  #tint = '';
  #modifiers: readonly DrawModifier[] | null = null;
  /** The reading of `#clock` at which its modifiers began. */
  #since = 0;
  #clock: GameClock | null = null;

  constructor(spriteRecord: Kind, studio: Studio, node = new RankedSprite({ anchor: 0.5 }) as Node) {
    this.node = node;
    this.spriteRecord = spriteRecord;
    this.studio = studio;
  }

  /** Sets the texture and its measures. Returns false if there is nothing to show. */
  protected abstract dress(layer: Layer): boolean;

  /** Called for the step in which it changed, so that timed modifiers start then, whenever the next frame comes. */
  notice(clock: GameClock): void {
    const { modifiers } = this.spriteRecord;
    if (modifiers !== this.#modifiers) this.#since = clock.ticks;
    else if (clock !== this.#clock) this.#since += clock.ticks - (this.#clock as GameClock).ticks;
    this.#modifiers = modifiers;
    this.#clock = clock;
  }

  /** Copies all but its place. Returns whether it will change with time alone. */
  refresh(entity: Entity): boolean {
    const { spriteRecord, node } = this;
    const layer = this.#layer?.id === spriteRecord.layer ? this.#layer : this.#join(spriteRecord.layer);
    node.visible = spriteRecord.shown && this.dress(layer);
    if (node.order !== spriteRecord.order) {
      node.order = spriteRecord.order;
      layer.unsorted = true;
    }
    if (spriteRecord.tint !== this.#tint) this.#setTint(entity);
    const { frameOffset } = spriteRecord;
    this.#offsetAngle = spriteRecord.offsetAngle;
    this.#offsetX = spriteRecord.offsetX + frameOffset.x;
    this.#offsetY = spriteRecord.offsetY + frameOffset.y;

    const { effect, host } = this.studio;
    effect.evaluate(spriteRecord.modifiers, (entity.clock.ticks - this.#since) / host.engine.stepsPerSecond);
    this.effectAlpha = effect.alpha;
    this.showOpacity();
    node.blendMode = effect.additive ? 'add' : 'inherit';
    const { stretch } = spriteRecord;
    node.scale.set(this.scaleX * effect.signX * stretch.x, this.scaleY * effect.signY * stretch.y);
    return effect.changing;
  }

  showOpacity(): void {
    const node: Ranked = this.node;
    const alpha = clamp(this.spriteRecord.opacity, 0, 1) * this.effectAlpha;
    node.alpha = alpha;
    node.crowd?.fade(node.slot, alpha);
  }

  /** Shows its animation's present frame. Returns false if that takes more than a change of texture. */
  showFrame(): boolean {
    const { spriteRecord, scaleX, scaleY } = this;
    const node: Ranked = this.node;
    if (!(spriteRecord instanceof AnimatedRecord) || spriteRecord.clip === null) return true;
    if (!node.visible || !this.dress(this.#layer as Layer)) return false;
    node.crowd?.showTexture(node);
    return this.scaleX === scaleX && this.scaleY === scaleY;
  }

  /** How far its centre is below its position. */
  protected centreDrop(): number {
    return 0;
  }

  /** Its pixi sprite, if a new position of its object changes nothing else. It holds until the next `refresh`. */
  get plainNode(): Node | null {
    const isCentred = this.#offsetX === 0 && this.#offsetY === 0 && this.pivotX === 0 && this.pivotY === 0;
    return isCentred && this.#layer?.settings.sorting === 'none' ? this.node : null;
  }

  /** Takes its object's place and rotation. */
  place(objectX: number, objectY: number, rotation: number, _fraction: number): void {
    const node: Ranked = this.node;
    let x = objectX;
    let y = objectY;
    if (this.#offsetX !== 0 || this.#offsetY !== 0) {
      const cos = Math.cos(rotation);
      const sin = Math.sin(rotation);
      x += this.#offsetX * cos - this.#offsetY * sin;
      y += this.#offsetX * sin + this.#offsetY * cos;
    }
    node.position.set(x + this.pivotX, y + this.pivotY);
    node.rotation = rotation + this.#offsetAngle;
    node.crowd?.show(node);

    const layer = this.#layer as Layer;
    const { sorting } = layer.settings;
    const rank =
      sorting === 'none'
        ? 0
        : (y + this.centreDrop() + this.sortOffset * this.spriteRecord.stretch.y) *
          (sorting === 'bottomToTop' ? 1 : -1);
    if (rank === node.rank) return;
    node.rank = rank;
    layer.unsorted = true;
  }

  destroy(): void {
    const node: Ranked = this.node;
    node.crowd?.remove(node);
    node.destroy({ children: true });
  }

  #join(id: number): Layer {
    const layer = this.studio.layers.get(id);
    layer.add(this.node);
    this.#layer = layer;
    return layer;
  }

  #setTint(entity: Entity): void {
    this.#tint = this.spriteRecord.tint;
    try {
      this.node.tint = colorOf(this.#tint || 'white', `object "${entity.label}": tint`).toNumber();
    } catch (error) {
      this.node.tint = 'white';
      this.studio.host.reportLater(error);
    }
  }
}
