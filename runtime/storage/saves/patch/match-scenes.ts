import { inside, unpackOutline } from '../../../kernel/outline.ts';
import type { Features } from '../../../scene/feature.ts';
import { type DeclaredScene, pairObjects, type SceneNote, textOf } from '../../scene-files/declared-scene.ts';

/** With fewer objects in common, their places say too little. */
const ENOUGH_TO_COMPARE = 4;

function layoutOf({ outline, places }: SceneNote) {
  const objects = inside(unpackOutline(outline), 'objects');
  return { objects, places: new Map([...objects.keys()].map((key, index) => [key, places[index]])) };
}

/** Above 0 if one scene passes for a version of the other. Scenes have no names, so their objects decide. */
function likeness(saved: SceneNote, scene: DeclaredScene, features: Features): number {
  const present = scene.note;
  const [before, now] = [layoutOf(saved), layoutOf(present)];
  const sizes = [before.objects.size, now.objects.size];
  const pairs = [...pairObjects({ before: before.objects, now: now.objects }, scene, features)];
  const unmoved = pairs.filter(([key, old]) => now.places.get(key) === before.places.get(old)).length;
  const isVersion =
    saved.opening && present.opening
      ? pairs.length * 2 >= Math.min(...sizes) && (pairs.length < ENOUGH_TO_COMPARE || unmoved * 2 >= pairs.length)
      : unmoved * 2 > sizes[0] || sizes[0] + sizes[1] === 0;
  return isVersion ? (1 + pairs.length + unmoved) / (1 + sizes[0] + sizes[1]) : 0;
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
  // A game that opens with all that it did, and with more, has gained a scene.
  const openers = notes.flatMap((note, index) => (note.opening ? versions.has(note) || scenes.has(texts[index]) : []));
  const gained = openers.length > 0 && openers.every(Boolean) ? [...spare].filter(({ note }) => note.opening) : [];
  const matches: SceneMatch[] = notes.map((saved) => ({ saved, scene: versions.get(saved) }));
  const after = notes.map(({ opening }) => opening).lastIndexOf(true) + 1;
  return [...matches.slice(0, after), ...gained.map((scene) => ({ scene })), ...matches.slice(after)];
}
