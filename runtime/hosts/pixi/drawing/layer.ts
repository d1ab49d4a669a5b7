import { Container } from 'pixi.js';
import type { CameraPosition } from '../../../features/camera/camera.ts';
import type { LayerSettings, View } from '../../../features/camera/view.ts';
import { Crowd } from './crowd.ts';
import { type Ranked, RankedSprite } from './ranked.ts';

/** With fewer sprites than this, or fewer that change, pixi's own batching costs too little to matter. */
const LEAST_CROWD = 1000;
/** Forming a crowd visits every sprite, so a layer that keeps breaking one up does not try at every frame. */
const FRAMES_BETWEEN_TRIES = 30;

const backFirst = (a: Ranked, b: Ranked): number => a.rank - b.rank || a.order - b.order;

function isSorted(nodes: readonly (Ranked | null)[]): boolean {
  let last: Ranked | null = null;
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    if (node !== null && last !== null && backFirst(last, node) > 0) return false;
    last = node ?? last;
  }
  return true;
}

/** One layer. As a render group, it follows the camera without any work for each sprite. */
export class Layer {
  readonly id: number;
  readonly container: Container;
  settings: Readonly<LayerSettings>;
  /** Texture pixels that text needs for each world unit. */
  textResolution = 1;
  /** Set when a sprite has joined, or changed its rank or order. */
  unsorted = false;
  #crowd: Crowd | null = null;
  /** Those that have come in this frame, while there is a crowd. */
  readonly #newcomers: Ranked[] = [];
  #framesToNextTry = FRAMES_BETWEEN_TRIES;

  constructor(id: number, view: View) {
    this.id = id;
    this.settings = view.layer(id);
    this.container = new Container({ isRenderGroup: true, zIndex: -id });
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

  /** Takes a node from wherever it was. */
  add(node: Ranked): void {
    node.crowd?.remove(node);
    node.removeFromParent();
    this.unsorted = true;
    if (this.#crowd === null) this.container.addChild(node);
    else this.#newcomers.push(node);
  }

  /** Ends a frame in which so many objects of the whole scene were painted. Pass 0 where no crowd can be drawn. */
  settle(painted: number): void {
    if (this.#crowd !== null) this.#keepUp(this.#crowd);
    if (this.#crowd === null) {
      this.#sort();
      if (--this.#framesToNextTry < 0 && Math.min(painted, this.#nodes.length) >= LEAST_CROWD) this.#gather();
    }
    this.unsorted = false;
  }

  /** Releases all its nodes at once, because pixi searches a container for each child that leaves alone. */
  empty(): void {
    this.#disband();
    this.container.removeChildren();
  }

  /** Only while there is no crowd. */
  get #nodes(): Ranked[] {
    return this.container.children as Ranked[];
  }

  /** A new order makes pixi batch the whole layer again, so it first looks whether there is one. */
  #sort(): void {
    if (!this.unsorted || isSorted(this.#nodes)) return;
    this.#nodes.sort(backFirst);
    this.container.renderGroup.structureDidChange = true;
  }

  #keepUp(crowd: Crowd): void {
    const newcomers = this.#newcomers;
    const hasRoom = crowd.members.length + newcomers.length <= crowd.mesh.capacity;
    if (!hasRoom) this.#framesToNextTry = 0;
    else if (newcomers.every((node) => node instanceof RankedSprite)) {
      for (const sprite of newcomers.splice(0).sort(backFirst)) crowd.add(sprite);
    }
    const isWhole = newcomers.length === 0 && crowd.holds && (!this.unsorted || isSorted(crowd.members));
    if (isWhole && crowd.size * 2 >= LEAST_CROWD) crowd.mesh.upload(crowd.members.length);
    else this.#disband();
  }

  #gather(): void {
    this.#framesToNextTry = FRAMES_BETWEEN_TRIES;
    const crowd = this.settings.sorting === 'none' ? Crowd.for(this.#nodes) : null;
    if (crowd === null) return;
    for (const sprite of this.#nodes as RankedSprite[]) crowd.add(sprite);
    this.container.removeChildren();
    this.container.addChild(crowd.mesh.node);
    this.#crowd = crowd;
  }

  #disband(): void {
    for (const node of [...(this.#crowd?.disband() ?? []), ...this.#newcomers.splice(0)]) this.container.addChild(node);
    this.#crowd = null;
  }
}
