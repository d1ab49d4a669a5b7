import { type MountOptions, mount, type Stage } from '../../../runtime/hosts/pixi/index.ts';
import type { World } from '../../../runtime/index.ts';
import { element } from '../widgets/dom.ts';

/** Shows whichever world is the present one: a rewind, a restart or an import may replace it. */
export class GameView {
  readonly element = element('div', 'game', { role: 'region', 'aria-label': 'Game' });
  stage: Stage | undefined;
  /** The world that `stage` shows. */
  world: World<object> | undefined;
  /** Settles when the latest world is on the screen. */
  ready: Promise<void> = Promise.resolve();
  readonly #screen = element('div', 'screen');
  #options: MountOptions;
  #wanted: World<object> | undefined;
  #hadFocus = false;

  constructor(options: MountOptions) {
    this.#options = { ...options, autoStep: false };
    this.element.append(this.#screen);
  }

  /** Mounts run one at a time, and a world that is replaced before its turn is passed over. */
  show(world: World<object>): Promise<void> {
    this.#wanted = world;
    this.#hadFocus ||= this.element.contains(document.activeElement);
    this.#holdPicture();
    const run = (): Promise<void> => this.#mount(world);
    this.ready = this.ready.then(run, run);
    return this.ready;
  }

  /** Shows the same world again, with other options. */
  async remount(options: MountOptions): Promise<void> {
    this.#options = { ...options, autoStep: false };
    await this.ready.catch(() => undefined);
    if (this.#wanted) await this.show(this.#wanted);
  }

  unmount(): void {
    this.#wanted = undefined;
    this.stage?.unmount();
  }

  /** Leaves a copy of the last frame until the next world is drawn, so that scrubbing does not flicker. */
  #holdPicture(): void {
    if (!this.stage || !this.world) return;
    const { canvas } = this.stage;
    const still = element('canvas', 'still', { width: canvas.width, height: canvas.height });
    still.style.cssText = canvas.style.cssText;
    this.stage.draw();
    still.getContext('2d')?.drawImage(canvas, 0, 0);
    this.element.append(still);
    this.stage.unmount();
    this.world = undefined;
  }

  async #mount(world: World<object>): Promise<void> {
    if (world !== this.#wanted || world === this.world) return;
    try {
      const stage = await mount(world, this.#screen, this.#options);
      if (world !== this.#wanted) return stage.unmount();
      Object.assign(this, { stage, world });
      this.#screen.nextElementSibling?.remove();
      if (this.#hadFocus && document.activeElement === document.body) stage.canvas.focus({ preventScroll: true });
      this.#hadFocus = false;
    } catch (error) {
      if (world === this.#wanted) throw error;
    }
  }
}
