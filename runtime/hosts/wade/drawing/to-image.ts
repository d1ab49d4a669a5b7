import { ImageRecord } from '../../../features/sheets/image-record.ts';
import { RECORD } from '../../../kernel/internals.ts';
import { type Box, emptyBox, extendBox, type Point } from '../../../kernel/math/geometry.ts';
import { boundsOf, type Rectangle } from '../../../kernel/math/shapes.ts';
import type { Entity } from '../../../scene/entity.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { createContext } from '../../pixi/assets/canvas.ts';
import { fullName, imageOf, setImage } from '../assets/index.ts';
import { numberOr } from '../lenient.ts';
import { type Drawable, drawSettingsOf, spriteOf } from './draw-settings.ts';
import { frontFirst } from './layers.ts';
import { drawSprite } from './plain.ts';

/** The arguments of a canvas's `transform`, by name. */
export type ImageTransform = Partial<Record<`${'horizontal' | 'vertical'}${'Scale' | 'Skew' | 'Translate'}`, number>>;

/** Canvases made here. Any other image may be shared with the game, so it is copied before it is drawn on. */
const drawnImages = new WeakMap<object, { readonly name: string; readonly context: CanvasRenderingContext2D }>();

/** A canvas drops the fraction of a size, but a rounding error must not cost a pixel. */
function blank(width: number, height: number): CanvasRenderingContext2D {
  const context = createContext();
  context.canvas.width = Math.max(Math.floor(width + 1e-6), 1);
  context.canvas.height = Math.max(Math.floor(height + 1e-6), 1);
  return context;
}

function contextFor(name: string, replace: unknown, size: Point): CanvasRenderingContext2D {
  const existing = replace ? undefined : imageOf(name);
  if (existing === undefined) return blank(size.x, size.y);
  const drawn = drawnImages.get(existing);
  if (drawn?.name === name) return drawn.context;
  const context = blank(existing.width, existing.height);
  if (existing.width > 0 && existing.height > 0) context.drawImage(existing, 0, 0);
  return context;
}

/** `paint` gets a context whose origin is the centre of the image. */
function paintImage(
  name: unknown,
  replace: unknown,
  size: Point,
  paint: (context: CanvasRenderingContext2D) => void,
): void {
  const full = fullName(String(name));
  const context = contextFor(full, replace, size);
  const { canvas } = context;
  context.save();
  context.translate(canvas.width / 2, canvas.height / 2);
  paint(context);
  context.restore();
  drawnImages.set(canvas, { name: full, context });
  setImage(full, canvas);
}

/** Outside the scene, a sprite is not told when its image arrives. */
function currentRectangle(spriteRecord: SpriteRecord): Rectangle {
  spriteRecord.assetArrived(null);
  return spriteRecord.rectangle();
}

const sizeOf = (box: Box): Point => ({ x: box.maxX - box.minX, y: box.maxY - box.minY });

export function drawToImage(
  this: Drawable,
  name: string,
  replace?: boolean,
  offset?: Partial<Point> | null,
  transform?: ImageTransform | null,
  operation?: GlobalCompositeOperation,
): void {
  const rectangle = currentRectangle(this[RECORD]);
  const size = sizeOf(boundsOf(rectangle));
  const [x, y] = [numberOr(offset?.x, 0), numberOr(offset?.y, 0)];
  paintImage(name, replace, { x: size.x + Math.abs(x), y: size.y + Math.abs(y) }, (context) => {
    if (operation) context.globalCompositeOperation = operation;
    if (transform) {
      context.transform(
        numberOr(transform.horizontalScale, 1),
        numberOr(transform.horizontalSkew, 0),
        numberOr(transform.verticalSkew, 0),
        numberOr(transform.verticalScale, 1),
        numberOr(transform.horizontalTranslate, 0),
        numberOr(transform.verticalTranslate, 0),
      );
    }
    context.translate(x - rectangle.x, y - rectangle.y);
    drawSprite(this, context);
  });
}

/** Draws all of an object's sprites, with the object's position on the centre of the image. */
export function drawObjectToImage(object: { readonly [RECORD]: Entity }, name: string, replace?: boolean): void {
  const { sprites, x, y, engine } = object[RECORD];
  if (sprites.length === 0) return;
  const box = emptyBox();
  for (const spriteRecord of sprites) extendBox(box, boundsOf(currentRectangle(spriteRecord)));
  const size = { x: 2 * Math.max(x - box.minX, box.maxX - x), y: 2 * Math.max(y - box.minY, box.maxY - y) };
  const backFirst = [...sprites].sort((a, b) => (engine ? frontFirst(b, a) : b.layer - a.layer));
  paintImage(name, replace, size, (context) => {
    context.translate(-x, -y);
    for (const spriteRecord of backFirst) drawSprite(spriteOf(spriteRecord), context);
  });
}

/** Keeps an image sprite's present look, upright, as its still picture. Returns whether there was one to keep. */
export function bake(sprite: Drawable): boolean {
  const spriteRecord = sprite[RECORD];
  if (!(spriteRecord instanceof ImageRecord)) return false;
  const { x, y, angle, halfWidth, halfHeight } = currentRectangle(spriteRecord);
  const context = blank(2 * halfWidth, 2 * halfHeight);
  const { canvas } = context;
  context.translate(canvas.width / 2, canvas.height / 2);
  context.scale(canvas.width / (spriteRecord.width || 1), canvas.height / (spriteRecord.height || 1));
  // Upright for the moment, since a hand-written function may or may not apply the rotation.
  const { offsetAngle } = spriteRecord;
  spriteRecord.offsetAngle -= angle;
  // What is left is a rotation that the game gave to the sprite itself.
  context.rotate(-spriteRecord.angle);
  context.translate(-x, -y);
  drawSprite(sprite, context);
  spriteRecord.offsetAngle = offsetAngle;

  spriteRecord.setSize(spriteRecord.width, spriteRecord.height);
  spriteRecord.showStill(Object.freeze({ ...spriteRecord.region() }), false);
  drawSettingsOf(sprite).baked = { canvas, region: spriteRecord.region() };
  return true;
}
