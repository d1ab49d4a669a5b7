import { exportLayers } from '../drawing/index.ts';
import { wade } from '../game.ts';
import { members as host } from '../host/index.ts';
import { members as objects } from '../objects/index.ts';
import type { Fields } from './scene-data.ts';

interface Exportable {
  getName(): string;
  serialize(stringify: boolean, exclude: null, withFunctions: unknown): Fields;
}

/** The scene as a `.wsc` file has it, without the objects, paths and groups that `exclude` holds or names. */
export function exportScene(asString?: unknown, exclude?: unknown, withFunctions?: unknown): Fields | string {
  const excluded = new Set(Array.isArray(exclude) ? exclude : [exclude]);
  const recordsOf = (list: readonly unknown[]): Fields[] =>
    (list as Exportable[])
      .filter((each) => !excluded.has(each) && !excluded.has(each.getName()))
      .map((each) => each.serialize(false, null, withFunctions));
  const scene = {
    sceneObjects: recordsOf(objects.getSceneObjects()),
    paths: recordsOf(objects.getPaths()),
    sceneObjectGroups: recordsOf(objects.getSceneObjectGroups()),
    layers: exportLayers(),
    minScreenSize: { x: host.getMinScreenWidth(), y: host.getMinScreenHeight() },
    maxScreenSize: { x: host.getMaxScreenWidth(), y: host.getMaxScreenHeight() },
    orientation: host.getForcedOrientation(),
    windowMode: host.getWindowMode(),
    defaultLayer: wade.defaultLayer,
  };
  return asString ? JSON.stringify(scene, null, '\t') : scene;
}
