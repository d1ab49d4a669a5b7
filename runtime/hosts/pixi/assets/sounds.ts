import { Mixer, type SoundChannel, type SoundRequest } from '../../../features/sound/mixer.ts';
import type { Host } from '../host.ts';
import { glide, type Playing, startSource } from './sound-source.ts';
import { followVoices } from './voices.ts';

/** Browsers differ in which of these lets a page make sound. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown'];

/** How long an audio context may take to start. One that takes longer has been refused. */
const STARTS_WITHIN_MS = 1000;

/** Escape, a finger that is still down and a script's own events do not let a page make sound. */
function isGesture(event: Event): boolean {
  return event.isTrusted && (event as KeyboardEvent).key !== 'Escape' && navigator.userActivation?.isActive !== false;
}

/**
 * Loads and plays the sounds of one mounted world. A sound is never started on a context that is not running: all
 * such sounds would burst out together when it does.
 */
export class Sounds {
  readonly #host: Host;
  /** `null` for one that is loading, or has failed and been reported. */
  readonly #buffers = new Map<string, AudioBuffer | null>();
  /** Sounds that wait for their file, or for a context that is starting. Each then plays once. */
  readonly #waiting = new Map<string, { readonly volume: number; readonly fade: number }>();
  readonly #playing = new Map<Playing, string>();
  readonly #channels = new Map<SoundChannel, GainNode>();
  #context: AudioContext | null = null;
  #startingUntilMs = 0;

  constructor(host: Host) {
    this.#host = host;
    followVoices(host, {
      update: () => this.#setVolumes(),
      start: (voice, volume, offset) => {
        const name = host.soundName(voice.name);
        this.#wake(name);
        const buffer = this.#buffers.get(name);
        if (!buffer || this.#context?.state !== 'running') return undefined;
        return startSource(this.#channel(this.#context, voice.channel), buffer, volume, voice.loop, offset);
      },
    });
    const unlock = (event: Event): void => {
      if (isGesture(event)) this.#start();
    };
    for (const gesture of GESTURES) window.addEventListener(gesture, unlock, { capture: true, signal: host.signal });
    host.onClose(() => {
      this.#buffers.clear();
      this.#waiting.clear();
      void this.#context?.close();
    });
  }

  async load(name: string): Promise<void> {
    this.#buffers.set(name, await this.#fetch(name));
    this.#playWaiting();
  }

  /** Plays overlap. While the browser allows no sound, they are dropped. */
  take(request: SoundRequest): void {
    if (request.type === 'stop') {
      this.#stop(request.name && this.#host.soundName(request.name), request.fade);
      return;
    }
    const name = this.#host.soundName(request.name);
    this.#wake(name);
    this.#waiting.set(name, request);
    this.#playWaiting();
  }

  #stop(name: string | undefined, fade: number): void {
    if (name === undefined) this.#waiting.clear();
    else this.#waiting.delete(name);
    for (const [playing, its] of this.#playing) if (its === (name ?? its)) playing.stop(fade / 1000);
  }

  /** Gets the file and the context ready, as far as the browser allows. */
  #wake(name: string): void {
    if (!this.#buffers.has(name)) {
      this.#buffers.set(name, null);
      this.load(name).catch((error) => this.#host.report(error));
    }
    if (this.#context === null && navigator.userActivation?.hasBeenActive) this.#start();
    else this.#resume();
  }

  #channel(context: AudioContext, channel: SoundChannel): GainNode {
    let node = this.#channels.get(channel);
    if (node === undefined) {
      node = new GainNode(context, { gain: this.#host.engine.part(Mixer).volumes[channel].value });
      node.connect(context.destination);
      this.#channels.set(channel, node);
    }
    return node;
  }

  #setVolumes(): void {
    const { volumes } = this.#host.engine.part(Mixer);
    for (const [channel, node] of this.#channels) glide(node, volumes[channel].value);
  }

  #start(): void {
    if (this.#context === null) {
      this.#context = new AudioContext();
      this.#context.addEventListener('statechange', () => this.#stateChanged(), { signal: this.#host.signal });
    }
    if (this.#context.state === 'running') return;
    if (!this.#isStarting()) this.#waiting.clear();
    this.#startingUntilMs = performance.now() + STARTS_WITHIN_MS;
    this.#resume();
  }

  /** After an interruption, such as a telephone call, it may run again with no gesture. */
  #resume(): void {
    // It is refused only if the context closes first.
    if (this.#context?.state !== 'running') this.#context?.resume().catch(() => {});
  }

  #isStarting(): boolean {
    return performance.now() < this.#startingUntilMs;
  }

  #stateChanged(): void {
    if (this.#startingUntilMs > 0 && !this.#isStarting()) this.#waiting.clear();
    this.#startingUntilMs = 0;
    this.#playWaiting();
  }

  #playWaiting(): void {
    const context = this.#context;
    if (context?.state !== 'running') {
      if (!this.#isStarting()) this.#waiting.clear();
      return;
    }
    for (const [name, { volume, fade }] of this.#waiting) {
      const buffer = this.#buffers.get(name);
      if (!buffer) continue;
      this.#waiting.delete(name);
      const playing = startSource(this.#channel(context, 'effects'), buffer, fade > 0 ? 0 : volume, false, 0);
      if (fade > 0)
        playing.gain.gain
          .setValueAtTime(0, context.currentTime)
          .linearRampToValueAtTime(volume, context.currentTime + fade / 1000);
      this.#playing.set(playing, name);
      playing.source.addEventListener('ended', () => this.#playing.delete(playing));
    }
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
