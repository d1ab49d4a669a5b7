import { TWEEN_TYPES, type TweenType } from '../../../flows/nodes/easing-names.ts';
import { isForbiddenKey, isPlainObject } from '../../../flows/plain-data.ts';
import { TOO_LONG, whyNoText } from '../../../flows/text-size.ts';
import { deepCopy, everyPart, type Properties, setOwn } from '../../kernel/copy.ts';
import { mix, type Point } from '../../kernel/math/geometry.ts';
import { atLeast, finite, oneOf, point, refuse } from '../../kernel/require.ts';
import { Channel } from '../../scene/action.ts';
import type { Entity } from '../../scene/entity.ts';
import { turnOf } from '../motion/turn.ts';
import { ease, easingCode, type Fraction } from './easing.ts';

/** What a path or tween can set. */
export interface PathValues {
  /** In world units. */
  position?: Point;
  /** In radians, clockwise. */
  rotation?: number;
  /** Of every sprite. */
  size?: Point;
  /** Of every sprite. */
  opacity?: number;
  /** Custom fields of the object and its sprites. Numbers are interpolated, at any depth. */
  properties?: Properties;
}

/** One node of a path. A value is interpolated along a segment if both its nodes have it. */
export interface PathNode extends PathValues {
  /** Seconds to the next node. Default 1. */
  duration?: number;
  /** The curve to the next node. Default `linear`. */
  tweenType?: TweenType;
  /** With both flags left out, the curve eases in and out; with both false it is linear. */
  easeIn?: boolean;
  /** Whether the segment slows towards its end. */
  easeOut?: boolean;
  /** For steering: the radius within which the node counts as reached. Default 0. */
  distance?: number;
}

export const VALUE_KEYS = ['position', 'rotation', 'size', 'opacity', 'properties'] as const;

function checkProperty(value: unknown, name: string, isCycle: boolean): true {
  if (typeof value === 'number') finite(value, name);
  if (isCycle) throw new TypeError(`${name} contains itself`);
  const key = isPlainObject(value) && Object.keys(value).find(isForbiddenKey);
  if (key) throw new TypeError(`${name}: "${key}" cannot be a property`);
  return true;
}

/** Returns a copy. */
export function checkedNode(node: PathNode, name: string): PathNode {
  if (!isPlainObject(node as unknown)) refuse(name, 'an object', node);
  if (node.position !== undefined) point(node.position, `${name}.position`);
  if (node.size !== undefined) point(node.size, `${name}.size`);
  if (node.rotation !== undefined) finite(node.rotation, `${name}.rotation`);
  if (node.opacity !== undefined) finite(node.opacity, `${name}.opacity`);
  if (node.duration !== undefined) atLeast(0, node.duration, `${name}.duration`);
  if (node.distance !== undefined) atLeast(0, node.distance, `${name}.distance`);
  if (node.tweenType !== undefined) oneOf(TWEEN_TYPES, node.tweenType, `${name}.tweenType`);
  if (node.properties !== undefined && !isPlainObject(node.properties)) {
    refuse(`${name}.properties`, 'an object', node.properties);
  }
  if (node.properties) everyPart(node.properties, `${name}.properties`, checkProperty);
  // Blending visits a shared part at each use, as writing it out would.
  if (node.properties && whyNoText(node.properties, isBranch) === TOO_LONG) {
    throw new RangeError(`${name}.properties is too large to blend`);
  }
  return deepCopy(node);
}

/** Where a node that was at `index` is now. If it is gone, whatever has taken its place stands for it. */
export function indexAfterEdits(nodes: readonly PathNode[], node: PathNode | undefined, index: number): number {
  const found = node === undefined || nodes[index] === node ? -1 : nodes.indexOf(node);
  return found < 0 ? index : found;
}

export function durationOf(node: PathNode): number {
  return node.duration ?? 1;
}

/** The `easingCode` of the segment that starts at a node. */
export function easingOf({ tweenType = 'linear', easeIn, easeOut }: PathNode): number {
  const both = easeIn === undefined && easeOut === undefined;
  return easingCode(tweenType, both || easeIn === true, both || easeOut === true);
}

export function channelsOfNode({ position, rotation, opacity }: PathValues): number {
  return (
    (position === undefined ? 0 : Channel.position) |
    (rotation === undefined ? 0 : Channel.rotation) |
    (opacity === undefined ? 0 : Channel.opacity)
  );
}

export function channelsOf(nodes: readonly PathValues[]): number {
  return nodes.reduce((channels, node) => channels | channelsOfNode(node), 0);
}

/** `base` with the values of `over`, at any depth. */
export function mergedProperties(base: Properties | undefined, over: Properties | undefined): Properties {
  const merged = { ...base };
  for (const [key, value] of Object.entries(over ?? {})) {
    const under = merged[key];
    merged[key] = isPlainObject(under) && isPlainObject(value) ? mergedProperties(under, value) : value;
  }
  return merged;
}

function isBranch(value: unknown): value is Properties {
  return isPlainObject(value) || Array.isArray(value);
}

