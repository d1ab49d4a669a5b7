import { kindsWith } from '../../flows/check/context.ts';
import { type ChartMention, mentionsIn } from '../../flows/check/mentions.ts';
import { resolveLimits } from '../../flows/limits.ts';
import type { FlowChart } from '../../flows/model.ts';
import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import type { DataFault } from '../../flows/problem.ts';
import type { ProblemCode } from '../../flows/problem-codes.ts';
import { didYouMean } from '../../flows/suggest.ts';
import { BUILT_IN_SCENE_KEYS } from '../../runtime/features/game-systems/add-systems.ts';
import { BUILT_IN_KEYS } from '../../runtime/features/game-systems/feature.ts';
import { libraryOf } from '../../runtime/features/sheets/sources.ts';
import { createWorld } from '../../runtime/index.ts';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { chartSlots, itemsOf, objectsOf } from '../../runtime/scene/scene-data.ts';
import { checkScene } from '../../runtime/storage/scene-files/check-scene.ts';
import { type Fault, placed } from '../cli/faults.ts';
import { filesOf, type GameData } from '../cli/game/build-world.ts';
import { hasSound, soundNames } from '../cli/project/assets.ts';
import type { ChartFiles } from '../cli/project/charts.ts';
import type { Locate } from '../cli/project/files.ts';
import type { LoadedScripts } from '../cli/project/load-scripts.ts';
import type { Places } from '../cli/project/places.ts';
import { chartProblems, located, type Setting, tooDeepRun } from './chart-faults.ts';
import { SceneNames } from './missing-names.ts';
import { ScriptWords } from './script-words.ts';
import { SentEvents } from './unsent-events.ts';

/** A scene whose files have been read, as far as they could be. */
export interface SceneSubject {
  readonly file: string;
  readonly game: GameData;
  readonly loaded: LoadedScripts;
  readonly places: Places;
  /** The scene is only the stand-in on which a bare chart runs. */
  readonly isBare: boolean;
  readonly charts: ChartFiles;
}

/** All the errors and warnings of a scene and its charts, but for assets. It starts nothing. */
export function sceneFaults(subject: SceneSubject): Fault[] {
  const { game, loaded, isBare } = subject;
  const lacksScripts = !loaded.isKnown;
  const flows = itemsOf(game.scene.flows);
  const lacksFlows = flows.some((chart) => typeof chart === 'string');
  const mayBeUnread = (name: string): boolean => lacksFlows || subject.charts.couldNotRead(name);
  const setting = {
    nodes: loaded.nodes,
    functions: loaded.functions,
    systems: loaded.systems,
    flows,
    limits: game.limits,
    mayBeUnread,
    lacksScripts,
    isBare,
  };
  const charts = locatorsOf(subject);
  const inData = objectsOf(game.scene).flatMap(({ functions }) => Object.values(functions ?? {}).map(String));
  const words = new ScriptWords([loaded.scripts.code, ...inData].join('\n'));
  const roots = new Set([...objectsOf(game.scene), game.scene].map(({ flowChart }) => flowChart as FlowChart));
  return [
    ...loadFaults(subject, setting, words),
    ...[...roots].flatMap((root) => {
      const found = charts.has(root) ? tooDeepRun(root, setting) : undefined;
      return found ? located(found[1], charts.get(found[0]) as Locate) : [];
    }),
    ...(isBare || lacksScripts ? [] : nameFaults(subject, words)),
  ];
}

/** The sounds that charts play and the scene does not have. */
export function soundFaults(subject: SceneSubject): Fault[] {
  const { scene } = subject.game;
  return mentionsOf(subject).flatMap(([mention, locate]) => {
    const { what, name, isComputed } = mention;
    if (what !== 'sound' || isComputed || hasSound(scene, subject.file, name)) return [];
    const hint = didYouMean(name, soundNames(scene.sounds)) || ': add it to "sounds"';
    return located(
      { ...mention, code: 'unknown-name', message: `the scene has no sound named ${describeValue(name)}${hint}` },
      locate,
    );
  });
}

