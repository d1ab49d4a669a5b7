import { WHOLE_IMAGE } from '../../../features/images/image-region.ts';
import { ImageRecord } from '../../../features/sheets/image-record.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import { RECORD } from '../../../kernel/internals.ts';
import type { Box } from '../../../kernel/math/geometry.ts';
import type { Rectangle } from '../../../kernel/math/shapes.ts';
import { paintText } from '../../pixi/drawing/text-picture.ts';
import { imageOf, needImage } from '../assets/index.ts';
import { type Drawable, type DrawFunction, drawSettingsOf, steady } from './draw-settings.ts';
import { shade } from './shaders.ts';

type Picture = HTMLImageElement | HTMLCanvasElement;

/** Puts the origin on a rectangle's centre, with its axes. */
export function enter(context: CanvasRenderingContext2D, { x, y, angle }: Rectangle): void {
  context.translate(x, y);
  if (angle !== 0) context.rotate(angle);
}

function pixelsPerUnit(context: CanvasRenderingContext2D): number {
  const { a, b } = context.getTransform();
  return Math.hypot(a, b);
}

function pictureOf(sprite: Drawable, spriteRecord: ImageRecord): [Picture, Box] | undefined {
  const region = spriteRecord.region();
  const { baked } = drawSettingsOf(sprite);
  if (baked?.region === region) return [baked.canvas, WHOLE_IMAGE];
  if (region.image === '') return undefined;
  const picture = imageOf(region.image);
  if (picture === undefined) needImage(region.image);
  return picture && picture.width > 0 && picture.height > 0 ? [picture, region.area] : undefined;
}

function drawImage(sprite: Drawable, spriteRecord: ImageRecord, context: CanvasRenderingContext2D): void {
  const [picture, area = WHOLE_IMAGE] = pictureOf(sprite, spriteRecord) ?? [];
  const [width, height] = [Math.abs(spriteRecord.width), Math.abs(spriteRecord.height)];
  if (spriteRecord.width < 0 || spriteRecord.height < 0)
    context.scale(Math.sign(spriteRecord.width), Math.sign(spriteRecord.height));

  if (drawSettingsOf(sprite).shader !== '') {
    const density = pixelsPerUnit(context);
    const shaded = shade(sprite, { picture, area, alpha: context.globalAlpha }, width * density, height * density);
    if (shaded !== undefined) {
      // The shader was given the alpha, and may have ignored it.
      context.globalAlpha = 1;
      context.drawImage(shaded.canvas, 0, 0, shaded.width, shaded.height, -width / 2, -height / 2, width, height);
      return;
    }
  }
  if (picture === undefined) return;
  const [across, down] = [area.maxX - area.minX, area.maxY - area.minY];
  if (across < 0 || down < 0) context.scale(Math.sign(across), Math.sign(down));
  const [left, top] = [area.minX * picture.width, area.minY * picture.height];
  const [storedWidth, storedHeight] = [across * picture.width, down * picture.height];
  context.drawImage(picture, left, top, storedWidth, storedHeight, -width / 2, -height / 2, width, height);
}

function drawText(spriteRecord: TextRecord, context: CanvasRenderingContext2D): void {
  const { x, y } = spriteRecord.centreOffset();
  context.translate(-x, -y);
  context.textBaseline = 'alphabetic';
  paintText(context, spriteRecord.style, spriteRecord.layout(), pixelsPerUnit(context), 'over');
}

/** The `draw` of both prototypes: the image or the text, with nothing added. */
export const drawPlain: DrawFunction = function (context) {
  const spriteRecord = this[RECORD];
  drawSettingsOf(this).drawnAlpha = context.globalAlpha;
  context.save();
  try {
    if (spriteRecord.opacity !== 1) context.globalAlpha *= spriteRecord.opacity;
    enter(context, spriteRecord.rectangle());
    if (spriteRecord instanceof ImageRecord) drawImage(this, spriteRecord, context);
    else if (spriteRecord instanceof TextRecord) drawText(spriteRecord, context);
  } finally {
    context.restore();
  }
};
steady.add(drawPlain);

/** Draws through the sprite's draw function. What that leaves set on the context does not reach other sprites. */
export function drawSprite(sprite: Drawable, context: CanvasRenderingContext2D): void {
  const { draw } = sprite;
  if (draw === drawPlain || typeof draw !== 'function') {
    drawPlain.call(sprite, context);
    return;
  }
  context.save();
  try {
    draw.call(sprite, context);
  } catch (error) {
    reportError(error);
  } finally {
    context.restore();
  }
}
