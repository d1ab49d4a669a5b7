import { boxesMeet } from '../../kernel/math/geometry.ts';
import { boundsOf, type Rectangle, rectanglesMeet } from '../../kernel/math/shapes.ts';
import { oneOf } from '../../kernel/require.ts';
import type { Entity } from '../../scene/entity.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { View } from '../camera/view.ts';
import { Assets } from '../images/assets.ts';
import { stencilOf } from '../pixels/stencil.ts';
import { stencilsMeet } from './pixel-overlap.ts';
import { SpatialIndex } from './spatial-index.ts';

const PRECISIONS = ['axis-aligned', 'oriented', 'pixel'] as const;

/** How exactly overlaps are tested: by upright boxes, by turned ones, or by the pixels that are not transparent. */
export type Precision = (typeof PRECISIONS)[number];

export function checkPrecision(precision: unknown, method: string): Precision {
  return oneOf(PRECISIONS, precision || 'axis-aligned', `${method}: precision`);
}

/** A sprite's rectangle, in the world of another layer: the two then meet exactly if they do on screen. */
export function rectangleIn(layer: number, sprite: SpriteRecord, view: View | undefined): Rectangle {
  const rectangle = sprite.rectangle();
  if (view === undefined || layer === sprite.layer) return rectangle;
  const from = view.transform(sprite.layer);
  const to = view.transform(layer);
  if (from.zoom === to.zoom && from.x === to.x && from.y === to.y) return rectangle;
  const scale = Math.abs(from.zoom / to.zoom);
  return {
    ...view.toWorld(layer, view.toScreen(sprite.layer, rectangle)),
    halfWidth: rectangle.halfWidth * scale,
    halfHeight: rectangle.halfHeight * scale,
    // A negative zoom shows a layer upside down.
    angle: from.zoom * to.zoom < 0 ? rectangle.angle + Math.PI : rectangle.angle,
  };
}

export function spritesOverlap(a: SpriteRecord, b: SpriteRecord, precision: Precision): boolean {
  const first = a.rectangle();
  const engine = a.entity?.engine ?? b.entity?.engine;
  const second = rectangleIn(a.layer, b, engine?.part(View));
  if (!boxesMeet(boundsOf(first), boundsOf(second))) return false;
  if (precision === 'axis-aligned') return true;
  if (!rectanglesMeet(first, second)) return false;
  if (precision === 'oriented') return true;
  const ours = stencilOf(a, first, engine?.part(Assets));
  const theirs = stencilOf(b, second, (b.entity?.engine ?? engine)?.part(Assets));
  return ours !== undefined && theirs !== undefined && stencilsMeet(ours, theirs);
}

/** The other objects that overlap any of an object's given sprites, in the order of the scene. */
export function overlappingEntities(
  entity: Entity,
  sprites: readonly SpriteRecord[],
  allLayers: boolean,
  precision: Precision,
): Entity[] {
  const { engine } = entity;
  if (engine === null) return [];
  const found = new Set<Entity>();
  for (const sprite of sprites) {
    for (const layer of allLayers ? engine.part(SpatialIndex).layers() : [sprite.layer]) {
      for (const other of engine
        .part(SpatialIndex)
        .query(layer, boundsOf(rectangleIn(layer, sprite, engine.part(View))))) {
        if (other.entity === entity || found.has(other.entity as Entity)) continue;
        if (precision === 'axis-aligned' || spritesOverlap(sprite, other, precision)) found.add(other.entity as Entity);
      }
    }
  }
  return [...found].sort((a, b) => a.id - b.id);
}
