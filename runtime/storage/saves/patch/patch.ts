import { deepCopy } from '../../../kernel/copy.ts';
import {
  addNewKeys,
  isSame,
  NO_KEYS,
  type PackedOutline,
  unpackOutline,
  type Versions,
  versionsOf,
} from '../../../kernel/outline.ts';
import { frozen } from '../../../kernel/state.ts';
import { startSceneChart } from '../../../scene/director.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';
import type { CoreObjectData } from '../../../scene/object-data.ts';
import { Declarations, SceneList } from '../../scene-files/declarations.ts';
import { type DeclaredScene, pairObjects, type SceneNote } from '../../scene-files/declared-scene.ts';
import type { SaveData } from '../format.ts';
import type { Reader } from '../reader.ts';
import { addGained } from './add-gained.ts';
import { codeMadeAdditions } from './code-made.ts';
import { knownScenes, matchScenes } from './match-scenes.ts';
import { guessNotes, wantedNames } from './older-saves.ts';
import { patchObject } from './patch-object.ts';
import { objectKeysOf, readOrigins } from './saved-notes.ts';

/** One scene, as the save knew it and as the world has it. */
interface ScenePatch extends Versions {
  readonly scene: DeclaredScene | undefined;
  readonly note: SceneNote;
}

/** Adds to a restored world whatever this game declares and the saved game did not. */
export class Patch {
  readonly #engine: Engine;
  /** Newest first. */
  readonly #scenes: ScenePatch[];
  readonly #options: Versions;
  readonly #stateNote: PackedOutline;
  /** What any scene of the save declared is not new, even if it has moved to another. */
  readonly #oldKeys: ReadonlySet<string>;
  readonly #codeMade: (() => void)[];
  readonly #byOrigin = new Map<string, Entity[]>();

