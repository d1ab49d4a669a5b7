import { isPlainObject, shorten } from '../../../flows/plain-data.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import type { ScriptWords } from '../script-words.ts';
import type { Owner, Owners } from './sites.ts';

/** The keys that lead into some state. Undefined stands for one that is computed. */
export type Keys = readonly (string | undefined)[];

/** A key that the data of its holder does not have. */
interface Undeclared {
  /** Its index among the keys. */
  readonly depth: number;
  readonly key: string;
  /** Those that the holder does have. */
  readonly beside: ReadonlySet<string>;
}

/** The index of the key that a warning is about, and its message. */
export type StateWarning = readonly [depth: number, message: string];

/** The keys at one place in the state of several owners, each with all the values that it has. */
class Level {
  readonly values = new Map<string, unknown[]>();
  readonly keys: ReadonlySet<string>;
  readonly #inner = new Map<string, Level | undefined>();

  constructor(holders: readonly unknown[]) {
    for (const [key, value] of holders.filter(isPlainObject).flatMap(Object.entries)) {
      if (!this.values.get(key)?.push(value)) this.values.set(key, [value]);
    }
    this.keys = new Set(this.values.keys());
  }

  /** Undefined unless the key holds records. One that starts empty is a table that play fills. */
  inside(key: string): Level | undefined {
    if (!this.#inner.has(key)) {
      const values = this.values.get(key) ?? [];
      const areRecords = values.every((value) => isPlainObject(value) && Object.keys(value).length > 0);
      this.#inner.set(key, areRecords ? new Level(values) : undefined);
    }
    return this.#inner.get(key);
  }
}

/** Nobody reads further, and finding a suggestion costs far more than finding that a key is missing. */
const MOST_SEARCHES = 1000;

/** `door1` and `door2` are two things, as are `speedX` and `speedY`. */
const stemOf = (key: string): string => key.replace(/\d+$|(?<=\p{Ll})\p{Lu}$/u, '');

function typoHint(key: string, known: Iterable<string>): string {
  return didYouMean(
    key,
    [...known].filter((other) => stemOf(other) !== stemOf(key)),
  );
}

/** The keys that the state of a game's world and objects can have. */
export class DeclaredState {
  readonly #world: readonly Owner[];
  readonly #objects: readonly Owner[];
  readonly #words: ScriptWords;
  /** Whether a text is anywhere in the game's data, from where a script may take it as a key. */
  readonly #isInData: (text: string) => boolean;
  readonly #levels = new Map<readonly Owner[], Level>();
  readonly #sets = new Map<readonly Owner[], ReadonlySet<Owner>>();
  /** By their first key. */
  readonly #writes = new Map<string | undefined, { owners: Owners; keys: Keys }[]>();

  #searches = 0;

  constructor(
    world: readonly Owner[],
    objects: readonly Owner[],
    words: ScriptWords,
    isInData: (text: string) => boolean,
  ) {
    this.#world = world;
    this.#objects = objects;
    this.#words = words;
    this.#isInData = isInData;
  }

  /** Notes that play may put something there. */
  write(owners: Owners, keys: Keys): void {
    if (!this.#writes.get(keys[0])?.push({ owners, keys })) this.#writes.set(keys[0], [{ owners, keys }]);
  }

  /** For keys that are read. `isOptional` says that the expression allows for their absence. */
  warningOfRead(owners: Owners, keys: Keys, isOptional: boolean): StateWarning | undefined {
    const found = this.#undeclared(owners, keys);
    if (found === undefined) return undefined;
    const { depth, key, beside } = found;
    const fits = (write: { owners: Owners; keys: Keys }, length: number): boolean =>
      write.keys.slice(0, length).every((each, index) => each === undefined || each === keys[index]) &&
      this.#mayMeet(owners, write.owners);
    const writes = [...(this.#writes.get(keys[0]) ?? []), ...(this.#writes.get(undefined) ?? [])];
    if (writes.some((write) => fits(write, depth + 1))) return undefined;

    if (++this.#searches > MOST_SEARCHES) return undefined;
    const assigned = depth > 0 ? [] : [...this.#writes].filter(([, list]) => list.some((write) => fits(write, 0)));
    const known = [...beside, ...assigned.flatMap(([first]) => first ?? [])];
    const isOneTooMany = owners === this.#world && depth === 0 && key === 'state' && keys[1] !== undefined;
    const hint = isOneTooMany ? `: write world.${shorten(keys[1] as string)}` : typoHint(key, known);
    // What declares no state may get it from the page's code, or from a scene that comes before.
    if (hint === '' && (isOptional || beside.size === 0 || this.#words.computesKeys)) return undefined;
    const advice = hint || didYouMean(key, known) || ': add it to "state"';
    return [depth, this.#lack(owners, keys, depth) + advice];
  }

  /** For keys that are assigned. `isRead` tells whether any expression reads a key of some name. */
  warningOfWrite(owners: Owners, keys: Keys, isRead: (key: string) => boolean): StateWarning | undefined {
    const found = this.#undeclared(owners, keys);
    const hint = found && !isRead(found.key) && ++this.#searches <= MOST_SEARCHES && typoHint(found.key, found.beside);
    if (!hint) return undefined;
    return [found.depth, `${this.#lack(owners, keys, found.depth)}, and nothing reads it${hint}`];
  }

  #undeclared(owners: Owners, keys: Keys): Undeclared | undefined {
    const list = owners ?? this.#objects;
    if (!this.#levels.has(list)) this.#levels.set(list, new Level(list.map(({ state }) => state)));
    let level = this.#levels.get(list);
    for (const [depth, key] of keys.entries()) {
      if (key === undefined || level === undefined) break;
      if (!level.keys.has(key)) return this.#mayScriptWrite(key) ? undefined : { depth, key, beside: level.keys };
      level = level.inside(key);
    }
    return undefined;
  }

  #mayScriptWrite(key: string): boolean {
    return this.#words.mentions(key) || (this.#words.computesKeys && this.#isInData(key));
  }

  #mayMeet(some: Owners, others: Owners): boolean {
    if (some === others || some === this.#world || others === this.#world) return some === others;
    if (some === undefined || others === undefined) return true;
    const [few, many] = some.length < others.length ? [some, others] : [others, some];
    const set = this.#sets.get(many) ?? new Set(many);
    this.#sets.set(many, set);
    return few.some((owner) => set.has(owner));
  }

  #lack(owners: Owners, keys: Keys, depth: number): string {
    if (owners === undefined) return `no object has ${shorten(keys.slice(0, depth + 1).join('.'))} in its state`;
    const names = [
      ...new Set(owners.slice(0, 3).map(({ name }) => (name ? `"${shorten(String(name))}"` : 'its object'))),
    ];
    const whose = owners === this.#world ? 'the world' : names.join(' or ') + (owners.length > 3 ? ' and others' : '');
    const inside = depth > 0 ? `${shorten(keys.slice(0, depth).join('.'))} in ` : '';
    return `${inside}the state of ${whose} has no ${shorten(keys[depth] as string)}`;
  }
}
