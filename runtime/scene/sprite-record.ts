import { isExpression } from '../../flows/expressions/values.ts';
import { cos, sin } from '../../flows/math/portable.ts';
import type { Point } from '../kernel/math/geometry.ts';
import type { Rectangle } from '../kernel/math/shapes.ts';
import { finite, oneOf, point, refuse } from '../kernel/require.ts';
import type { Columns } from './columns.ts';
import type { DrawModifier } from './draw-modifiers.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';
import type { LayerOrder } from './layer-order.ts';

const CENTRE: Readonly<Point> = Object.freeze({ x: 0, y: 0 });
const UNSCALED: Readonly<Point> = Object.freeze({ x: 1, y: 1 });
const NO_MODIFIERS: readonly DrawModifier[] = Object.freeze([]);

/** A sprite's kind, and the fields of that kind: as they were given, until a world has checked them. */
export interface CustomKind {
  readonly type: string;
  readonly given?: object;
  readonly data?: object;
}

/** Expressions, such as `'=world.score'`, that parts of a sprite follow. */
export interface SpriteBindings {
  /** For a text sprite. */
  readonly text?: string;
  /** For an image sprite: `{ x, y }`. */
  readonly size?: string;
  /** The x of its size alone. */
  readonly width?: string;
  /** The y of its size alone. */
  readonly height?: string;
  /** A CSS colour. */
  readonly tint?: string;
  /** From 0 to 1. */
  readonly opacity?: string;
  /** Any value that is true or false. */
  readonly visible?: string;
}

/** `null` stands for an error. */
export type BoundValue = string | number | boolean | null;

/** A sprite's bindings, and the value that each last gave. */
interface Bound {
  readonly sources: SpriteBindings;
  readonly shown: { readonly [Key in keyof SpriteBindings]?: BoundValue };
}

export function checkedScale(scale: number | Point, name: string): Point {
  return typeof scale === 'number' ? { x: finite(scale, name), y: scale } : point(scale, name);
}

/** The record behind a sprite: what all kinds share. */
export abstract class SpriteRecord {
  static readonly rewinds = true;
  /** Its facade. */
  readonly sprite: object;
  entity: Entity | null = null;
  name = '';
  layer = 1;
  /** Inside a layer, a greater one is in front. */
  order = 0;
  layerOrder: LayerOrder | null = null;
  visible = true;
  private ownOpacity = 1;
  /** While a table steps its opacity, that is kept there, at the index `at`. */
  private columns: Columns | null = null;
  private at = 0;
  /** The opacity that it comes back to after its object has faded out. */
  fullOpacity = 1;
  /** A CSS colour that multiplies its pixels, or empty. */
  tint = '';
  /** From its object, on the object's own axes; or from the origin, if it has no object. */
  offsetX = 0;
  offsetY = 0;
  offsetAngle = 0;
  sortPoint = CENTRE;
  /** The factor on its size that `setScale` gives. */
  stretch = UNSCALED;
  modifiers = NO_MODIFIERS;
  /** Replaced, never edited. */
  bound: Bound | null = null;
  /** Set if its data gave a `type` that only a system can know. */
  custom: CustomKind | null = null;
  /** Starts what was asked of it before it had an object. */
  onceAttached: ((entity: Entity) => void) | null = null;

  constructor(sprite: object) {
    this.sprite = sprite;
  }

  get opacity(): number {
    return this.columns === null ? this.ownOpacity : this.columns.values[this.at];
  }

  set opacity(opacity: number) {
    if (this.columns === null) this.ownOpacity = opacity;
    else this.columns.values[this.at] = opacity;
  }

  /** Takes its opacity to a scene's columns or, with `null`, out of them. Returns its index there. */
  keepOpacityIn(columns: Columns | null): number {
    this.ownOpacity = this.opacity;
    this.columns?.remove(this.at);
    this.columns = columns;
    this.at = columns?.add(this.ownOpacity, 0) ?? 0;
    return this.at;
  }

  /** Reads what a tween's end will, to bring it into the processor's cache. */
  readAhead(): number {
    return this.at + (this.ownOpacity > 0 ? 1 : 0);
  }

