import type { Box, PictureNode, Point } from './picture.ts';

const HALVINGS = 20;
const STUB_LENGTH = 16;

type Inside = (point: Point) => boolean;

export function insideOf(box: Box, shape: PictureNode['shape'] = 'rectangle'): Inside {
  const [halfWidth, halfHeight] = [box.width / 2, box.height / 2];
  return (point) => {
    const [x, y] = [Math.abs(point.x - box.x), Math.abs(point.y - box.y)];
    if (shape === 'diamond') return x / halfWidth + y / halfHeight <= 1;
    if (shape === 'rectangle') return x <= halfWidth && y <= halfHeight;
    return Math.hypot(Math.max(0, x - halfWidth + halfHeight), y) <= halfHeight;
  };
}

/** What is left of a line that starts inside an outline, from where it first leaves. */
export function leaving(points: readonly Point[], isInside: Inside): Point[] {
  const first = points.findIndex((point) => !isInside(point));
  if (first < 1) return [...points];
  let [inner, outer] = [points[first - 1], points[first]];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = between(inner, outer, 0.5);
    if (isInside(middle)) inner = middle;
    else outer = middle;
  }
  return [outer, ...points.slice(first)];
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The start of a line, straight up or down out of a box, which keeps it clear of the boxes on either side. */
export function stub({ x, y, width, height }: Box, towards: Point): [inside: Point, outside: Point] {
  const aside = towards.x - x;
  const at = x + (0.4 * width * aside) / (Math.abs(aside) + width / 2);
  const clear = Math.sign(towards.y - y) * (height / 2 + STUB_LENGTH);
  return [
    { x: at, y },
    { x: at, y: y + clear },
  ];
}
