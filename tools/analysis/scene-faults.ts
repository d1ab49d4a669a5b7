import { kindsWith } from '../../flows/check/context.ts';
import { type ChartMention, mentionsIn } from '../../flows/check/mentions.ts';
import { inspectExpression } from '../../flows/expressions/index.ts';
import { dialectOf } from '../../flows/expressions/own-functions.ts';
import { type Limits, resolveLimits } from '../../flows/limits.ts';
import type { FlowChart } from '../../flows/model.ts';
import { namesOf } from '../../flows/nodes/built-in.ts';
import { describeValue, isPlainObject } from '../../flows/plain-data.ts';
import type { DataFault } from '../../flows/problem.ts';
import type { ProblemCode } from '../../flows/problem-codes.ts';
import { didYouMean, hintAmong } from '../../flows/suggest.ts';
import { BUILT_IN_SCENE_KEYS } from '../../runtime/features/game-systems/add-systems.ts';
import { BUILT_IN_KEYS } from '../../runtime/features/game-systems/feature.ts';
import type { SheetLibrary } from '../../runtime/features/sheets/library.ts';
import { libraryOf } from '../../runtime/features/sheets/sources.ts';
import { createWorld, type SceneData, SceneObject } from '../../runtime/index.ts';
import { RECORD } from '../../runtime/kernel/internals.ts';
import { chartSlots, itemsOf, objectsOf } from '../../runtime/scene/scene-data.ts';
import { checkScene } from '../../runtime/storage/scene-files/check-scene.ts';
import { type Fault, placed } from '../cli/faults.ts';
import { filesOf, type GameData } from '../cli/game/build-world.ts';
import { hasSound, soundNames } from '../cli/project/assets.ts';
import type { ChartFiles } from '../cli/project/charts.ts';
import type { Locate } from '../cli/project/files.ts';
import { chartsOf } from '../cli/project/inline-charts.ts';
import type { LoadedScripts } from '../cli/project/load-scripts.ts';
import type { Places } from '../cli/project/places.ts';
import { chartProblems, located, type Setting, tooDeepRun } from './chart-faults.ts';
import { ControlNames } from './control-names.ts';
import { endlessPauses } from './endless-pauses.ts';
import { SceneNames } from './missing-names.ts';
import { chartsRunBy, persistentObjects, pooled } from './scene-pools.ts';
import { ScriptWords } from './script-words.ts';
import { SentEvents } from './unsent-events.ts';
import { bindingsIn } from './uses/sites.ts';

/** A scene whose files have been read, as far as they could be. */
export interface SceneSubject {
  /** The scene file from whose folder the assets are named. */
  readonly file: string;
  /** Only in a game of several scenes. */
  readonly name: string | undefined;
  /** Every scene of the game, this one too. */
  readonly all: readonly SceneSubject[];
  readonly sceneNames: readonly string[];
  /** One of them could not be read. */
  readonly lacksScenes: boolean;
  /** With this scene as its own. */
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
    flows,
    limits: game.limits,
    mayBeUnread,
    lacksScripts,
    isBare,
  };
  const charts = locatorsOf(subject);
  const inData = subject.all
    .flatMap((each) => objectsOf(each.game.scene))
    .flatMap(({ functions }) => Object.values(functions ?? {}).map(String));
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
    if (what !== 'sound' || isComputed || subject.all.some(({ game }) => hasSound(game.scene, subject.file, name)))
      return [];
    const hint = didYouMean(name, soundNames(scene.sounds)) || ': add it to "sounds"';
    return located(
      { ...mention, code: 'unknown-name', message: `the scene has no sound named ${describeValue(name)}${hint}` },
      locate,
    );
  });
}

