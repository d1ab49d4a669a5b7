import { messageOf } from '../../../kernel/errors.ts';
import { attempt } from '../game.ts';
import { hold } from './hold.ts';
import { fullName } from './names.ts';

const TRIES = 5;

export type Status = 'ok' | 'loading' | 'error' | 'unknown';

/** What a game passes to a `loadX` or `preloadX` call. The callbacks may be anything. */
export interface Request {
  readonly blocking?: boolean;
  /** Bypasses both this store and the browser's cache. */
  readonly force?: unknown;
  readonly onLoad?: unknown;
  readonly onError?: unknown;
}

/** The requests since the last time that none was outstanding. */
const progress = { asked: 0, answered: 0 };

export function loadingPercentage(): number {
  return progress.asked === 0 ? 100 : (100 * progress.answered) / progress.asked;
}

function track(blocking: boolean): () => void {
  const release = blocking ? hold() : undefined;
  if (progress.answered === progress.asked) Object.assign(progress, { asked: 0, answered: 0 });
  progress.asked += 1;
  return () => {
    progress.answered += 1;
    release?.();
  };
}

export function callBack(callback: unknown, ...args: unknown[]): void {
  if (typeof callback === 'function') attempt(() => callback(...args));
}

export async function fetchOk(url: string, force: boolean): Promise<Response> {
  const response = await fetch(url, force ? { cache: 'reload' } : {});
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response;
}

type Fetcher<Asset> = (name: string, force: boolean) => Promise<Asset>;

/** The assets of one kind, by full name. Each is fetched once, however many ask for it. */
export class Store<Asset> {
  readonly assets = new Map<string, Asset>();
  readonly #pending = new Map<string, Promise<Asset>>();
  readonly #failed = new Set<string>();
  readonly #kind: string;
  readonly #fetch: Fetcher<Asset>;
  readonly #onSet: ((name: string, asset: Asset) => void) | undefined;

  constructor(kind: string, fetcher: Fetcher<Asset>, onSet?: (name: string, asset: Asset) => void) {
    this.#kind = kind;
    this.#fetch = fetcher;
    this.#onSet = onSet;
  }

  get(name: unknown): Asset | undefined {
    return this.assets.get(fullName(name));
  }

  set(name: unknown, asset: Asset): void {
    const full = fullName(name);
    this.assets.set(full, asset);
    this.#failed.delete(full);
    this.#onSet?.(full, asset);
  }

  status(name: unknown): Status {
    const full = fullName(name);
    if (this.assets.has(full)) return 'ok';
    if (this.#pending.has(full)) return 'loading';
    return this.#failed.has(full) ? 'error' : 'unknown';
  }

  /** Never rejects: a failure goes to `onError` or the console, and the result is then undefined. */
  async load(name: unknown, { blocking = true, force, onLoad, onError }: Request = {}): Promise<Asset | undefined> {
    const full = fullName(name);
    const finish = track(blocking);
    try {
      const asset = await this.#obtain(full, Boolean(force));
      callBack(onLoad, asset, full);
      return asset;
    } catch (error) {
      if (typeof onError === 'function') callBack(onError, full);
      else console.error(`The ${this.#kind} "${full}" could not be loaded: ${messageOf(error)}`);
      return undefined;
    } finally {
      finish();
    }
  }

  #obtain(name: string, force: boolean): Promise<Asset> {
    if (!force && this.assets.has(name)) {
      const asset = this.assets.get(name) as Asset;
      // Unlike a timer, a message is not slowed down in a hidden tab.
      const { port1, port2 } = new MessageChannel();
      return new Promise((resolve) => {
        port1.onmessage = () => {
          port1.close();
          resolve(asset);
        };
        port2.postMessage(null);
      });
    }
    const pending = this.#pending.get(name) ?? this.#download(name, force).finally(() => this.#pending.delete(name));
    this.#pending.set(name, pending);
    return pending;
  }

  async #download(name: string, force: boolean): Promise<Asset> {
    for (let tries = 1; ; tries++) {
      // What the game has registered under this name in the meantime is worth more than a file.
      const registered = (): Asset | undefined => (force ? undefined : this.assets.get(name));
      try {
        const fetched = await this.#fetch(name, force);
        if (registered() === undefined) this.set(name, fetched);
        return registered() ?? fetched;
      } catch (error) {
        if (registered() !== undefined) return registered() as Asset;
        if (tries < TRIES) continue;
        this.#failed.add(name);
        throw error;
      }
    }
  }
}
