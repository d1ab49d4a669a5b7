import { deepCopy } from '../../kernel/copy.ts';
import { RECORD } from '../../kernel/internals.ts';
import { type Box, boxesMeet, type Point } from '../../kernel/math/geometry.ts';
import { boundsOf } from '../../kernel/math/shapes.ts';
import { atLeast, between, finite, point, refuse, text } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import { checkedModifiers, type DrawModifier } from '../../scene/draw-modifiers.ts';
import { LayerOrder } from '../../scene/layer-order.ts';
import type { SpriteBindings, SpriteRecord } from '../../scene/sprite-record.ts';
import { View } from '../camera/view.ts';
import { fadeSprite } from '../motion/fade.ts';
import { containsScreenPoint } from '../overlaps/hit-test.ts';
import { checkPrecision, overlappingEntities, type Precision, spritesOverlap } from '../overlaps/queries.ts';
import { drawToImage } from '../pixels/draw-to-image.ts';

/** For methods that take either two numbers or one `{ x, y }`. */
export function pointArgument(x: number | Point, y: number | undefined, method: string): Point {
  if (typeof x === 'object' && x !== null) return point(x, method);
  return { x: finite(x, `${method}: x`), y: finite(y, `${method}: y`) };
}

export function spriteRecordOf(sprite: unknown, name: string): SpriteRecord {
  return sprite instanceof SpriteBase ? sprite[RECORD] : refuse(name, 'a Sprite or TextSprite', sprite);
}

export function isOnScreen(spriteRecord: SpriteRecord): boolean {
  const view = spriteRecord.entity?.engine?.part(View);
  return view !== undefined && boxesMeet(boundsOf(spriteRecord.rectangle()), view.visibleBox(spriteRecord.layer));
}

/** What Sprite and TextSprite share. */
export abstract class SpriteBase {
  /** @internal */
  declare readonly [RECORD]: SpriteRecord;

  /** Empty unless it was given one. */
  getName(): string {
    return this[RECORD].name;
  }

  /** The name by which `getSprite` finds it on its object. */
  setName(name: string): void {
    this[RECORD].name = text(name, 'setName: name');
  }

  /** The object that it belongs to, or `null`. */
  getSceneObject(): SceneObject | null {
    return this[RECORD].entity?.object ?? null;
  }

  /** In the world. */
  getPosition(): Point {
    return this[RECORD].position();
  }

  /** On a sprite that has an object, this changes its offset from that object. */
  setPosition(x: number | Point, y?: number): void {
    const to = pointArgument(x, y, 'setPosition');
    this[RECORD].place(to.x, to.y);
  }

  /** In radians, clockwise, including its object's rotation. */
  getRotation(): number {
    return this[RECORD].angle;
  }

  /** On a sprite that has an object, this changes its offset from that object. */
  setRotation(rotation: number): void {
    const spriteRecord = this[RECORD];
    spriteRecord.offsetAngle = finite(rotation, 'setRotation: rotation') - (spriteRecord.entity?.rotation ?? 0);
    spriteRecord.changed();
  }

  /** Its width and height in world units. */
  getSize(): Point {
    return this[RECORD].size();
  }

  /** The upright box around it, in the world. */
  get boundingBox(): Box {
    return boundsOf(this[RECORD].rectangle());
  }

  /** False if it is hidden, or belongs to a template in a scene. */
  isVisible(): boolean {
    return this[RECORD].shown;
  }

  /** A hidden sprite takes no pointer events, but still overlaps. */
  setVisible(toggle: boolean): void {
    this[RECORD].setVisible(Boolean(toggle));
  }

  /** From 0 (transparent) to 1. */
  getOpacity(): number {
    return this[RECORD].opacity;
  }

  /** From 0 (transparent) to 1. */
  setOpacity(opacity: number): void {
    this[RECORD].opacity = between(0, 1, opacity, 'setOpacity: opacity');
    this[RECORD].changed();
  }

  /** The CSS colour that multiplies its pixels, or empty. */
  getTint(): string {
    return this[RECORD].tint;
  }

  /** A CSS colour that multiplies its pixels. An empty string takes it off. */
  setTint(color: string): void {
    this[RECORD].tint = text(color, 'setTint: color');
    this[RECORD].changed();
  }

  /** The factor on its size, for each axis. */
  getScale(): Point {
    return { ...this[RECORD].stretch };
  }

  /** Scales how it looks and what it overlaps, and leaves `getSize` alone. A negative factor mirrors it. */
  setScale(x: number | Point, y?: number): void {
    this[RECORD].setStretch(y === undefined ? x : { x: x as number, y }, 'setScale: scale');
  }

  /** Makes its text, size, tint, opacity or visibility follow expressions, in place of any that did. `null` ends that. */
  setBindings(bindings: SpriteBindings | null): void {
    this[RECORD].bind(bindings, 'setBindings');
  }

