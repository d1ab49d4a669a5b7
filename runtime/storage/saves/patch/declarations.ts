import type { FlowChart } from '../../../../flows/model.ts';
import { type PackedOutline, packOutline } from '../../../kernel/outline.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { SceneData } from '../../../scene/scene-data.ts';
import { type DeclaredScene, declareScene, type SceneNote, textOf } from './declared-scene.ts';

// A game may load scenes and make charts without end, so only the latest are remembered.
const MOST_LATER_SCENES = 32;
const MOST_CHART_NAMES = 10_000;
const MOST_CHARTS_A_NAME = 8;

function dropOldest(held: Set<unknown> | Map<unknown, unknown>, most: number): void {
  if (held.size > most) held.delete(held.keys().next().value);
}

/** Scenes by their text, in the order of loading: all that the game opened with, and the latest others. */
export class SceneList<Item> {
  readonly byText = new Map<string, Item>();
  readonly #later = new Set<string>();

  add(text: string, item: Item, isOpening: boolean | undefined): void {
    this.byText.delete(text);
    this.byText.set(text, item);
    this.#later.delete(text);
    if (!isOpening) this.#later.add(text);
    if (this.#later.size > MOST_LATER_SCENES) this.byText.delete(this.#later.keys().next().value as string);
    dropOldest(this.#later, MOST_LATER_SCENES);
  }
}

/** What a game has declared, so that a restore can tell what a patch added from what play removed. */
export class Declarations {
  /** The scenes that this world has loaded. A restore leaves them alone. */
  readonly scenes = new SceneList<DeclaredScene>();
  /** The named charts that its objects and scenes have had, including those that have gone. */
  readonly charts = new Map<string, Set<FlowChart>>();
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
  addScene(data: SceneData, allowCode: boolean): string[] {
    const scene = declareScene(data, allowCode, this.isOpening && this.#engine.stepCount === 0);
    const text = textOf(scene.note);
    // A scene that the game opened with stays one when it is loaded again.
    const noteLike = (earlier?: SceneNote): SceneNote =>
      earlier?.opening ? { ...scene.note, opening: true } : scene.note;
    const note = noteLike(this.scenes.byText.get(text)?.note);
    this.scenes.add(text, { ...scene, note }, note.opening);
    this.addNote(noteLike(this.notes.byText.get(text)), text);
    for (const { flowChart } of [...scene.objects.values(), scene]) this.charts.delete(flowChart?.name as string);
    return [...scene.objects.keys()];
  }

  addNote(note: SceneNote, text = textOf(note)): void {
    this.notes.add(text, note, note.opening);
  }

  addChart(chart: FlowChart | null): void {
    if (!chart?.name) return;
    const charts = this.charts.get(chart.name) ?? new Set();
    this.charts.set(chart.name, charts.add(chart));
    dropOldest(charts, MOST_CHARTS_A_NAME);
    dropOldest(this.charts, MOST_CHART_NAMES);
  }

  sceneCleared(): void {
    const notes = this.notes.byText;
    if (notes.size > 0) this.isOpening = false;
    for (const [text, note] of notes) if (!note.cleared) notes.set(text, { ...note, cleared: true });
  }
}
