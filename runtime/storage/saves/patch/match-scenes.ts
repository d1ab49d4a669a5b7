import { inside, unpackOutline } from '../../../kernel/outline.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Features } from '../../../scene/feature.ts';
import { checkScene } from '../../scene-files/check-scene.ts';
import { Declarations } from '../../scene-files/declarations.ts';
import {
  type DeclaredScene,
  declareScene,
  pairObjects,
  type SceneNote,
  textOf,
} from '../../scene-files/declared-scene.ts';
import { GameScenes } from '../../scene-files/game-scenes.ts';

function layoutOf({ outline, places }: SceneNote) {
  const whole = unpackOutline(outline);
  const objects = inside(whole, 'objects');
  return {
    state: inside(whole, 'state'),
    objects,
    places: new Map([...objects.keys()].map((key, index) => [key, places[index]])),
  };
}

/** Whether two keys have more in common than being left over: a name, an image or a place. */
function areAlike([key, old]: readonly [string, string]): boolean {
  const [now, before] = [key.split('\n'), old.split('\n')];
  return now.length === 1 || now[0] === before[0] || now[1] === before[1];
}

function shiftOf(now = '', before = ''): string {
  const from = before.split(',');
  return String(now.split(',').map((value, axis) => Number(value) - Number(from[axis])));
}

/** Above 0 if one scene passes for a version of the other. Where a scene has no name, its objects decide. */
function likeness(saved: SceneNote, scene: DeclaredScene, features: Features): number {
  if (saved.name !== undefined) return Number(saved.name === scene.note.name);
  const [before, now] = [layoutOf(saved), layoutOf(scene.note)];
  if (before.objects.size === 0) {
    const keepsState = before.state.size > 0 && [...before.state.keys()].every((key) => now.state.has(key));
    return Number(now.objects.size === 0 || keepsState) / (1 + now.objects.size);
  }
  const pairs = [...pairObjects({ before: before.objects, now: now.objects }, scene, features)].filter(areAlike);
  const shifts = new Map<string, number>();
  for (const [key, old] of pairs) {
    const shift = shiftOf(now.places.get(key), before.places.get(old));
    shifts.set(shift, (shifts.get(shift) ?? 0) + 1);
  }
  const shared = pairs.length;
  const [lost, added] = [before.objects.size - shared, now.objects.size - shared];
  const unmoved = shifts.get('0,0') ?? 0;
  const movedTogether = lost === 0 && [...shifts.values()].some((count) => count * 2 > shared);
  const keepsLayout = unmoved * 2 >= shared || movedTogether;
  // Another level swaps objects for others, or lays the same ones out anew among more.
  const isVersion = lost + added === 0 || (keepsLayout && (added === 0 ? lost <= shared : lost * 2 < shared));
  return isVersion && shared > 0 ? (1 + shared + unmoved) / (1 + before.objects.size + now.objects.size) : 0;
}

/** The scenes that a save may have been made in: those that the world has loaded, and those that it could change to. */
export function knownScenes(engine: Engine, visited: readonly string[] | undefined): Map<string, DeclaredScene> {
  const known = new Map(engine.part(Declarations).scenes.byText);
  const loaded = new Set([...known.values()].map(({ note }) => note.name));
  const scenes = engine.part(GameScenes);
  // A save from before the game had several may be of any.
  for (const name of visited ?? scenes.names) {
    const found = name === '' || loaded.has(name) ? undefined : scenes.find(name);
    if (found === undefined) continue;
    const { problems, data } = checkScene(engine, found.data, found.allowCode, { replaces: true });
    // It may name persistent objects that only the save has.
    if (problems.some(({ path }) => path.at(-1) !== 'parent' && path.at(-1) !== 'follow')) continue;
    const scene = declareScene(data, engine.features, found.allowCode, false, name);
    known.set(textOf(scene.note), scene);
  }
  return known;
}

/** A scene of the save, of the world, or of both. `scene` is left out unless it may have something to add. */
export interface SceneMatch {
  readonly saved?: SceneNote;
  readonly scene?: DeclaredScene | undefined;
}

/** Finds the patched version of each of a save's scenes among the world's. Any other level of the game is left out. */
export function matchScenes(
  notes: readonly SceneNote[],
  scenes: ReadonlyMap<string, DeclaredScene>,
  features: Features,
): SceneMatch[] {
  const texts = notes.map(textOf);
  const noted = new Set(texts);
  const unknown = [...scenes].flatMap(([text, scene]) => (noted.has(text) ? [] : [scene]));
  const candidates = notes
    .filter((_, index) => !scenes.has(texts[index]))
    .flatMap((saved) => unknown.map((scene) => ({ saved, scene, score: likeness(saved, scene, features) })))
    .sort((a, b) => b.score - a.score);
  const spare = new Set(unknown);
  const versions = new Map<SceneNote, DeclaredScene>();
  for (const { saved, scene, score } of candidates) {
    if (score > 0 && !versions.has(saved) && spare.delete(scene)) versions.set(saved, scene);
  }
  // A game that has all the scenes of the save, and opens with more, has gained a scene.
  const hasAll = notes.every((note, index) => versions.has(note) || scenes.has(texts[index]));
  const hasOpened = hasAll && notes.some(({ opening }) => opening);
  const gained = hasOpened ? [...spare].filter(({ note }) => note.opening && !note.name) : [];
  const matches: SceneMatch[] = notes.map((saved) => ({ saved, scene: versions.get(saved) }));
  const after = notes.map(({ opening }) => opening).lastIndexOf(true) + 1;
  return [...matches.slice(0, after), ...gained.map((scene) => ({ scene })), ...matches.slice(after)];
}
