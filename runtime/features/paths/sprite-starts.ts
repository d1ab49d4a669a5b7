import type { Entity } from '../../scene/entity.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import type { Fraction } from './easing.ts';
import { mergedProperties, mixProperties, type PathValues, presentProperties } from './path-node.ts';
import { hasLook, mixLook, presentExtras } from './tween-values.ts';

/** Where one sprite's size, opacity and custom fields start from. */
export type SpriteStart = readonly [sprite: SpriteRecord, values: PathValues];

/** Each sprite's present values, for what `next` sets. `null` if the values in `first` hold for all of them. */
export function spriteStarts({ sprites }: Entity, first: PathValues, next: PathValues): SpriteStart[] | null {
  const { size, opacity, properties } = next;
  if (!properties && !hasLook(next) && (sprites.length < 2 || (!size && opacity === undefined))) return null;
  const starts: SpriteStart[] = [];
  for (const sprite of sprites) {
    const values = presentExtras(null, sprite, next, {});
    if (size) values.size = sprite.size();
    if (opacity !== undefined) values.opacity = sprite.opacity;
    const own = properties && presentProperties([sprite.sprite], properties);
    if (own && Object.keys(own).length > 0) values.properties = mergedProperties(first.properties, own);
    if (Object.keys(values).length > 0) starts.push([sprite, values]);
  }
  return starts.length > 0 ? starts : null;
}

/** Takes each sprite that the object still has an eased fraction of the way from its own start. */
export function mixSprites(entity: Entity, starts: readonly SpriteStart[], to: PathValues, { value }: Fraction): void {
  for (let i = 0; i < starts.length; i++) {
    const sprite = starts[i][0];
    if (sprite.entity !== entity) continue;
    const { size, opacity, properties } = starts[i][1];
    if (size && to.size) sprite.setSize(size.x + (to.size.x - size.x) * value, size.y + (to.size.y - size.y) * value);
    if (opacity !== undefined && to.opacity !== undefined)
      sprite.opacity = opacity + (to.opacity - opacity) * Math.min(Math.max(value, 0), 1);
    if (hasLook(to)) mixLook(sprite, starts[i][1], to, value);
    if (properties && to.properties) mixProperties(sprite.sprite, properties, to.properties, value);
  }
}