export function mixProperties(target: object, from: Properties, to: Properties, fraction: number): void {
  for (const key of Object.keys(to)) {
    if (!Object.hasOwn(from, key) || isForbiddenKey(key)) continue;
    const start = from[key];
    const end = to[key];
    if (isBranch(start) && isBranch(end)) {
      const present = Object.hasOwn(target, key) ? (target as Properties)[key] : undefined;
      const branch = isBranch(present) && !Object.isFrozen(present) ? present : deepCopy(start);
      if (branch !== present) setOwn(target, key, branch);
      mixProperties(branch, start, end, fraction);
    } else if (typeof start === 'number' && typeof end === 'number') setOwn(target, key, mix(start, end, fraction));
    else setOwn(target, key, deepCopy(fraction < 1 ? start : end));
  }
}

// These spell `mix` out, and take records rather than numbers, so that no number is boxed however they are compiled.

function mixPosition(entity: Entity, from: Point, to: Point, { value }: Fraction): void {
  const { columns, at } = entity;
  if (columns === null || value === 1) {
    entity.x = mix(from.x, to.x, value);
    entity.y = mix(from.y, to.y, value);
    return;
  }
  columns.values[at] = from.x + (to.x - from.x) * value;
  columns.values[at + 1] = from.y + (to.y - from.y) * value;
}

function mixRotation(entity: Entity, from: { rotation: number }, to: { rotation: number }, { value }: Fraction): void {
  if (value === 1) entity.rotation = to.rotation;
  else entity.rotation = from.rotation + (to.rotation - from.rotation) * value;
}

function mixOpacity(
  { sprites }: Entity,
  from: { opacity: number },
  to: { opacity: number },
  { value }: Fraction,
): void {
  for (let i = 0; i < sprites.length; i++) {
    if (value >= 1) sprites[i].opacity = to.opacity;
    else sprites[i].opacity = from.opacity + (to.opacity - from.opacity) * Math.max(value, 0);
  }
}

function mixSize({ sprites }: Entity, from: Point, to: Point, { value }: Fraction): void {
  for (let i = 0; i < sprites.length; i++) {
    if (value === 1) sprites[i].setSize(to.x, to.y);
    else sprites[i].setSize(from.x + (to.x - from.x) * value, from.y + (to.y - from.y) * value);
  }
}

/** Gives an object the values of a segment at a fraction of its time, which is used up. With `byHand`, a move or turn carries on from there. */
export function applySegment(entity: Entity, from: PathNode, to: PathNode, time: Fraction, byHand = false): void {
  ease(easingOf(from), time);
  if (from.position !== undefined && to.position !== undefined) {
    mixPosition(entity, from.position, to.position, time);
    if (byHand) entity.place(entity.x, entity.y);
  }
  if (from.rotation !== undefined && to.rotation !== undefined) {
    mixRotation(entity, from as Required<PathNode>, to as Required<PathNode>, time);
    if (byHand) turnOf(entity)?.displaced();
  }
  if (from.size !== undefined && to.size !== undefined) mixSize(entity, from.size, to.size, time);
  if (from.opacity !== undefined && to.opacity !== undefined) {
    mixOpacity(entity, from as Required<PathNode>, to as Required<PathNode>, time);
  }
  if (from.properties !== undefined && to.properties !== undefined) {
    mixProperties(entity.object, from.properties, to.properties, time.value);
    for (const { sprite } of entity.sprites) mixProperties(sprite, from.properties, to.properties, time.value);
  }
  entity.touch();
}

/** The present values of those custom fields that `wanted` has, from the first holder that has each. */
export function presentProperties(holders: readonly object[], wanted: Properties): Properties {
  const values: Properties = {};
  for (const key of Object.keys(wanted)) {
    const holder = holders.find((candidate) => Object.hasOwn(candidate, key)) as Properties | undefined;
    if (holder === undefined) continue;
    const [value, shape] = [holder[key], wanted[key]];
    values[key] = isPlainObject(value) && isPlainObject(shape) ? presentProperties([value], shape) : deepCopy(value);
  }
  return values;
}

/** An object's present values, for the properties that `next` sets. */
export function presentValues(entity: Entity, next: PathValues, values: PathValues = {}): PathValues {
  const sprite = entity.sprites[0];
  if (next.position !== undefined) values.position = { x: entity.x, y: entity.y };
  if (next.rotation !== undefined) values.rotation = entity.rotation;
  if (next.size !== undefined && sprite) values.size = sprite.size();
  if (next.opacity !== undefined && sprite) values.opacity = sprite.opacity;
  if (next.properties !== undefined) {
    const holders = [entity.object, ...entity.sprites.map((record) => record.sprite)];
    values.properties = presentProperties(holders, next.properties);
  }
  return values;
}

/** A node with an object's present values in place of its own, for the properties that `next` sets. */
export function withPresentValues(node: PathNode, entity: Entity, next: PathValues): PathNode {
  const { properties, ...values } = presentValues(entity, next);
  return { ...node, ...values, ...(properties && { properties: mergedProperties(node.properties, properties) }) };
}
