import { clamp, mix, type Point } from '../../kernel/math/geometry.ts';
import { finite, oneOf, text } from '../../kernel/require.ts';
import type { Entity } from '../../scene/entity.ts';
import { checkedScale, type SpriteRecord } from '../../scene/sprite-record.ts';
import { rgbOf } from '../pixels/colors.ts';
import { checkedNode, type PathValues, VALUE_KEYS } from './path-node.ts';

/** What a tween can set: all that a path can, and these. */
export interface TweenValues extends PathValues {
  /** One axis of its position. The other stays free, even for another tween. */
  x?: number;
  /** The same, for the other axis. */
  y?: number;
  /** Of every sprite: one factor, or one for each axis. */
  scale?: number | Point;
  /** Of every sprite: a CSS colour. White, or an empty text, is no tint. */
  tint?: string;
}

const KEYS = [...VALUE_KEYS, 'x', 'y', 'scale', 'tint'];

/** For the values of a save, too. Returns a copy. */
export function checkedExtras<Values extends TweenValues>(values: Values, name: string): Values {
  const copy = checkedNode(values, name) as Values;
  for (const axis of ['x', 'y'] as const) finite(copy[axis] ?? 0, `${name}.${axis}`);
  if (copy.scale !== undefined) checkedScale(copy.scale, `${name}.scale`);
  if (copy.tint !== undefined) rgbOf(text(copy.tint, `${name}.tint`) || '#fff', `${name}.tint`);
  return copy;
}

export function checkedValues(to: TweenValues): TweenValues {
  const end = checkedExtras(to, 'tween: to');
  for (const key of Object.keys(end)) oneOf(KEYS, key, 'tween: each key of to');
  if (end.position && hasAxis(end)) throw new TypeError('tween: give position, or x and y, but not both');
  return end;
}

export const hasAxis = ({ x, y }: TweenValues): boolean => x !== undefined || y !== undefined;

export const hasLook = ({ scale, tint }: TweenValues): boolean => scale !== undefined || tint !== undefined;

/** Whether two tweens set the same thing, of those that no channel tells apart. */
export function clash(a: TweenValues, b: TweenValues): boolean {
  const sets = (values: TweenValues, key: keyof TweenValues) =>
    values[key] !== undefined || (key.length === 1 && values.position !== undefined);
  if ((['x', 'y', 'size', 'scale', 'tint'] as const).some((key) => sets(a, key) && sets(b, key))) return true;
  return Object.keys(a.properties ?? {}).some((key) => Object.hasOwn(b.properties ?? {}, key));
}

/** Adds an object's present values, or one sprite's, for those that `next` sets. */
export function presentExtras(
  entity: Entity | null,
  sprite: SpriteRecord | undefined,
  next: TweenValues,
  values: TweenValues,
): TweenValues {
  if (entity && next.x !== undefined) values.x = entity.x;
  if (entity && next.y !== undefined) values.y = entity.y;
  if (sprite && next.scale !== undefined) values.scale = { ...sprite.stretch };
  if (sprite && next.tint !== undefined) values.tint = sprite.tint;
  return values;
}

export function mixAxes(entity: Entity, from: TweenValues, to: TweenValues, part: number): void {
  if (to.x !== undefined) entity.x = mix(from.x ?? to.x, to.x, part);
  if (to.y !== undefined) entity.y = mix(from.y ?? to.y, to.y, part);
}

export function mixLook(sprite: SpriteRecord, from: TweenValues, to: TweenValues, part: number): void {
  if (to.scale !== undefined) {
    const [first, last] = [from.scale ?? to.scale, to.scale].map((scale) => checkedScale(scale, 'scale'));
    sprite.setStretch({ x: mix(first.x, last.x, part), y: mix(first.y, last.y, part) }, 'tween: scale');
  }
  if (to.tint !== undefined) sprite.tint = part === 1 ? to.tint : mixColors(from.tint ?? to.tint, to.tint, part);
}

function mixColors(from: string, to: string, part: number): string {
  const [first, last] = [from, to].map((color) => rgbOf(color || '#fff', 'tint'));
  const channel = (shift: number) =>
    Math.round(clamp(mix((first >> shift) & 255, (last >> shift) & 255, part), 0, 255));
  return `#${((channel(16) << 16) | (channel(8) << 8) | channel(0)).toString(16).padStart(6, '0')}`;
}
