import type { FlowChart } from '../../flows/model.ts';
import { isPlainObject } from '../../flows/plain-data.ts';
import { chartSlots, objectsOf } from '../../runtime/scene/scene-data.ts';
import type { Fault } from '../cli/faults.ts';
import type { Locate } from '../cli/project/files.ts';
import { located } from './chart-faults.ts';
import type { SceneSubject } from './scene-faults.ts';
import { ScriptWords } from './script-words.ts';
import { suspectUses } from './uses/index.ts';

/** The warnings of state, payloads and key names in all the scenes of one game, which share the world's state. */
export function useFaults(subjects: readonly SceneSubject[]): Fault[] {
  const [{ game, loaded, isBare, lacksScenes, charts: files }] = subjects;
  const scenes = subjects.map((each) => each.game.scene);
  const locators = new Map<object, Locate>();
  const charts = new Set<FlowChart>();
  let isWhole = loaded.isKnown && !isBare && !lacksScenes && !files.couldNotRead();
  for (const { game, places } of subjects) {
    locators.set(game.scene, (place) => places.locate(place));
    for (const { path, value } of chartSlots(game.scene)) {
      if (!isPlainObject(value)) isWhole = false;
      else if (!locators.has(value)) {
        charts.add(value as unknown as FlowChart);
        locators.set(value, (place) => places.locate({ ...place, path: [...path, ...place.path] }));
      }
    }
  }
  const inData = scenes.flatMap(objectsOf).flatMap(({ functions }) => Object.values(functions ?? {}).map(String));
  const words = new ScriptWords([loaded.scripts.code, ...inData].join('\n'));
  return suspectUses({ ...loaded, charts: [...charts], scenes, isWhole, words, limits: game.limits }).map((finding) =>
    located(finding, locators.get(finding.source) as Locate, 'warning'),
  );
}