function locatorsOf({ game, places }: SceneSubject): Map<FlowChart, Locate> {
  const locators = new Map<FlowChart, Locate>();
  for (const { path, value } of chartSlots(game.scene)) {
    const chart = value as FlowChart;
    if (!isPlainObject(value) || locators.has(chart)) continue;
    locators.set(chart, (place) => places.locate({ ...place, path: [...path, ...place.path] }));
  }
  return locators;
}

function mentionsOf(subject: SceneSubject): [ChartMention, Locate][] {
  const [kinds, limits] = [kindsWith(subject.loaded.nodes), resolveLimits(subject.game.limits)];
  return [...locatorsOf(subject)].flatMap(([chart, locate]) =>
    mentionsIn(chart, kinds, limits).map((mention): [ChartMention, Locate] => [mention, locate]),
  );
}

/** What `world.load` would say of the scene, asked of a spare world, with the warnings of its charts. */
function loadFaults({ game, loaded, places, isBare }: SceneSubject, setting: Setting, words: ScriptWords): Fault[] {
  const { scene, limits, images, allowCode } = game;
  const { behaviors, systems } = loaded;
  const nodes = loaded.nodes.filter((kind) => !systems.some(({ definition }) => definition.nodes?.includes(kind)));
  const spare = createWorld({ limits, images, behaviors, nodes, systems, files: filesOf(game) });
  const { problems } = checkScene(spare[RECORD], scene, allowCode, {
    mayCreate: (name) => words.mayCreate(name),
    problemsOf: (chart) => chartProblems(chart, setting),
  });
  spare.dispose();
  // Why a chart or a sheet is still a name has been said already.
  const echoes: (ProblemCode | undefined)[] = ['file-not-inlined', 'unknown-chart'];
  if (!loaded.isKnown) echoes.push('unknown-behavior');
  if (!loaded.isKnown || isBare) echoes.push('wrong-target');
  // A system has a key of its own name on the scene and on objects, and kinds of sprite with fields of their own.
  const mayBeSystem = ({ code, path }: DataFault): boolean => {
    if (loaded.isKnown) return false;
    // Beside a broken script, a key that looks like a misspelt built-in one is still worth telling.
    const isOwnKey = (builtIn: Iterable<string>): boolean =>
      code === 'unknown-key' && (loaded.faults.length === 0 || !didYouMean(String(path.at(-1)), builtIn));
    if (path[0] !== 'sceneObjects') return path.length === 1 && isOwnKey(BUILT_IN_SCENE_KEYS);
    if (path[2] !== 'sprites') return path.length === 3 && isOwnKey(BUILT_IN_KEYS);
    const sprite: unknown = scene.sceneObjects?.[Number(path[1])].sprites?.[Number(path[3])];
    const isOfKind = isPlainObject(sprite) && typeof sprite.type === 'string' && !/^(Text)?Sprite$/.test(sprite.type);
    return isOfKind && path.length === 5 && (code === 'unknown-key' || path[4] === 'type');
  };
  return problems
    .filter((each) => !echoes.includes(each.code) && !mayBeSystem(each))
    .map((each) => placed(each, (at) => places.locate(at)));
}

function nameFaults(subject: SceneSubject, words: ScriptWords): Fault[] {
  const { game, loaded } = subject;
  const lacksCharts = chartSlots(game.scene).some(({ value }) => typeof value === 'string');
  const found = mentionsOf(subject);
  const mentions = found.map(([mention]) => mention);
  const sheets = libraryOf(game.scene.sheets);
  const names = new SceneNames(game.scene, mentions, words, sheets);
  const events = new SentEvents(
    mentions,
    words,
    loaded.systems.flatMap(({ definition }) => Object.keys(definition.events ?? {})),
  );
  const faults: Fault[] = [];
  for (const [mention, locate] of found) {
    // A chart that could not be read might have sent it, or been listening.
    if (lacksCharts && (mention.what === 'awaited event' || mention.what === 'function')) continue;
    const error = names.errorFor(mention);
    const message = error ?? events.warningFor(mention, 'emit it from a chart or a script');
    const code = error ? 'unknown-name' : 'unsent-event';
    if (message !== undefined) faults.push(located({ ...mention, code, message }, locate, error ? 'error' : 'warning'));
  }
  return faults;
}