  /** Shows it, and takes its opacity to 1: from 0 if it is hidden or opaque, else from where it is. */
  fadeIn(seconds = 1, callback?: () => void): void {
    fadeSprite(this[RECORD], { to: 1, seconds: atLeast(0, seconds, 'fadeIn: seconds'), callback });
  }

  /** Takes its opacity from where it is to 0, then hides it. */
  fadeOut(seconds = 1, callback?: () => void): void {
    fadeSprite(this[RECORD], { to: 0, seconds: atLeast(0, seconds, 'fadeOut: seconds'), callback });
  }

  /** A copy of its draw modifiers. */
  getDrawModifiers(): DrawModifier[] {
    return deepCopy([...this[RECORD].modifiers]);
  }

  /** Replaces them all; `null` removes them. */
  setDrawModifiers(modifiers: readonly DrawModifier[] | null): void {
    this[RECORD].modifiers = checkedModifiers(modifiers ?? []);
    this[RECORD].changed();
  }

  /** Its layer. A lower one is in front. */
  getLayerId(): number {
    return this[RECORD].layer;
  }

  /** It goes to the front of the new layer. */
  setLayer(layerId: number): void {
    this[RECORD].layer = finite(layerId, 'setLayer: layerId');
    this[RECORD].toFront();
  }

  /** In fractions of its size from its centre. Default 0, 0. */
  getSortPoint(): Point {
    return { ...this[RECORD].sortPoint };
  }

  /** The point by which sorted layers order it, in fractions of its size from its centre. */
  setSortPoint(x: number | Point, y?: number): void {
    this[RECORD].sortPoint = Object.freeze(pointArgument(x, y, 'setSortPoint'));
    this[RECORD].changed();
  }

  /** Draws it in front of the other sprites of its layer. In a sorted layer, this only breaks ties. */
  bringToFront(): void {
    this[RECORD].toFront();
  }

  /** Draws it behind the other sprites of its layer. In a sorted layer, this only breaks ties. */
  pushToBack(): void {
    this[RECORD].toFront(-1);
  }

  /** Draws it just behind another sprite. Throws if that is on another layer. */
  putBehindSprite(sprite: SpriteBase): void {
    const other = spriteRecordOf(sprite, 'putBehindSprite: sprite');
    if (other.layer !== this[RECORD].layer) throw new Error('putBehindSprite: the sprites are on different layers');
    if (other === this[RECORD] || other.entity?.engine !== this[RECORD].entity?.engine) return;
    const order = LayerOrder.of(other);
    if (order === undefined) return;
    const index = order.indexOf(other);
    order.move(this[RECORD], this[RECORD].order < other.order ? index - 1 : index);
  }

  /** 0 is the hindmost; -1 if it is in no scene. */
  getIndexInLayer(): number {
    return LayerOrder.of(this[RECORD])?.indexOf(this[RECORD]) ?? -1;
  }

  /** 0 is the hindmost; an index past the end is the front. */
  setIndexInLayer(index: number): void {
    atLeast(0, index, 'setIndexInLayer: index');
    LayerOrder.of(this[RECORD])?.move(this[RECORD], index);
  }

  /** Whether its box meets the screen. */
  isOnScreen(): boolean {
    return isOnScreen(this[RECORD]);
  }

  /** Whether a point of the screen is on it. */
  containsScreenPoint(screenPosition: Point): boolean {
    return containsScreenPoint(this[RECORD], point(screenPosition, 'containsScreenPoint: screenPosition'));
  }

  /** Draws it on a named image, `offset` from the centre: over what is there, unless `replace` is true. */
  drawToImage(imageName: string, replace = false, offset?: Partial<Point> | null): void {
    const spriteRecord = this[RECORD];
    const shift = point({ x: offset?.x ?? 0, y: offset?.y ?? 0 }, 'drawToImage: offset');
    const { x, y } = spriteRecord.rectangle();
    const centre = { x: x - shift.x, y: y - shift.y };
    drawToImage(spriteRecord.entity?.engine, { sprites: [spriteRecord], centre, name: imageName, replace });
  }

  /** Whether the two sprites overlap. */
  overlapsSprite(sprite: SpriteBase, precision?: Precision): boolean {
    const other = spriteRecordOf(sprite, 'overlapsSprite: sprite');
    return spritesOverlap(this[RECORD], other, checkPrecision(precision, 'overlapsSprite'));
  }

  /** The other objects that it overlaps, in the order of the scene. */
  getOverlappingObjects(searchAllLayers = false, precision?: Precision): SceneObject[] {
    const spriteRecord = this[RECORD];
    const exactness = checkPrecision(precision, 'getOverlappingObjects');
    const found = spriteRecord.entity
      ? overlappingEntities(spriteRecord.entity, [spriteRecord], searchAllLayers, exactness)
      : [];
    return found.map((entity) => entity.object);
  }
}
