import { Application, type Color, Container, Graphics, VERSION } from 'pixi.js';
import { View } from '../../features/camera/view.ts';
import type { Point } from '../../kernel/math/geometry.ts';
import { refuse } from '../../kernel/require.ts';
import { GameScenes } from '../../storage/scene-files/game-scenes.ts';
import { guardContext } from './gpu.ts';
import type { Host } from './host.ts';
import { colorOf } from './options.ts';

type Target = HTMLElement | Application;

export function checkTarget(target: Target): void {
  if (target instanceof HTMLCanvasElement) {
    throw new TypeError('mount: the target must be an element to put a canvas in, not a canvas');
  }
  if (target instanceof HTMLElement) return;
  if (!target?.stage) refuse('mount: the target', 'an element or a pixi Application', target);
  // Each copy has its own ids, pools and shader cache, and draws what another has made as black.
  if (!(target.stage instanceof Container)) {
    throw new Error(
      `mount: the Application comes from another copy of pixi.js than the ${VERSION} that Flowstage imports. ` +
        'Install and bundle only one: "npm ls pixi.js" lists the copies, and "npm dedupe" merges them',
    );
  }
  if (!target.renderer) throw new Error('mount: the Application has no renderer yet; await its init() first');
}

/** Where the logical screen lies on a canvas. */
export class Surface {
  readonly app: Application;
  /** In screen units, with its origin at the centre. */
  readonly scene = new Container();
  readonly #host: Host;
  readonly #root = new Container({ label: 'flowstage', eventMode: 'none' });
  /** The element that our own canvas is centred in; `null` in a user's Application. */
  readonly #frame: HTMLElement | null;
  /** In a user's Application, whose canvas is not ours to size or clear. */
  #shapes: { backdrop: Graphics; mask: Graphics } | null = null;
  #size: Point;
  #fitted = '';
  #sceneName: string;

