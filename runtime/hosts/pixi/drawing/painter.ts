import { merge } from 'rxjs';
import type { CameraPosition } from '../../../features/camera/camera.ts';
import { View } from '../../../features/camera/view.ts';
import { mix } from '../../../kernel/math/geometry.ts';
import type { ChangeFeed } from '../../../scene/changes.ts';
import { ModifierEffect } from '../../../scene/draw-modifiers.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';
import type { MotionTable } from '../../../scene/motion-table.ts';
import type { HostAssets } from '../assets/preload.ts';
import type { Host } from '../host.ts';
import type { Surface } from '../surface.ts';
import { Glide } from './glide.ts';
import { Layers } from './layers.ts';
import { ObjectDrawing } from './object-drawing.ts';
import type { Studio } from './sprite-view.ts';

/** A camera whose distance changes by more than this factor in one step has cut, not zoomed. */
const ZOOM_CUT = 1.25;

/** Keeps a pixi container like the world. It visits only what has changed, and never writes to the world. */
export class Painter {
  readonly #engine: Engine;
  readonly #studio: Studio;
  readonly #feed: ChangeFeed;
  readonly #drawsCrowds: boolean;
  readonly #views = new Map<Entity, ObjectDrawing>();
  /** The views that the next frame must paint, besides those in motion tables. */
  readonly #work: ObjectDrawing[] = [];
  /** The view of each row of each motion table. That seldom changes, which saves looking each one up. */
  readonly #movers = new Map<MotionTable, (ObjectDrawing | null)[]>();
  /** The world's `motionCount` when the movers were last followed. */
  #followedAt = -1;
  #frames = 0;
  readonly #camera = new Glide();
  #assetsVersion = 0;
  #noticed = false;
  #paintedStep = -1;
  #paintedFraction = 1;

