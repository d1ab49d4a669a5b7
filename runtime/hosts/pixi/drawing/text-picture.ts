import type { TextLayout } from '../../../features/text/text-layout.ts';
import type { TextStyle } from '../../../features/text/text-record.ts';
import { type Box, emptyBox, extendBox } from '../../../kernel/math/geometry.ts';
import { setFont } from '../assets/fonts.ts';

/** Every browser gives a canvas of this many pixels. */
const MOST_PIXELS = 4000 * 4000;

/** How a text lies on its canvas. */
export interface TextPicture {
  /** The pixel that the sprite's position falls on. */
  readonly originX: number;
  readonly originY: number;
  /** Pixels to a world unit. */
  readonly resolution: number;
}

function useFont(context: CanvasRenderingContext2D, style: TextStyle): void {
  setFont(context, style.font);
  context.textAlign = style.alignment;
}

/** By its first letter, which decides on which side a sentence's full stop goes. */
function directionOf(text: string): CanvasDirection {
  return /^\P{L}*(?=\p{L})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/u.test(text) ? 'rtl' : 'ltr';
}

/** All that gets ink, which italics, accents and shadows take outside the sprite's own box. */
function inkBox(context: CanvasRenderingContext2D, style: TextStyle, { lines, lineAdvance }: TextLayout): Box {
  const { shadowBlur, shadowOffset, outlineWidth } = style;
  const margin = 2 + outlineWidth + 1.5 * shadowBlur;
  const box = emptyBox();
  useFont(context, style);
  for (const [index, line] of (lines.length > 0 ? lines : ['']).entries()) {
    const ink = context.measureText(line);
    extendBox(box, {
      minX: -ink.actualBoundingBoxLeft - margin + Math.min(shadowOffset.x, 0),
      maxX: ink.actualBoundingBoxRight + margin + Math.max(shadowOffset.x, 0),
      minY: index * lineAdvance - ink.actualBoundingBoxAscent - margin + Math.min(shadowOffset.y, 0),
      maxY: index * lineAdvance + ink.actualBoundingBoxDescent + margin + Math.max(shadowOffset.y, 0),
    });
  }
  return box;
}

/** Sizes the context's canvas for a text, and draws it. */
export function drawText(
  context: CanvasRenderingContext2D,
  style: TextStyle,
  layout: TextLayout,
  wantedResolution: number,
  longestSide: number,
): TextPicture {
  context.direction = directionOf(style.text);
  const { minX, minY, maxX, maxY } = inkBox(context, style, layout);
  const [width, height] = [maxX - minX, maxY - minY];
  const most = Math.min((longestSide - 2) / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
  const resolution = Math.min(wantedResolution, most);
  const originX = Math.ceil(-minX * resolution);
  const originY = Math.ceil(-minY * resolution);
  context.canvas.width = Math.max(originX + Math.ceil(maxX * resolution), 1);
  context.canvas.height = Math.max(originY + Math.ceil(maxY * resolution), 1);

  context.setTransform(resolution, 0, 0, resolution, originX, originY);
  context.lineJoin = 'round';
  context.direction = directionOf(style.text);
  paintText(context, style, layout, resolution, 'behind');
  return { originX, originY, resolution };
}

/** Draws a text with its position on the context's origin. `resolution` is the context's pixels to a unit. */
export function paintText(
  context: CanvasRenderingContext2D,
  style: TextStyle,
  layout: TextLayout,
  resolution: number,
  outline: 'behind' | 'over',
): void {
  const each = (paint: 'fillText' | 'strokeText'): void => {
    for (const [index, line] of layout.lines.entries()) context[paint](line, 0, index * layout.lineAdvance);
  };
  useFont(context, style);
  context.fillStyle = style.color;
  // Shadows ignore the transform.
  context.shadowColor = style.shadowColor;
  context.shadowBlur = style.shadowBlur * resolution;
  context.shadowOffsetX = style.shadowOffset.x * resolution;
  context.shadowOffsetY = style.shadowOffset.y * resolution;
  if (style.outlineWidth === 0 || outline === 'over') each('fillText');
  else if (context.shadowBlur || context.shadowOffsetX || context.shadowOffsetY) {
    // The shadow alone, cast from beside the canvas: letters that were drawn twice would be less translucent.
    const away = context.canvas.width;
    context.save();
    context.translate(-away / resolution, 0);
    context.shadowOffsetX += away;
    each('fillText');
    context.restore();
  }
  if (style.outlineWidth === 0) return;
  context.shadowColor = 'transparent';
  context.strokeStyle = style.outlineColor;
  context.lineWidth = style.outlineWidth;
  each('strokeText');
  if (outline === 'behind') each('fillText');
}
