import { View } from '../../../features/camera/view.ts';
import type { SpriteRecord } from '../../../scene/sprite-record.ts';
import { attempt, engine, isBefore } from '../game.ts';

/** What WADE keeps for a layer, beyond the settings that the world's view has. */
export interface Layer {
  /** Every layer is drawn on a 2D canvas; the mode decides only whether pixel shaders run. */
  renderMode: '2d' | 'webgl';
  resolutionFactor: number;
  useQuadtree: boolean;
  blur: number;
  properties: Record<string, unknown>;
  /** Positive puts the first sprite in front. */
  compare: ((a: unknown, b: unknown) => unknown) | null;
}

/** The layers that have been used. */
export const layers = new Map<number, Layer>();

/** What a layer starts with. */
export const defaults = { resolutionFactor: 1, smoothing: true };

/** Layers are made on first use. */
export function layerOf(id: number): Layer {
  let layer = layers.get(id);
  if (layer === undefined) {
    const { resolutionFactor, smoothing } = defaults;
    const renderMode = isBefore('3.0') ? '2d' : 'webgl';
    layer = { renderMode, resolutionFactor, useQuadtree: true, blur: 0, properties: {}, compare: null };
    layers.set(id, layer);
    if (!smoothing) engine.part(View).setLayer(id, { smoothing });
  }
  return layer;
}

/** Negative if `a` is drawn in front of `b`. */
export function frontFirst(a: SpriteRecord, b: SpriteRecord): number {
  const compare = a.layer === b.layer ? layers.get(a.layer)?.compare : null;
  return (compare && -Number(attempt(() => compare(a.sprite, b.sprite)))) || engine.part(View).frontFirst(a, b);
}