  constructor(host: Host, { app, scene }: Surface, { images, fonts }: HostAssets) {
    const { engine } = host;
    const { x, y, z } = engine.part(View).camera;
    this.#engine = engine;
    const { renderer } = app;
    // A crowd's shader is for WebGL, and rounds nothing. An Application may have been made without meshes.
    this.#drawsCrowds = 'gl' in renderer && !renderer.roundPixels && 'mesh' in renderer.renderPipes;
    this.#studio = {
      host,
      images,
      fonts,
      layers: new Layers(scene, engine.part(View)),
      effect: new ModifierEffect(),
      cels: new WeakMap(),
    };
    this.#feed = engine.changes.openFeed();
    this.#camera.reset(engine.stepCount, x, y, z);
    // One frame may take several steps, and is drawn between the last two.
    host.beforeStep(() => {
      this.#collect();
      if (this.#followedAt !== engine.motionCount) this.#followMoves();
    });
    const restores = merge(engine.restoreStream, engine.rewindStream).subscribe(() => {
      // Nothing has come from where it was last drawn.
      for (const [{ x, y, rotation }, view] of this.#views) view.reset(engine.stepCount, x, y, rotation);
      const { camera } = engine.part(View);
      this.#camera.reset(engine.stepCount, camera.x, camera.y, camera.z);
      this.repaint();
    });
    host.onClose(() => {
      restores.unsubscribe();
      this.#feed.close();
      this.#studio.layers.empty();
      for (const view of this.#views.values()) view.destroy();
      this.#views.clear();
      this.#work.length = 0;
      this.#movers.clear();
    });
  }

  /** `fraction` is how far to go from the previous step to the last. Returns whether the picture may have changed. */
  paint(fraction: number, pixelsPerUnit: number): boolean {
    const { layers, images, fonts } = this.#studio;
    const step = this.#engine.stepCount;
    this.#collect();
    fonts.refresh();
    images.refresh();
    const assetsVersion = images.version + fonts.version;
    const restyled = layers.follow(this.#cameraAt(fraction), pixelsPerUnit);
    if (restyled || assetsVersion !== this.#assetsVersion) this.repaint();
    this.#assetsVersion = assetsVersion;

    const work = this.#work;
    const timePassed = step !== this.#paintedStep || fraction !== this.#paintedFraction;
    // A system's sprite draws only what the camera sees.
    this.#noticed ||= layers.changed && work.length > 0;
    if (!this.#noticed && !timePassed && this.#followedAt === this.#engine.motionCount) return layers.changed;
    this.#frames += 1;
    const painted = this.#followMoves(fraction) + work.length;
    const changed = painted > 0 || this.#noticed;
    this.#noticed = false;
    this.#paintedStep = step;
    this.#paintedFraction = fraction;
    if (!changed) return layers.changed;
    let kept = 0;
    for (let i = 0; i < work.length; i++) {
      const view = work[i];
      view.listed = view.movedIn === this.#frames ? view.stale : view.paint(step, fraction);
      if (view.listed) work[kept++] = view;
    }
    work.length = kept;
    layers.settle(this.#drawsCrowds ? painted : 0);
    return true;
  }

  /** Makes the next frame look at everything. */
  repaint(): void {
    this.#noticed = true;
    for (const view of this.#views.values()) {
      view.stale = true;
      this.#list(view);
    }
  }

  #collect(): void {
    const { stepCount, stepsPerSecond } = this.#engine;
    const view = this.#engine.part(View);
    const { x, y, z, following } = view.camera;
    const camera = this.#camera;
    camera.record(stepCount, x, y, z);
    camera.detectJump(stepsPerSecond, following?.entity.move ?? null);
    camera.jumped ||= Math.max(z / camera.fromZ, camera.fromZ / z) > ZOOM_CUT;
    this.#feed.drain(this.#notice, true);
  }

  readonly #notice = (entity: Entity, onlyFrames: boolean): void => {
    const engine = this.#engine;
    let view = this.#views.get(entity);
    this.#noticed = true;
    if (entity.engine !== engine) {
      view?.destroy();
      this.#views.delete(entity);
      this.#movers.clear();
      return;
    }
    if (view === undefined) {
      view = new ObjectDrawing(entity, this.#studio);
      this.#views.set(entity, view);
    }
    if (onlyFrames) view.hasNewFrames = true;
    else view.notice(engine.stepCount, engine.stepsPerSecond);
    this.#list(view);
  };

  /**
   * Notes where the motion tables have taken their objects. With a `fraction` it paints each too, which spares a crowd
   * a second visit. Returns how many there were.
   */
  #followMoves(fraction?: number): number {
    const { clocks, stepCount, stepsPerSecond, motionCount } = this.#engine;
    let found = 0;
    this.#followedAt = motionCount;
    const { values } = this.#engine.scene.columns;
    for (const table of clocks.flatMap((clock) => clock.tables)) {
      const movers = this.#movers.get(table) ?? [];
      this.#movers.set(table, movers);
      const { entities } = table;
      for (let row = 0; row < entities.length; row++) {
        const entity = entities[row];
        if (movers[row]?.entity !== entity) movers[row] = (entity && this.#views.get(entity)) ?? null;
        const view = movers[row];
        if (view === null) continue;
        found += 1;
        view.noticeRow(stepCount, stepsPerSecond, values, table, row);
        if (fraction === undefined) continue;
        view.paint(stepCount, fraction);
        view.movedIn = this.#frames;
      }
    }
    return found;
  }

  #list(view: ObjectDrawing): void {
    if (!view.listed) this.#work.push(view);
    view.listed = true;
  }

  #cameraAt(fraction: number): CameraPosition {
    const { fromX, fromY, fromZ, x, y, z, jumped } = this.#camera;
    const part = jumped ? 1 : fraction;
    const shake = this.#engine.part(View).camera.shakeAt(fraction);
    return { x: mix(fromX, x, part) + shake.x, y: mix(fromY, y, part) + shake.y, z: mix(fromZ, z, part) };
  }
}