/** The sounds that a scene's charts play by name. */
export function soundsPlayedIn(scene: SceneData, { nodes }: LoadedScripts, limits: Partial<Limits>): string[] {
  return chartsOf(scene)
    .flatMap((chart) => mentionsIn(chart, kindsWith(nodes), resolveLimits(limits)))
    .flatMap(({ what, name, isComputed }) => (what === 'sound' && !isComputed ? name : []));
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

/** With the chart that has it, or the object to whose sprite it is bound. */
type Found = readonly [ChartMention, Locate, object];

/** Each scene asks for those of all the others. */
const MENTIONS = new WeakMap<SceneSubject, readonly Found[]>();

function mentionsOf(subject: SceneSubject): readonly Found[] {
  if (!MENTIONS.has(subject)) MENTIONS.set(subject, findMentions(subject));
  return MENTIONS.get(subject) as readonly Found[];
}

function findMentions(subject: SceneSubject): Found[] {
  const [kinds, limits] = [kindsWith(subject.loaded.nodes), resolveLimits(subject.game.limits)];
  const dialect = dialectOf(limits, subject.loaded.functions);
  const inScene: Locate = (place) => subject.places.locate(place);
  return [
    ...[...locatorsOf(subject)].flatMap(([chart, locate]) =>
      mentionsIn(chart, kinds, limits).map((mention) => [mention, locate, chart] as const),
    ),
    ...bindingsIn(subject.game.scene).flatMap(({ owner, source, path }) =>
      inspectExpression(source, dialect).names.map((name) => [{ ...name, path }, inScene, owner] as const),
    ),
  ];
}

/** What `world.load` would say of the scene, asked of a spare world, with the warnings of its charts. */
function loadFaults(
  { game, loaded, places, isBare, all }: SceneSubject,
  setting: Setting,
  words: ScriptWords,
): Fault[] {
  const { scene, limits, images, allowCode } = game;
  const { behaviors, systems } = loaded;
  const nodes = loaded.nodes.filter((kind) => !systems.some(({ definition }) => definition.nodes?.includes(kind)));
  const spare = createWorld({ limits, images, behaviors, nodes, systems, files: filesOf(game) });
  const staying = all.flatMap((other) => (other.game.scene === scene ? [] : persistentObjects(other.game.scene)));
  for (const name of new Set(staying.map((object) => object.name)))
    if (typeof name === 'string') spare.add(new SceneObject({ name, persistent: true }));
  const { problems } = checkScene(spare[RECORD], scene, allowCode, {
    replaces: true,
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

/** A chart is judged against the scene that it runs in, with what may have stayed; one that travels, against them all. */
function nameFaults(subject: SceneSubject, words: ScriptWords): Fault[] {
  const { game, loaded, all, lacksScenes, sceneNames } = subject;
  const { scene } = game;
  const scenes = all.map((each) => each.game.scene);
  const lacksCharts = scenes.some((each) => chartSlots(each).some(({ value }) => typeof value === 'string'));
  const own = namesOf(loaded.nodes);
  const staying = new Map(scenes.map((each) => [each, persistentObjects(each)]));
  const travelling = new Set<object>(
    [...staying].flatMap(([each, objects]) => [...objects, ...chartsRunBy(objects, each, own)]),
  );
  const residents = objectsOf(scene).filter((object) => !staying.get(scene)?.includes(object));
  const resident: ReadonlySet<object> = chartsRunBy([...residents, scene], scene, own);
  const ofSystems = loaded.systems.flatMap(({ definition }) => Object.keys(definition.events ?? {}));
  // Controls outlast the scene that declares them.
  const controls = new ControlNames(scenes, words);
  const judge = (pool: SceneData, found: readonly Found[], sheets?: SheetLibrary, name?: string) => {
    const mentions = found.map(([mention]) => mention);
    return {
      names: new SceneNames(pool, mentions, words, sheets, name),
      events: new SentEvents(mentions, words, [...ofSystems, ...controls.events]),
    };
  };
  const here = judge(
    pooled([...objectsOf(scene), ...[...staying.values()].flat()], [scene]),
    all.flatMap((each) => mentionsOf(each).filter(([, , chart]) => each === subject || travelling.has(chart))),
    libraryOf(scene.sheets),
    subject.name,
  );
  const anywhere = all.length === 1 ? here : judge(pooled(scenes.flatMap(objectsOf), scenes), all.flatMap(mentionsOf));
  const faults: Fault[] = [];
  for (const [mention, locate, chart] of mentionsOf(subject)) {
    const { what, name, isComputed } = mention;
    if (what === 'scene' && !isComputed && !sceneNames.includes(name) && !lacksScenes) {
      const hint = hintAmong(name, sceneNames) || ': add it to "scenes"';
      const message = `the game has no scene named ${describeValue(name)}${hint}`;
      faults.push(located({ ...mention, code: 'unknown-name', message }, locate));
    }
    // A chart that could not be read might have sent it, or been listening.
    if ((lacksCharts || lacksScenes) && (what === 'awaited event' || what === 'function')) continue;
    // A scene may well count a tag that none of its own objects has.
    const travels =
      what === 'tag' || (!resident.has(chart) && (travelling.has(chart) || loaded.flows.includes(chart as FlowChart)));
    if (travels && lacksScenes) continue;
    const { names, events } = travels ? anywhere : here;
    const error = names.errorFor(mention) ?? (lacksScenes ? undefined : controls.errorFor(mention));
    const message = error ?? events.warningFor(mention, 'emit it from a chart or a script');
    const code = error ? 'unknown-name' : 'unsent-event';
    if (message !== undefined) faults.push(located({ ...mention, code, message }, locate, error ? 'error' : 'warning'));
  }
  if (lacksScenes || words.functions.has('resume')) return faults;
  for (const [chart, locate] of locatorsOf(subject))
    for (const fault of endlessPauses(chart, scenes, own)) faults.push(located(fault, locate, 'warning'));
  return faults;
}
