import type { Box, Point } from '../../kernel/math/geometry.ts';
import { between, finite, oneOf } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { SpriteRecord } from '../../scene/sprite-record.ts';
import { MoveTo } from '../motion/move.ts';
import { sideOf } from './alignment.ts';
import { CameraRig } from './camera.ts';
import { ScreenSize } from './screen-size.ts';

const SORTINGS = ['none', 'bottomToTop', 'topToBottom'] as const;

/** How one layer is drawn. A lower id is in front. */
export interface LayerSettings {
  /** How far the layer follows the camera's zoom. Default 1. */
  scale: number;
  /** How far it follows the camera's position. Default 1; with `scale` 0, a 0 pins it to the screen. */
  translate: number;
  /** Default 1. */
  opacity: number;
  /** `bottomToTop` draws sprites that are lower on screen in front. Default `none`: later ones in front. */
  sorting: (typeof SORTINGS)[number];
  /** False keeps pixel art sharp. Default true. */
  smoothing: boolean;
}

const DEFAULT_LAYER: Readonly<LayerSettings> = Object.freeze({
  scale: 1,
  translate: 1,
  opacity: 1,
  sorting: 'none',
  smoothing: true,
});

/** screen = zoom * (world - origin) */
export interface LayerTransform extends Point {
  zoom: number;
}

/** The logical screen, its layers and the camera: what turns world positions into screen positions. */
export class View {
  static readonly rewinds = true;
  readonly size: ScreenSize;
  readonly camera: CameraRig;
  /** Only the layers that have been set. Each value is replaced, never edited. */
  readonly layers = new Map<number, Readonly<LayerSettings>>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.camera = engine.part(CameraRig);
    this.size = engine.part(ScreenSize);
  }

  get width(): number {
    return this.size.width;
  }

  get height(): number {
    return this.size.height;
  }

  layer(id: number): Readonly<LayerSettings> {
    return this.layers.get(id) ?? DEFAULT_LAYER;
  }

  setLayer(id: number, changes: Partial<LayerSettings>): void {
    const name = `layer ${finite(id, 'setLayer: id')}`;
    for (const key of Object.keys(changes)) oneOf(Object.keys(DEFAULT_LAYER), key, `a setting of ${name}`);
    const { scale, translate, opacity, sorting, smoothing } = { ...this.layer(id), ...changes };
    const settings = {
      scale: finite(scale, `${name}: scale`),
      translate: finite(translate, `${name}: translate`),
      opacity: between(0, 1, opacity, `${name}: opacity`),
      sorting: oneOf(SORTINGS, sorting, `${name}: sorting`),
      smoothing: Boolean(smoothing),
    };
    this.layers.set(id, Object.freeze(settings));
  }

  /** For a new scene. A layer stays pinned to the screen while a persistent sprite is on it. */
  reset(): void {
    const used = new Set(
      [...this.#engine.scene.entities.values()].flatMap(({ sprites }) => sprites.map(({ layer }) => layer)),
    );
    for (const [id, { translate }] of this.layers) if (translate !== 0 || !used.has(id)) this.layers.delete(id);
    this.camera.follow(null);
    Object.assign(this.camera, { bounds: null, viewBounds: null, shaking: null });
    this.camera.setPosition({ x: 0, y: 0, z: 1 });
  }

  transform(id: number, camera: Point & { z: number } = this.camera): LayerTransform {
    const { scale, translate } = this.layer(id);
    return { zoom: scale / camera.z + (1 - scale), x: translate * camera.x, y: translate * camera.y };
  }

  toWorld(id: number, screen: Point): Point {
    const { zoom, x, y } = this.transform(id);
    return { x: screen.x / zoom + x, y: screen.y / zoom + y };
  }

  toScreen(id: number, world: Point): Point {
    const { zoom, x, y } = this.transform(id);
    return { x: (world.x - x) * zoom, y: (world.y - y) * zoom };
  }

  /** The part of a layer that the screen shows. */
  visibleBox(id: number): Box {
    const from = this.toWorld(id, { x: -this.width / 2, y: -this.height / 2 });
    const to = this.toWorld(id, { x: this.width / 2, y: this.height / 2 });
    return { minX: from.x, minY: from.y, maxX: to.x, maxY: to.y };
  }

  /** Negative if `a` is drawn in front of `b`. */
  frontFirst(a: SpriteRecord, b: SpriteRecord): number {
    if (a.layer !== b.layer) return a.layer - b.layer;
    const { sorting } = this.layer(a.layer);
    const lower = sorting === 'none' ? 0 : b.sortKey() - a.sortKey();
    return (sorting === 'topToBottom' ? -lower : lower) || b.order - a.order;
  }

  /** Objects that are aligned to an edge, and their targets, keep their distance from it. */
  resize(width: number, height: number): void {
    const growthX = (width - this.width) / 2;
    const growthY = (height - this.height) / 2;
    Object.assign(this.size, { width, height });
    for (const entity of this.#engine.scene.entities.values()) {
      const { alignX, alignY } = entity.rare ?? {};
      if (alignX === undefined && alignY === undefined) continue;
      const [x, y] = [growthX * sideOf(entity, 'alignX'), growthY * sideOf(entity, 'alignY')];
      if (entity.move instanceof MoveTo) {
        entity.move.toX += x;
        entity.move.toY += y;
      }
      // Its parent carries it a part of the way.
      const parent = entity.rare?.family?.parent?.entity;
      entity.place(
        entity.x + (x - growthX * sideOf(parent, 'alignX')),
        entity.y + (y - growthY * sideOf(parent, 'alignY')),
      );
    }
  }
}
