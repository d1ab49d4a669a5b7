import type { Container } from 'pixi.js';
import type { CameraPosition } from '../../../features/camera/camera.ts';
import type { View } from '../../../features/camera/view.ts';
import { Layer } from './layer.ts';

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

  empty(): void {
    for (const layer of this.#layers.values()) layer.empty();
  }

  /** Ends a frame for each, and drops those that have emptied. */
  settle(painted: number): void {
    for (const layer of this.#layers.values()) {
      layer.settle(painted);
      if (layer.container.children.length > 0) continue;
      this.#layers.delete(layer.id);
      layer.container.destroy();
    }
  }
}