  /** Throws if the save's notes are damaged. It changes nothing in the world. */
  constructor(reader: Reader) {
    const { engine, data, options } = reader;
    const isOn = options.patch !== false;
    const entities = reader.entities.filter((_, index) => data.objects[index].role === undefined);
    const guess = data.declared === undefined ? guessNotes(engine, entities) : undefined;
    const saved = guess ?? deepCopy(data.declared as NonNullable<typeof data.declared>);
    readOrigins(saved, entities);
    const newNames = isOn ? wantedNames(reader) : new Set<string>();
    const wanted = guess && isOn ? newNames : undefined;
    this.#codeMade = codeMadeAdditions(engine, entities, newNames);
    const matches =
      guess?.matches ??
      matchScenes(saved.scenes, isOn ? knownScenes(engine, data.scenes?.visited) : new Map(), engine.features);
    const isOpeningCleared = saved.scenes.every(({ opening, cleared }) => !opening || cleared);
    const { ownStateNote } = engine.part(Declarations);
    const oldState = unpackOutline(saved.state);

    this.#engine = engine;
    this.#oldKeys = objectKeysOf(saved.scenes.filter(({ cleared }) => !cleared || !data.scenes));
    this.#stateNote =
      isOn && !isSame({ before: oldState, now: unpackOutline(ownStateNote) }) ? ownStateNote : saved.state;
    this.#options = { before: oldState, now: unpackOutline(this.#stateNote), wanted };
    this.#scenes = matches.reverse().map(({ saved: old, scene }) => {
      const { outline, places, name } = (scene?.note ?? old) as SceneNote;
      const flags: Partial<SceneNote> = old ?? { ...scene?.note, ...(isOpeningCleared && { cleared: true }) };
      const before = old ? unpackOutline(old.outline) : NO_KEYS;
      return {
        scene,
        before,
        now: scene ? unpackOutline(outline) : before,
        wanted,
        note: { ...flags, outline, places, ...(name && { name }) },
      };
    });
    for (const entity of entities) {
      this.#byOrigin.get(entity.origin)?.push(entity) ?? this.#byOrigin.set(entity.origin, [entity]);
    }
  }

  /** The save as a recording must hold it, so that its replay is patched if, and only if, this run is. */
  marked({ patched: _earlier, ...save }: SaveData): SaveData {
    const isEmpty =
      this.#codeMade.length === 0 && isSame(this.#options) && this.#scenes.every((each) => !each.scene || isSame(each));
    return isEmpty ? save : { ...save, patched: true };
  }

  /** The saved state, with the new keys. Under each top key, only the last scene to declare it counts, as in `load`. */
  stateFrom(saved: object): object {
    let state = frozen(saved);
    const taken = new Set<string>();
    const sources = this.#scenes.map((each) => [each.scene?.data.state, versionsOf(each, 'state')] as const);
    sources.push([this.#engine.settings.state, this.#options]);
    const old = new Map(sources.flatMap(([, { before }]) => [...before]).reverse());
    for (const [declared, { now, wanted }] of sources) {
      const own = new Map([...now].filter(([key]) => !taken.has(key)));
      if (declared) state = addNewKeys(state, declared, { before: old, now: own, wanted });
      for (const key of own.keys()) taken.add(key);
    }
    return state;
  }

  /** Once the saved scene is in place, and before anything in it starts again. */
  apply(): void {
    const declared = this.#engine.part(Declarations);
    const oldestFirst = [...this.#scenes].reverse();
    Object.assign(declared, { isOpening: false, stateNote: this.#stateNote, notes: new SceneList() });
    const wasOfSeveral = this.#engine.scene.visited.length > 0;
    for (const each of oldestFirst) {
      const { name, cleared = false } = each.note;
      declared.addNote(each.note);
      if (name && !wasOfSeveral) this.#engine.scene.enter(name);
      if (each.scene) this.#patchScene(each, each.scene, cleared && wasOfSeveral);
    }
    for (const each of this.#scenes) this.#patchObjects(each);
    for (const each of oldestFirst)
      if (each.scene && (wasOfSeveral || !each.note.cleared)) this.#addObjects(each, each.scene);
    for (const add of this.#codeMade) this.#engine.guard(null, 'restore', add);
  }

  /** Of a scene that the game has changed from, only what outlives a change counts, unless a later one has its own. */
  #patchScene(patch: ScenePatch, { data }: DeclaredScene, isLeft: boolean): void {
    const later = isLeft ? this.#scenes.slice(0, this.#scenes.indexOf(patch)) : [];
    const own = Object.entries(data).filter(([key]) => !later.some(({ now }) => now.has(key)));
    for (const { patchScene, leaveScene } of this.#engine.features.all) {
      if (!isLeft || !leaveScene)
        patchScene?.(this.#engine, Object.fromEntries(own) as typeof data, patch, patch.note.cleared === true);
    }
  }

  /** An object takes after the last scene that declared its key. */
  #patchObjects(patch: ScenePatch): void {
    const objects = versionsOf(patch, 'objects');
    for (const [key, old] of pairObjects(objects, patch.scene, this.#engine.features)) {
      const data = patch.scene?.objects.get(key);
      const versions = versionsOf(objects, key, old);
      const hasGained = data !== undefined && !isSame(versions);
      for (const entity of this.#byOrigin.get(old) ?? []) {
        entity.origin = key;
        // The patch has given it a name. Its clones, which come later, stay without.
        if (key !== old && data?.name && entity.name === '' && !this.#engine.scene.find(key))
          entity.object.setName(key);
        if (hasGained) this.#engine.guard(entity, 'restore', () => patchObject(entity, data, versions));
      }
      this.#byOrigin.delete(old);
    }
  }

  #addObjects(patch: ScenePatch, { objects, flowChart, allowCode }: DeclaredScene): void {
    const engine = this.#engine;
    const pairs = pairObjects(versionsOf(patch, 'objects'), patch.scene, this.#engine.features);
    const stays = (object?: CoreObjectData, depth = 0): boolean =>
      !!object && depth < objects.size && (object.persistent || stays(objects.get(object.parent ?? ''), depth + 1));
    const seen = new Set<string>();
    const add = (key: string): void => {
      const object = objects.get(key);
      if (object === undefined || seen.has(key)) return;
      seen.add(key);
      if (object.parent !== undefined) add(object.parent);
      if (patch.note.cleared && !stays(object)) return;
      const isOld = pairs.has(key) || (object.name && this.#oldKeys.has(key));
      if ((isOld && !(object.isTemplate && patch.wanted?.has(key))) || engine.scene.find(key)) return;
      engine.guard(null, 'restore', () => addGained(engine, key, objects, allowCode));
    };
    for (const key of objects.keys()) add(key);
    if (flowChart && !patch.note.cleared && !patch.before.has('flowChart')) {
      engine.guard(null, 'restore', () => startSceneChart(engine, flowChart, true));
    }
  }
}
