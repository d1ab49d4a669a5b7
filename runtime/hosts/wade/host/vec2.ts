import type { Point } from '../../../kernel/math/geometry.ts';

export const EPSILON = 0.0001;

const lengthSquared = (v: Point): number => v.x * v.x + v.y * v.y;
const length = (v: Point): number => Math.sqrt(lengthSquared(v));
const normalize = (v: Point): Point => ({ x: v.x / length(v), y: v.y / length(v) });
const normalizeIfPossible = (v: Point): Point => (length(v) < EPSILON ? { x: v.x, y: v.y } : normalize(v));

const makers = {
  add: (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y }),
  sub: (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y }),
  mul: (a: Point, b: Point): Point => ({ x: a.x * b.x, y: a.y * b.y }),
  div: (a: Point, b: Point): Point => ({ x: a.x / b.x, y: a.y / b.y }),
  scale: (v: Point, factor: number): Point => ({ x: v.x * factor, y: v.y * factor }),
  rotate(v: Point, radians: number): Point {
    const [sine, cosine] = [Math.sin(radians), Math.cos(radians)];
    return { x: cosine * v.x - sine * v.y, y: sine * v.x + cosine * v.y };
  },
  clamp: (v: Point, min: number, max: number): Point => ({
    x: Math.min(max, Math.max(min, v.x)),
    y: Math.min(max, Math.max(min, v.y)),
  }),
  normalize,
};

function inPlace(make: (v: Point, ...rest: never[]) => Point) {
  return (v: Point, ...rest: never[]): void => {
    Object.assign(v, make(v, ...rest));
  };
}

/** `wade.vec2`. */
export const vec2 = {
  ...makers,
  ...Object.fromEntries(Object.entries(makers).map(([name, make]) => [`${name}InPlace`, inPlace(make)])),
  normalizeIfPossible,
  normalizeInPlaceIfPossible: inPlace(normalizeIfPossible),
  length,
  lengthSquared,
  dot: (a: Point, b: Point): number => a.x * b.x + a.y * b.y,
  minComponent: (v: Point): number => Math.min(v.x, v.y),
  maxComponent: (v: Point): number => Math.max(v.x, v.y),
  equal: (a: Point, b: Point, tolerance = 0): boolean =>
    Math.abs(a.x - b.x) <= tolerance && Math.abs(a.y - b.y) <= tolerance,
};
