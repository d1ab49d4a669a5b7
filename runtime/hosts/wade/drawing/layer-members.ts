import type { Subscription } from 'rxjs';
import { View } from '../../../features/camera/view.ts';
import { SpatialIndex } from '../../../features/overlaps/spatial-index.ts';
import { deepCopy } from '../../../kernel/copy.ts';
import { engine, unsupported, wade } from '../game.ts';
import { numberOr } from '../lenient.ts';
import { canvasOfLayer, forceRedraw } from './canvases.ts';
import { unit } from './draw-settings.ts';
import { defaults, type Layer, layerOf, layers } from './layers.ts';

const view = engine.part(View);
const fades = new Map<number, Subscription>();

/** The id of the layer that a game means, which exists from now on. */
function use(given: unknown): number {
  const id = numberOr(given, numberOr(wade.defaultLayer, 1));
  layerOf(id);
  return id;
}

const layer = (id: unknown): Layer => layerOf(use(id));
const factorOf = (value: unknown): number => Math.max(numberOr(value, 1), 0) || 1;

function fadeLayer(id: number, from: 0 | 1, seconds: unknown, callback: unknown): void {
  const steps = Math.max(numberOr(seconds, 1) * engine.stepsPerSecond, 1);
  let taken = 0;
  fades.get(id)?.unsubscribe();
  view.setLayer(id, { opacity: from });
  const fade = engine.beforeStep.subscribe(() => {
    taken += 1;
    const part = taken > steps - 1e-6 ? 1 : taken / steps;
    view.setLayer(id, { opacity: Math.abs(from - part) });
    if (part < 1) return;
    fade.unsubscribe();
    // Outside the world's step, like the rest of a game's code.
    if (typeof callback === 'function') queueMicrotask(() => callback());
  });
  fades.set(id, fade);
}

export const layerMembers = {
  forceRedraw,
  getLayerCanvas: (id: unknown) => canvasOfLayer(use(id)),
  getActiveLayerIds: (): number[] =>
    [...new Set([...layers.keys(), ...engine.part(SpatialIndex).layers()])].sort((a, b) => a - b),

  setLayerRenderMode(id: unknown, mode: unknown): void {
    layer(id).renderMode = mode === '2d' ? '2d' : 'webgl';
  },
  getLayerRenderMode: (id: unknown) => layer(id).renderMode,

  setLayerResolutionFactor(id: unknown, factor: unknown): void {
    layer(id).resolutionFactor = factorOf(factor);
  },
  getLayerResolutionFactor: (id: unknown) => layer(id).resolutionFactor,
  setResolutionFactor(factor: unknown): void {
    for (const settings of [defaults, ...layers.values()]) settings.resolutionFactor = factorOf(factor);
  },
  getResolutionFactor: () => defaults.resolutionFactor,

  setLayerSmoothing: (id: unknown, on: unknown = true) => view.setLayer(use(id), { smoothing: Boolean(on) }),
  getLayerSmoothing: (id: unknown) => view.layer(use(id)).smoothing,
  setSmoothing(on: unknown = true): void {
    defaults.smoothing = Boolean(on);
    for (const id of layers.keys()) view.setLayer(id, { smoothing: defaults.smoothing });
  },
  getSmoothing: () => defaults.smoothing,

  setLayerSorting(id: unknown, mode: unknown): void {
    layer(id).compare = typeof mode === 'function' ? (mode as Layer['compare']) : null;
    view.setLayer(use(id), { sorting: mode === 'bottomToTop' || mode === 'topToBottom' ? mode : 'none' });
  },
  getLayerSorting: (id: unknown) => layer(id).compare ?? view.layer(use(id)).sorting,

  setLayerTransform(id: unknown, scale: unknown, translate: unknown): void {
    view.setLayer(use(id), { scale: numberOr(scale, 1), translate: numberOr(translate, 1) });
  },

  setLayerOpacity: (id: unknown, opacity: unknown) => view.setLayer(use(id), { opacity: unit(numberOr(opacity, 1)) }),
  getLayerOpacity: (id: unknown) => view.layer(use(id)).opacity,
  fadeInLayer: (id: unknown, seconds?: unknown, callback?: unknown) => fadeLayer(use(id), 0, seconds, callback),
  fadeOutLayer: (id: unknown, seconds?: unknown, callback?: unknown) => fadeLayer(use(id), 1, seconds, callback),

  useQuadtree(id: unknown, on: unknown = true): void {
    layer(id).useQuadtree = Boolean(on);
  },
  isUsingQuadtree: (id: unknown) => layer(id).useQuadtree,
  setLayerBlur: () => unsupported('setLayerBlur'),
  setPostProcessShader: () => unsupported('setPostProcessShader'),
};

/** Applies a scene file's `layers`: a list by id, with gaps. */
export function importLayers(list: unknown): void {
  for (const [id, entry] of Object.entries(list ?? {})) {
    if (typeof entry !== 'object' || entry === null) continue;
    const data = entry as Record<string, unknown>;
    layerMembers.setLayerTransform(id, data.scaleFactor, data.translateFactor);
    layerMembers.setLayerRenderMode(id, data.renderMode);
    layerMembers.setLayerResolutionFactor(id, data.resolutionFactor);
    layerMembers.useQuadtree(id, data.useQuadtree);
    Object.assign(layer(id), { blur: numberOr(data.blur, 0), properties: deepCopy(data.properties ?? {}) });
    if (layer(id).blur > 0) unsupported("a layer's blur");
    if (data.postProcessShader) unsupported("a layer's postProcessShader");
  }
}

/** The `layers` of a scene file. */
export function exportLayers(): (Record<string, unknown> | null)[] {
  const list: Record<string, unknown>[] = [];
  for (const id of layerMembers.getActiveLayerIds()) {
    const { compare, ...settings } = layerOf(id);
    const { scale, translate } = view.layer(id);
    list[id] = { scaleFactor: scale, translateFactor: translate, ...deepCopy(settings) };
  }
  return Array.from(list, (entry) => entry ?? null);
}
