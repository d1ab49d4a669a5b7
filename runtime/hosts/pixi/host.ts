import { merge } from 'rxjs';
import type { Engine } from '../../scene/engine.ts';
import type { Settings } from './options.ts';

/** What the parts of one mounted world share. */
export class Host {
  readonly engine: Engine;
  readonly settings: Settings;
  /** The longest side of a texture, in pixels. Nearly every graphics card takes this, which holds until ours is known. */
  textureLimit = 4096;
  readonly #lifetime = new AbortController();
  readonly #cleanUps: (() => void)[] = [];
  /** The latest move of each pointer since the last step. */
  readonly #moves = new Map<number, unknown>();

  constructor(engine: Engine, settings: Settings) {
    this.engine = engine;
    this.settings = settings;
    this.beforeStep(() => this.#sendMoves());
  }

  /** Aborts on closing, which takes off listeners and ends downloads. */
  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  get closed(): boolean {
    return this.signal.aborted;
  }

  /** The name under which a sound is listed for a scene. */
  soundName(name: string, scene = this.engine.scene.name): string {
    const own = `${scene}:${name}`;
    return this.settings.sounds.has(own) ? own : name;
  }

  /** Clean-ups run newest first. */
  onClose(cleanUp: () => void): void {
    if (this.closed) cleanUp();
    else this.#cleanUps.push(cleanUp);
  }

  close(): void {
    this.#lifetime.abort();
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) cleanUp();
  }

  beforeStep(work: () => void): void {
    const subscription = this.engine.beforeStep.subscribe(work);
    this.onClose(() => subscription.unsubscribe());
  }

  /**
   * After a restore, a rewind or a replay, the world knows the host as it once was. `work` may put that right, just before the
   * next live step: no sooner, so that a restored world stays exactly as it was saved until it moves.
   */
  whenOutOfDate(work: () => void): void {
    const { restoreStream, rewindStream, inputs } = this.engine;
    let due = inputs.wasRestored || inputs.replaying;
    const subscription = merge(restoreStream, rewindStream, inputs.released).subscribe(() => {
      due = true;
    });
    this.onClose(() => subscription.unsubscribe());
    this.beforeStep(() => {
      if (!due || inputs.replaying) return;
      due = false;
      work();
    });
  }

  /** The one way in which the host tells the simulation anything. */
  send(name: string, data?: unknown): void {
    this.#sendMoves();
    this.#input(name, data);
  }

  /** Of the moves in a row within one step, only the last is sent. */
  sendMove(pointerId: number, data: unknown): void {
    this.#moves.set(pointerId, data);
  }

  report(error: unknown): void {
    if (!this.closed) this.settings.onError(error);
  }

  /** For use while drawing: a handler that unmounts would pull the scene away in mid-frame. */
  reportLater(error: unknown): void {
    queueMicrotask(() => this.report(error));
  }

  #sendMoves(): void {
    if (this.#moves.size === 0) return;
    for (const data of this.#moves.values()) this.#input('onMouseMove', data);
    this.#moves.clear();
  }

  #input(name: string, data: unknown): void {
    const world: { input(name: never, data: never): void } = this.engine.world;
    if (!this.engine.disposed) world.input(name as never, data as never);
  }
}
