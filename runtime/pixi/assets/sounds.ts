import type { Host } from '../host.ts';

/** Browsers differ in which of these lets a page make sound. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

/** Loads and plays the sounds of one mounted world. */
export class Sounds {
  readonly #host: Host;
  /** `null` for one that has failed and been reported. */
  readonly #buffers = new Map<string, Promise<AudioBuffer | null>>();
  #context: AudioContext | null = null;
  #allowed = navigator.userActivation?.hasBeenActive ?? false;

  constructor(host: Host) {
    this.#host = host;
    const unlock = (): void => {
      this.#allowed = true;
      this.#output();
    };
    for (const gesture of GESTURES) window.addEventListener(gesture, unlock, { capture: true, signal: host.signal });
    host.onClose(() => {
      this.#buffers.clear();
      void this.#context?.close();
    });
  }

  async load(name: string): Promise<void> {
    this.#buffers.set(name, Promise.resolve(await this.#fetch(name)));
  }

  /** Plays overlap. Before the first gesture a sound is dropped: kept, they would all burst out at once. */
  play(name: string): void {
    const failed = (error: unknown): null => {
      this.#host.report(error);
      return null;
    };
    const loading = this.#buffers.get(name) ?? this.#fetch(name).catch(failed);
    this.#buffers.set(name, loading);
    if (!this.#allowed) return;
    void loading.then((buffer) => {
      if (buffer === null || this.#host.closed) return;
      const context = this.#output();
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(context.destination);
      source.start();
    });
  }

  #output(): AudioContext {
    this.#context ??= new AudioContext();
    // It is refused only if the context closes first.
    if (this.#context.state !== 'running') this.#context.resume().catch(() => {});
    return this.#context;
  }

  async #fetch(name: string): Promise<AudioBuffer> {
    const { settings, signal } = this.#host;
    let url = settings.sounds.get(name) ?? name;
    try {
      url = new URL(url, settings.baseUrl).href;
      const response = await fetch(url, { signal });
      if (!response.ok) throw new Error(`the server answered ${response.status}`);
      // An offline context may decode before any gesture.
      return await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(await response.arrayBuffer());
    } catch (cause) {
      throw new Error(`the sound "${name}" could not be loaded from ${url}: ${(cause as Error).message}`, { cause });
    }
  }
}
