import { deepCopy } from '../../../kernel/copy.ts';
import { inside, type PackedOutline, unpackOutline } from '../../../kernel/outline.ts';
import { text, wholeNumber } from '../../../kernel/require.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';
import { Declarations } from '../../scene-files/declarations.ts';
import type { SceneNote } from '../../scene-files/declared-scene.ts';

/** What the game of a save had declared. */
export interface SavedDeclarations {
  /** The `state` option of `createWorld`. */
  state: PackedOutline;
  scenes: SceneNote[];
  /** The key of a declared object, and the ids of those that were made from it under another name. */
  origins: [key: string, ...ids: number[]][];
}

/** The keys of all the objects that the scenes declare. */
export function objectKeysOf(notes: readonly SceneNote[]): Set<string> {
  return new Set(notes.flatMap(({ outline }) => [...inside(unpackOutline(outline), 'objects').keys()]));
}

const originByName = ({ name }: Entity, keys: ReadonlySet<string>): string => (keys.has(name) ? name : '');

export function writeDeclarations(engine: Engine): SavedDeclarations {
  const { scene } = engine;
  const declared = engine.part(Declarations);
  declared.isOpening = false;
  const scenes = [...declared.notes.byText.values()];
  const keys = objectKeysOf(scenes);
  const origins = new Map<string, SavedDeclarations['origins'][number]>();
  for (const entity of scene.entities.values()) {
    const { origin, id } = entity;
    if (origin !== originByName(entity, keys)) origins.get(origin)?.push(id) ?? origins.set(origin, [origin, id]);
  }
  return {
    ...deepCopy({ state: declared.stateNote ?? declared.ownStateNote, scenes }),
    origins: [...origins.values()],
  };
}

/** Throws if the notes are damaged. */
export function readOrigins({ scenes, origins }: SavedDeclarations, entities: readonly Entity[]): void {
  const keys = objectKeysOf(scenes);
  const byId = new Map<number, string>();
  for (const [key, ...ids] of origins)
    for (const id of ids) byId.set(wholeNumber(1, id, 'an id'), text(key, 'an origin'));
  for (const { name = '' } of scenes) text(name, "a scene's name");
  for (const { places } of scenes) places.map((place) => text(place, 'a declared position'));
  for (const entity of entities) entity.origin = byId.get(entity.id) ?? originByName(entity, keys);
}
