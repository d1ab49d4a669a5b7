import { RECORD } from '../../../kernel/internals.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import type { Rectangle } from '../../../kernel/math/shapes.ts';
import { numberOr } from '../lenient.ts';
import { type DrawFunction, steady } from './draw-settings.ts';
import { enter } from './plain.ts';

// The draw functions that paint a shape in place of the sprite's image.

function shape(paint: (context: CanvasRenderingContext2D, rectangle: Rectangle) => void): DrawFunction {
  const draw: DrawFunction = function (context) {
    context.save();
    paint(context, this[RECORD].rectangle());
    context.restore();
  };
  steady.add(draw);
  return draw;
}

function withStops(gradient: CanvasGradient, colors: readonly string[]): CanvasGradient {
  for (const [index, color] of colors.entries()) {
    // Unlike a fill style, a stop throws at a colour that it cannot parse.
    if (CSS.supports('color', color)) gradient.addColorStop(index / Math.max(colors.length - 1, 1), color);
  }
  return gradient;
}

const listOf = (colors: unknown, fallback: string[]): string[] =>
  Array.isArray(colors) && colors.length > 0 ? colors : fallback;

export const fills = {
  transparent_: (): DrawFunction => shape(() => {}),

  solidFill_: (color = 'white'): DrawFunction =>
    shape((context, rectangle) => {
      const { halfWidth, halfHeight } = rectangle;
      enter(context, rectangle);
      context.fillStyle = color;
      context.fillRect(-halfWidth, -halfHeight, 2 * halfWidth, 2 * halfHeight);
    }),

  gradientFill_(direction?: Partial<Point>, colors?: unknown): DrawFunction {
    const [across, down] = [numberOr(direction?.x, 0), numberOr(direction?.y, direction ? 0 : 1)];
    return shape((context, { x, y, halfWidth, halfHeight }) => {
      const [left, top, right, bottom] = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
      const gradient = context.createLinearGradient(left * across, top * down, right * across, bottom * down);
      context.fillStyle = withStops(gradient, listOf(colors, ['white', 'black']));
      context.fillRect(left, top, 2 * halfWidth, 2 * halfHeight);
    });
  },

  radialGradientCircle_: (colors?: unknown, edgeColor?: string): DrawFunction =>
    shape((context, { x, y, halfWidth, halfHeight }) => {
      const radius = Math.min(halfWidth, halfHeight);
      const stops = [...listOf(colors, ['white']), edgeColor || 'transparent'];
      context.fillStyle = withStops(context.createRadialGradient(x, y, 0, x, y, radius), stops);
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }),

  drawRect_: (color = 'white', lineWidth?: number): DrawFunction =>
    shape((context, { x, y, halfWidth, halfHeight }) => {
      const inset = numberOr(lineWidth, 1) || 1;
      context.strokeStyle = color;
      context.lineWidth = inset;
      context.strokeRect(
        x - halfWidth + inset,
        y - halfHeight + inset,
        2 * (halfWidth - inset),
        2 * (halfHeight - inset),
      );
    }),

  grid_(columns?: number, rows?: number, color = 'white', lineWidth?: number): DrawFunction {
    const [across, down] = [columns, rows].map((count) => Math.max(numberOr(count, 1), 1));
    return shape((context, { x, y, halfWidth, halfHeight }) => {
      context.strokeStyle = color;
      context.lineWidth = numberOr(lineWidth, 1);
      context.beginPath();
      for (let column = 0; column <= across; column++) {
        context.moveTo(x + halfWidth * ((2 * column) / across - 1), y - halfHeight);
        context.lineTo(x + halfWidth * ((2 * column) / across - 1), y + halfHeight);
      }
      for (let row = 0; row <= down; row++) {
        context.moveTo(x - halfWidth, y + halfHeight * ((2 * row) / down - 1));
        context.lineTo(x + halfWidth, y + halfHeight * ((2 * row) / down - 1));
      }
      context.stroke();
    });
  },
};