  abstract size(): Point;

  /** For paths and tweens. */
  abstract setSize(width: number, height: number): void;

  /** The area that it covers in the world. */
  abstract rectangle(): Rectangle;

  /** Called when the world learns the size of an image or font, and with `null` on entering a scene. */
  abstract assetArrived(name: string | null): void;

  /** Called when its object starts, or it joins one that has. */
  carryOn(): void {}

  /** Called when it has left its object. */
  detached(): void {}

  /** What its present frame adds to its offset. */
  get frameOffset(): Readonly<Point> {
    return CENTRE;
  }

  /** A template's sprites are hidden while it is in a scene, but its clones' are not. A child's hide with its parent. */
  get shown(): boolean {
    const { entity } = this;
    return (
      this.visible && !(entity?.template && entity.engine !== null) && (entity?.rare?.family?.parent?.shows ?? true)
    );
  }

  get angle(): number {
    return (this.entity?.rotation ?? 0) + this.offsetAngle;
  }

  position(): Point {
    const { entity, frameOffset } = this;
    const x = this.offsetX + frameOffset.x;
    const y = this.offsetY + frameOffset.y;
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
    return this.centre().y + this.sortPoint.y * this.size().y * this.stretch.y;
  }

  setVisible(visible: boolean): void {
    // Showing a sprite that has faded out must show something.
    if (visible && !this.visible && this.opacity === 0) this.opacity = this.fullOpacity;
    this.visible = visible;
    this.changed();
  }

  setStretch(scale: number | Point, name: string): void {
    const { x, y } = checkedScale(scale, name);
    this.stretch = x === 1 && y === 1 ? UNSCALED : Object.freeze({ x, y });
    this.changed();
  }

  /** Goes to the front of its layer, or with -1 to the back. */
  toFront(side: 1 | -1 = 1): void {
    const order = this.entity?.engine?.scene.order;
    this.layerOrder?.remove(this);
    if (order) this.order = side * ++order.count;
    order?.layers.get(this.layer)?.insert(this, side > 0 ? Infinity : 0);
    this.changed();
  }

  /** Throws if it names something that the world does not have. */
  prepare(engine: Engine): void {
    const { features } = engine;
    if (this.bound !== null) for (const prepare of features.each('prepareSprite')) prepare(this, engine);
    if (this.custom === null) return;
    const { type, given, data } = this.custom;
    const kinds: Record<string, (given: object) => object> = features.merged('spriteKinds');
    // Where no system has a kind, a `type` that data happens to carry means nothing.
    if (data === undefined && Object.keys(kinds).length === 0) this.custom = null;
    else oneOf(['Sprite', 'TextSprite', ...Object.keys(kinds)], type, "a sprite's type");
    if (this.custom?.given) this.custom = { type, data: kinds[type](given as object) };
  }

  /** Throws, and changes nothing, for one that is wrong. */
  bind(sources: SpriteBindings | null, place: string): void {
    const keys = 'style' in this ? ['text'] : ['size', 'width', 'height'];
    for (const [key, source] of Object.entries(sources ?? {})) {
      oneOf([...keys, 'tint', 'opacity', 'visible'], key, `${place}: each key of bind`);
      if (!isExpression(source)) refuse(`${place}: bind.${key}`, 'an expression, such as "=world.score"', source);
    }
    const bound = sources && { sources: Object.freeze({ ...sources }), shown: {} };
    const engine = this.entity?.engine;
    if (engine && bound)
      for (const prepare of engine.features.each('prepareSprite')) prepare({ bound } as never, engine);
    this.bound = bound;
    this.announceBindings();
  }

  announceBindings(): void {
    const engine = this.bound !== null && this.entity?.live && this.entity.engine;
    if (engine) for (const tell of engine.features.each('spriteChanged')) tell(this, engine);
  }

  enterScene(_engine: Engine): void {
    this.toFront();
    this.assetArrived(null);
  }

  changed(): void {
    this.entity?.touch();
  }
}
