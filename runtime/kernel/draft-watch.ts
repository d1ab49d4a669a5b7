import { isDraft, isDraftable, original } from 'immer';
import { objectsIn } from './instances.ts';

const WRITING_METHODS: readonly unknown[] = ['set', 'add', 'delete', 'clear'];

/** Tells whether a recipe wrote to its draft. Immer keeps no trace of a write that changes nothing. */
export class DraftWatch implements ProxyHandler<object> {
  #wrote = false;
  /** What the recipe was handed, and may have written to unseen: class instances, and the members of sets. */
  readonly #unwatched: unknown[] = [];
  readonly #proxies = new Map<unknown, object>();
  readonly #drafts = new Map<unknown, object>();

  /** What to hand the recipe in place of a value. */
  watch<Value>(value: Value): Value {
    if (typeof value !== 'object' || value === null || this.#drafts.has(value)) return value;
    if (!isDraft(value)) {
      if (!isDraftable(value)) this.#unwatched.push(value);
      return value;
    }
    let proxy = this.#proxies.get(value);
    if (proxy === undefined) {
      proxy = new Proxy<object>(value, this);
      this.#proxies.set(value, proxy);
      this.#drafts.set(proxy, value);
    }
    return proxy as Value;
  }

  /** Whether the recipe wrote anything, or left `result` somewhere in the state. */
  wrote(result: object): boolean {
    if (this.#wrote) return true;
    for (const value of objectsIn(this.#unwatched, () => true)) if (value === result) return true;
    return false;
  }

  get(draft: object, key: string | symbol): unknown {
    const value = (draft as Record<string | symbol, unknown>)[key];
    if (typeof value !== 'function') return this.watch(value);
    if (key === 'get' && draft instanceof Map) return (name: unknown) => this.watch(draft.get(name));
    if (WRITING_METHODS.includes(key) && (draft instanceof Map || draft instanceof Set)) this.#wrote = true;
    if ((key === 'values' || key === 'entries') && draft instanceof Set) this.#unwatched.push(original(draft));
    // Immer knows a member of a Set, or a key, by its own draft of it.
    const takesMembers =
      (draft instanceof Map || draft instanceof Set) && (key === 'has' || WRITING_METHODS.includes(key));
    if (!takesMembers) return value;
    return (...given: unknown[]) =>
      this.watch(
        value.apply(
          draft,
          given.map((each) => this.#drafts.get(each) ?? each),
        ),
      );
  }

  set(draft: object, key: string | symbol, value: unknown): boolean {
    // Sorting a sorted list writes each item back, which assigns nothing that could be returned by accident.
    this.#wrote ||= !(Array.isArray(draft) && (this.#drafts.has(value) || typeof value !== 'object'));
    (draft as Record<string | symbol, unknown>)[key] = this.#drafts.get(value) ?? value;
    return true;
  }

  deleteProperty(draft: object, key: string | symbol): boolean {
    this.#wrote = true;
    return Reflect.deleteProperty(draft, key);
  }
}