  constructor(host: Host, app: Application, frame: HTMLElement | null) {
    this.#host = host;
    this.app = app;
    this.#frame = frame;
    this.#size = host.engine.world.size;
    this.#sceneName = host.engine.scene.name;
    if (frame === null) {
      this.#shapes = { backdrop: new Graphics(), mask: new Graphics() };
      this.#root.addChild(this.#shapes.backdrop, this.#shapes.mask);
      this.scene.mask = this.#shapes.mask;
    }
    this.#root.addChild(this.scene);
    app.stage.addChild(this.#root);
    host.onClose(() => this.#root.destroy({ children: true }));
    guardContext(host, app.renderer, this.#root);
    if (host.settings.fit === 'resize') host.whenOutOfDate(() => this.#sendSizeAgain());
  }

  /** Device pixels to a screen unit. */
  get pixelsPerUnit(): number {
    return this.#root.scale.x * this.app.renderer.resolution;
  }

  /** The present scene's own background, if the game has several scenes, and else the option's. */
  #followScene(): Color {
    const { engine, settings } = this.#host;
    const scenes = engine.part(GameScenes);
    this.#sceneName = engine.scene.name;
    const own = scenes.find(this.#sceneName)?.data.background;
    let { background } = settings;
    try {
      if (own !== undefined) background = colorOf(own, `scene "${this.#sceneName}": background`);
    } catch (error) {
      this.#host.reportLater(error);
    }
    if (this.#frame !== null && scenes.names.length > 0) {
      const color = background.toPremultiplied(background.alpha) & 0xffffff;
      Object.assign(this.app.renderer.background, { color, alpha: background.alpha });
    }
    return background;
  }

  /** Follows the room that it has, the logical size and the pixel density. Returns whether any has changed. */
  fit(): boolean {
    const { engine, settings } = this.#host;
    const frame = this.#frame;
    const width = frame?.clientWidth ?? this.app.screen.width;
    const height = frame?.clientHeight ?? this.app.screen.height;
    const key = `${width} ${height} ${engine.part(View).width} ${engine.part(View).height} ${devicePixelRatio} ${engine.scene.name}`;
    // A hidden element has no size to follow.
    if (key === this.#fitted || width === 0 || height === 0) return false;
    this.#fitted = key;

    if (settings.fit === 'letterbox') this.#size = engine.world.size;
    else if (width !== this.#size.x || height !== this.#size.y) {
      this.#size = { x: width, y: height };
      this.#host.send('onResize', { width, height });
    }
    // A new scene has set a size of its own.
    else if (engine.scene.name !== this.#sceneName) this.#sendSizeAgain();
    const background = this.#followScene();
    const { x, y } = this.#size;
    const scale = Math.min(width / x, height / y);
    if (frame !== null) this.#placeCanvas(frame, x * scale, y * scale);
    this.#root.scale.set(scale);
    this.#root.position.set(this.app.screen.width / 2, this.app.screen.height / 2);
    this.#shapes?.backdrop
      .clear()
      .rect(-x / 2, -y / 2, x, y)
      .fill(background);
    this.#shapes?.mask
      .clear()
      .rect(-x / 2, -y / 2, x, y)
      .fill('white');
    return true;
  }

  toScreen({ clientX, clientY }: MouseEvent): Point {
    const { canvas, screen } = this.app;
    const box = canvas.getBoundingClientRect();
    const { x, y } = this.#root.toLocal({
      x: (clientX - box.left) * (screen.width / (box.width || 1)),
      y: (clientY - box.top) * (screen.height / (box.height || 1)),
    });
    return { x, y };
  }

  contains({ x, y }: Point): boolean {
    return Math.abs(x) <= this.#size.x / 2 && Math.abs(y) <= this.#size.y / 2;
  }

  #sendSizeAgain(): void {
    const { inputs } = this.#host.engine;
    const view = this.#host.engine.part(View);
    const { x: width, y: height } = this.#size;
    const told = (inputs.waiting.findLast(({ name }) => name === 'onResize')?.data ?? view) as typeof view;
    if (told.width !== width || told.height !== height) this.#host.send('onResize', { width, height });
  }

  /** On whole device pixels, so that the browser does not resample it. */
  #placeCanvas(frame: HTMLElement, wantedWidth: number, wantedHeight: number): void {
    const snap = (length: number): number => Math.round(length * devicePixelRatio) / devicePixelRatio;
    const [width, height] = [snap(wantedWidth) || 1, snap(wantedHeight) || 1];
    // A canvas past the limit would show only one corner of the picture.
    const resolution = Math.min(devicePixelRatio, this.#host.textureLimit / Math.max(width, height));
    this.app.renderer.resize(width, height, resolution);
    Object.assign(this.app.canvas.style, {
      width: `${width}px`,
      height: `${height}px`,
      left: `${snap((frame.clientWidth - width) / 2)}px`,
      top: `${snap((frame.clientHeight - height) / 2)}px`,
    });
    if (this.#host.settings.fit === 'letterbox') frame.style.aspectRatio = `${this.#size.x} / ${this.#size.y}`;
  }
}

/** It fills its element. Where that has no height or width of its own, the world's size gives it one. */
function createFrame(element: HTMLElement, { x, y }: Point): HTMLElement {
  const frame = document.createElement('div');
  Object.assign(frame.style, {
    position: 'relative',
    overflow: 'hidden',
    width: '100%',
    height: '100%',
    maxHeight: element === document.body ? '100vh' : '',
    aspectRatio: `${x} / ${y}`,
    contain: 'size',
    containIntrinsicSize: `${x}px ${y}px`,
  });
  return frame;
}

export async function openSurface(host: Host, target: Target): Promise<Surface> {
  if (!(target instanceof HTMLElement)) return new Surface(host, target, null);
  const { background } = host.settings;
  const { size } = host.engine.world;
  const app = new Application();
  await app.init({
    width: size.x,
    height: size.y,
    preference: 'webgl',
    autoStart: false,
    // The canvas holds premultiplied colours, and pixi clears it with what it is given.
    backgroundColor: background.toPremultiplied(background.alpha) & 0xffffff,
    backgroundAlpha: background.alpha,
  });
  const frame = createFrame(target, size);
  Object.assign(app.canvas.style, { position: 'absolute', outline: 'none' });
  frame.append(app.canvas);
  target.append(frame);
  host.onClose(() => {
    frame.remove();
    // `true` would also release pools that other Applications on the page are using.
    app.destroy({ removeView: true }, { children: true });
  });
  return new Surface(host, app, frame);
}
