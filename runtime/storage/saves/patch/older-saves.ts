import type { FlowChart } from '../../../../flows/model.ts';
import type { Engine } from '../../../scene/engine.ts';
import type { Entity } from '../../../scene/entity.ts';
import { Declarations } from '../../scene-files/declarations.ts';
import type { DeclaredScene } from '../../scene-files/declared-scene.ts';
import type { Reader } from '../reader.ts';
import type { SceneMatch } from './match-scenes.ts';
import type { SavedDeclarations } from './saved-notes.ts';

// A save in format 1 does not say what its game had declared, so what it lacks may be new, or may have been removed.

function wordsIn(charts: readonly FlowChart[]): Set<string> {
  const text = JSON.stringify(charts.map(({ nodes, on, groups }) => [nodes, on, groups]));
  return new Set([...text.split('"'), ...text.split("'"), ...text.split(/[^\w$\u0080-\uffff]+/)]);
}

/** The names that only the world's charts use, if any of the save's has been patched. */
export function wantedNames({ engine, data, charts }: Reader): Set<string> {
  if (data.charts.every((_, index) => charts.chartAt(index) === charts.savedAt(index))) return new Set();
  const old = wordsIn(data.charts.map(({ chart }) => chart));
  const met = [...engine.scene.chartsSeen.byName.values()].flatMap((each) => [...each]);
  return new Set([...wordsIn([...engine.flows.registered(), ...met])].filter((word) => !old.has(word)));
}

/** Takes the save to have been made with those of the world's scenes that it has an object of. */
export function guessNotes(engine: Engine, entities: readonly Entity[]): SavedDeclarations & { matches: SceneMatch[] } {
  // `spawn` names a clone after its template.
  const origins = entities.map(({ name, id }): [string, number] => [name.replace(/(#\d+)+$/, ''), id]);
  const isPresent = ({ objects }: DeclaredScene) => objects.size === 0 || origins.some(([key]) => objects.has(key));
  const scenes = [...engine.part(Declarations).scenes.byText.values()].filter(isPresent);
  return {
    state: engine.part(Declarations).ownStateNote,
    scenes: scenes.map(({ note }) => note),
    origins: origins.filter(([key]) => scenes.some(({ objects }) => objects.has(key))),
    matches: scenes.map((scene) => ({ saved: scene.note, scene })),
  };
}
