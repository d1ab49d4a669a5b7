import { oneOf } from '../../kernel/require.ts';
import type { Entity } from '../../scene/entity.ts';

declare module '../../scene/entity.ts' {
  interface Extras {
    alignX?: 'left' | 'right' | undefined;
    alignY?: 'top' | 'bottom' | undefined;
  }
}

/** The edges of the screen from which an object keeps its distance when the screen is resized. */
export interface Alignment {
  /** `center` keeps its distance from the middle. */
  x: 'left' | 'center' | 'right';
  /** `center` keeps its distance from the middle. */
  y: 'top' | 'center' | 'bottom';
}

export function setAlignment(entity: Entity, x: unknown, y: unknown): void {
  const alignX = oneOf(['left', 'center', 'right'], x || 'center', 'alignment: x');
  const alignY = oneOf(['top', 'center', 'bottom'], y || 'center', 'alignment: y');
  if (alignX === 'center' && alignY === 'center' && entity.rare === null) return;
  entity.extras.alignX = alignX === 'center' ? undefined : alignX;
  entity.extras.alignY = alignY === 'center' ? undefined : alignY;
}

export function alignmentOf({ rare }: Entity): Alignment {
  // Not a literal `{ x, y }`: once one of those has held text, V8 boxes every number that any of them is given.
  return Object.fromEntries([
    ['x', rare?.alignX ?? 'center'],
    ['y', rare?.alignY ?? 'center'],
  ]) as unknown as Alignment;
}

/** The way that it goes on one axis as the screen grows: -1, 0 or 1. A child with no alignment goes with its parent. */
export function sideOf(entity: Entity | undefined, axis: 'alignX' | 'alignY'): number {
  const edge = entity?.rare?.[axis];
  if (edge === undefined) return entity ? sideOf(entity.rare?.family?.parent?.entity, axis) : 0;
  return edge === 'left' || edge === 'top' ? -1 : 1;
}
