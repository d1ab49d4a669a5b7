import type { Point } from '../../../kernel/math/geometry.ts';
import { callBack, fullName, hold, load, runScript, setLoadingBar } from '../assets/index.ts';
import { importLayers } from '../drawing/index.ts';
import { attempt, isBefore, unsupported, wade } from '../game.ts';
import { members as host } from '../host/index.ts';
import { addQuietly, members as objects, Path, SceneObject, SceneObjectGroup } from '../objects/index.ts';
import { runFlowChart } from './box-charts.ts';
import { loadAssets } from './scene-assets.ts';
import { type Fields, itemsOf, type ObjectRecord, type SceneData } from './scene-data.ts';
import { startTimeline } from './timelines.ts';

interface Request {
  readonly callback: unknown;
  readonly background: unknown;
  readonly clearFirst: unknown;
}

/** Modules whose data the objects stand on. */
const EARLY_MODULES = ['iso'];

function showBar(bar: unknown): void {
  if (!bar) return;
  const { position, backColor, foreColor } = bar as { position?: Point; backColor?: string; foreColor?: string };
  setLoadingBar(true, position, backColor, foreColor);
}

function applySettings({ minScreenSize: min, maxScreenSize: max, ...scene }: SceneData): void {
  if (min) host.setMinScreenSize(min.x, min.y);
  if (max) host.setMaxScreenSize(max.x, max.y);
  if (scene.windowMode) host.setWindowMode(scene.windowMode);
  if (scene.orientation) host.forceOrientation(scene.orientation);
  importLayers(scene.layers);
  if (scene.defaultLayer) wade.defaultLayer = scene.defaultLayer;
}

/** Settles when the module says that it is done, or throws. */
function importModule([name, data]: [string, unknown]): Promise<void> {
  return new Promise<void>((done) => {
    const module = wade[name] as Fields | undefined;
    if (typeof module?.importScene === 'function') return module.importScene(data, done);
    unsupported(`wade.${name}`);
    done();
  }).catch(reportError);
}

/** Returns what is left to do once the whole scene is there. */
function addObject(record: ObjectRecord): (() => void) | undefined {
  // The constructor would add it, and send onAddToScene at once.
  const object = new SceneObject({ ...record, type: 'SceneObject', addToScene: null });
  if (!record.addToScene) return undefined;
  const announce = addQuietly(object, record.addToScene.autoListen, record.addToScene.params);
  if (!isBefore('3.8')) return announce;
  announce();
  return undefined;
}

/** A part with an error is logged and skipped, so that the game never stays frozen. */
async function build(scene: SceneData, { callback, background, clearFirst }: Request): Promise<void> {
  const scripts = await loadAssets(scene, !background);
  if (clearFirst) objects.clearScene();
  for (const { name, text } of scripts) if (text !== undefined) runScript(text, fullName(name));
  attempt(() => applySettings(scene));
  for (const record of itemsOf(scene.paths)) attempt(() => objects.addPath(new Path(record)));

  const modules = Object.entries(scene.modules ?? {}).filter(([, data]) => data);
  await Promise.all(modules.filter(([name]) => EARLY_MODULES.includes(name)).map(importModule));
  const announcements = itemsOf(scene.sceneObjects).map((record) => attempt(() => addObject(record)));
  for (const record of itemsOf(scene.sceneObjectGroups)) objects.addSceneObjectGroup(SceneObjectGroup(record));
  await Promise.all(modules.filter(([name]) => !EARLY_MODULES.includes(name)).map(importModule));

  await new Promise((resolve) => setTimeout(resolve));
  for (const announce of announcements) callBack(announce);
  if (scene.timeline) startTimeline(scene.timeline);
  if (scene.flowChart) runFlowChart(scene.flowChart);
  callBack(callback);
}

function startImport(data: unknown, source: string, request: Request): void {
  const scene = typeof data === 'string' ? attempt(() => JSON.parse(data)) : data;
  if (typeof scene === 'object' && scene !== null) build(scene, request).catch(reportError).finally(hold());
  else console.error(`${source}: a scene must be an object, not ${scene}.`);
}

/** Loads what a scene names and builds it. Nothing steps or draws until the callback has been called. */
export function importScene(
  data: unknown,
  bar?: unknown,
  callback?: unknown,
  background?: unknown,
  clearFirst?: unknown,
) {
  showBar(bar);
  startImport(data, 'wade.importScene', { callback, background, clearFirst });
}

/** Makes `loadScene`, or with `background`, `preloadScene`. */
export function sceneLoader({ background }: { background: boolean }) {
  return (file: string, bar?: unknown, callback?: unknown, clearFirst?: unknown): void => {
    showBar(bar);
    const onLoad = (data: unknown) => startImport(data, file, { callback, background, clearFirst });
    void load('json', file, { blocking: !background, onLoad });
  };
}
