import type { Application } from 'pixi.js';
import type { Loader } from './assets/preload.ts';
import type { Painter } from './drawing/painter.ts';
import type { Host } from './host.ts';
import type { Surface } from './surface.ts';

/** A mounted world. */
export interface Stage {
  /** The pixi Application: your own, or the one that `mount` made. */
  readonly app: Application;
  /** The canvas that the world is drawn on. */
  readonly canvas: HTMLCanvasElement;
  /** Whether each frame of the screen advances the world. While it is false, changes are still drawn. */
  autoStep: boolean;
  /** Draws the world now, without stepping it. */
  draw(): void;
  /** Frees all that `mount` made. The world lives on, and so does an Application of your own. */
  unmount(): void;
}

/** Draws the first frame, and starts the loop. */
export function runStage(host: Host, surface: Surface, painter: Painter, loader: Loader): Stage {
  const { engine } = host;
  const { app } = surface;
  let { autoStep } = host.settings;
  let lastFrameMs: number | undefined;
  /** A paused game shows its step exactly, so that the picture agrees with what tools read. */
  let pausedAt = -1;

  /** Returns whether the picture has changed. */
  const update = (): boolean => {
    loader.followScene();
    const between = engine.advancedTo === engine.stepCount && pausedAt !== engine.stepCount;
    const resized = surface.fit();
    return painter.paint(between ? engine.world.stepFraction : 1, surface.pixelsPerUnit) || resized;
  };
  const draw = (): void => {
    if (host.closed) return;
    update();
    if (!host.closed) app.render();
  };
  const attempt = (work: () => void): void => {
    try {
      if (!host.closed) work();
    } catch (error) {
      host.settings.onError(error);
    }
  };
  const frame = (nowMs: number): void => {
    request = requestAnimationFrame(frame);
    const elapsedMs = Math.max(nowMs - (lastFrameMs ?? nowMs), 0);
    lastFrameMs = nowMs;
    if (autoStep && !loader.isWaiting) attempt(() => engine.world.advance(elapsedMs));
    attempt(() => {
      // An Application whose ticker runs renders by itself.
      if ((update() || autoStep) && !host.closed && !app.ticker?.started) app.render();
    });
  };

  let request = requestAnimationFrame(frame);
  host.onClose(() => cancelAnimationFrame(request));
  app.canvas.addEventListener('webglcontextrestored', () => painter.repaint(), { signal: host.signal });
  draw();

  return {
    app,
    canvas: app.canvas,
    get autoStep() {
      return autoStep;
    },
    set autoStep(value) {
      if (autoStep && !value) pausedAt = engine.stepCount;
      autoStep = value;
    },
    draw,
    unmount: () => host.close(),
  };
}
