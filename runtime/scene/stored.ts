import type { Json } from '../../flows/model.ts';
import type { Decoder } from '../kernel/decoder.ts';
import type { Fields } from '../kernel/encoded-values.ts';
import type { Encoder } from '../kernel/encoder.ts';
import type { Parts } from '../kernel/parts.ts';
import type { Action, Watcher } from './action.ts';
import type { Engine } from './engine.ts';
import type { Entity } from './entity.ts';

// What storage hands to the hooks of features.

/** A whole world at one moment, as JSON. The fields that are not listed here are for `restore` alone. */
export interface Snapshot {
  /** The version of the format. New saves have 2. */
  readonly save: 1 | 2;
  /** The world's `stepCount` when it was saved. */
  readonly step: number;
  /** What starts again from its saved state when this is restored: effects, and Observable and Promise nodes. */
  readonly restarted: readonly string[];
  /** What was running or stored, and is not in here: subscriptions, callbacks, instances of the game's own classes. */
  readonly unsaved: readonly string[];
}

/** Takes the values that a checksum stands for. */
export interface Digest {
  word(word: number): void;
  number(value: number): void;
  text(text: string): void;
  value(value: unknown): void;
}

export interface SaveWriter extends Parts<SaveWriter> {
  readonly engine: Engine;
  readonly encoder: Encoder;
  /** The features' keys of the save. */
  readonly keys: Record<string, unknown>;
  readonly unsaved: string[];
  objectIndex(entity: Entity): number;
  /** The id by which whatever waits for an action refers to it. */
  idOf(action: Action): number;
  /** The index of a thing in one of the save's lists. A new one is written later, and may add to any list. */
  indexIn(list: string, thing: unknown, write: () => unknown): number;
  /** The custom fields of a facade, if it has any. */
  properties(holder: object, place: string): { properties?: Json };
  /** Reports an instance of a class that the game has derived from one of the runtime's. */
  noteSubclass(instance: object, Base: { prototype: object; name: string }, place: string): void;
}

export interface SaveReader extends Parts<SaveReader> {
  readonly engine: Engine;
  readonly decoder: Decoder;
  /** The save, of which nothing has been checked but that the `savedKeys` are there. */
  readonly keys: Readonly<Fields>;
  /** By their indexes in the save. */
  readonly entities: readonly Entity[];
  /** Changes to the world, which cannot fail. They are made once all has been read. */
  readonly atCommit: (() => void)[];
  /** Frees what has been made, if the save turns out to be of no use. */
  readonly atRefusal: (() => void)[];
  /** Throws a SaveError for a save that is sound, and that this world cannot take. */
  refuse(reason: string): never;
  /** Gives a facade its custom fields, once every object exists. */
  fillLater(holder: object, fields: Json | undefined): void;
  whenObjectsExist(read: () => void): void;
  action(id: number): Action;
  watch(id: number, watcher: Watcher): Action;
}

/** How one kind of action is stored. */
export interface ActionForm<Kind extends Action = Action> {
  /** What its constructor needs. */
  given(action: Kind): Record<string, unknown>;
  create(entity: Entity, given: Record<string, unknown>, reader: SaveReader): Kind;
  /** The fields that hold its progress. */
  readonly progress: readonly (keyof Kind & string)[];
  /** For a kind that catches up bit by bit: how many ticks or frames it has yet to take. */
  lag?(action: Kind, elapsed: number, engine: Engine): number;
  /** What it holds that no save can. */
  loses?(action: Kind): string | undefined;
  /** It goes on when whatever waited for it has gone. */
  readonly outlivesWatcher?: true;
  /** For a kind whose channels change as it runs: those that it surely has to itself. */
  readonly channels?: number;
}

/** By `Action.kind`. */
export type ActionForms = Readonly<Record<string, ActionForm>>;

export const actionForm = <Kind extends Action>(form: ActionForm<Kind>): ActionForm => form as unknown as ActionForm;
