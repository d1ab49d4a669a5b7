import { Container, Sprite } from 'pixi.js';
import type { CameraPosition } from '../../../features/camera/camera.ts';
import type { LayerSettings, View } from '../../../features/camera/view.ts';

/** A pixi sprite that knows its place in a layer: by `rank`, and then by `order`. */
export class RankedSprite extends Sprite {
  rank = 0;
  order = 0;
}

/** Several pixi sprites that share one place in a layer. */
export class RankedGroup extends Container<Sprite> {
  rank = 0;
  order = 0;
}

export type Ranked = RankedSprite | RankedGroup;

const backFirst = (a: Ranked, b: Ranked): number => a.rank - b.rank || a.order - b.order;

/** One layer. As a render group, it follows the camera without any work for each sprite. */
export class Layer {
  readonly id: number;
  readonly container: Container<Ranked>;
  settings: Readonly<LayerSettings>;
  /** Texture pixels that text needs for each world unit. */
  textResolution = 1;
  /** Set when a sprite has joined, or changed its rank or order. */
  unsorted = false;

  constructor(id: number, view: View) {
    this.id = id;
    this.settings = view.layer(id);
    this.container = new Container<Ranked>({ isRenderGroup: true, zIndex: -id });
  }

  /** Returns whether its sprites must be looked at again. */
  follow(view: View, camera: CameraPosition, pixelsPerUnit: number): boolean {
    const { settings: before, textResolution, container } = this;
    const settings = view.layer(this.id);
    const { zoom, x, y } = view.transform(this.id, camera);
    this.settings = settings;
    container.scale.set(zoom);
    container.position.set(-x * zoom, -y * zoom);
    container.alpha = settings.opacity;
    // In half octaves, so that a zooming camera does not redraw all text at every frame.
    const octaves = Math.ceil(2 * Math.log2(Math.max(Math.abs(zoom), 1 / 8)) - 1e-6) / 2;
    this.textResolution = pixelsPerUnit * 2 ** octaves;
    const restyled = settings.sorting !== before.sorting || settings.smoothing !== before.smoothing;
    return restyled || this.textResolution !== textResolution;
  }

  /** A new order makes pixi batch the whole layer again, so it first looks whether there is one. */
  sort(): void {
    if (!this.unsorted) return;
    this.unsorted = false;
    const { children, renderGroup } = this.container;
    for (let i = 1; i < children.length; i++) {
      if (backFirst(children[i - 1], children[i]) <= 0) continue;
      children.sort(backFirst);
      renderGroup.structureDidChange = true;
      return;
    }
  }
}

/** The layers that have sprites. */
export class Layers {
  readonly #layers = new Map<number, Layer>();
  readonly #scene: Container;
  readonly #view: View;
  #camera: CameraPosition = { x: 0, y: 0, z: 1 };
  #pixelsPerUnit = 1;
  /** Whether the camera or any setting has changed at the last `follow`. */
  changed = false;

  constructor(scene: Container, view: View) {
    this.#scene = scene;
    this.#view = view;
    scene.sortableChildren = true;
  }

  get(id: number): Layer {
    let layer = this.#layers.get(id);
    if (layer === undefined) {
      layer = new Layer(id, this.#view);
      layer.follow(this.#view, this.#camera, this.#pixelsPerUnit);
      this.#layers.set(id, layer);
      this.#scene.addChild(layer.container);
    }
    return layer;
  }

  /** Returns whether sprites must be looked at again. */
  follow(camera: CameraPosition, pixelsPerUnit: number): boolean {
    this.changed = camera.x !== this.#camera.x || camera.y !== this.#camera.y || camera.z !== this.#camera.z;
    this.#camera = camera;
    this.#pixelsPerUnit = pixelsPerUnit;
    let stale = false;
    for (const layer of this.#layers.values()) {
      this.changed ||= layer.settings !== this.#view.layer(layer.id);
      if (layer.follow(this.#view, camera, pixelsPerUnit)) stale = true;
    }
    return stale;
  }

  /** Sorts them, and drops those that have emptied. */
  settle(): void {
    for (const layer of this.#layers.values()) {
      layer.sort();
      if (layer.container.children.length > 0) continue;
      this.#layers.delete(layer.id);
      layer.container.destroy();
    }
  }
}
