import { messageOf } from '../../../kernel/errors.ts';
import { refuse, text } from '../../../kernel/require.ts';
import type { Snapshot } from '../../../scene/stored.ts';
import { SAVE_VERSION } from '../../../storage/saves/format.ts';
import { isVersionUpTo, openStored } from '../../../storage/saves/open.ts';
import { SaveError } from '../../../storage/saves/save-error.ts';

/** What slots need of `localStorage`. A `setItem` that throws must leave the earlier value, as the browser's does. */
export type SlotStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;

/** The store would not do what was asked. What it held is still there. */
export class StorageError extends Error {
  /** Always `StorageError`. */
  override readonly name = 'StorageError';
  /** Whether the store has no room left, or the browser denies access to it. */
  readonly reason: 'full' | 'forbidden';

  /** `attempt` says what failed, as in `save to slot "quick"`. `cause` is what the store threw. */
  constructor(attempt: string, cause: unknown) {
    // Firefox once had a name of its own for it.
    const isFull = /quota/i.test(`${(cause as Error | null)?.name} ${messageOf(cause)}`);
    const why = isFull ? 'storage is full' : `storage is forbidden here (${messageOf(cause)})`;
    super(`cannot ${attempt}: ${why}`, { cause });
    this.reason = isFull ? 'full' : 'forbidden';
  }
}

/** One game's saves, by name. Each method throws a `StorageError` if the store is full or forbidden. */
export interface SaveSlots {
  /** Takes what `world.snapshot()` gave. If it throws, the slot's earlier save is still there. */
  save(slot: string, snapshot: Snapshot): void;
  /** For `world.restore`. Undefined if the slot is empty; a `SaveError` if what it holds is not a save. */
  load(slot: string): Snapshot | undefined;
  /** The slots that are in use, sorted by name. */
  list(): string[];
  /** Deletes a slot's save. An empty slot is no error. */
  remove(slot: string): void;
}

/** Saves that outlive the page. `name` keeps the games of one site apart. The default store is `localStorage`. */
export function saveSlots(name: string, storage?: SlotStorage): SaveSlots {
  const prefix = `flowstage:${encodeURIComponent(text(name, 'saveSlots: name'))}:`;
  const keyOf = (slot: string): string => prefix + text(slot, 'the name of a slot');
  const attempt = <Result>(what: string, work: (store: SlotStorage) => Result): Result => {
    try {
      // Where storage is forbidden, merely naming it throws.
      return work(storage ?? localStorage);
    } catch (error) {
      throw new StorageError(what, error);
    }
  };
  return {
    save(slot, snapshot) {
      const key = keyOf(slot);
      if (!isVersionUpTo(SAVE_VERSION, snapshot?.save))
        refuse('save: snapshot', 'what world.snapshot() gives', snapshot);
      const json = JSON.stringify(snapshot);
      attempt(`save to slot "${slot}"`, (store) => store.setItem(key, json));
    },
    load(slot) {
      const key = keyOf(slot);
      const json = attempt(`load slot "${slot}"`, (store) => store.getItem(key));
      if (json === null || json === undefined) return undefined;
      try {
        return openStored(json, 'save', SAVE_VERSION, []) as Snapshot;
      } catch (error) {
        throw new SaveError(`cannot load slot "${slot}": ${messageOf(error)}`, { cause: error });
      }
    },
    list: () =>
      attempt('list the slots', (store) => Array.from({ length: store.length }, (_, index) => store.key(index) ?? ''))
        .filter((key) => key.startsWith(prefix))
        .map((key) => key.slice(prefix.length))
        .sort(),
    remove(slot) {
      const key = keyOf(slot);
      attempt(`remove slot "${slot}"`, (store) => store.removeItem(key));
    },
  };
}
