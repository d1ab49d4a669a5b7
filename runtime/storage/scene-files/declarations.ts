import { type PackedOutline, packOutline } from '../../kernel/outline.ts';
import { dropOldest } from '../../scene/charts-seen.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Feature } from '../../scene/feature.ts';
import type { CoreSceneData } from '../../scene/scene-data.ts';
import { type DeclaredScene, declareScene, type SceneNote, textOf } from './declared-scene.ts';

// A game may load scenes without end, so only the latest are remembered.
const MOST_LATER_SCENES = 32;

/** Scenes by their text, in the order of loading: all that the game opened with, and the latest others. */
export class SceneList<Item> {
  static readonly rewinds = true;
  readonly byText = new Map<string, Item>();
  private readonly later = new Set<string>();

  add(text: string, item: Item, isOpening: boolean | undefined): void {
    this.byText.delete(text);
    this.byText.set(text, item);
    this.later.delete(text);
    if (!isOpening) this.later.add(text);
    if (this.later.size > MOST_LATER_SCENES) this.byText.delete(this.later.keys().next().value as string);
    dropOldest(this.later, MOST_LATER_SCENES);
  }
}

/** What a game has declared, so that a restore can tell what a patch added from what play removed. */
export class Declarations {
  static readonly rewinds = true;
  static readonly notRewound = ['scenes', 'isOpening'];
  /** The scenes that this world has loaded. A restore leaves them alone. */
  readonly scenes = new SceneList<DeclaredScene>();
  /** The scenes that the present run has been given. After a restore, they are the save's. */
  notes = new SceneList<SceneNote>();
  /** After a restore, the keys of the `state` option that the run has been given. */
  stateNote: PackedOutline | undefined;
  /** Until the first step, `clear`, save or restore, each scene that is loaded is part of how the game opens. */
  isOpening = true;
  #ownStateNote: PackedOutline | undefined;
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** The keys of this world's own `state` option. */
  get ownStateNote(): PackedOutline {
    this.#ownStateNote ??= packOutline(this.#engine.settings.state);
    return this.#ownStateNote;
  }

  /** Returns the key of each object that the scene adds. */
  addScene(data: CoreSceneData, allowCode: boolean, name?: string): string[] {
    const isOpening = this.isOpening && this.#engine.stepCount === 0;
    const scene = declareScene(data, this.#engine.features, allowCode, isOpening, name);
    const text = textOf(scene.note);
    // A scene that the game opened with stays one when it is loaded again.
    const noteLike = (earlier?: SceneNote): SceneNote =>
      earlier?.opening ? { ...scene.note, opening: true } : scene.note;
    const note = noteLike(this.scenes.byText.get(text)?.note);
    this.scenes.add(text, { ...scene, note }, note.opening);
    this.addNote(noteLike(this.notes.byText.get(text)), text);
    for (const { flowChart } of [...scene.objects.values(), scene])
      this.#engine.scene.chartsSeen.byName.delete(flowChart?.name as string);
    return [...scene.objects.keys()];
  }

  addNote(note: SceneNote, text = textOf(note)): void {
    this.notes.add(text, note, note.opening);
  }

  sceneCleared(): void {
    const notes = this.notes.byText;
    if (notes.size > 0) this.isOpening = false;
    for (const [text, note] of notes) if (!note.cleared) notes.set(text, { ...note, cleared: true });
  }
}

/** Keeps the declarations up with `world.clear`. */
export const patches: Feature = {
  name: 'patches',
  records: (engine) => [engine.part(Declarations)],
  clear: (engine) => void engine.part(Declarations).sceneCleared(),
};
